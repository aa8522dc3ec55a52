import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { type BrowseView, go } from "../data/address.js";
import { canSort, linkLabel } from "../data/queries.js";
import { describeField, type Field, idOf, isNumeric, type Type } from "../data/schema.js";
import { isSame, textOf } from "../data/values.js";
import { Picker } from "../edit/picker.js";
import { canChange, canSet, changes, type Subject, shownValue, stageValue } from "../edit/staged.js";
import { ValueInput } from "../edit/value-input.js";
import { type Cell, type Column, focusGrid, Grid, widthFor } from "../parts/grid.js";
import { Icon } from "../parts/icon.js";
import { FieldValue, viewBehind } from "./field-value.js";

interface Props {
  readonly type: Type;
  readonly subjects: readonly Subject[];
  readonly page: string;
  readonly sort: BrowseView["sort"];
  readonly opened: string | undefined;
  readonly selected: ReadonlySet<string>;
  /** The ids of the rows that are to leave the relationship in view. */
  readonly unlinked: readonly unknown[];
  readonly onSort: (sort: BrowseView["sort"]) => void;
  readonly onOpen: (subject: Subject) => void;
  readonly onSelect: (keys: ReadonlySet<string>) => void;
}

function widthOf(type: Type, field: Field, subjects: readonly Subject[]): number {
  const texts = subjects.map(({ before = {} }) =>
    field.kind === "many"
      ? field.name
      : `${textOf(before[field.name])}${field.kind === "one" ? linkLabel(field, before) : ""}`,
  );
  return widthFor(
    `${field.name} ${describeField(field)}${type.key.includes(field.name) ? "  " : ""}`,
    texts,
    field.kind === "one" || field.kind === "many" ? 36 : 0,
  );
}

/** Its first column selects and opens rows, and the others are the type's fields. */
export function RowsGrid({
  type,
  subjects,
  page,
  sort,
  opened,
  selected,
  unlinked,
  onSort,
  onOpen,
  onSelect,
}: Props): VNode {
  const [editing, setEditing] = useState<{ key: string; field: Field }>();
  // The link that led here, and had the focus, may be gone.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) focusGrid();
  }, []);
  // Columns keep their widths from page to page.
  const widths = useMemo(
    () => type.fields.map((field) => widthOf(type, field, subjects)),
    [subjects.some(({ before }) => before)],
  );
  const stored = subjects.filter(({ before }) => before).map(({ key }) => key);
  const hasAll = stored.length > 0 && stored.every((key) => selected.has(key));
  const toggleAll = (): void => onSelect(new Set(hasAll || !canChange(type) ? [] : stored));
  const toggle = (key: string): void =>
    onSelect(new Set(selected.has(key) ? [...selected].filter((other) => other !== key) : [...selected, key]));

  const columns: Column[] = [
    {
      key: "",
      isFrozen: true,
      width: canChange(type) ? 62 : 38,
      header: canChange(type) ? (
        <input type="checkbox" tabIndex={-1} aria-label="Select all rows" checked={hasAll} onChange={toggleAll} />
      ) : (
        <span class="unseen">Open</span>
      ),
    },
    ...type.fields.map((field, i): Column => {
      const direction = sort?.[0] === field.name ? sort[1] : undefined;
      return {
        key: field.name,
        width: widths[i] as number,
        class: `${isNumeric(field) && !type.key.includes(field.name) ? "numeric" : ""} ${canSort(field) ? "sortable" : ""}`,
        sort: direction && (direction === "asc" ? "ascending" : "descending"),
        header: (
          <>
            {type.key.includes(field.name) && <Icon name="key" />}
            <b>{field.name}</b> <small>{describeField(field)}</small>
            {direction && <Icon name={direction === "asc" ? "up" : "down"} />}
          </>
        ),
      };
    }),
  ];

  function cell(row: number, column: number): Cell {
    const [subject, field] = [subjects[row] as Subject, type.fields[column - 1]];
    const { key } = subject;
    if (!field)
      return {
        content: (
          <>
            {canChange(type) && (
              <input
                type="checkbox"
                tabIndex={-1}
                aria-label="Select row"
                disabled={!subject.before}
                checked={selected.has(key)}
                onChange={() => toggle(key)}
              />
            )}
            <button type="button" class="opener" tabIndex={-1} aria-label="Open row" onClick={() => onOpen(subject)}>
              <Icon name="expand" />
            </button>
          </>
        ),
      };
    const { value, isStaged } = shownValue(subject, field.name);
    const fault = changes.value.get(key)?.fault?.byField.get(field.name);
    const isEditing = editing?.key === key && editing.field === field && field.kind === "attribute";
    const end = (byKey: boolean): void => {
      if (byKey) focusGrid();
      setEditing(undefined);
    };
    return {
      class: `${isStaged ? "staged" : ""} ${fault ? "faulty" : ""} ${isEditing ? "editing" : ""}`,
      title: fault,
      text: () => textOf(value),
      content: isEditing ? (
        <div class="in-place">
          <ValueInput subject={subject} field={field} onDone={end} />
        </div>
      ) : (
        <FieldValue subject={subject} field={field} isInGrid />
      ),
    };
  }

  function onAction(action: string, row: number, column: number): boolean {
    const [subject, field] = [subjects[row] as Subject, type.fields[column - 1]];
    const isEditable = field !== undefined && field.kind !== "many" && canSet(subject, field);
    const behind = field && viewBehind(subject, field);
    if (action === " " && canChange(type) && subject.before) toggle(subject.key);
    else if (action === "Enter" && behind) go(behind);
    else if (isEditable && ["Enter", "F2", "double click"].includes(action)) setEditing({ key: subject.key, field });
    else if (isEditable && (action === "Delete" || action === "Backspace"))
      stageValue(subject, field.name, subject.before ? null : undefined);
    else if (["Enter", " ", "o", "double click"].includes(action)) onOpen(subject);
    else return false;
    return true;
  }

  function onHeader(column: number): void {
    const field = type.fields[column - 1];
    if (!field) toggleAll();
    else if (canSort(field))
      onSort(sort?.[0] !== field.name ? [field.name, "asc"] : sort[1] === "asc" ? [field.name, "desc"] : undefined);
  }

  function rowClass(row: number): string {
    const { key, before } = subjects[row] as Subject;
    const change = changes.value.get(key);
    const isLeaving = change?.deletion || (before && unlinked.some((id) => isSame(id, idOf(type, before))));
    return `${before ? "" : "new"} ${isLeaving ? "leaving" : ""} ${change?.fault?.message ? "faulty" : ""} ${selected.has(key) || key === opened ? "selected" : ""}`;
  }

  const linking = subjects.find(({ key }) => key === editing?.key);
  return (
    <>
      <Grid
        label={type.name}
        columns={columns}
        rowCount={subjects.length}
        page={page}
        cell={cell}
        rowKey={(row) => (subjects[row] as Subject).key}
        rowClass={rowClass}
        onHeader={onHeader}
        onAction={onAction}
      />
      {linking && editing?.field.kind === "one" && (
        <Picker
          link={editing.field}
          onPick={(value, label) => stageValue(linking, editing.field.name, value, label)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}

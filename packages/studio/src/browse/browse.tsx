import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type BrowseView, go, hrefOf } from "../data/address.js";
import { noteCount } from "../data/counts.js";
import { usePolled } from "../data/loading.js";
import { cursorAt, PAGE_SIZES, plainQuery, rowsIn, totalIn, totalQuery } from "../data/queries.js";
import { idOf, labelOf, type Type } from "../data/schema.js";
import { browsing, messageOf, type Row } from "../data/server.js";
import { sourceOf } from "../data/source-text.js";
import { isSame, textOf } from "../data/values.js";
import { DeleteDialog } from "../edit/delete-dialog.js";
import { Picker } from "../edit/picker.js";
import {
  canChange,
  canSet,
  changes,
  isSaving,
  type Subject,
  stageLink,
  stageNewRow,
  subjectOf,
} from "../edit/staged.js";
import { Button, Empty, Problem } from "../parts/controls.js";
import { Icon } from "../parts/icon.js";
import { Filters, Search } from "./filters.js";
import { RowPanel } from "./row-panel.js";
import { RowsGrid } from "./rows-grid.js";
import { StatusBar } from "./status-bar.js";
import { usePage } from "./use-page.js";
import { useParent } from "./use-parent.js";
import "./browse.css";

export function Browse({ type, view }: { type: Type; view: BrowseView }): VNode {
  const { open, after, before, sort, size = PAGE_SIZES[0], ...scope } = view;
  const page = JSON.stringify([scope, sort, after, before, size]);
  const { value: result, error, isLoading, unreadable } = usePage(type, view, page);
  const found = rowsIn(result);
  const hasMore = found.length > size;
  const rows = hasMore ? (before ? found.slice(1) : found.slice(0, -1)) : found;
  const total = usePolled(
    scope,
    async (signal) => totalIn(await browsing.query(totalQuery(type, view), { signal })),
    found.length,
  );
  const isWhole = !scope.from && scope.id === undefined && !scope.search && !scope.filters?.length;
  useEffect(() => {
    if (isWhole && !total.isLoading && total.value !== undefined) noteCount(type.name, total.value);
  }, [total.value, total.isLoading]);

  const parent = useParent(view);
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [deleting, setDeleting] = useState<readonly Row[]>();
  const [isLinking, setIsLinking] = useState(false);
  const [openNew, setOpenNew] = useState<string>();
  useEffect(() => setSelected(new Set()), [page]);

  const subjects = [
    ...[...changes.value.values()].filter((change) => change.type === type && !change.before),
    ...rows.map((row) => subjectOf(type, row)),
  ];
  const chosen = subjects.flatMap(({ key, before: row }) => (row && selected.has(key) ? [row] : []));
  const opened =
    subjects.find(({ key }) => key === openNew) ??
    subjects.find((subject) => subject.before && isSame(idOf(type, subject.before), open));
  const show = (subject: Subject | undefined): void => {
    setOpenNew(subject?.before ? undefined : subject?.key);
    go({ ...view, open: subject?.before && idOf(type, subject.before) }, "replace");
  };
  /** Any other rows, or order, start from the first page. */
  const change = (part: Partial<BrowseView>, manner?: "replace"): void =>
    go({ ...view, after: undefined, before: undefined, open: undefined, ...part }, manner);
  const canLink = parent !== undefined && canSet(parent.subject, parent.link);
  // In a relationship's view, a new row has to be able to join it.
  const canAdd = canChange(type) && (!view.from || parent?.link.inverse !== undefined);
  const relink = (action: "add" | "remove", id: unknown, label: string): void =>
    parent && stageLink(parent.subject, { field: parent.link.name, action, id, label });
  const unlinkChosen = (): void => {
    for (const row of chosen) relink("remove", idOf(type, row), labelOf(type, row));
    setSelected(new Set());
  };
  const add = (): void =>
    show(
      stageNewRow(
        type,
        parent && { type: parent.subject.type.name, id: parent.id, field: parent.link.inverse, label: parent.label },
      ),
    );
  const links =
    changes.value.get(parent?.subject.key ?? "")?.links.filter(({ field }) => field === parent?.link.name) ?? [];
  const [first, last] = [rows[0], rows.at(-1)];
  const [hasPrevious, hasNext] = [before ? hasMore : after !== undefined, before !== undefined || hasMore];

  return (
    <>
      <header class="toolbar">
        <h1>
          {view.from && (
            <>
              <a href={hrefOf({ page: "browse", type: view.from[0], id: view.from[1], open: view.from[1] })}>
                {view.from[0]} <b>{parent?.label || textOf(view.from[1])}</b>
              </a>
              <Icon name="right" />
            </>
          )}
          <span>{view.from?.[2] ?? type.name}</span>
        </h1>
        <Search
          type={type}
          text={view.search ?? ""}
          onChange={(search) => change({ search: search || undefined }, view.search ? "replace" : undefined)}
        />
        <Filters type={type} view={view} onChange={change} />
        <span class="spacer" />
        {chosen.length > 0 && canLink && !parent.link.deletesOrphans && (
          <Button label={`Unlink ${chosen.length}`} onClick={unlinkChosen} />
        )}
        {chosen.length > 0 && (
          <Button label={`Delete ${chosen.length}`} icon="trash" look="danger" onClick={() => setDeleting(chosen)} />
        )}
        {!error && (
          <Button
            label="Open as query"
            icon="code"
            look="brief"
            onClick={() => go({ page: "query", text: sourceOf(plainQuery(type, view)) })}
          />
        )}
        {canLink && <Button label="Link a row" onClick={() => setIsLinking(true)} />}
        {canAdd && <Button label="Add row" icon="plus" look="primary" disabled={isSaving.value} onClick={add} />}
      </header>
      {links.some(({ action }) => action === "add") && (
        <p class="staged-links">
          To be linked:{" "}
          {links
            .filter(({ action }) => action === "add")
            .map(({ id, label }) => label || textOf(id))
            .join(", ")}
        </p>
      )}
      <div class="workspace" aria-busy={isLoading}>
        <div class="rows">
          {error ? <Problem error={error} /> : undefined}
          {unreadable && (
            <Problem
              error={`This page is shown without ${unreadable.fields.join(", ")}. ${messageOf(unreadable.error)}`}
            />
          )}
          {result !== undefined && (
            <RowsGrid
              type={type}
              subjects={subjects}
              page={page}
              sort={sort}
              opened={opened?.key}
              selected={selected}
              unlinked={links.filter(({ action }) => action === "remove").map(({ id }) => id)}
              onSort={(next) => change({ sort: next })}
              onOpen={show}
              onSelect={setSelected}
            />
          )}
          {result !== undefined && subjects.length === 0 && (
            <Empty title={isWhole && !after && !before ? "No rows yet" : "No rows match"} />
          )}
        </div>
        {opened && (
          <RowPanel
            key={opened.key}
            subject={opened}
            onDelete={(row) => setDeleting([row])}
            onClose={() => show(undefined)}
          />
        )}
      </div>
      <StatusBar
        total={total}
        size={size}
        isFirst={!after && !before}
        previous={hasPrevious && first ? { before: cursorAt(type, view, first) } : undefined}
        next={hasNext && last ? { after: cursorAt(type, view, last) } : undefined}
        onChange={(part) => isLoading || change(part)}
      />
      {deleting && (
        <DeleteDialog
          type={type}
          rows={deleting}
          onClose={(isStaged) => {
            setDeleting(undefined);
            if (isStaged) setSelected(new Set());
          }}
        />
      )}
      {isLinking && parent && (
        <Picker
          link={parent.link}
          onPick={(id, label) => relink("add", id, label)}
          onClose={() => setIsLinking(false)}
        />
      )}
    </>
  );
}

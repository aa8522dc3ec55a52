import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { BrowseView, Filter } from "../data/address.js";
import { takesText, testsFor } from "../data/queries.js";
import { choicesOf, type Field, fieldNamed, type Type } from "../data/schema.js";
import { textOf } from "../data/values.js";
import { Button, Dialog } from "../parts/controls.js";
import { useDelayed } from "../parts/delayed.js";
import { Icon } from "../parts/icon.js";
import { useShortcut } from "../parts/keys.js";

export function Search({
  type,
  text,
  onChange,
}: {
  type: Type;
  text: string;
  onChange: (text: string) => void;
}): VNode {
  const [typed, setTyped] = useState(text);
  const [settled, input] = [useDelayed(typed.trim()), useRef<HTMLInputElement>(null)];
  useEffect(() => {
    if (settled !== text) onChange(settled);
  }, [settled]);
  useEffect(() => {
    if (text !== settled) setTyped(text);
  }, [text]);
  useShortcut(
    ({ key, target }) => key === "/" && !(target as Element).matches("input, textarea, select"),
    () => input.current?.select(),
  );
  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={`Search ${type.name}`}
        placeholder="Search"
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <kbd>/</kbd>
    </label>
  );
}

export function Filters({
  type,
  view,
  onChange,
}: {
  type: Type;
  view: BrowseView;
  onChange: (part: Partial<BrowseView>) => void;
}): VNode {
  const { filters = [], id } = view;
  const [editing, setEditing] = useState<number>();
  const put = (filter: Filter): void => {
    onChange({ filters: filters.toSpliced(editing as number, 1, filter) });
    setEditing(undefined);
  };
  return (
    <>
      <Button label="Filter" icon="filter" look="brief" onClick={() => setEditing(filters.length)} />
      {id !== undefined && (
        <span class="filter">
          <span>
            <b>id</b> = {textOf(id)}
          </span>
          <Button look="bare" icon="close" label="Show all rows" onClick={() => onChange({ id: undefined })} />
        </span>
      )}
      {filters.map(([name, test, text], i) => (
        <span class="filter" key={`${name} ${test} ${text}`}>
          <button type="button" onClick={() => setEditing(i)}>
            <b>{name}</b> {test} {text}
          </button>
          <Button
            look="bare"
            icon="close"
            label={`Remove the filter on ${name}`}
            onClick={() => onChange({ filters: filters.toSpliced(i, 1) })}
          />
        </span>
      ))}
      {editing !== undefined && (
        <FilterForm type={type} filter={filters[editing]} onApply={put} onClose={() => setEditing(undefined)} />
      )}
    </>
  );
}

function FilterForm({
  type,
  filter,
  onApply,
  onClose,
}: {
  type: Type;
  filter: Filter | undefined;
  onApply: (filter: Filter) => void;
  onClose: () => void;
}): VNode {
  const [[name, wanted, typed], setFilter] = useState<Filter>(filter ?? ["", "", ""]);
  const field = fieldNamed(type, name) ?? (type.fields[0] as Field);
  const tests = testsFor(field);
  const test = tests.includes(wanted) ? wanted : (tests[0] as string);
  const choices = choicesOf(field);
  const text = !takesText(test) ? "" : choices && !choices.includes(typed) ? (choices[0] ?? "") : typed;
  const options = (names: readonly string[]): VNode[] =>
    names.map((each) => (
      <option key={each} value={each}>
        {each}
      </option>
    ));
  return (
    <Dialog title="Filter" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onApply([field.name, test, text]);
        }}
      >
        <div class="dialog-body filter-form">
          <select
            aria-label="Field"
            value={field.name}
            onChange={({ currentTarget }) => setFilter([currentTarget.value, wanted, typed])}
          >
            {options(type.fields.map((each) => each.name))}
          </select>
          <select
            aria-label="Test"
            value={test}
            onChange={({ currentTarget }) => setFilter([name, currentTarget.value, typed])}
          >
            {options(tests)}
          </select>
          {takesText(test) &&
            (choices ? (
              <select
                aria-label="Value"
                value={text}
                onChange={({ currentTarget }) => setFilter([name, wanted, currentTarget.value])}
              >
                {options(choices)}
              </select>
            ) : (
              <input
                type="text"
                aria-label="Value"
                placeholder={field.kind === "one" ? "id" : "value"}
                value={text}
                onInput={({ currentTarget }) => setFilter([name, wanted, currentTarget.value])}
              />
            ))}
        </div>
        <footer>
          <Button label="Apply" look="primary" />
        </footer>
      </form>
    </Dialog>
  );
}

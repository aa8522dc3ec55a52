import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Attribute, choicesOf } from "../data/schema.js";
import { messageOf } from "../data/server.js";
import { textOf, valueFrom } from "../data/values.js";
import { withControl } from "../parts/keys.js";
import { absenceOf, changes, isSaving, type Subject, shownValue, stageValue } from "./staged.js";

const EXAMPLES: Partial<Record<Attribute["type"], string>> = { date: "2026-03-01", dateTime: "2026-03-01T09:30:00Z" };

interface Props {
  readonly subject: Subject;
  readonly field: Attribute;
  readonly id?: string;
  /** For an edit in a grid's cell: it takes the focus, and calls this when a key has ended the edit, or the focus has gone. */
  readonly onDone?: (byKey: boolean) => void;
}

/** Stages a value when the focus leaves it, or on Enter. */
export function ValueInput({ subject, field, id, onDone }: Props): VNode {
  const { value } = shownValue(subject, field.name);
  const stored =
    field.type === "json" && value !== null && value !== undefined ? JSON.stringify(value, null, 2) : textOf(value);
  // An edit is of the row as it was when the typing began, so that a commit meanwhile is a conflict.
  const draft = useRef<{ text: string; subject: Subject } | undefined>(undefined);
  const element = useRef<HTMLTextAreaElement & HTMLSelectElement>(null);
  const [typed, setTyped] = useState<string>();
  const [mistake, setMistake] = useState<string>();
  // It goes with the first key. If it went as the focus left, what is being clicked would move away.
  const fault = typed === undefined ? changes.value.get(subject.key)?.fault?.byField.get(field.name) : mistake;
  useLayoutEffect(() => {
    if (!onDone) return;
    element.current?.focus();
    element.current?.select?.();
  }, []);

  function type(text: string | undefined): void {
    draft.current = text === undefined ? undefined : { text, subject: draft.current?.subject ?? subject };
    setTyped(text);
    setMistake(undefined);
  }

  function commit(): boolean {
    if (!draft.current) return true;
    if (isSaving.value) return false;
    const { text, subject: edited } = draft.current;
    const isEmpty = text === "" && (field.type !== "string" || field.choices !== undefined || !edited.before);
    try {
      // A browser gives every line end in a text as \n.
      const withEnds = stored.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
      stageValue(edited, field.name, isEmpty ? (edited.before ? null : undefined) : valueFrom(field, withEnds));
      type(undefined);
      return true;
    } catch (error) {
      setMistake(messageOf(error));
      return false;
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (withControl("s")(event)) {
      // The shortcut goes on to save, unless this value has a mistake.
      if (commit()) onDone?.(true);
      else event.preventDefault();
    }
    const ends =
      event.key === "Enter" &&
      !event.isComposing &&
      !event.shiftKey &&
      (field.type !== "json" || event.ctrlKey || event.metaKey);
    const cancels = event.key === "Escape" && (onDone !== undefined || draft.current !== undefined);
    if (!ends && !cancels) return;
    event.preventDefault();
    if (cancels) type(undefined);
    if (commit()) onDone?.(true);
  }

  const shared = {
    ref: element,
    id,
    "aria-label": field.name,
    "aria-invalid": fault !== undefined,
    value: typed ?? stored,
    onKeyDown,
    onBlur: () => commit() && onDone?.(false),
  };
  const nothing = value === undefined ? absenceOf(subject, field) : value === null ? "null" : "";
  const choices = choicesOf(field);
  return (
    <>
      {choices ? (
        <select
          {...shared}
          onChange={({ currentTarget }) => {
            type(currentTarget.value);
            if (!onDone) commit();
          }}
        >
          <option value="">{nothing || "null"}</option>
          {[...new Set([...choices, stored])].filter(Boolean).map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      ) : (
        <textarea
          {...shared}
          rows={1}
          spellcheck={false}
          class={field.type === "json" ? "code" : undefined}
          placeholder={[nothing, EXAMPLES[field.type]].filter(Boolean).join(", or like ")}
          onInput={({ currentTarget }) => type(currentTarget.value)}
        />
      )}
      {fault && (
        <span class="fault" role="alert">
          {fault}
        </span>
      )}
    </>
  );
}

// The changes that are waiting to be saved.
import type { Effect } from "@espalier/cli/protocol";
import { signal } from "@preact/signals";
import { type Field, fieldNamed, idOf, isLink, outline, type Type, valueOfRef } from "../data/schema.js";
import type { Row } from "../data/server.js";
import { isSame } from "../data/values.js";

/** All that is to happen to one row. */
export interface Change {
  readonly key: string;
  readonly type: Type;
  /** The row as it was when it was first changed. A new one has none. */
  readonly before?: Row | undefined;
  readonly set: Row;
  /** What the rows that `set` links to are called. */
  readonly labels?: Readonly<Record<string, string>> | undefined;
  readonly links: readonly LinkChange[];
  readonly deletion?: Deletion | undefined;
  readonly fault?: Fault | undefined;
}

/** Shared by the rows whose delete was staged together. */
export interface Deletion {
  /** What the user has been told that it does besides. */
  readonly effects: readonly Effect[];
}

interface LinkChange {
  readonly field: string;
  readonly action: "add" | "remove";
  readonly id: unknown;
  readonly label: string;
}

/** Why the last save has failed. */
export interface Fault {
  readonly byField: ReadonlyMap<string, string>;
  readonly message?: string | undefined;
  /** After a conflict: the row as it is now, or null if it is gone. */
  readonly stored?: Row | null;
}

/** A row, stored or new, that can be changed. */
export type Subject = Pick<Change, "key" | "type" | "before">;

export const changes = signal<ReadonlyMap<string, Change>>(new Map());
/** Nothing is staged meanwhile, since it would be cleared unsaved. */
export const isSaving = signal(false);

addEventListener("beforeunload", (event) => {
  if (changes.value.size > 0) event.preventDefault();
});

let newRows = 0;

const keyOf = (type: Type, id: unknown): string => JSON.stringify([type.name, id]);
export const subjectOf = (type: Type, row: Row): Subject => ({ key: keyOf(type, idOf(type, row)), type, before: row });
export const canChange = (type: Type): boolean => outline.canWrite && !type.isView;

export function canSet({ key, type, before }: Subject, field: Field): boolean {
  if (!canChange(type) || field.kind === "computed" || (isLink(field) ? field.isDerived : field.isFixed)) return false;
  return !changes.value.get(key)?.deletion && !(before && type.key.includes(field.name));
}

/** A change that has come to nothing is dropped. */
export function revise(subject: Subject, update: (change: Change) => Partial<Change>): void {
  const current = changes.value.get(subject.key) ?? { ...subject, set: {}, links: [] };
  const [change, next] = [{ ...current, ...update(current) }, new Map(changes.value)];
  if (change.before && !change.deletion && change.links.length + Object.keys(change.set).length === 0)
    next.delete(change.key);
  else next.set(change.key, change);
  changes.value = next;
}

/** Undefined takes the field's change back. */
export function stageValue(subject: Subject, name: string, value: unknown, label = ""): void {
  if (isSaving.value) return;
  revise(subject, ({ before, set, labels, fault }) => {
    const others = Object.entries(set).filter(([field]) => field !== name);
    const isChange = value !== undefined && !(before && isSame(before[name], value));
    const byField = new Map([...(fault?.byField ?? [])].filter(([field]) => field !== name));
    return {
      set: Object.fromEntries(isChange ? [...others, [name, value]] : others),
      labels: { ...labels, [name]: label },
      fault: fault?.stored !== undefined || byField.size > 0 ? { ...fault, byField } : undefined,
    };
  });
}

/** Staging a link's opposite takes it back. */
export function stageLink(subject: Subject, link: LinkChange): void {
  if (isSaving.value) return;
  revise(subject, ({ links }) => {
    const earlier = links.find(({ field, id }) => field === link.field && isSame(id, link.id));
    return {
      links:
        earlier?.action === link.action
          ? links
          : earlier
            ? links.filter((other) => other !== earlier)
            : [...links, link],
    };
  });
}

export function stageDeletion(subject: Subject, deletion: Deletion | undefined): void {
  if (isSaving.value) return;
  if (subject.before) revise(subject, () => ({ deletion, fault: undefined }));
  else discard(subject.key);
}

/** With `parent`, the row starts out linked to that resource, by its own field. */
export function stageNewRow(
  type: Type,
  parent?: { type: string; id: unknown; field: string | undefined; label: string },
): Subject {
  const subject = { key: `new ${++newRows}`, type };
  revise(subject, () => ({}));
  const field = fieldNamed(type, parent?.field);
  if (!parent || !isLink(field)) return subject;
  const { id, label } = parent;
  if (field.kind === "many") stageLink(subject, { field: field.name, action: "add", id, label });
  else stageValue(subject, field.name, valueOfRef(field, parent.type, id), label);
  return subject;
}

export function discard(key?: string): void {
  changes.value = new Map(key === undefined ? [] : [...changes.value].filter(([other]) => other !== key));
}

/** What a field will hold. */
export function shownValue(
  { key, before }: Subject,
  name: string,
): { value: unknown; isStaged: boolean; label: string | undefined } {
  const change = changes.value.get(key);
  const isStaged = change !== undefined && Object.hasOwn(change.set, name);
  const value = isStaged ? change.set[name] : before && Object.hasOwn(before, name) ? before[name] : undefined;
  return { value, isStaged, label: isStaged ? change.labels?.[name] : undefined };
}

/** What stands in place of a value that a row lacks. */
export function absenceOf({ type, before }: Subject, field: Field): string {
  if (before) return "not read";
  // An id that is an attribute can usually be made up.
  const isMadeUp = field.kind === "attribute" && !type.hasListId && type.key.includes(field.name);
  return field.kind !== "computed" && field.isRequired && !isMadeUp ? "required" : "default";
}

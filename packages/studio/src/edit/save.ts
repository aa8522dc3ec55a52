// Saves the staged changes together, or not at all.
import { EspalierError } from "@espalier/client";
import { revision } from "../data/loading.js";
import { selectAll } from "../data/queries.js";
import { type Field, fieldNamed, idOf } from "../data/schema.js";
import { exact, messageOf, type Row } from "../data/server.js";
import { isSame } from "../data/values.js";
import { type Change, changes, discard, type Fault, isSaving, revise } from "./staged.js";

type Step = readonly [change: Change, call: readonly unknown[]];

const isStored = (field: Field): boolean => field.kind === "attribute" || (field.kind === "one" && !field.isDerived);

/** A row lacks the fields that could not be read. */
function knownFields({ type, before = {} }: Change): Field[] {
  return type.fields.filter((field) => isStored(field) && Object.hasOwn(before, field.name));
}

/** The fields in which a row differs from what it was. */
export function differences(change: Change, stored: Row): string[] {
  return knownFields(change)
    .filter(({ name }) => Object.hasOwn(stored, name) && !isSame(change.before?.[name], stored[name]))
    .map(({ name }) => name);
}

function isUnchanged(change: Change): Row {
  const { before = {}, hasInexactJson } = change;
  const tests = knownFields(change)
    .filter((field) => !(hasInexactJson && field.kind === "attribute" && field.type === "json"))
    .map(({ name }) =>
      // Where an operator can stand, its word means the operator.
      ["and", "or", "not"].includes(name)
        ? { $eq: [{ $get: name }, { $literal: before[name] }] }
        : { [name]: before[name] === null ? null : { eq: before[name] } },
    );
  return { and: tests };
}

function stepsOf(all: readonly Change[]): Step[] {
  const keyOf = ({ type, before = {} }: Change): Row =>
    Object.fromEntries(type.key.map((name) => [name, before[name]]));
  const fieldsOf = ({ set, links, before }: Change): Row => {
    const idsTo = (name: string, wanted: string): unknown[] =>
      links.filter(({ field, action }) => field === name && action === wanted).map(({ id }) => id);
    const lists = links.map(({ field }) => [
      field,
      before ? { add: idsTo(field, "add"), remove: idsTo(field, "remove") } : idsTo(field, "add"),
    ]);
    return { ...set, ...Object.fromEntries(lists) };
  };
  const brief = ({ type }: Change): Row => ({ select: type.key });
  const stored = all.filter(({ before }) => before);
  const deleted = [
    ...stored.filter(({ deletion }) => deletion === "first"),
    ...stored.filter(({ deletion }) => deletion === "last").reverse(),
  ];
  return [
    // Every row is checked before any is written, since one change may touch another's row.
    ...stored.map(
      (change): Step => [
        change,
        ["update", change.type.name, keyOf(change), { if: isUnchanged(change), ...brief(change) }],
      ],
    ),
    ...all
      .filter(({ before }) => !before)
      .map((change): Step => [change, ["create", change.type.name, fieldsOf(change), brief(change)]]),
    ...stored
      .filter(({ deletion }) => !deletion)
      .map(
        (change): Step => [
          change,
          ["update", change.type.name, { ...keyOf(change), ...fieldsOf(change) }, brief(change)],
        ],
      ),
    ...deleted.map((change): Step => [change, ["delete", change.type.name, idOf(change.type, change.before as Row)]]),
  ];
}

/** It throws what belongs to no one change. Any other fault is noted on its change, and it then gives false. */
export async function save(): Promise<boolean> {
  const all = [...changes.value.values()];
  const steps = stepsOf(all);
  for (const change of all) revise(change, () => ({ fault: undefined }));
  isSaving.value = true;
  try {
    await exact.batch(steps.map(([, call]) => call));
    discard();
    return true;
  } catch (error) {
    const [change] = (error instanceof EspalierError && steps[error.path[0] as number]) || [];
    if (!change) throw error;
    const conflicts = await conflictsIn(all);
    const isCheck = ((error as EspalierError).path[0] as number) < all.filter(({ before }) => before).length;
    if (isCheck && conflicts.length === 0 && !change.hasInexactJson) {
      revise(change, () => ({ hasInexactJson: true }));
      return await save();
    }
    for (const [each, fault] of conflicts.length > 0
      ? conflicts
      : [[change, faultOf(change, error as EspalierError)] as const])
      revise(each, () => ({ fault }));
    return false;
  } finally {
    isSaving.value = false;
    revision.value++;
  }
}

async function conflictsIn(all: readonly Change[]): Promise<(readonly [Change, Fault])[]> {
  const found: (readonly [Change, Fault])[] = [];
  for (const type of new Set(all.map((change) => change.type))) {
    const own = all.filter((change) => change.type === type && change.before);
    const rows = await exact.query({
      type: type.name,
      ids: own.map(({ before }) => idOf(type, before as Row)),
      select: selectAll(
        type,
        type.fields
          .filter(({ name }) => own.some(({ before = {} }) => !Object.hasOwn(before, name)))
          .map(({ name }) => name),
      ),
    });
    const byId = new Map(rows.map((row) => [JSON.stringify(idOf(type, row)), row]));
    for (const change of own) {
      const stored = byId.get(JSON.stringify(idOf(type, change.before as Row))) ?? null;
      const message = stored
        ? "This row has changed since you began to edit it."
        : "This row has been deleted meanwhile.";
      if (!stored || differences(change, stored).length > 0)
        found.push([change, { byField: new Map(), message, stored }]);
    }
  }
  return found;
}

function faultOf({ type }: Change, error: EspalierError): Fault {
  const byField = new Map<string, string>();
  let message = error.issues.length === 0 ? messageOf(error) : undefined;
  for (const { path, message: text, hint } of error.issues) {
    const field = fieldNamed(type, path[1] as string);
    if (field) byField.set(field.name, text);
    else message = hint ? `${text} ${hint}` : text;
  }
  return { byField, message };
}

// Saves the staged changes together, or not at all.
import { EspalierError } from "@espalier/client";
import { revision } from "../data/loading.js";
import { conditionOn, selectAll } from "../data/queries.js";
import { type Field, fieldNamed, idOf } from "../data/schema.js";
import { exact, messageOf, type Row } from "../data/server.js";
import { isSame } from "../data/values.js";
import { DeleteOrder, groupsOf, hasGrown } from "./deletions.js";
import { type Change, changes, discard, type Fault, isSaving, revise } from "./staged.js";

type Step = readonly [change: Change, call: readonly unknown[]];

type Faults = (readonly [Change, Fault])[];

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

function isUnchanged(change: Change, skipsJson: boolean): Row {
  const { before = {} } = change;
  const tests = knownFields(change)
    .filter((field) => !(skipsJson && field.kind === "attribute" && field.type === "json"))
    .map(({ name }) => conditionOn(name, "eq", before[name]));
  return { and: tests };
}

function stepsOf(all: readonly Change[], deleted: readonly Change[], inexact: ReadonlySet<Change>): Step[] {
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

  return [
    // Every row is checked before any is written, since one change may touch another's row.
    ...stored.map(
      (change): Step => [
        change,
        ["update", change.type.name, keyOf(change), { if: isUnchanged(change, inexact.has(change)), ...brief(change) }],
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
  for (const change of all) revise(change, () => ({ fault: undefined }));
  isSaving.value = true;
  try {
    const groups = groupsOf(all);
    if ((await Promise.all(groups.map(hasGrown))).includes(true)) return false;
    const faults = await attempt(all, new DeleteOrder(groups), new Set());
    for (const [change, fault] of faults) revise(change, () => ({ fault }));
    if (faults.length === 0) discard();
    return faults.length === 0;
  } finally {
    isSaving.value = false;
    revision.value++;
  }
}

/** The JSON of an `inexact` row has numbers that were rounded on their way here, so the database finds it unequal to itself. */
async function attempt(all: readonly Change[], order: DeleteOrder, inexact: Set<Change>): Promise<Faults> {
  const steps = stepsOf(all, order.groups.flat(), inexact);
  try {
    await exact.batch(steps.map(([, call]) => call));
    return [];
  } catch (error) {
    if (!(error instanceof EspalierError)) throw error;
    const place = error.path[0] as number;
    const [change] = steps[place] ?? [];
    if (!change) throw error;
    const conflicts = await conflictsIn(all);
    if (conflicts.length > 0) return conflicts;
    const isCheck = place < all.filter(({ before }) => before).length;
    if (isCheck && !inexact.has(change)) return attempt(all, order, inexact.add(change));
    if (!isCheck && order.postpone(change)) return attempt(all, order, inexact);
    return [[change, faultOf(change, error)]];
  }
}

async function conflictsIn(all: readonly Change[]): Promise<Faults> {
  const found: Faults = [];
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

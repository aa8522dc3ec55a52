// Stores a batch, and holds the database to it: a step that it passed over must not be reported as made.
import type { Batch, Step, WriteSession } from "../../contract/backend.js";
import { type HouseRules, rulesFor } from "../../contract/house-rules.js";
import { keyOf, tokenAt } from "../../model/keys.js";
import type { Key, Table } from "../../model/model.js";
import { canonicalJson } from "../../values/json.js";
import { declined } from "../parse/faults.js";
import { StoredKeys } from "../parse/pending-keys.js";
import { Insertion } from "./insert-rows.js";

type StepOf<Kind> = Extract<Step, { kind: Kind }>;

/** Some rows that a step was for, and that the database left alone. */
export interface Shortfall {
  readonly table: Table;
  readonly count: number;
  /** After a delete: those of them that can still be seen. */
  readonly survivors: readonly Key[];
}

/** Hears of a shortfall before it is refused, and gives true to let it stand. */
export type Tolerance = (shortfall: Shortfall, batch: Batch) => boolean;

export async function storeSteps(session: WriteSession, batch: Batch, tolerates?: Tolerance): Promise<StoredKeys> {
  const { house } = session;
  const storedKeys = new StoredKeys();
  if (batch.steps.length === 0) return storedKeys;
  if (!house) {
    await session.write(batch);
    return storedKeys;
  }

  await house.deferring(batch, async () => {
    const inserts = batch.deferred.length > 0 ? batch.steps.filter((step) => step.kind === "insert") : [];
    let counts: readonly number[] | undefined;
    for (const step of batch.steps) {
      const { table } = step;
      if (step === inserts[0]) counts = await house.insertTogether?.(inserts, batch);
      if (step.kind === "insert" && counts) {
        if (counts[inserts.indexOf(step)] !== step.rows.length) throw declined(table, "store");
      } else if (step.kind === "insert") await new Insertion(session, house, table, storedKeys).insert(step.rows);
      else if (step.kind === "delete") {
        const shortfall = await remove(session, house, step);
        if (shortfall && !tolerates?.(shortfall, batch)) throw declined(table, "delete");
      } else {
        const update = { ...step, rows: storedKeys.rowsFor(table, step.rows) };
        const count = step.rows.length - (await house.apply(update)).count;
        if (count > 0 && !tolerates?.({ table, count, survivors: [] }, batch) && !(await holdsAnyway(session, update)))
          throw declined(table, "change");
      }
    }
  });
  return storedKeys;
}

async function remove(
  session: WriteSession,
  house: HouseRules,
  step: StepOf<"delete">,
): Promise<Shortfall | undefined> {
  const { table, columns, keys } = step;
  const { intervenes, isGuarded } = rulesFor(house, table);
  const count = keys.length - (await house.apply(step)).count;
  // A junction may hold a pair twice, which would hide another that was passed over.
  if (columns !== table.key || (count <= 0 && !(intervenes && table.kind === "junction"))) return undefined;
  const found = await session.findRows({ table, columns, keys, wanted: columns, lock: false });
  const survivors = found.map((row) => keyOf(row, columns));
  // The rest went by a cascade, unless they are merely out of sight, or another writer got to them first.
  const missed = isGuarded && table.kind === "resource" ? count : survivors.length;
  return missed > 0 ? { table, count: missed, survivors } : undefined;
}

/** A trigger may skip an update that changes nothing, or make it in some other way. */
async function holdsAnyway(session: WriteSession, { table, rows, columns, added }: StepOf<"update">): Promise<boolean> {
  if (added?.length || rulesFor(session.house, table).isGuarded) return false;
  const keys = rows.map((row) => keyOf(row, table.key));
  const wanted = [...table.key, ...columns];
  const found = await session.findRows({ table, columns: table.key, keys, wanted, lock: false });
  const byKey = new Map(found.map((row) => [tokenAt(row, table.key), row]));
  return rows.every((row) => {
    const stored = byKey.get(tokenAt(row, table.key));
    return stored && canonicalJson([...keyOf(stored, columns)]) === canonicalJson([...keyOf(row, columns)]);
  });
}

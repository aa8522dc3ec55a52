import { invalidQuery } from "../base/errors.js";
import { idOf } from "../model/keys.js";
import type { Key } from "../model/model.js";
import type { Plan, Values } from "../model/plan.js";
import { readOnlySource } from "../policy/access.js";
import type { Runner } from "../session/runner.js";
import { holdFirst } from "../write/draft/hold-first.js";
import { keySelection } from "../write/draft/keyed-reads.js";
import { Derivation } from "./derive.js";
import { type Read, readListed } from "./stream.js";

/** Reads a query in a transaction, and keeps other writers off its top-level rows. */
export async function readLocked(runner: Runner, read: Read, plan: Plan, values: Values): Promise<unknown[]> {
  const [{ rows }] = plan.lists;
  if (rows.source.kind !== "resource") throw invalidQuery(["options", "lock"], "Groups have no rows to lock.");
  const table = rows.source.resource;
  if (table.isSource) throw readOnlySource(table, ["options", "lock"]);
  // As a write, this is refused where the transaction is read-only.
  const locksRows = await runner.write(() => ({ full: async ({ house }) => house?.locksRows === true }));
  if (!locksRows) return read(plan, values);
  const limit = rows.limit ? (values[rows.limit.index] as number) : Infinity;
  const list = async (count: number): Promise<Key[]> => {
    const derivation = new Derivation(plan, values, "keys");
    const most =
      rows.limit && derivation.add("integer", rows.fromEnd ? limit : Math.min(count, Number.MAX_SAFE_INTEGER));
    return (await read(
      derivation.plan(() => [{ rows: { ...rows, limit: most }, select: keySelection(table) }]),
      derivation.values,
    )) as Key[];
  };
  return holdFirst(limit, list, async (keys) => {
    await runner.read((session) =>
      session.findRows({ table, columns: table.key, keys, wanted: table.key, lock: true }),
    );
    return readListed(
      read,
      plan,
      values,
      table,
      keys.map((key) => idOf(table, key)),
    );
  });
}

import type { WriteSession } from "../../contract/backend.js";
import { keyOf, tokenOf } from "../../model/keys.js";
import type { Key } from "../../model/model.js";
import { ALWAYS } from "../../model/nodes.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Prepared } from "../../query/shape-cache.js";
import { holdFirst } from "./hold-first.js";
import { firstKeysMeeting, keysMeeting } from "./keyed-reads.js";

/** The keys of the resources that a bulk write is for, in its order. They meet its `where` until it is made. */
export async function matchingKeys(
  session: WriteSession,
  clauses: Prepared<Clauses>,
  deletes: boolean,
): Promise<Key[]> {
  const { resource: table, condition = ALWAYS, order, window } = clauses.parsed;
  const { isReadCommitted, locksRows } = session.house ?? {};
  const limit = window?.limit ? (clauses.values[window.limit.index] as number) : Infinity;
  const list = (count: number): Promise<Key[]> => firstKeysMeeting(session, clauses, condition, order, count);
  const skipsLocked = window?.skipsLocked === true;
  if (!isReadCommitted && !(locksRows && skipsLocked)) return list(limit);
  return holdFirst(limit, list, async (keys) => {
    const rows = await session.findRows({
      table,
      columns: table.key,
      keys,
      wanted: table.key,
      lock: true,
      deletes,
      skipsLocked,
    });
    const locked = skipsLocked ? rows.map((row) => keyOf(row, table.key)) : keys;
    const still = await keysMeeting(session, clauses, "if", locked, condition);
    return keys.filter((key) => still.has(tokenOf(key)));
  });
}

import {
  type Awaitable,
  andThen,
  type Change,
  type Changed,
  EspalierError,
  hasCode,
  holderOf,
  quoted,
  type Relink,
  recovering,
  type Values,
} from "@espalier/core/backend";
import { inDoubtIfLost } from "../dialect/database-error.js";
import type { Handling, Outcome } from "../dialect/driver.js";
import { tableIn } from "../layout/layout.js";
import type { RenderedChange } from "../render/change.js";
import { isReactive } from "../render/change-fit.js";
import type { RenderedRelink } from "../render/relink.js";
import type { DecodeRow } from "../render/returning.js";
import type { Workbench } from "./workbench.js";

const NOTHING: Changed = { count: 0, results: [] };

/** For a statement that fires no trigger, so that it has done nothing if it changes no row. */
export function changeAtOnce(
  bench: Workbench,
  change: Change,
  { sql, bind, decodeRow, replans }: RenderedChange,
  values: Values,
  isAlone: boolean,
): Awaitable<Changed> {
  const run = (): Awaitable<Outcome> =>
    bench.run(change.resource, { sql, params: bind(values) }, "write", handlingOf(bench, replans));
  const isRefusable = change.action === "insert" && tableIn(bench.layout, change.resource).found.remembersIds;
  const outcome = isRefusable ? recovering(run, noRowIfRepeated) : run();
  return andThen(isAlone && outcome instanceof Promise ? outcome.catch(inDoubtIfLost) : outcome, ({ rows, count }) => {
    // With a window, a statement that has nothing else to check has simply found no row, as an idle worker's does.
    if (count === 0 && change.window && change.needs.length === 0 && !change.left?.length)
      return { ...NOTHING, isFinal: true };
    if (count === 0) return checkStillQuiet(bench, change, isAlone);
    if (!isAlone && change.checks?.after && rows[0]?.at(-1) === null) return { count, results: [], isOutside: true };
    return { count, results: decodeRow ? decoded(rows, decodeRow, isAlone) : [] };
  });
}

export function relinkAtOnce(
  bench: Workbench,
  { relationship }: Relink,
  { sql, bind, decodeRow }: RenderedRelink,
  values: Values,
  isAlone: boolean,
): Awaitable<Changed> {
  const outcome = bench.run(holderOf(relationship), { sql, params: bind(values) }, "write");
  return andThen(isAlone && outcome instanceof Promise ? outcome.catch(inDoubtIfLost) : outcome, ({ rows }) => ({
    count: rows.length,
    results: decoded(rows.slice(0, 1), decodeRow, isAlone),
  }));
}

/** How many rows a bulk write is for depends on its values, and beside those rows planning costs little. */
function handlingOf({ layout }: Workbench, replans: boolean): Handling | undefined {
  return replans && layout.dialect.spreadOf ? { replans: true } : undefined;
}

function decoded(rows: readonly unknown[][], decodeRow: DecodeRow, isAlone: boolean): unknown[] {
  try {
    return rows.map(decodeRow);
  } catch (cause) {
    // The statement tests its stored values itself, where the dialect lets it.
    if (!isAlone) throw cause;
    const hint = (cause as EspalierError).issues[0]?.message;
    throw new EspalierError("database", "The write was made, but its result can't be read.", { hint, cause });
  }
}

function noRowIfRepeated(error: unknown): Outcome {
  if (hasCode(error, "conflict")) return { rows: [], count: 0 };
  throw error;
}

/** If a new trigger has taken the row, the long way would fire it a second time. */
async function checkStillQuiet(bench: Workbench, change: Change, isAlone: boolean): Promise<Changed> {
  const table = tableIn(bench.layout, change.resource);
  const conduct = await bench.layout.dialect.tables.readConduct?.(bench.prepared, table.found.name);
  if (!isReactive({ ...table, found: { ...table.found, conduct } }, change)) return NOTHING;
  bench.doubtCatalog();
  const message = `${quoted(change.resource.name)} has got a trigger since the store opened, which may have acted on this write.`;
  throw new EspalierError("database", message, { hint: "Later calls allow for it.", outcomeUnknown: isAlone });
}

/** For a statement that fires triggers, or may fail. All that it did is undone if it changes no row. */
export function changeUndoably(
  bench: Workbench,
  change: Change,
  { sql, bind, decodeRow, replans }: RenderedChange,
  values: Values,
): Promise<Changed> {
  const { resource, readBack, checks } = change;
  const attempt = bench.attempt(async () => {
    const { count, rows } = await bench.run(
      resource,
      { sql, params: bind(values) },
      "write",
      handlingOf(bench, replans),
    );
    const results = readBack && count > 0 ? await bench.read(readBack, values) : decodeRow ? rows.map(decodeRow) : [];
    if (count === 0 || (readBack && results.length === 0)) throw NOTHING;
    return { count, results };
  });
  const isExpected = (error: unknown): boolean =>
    error === NOTHING || (checks?.mayFail === true && (hasCode(error, "constraint") || hasCode(error, "conflict")));
  return attempt.catch((error) => (isExpected(error) ? NOTHING : Promise.reject(error)));
}

// Holds reads to the limit on top-level results.
import type { EspalierError, Path } from "@espalier/core";
import { type Fields, isPlainObject } from "@espalier/core/backend";
import { limitExceeded } from "./problem.js";
import type { Visit } from "./request.js";

function tooMany(rows: number, path: Path): EspalierError {
  return limitExceeded(`One answer holds at most ${rows} results.`, path, "Use a lower limit, pages or a stream.");
}

/** Refuses a limit that is too high. Where there is none, it asks for just enough to tell whether there are too many. */
export function withRowLimit({ limits: { rows }, inside }: Visit, query: unknown, mayAddLimit: boolean): unknown {
  if (!isPlainObject(query) || "id" in query || rows === Infinity) return query;
  const limited = (part: Fields, path: Path): Fields => {
    if (typeof part.limit === "number" && part.limit > rows) throw tooMany(rows, [...path, "limit"]);
    // A limit would count from the other end after `before`, and hide a missing one from a store that insists on it.
    const adds =
      mayAddLimit && part.limit === undefined && part.before === undefined && inside.limits.rows === Infinity;
    return adds ? { ...part, limit: rows + 1 } : part;
  };
  return isPlainObject(query.group) ? { ...query, group: limited(query.group, ["group"]) } : limited(query, []);
}

export function checkRowCount<Result>({ limits: { rows } }: Visit, result: Result): Result {
  if (Array.isArray(result) && result.length > rows) throw tooMany(rows, []);
  return result;
}

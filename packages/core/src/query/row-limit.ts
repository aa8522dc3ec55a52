// `limits.rows`: how large a result can be is known from the query's limits, before it runs.
import { EspalierError, type Path } from "../base/errors.js";
import type { Limits } from "../input/limits.js";
import type { Rows, Selection, Values } from "../model/plan.js";
import type { ParsedQuery } from "./parse-query.js";
import type { Prepared } from "./shape-cache.js";

export function requireLimit({ rows }: Limits, list: Pick<Rows, "limit"> | undefined, path: Path): void {
  if (rows === Infinity || list?.limit) return;
  const hint = list ? undefined : 'Use a subquery, such as { select: ["id"], limit: 10 }.';
  throw new EspalierError("limit_exceeded", 'Every list needs a "limit", since the number of rows is limited.', {
    path,
    hint,
  });
}

/** With `takesFirst`, only the first result is read. */
export function checkQueryRows(limits: Limits, { parsed, values }: Prepared<ParsedQuery>, takesFirst = false): void {
  if (limits.rows === Infinity) return;
  const [{ rows, select }] = parsed.plan.lists;
  const { source } = rows;
  if (parsed.isSingle || (takesFirst && !rows.fromEnd) || (source.kind === "groups" && source.keys.length === 0))
    return void checkRows(limits, select, values, []);
  requireLimit(limits, rows, [...groupPath(rows), "limit"]);
  checkRows(limits, { kind: "many", list: { rows, select } }, values, []);
}

export function checkRows({ rows }: Limits, selection: Selection, values: Values, path: Path): void {
  if (rows === Infinity || mostRows(selection, values) <= rows) return;
  throw new EspalierError("limit_exceeded", `The query's limits allow more than ${rows} rows, over all levels.`, {
    path,
    hint: "A subquery's limit counts for each parent.",
  });
}

function groupPath({ source }: Rows): Path {
  return source.kind === "groups" ? ["group", ...groupPath(source.input)] : [];
}

function mostRows(selection: Selection, values: Values): number {
  const total = (parts: readonly Selection[]): number => parts.reduce((sum, part) => sum + mostRows(part, values), 0);
  switch (selection.kind) {
    case "object":
      return total(selection.fields.map(([, field]) => field));
    case "value": {
      const { of } = selection;
      return of.kind === "aggregate" && of.of.limit ? (values[of.of.limit.index] as number) : 0;
    }
    case "either":
      return Math.max(0, ...selection.of.map((part) => mostRows(part, values)));
    case "one":
      return mostRows(selection.select, values);
    case "first":
      return mostRows(selection.list.select, values);
    case "many": {
      const { rows, select } = selection.list;
      const limit = rows.limit ? (values[rows.limit.index] as number) : Infinity;
      return limit && limit * (1 + mostRows(select, values));
    }
    default:
      return 0;
  }
}

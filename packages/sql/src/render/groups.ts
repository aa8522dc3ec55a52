import { type Aggregate, ALWAYS, type Groups, groupBy, localName } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { comparableSql, foldedValue, foldSql, joinOnwards, listKeys } from "./expression.js";
import { Frame, From } from "./frame.js";
import { isCut, rowSet } from "./rows.js";
import type { Statement } from "./statement.js";

/**
 * Groups a table of keys and values. Joining a to-many relationship repeats rows, which would spoil the
 * other aggregates, so each path of relationships adds rows of its own, with nulls for the other values.
 */
export function groupFrame(statement: Statement, { input, keys, aggregates }: Groups): Frame {
  const pathOf = ({ via }: Aggregate): string => via.map(localName).join(".");
  const paths = new Map<string, readonly Aggregate[]>([["", []], ...groupBy(aggregates, pathOf)]);
  const folds: Sql[] = [];

  const branches = Array.from(paths.values(), (own) => {
    const { frame, rest } = rowSet(statement, input, undefined, isCut(input));
    const [first, ...further] = own[0]?.via ?? [];
    const { frame: end, passes } = first
      ? joinOnwards(frame.join(first), further, own[0] as Aggregate)
      : { frame, passes: [] };
    const values = aggregates.flatMap((aggregate, i) => {
      const inputs = [aggregate.value, ...(aggregate.order ?? []).map(({ value }) => value)];
      const names = inputs.map((_, n) => (n === 0 ? `v${i}` : `v${i}_${n}`));
      if (!own.includes(aggregate))
        return inputs.map(({ type }, n) => `${statement.dialect.values.typed("NULL", type)} AS ${names[n]}`);
      const countsRows =
        paths.size === 1 &&
        aggregate.function !== "list" &&
        aggregate.value.kind === "true" &&
        aggregate.where === ALWAYS;
      folds[i] = foldSql(end, aggregate, countsRows ? "*" : `v${i}`, paths.size === 1, names.slice(1));
      const value = foldedValue(end, aggregate, paths.size === 1);
      const kept = passes.length === 0 ? value : `(CASE WHEN ${passes.join(" AND ")} THEN ${value} END)`;
      return [kept, ...listKeys(end, aggregate)].map((sql, n) => `${sql} AS ${names[n]}`);
    });
    const columns = [...keys.map((key, i) => `${comparableSql(frame, key)} AS k${i}`), ...values];
    const select = `SELECT ${columns.join(", ") || "1"} ${rest({ unordered: true })}`;
    const hasSubquery = keys.length > 0 && values.some((value) => value.includes("(SELECT "));
    return hasSubquery ? (statement.dialect.beforeGrouping?.(select) ?? select) : select;
  });

  const names = keys.map((_, i) => `k${i}`);
  // With neither keys nor aggregates, there still has to be exactly one row.
  const cells = [...names, ...folds].map((cell, i) => `${cell} AS c${i}`).join(", ") || "count(*)";
  const grouping = keys.length === 0 ? "" : ` GROUP BY ${names.join(", ")}`;
  const [rows, alias] = [statement.newAlias(), statement.newAlias()];
  const from = new From(
    () => `(SELECT ${cells} FROM (${branches.join(" UNION ALL ")}) AS ${rows}${grouping}) AS ${alias}`,
  );
  const noColumns = (): never => {
    throw new TypeError("A group has cells, not columns.");
  };
  const frame = new Frame(statement, from, noColumns, (index) => `${alias}.c${index}`);
  const loop = { table: undefined, alias, columns: [frame.cell(0)], isNumbered: false, weight: 1 };
  frame.tick = keys.length > 0 ? statement.tick(loop, false) : undefined;
  return frame;
}

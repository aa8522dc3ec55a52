// A prepared statement soon gets one plan for all its calls, made for usual values. Values that the
// planner would treat otherwise, if it saw them, get a plan of their own.
import { type Awaitable, isDecimalType, type Json, type Table, type Values } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { ColumnSpread, TableSpread } from "../dialect/planning.js";
import { predicatesOn } from "../layout/index-facts.js";
import { type ColumnLayout, type Layout, tableIn } from "../layout/layout.js";
import type { ValueTest } from "../render/statement.js";

/** Any plan is quick on fewer rows than this. */
export const FEW_ROWS = 1000;
const UNUSUAL_BY = 5;
// To fill a limit, a usual plan may look up another table's row for each row that it passes. That soon stops paying.
const RARER_ELSEWHERE_BY = 1.5;
const LONG_LIST = 50;
// What PostgreSQL takes a range to let through, with one end and with two.
const USUAL_SHARE = { open: 1 / 3, closed: 0.005 };
// In milliseconds. A table is looked at less and less often, while its size stays about the same.
const SHORTEST_TRUST = 1000;
const LONGEST_TRUST = 60_000;

interface Known {
  readonly spread: TableSpread;
  readonly trust: number;
  until: number;
}

export class Spreads {
  private readonly known = new Map<Table, Known>();

  constructor(private readonly layout: Layout) {}

  forget(): void {
    for (const known of this.known.values()) known.until = 0;
  }

  /** Reads what is missing or old. */
  refresh(tables: readonly Table[], query: Query): Awaitable<void> {
    const now = performance.now();
    const isStale = (table: Table): boolean => now >= (this.known.get(table)?.until ?? 0);
    return tables.some(isStale) ? this.read(tables.filter(isStale), query) : undefined;
  }

  rowsIn(table: Table): number {
    return this.known.get(table)?.spread.rows ?? 0;
  }

  /** About how many of its table's rows an equality lets through. */
  rowsMeeting({ column, kind, index }: ValueTest, values: Values): number {
    const items = kind === "oneOf" ? (values[index] as Json[]) : [values[index] as Json];
    if (this.isUnique(column)) return items.length;
    const spread = this.spreadOf(column);
    const share = spread ? items.reduce<number>((sum, item) => sum + shareOf(spread, column, item), 0) : 1;
    return share * this.rowsIn(column.owner);
  }

  /** `limited` is the table of which only the first rows are wanted. */
  areUnusual(tests: readonly ValueTest[], values: Values, limited: Table | undefined): boolean {
    return tests.some(
      (test) => this.rowsIn(test.column.owner) >= FEW_ROWS && this.isUnusual(test, tests, values, limited),
    );
  }

  private isUnusual(test: ValueTest, tests: readonly ValueTest[], values: Values, limited: Table | undefined): boolean {
    const { column, kind, index } = test;
    const isEquality = kind === "eq" || kind === "oneOf";
    if (isEquality && this.isUnique(column)) return false;
    if (kind === "pattern" || kind === "search" || predicatesOn(this.layout, column).length > 0) return true;
    const spread = this.spreadOf(column);
    if (!spread) return true;
    if (kind === "caseless") return this.rowsIn(column.owner) / spread.distinct > UNUSUAL_BY;
    const rarerBy = isEquality && limited && limited !== column.owner ? RARER_ELSEWHERE_BY : UNUSUAL_BY;
    const differs = (share: number, usual: number): boolean => share > usual * UNUSUAL_BY || share < usual / rarerBy;
    if (isEquality) {
      const items = kind === "oneOf" ? (values[index] as Json[]) : [values[index] as Json];
      const usual = (1 - spread.nullShare) / spread.distinct;
      return items.length > LONG_LIST || items.some((item) => differs(shareOf(spread, column, item), usual));
    }
    if (!spread.quantiles) return true;
    const passing = ({ kind: op, index: at }: ValueTest): number => {
      const below = shareBelow(spread, numberOf(column, values[at] as Json));
      return op.startsWith("l") ? below : 1 - spread.nullShare - below;
    };
    const other = tests.find((each) => each.column === column && each.kind[0] === (kind[0] === "g" ? "l" : "g"));
    if (!other) return differs(passing(test), USUAL_SHARE.open);
    return differs(passing(test) + passing(other) - 1 + spread.nullShare, USUAL_SHARE.closed);
  }

  private isUnique({ owner, found }: ColumnLayout): boolean {
    return tableIn(this.layout, owner).found.indexes.some(
      ({ isUnique, isPartial, columns }) => isUnique && !isPartial && columns.length === 1 && columns[0] === found.name,
    );
  }

  private spreadOf({ owner, found }: ColumnLayout): ColumnSpread | undefined {
    return this.known.get(owner)?.spread.columns.get(found.name);
  }

  private async read(tables: readonly Table[], query: Query): Promise<void> {
    for (const table of tables) {
      const before = this.known.get(table);
      // Other calls go on with what is known meanwhile.
      if (before) before.until = performance.now() + SHORTEST_TRUST;
      const spread = (await this.layout.dialect.spreadOf?.(query, tableIn(this.layout, table).found)) as TableSpread;
      const isSteady =
        before && spread.rows >= FEW_ROWS && spread.columns.size > 0 && spread.rows <= before.spread.rows * 1.2;
      const trust = isSteady ? Math.min(before.trust * 2, LONGEST_TRUST) : SHORTEST_TRUST;
      this.known.set(table, { spread, trust, until: performance.now() + trust });
    }
  }
}

function numberOf({ type, encoding }: ColumnLayout, value: Json): number {
  if (type !== "date" && type !== "dateTime") return Number(value);
  return Date.parse(value as string) / (encoding === "epoch-s" ? 1000 : 1);
}

function shareOf({ common, distinct, restShare }: ColumnSpread, column: ColumnLayout, value: Json): number {
  const isNumber = typeof value === "number" || column.type.startsWith("date") || isDecimalType(column.type);
  const share = common.get(String(isNumber ? numberOf(column, value) : value));
  if (share !== undefined) return share;
  return restShare / Math.max(1, distinct - common.size);
}

function shareBelow({ common, quantiles = [], restShare: rest }: ColumnSpread, value: number): number {
  let below = 0;
  for (const [each, share] of common) if (Number(each) < value) below += share;
  const next = quantiles.findIndex((quantile) => quantile >= value);
  if (next <= 0) return below + (next < 0 ? rest : 0);
  const [low, high] = [quantiles[next - 1] as number, quantiles[next] as number];
  return below + (rest * (next - 1 + (value - low) / (high - low))) / (quantiles.length - 1);
}

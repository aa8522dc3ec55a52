import {
  type Column,
  type Comparison,
  type Condition,
  type Derivation,
  type Expression,
  type ForeignKey,
  joinOf,
  mayDangle,
  obtain,
  type Relationship,
  type Table,
} from "@espalier/core/backend";
import { needed, type Sql } from "../dialect/dialect.js";
import { isLeading } from "../layout/index-facts.js";
import { type ColumnLayout, columnIn, type TableLayout, tableIn } from "../layout/layout.js";
import type { Route } from "./route.js";
import type { Statement } from "./statement.js";
import { leadsToSql } from "./walk.js";

// SQLite joins at most 64 tables. Further to-one relationships are read by subqueries.
const MOST_JOINS = 40;

/** A column as it is stored, and where to find it. */
export interface Stored {
  readonly sql: Sql;
  readonly layout: ColumnLayout;
}

/** The first column by which a to-many finds its rows, and the value that it has to hold. */
export type Lookup = readonly [column: Stored, value: Stored];

interface Step {
  readonly sql: Sql;
  readonly on: Sql;
  readonly lookup?: Lookup | undefined;
  frame(): Frame;
}

/** A FROM clause, which grows as joins turn out to be needed. Write it out last. */
export class From {
  readonly joins: (() => Sql)[] = [];

  constructor(private readonly first: () => Sql) {}

  toString(): Sql {
    return this.first() + this.joins.map((join) => join()).join("");
  }
}

/** The current row at one place in a statement: a table's, or a group's. */
export class Frame {
  /** The expressions that an inner subquery has already worked out. */
  readonly computed = new Map<Expression, Sql>();
  /** What the loop over its rows has to test first, if the statement is metered. */
  tick: Sql | undefined;
  /** No row of its table comes up twice in the statement. */
  isOnce = false;
  route: Route | undefined;
  /** It starts a loop over its table, so an index may find its rows. */
  isScan = false;
  /** A search that is all of its filter, where no order could end the loop early. */
  soleSearch: Condition | undefined;
  private readonly toOnes = new Map<Relationship, Frame>();
  /** The columns by which a LEFT JOIN finds it. */
  private foundBy: readonly Sql[] = [];

  constructor(
    readonly statement: Statement,
    /** Undefined where nothing can be joined. */
    readonly from: From | undefined,
    readonly stored: (column: Column) => Stored,
    readonly cell: (index: number) => Sql = () => "NULL",
  ) {}

  /** Starts a FROM clause with a table. */
  static of(statement: Statement, table: Table): Frame {
    const alias = statement.newAlias();
    return new Frame(
      statement,
      new From(() => `${tableIn(statement.layout, table).sql} AS ${alias}`),
      columnsAt(statement, table, alias),
    );
  }

  /** The same, for a loop over the table that runs once. */
  static scanning(statement: Statement, table: Table, weight = 1): Frame {
    const alias = statement.newAlias();
    const from = new From(() => `${tableIn(statement.layout, table).sql} AS ${alias}`);
    const frame = new Frame(statement, from, columnsAt(statement, table, alias));
    frame.isOnce = true;
    frame.isScan = true;
    frame.tick = tickOf(frame, table, alias, weight, true);
    return frame;
  }

  /** The row that a write or an index is about. */
  static inPlace(statement: Statement, table: Table, qualifier: Sql | undefined): Frame {
    return new Frame(statement, undefined, columnsAt(statement, table, qualifier));
  }

  /** Joins a to-one relationship, once however often it is asked for. Undefined if there is no room. */
  toOne(relationship: Relationship): Frame | undefined {
    if (!this.toOnes.has(relationship) && (!this.from || this.from.joins.length >= MOST_JOINS)) return undefined;
    return obtain(this.toOnes, relationship, () => this.join(relationship, "LEFT JOIN"));
  }

  /** Joins a relationship, so that there is a row for each related resource. */
  join(relationship: Relationship, kind: "JOIN" | "LEFT JOIN" = "JOIN"): Frame {
    const from = this.from as From;
    const { sql, frame, on } = this.step(relationship, from);
    const { own = [], other = [] } = (kind === "LEFT JOIN" ? joinOf(relationship) : undefined) ?? {};
    // PostgreSQL 18 carries a known value down such a chain of joins, and then skips over a row that is missing from it.
    const carried = own.map((column) => this.stored(column).sql).find((column) => this.foundBy.includes(column));
    const guard = carried ? ` AND ${carried} IS NOT NULL` : "";
    from.joins.push(() => ` ${kind} ${sql} ON ${on}${guard}`);
    const next = frame();
    next.foundBy = other.map((column) => next.stored(column).sql);
    return next;
  }

  /** Starts a subquery's FROM clause with the related resources. `link` ties them to this row. */
  open(relationship: Relationship, onlyCounts = false): { frame: Frame; link: Sql; lookup: Lookup | undefined } {
    const from: From = new From(() => sql);
    const { sql, frame, on, lookup } = this.step(relationship, from, onlyCounts);
    return { frame: frame(), link: on, lookup };
  }

  private step(relationship: Relationship, from: From, onlyCounts = false): Step {
    if (relationship.derivation) return this.derivedStep(relationship, relationship.derivation, from);
    const { link, owner, target, cardinality } = relationship;
    const { statement } = this;
    const table = link.kind === "junction" ? link.near.table : target;
    const alias = statement.newAlias();
    const next = new Frame(statement, from, columnsAt(statement, table, alias));
    const sql = `${distinctRows(tableIn(statement.layout, table), table)} AS ${alias}`;
    if (link.kind === "own")
      return { sql, on: matching(next, target.key, this, link.foreignKey.columns), frame: () => next };
    const { columns } = link.kind === "junction" ? link.near : link.foreignKey;
    // Without an index, even a one-to-one is a loop.
    const loops = cardinality === "many" || !tableIn(statement.layout, table).isUnique(columns);
    const isLight = onlyCounts && isLeading(statement.layout, next.stored(columns[0] as Column).layout, []);
    const tick = loops ? tickOf(next, table, alias, isLight && this.isOnce ? 0 : 1, this.isOnce) : undefined;
    const on = `${tick ? `${tick} AND ` : ""}${matching(next, columns, this, owner.key)}`;
    next.isOnce = this.isOnce;
    const lookup: Lookup = [next.stored(columns[0] as Column), this.stored(owner.key[0] as Column)];
    return { sql, on, lookup, frame: () => (link.kind === "junction" ? next.through(link.far) : next) };
  }

  private derivedStep({ target, cardinality }: Relationship, derivation: Derivation, from: From): Step {
    const { statement } = this;
    const alias = statement.newAlias();
    const [table, next] = [tableIn(statement.layout, target), Frame.inPlace(statement, target, alias)];
    const loops = cardinality === "many" || (derivation.kind === "join" && !table.isUnique(derivation.other));
    const tick = loops ? tickOf(next, target, alias, 1, false) : undefined;
    const on = `${tick ? `${tick} AND ` : ""}${leadsToSql(this, derivation, next, target)}`;
    const lookup: Lookup | undefined =
      derivation.kind === "join"
        ? [next.stored(derivation.other[0] as Column), this.stored(derivation.own[0] as Column)]
        : undefined;
    return { sql: `${table.sql} AS ${alias}`, on, lookup, frame: () => new Frame(statement, from, next.stored) };
  }

  /** The resource that a junction's row points to. Its table is joined only if more than its id is read. */
  private through(foreignKey: ForeignKey): Frame {
    const { table, columns, target } = foreignKey;
    const { statement } = this;
    const alias = statement.newAlias();
    const joined = new Frame(statement, this.from, columnsAt(statement, target, alias));
    const join = ` JOIN ${tableIn(statement.layout, target).sql} AS ${alias} ON ${matching(joined, target.key, this, columns)}`;
    // An existing junction may point to rows that are not there.
    let isUsed = !tableIn(statement.layout, table).isOwn || mayDangle(foreignKey);
    this.from?.joins.push(() => (isUsed ? join : ""));
    return new Frame(statement, this.from, (column) => {
      const own = columns[target.key.indexOf(column)];
      isUsed ||= !own;
      return own ? this.stored(own) : joined.stored(column);
    });
  }
}

function tickOf(frame: Frame, table: Table, alias: Sql, weight: number, isOnce: boolean): Sql | undefined {
  const { statement } = frame;
  if (!statement.given.ticks) return undefined;
  const layout = tableIn(statement.layout, table);
  const isTable = distinctRows(layout, table) === layout.sql;
  const isNumbered = table.key.every(({ type }) => type === "integer");
  const columns = table.key.slice(0, isNumbered ? undefined : 1).map((column) => frame.stored(column).sql);
  return statement.tick({ table: isTable ? layout.found : undefined, alias, columns, isNumbered, weight }, isOnce);
}

/** An existing junction may hold a pair twice. */
function distinctRows(layout: TableLayout, table: Table): Sql {
  if (table.kind === "resource" || layout.isUnique(table.key)) return layout.sql;
  return `(SELECT DISTINCT ${layout.columns.map(({ sql }) => sql).join(", ")} FROM ${layout.sql})`;
}

function columnsAt({ layout }: Statement, table: Table, qualifier: Sql | undefined): (column: Column) => Stored {
  return (column) => {
    const found = columnIn(tableIn(layout, table), column);
    const prefix = qualifier ? `${qualifier}.` : "";
    if (!column.folds) return { sql: found.constant ?? prefix + found.sql, layout: found };
    const plain = columnIn(tableIn(layout, table), column.folds);
    const { tables, operators } = layout.dialect;
    const indexed = found.isFolded ? tables.folding?.indexed(plain.found.name, prefix) : undefined;
    return {
      sql: indexed ?? needed(operators.fold, "ignoring case")(plain.codec.read(prefix + plain.sql)),
      layout: found,
    };
  };
}

/** Some columns as they are stored, as a list. */
export function storedList(frame: Frame, columns: readonly Column[]): Sql {
  return columns.map((column) => frame.stored(column).sql).join(", ");
}

/** The same value or condition, in a form that no index serves, where the planner needs telling. */
export function hidden({ statement }: Frame, sql: Sql): Sql {
  return statement.dialect.steering?.hidden(sql) ?? sql;
}

export function read({ sql, layout }: Stored): Sql {
  return layout.codec.read(sql);
}

/** Whether the column holds the dialect's own form of its type, and nothing beyond that. */
export function isTrusted({ layout: { type, codec, isOwn } }: Stored): boolean {
  return type === "number" ? codec.isDecimal === true : isOwn;
}

/** What to set a column to. It stays as it is if it already reads as the value, since reading may have dropped digits. */
export function assigned({ sql, layout: { codec } }: Stored, value: Sql): Sql {
  const written = codec.write(value);
  return codec.readsAs ? `(CASE WHEN ${codec.readsAs(sql, value)} THEN ${sql} ELSE ${written} END)` : written;
}

/** For a column that `addsExactly`. */
export function increased({ sql, layout }: Stored, amount: Sql): Sql {
  return `COALESCE(${sql}, 0) + ${layout.codec.write(amount)}`;
}

/** Whether a column holds a value, in a way that can use its index where there is one. */
export function holdsValue(stored: Stored, value: Sql): Sql {
  const { probe } = stored.layout.codec;
  return probe ? `${stored.sql} = ${probe(value)}` : compared(stored, "eq", value);
}

export const SIGNS: Record<Comparison, string> = { eq: "=", gt: ">", gte: ">=", lt: "<", lte: "<=" };

/** Compares a column's value with another, by way of what is stored for that one, where the codec can tell. */
export function compared(stored: Stored, op: Comparison, value: Sql): Sql {
  const { span } = stored.layout.codec;
  const test = `${read(stored)} ${SIGNS[op]} ${value}`;
  if (!span) return test;
  if (span.isExact && op !== "eq")
    return `${stored.sql} ${SIGNS[op]} ${op === "gt" || op === "lte" ? span.to(value) : span.from(value)}`;
  const sides = op === "eq" ? ([">=", "<="] as const) : ([op.startsWith("g") ? ">=" : "<="] as const);
  const bounds = sides.map((sign) => `${stored.sql} ${sign} ${sign === ">=" ? span.from(value) : span.to(value)}`);
  const near = sides.flatMap((sign) => span.nearly?.(stored.sql, sign, value) ?? []);
  const opposite = sides.length === 1 && span.nearly?.(stored.sql, sides[0] === ">=" ? "<=" : ">=", value);
  const rest = span.isExact ? [] : [opposite ? `(NOT (${opposite}) OR ${test})` : test];
  return `(${[...bounds, ...near, ...rest].join(" AND ")})`;
}

export function matching(frame: Frame, columns: readonly Column[], other: Frame, others: readonly Column[]): Sql {
  const tests = columns.map((column, i) => {
    const [a, b] = [frame.stored(column), other.stored(others[i] as Column)];
    const { storedAs, isIndexedAsRead, probe } = a.layout.codec;
    return storedAs === b.layout.codec.storedAs && (probe || !isIndexedAsRead)
      ? `${a.sql} = ${b.sql}`
      : holdsValue(a, read(b));
  });
  return tests.join(" AND ");
}

/** Whether values that read the same are also equal as they are stored. */
export function hasOneForm({ type, codec }: ColumnLayout): boolean {
  return codec.probe !== undefined || (type === "string" && !codec.runs);
}

/** A key matches as the database's own foreign key does. These match only, and always, if they read the same. */
export function readingAlike(frame: Frame, columns: readonly Column[], other: Frame, others: readonly Column[]): Sql {
  const tests = columns.flatMap((column, i) => {
    const [a, b] = [frame.stored(column), other.stored(others[i] as Column)];
    if (a.layout.codec.storedAs !== b.layout.codec.storedAs || !hasOneForm(a.layout)) return holdsValue(a, read(b));
    return [`${a.sql} = ${b.sql}`, ...(a.layout.codec.probe ? [] : [holdsValue(a, read(b))])];
  });
  return tests.join(" AND ");
}

import {
  type Column,
  type Expression,
  type ForeignKey,
  mayDangle,
  obtain,
  type Relationship,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect.js";
import { type ColumnLayout, columnIn, type TableLayout, tableIn } from "../layout/layout.js";
import type { Statement } from "./statement.js";

// SQLite joins at most 64 tables. Further to-one relationships are read by subqueries.
const MOST_JOINS = 40;

/** A column as it is stored, and where to find it. */
export interface Stored {
  readonly sql: Sql;
  readonly layout: ColumnLayout;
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
  private readonly toOnes = new Map<Relationship, Frame>();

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
    from.joins.push(() => ` ${kind} ${sql} ON ${on}`);
    return frame();
  }

  /** Starts a subquery's FROM clause with the related resources. `link` ties them to this row. */
  open(relationship: Relationship): { frame: Frame; link: Sql } {
    const from: From = new From(() => sql);
    const { sql, frame, on } = this.step(relationship, from);
    return { frame: frame(), link: on };
  }

  private step({ link, owner, target }: Relationship, from: From): { sql: Sql; on: Sql; frame(): Frame } {
    const { statement } = this;
    const table = link.kind === "junction" ? link.near.table : target;
    const alias = statement.newAlias();
    const next = new Frame(statement, from, columnsAt(statement, table, alias));
    const sql = `${distinctRows(tableIn(statement.layout, table), table)} AS ${alias}`;
    if (link.kind === "own")
      return { sql, on: matching(next, target.key, this, link.foreignKey.columns), frame: () => next };
    if (link.kind !== "junction")
      return { sql, on: matching(next, link.foreignKey.columns, this, owner.key), frame: () => next };
    return { sql, on: matching(next, link.near.columns, this, owner.key), frame: () => next.through(link.far) };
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

/** An existing junction may hold a pair twice. */
function distinctRows(layout: TableLayout, table: Table): Sql {
  if (table.kind === "resource" || layout.isUnique(table.key)) return layout.sql;
  return `(SELECT DISTINCT ${layout.columns.map(({ sql }) => sql).join(", ")} FROM ${layout.sql})`;
}

function columnsAt({ layout }: Statement, table: Table, qualifier: Sql | undefined): (column: Column) => Stored {
  return (column) => {
    const found = columnIn(tableIn(layout, table), column);
    return { sql: qualifier ? `${qualifier}.${found.sql}` : found.sql, layout: found };
  };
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
  return probe ? `${stored.sql} = ${probe(value)}` : `${read(stored)} = ${value}`;
}

export function matching(frame: Frame, columns: readonly Column[], other: Frame, others: readonly Column[]): Sql {
  const tests = columns.map((column, i) => {
    const [a, b] = [frame.stored(column), other.stored(others[i] as Column)];
    return a.layout.codec.storedAs === b.layout.codec.storedAs ? `${a.sql} = ${b.sql}` : holdsValue(a, read(b));
  });
  return tests.join(" AND ");
}

import type { Attribute, DecimalType, ValueType } from "@espalier/core/backend";
import type { Catalog, CatalogColumn, CatalogTable, Conduct, Query } from "./catalog.js";
import type { Codec } from "./codecs.js";
import type { Dialect, Sql } from "./dialect.js";
import type { Encoding, IndexType } from "./forms.js";
import type { OnlineSyntax } from "./online.js";
import type { ColumnShape, TableShape } from "./shape.js";

export interface CodecOptions {
  /** The column is as `columnType` made it. */
  readonly isPlain?: boolean;
  /** The store made the column for JSON, whatever it is read as now. */
  readonly isJson?: boolean;
  /** It is part of a key or a foreign key. */
  readonly isIdentifying?: boolean;
  /** Text may sort by the column's own collation. */
  readonly keepsCollation?: boolean;
}

export interface TableChange {
  readonly dialect: Dialect;
  readonly from: TableShape;
  readonly to: TableShape;
  readonly found: CatalogTable | undefined;
  /** New constraints need not be checked against the stored rows yet. */
  readonly validatesLater?: boolean;
  /** A column's stored values, in the form that it is changing to. */
  converted(from: ColumnShape, to: ColumnShape): Sql;
}

export interface Alteration {
  readonly sql: readonly Sql[];
  /** It drops the table and makes it again, which needs foreign keys to be suspended. */
  readonly rebuilds: boolean;
}

/** The part of a dialect that is about tables: finding, creating and changing them. */
export interface TableSyntax {
  readonly longestName: number;
  /** Names that no column may have. */
  readonly reservedColumns: readonly string[];
  /** Two names are the same if this gives the same for both. */
  foldName(name: string): string;
  qualified(table: string): Sql;

  listTables(query: Query): Promise<string[]>;
  /** Where there are several schemas: runs before a table is made in another one, or moved there. */
  prepareSchema?(query: Query, schema: string): Promise<void>;
  /** Where there are several schemas: the statements that give a table a new name, which may be in another one. */
  renameTable?(from: string, to: string): Sql[];
  exists(query: Query, table: string): Promise<boolean>;
  readCatalog(query: Query, tables: readonly string[]): Promise<Catalog>;
  /** Something cheap to read that changes when one of these tables does. */
  stamp(query: Query, tables: readonly string[]): Promise<string>;
  /** One table's `conduct` as it is now, more cheaply than the whole catalog. */
  readConduct?(query: Query, table: string): Promise<Conduct | undefined>;
  /** Undefined if the column can't hold the type. */
  codec(
    column: CatalogColumn,
    type: ValueType,
    encoding: Encoding | undefined,
    options: CodecOptions,
  ): Codec | undefined;
  /** The attribute that suits a column best, if any does. */
  meaningOf(query: Query, table: CatalogTable, column: CatalogColumn): Promise<ColumnMeaning | undefined>;
  /** The decimal that suits it, if a double would not do. */
  decimalOf?(query: Query, table: CatalogTable, column: CatalogColumn): Promise<DecimalType | undefined>;
  /** The type in which a user's codec gets the column's values. */
  plainTypeOf?(column: CatalogColumn): ValueType;
  /** What an index has to hold, to be in order of value, if that is not just a column that `columnType` made. */
  sortedForm?(column: Sql, type: ValueType): Sql | undefined;
  readonly folding?: Folding;
  readonly online?: OnlineSyntax;

  /** Runs before a migration's transaction, and gives what to run after it. */
  suspendForeignKeys(query: Query, restore?: (sql: Sql) => Promise<void>): Promise<() => Promise<void>>;
  /** The rows that point to nothing, where the database has been letting them. */
  countBrokenLinks(query: Query, tables: readonly string[]): Promise<number>;
  /** Runs first in that transaction: keeps other processes out, and makes room for the tables. */
  prepareToCreate(query: Query, createsTables: boolean): Promise<void>;
  columnType(type: Exclude<ValueType, DecimalType>, encoding: Encoding | undefined): Sql;
  decimalColumnType?(type: DecimalType): Sql;
  /** A value, as a column that `columnType` made holds it. */
  writeAs(value: Sql, type: ValueType, encoding: Encoding | undefined): Sql;
  /** Whether a column's value would be another, as another SQL type. */
  changesWhenCast(column: Sql, from: Sql, to: Sql): Sql;
  alter(change: TableChange): Alteration;
  /** What follows the name of an integer key that counts up by itself. */
  counterColumn(name: Sql, type: Sql | undefined): Sql;
  /** What follows CREATE TABLE (...). */
  tableOptions(hasCounter: boolean): Sql;
  /** A foreign key needs its target to exist, so it is added after every table is made. */
  readonly addsForeignKeysLater: boolean;
  /** Every index ends with the table's key anyway. */
  readonly indexesCarryKey: boolean;
  /** Goes after CREATE INDEX or DROP INDEX, so that writers can go on meanwhile. */
  readonly withoutBlocking: Sql;
  readonly indexTypes: readonly IndexType[];

  /** The statements that put off checking these tables' foreign keys, and that then check them. */
  deferForeignKeys(tables: readonly CatalogTable[]): readonly [start: Sql, end: Sql] | undefined;
  /** Joins inserts into one statement, at whose end their foreign keys are checked. It gives a row with each one's count. */
  asOneStatement?(inserts: readonly { readonly sql: Sql; readonly params: readonly unknown[] }[]): {
    sql: Sql;
    params: unknown[];
  };
  /**
   * Where ending that forgets the rows that break them: gives a function that looks for such rows, or undefined if the
   * checks are not the store's to put off. The `vouched` tables have no foreign keys but those that core has checked.
   */
  auditForeignKeys?(
    query: Query,
    tables: readonly CatalogTable[],
    vouched: readonly string[],
  ): Promise<(() => Promise<void>) | undefined>;
  /** A condition: this connection has not switched foreign keys off. */
  readonly enforcesForeignKeys?: Sql;
  /** An INSERT returns its rows in the order that they were given. */
  readonly returnsInOrder?: boolean;
  /** Gives a JSON list of new ids, in rising order. Undefined if they come from the highest id so far. */
  nextIds(id: CatalogColumn, count: Sql): Sql | undefined;
  /** The highest id that a table has had, where the database keeps it apart from the rows. */
  highestPastId(table: CatalogTable, constant: (text: string) => Sql): Sql | undefined;
  /**
   * Keeps later generated ids above `value`, or else gives null, and leaves that to `forceCounter`. Undefined if it
   * happens anyway, or can't. With `isAlone`, the statement is a whole transaction.
   */
  raiseCounter(id: CatalogColumn, value: Sql, isAlone?: boolean): Sql | undefined;
  /** Runs in a savepoint that is then rolled back, which frees any lock that it took. */
  forceCounter?(query: Query, id: CatalogColumn, value: string, rows: number): Promise<void>;
  /** What an INSERT needs, after its columns, to give its own ids. */
  overrideCounter(id: CatalogColumn): Sql;
}

/** How the store's own indexes hold a text without its case. Other programs keep them up with nothing registered. */
export interface Folding {
  /** Runs before such an index is made. `found` is the table, if it exists yet. */
  prepare(table: string, column: string, key: readonly string[], found: CatalogTable | undefined): Sql[];
  /** `prefix` goes before each column's name. */
  indexed(column: string, prefix: Sql): Sql;
  /** Whether an INSERT meets the entry that a text collides with itself, rather than in a trigger. */
  isDirect(text: string): boolean;
  /** The column that `prepare` adds beside one, if it does. It is renamed along with that one. */
  addedFor?(column: string): string;
}

export interface ColumnMeaning {
  readonly type: ValueType;
  readonly keywords?: Attribute["schema"];
  readonly encoding?: Encoding | undefined;
}

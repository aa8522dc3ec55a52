import {
  type AggregateFunction,
  type Call,
  type DatePart,
  EspalierError,
  type ExactArithmetic,
  type Json,
  type JsonScalarType,
  type OrderKey,
  type Regex,
  type Row,
  type Sorting,
  type TransactionMode,
  type ValueType,
  type Wildcards,
} from "@espalier/core/backend";
import type { CaselessPart, CatalogTable, Query } from "./catalog.js";
import type { SetSyntax, Steering, TableSpread } from "./planning.js";
import type { SearchSyntax } from "./search-syntax.js";
import type { TableSyntax } from "./table-syntax.js";
import type { TriggerSyntax } from "./trigger-syntax.js";

/** A piece of SQL that is safe to use as an operand. Values appear in it only as markers from `Bind`. */
export type Sql = string;

export interface Typed {
  readonly sql: Sql;
  readonly type: ValueType;
}

/** Binds something made from one of the plan's values, and gives its marker. */
export type Bind<Given> = (make: (value: Given) => unknown) => Sql;

/** Rows of values as a table named `r`, whose columns are `column1`, `column2` and so on. */
export interface RowSource {
  readonly sql: Sql;
  readonly params: readonly unknown[];
}

/** Everything that differs between databases. It answers questions, and has no say in the algorithm. */
export interface Dialect {
  /** The database, as OpenTelemetry names it. */
  readonly system?: string;
  readonly values: ValueSyntax;
  readonly operators: OperatorSyntax;
  readonly tables: TableSyntax;
  readonly triggers: TriggerSyntax;
  readonly raw: RawSyntax;
  readonly search?: SearchSyntax;
  begin(options: TransactionMode, lockTimeout: number): Sql;
  /** A condition that is always true, and bounds its statement's waits for locks outside a transaction. */
  limitWaits?(lockTimeout: number): Sql;
  /** Added to a SELECT to keep other writers off its rows. */
  readonly lockRows: Sql;
  /** The same, but it also keeps them from pointing to the rows. */
  readonly lockRowsToDelete?: Sql;
  /** Follows either, to pass over the rows that another transaction holds. */
  readonly skipLocked?: Sql;
  /** A SELECT that searches `table` once for each row of `outer`, even where the planner would rather scan it. */
  lookUpEach(outer: Sql, columns: Sql, table: Sql, where: Sql): Sql;
  /** The same SELECT, such that its subqueries run before its rows are sorted into groups. */
  beforeGrouping?(select: Sql): Sql;
  /** Holds where a column equals a value, and has the planner expect few such rows. */
  rarelyEquals?(column: Sql, value: Sql): Sql;
  /** The same SELECT, from which the planner expects few rows. `names` are for its columns, and the first is never null. */
  asFewRows?(select: Sql, names: readonly string[]): Sql;
  /** The planner plans again for each value of a limit, unless the text has a constant one too. */
  readonly plansForLimit: boolean;
  /** An index serves a comparison of rows only where it holds bare columns. */
  readonly seeksRowsOfColumnsOnly?: boolean;
  /** A subquery in FROM can read the tables before it, with LATERAL. */
  readonly joinsLaterally?: boolean;
  /** A write can stand in the WITH of a SELECT. */
  readonly writesInWith?: boolean;
  readonly steering?: Steering | undefined;
  /** Without it, a condition is written out wherever it is tested, however long that makes a statement. */
  readonly sets?: SetSyntax;
  /** For a planner that knows how a table's values are spread, but keeps one plan for all the calls of a prepared statement. */
  spreadOf?(query: Query, table: CatalogTable): Promise<TableSpread>;
  /** A SELECT that runs `each` once for each caller. Its last cell is the caller's position, from 1. */
  forEachCaller?(parameters: number, each: (parameter: (position: number) => Sql) => Sql): Sql;
  /** The parameter of `forEachCaller` that holds each caller's value for one parameter of its own. */
  callersValues?(values: readonly unknown[]): unknown;
  /** Whether a plain index can give a key's nulls where it wants them. */
  indexPlacesNulls(key: OrderKey): boolean;
  explain(sql: Sql): Sql;
  planLines(rows: readonly (readonly unknown[])[]): string[];
}

export interface RawSyntax {
  /** Strings and names, beyond the standard's, inside which nothing is a parameter. One that is never closed runs to the end. */
  readonly quoted: readonly RegExp[];
  readonly nestsComments: boolean;
  /** The database has no use for `?`, `:name`, `@name` and `$name` but as parameters, and may take an unbound one for null. */
  readonly reservesParameters?: boolean;
  parameter(value: unknown): unknown;
}

export interface ValueSyntax {
  readonly true: Sql;
  readonly false: Sql;
  /** Whether a placeholder names its parameter, so that one can be used twice. */
  readonly numbersParameters: boolean;
  placeholder(position: number): string;
  /** A value of a type, from the marker of what `encode` gave, or from `NULL`. */
  typed(marker: Sql, type: ValueType): Sql;
  encode(value: Json, type: ValueType): unknown;
  /** Only for DDL, which takes no parameters. */
  literal(value: Json, type: ValueType): Sql;
  /** Splits rows into as few tables as the limit on parameters allows. */
  rowSources(
    types: readonly ValueType[],
    rows: number,
    cell: (row: number, column: number) => Json,
  ): Iterable<RowSource>;
  /** A SELECT of any number of rows, in a text that doesn't depend on that number. */
  boundRows(rows: Bind<readonly Row[]>, types: readonly ValueType[]): Sql;
  /** The form in which a value leaves the database: bytes as hex, JSON and times as text. A trusted one is known to be valid. */
  output(value: Sql, type: ValueType, isNested: boolean, isTrusted?: boolean): Sql;
  /** Whether a value that isn't null is sure to decode. Undefined if every value of the type does. */
  isReadable?(value: Sql, type: ValueType): Sql | undefined;
  /** The same JSON, unless its text is longer than that, which is `limit_exceeded`. */
  capped?(json: Sql, most: number): Sql;
  /** Fails its statement, as a broken constraint would, unless the condition holds. */
  insist?(condition: Sql): Sql;
  /** A column can hold a value of any type, so that even its default may be unreadable. */
  readonly ignoresColumnTypes?: boolean;
  /** Whether a key is among the rows of a correlated SELECT, if IN would not let the key's index find those. */
  isAmong?(key: readonly Sql[], select: Sql): Sql;
  /** The same SELECT of one column, such that the planner looks up each value rather than scan a table for them. */
  asFew?(select: Sql): Sql;
  array(items: readonly Sql[]): Sql;
  /** A JSON list of `item` for each row. `rest` starts with FROM. */
  collect(item: Sql, rest: Sql): Sql;
  /** `collect` takes no ORDER BY, and follows the order of a subquery that it reads from. */
  readonly collectsInSubqueryOrder: boolean;
  /** Stands for no limit, before an OFFSET. */
  readonly noLimit: Sql;
}

export interface OperatorSyntax {
  /** Makes computed text compare by code point. */
  byCodePoint(text: Sql): Sql;
  /** Makes equal JSON values equal in SQL. */
  comparableJson(json: Sql): Sql;
  isOneOf(value: Sql, type: ValueType, list: Bind<readonly Json[]>, probe?: (item: Sql) => Sql): Sql;
  contains(text: Sql, part: Sql): Sql;
  like(text: Sql, pattern: Bind<Wildcards>, ignoreCase: boolean): Sql;
  matches(text: Sql, pattern: Bind<Regex>): Sql;
  holds(json: Sql, quantifier: "any" | "all", items: Bind<readonly Json[]>): Sql;
  /** Joins texts. It is `limit_exceeded` if they come to more bytes than `most`. It may repeat each of them. */
  concat?(texts: readonly Sql[], most: number): Sql;
  /** How an index that ignores case can find the texts that equal one of some spellings, or start with one. */
  caseless?(column: Sql, index: CaselessPart): Caseless | undefined;
  /** What an index has to hold, to serve a column's order by code point, or its tests that ignore case. */
  indexPart?(column: Sql, purpose: "order" | "caseless"): Sql;
  /** Gives SQL's null for a JSON null. */
  jsonPath(json: Sql, steps: readonly string[], constant: (text: string) => Sql): Sql;
  fromJson(json: Sql, type: JsonScalarType): Sql;
  toJson(value: Sql, type: ValueType): Sql;
  jsonList(items: readonly Sql[]): Sql;
  toDouble(value: Sql, type?: ValueType): Sql;
  /** These are the plan's nodes of the same names. */
  exact?(op: ExactArithmetic, left: Sql, right: Sql, type: ValueType): Sql;
  round?(value: Sql, from: ValueType, digits: number, to: ValueType): Sql;
  fold?(text: Sql): Sql;
  call?(call: Call & { readonly type: ValueType }, operands: readonly Typed[]): Sql;
  jsonSet?(json: Sql, steps: readonly string[], value: Sql, constant: (text: string) => Sql): Sql;
  /** A computed number in the form that a bound one has, so that it is stored alike. */
  fromDouble(value: Sql): Sql;
  datePart(part: DatePart, time: Sql, type: ValueType): Sql;
  /** The exact sum, or 0 for no values. Unless the type is a decimal, it is rounded once, to a double. */
  sum(value: Sql, type: ValueType, isDecimal: boolean): Sql;
  extreme(name: AggregateFunction, value: Sql, type: ValueType): Sql;
  /** The `list` aggregate. */
  gather?(value: Typed, order: readonly (Typed & Sorting)[], limit: Sql | undefined): Sql;
}

export interface Caseless {
  /** The one character that stands for all those that the index is sure not to tell from this one. */
  fold(character: string): string;
  isOneOf(spellings: Bind<readonly string[]>): Sql;
  /** What the index holds, if that is in order of code point. */
  readonly ordered?: Sql;
}

/** For a part that a dialect may lack. */
export function needed<Part>(part: Part | undefined, feature: string): Part {
  if (part !== undefined) return part;
  throw new EspalierError("database", `This store's dialect has no support for ${feature}.`);
}

// The parts of codecs that are the same on every database.

import type { Json } from "@espalier/core/backend";
import type { Bind, Sql } from "./dialect.js";

const unchanged = (sql: Sql): Sql => sql;

/** For a column that holds the dialect's plain form of a type. */
export const AS_STORED: Omit<Codec, "storedAs"> = { read: unchanged, write: unchanged, probe: unchanged };

/** For a string that is kept in an integer column. */
export function refusesNonInteger(value: Json): string | undefined {
  const isInteger =
    /^(?:0|-?[1-9]\d{0,18})$/.test(value as string) &&
    BigInt.asIntN(64, BigInt(value as string)) === BigInt(value as string);
  return isInteger ? undefined : "whole numbers, written plainly";
}

/** For a date-time that is kept to the second. */
export function refusesFraction(value: Json): string | undefined {
  return /\.(?!000)/.test(value as string) ? "whole seconds" : undefined;
}

/**
 * How one column holds a type. Each dialect has one plain SQL form for the values of each type,
 * and a codec converts between that and the column.
 */
export interface Codec {
  /** Two columns that are stored alike can be compared as they are. */
  readonly storedAs: string;
  read(column: Sql): Sql;
  write(value: Sql): Sql;
  /** If set, `column = probe(value)` means the same as `read(column) = value`, and can use an index. */
  readonly probe?: ((value: Sql) => Sql) | undefined;
  /** Where there is no `probe`, or it serves no order: lets some values be compared with the bare column. */
  readonly direct?: Direct | undefined;
  /** Where reading converts a value, but keeps its place in the order, or nearly. */
  readonly span?: Span | undefined;
  /** It is read as text, and holds integers, or else text among other kinds of value. Parts of it sort as they read. */
  readonly runs?: "digits" | "text" | undefined;
  /** The column holds JSON, or a list, in a form that an index can look into. */
  readonly containment?: Containment | undefined;
  /** The bare column sorts as its values do. */
  readonly sortsAsStored?: boolean;
  /** The store's own indexes hold it as it is read. */
  readonly isIndexedAsRead?: boolean;
  /** It sorts by a collation of its own, which patterns must not use. */
  readonly isCollated?: boolean;
  /** The column holds exact decimals. */
  readonly isDecimal?: boolean;
  /** What the column needs, if it would silently change this value. */
  readonly refuses?: (value: Json) => string | undefined;
  /** Where several stored values read alike: whether the column reads as this one, and so should be left as it is. */
  readonly readsAs?: ((column: Sql, value: Sql) => Sql) | undefined;
  /** Whether the stored value may have digits that `readsAs` sees, and that a reader never got. */
  readonly hidesDigits?: (column: Sql) => Sql;
  /** The column may hold more digits than a double, and adds to them as they are. */
  readonly addsExactly?: boolean;
  /** The one spelling that the column keeps, of the several that it takes. */
  readonly spell?: (value: Json) => Json;
  /** The highest whole number that the column holds. */
  readonly highest?: bigint | undefined;
}

export interface Direct {
  takes(value: Json): boolean;
  /** The left side of a comparison, if that is not just the column. */
  side?(column: Sql): Sql;
  /** What stands for `=`. */
  readonly sign?: Sql;
  value(value: Bind<Json>): Sql;
  isOneOf(column: Sql, list: Bind<readonly Json[]>): Sql;
  /** It may find more than the equal values, so the usual test has to follow. */
  readonly isLoose?: boolean;
  /** It serves ranges too. */
  readonly isOrdered?: boolean;
}

/** Whatever is stored for a value lies from `from` to `to`, with both included. Neither is null for a value that isn't. */
export interface Span {
  from(value: Sql): Sql;
  to(value: Sql): Sql;
  /** Nothing else lies there. */
  readonly isExact: boolean;
  /** Rules out most of what else lies there, more quickly than reading it would. */
  nearly?(column: Sql, sign: ">=" | "<=", value: Sql): Sql;
  /** Bounds that exclude nothing. A planner takes a range with two ends for a narrow one. */
  readonly ends?: readonly [lowest: Sql, highest: Sql];
}

/** For the items that it `takes`, each means just what the usual test does. */
export interface Containment {
  /** Whether the scalar at the path is one of the values. */
  isAt?(column: Sql, steps: readonly string[], values: Bind<readonly Json[]>): Sql;
  /** Whether the list at the path holds the items. */
  holds(column: Sql, steps: readonly string[], quantifier: "any" | "all", items: Bind<readonly Json[]>): Sql;
  takes(steps: readonly string[], item: Json): boolean;
}

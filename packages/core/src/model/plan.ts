import type { Call } from "../values/calls.js";
import type { Comparison } from "../values/compare.js";
import type { ExactArithmetic } from "../values/decimal.js";
import type { JsonScalarType, ValueType } from "../values/value.js";
import type { Column, Relationship, Resource } from "./model.js";

/**
 * One read, with its meaning settled and its values taken out. The same object comes back for each
 * query of the same shape, so a backend can keep what it compiles in a WeakMap.
 *
 * The answer to a plan with one list is that list's items. With several, it is a list of their lists.
 */
export interface Plan {
  readonly lists: readonly [List, ...List[]];
}

/** A plan's parameters, by index. Each is a non-null value, a list of them, or a pattern. */
export type Values = readonly unknown[];

/** Some rows, and what to make of each. */
export interface List {
  readonly rows: Rows;
  readonly select: Selection;
}

/** The steps apply in the order that they are listed here. */
export interface Rows {
  readonly source: Source;
  readonly where: Condition;
  /** Total: no two rows tie. Empty when the order doesn't matter. */
  readonly order: readonly OrderKey[];
  readonly after: Bound | undefined;
  readonly before: Bound | undefined;
  /** Whether `offset` and `limit` count back from the last row. The rows still come out in order. */
  readonly fromEnd: boolean;
  readonly offset: Parameter | undefined;
  readonly limit: Parameter | undefined;
}

export type Source =
  | { readonly kind: "resource"; readonly resource: Resource }
  /** The resources that the enclosing row leads to. */
  | { readonly kind: "related"; readonly relationship: Relationship }
  | Groups;

/** One row for each distinct list of keys, or exactly one if there are no keys. Its cells are the keys, then the aggregates. */
export interface Groups {
  readonly kind: "groups";
  readonly input: Rows;
  readonly keys: readonly Expression[];
  readonly aggregates: readonly Aggregate[];
}

export interface OrderKey {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A place in an order: values for a prefix of its keys. */
export interface Bound {
  /** Each is a constant, so whether it is null is part of the plan. */
  readonly values: readonly Expression[];
  readonly inclusive: boolean;
}

export type Selection =
  | { readonly kind: "value"; readonly of: Expression }
  | { readonly kind: "text"; readonly text: string }
  /** `{ type, id }`, or null when the id is null. */
  | { readonly kind: "ref"; readonly type: string; readonly id: Expression }
  | { readonly kind: "object"; readonly fields: readonly (readonly [key: string, Selection])[] }
  | { readonly kind: "tuple"; readonly items: readonly Selection[] }
  /** The related resource, or null if there is none or it fails `where`. */
  | { readonly kind: "one"; readonly relationship: Relationship; readonly where: Condition; readonly select: Selection }
  | { readonly kind: "many"; readonly list: List }
  /** The first that is not null. */
  | { readonly kind: "either"; readonly of: readonly Selection[] }
  /** The list's first item, or null. */
  | { readonly kind: "first"; readonly list: List };

/** True or false, never unknown. A test of a null value is false, apart from `isNull`. */
export type Condition =
  | { readonly kind: "all" | "any"; readonly of: readonly Condition[] }
  | { readonly kind: "not"; readonly of: Condition }
  | { readonly kind: "isNull"; readonly value: Expression }
  /** Both sides have one type, or are both numeric. JSON values are only tested with `eq`. */
  | { readonly kind: "compare"; readonly op: Comparison; readonly left: Expression; readonly right: Expression }
  /** `list` indexes a list of values of the expression's type. */
  | { readonly kind: "oneOf"; readonly value: Expression; readonly list: number }
  /** `text` indexes a string. */
  | { readonly kind: "contains"; readonly value: Expression; readonly text: number }
  /** `pattern` indexes a `Wildcards`. */
  | { readonly kind: "like"; readonly value: Expression; readonly pattern: number; readonly ignoreCase: boolean }
  /** `pattern` indexes a `Regex`. */
  | { readonly kind: "matches"; readonly value: Expression; readonly pattern: number }
  /** The value is a JSON list that holds any, or all, of the items that `list` indexes. */
  | { readonly kind: "holds"; readonly value: Expression; readonly quantifier: "any" | "all"; readonly list: number }
  /** The texts together have all the words that `text` indexes, by `countHits`. */
  | { readonly kind: "search"; readonly of: readonly Expression[]; readonly text: number }
  /** Some related resource meets `where`. */
  | { readonly kind: "related"; readonly relationship: Relationship; readonly where: Condition };

export interface Parameter {
  readonly kind: "parameter";
  readonly type: ValueType;
  readonly index: number;
}

export interface Null {
  readonly kind: "null";
  readonly type: ValueType;
}

export type Arithmetic = "add" | "subtract" | "multiply" | "divide";
export type DatePart = "year" | "month" | "day";

/** A value computed from the current row. A null operand gives null, except in `coalesce` and `if`. */
export type Expression = { readonly type: ValueType } & (
  | Parameter
  | Null
  | { readonly kind: "true" }
  /** A column of the row that the to-one relationships in `via` lead to. */
  | { readonly kind: "column"; readonly via: readonly Relationship[]; readonly column: Column }
  /** A key or aggregate of the current group. */
  | { readonly kind: "cell"; readonly index: number }
  | { readonly kind: "jsonPath"; readonly of: Expression; readonly steps: readonly string[] }
  /** The JSON value if it has the expression's type, and null otherwise. */
  | { readonly kind: "fromJson"; readonly type: JsonScalarType; readonly of: Expression }
  | { readonly kind: "toJson"; readonly of: Expression }
  /** IEEE double arithmetic, also on decimals. A zero divisor gives null. */
  | { readonly kind: "arithmetic"; readonly op: Arithmetic; readonly left: Expression; readonly right: Expression }
  /** Exact arithmetic on decimals of any scales. A result of more than 76 digits is null. */
  | { readonly kind: "exact"; readonly op: ExactArithmetic; readonly left: Expression; readonly right: Expression }
  /** The decimal that is printed for a value, rounded with halves away from zero. The result is a double or a decimal. */
  | { readonly kind: "round"; readonly of: Expression; readonly digits: number }
  /** A text without its case. For a column, there is a `column` that `folds` instead. */
  | { readonly kind: "fold"; readonly of: Expression }
  /** JSON with another value at a path of keys, and the objects on the way. Null if something else is in the way. */
  | { readonly kind: "jsonSet"; readonly of: Expression; readonly steps: readonly string[]; readonly value: Expression }
  /** A `concat` of more than `mostBytes` is `limit_exceeded`. */
  | { readonly kind: "concat" | "coalesce"; readonly of: readonly Expression[]; readonly mostBytes?: number }
  /** A composite id: its values as a JSON list, or null if the first is. */
  | { readonly kind: "list"; readonly of: readonly Expression[] }
  | { readonly kind: "if"; readonly test: Condition; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: "datePart"; readonly part: DatePart; readonly of: Expression }
  /** What `evaluateCall` gives. */
  | ({ readonly kind: "call"; readonly of: readonly Expression[] } & Call)
  /** What `countHits` gives for the words that `text` indexes. It is 0 for a null. */
  | { readonly kind: "hits"; readonly of: Expression; readonly text: number }
  | { readonly kind: "aggregate"; readonly of: Aggregate }
);

export type AggregateFunction = "count" | "countDistinct" | "sum" | "avg" | "min" | "max" | "list";

/** Folds the non-null values of the rows at the end of `via` that meet `where`, once for each path to them. */
export interface Aggregate {
  readonly function: AggregateFunction;
  /** Empty only in a group, where it means the group's own rows. */
  readonly via: readonly Relationship[];
  /** What the rows on the way have to meet, by their place in `via`. The last ones have `where`. */
  readonly onTheWay?: readonly Condition[];
  readonly where: Condition;
  readonly value: Expression;
  /** For a `list`, which gives the values as JSON. */
  readonly order?: readonly OrderKey[] | undefined;
  readonly limit?: Parameter | undefined;
}

/** The first of the rows that a bulk write matches. */
export interface Window {
  readonly order: readonly OrderKey[];
  readonly limit: Parameter | undefined;
  /** The rows that another transaction holds don't count. */
  readonly skipsLocked: boolean;
}

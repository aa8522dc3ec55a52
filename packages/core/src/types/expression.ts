// `Rows` is the scope that a group's aggregates fold: [type, names]. Elsewhere it is the same as the current scope.

import type { TimePart, TimeUnit } from "../values/calendar.js";
import type {
  CheckPath,
  CheckValuePath,
  Decimal,
  Mistake,
  OperandAt,
  PathName,
  RelationshipEnd,
  Resolve,
  Shown,
} from "./path.js";
import type { CheckOrder } from "./query.js";
import type { DecimalInput, Get, Id, Schema, Word } from "./schema.js";
import type { CheckWhere, Comparison, Matching } from "./where.js";

type Counting = "$count" | "$countDistinct";
type Summing = "$sum" | "$avg" | "$mean";
type Aggregating = Counting | Summing | "$min" | "$max" | "$list";
type Arithmetic = "$add" | "$subtract" | "$multiply" | "$divide";
type OfText = "$lower" | "$upper" | "$lowercase" | "$uppercase" | "$trim";
type OfNumber = "$abs" | "$floor" | "$ceil";
type OfTime = "$datePart" | "$dateTrunc";
/** The conditions that are also expressions. */
type Testing = Comparison | Matching | "$and" | "$or" | "$not" | "$search";

export type ExpressionKey =
  | Aggregating
  | Arithmetic
  | OfText
  | OfNumber
  | OfTime
  | Testing
  | "$round"
  | "$modulo"
  | "$length"
  | "$substring"
  | "$get"
  | "$concat"
  | "$coalesce"
  | "$if"
  | "$case"
  | "$is"
  | "$literal"
  | "$rank";

/** A value computed from a resource of type `T`. It has exactly one key. */
export type Expression<S extends Schema, T> = {
  readonly [Key in ExpressionKey]?: Key extends "$get"
    ? Word<PathName<S, T>>
    : Key extends Aggregating
      ? Word<PathName<S, T>> | null | object
      : Key extends OfText | OfNumber | "$length" | "$literal" | "$rank" | "$search"
        ? unknown
        : object;
};

type Scope = readonly [type: unknown, names: unknown];

/** The type of an expression's value. */
export type Computed<S extends Schema, T, Names, E, Rows extends Scope = [T, Names]> = E extends object
  ? E extends readonly unknown[]
    ? E
    : ComputedBy<S, T, Names, keyof E, E[keyof E], Rows>
  : E;

type ComputedBy<S extends Schema, T, Names, Key, Given, Rows extends Scope> = Key extends Counting | "$rank"
  ? number
  : Key extends "$sum"
    ? Quantity<Folded<S, Rows[0], Rows[1], Given>>
    : Key extends "$avg" | "$mean" | "$divide"
      ? number | null
      : Key extends "$min" | "$max"
        ? Folded<S, Rows[0], Rows[1], Given> | null
        : Key extends "$get"
          ? OperandAt<S, Resolve<S, T, Names, Given>>
          : Key extends "$if"
            ? Alike<Computed<S, T, Names, Get<Given, "then" | "else">, Rows>>
            : Key extends Arithmetic | "$round"
              ? Calculated<Computed<S, T, Names, Get<Given, number>, Rows>>
              : Key extends "$is" | Testing
                ? boolean
                : Key extends "$list"
                  ? Shown<NonNullable<Folded<S, Rows[0], Rows[1], Given>>>[]
                  : Key extends "$case"
                    ? Alike<
                        Computed<
                          S,
                          T,
                          Names,
                          Get<Get<Get<Given, "when">, number>, "then"> | Get<Given, "else", null>,
                          Rows
                        >
                      >
                    : Key extends "$literal"
                      ? Given
                      : Key extends "$coalesce"
                        ? Alike<Coalesced<S, T, Names, Given, Rows>>
                        : Called<
                            Key,
                            Computed<S, T, Names, Given extends readonly unknown[] ? Given[number] : Given, Rows>,
                            Given
                          >;

/** `Values` is what any of the operands may be. */
type Called<Key, Values, Given> = Key extends "$concat" | "$dateTrunc" | OfText
  ? string | NullUnless<Values, string>
  : Key extends "$datePart" | "$length"
    ? number | NullUnless<Values, string>
    : Key extends "$substring"
      ? string | NullUnless<Values, string | number> | (Given extends readonly [unknown, ...number[]] ? never : null)
      : Calculated<Values> | (Key extends "$modulo" ? null : never);

type ExactAmong<Value> = Extract<Value, Decimal | bigint>;
type IsExact<Value> = [ExactAmong<Value>] extends [never] ? false : true;
type Quantity<Value> = IsExact<Value> extends true ? Decimal : number;
type Alike<Value> = IsExact<Value> extends true ? Decimal | Extract<Value, null> : Value;
type Calculated<Value> = IsExact<Value> extends true ? Alike<Value> : number | NullUnless<Value, number>;

type NullUnless<Value, Sure> = [Value] extends [Sure] ? never : null;

// An operand that is never reached still makes the whole a decimal.
type Coalesced<S extends Schema, T, Names, List, Rows extends Scope> = List extends readonly [
  infer First,
  ...infer Rest,
]
  ? null extends Computed<S, T, Names, First, Rows>
    ? NonNullable<Computed<S, T, Names, First, Rows>> | Coalesced<S, T, Names, Rest, Rows>
    : Computed<S, T, Names, First, Rows> | ExactAmong<Computed<S, T, Names, Rest[number], Rows>>
  : null;

/** A field's name or an expression, as `group.by` and an aggregate's `value` take. */
export type NamedOrComputed<S extends Schema, T, Names, Given> = Given extends string
  ? OperandAt<S, Resolve<S, T, Names, Given>>
  : Computed<S, T, Names, Given>;

type Folded<S extends Schema, T, Names, Given> = Given extends string
  ? Resolve<S, T, Names, Given, true> extends RelationshipEnd<infer Target, unknown, unknown>
    ? Id<S, Target>
    : OperandAt<S, Resolve<S, T, Names, Given, true>>
  : Given extends { readonly $pluck: infer Path } | { readonly $get: infer Path }
    ? Folded<S, T, Names, Path>
    : Given extends { readonly from: infer From }
      ? Given extends { readonly value: infer Value }
        ? NamedOrComputed<S, Get<Resolve<S, T, Names, From, true>, "target">, unknown, Value>
        : Folded<S, T, Names, From>
      : NamedOrComputed<S, T, Names, Get<Given, "value", Given>>;

export type CheckExpression<S extends Schema, T, Names, E, Rows extends Scope = [T, Names]> = {
  readonly [Key in keyof E]: Key extends "$get"
    ? string & CheckValuePath<Resolve<S, T, Names, E[Key]>>
    : Key extends Aggregating
      ? CheckSubject<S, Rows[0], Rows[1], E[Key], Key extends "$list" ? "order" | "limit" : never> &
          (Key extends Summing ? CheckType<Folded<S, Rows[0], Rows[1], E[Key]>, number | Decimal> : unknown)
      : Key extends Arithmetic | "$round" | "$modulo"
        ? CheckOperands<
            S,
            T,
            Names,
            E[Key],
            IsExact<Computed<S, T, Names, Get<E[Key], number>, Rows>> extends true ? Decimal | DecimalInput : number,
            Rows
          >
        : Key extends "$concat" | "$coalesce"
          ? CheckOperands<S, T, Names, E[Key], Key extends "$concat" ? string : unknown, Rows>
          : Key extends OfTime
            ? readonly [Key extends "$datePart" ? TimePart : TimeUnit, unknown, string?] &
                CheckOperands<S, T, Names, E[Key], string, Rows>
            : Key extends "$if"
              ? CheckBranch<S, T, Names, E[Key], "then" | "else", Rows>
              : CheckOther<S, T, Names, Key, E[Key], Rows>;
};

type CheckOther<S extends Schema, T, Names, Key, Given, Rows extends Scope> = Key extends OfText | "$length"
  ? CheckOperand<S, T, Names, Given, string, Rows>
  : Key extends OfNumber
    ? CheckOperand<S, T, Names, Given, number | bigint | Decimal, Rows>
    : Key extends "$substring"
      ? CheckSubstring<S, T, Names, Given, Rows>
      : Key extends "$case"
        ? {
            readonly when: CheckCases<S, T, Names, Get<Given, "when">, Rows>;
            readonly else?: CheckOperand<S, T, Names, Get<Given, "else", null>, unknown, Rows>;
          }
        : Key extends "$is"
          ? CheckWhere<S, T, Names, Given>
          : Key extends Testing
            ? Get<CheckWhere<S, T, Names, Record<Key, Given>>, Key>
            : Key extends "$rank"
              ? string
              : Key extends "$literal"
                ? unknown
                : Mistake<`There is no expression ${Key & string}`>;

type CheckSubstring<S extends Schema, T, Names, List, Rows extends Scope> = readonly [unknown, unknown, unknown?] & {
  readonly [I in keyof List]: CheckOperand<S, T, Names, List[I], I extends "0" ? string : number, Rows>;
};

type CheckCases<S extends Schema, T, Names, List, Rows extends Scope> = readonly unknown[] & {
  readonly [I in keyof List]: CheckBranch<S, T, Names, List[I], "then", Rows>;
};

type CheckBranch<S extends Schema, T, Names, Given, Results extends string, Rows extends Scope> = {
  readonly if: CheckWhere<S, T, Names, Get<Given, "if", object>>;
} & { readonly [Result in Results]: CheckOperand<S, T, Names, Get<Given, Result, null>, unknown, Rows> };

/** A JSON value passes if it may be of the wanted type. */
type CheckType<Value, Wanted> = [NonNullable<Value>] extends [never]
  ? unknown
  : [Extract<Value, Wanted>] extends [never]
    ? Mistake<"This value has the wrong type">
    : unknown;

export type CheckOperands<
  S extends Schema,
  T,
  Names,
  List,
  Wanted,
  Rows extends Scope = [T, Names],
> = readonly unknown[] & {
  readonly [I in keyof List]: CheckOperand<S, T, Names, List[I], Wanted, Rows>;
};

type CheckOperand<S extends Schema, T, Names, Given, Wanted, Rows extends Scope> = Given extends
  | Date
  | readonly unknown[]
  ? unknown
  : Given extends object
    ? CheckExpression<S, T, Names, Given, Rows> & CheckType<Computed<S, T, Names, Given, Rows>, Wanted>
    : (Wanted & (string | number | bigint | boolean)) | null;

export type CheckNamedOrComputed<S extends Schema, T, Names, Given> = Given extends string
  ? CheckValuePath<Resolve<S, T, Names, Given>>
  : CheckExpression<S, T, Names, Given>;

type CheckSubject<S extends Schema, T, Names, Given, Further> = Given extends null
  ? null
  : Given extends string
    ? CheckPath<Resolve<S, T, Names, Given, true>>
    : Given extends { readonly $pluck: infer Path } | { readonly $get: infer Path }
      ? CheckPath<Resolve<S, T, Names, Path, true>>
      : keyof Given extends `$${string}`
        ? CheckExpression<S, T, Names, Given>
        : Given extends { readonly from: infer From }
          ? Resolve<S, T, Names, From, true> extends RelationshipEnd<infer Target, unknown, unknown>
            ? CheckLongForm<S, Target, unknown, Given, Further>
            : { readonly from: Mistake<"Expected a relationship"> }
          : CheckLongForm<S, T, Names, Given, Further>;

type CheckLongForm<S extends Schema, T, Names, Given, Further> = {
  readonly [Key in keyof Given]: Key extends "from"
    ? string
    : Key extends "value"
      ? CheckNamedOrComputed<S, T, Names, Given[Key]>
      : Key extends "where"
        ? CheckWhere<S, T, Names, Given[Key]>
        : Key extends Further
          ? Key extends "order"
            ? CheckOrder<S, T, Names, Given[Key]>
            : number
          : Mistake<"An aggregate takes from, value and where">;
};

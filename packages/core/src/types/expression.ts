// `Rows` is the scope that a group's aggregates fold: [type, names]. Elsewhere it is the same as the current scope.
import type {
  CheckPath,
  CheckValuePath,
  Decimal,
  Mistake,
  OperandAt,
  PathName,
  RelationshipEnd,
  Resolve,
} from "./path.js";
import type { DecimalInput, Get, Id, Schema } from "./schema.js";
import type { CheckWhere } from "./where.js";

type Counting = "$count" | "$countDistinct";
type Summing = "$sum" | "$avg" | "$mean";
type Aggregating = Counting | Summing | "$min" | "$max";
type Arithmetic = "$add" | "$subtract" | "$multiply" | "$divide";
export type ExpressionKey =
  | Aggregating
  | Arithmetic
  | "$round"
  | "$get"
  | "$concat"
  | "$coalesce"
  | "$if"
  | "$datePart";

type Suggested<Known> = Known | (string & Record<never, never>);

/** A value computed from a resource of type `T`. It has exactly one key. */
export type Expression<S extends Schema, T> = {
  readonly [Key in ExpressionKey]?: Key extends "$get"
    ? Suggested<PathName<S, T>>
    : Key extends Aggregating
      ? Suggested<PathName<S, T>> | null | object
      : object;
};

type Scope = readonly [type: unknown, names: unknown];

/** The type of an expression's value. */
export type Computed<S extends Schema, T, Names, E, Rows extends Scope = [T, Names]> = E extends object
  ? E extends readonly unknown[]
    ? E
    : ComputedBy<S, T, Names, keyof E, E[keyof E], Rows>
  : E;

type ComputedBy<S extends Schema, T, Names, Key, Given, Rows extends Scope> = Key extends Counting
  ? number
  : Key extends "$sum"
    ? Quantity<Folded<S, Rows[0], Rows[1], Given>>
    : Key extends "$avg" | "$mean" | "$divide"
      ? number | null
      : Key extends "$min" | "$max"
        ? Folded<S, Rows[0], Rows[1], Given> | null
        : Key extends "$get" | "$pluck"
          ? OperandAt<S, Resolve<S, T, Names, Given>>
          : Key extends "$if"
            ? Alike<Computed<S, T, Names, Get<Given, "then" | "else">, Rows>>
            : Given extends readonly unknown[]
              ? Key extends "$coalesce"
                ? Alike<Coalesced<S, T, Names, Given, Rows>>
                : Key extends "$concat"
                  ? string | NullUnless<Computed<S, T, Names, Given[number], Rows>, string>
                  : Key extends "$datePart"
                    ? number | NullUnless<Computed<S, T, Names, Given[number], Rows>, string>
                    : Calculated<Computed<S, T, Names, Given[number], Rows>>
              : never;

type IsExact<Value> = [Extract<Value, Decimal | bigint>] extends [never] ? false : true;
type Quantity<Value> = IsExact<Value> extends true ? Decimal : number;
type Alike<Value> = IsExact<Value> extends true ? Decimal | Extract<Value, null> : Value;
type Calculated<Value> = IsExact<Value> extends true ? Alike<Value> : number | NullUnless<Value, number>;

type NullUnless<Value, Sure> = [Value] extends [Sure] ? never : null;

type Coalesced<S extends Schema, T, Names, List, Rows extends Scope> = List extends readonly [
  infer First,
  ...infer Rest,
]
  ? null extends Computed<S, T, Names, First, Rows>
    ? NonNullable<Computed<S, T, Names, First, Rows>> | Coalesced<S, T, Names, Rest, Rows>
    : Computed<S, T, Names, First, Rows>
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
      ? CheckSubject<S, Rows[0], Rows[1], E[Key]> &
          (Key extends Summing ? CheckType<Folded<S, Rows[0], Rows[1], E[Key]>, number | Decimal> : unknown)
      : Key extends Arithmetic | "$round"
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
          : Key extends "$datePart"
            ? readonly ["year" | "month" | "day", unknown] & CheckOperands<S, T, Names, E[Key], string, Rows>
            : Key extends "$if"
              ? { readonly if: CheckWhere<S, T, Names, Get<E[Key], "if", object>> } & {
                  readonly [Branch in "then" | "else"]: CheckOperand<
                    S,
                    T,
                    Names,
                    Get<E[Key], Branch, null>,
                    unknown,
                    Rows
                  >;
                }
              : Mistake<`There is no expression ${Key & string}`>;
};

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

type CheckSubject<S extends Schema, T, Names, Given> = Given extends null
  ? null
  : Given extends string
    ? CheckPath<Resolve<S, T, Names, Given, true>>
    : Given extends { readonly $pluck: infer Path } | { readonly $get: infer Path }
      ? CheckPath<Resolve<S, T, Names, Path, true>>
      : keyof Given extends `$${string}`
        ? CheckExpression<S, T, Names, Given>
        : Given extends { readonly from: infer From }
          ? Resolve<S, T, Names, From, true> extends RelationshipEnd<infer Target, unknown, unknown>
            ? CheckLongForm<S, Target, unknown, Given>
            : { readonly from: Mistake<"Expected a relationship"> }
          : CheckLongForm<S, T, Names, Given>;

type CheckLongForm<S extends Schema, T, Names, Given> = {
  readonly [Key in keyof Given]: Key extends "from"
    ? string
    : Key extends "value"
      ? CheckNamedOrComputed<S, T, Names, Given[Key]>
      : Key extends "where"
        ? CheckWhere<S, T, Names, Given[Key]>
        : Mistake<"An aggregate takes from, value and where">;
};

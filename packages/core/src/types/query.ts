import type { CheckExpression, CheckNamedOrComputed, Expression, ExpressionKey } from "./expression.js";
import type {
  CheckPath,
  CheckValuePath,
  ChoiceEnd,
  Mistake,
  PathName,
  RelationshipEnd,
  Resolve,
  ValueAt,
} from "./path.js";
import type { GroupKeys, GroupNames, GroupRow, SelectedNames } from "./result.js";
import type {
  AttributeName,
  DecimalInput,
  FieldName,
  Get,
  GivenId,
  IsLoose,
  RelationshipName,
  Schema,
  Target,
  TypeName,
} from "./schema.js";
import type { CheckWhere, IsDeclared, NotLedTo, Where } from "./where.js";

/** Which way to sort. Null comes after every value, unless `nulls` says otherwise. */
export type Direction =
  | "asc"
  | "desc"
  | { readonly direction: "asc" | "desc"; readonly nulls?: "first" | "last"; readonly ignoreCase?: boolean };

type ByField<S extends Schema, T, Value> = { [Name in FieldName<S, T>]?: Value } & {
  [key: string]: Value | undefined;
};

/** How to sort resources of type `T`. */
export type Order<S extends Schema, T> = ByField<S, T, Direction> | readonly ByField<S, T, Direction>[];

interface Slice<in out S extends Schema, in out T> {
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
  /** Starts after these values of the order's first keys. */
  readonly after?: ByField<S, T, unknown> | undefined;
  /** Ends before these values of the order's first keys. */
  readonly before?: ByField<S, T, unknown> | undefined;
}

interface Subquery<in out S extends Schema, in out T> extends Slice<S, T> {
  readonly select?: Select<S, T> | undefined;
  readonly where?: Where<S, T> | undefined;
  readonly order?: Order<S, T> | undefined;
  readonly slice?: Slice<S, T> | undefined;
}

interface Repeating {
  /** Repeats the subquery inside itself, for this many levels in all. */
  readonly recurse?: number;
}

type SelectList<S extends Schema, T> = readonly ("*" | PathName<S, T> | SelectObject<S, T>)[];

type SelectObject<S extends Schema, T> = {
  readonly [Name in RelationshipName<S, T>]?:
    | string
    | true
    | SelectList<S, Target<S, T, Name>>
    | (Subquery<S, Target<S, T, Name>> & Repeating & Keyed);
} & {
  readonly [key: string]: "*" | true | PathName<S, T> | readonly unknown[] | (Expression<S, T> & Keyed) | undefined;
};

type Keyed = { readonly [key: string]: unknown };

/** What to give for each resource of type `T`. */
export type Select<S extends Schema, T> =
  IsLoose<S> extends true ? "*" | readonly (string | Keyed)[] | Keyed : "*" | SelectList<S, T> | SelectObject<S, T>;

/** How to group resources of type `T`. */
export interface Group<in out S extends Schema, in out T> extends Slice<S, never> {
  /** The keys. An empty list gives one row of totals. */
  readonly by:
    | PathName<S, T>
    | Keyed
    | readonly (PathName<S, T> | Keyed)[]
    | (IsLoose<S> extends true ? string | readonly string[] : never);
  readonly aggregates?: { readonly [key: string]: Expression<S, T> } | undefined;
  readonly select?: "*" | Keyed | readonly (string | Keyed)[] | undefined;
  readonly where?: Keyed | undefined;
  readonly order?: Order<S, never> | undefined;
  readonly slice?: Slice<S, never> | undefined;
  /** Groups the groups. */
  readonly group?: Keyed | undefined;
}

/** A query for resources of type `T`. Write `satisfies Query<...>` to keep one in a variable with its exact result type. */
export interface Query<in out S extends Schema = Schema, in out T = TypeName<S>> extends Subquery<S, T> {
  readonly type: T;
  /** Makes the result one resource, or null. */
  readonly id?: GivenId<S, T>;
  readonly ids?: readonly GivenId<S, T>[];
  readonly group?: Group<S, T> | undefined;
}

export type CheckQuery<S extends Schema, T, Q, Refused = never> = true extends IsLoose<S> | IsDeclared<Q, "slice">
  ? Query<S, T> & { readonly [Key in Refused & keyof Q]?: undefined }
  : {
      readonly [Key in keyof Q]: Key extends Refused
        ? undefined | Mistake<`This call takes no ${Key & string}`>
        : Key extends "type"
          ? T
          : Key extends "id"
            ? GivenId<S, T>
            : Key extends "ids"
              ? readonly GivenId<S, T>[]
              : Key extends "group"
                ? CheckGroup<S, T, unknown, Q[Key]>
                : CheckClause<S, T, Q, Key>;
    };

// Looking at plain names first keeps type checking quick.
type CheckClause<S extends Schema, T, Q, Key extends keyof Q> = Key extends "limit" | "offset"
  ? number | undefined
  : Key extends "select"
    ? CheckSelect<S, T, unknown, Q[Key]>
    : keyof Q[Key] extends FieldName<S, T>
      ? Key extends "where"
        ? CheckWhere<S, T, unknown, Q[Key]>
        : CheckRowClause<S, T, unknown, Key, Q[Key]>
      : CheckRowClause<S, T, SelectedNames<S, T, Get<Q, "select", "*">>, Key, Q[Key]>;

type CheckRowClause<S extends Schema, T, Names, Key, Given> = Key extends "where"
  ? CheckWhere<S, T, Names, Given>
  : Key extends "order"
    ? CheckOrder<S, T, Names, Given>
    : Key extends "after" | "before"
      ? CheckBound<S, T, Names, Given>
      : Key extends "limit" | "offset"
        ? number | undefined
        : Key extends "slice"
          ? { readonly [Inner in keyof Given]: CheckRowClause<S, T, Names, Inner, Given[Inner]> }
          : Mistake<`There is no clause ${Key & string}`>;

export type CheckOrder<S extends Schema, T, Names, Given> = Given extends readonly unknown[]
  ? { readonly [I in keyof Given]: CheckOrder<S, T, Names, Given[I]> }
  : Given extends object
    ? {
        readonly [Key in keyof Given]: Key extends AttributeName<S, T>
          ? Direction | undefined
          : string extends keyof Given
            ? Direction | undefined
            : CheckValuePath<Resolve<S, T, Names, Key>, Direction | undefined>;
      }
    : undefined | Mistake<"An order is an object of fields and directions, or a list of those">;

export type CheckBound<S extends Schema, T, Names, Given> = Given extends object
  ? { readonly [Key in keyof Given]: string extends keyof Given ? unknown : BoundValue<S, Resolve<S, T, Names, Key>> }
  : object | undefined;
type BoundValue<S extends Schema, End> =
  End extends Mistake<string>
    ? End
    :
        | ValueAt<S, End>
        | null
        | (End extends { kind: "dateTime" } ? Date : End extends { kind: "decimal" } ? DecimalInput : never);

export type CheckSelect<S extends Schema, T, Names, Given> = Given extends readonly unknown[]
  ? Given[number] extends FieldName<S, T>
    ? unknown
    : { readonly [I in keyof Given]: CheckSelect<S, T, Names, Given[I]> }
  : Given extends "*" | undefined | FieldName<S, T>
    ? Given
    : Given extends string
      ? CheckPath<Resolve<S, T, Names, Given>>
      : string extends keyof Given
        ? [T] extends [never]
          ? unknown
          : Select<S, T>
        : Given extends object
          ? { readonly [Key in keyof Given]: Key extends "*" ? true | "*" : CheckOutput<S, T, Names, Key, Given[Key]> }
          : Mistake<"A select is a list of fields, or an object">;

type CheckOutput<S extends Schema, T, Names, Key, Given> =
  Key extends RelationshipName<S, T>
    ? Target<S, T, Key> extends string
      ? Given extends readonly unknown[]
        ? CheckSelect<S, Target<S, T, Key>, unknown, Given>
        : keyof Given extends "select" | "where" | "order" | "limit" | "offset"
          ? { readonly [Clause in keyof Given]: CheckClause<S, Target<S, T, Key>, Given, Clause> }
          : CheckAnyOutput<S, T, Names, Key, Given>
      : CheckAnyOutput<S, T, Names, Key, Given>
    : CheckAnyOutput<S, T, Names, Key, Given>;

type CheckAnyOutput<S extends Schema, T, Names, Key, Given> = Given extends "*" | readonly unknown[]
  ? CheckNested<S, Resolve<S, T, Names, Key>, Key, Given>
  : Given extends string | true
    ? CheckPath<Resolve<S, T, Names, Given extends true ? Key : Given>>
    : [keyof Given & ExpressionKey] extends [never]
      ? CheckNested<S, Resolve<S, T, Names, Get<Given, "from", Key>>, Get<Given, "from", Key>, Given>
      : CheckExpression<S, T, Names, Given>;

type CheckNested<S extends Schema, End, Name, Given> =
  End extends RelationshipEnd<infer Related, unknown, unknown>
    ? CheckSubquery<S, Related, Given>
    : End extends ChoiceEnd<infer Types, unknown>
      ? Given extends { readonly as: infer ByType }
        ? {
            readonly [Key in keyof Given]: Key extends "as"
              ? CheckVariants<S, Types, ByType>
              : Key extends "from"
                ? string
                : Mistake<"Each type's subquery goes under as">;
          }
        : CheckForEach<S, Types, Given>
      : NoRelationship<Name>;

type CheckSubquery<S extends Schema, T, Given> = Given extends "*" | readonly unknown[]
  ? CheckSelect<S, T, unknown, Given>
  : Given extends object
    ? {
        readonly [Clause in keyof Given]: Clause extends "from"
          ? string
          : Clause extends "recurse"
            ? number
            : CheckClause<S, T, Given, Clause>;
      }
    : undefined | Mistake<"Expected true, a field's name, a list, a subquery or an expression">;

type CheckVariants<S extends Schema, Types, ByType> = {
  readonly [T in keyof ByType]: T extends Types ? CheckSubquery<S, T, ByType[T]> : NotLedTo<T>;
};

/** It has to fit every one of the types. */
type CheckForEach<S extends Schema, Types, Given> = (
  Types extends unknown
    ? (check: CheckSubquery<S, Types, Given>) => void
    : never
) extends (check: infer All) => void
  ? All
  : never;

type NoRelationship<Name> = [Mistake<`No relationship is named ${Name & string}`>][0];

export type CheckGroup<S extends Schema, T, Names, G> = G extends undefined
  ? undefined
  : IsDeclared<G, "slice"> extends true
    ? Group<S, T>
    : "by" extends keyof G
      ? CheckGroupClauses<S, T, Names, G>
      : Mistake<"A group needs by, which may be an empty list">;

type CheckGroupClauses<S extends Schema, T, Names, G> = {
  readonly [Key in keyof G]: Key extends "by"
    ? CheckKeys<S, T, Names, G[Key]>
    : Key extends "aggregates"
      ? {
          readonly [Name in keyof G[Key]]: CheckExpression<
            S,
            never,
            GroupKeys<S, T, Names, G>,
            G[Key][Name],
            [T, Names]
          >;
        }
      : Key extends "select"
        ? CheckSelect<S, never, GroupNames<S, T, Names, G>, G[Key]>
        : Key extends "group"
          ? CheckGroup<S, never, GroupRow<S, T, Names, G>, G[Key]>
          : CheckRowClause<S, never, GroupNames<S, T, Names, G> & GroupRow<S, T, Names, G>, Key, G[Key]>;
};

type CheckKeys<S extends Schema, T, Names, Given> = Given extends string
  ? CheckValuePath<Resolve<S, T, Names, Given>>
  : {
      readonly [Key in keyof Given]: Given extends readonly unknown[]
        ? CheckKeys<S, T, Names, Given[Key]>
        : CheckNamedOrComputed<S, T, Names, Given[Key]>;
    };

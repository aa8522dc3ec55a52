import type { Json } from "../values/value.js";
import type { CheckExpression, Expression } from "./expression.js";
import type { Mistake, Resolve, ValueAt } from "./path.js";
import type { CheckSelect, Select } from "./query.js";
import type { ItemsOf, Selected } from "./result.js";
import type {
  AttributeName,
  AttributeOf,
  Attributes,
  AttributeValue,
  DecimalInput,
  FieldName,
  Get,
  GivenId,
  GivenRef,
  Id,
  IdName,
  IsLoose,
  IsToMany,
  JsonName,
  KeyOf,
  KindOf,
  LinkName,
  MissingLink,
  Plain,
  RefTo,
  RelationshipName,
  RelationshipOf,
  RequiredLinkName,
  RequiredName,
  Schema,
  StoredName,
  Target,
  TypeName,
} from "./schema.js";
import type { CheckWhere, DeepReadonly, Where } from "./where.js";

/** Points to one resource. */
export interface Ref<S extends Schema = Schema, T = TypeName<S>> {
  type: T;
  id: Id<S, T>;
}

type ToOneName<S extends Schema, T> = {
  [Name in LinkName<S, T>]: IsToMany<S, T, Name> extends true ? never : Name;
}[LinkName<S, T>];
type ToManyName<S extends Schema, T> = Exclude<LinkName<S, T>, ToOneName<S, T>>;

/** What a write returns: every attribute, every to-one, and each to-many that it replaced. */
export interface Resource<S extends Schema = Schema, T = TypeName<S>> extends Ref<S, T> {
  attributes: Attributes<S, T>;
  relationships: IsLoose<S> extends true
    ? { [name: string]: Ref | Ref[] | null }
    : Plain<
        { [Name in ToOneName<S, T>]: RefTo<S, ItemsOf<Target<S, T, Name>>> | MissingLink<S, T, Name> } & {
          [Name in ToManyName<S, T>]?: PlainRef<S, Target<S, T, Name>>[];
        }
      >;
}

export type PlainRef<S extends Schema, T> = Plain<Ref<S, T>, T>;

export type Action = "create" | "update" | "upsert" | "merge" | "flat merge";
type Loose = { readonly [field: string]: unknown };

// A value whose type is an interface fits no index signature, so such an attribute takes any object.
type TakesAnyObject<A> =
  Get<A, "type", "object"> extends "object"
    ? [keyof A & ("properties" | "additionalProperties" | "enum" | "const" | "anyOf" | "oneOf" | "allOf")] extends [
        never,
      ]
      ? true
      : false
    : false;

interface Increment<Step = number> {
  readonly increment: Step;
}

type AttributeInput<
  S extends Schema,
  T,
  Name,
  A extends Action,
  Value = AttributeValue<S, T, Name>,
  K = KindOf<AttributeOf<S, T, Name>>,
> = [
  | DeepReadonly<Value>
  | (TakesAnyObject<AttributeOf<S, T, Name>> extends true ? object : never)
  | (K extends "dateTime" ? Date : K extends "decimal" ? number | bigint : never)
  | (A extends "create"
      ? never
      : Name extends IdName<S, T>
        ? never
        : K extends "decimal"
          ? Increment<DecimalInput>
          : [Value] extends [number | null]
            ? Increment
            : never),
][0];

interface Link<T, Id> {
  type: T;
  id: Id;
  attributes?: never;
}

type Linked<S extends Schema, T, A extends Action> = [
  GivenId<S, T> | (A extends "merge" ? Tree<S, T> : A extends "flat merge" ? FlatTree<S, T> : Link<T, Id<S, T>>),
][0];

type LinkedToOneOf<S extends Schema, T, A extends Action> = T extends unknown
  ? A extends "merge"
    ? Tree<S, T>
    : GivenRef<S, T>
  : never;

interface LinkChanges<Item> {
  readonly add?: readonly Item[];
  readonly remove?: readonly Item[];
}

interface TreeChanges<in out S extends Schema, in out T> {
  readonly add?: readonly Linked<S, T, "merge">[];
  readonly remove?: readonly Linked<S, T, "update">[];
}

interface FlatTreeChanges<in out S extends Schema, in out T> {
  readonly add?: readonly Linked<S, T, "flat merge">[];
  readonly remove?: readonly GivenId<S, T>[];
}

type RelationshipInput<S extends Schema, T, Name, A extends Action, To = Target<S, T, Name>> =
  IsToMany<S, T, Name> extends true
    ?
        | readonly Linked<S, To, A>[]
        | (A extends "merge"
            ? TreeChanges<S, To>
            : A extends "flat merge"
              ? FlatTreeChanges<S, To>
              : LinkChanges<Linked<S, To, A>>)
    : (To extends readonly (infer Types)[] ? LinkedToOneOf<S, Types, A> : Linked<S, To, A>) | MissingLink<S, T, Name>;

/** The fields that a new resource can't do without. */
type Needed<S extends Schema, T, A extends Action> = A extends "create"
  ?
      | (KeyOf<S, T> extends AttributeName<S, T> ? never : IdName<S, T>)
      | RequiredLinkName<S, T>
      | {
          [Name in AttributeName<S, T>]: [keyof AttributeOf<S, T, Name> & ("default" | "auto")] extends [never]
            ? Name
            : never;
        }[Exclude<RequiredName<S, T>, IdName<S, T>> & AttributeName<S, T>]
      | {
          [Name in RelationshipName<S, T>]: RelationshipOf<S, T, Name> extends { required: true } ? Name : never;
        }[RelationshipName<S, T>]
  : never;

type FieldInput<S extends Schema, T, Name, A extends Action> =
  Name extends AttributeName<S, T> ? AttributeInput<S, T, Name, A> : RelationshipInput<S, T, Name, A>;

type Fields<S extends Schema, T, Names extends string, A extends Action> =
  IsLoose<S> extends true
    ? Loose
    : { readonly [Name in Names]?: FieldInput<S, T, Name, A> | undefined } & {
        readonly [Name in Names & Needed<S, T, A>]: FieldInput<S, T, Name, A>;
      };

/** A flat row, as `create` takes it. */
export type NewRow<S extends Schema, T> = Fields<S, T, StoredName<S, T>, "create">;

/** A flat row in which every field is optional, as `upsert` and `load` take it. */
export type PartialRow<S extends Schema, T> = Fields<S, T, StoredName<S, T>, "upsert">;

/** A flat row whose relationships may hold further rows, as `merge` takes it after a type. */
export type FlatTree<S extends Schema, T> =
  IsLoose<S> extends true
    ? Loose
    : { readonly [Name in StoredName<S, T>]?: FieldInput<S, T, Name, "flat merge"> | undefined };

export type RowWithId<S extends Schema, T> =
  IsLoose<S> extends true
    ? Loose
    :
        | Plain<PartialRow<S, T> & { readonly [Name in IdName<S, T>]: FieldInput<S, T, Name, "update"> }>
        | ("id" extends FieldName<S, T> ? never : Plain<PartialRow<S, T> & { readonly id: GivenId<S, T> }>);

/** Stands for a row that lacks a field or has an unknown one, so that the message need not spell the whole row out. */
type RowOf<Required extends PropertyKey, Optional extends PropertyKey> = { [Name in Required]: unknown } & {
  [Name in Optional]?: unknown;
};

/** Adds the places that a row names and fits. An index signature would refuse a value whose type is an interface. */
type WithPlaces<S extends Schema, T, Given, Row, Dotted = keyof Given & `${string}.${string}`> = [Dotted] extends [
  never,
]
  ? Row
  : Row & Pick<Given, keyof Given & FittingPlace<S, T, Given, Dotted>>;

type FittingPlace<S extends Schema, T, Given, Key> = Key extends `${JsonName<S, T>}.${string}` & keyof Given
  ? [Given[Key]] extends [DeepReadonly<ValueAt<S, Resolve<S, T, unknown, Key>>> | undefined]
    ? Key
    : never
  : never;

/** `Given` is inferred from the first branch, which is never taken. */
type CheckRow<S extends Schema, T, Given, Row, Required extends PropertyKey> = ([T] extends [never]
  ? Given | NoInfer<Row>
  : unknown) &
  NoInfer<
    string extends keyof Given
      ? Row
      : IsLoose<S> extends true
        ? Row
        : [Given] extends [RowOf<Required, never>]
          ? WithPlaces<S, T, Given, Row>
          : RowOf<Required, keyof Given & StoredName<S, T>>
  >;

export type CheckNewRow<S extends Schema, T, O, Given> = CheckRow<
  S,
  T,
  Given,
  Unless<O, NewRow<S, T>>,
  Unless<O, StoredName<S, T> & Needed<S, T, "create">, never>
>;

export type CheckRowWithId<S extends Schema, T, O, Given> = CheckRow<
  S,
  T,
  Given,
  Unless<O, IfBy<O, PartialRow<S, T>, RowWithId<S, T>>>,
  Unless<O, IfBy<O, NamedBy<O>, KeyOf<S, T> extends "id" ? "id" : never>, never>
>;

export type CheckPartialRow<S extends Schema, T, O, Given> = CheckRow<S, T, Given, Unless<O, PartialRow<S, T>>, never>;

export type IfBy<O, Then, Otherwise> = [Extract<O, { readonly by: object }>] extends [never] ? Otherwise : Then;

// A list that isn't written out could hold any fields.
type NamedBy<O> = O extends { readonly by: infer List extends readonly string[] }
  ? number extends List["length"]
    ? never
    : List[number]
  : never;

/** The values by which `delete` finds its resource. */
export type Entry<S extends Schema, T, O> =
  IsLoose<S> extends true ? Loose : PartialRow<S, T> & RowOf<NamedBy<O>, never>;

type Part<Key extends string, Of> =
  Record<never, never> extends Of ? { readonly [K in Key]?: Of | undefined } : { readonly [K in Key]: Of };

export type ResourceInput<S extends Schema, T, A extends Action> = { readonly type: T } & (A extends "update"
  ? { readonly id: GivenId<S, T> }
  : { readonly id?: GivenId<S, T> | undefined }) &
  Part<"attributes", Fields<S, T, AttributeName<S, T>, A>> &
  Part<"relationships", Fields<S, T, LinkName<S, T>, A>>;

/** A resource whose relationships may hold further resources, as `merge` takes it. */
export interface Tree<in out S extends Schema, T> {
  readonly type: T;
  readonly id?: GivenId<S, T> | undefined;
  readonly attributes?: Fields<S, T, AttributeName<S, T>, "merge"> | undefined;
  readonly relationships?: Fields<S, T, LinkName<S, T>, "merge"> | undefined;
}

/** Flat rows by type, as `load` and `initialData` take them. */
export type Data<S extends Schema = Schema> = {
  readonly [T in TypeName<S>]?: readonly PartialRow<S, T>[] | { readonly [id: string]: Partial<Tree<S, T>> };
};

/** What `dump` gives. `load` takes it back. */
export type Dump<S extends Schema = Schema> = {
  [T in TypeName<S>]: IsLoose<S> extends true
    ? { [field: string]: Json }[]
    : Plain<
        Attributes<S, T> & {
          [Name in ToOneName<S, T>]:
            | (Target<S, T, Name> extends readonly (infer Types)[] ? RefTo<S, Types> : Id<S, Target<S, T, Name>>)
            | MissingLink<S, T, Name>;
        } & {
          [Name in ToManyName<S, T>]?: Id<S, Target<S, T, Name>>[];
        }
      >[];
};

type FieldList<S extends Schema, T> = readonly (IsLoose<S> extends true ? string : StoredName<S, T>)[];

/** The last argument of a write. */
export interface WriteOptions<in out S extends Schema = Schema, T = TypeName<S>> {
  /** Returns this shape, as a query would. */
  readonly select?: Select<S, T> | undefined;
  /** Drops every other field of the input. */
  readonly only?: FieldList<S, T> | undefined;
  /** Drops these fields of the input. */
  readonly except?: FieldList<S, T> | undefined;
  /** A condition that the stored resource must meet, or the write is a `conflict`. */
  readonly if?: Where<S, T>;
  /** The fields of the unique index by which the write finds its resource, in place of the id. */
  readonly by?: FieldList<S, T> | undefined;
}

export type Computations<S extends Schema, T> =
  IsLoose<S> extends true
    ? { readonly [field: string]: object }
    : { readonly [Name in FieldName<S, T>]?: Expression<S, T> };

export type CheckComputations<S extends Schema, T, Given> = {
  readonly [Name in keyof Given]: Name extends Exclude<StoredName<S, T>, IdName<S, T>>
    ? CheckExpression<S, T, unknown, Given[Name]>
    : Mistake<`There is no field ${Name & string} to compute`>;
};

export interface UpdateOptions<in out S extends Schema, in out T> extends WriteOptions<S, T> {
  /** Sets fields from expressions over the stored row. */
  readonly compute?: Computations<S, T> | undefined;
}

export interface CreateManyOptions<in out S extends Schema, in out T> extends WriteOptions<S, T> {
  /** Leaves out each row whose id or unique value is taken, and gives null in its place. */
  readonly skipExisting?: boolean | undefined;
}

export interface BulkOptions<in out S extends Schema, in out T> extends Omit<WriteOptions<S, T>, "if" | "by"> {
  /** Passes over the rows that another transaction holds. */
  readonly skipLocked?: boolean | undefined;
}

export type Skipped<O> = O extends { readonly skipExisting?: infer Flag }
  ? true extends Flag
    ? "skipExisting" extends keyof O
      ? null
      : never
    : never
  : never;

export type CheckOptions<S extends Schema, T, O, Refused = never, Further = never> = {
  readonly [Key in keyof O]: Key extends Exclude<keyof WriteOptions, Refused> | Further
    ? IsLoose<S> extends true
      ? unknown
      : Key extends "select"
        ? CheckSelect<S, T, unknown, O[Key]>
        : Key extends "if"
          ? CheckWhere<S, T, unknown, O[Key]>
          : Key extends "compute"
            ? CheckComputations<S, T, O[Key]>
            : unknown
    : undefined | Mistake<`This call takes no option ${Key & string}`>;
};

/** With `only` or `except`, the input is a request's body, and may hold anything. */
export type Unless<O, Input, Otherwise = object> = [
  Extract<O, { readonly only: object } | { readonly except: object }>,
] extends [never]
  ? Input
  : Otherwise;

/** It includes `undefined` if there may be none. Options that are declared as `WriteOptions` count as having none. */
type SelectIn<O> = O extends { readonly select: NonNullable<unknown> }
  ? O["select"]
  : "only" | "except" extends keyof O
    ? undefined
    : Get<O, "select", undefined>;

type IfUnselected<O, Then> = unknown extends SelectIn<O> ? never : undefined extends SelectIn<O> ? Then : never;

/** A bulk write gives its rows with a `select`, and their number without. */
export type Counted<S extends Schema, T, O> = [NonNullable<SelectIn<O>>] extends [never]
  ? number
  : Selected<S, T, NonNullable<SelectIn<O>>>[] | IfUnselected<O, number>;

export type Written<S extends Schema, T, O, Otherwise = Plain<Resource<S, T>, T>, Absent = never> = [
  NonNullable<SelectIn<O>>,
] extends [never]
  ? Otherwise
  : Selected<S, T, NonNullable<SelectIn<O>>> | Absent | IfUnselected<O, Otherwise>;

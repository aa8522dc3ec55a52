import type { Limits } from "../input/limits.js";
import type { Mistake } from "./path.js";
import type {
  AttributeName,
  ComputedName,
  FieldName,
  Get,
  IdName,
  IsLoose,
  Items,
  MissingLink,
  RelationshipName,
  Schema,
  Target,
  TypeName,
} from "./schema.js";
import type { CheckWhere, Where } from "./where.js";

/** What a restricted store may do with one type. What is left out is forbidden. */
export interface Permissions<in out S extends Schema = Schema, T = TypeName<S>> {
  /** The rows that exist for it. */
  readonly read?: boolean | Where<S, T>;
  /** What has to hold, before and after, for every row that a write touches. */
  readonly write?: boolean | Where<S, T>;
  /** In place of `write`: what a new row has to meet. */
  readonly create?: boolean | Where<S, T>;
  /** In place of `write`: what a row has to meet, before and after it is changed. */
  readonly update?: boolean | Where<S, T>;
  /** In place of `write`: what a row has to meet, to be deleted. */
  readonly delete?: boolean | Where<S, T>;
  /** The fields that a write may not set or change. `auto` attributes are always among them. */
  readonly readOnly?: readonly (IsLoose<S> extends true ? string : FieldName<S, T>)[];
  /** For each attribute, the rows in which it shows. In the others it is null, and can't be written. */
  readonly mask?: { readonly [Name in Maskable<S, T>]?: boolean | Where<S, T> };
  /** The fields that it may not name. Results leave them out. */
  readonly hide?: readonly (IsLoose<S> extends true
    ? string
    : Exclude<FieldName<S, T>, IdName<S, T>> | ComputedName<S, T>)[];
}

type Maskable<S extends Schema, T> = IsLoose<S> extends true ? string : Exclude<AttributeName<S, T>, IdName<S, T>>;

/** What a restricted store may do with each type. */
export type Policy<S extends Schema = Schema> = { readonly [T in TypeName<S>]?: Permissions<S, T> };

/** The last argument of `restrict`. */
export interface RestrictOptions {
  /** These can only be lower than the store's. */
  readonly limits?: Partial<Limits> | undefined;
  /** Milliseconds for each read. It can only be lower than the store's. If neither is set, it is 30,000. */
  readonly queryTimeout?: number | undefined;
}

export type CheckPolicy<S extends Schema, P> =
  IsLoose<S> extends true
    ? unknown
    : {
        readonly [T in keyof P]: T extends TypeName<S>
          ? CheckPermissions<S, T, P[T]>
          : Mistake<`There is no type ${T & string}`>;
      };

type CheckPermissions<S extends Schema, T, Given> = {
  readonly [Key in keyof Given]: Key extends "read" | "write" | "create" | "update" | "delete"
    ? boolean | CheckWhere<S, T, unknown, Exclude<Given[Key], boolean>>
    : Key extends "mask"
      ? CheckMasks<S, T, Given[Key]>
      : Key extends "hide" | "readOnly"
        ? unknown
        : Mistake<`A policy has no key ${Key & string}`>;
};

type CheckMasks<S extends Schema, T, Given> = {
  readonly [Name in keyof Given]: Name extends Maskable<S, T>
    ? boolean | CheckWhere<S, T, unknown, Exclude<Given[Name], boolean>>
    : Mistake<`There is no attribute ${Name & string} to mask`>;
};

/** The objects that a key may hold. One that is declared as a `Policy` could hold any, and changes no type. */
type ObjectsAt<Given, Key extends keyof Permissions> = Extract<
  Given extends Record<Key, infer Value> ? Value : keyof Permissions extends keyof Given ? never : Get<Given, Key>,
  object
>;

type KeysOfEach<Of> = Of extends unknown ? keyof Of : never;
type MaskedBy<Given> = KeysOfEach<ObjectsAt<Given, "mask">>;

// A list that isn't written out could hold any field, and hiding them all would leave nothing to name.
type HiddenBy<Given> = Given extends { readonly hide: infer List extends readonly unknown[] }
  ? number extends List["length"]
    ? never
    : List[number]
  : never;

/** A type's required relationships that may lead to a row which the policy doesn't show. */
type Loosened<S extends Schema, P, T> = {
  [Name in RelationshipName<S, T>]: null extends MissingLink<S, T, Name>
    ? never
    : MayHide<P, Target<S, T, Name>> extends true
      ? Name
      : never;
}[RelationshipName<S, T>];

// Among several types, one that the policy leaves out is null too.
type MayHide<P, To> = To extends readonly (infer Types)[]
  ? Get<P, Types, null> extends { readonly read: true }
    ? false
    : true
  : [ObjectsAt<Get<P, To, null>, "read">] extends [never]
    ? false
    : true;

/** The schema as a policy shows it. */
export type Hiding<S extends Schema, P> =
  IsLoose<S> extends true
    ? S
    : [{ [T in keyof P]: HiddenBy<P[T]> | MaskedBy<P[T]> | Loosened<S, P, T> }[keyof P]] extends [never]
      ? S
      : { readonly [Key in keyof S]: Key extends "resources" ? Resources<S, P> : S[Key] } extends infer Shown extends
            Schema
        ? Shown
        : S;

type Resources<S extends Schema, P> = {
  readonly [T in TypeName<S>]: Narrowed<
    S["resources"][T],
    HiddenBy<Get<P, T>>,
    Loosened<S, P, T> | MaskedBy<Get<P, T>>
  >;
};

type Narrowed<Definition, Hidden, Optional> = {
  readonly [Key in keyof Definition]: Key extends "attributes" | "relationships" | "computed"
    ? {
        readonly [Name in Exclude<keyof Definition[Key], Hidden>]: Name extends Optional
          ? Omit<Definition[Key][Name], Key extends "attributes" ? "auto" : "required">
          : Definition[Key][Name];
      }
    : Key extends "requiredRelationships" | "requiredAttributes"
      ? readonly Exclude<Items<Definition[Key]>, Optional>[]
      : Key extends "schema"
        ? { readonly required: readonly Exclude<Items<Get<Definition[Key], "required">>, Optional>[] }
        : Definition[Key];
};

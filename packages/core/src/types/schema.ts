import type { FromSchema, JSONSchema } from "json-schema-to-ts";
import type { Json } from "../values/value.js";

/** Suggests some words, and accepts any: a schema imported from a JSON file has plain strings. */
export type Word<Known> = Known | (string & Record<never, never>);

interface Annotations {
  readonly title?: string;
  readonly description?: string;
  readonly $comment?: string;
}

/** Describes resources and their relationships. It is plain JSON. */
export interface Schema extends Annotations {
  readonly resources: { readonly [type: string]: ResourceSchema };
  readonly version?: number;
  readonly $schema?: string;
  readonly $id?: string;
}

/** Describes one type of resource. */
export interface ResourceSchema extends Annotations {
  /** A JSON Schema for each attribute. */
  readonly attributes?: { readonly [name: string]: AttributeSchema };
  readonly relationships?: { readonly [name: string]: RelationshipSchema };
  /** The field that holds the id, or a list of fields. The default is `"id"`, which is a string unless declared. */
  readonly idAttribute?: string | readonly string[];
  /** The type's name in an earlier schema. */
  readonly renamedFrom?: string;
  /** The attributes that can't be null or left out. */
  readonly requiredAttributes?: readonly string[];
  /** The same as `required: true` on each of these. */
  readonly requiredRelationships?: readonly string[];
  /** The string attributes that `$search` looks in, each with its weight for `$rank`. */
  readonly search?: { readonly [attribute: string]: number };
  /** Names for expressions. They are read like attributes, and never written. */
  readonly computed?: { readonly [name: string]: { readonly [operator: string]: unknown } };
  readonly indexes?: readonly IndexSchema[];
  /** A JSON Schema for the whole resource, for rules that involve several fields. */
  readonly schema?: { readonly [keyword: string]: unknown };
}

type JsonTypeName = Word<"string" | "integer" | "number" | "boolean" | "object" | "array" | "null">;

/** A JSON Schema. */
export interface AttributeSchema {
  readonly type?: JsonTypeName | readonly JsonTypeName[];
  /** The attribute's name in an earlier schema. */
  readonly renamedFrom?: string;
  /** With `format: "decimal"`: how many digits follow the point. */
  readonly scale?: number;
  /** Has the store set it. */
  readonly auto?: Word<"created" | "updated" | "version">;
  readonly [keyword: string]: unknown;
}

/** Describes a link from one type to another. */
export interface RelationshipSchema extends Annotations {
  /** The type that it leads to. A to-one may list several. */
  readonly type: string | readonly string[];
  readonly cardinality: Word<"one" | "many">;
  /** The relationship that leads back. Naming it on one side pairs both. */
  readonly inverse?: string;
  /** The relationship's name in an earlier schema. */
  readonly renamedFrom?: string;
  /** A to-one that can't be null. */
  readonly required?: boolean;
  /** What happens to this resource when the one that its to-one leads to is deleted. */
  readonly onDelete?: Word<"unlink" | "restrict" | "cascade">;
  /** On a one-to-many: deletes a child that leaves the list, and gets no other parent. */
  readonly deleteOrphans?: boolean;
  /** Derives it: it leads to the resources whose fields equal these. Each key is an own field. */
  readonly on?: { readonly [field: string]: string };
  /** Derives it: it leads to whatever this path of relationships does. */
  readonly through?: string;
  /** Narrows a derived relationship to the resources that meet this condition. */
  readonly where?: { readonly [field: string]: unknown };
  /** Follows a derived relationship one or more times. */
  readonly repeat?: boolean;
}

/** An index over attributes and to-one relationships. */
export interface IndexSchema extends Annotations {
  readonly fields: readonly string[];
  readonly unique?: boolean;
  /** Makes texts that differ only in case one entry. */
  readonly ignoreCase?: boolean;
  /** Makes it cover only the resources that meet this condition. */
  readonly where?: { readonly [field: string]: unknown };
}

/** The name of one of a schema's types. */
export type TypeName<S extends Schema> = keyof S["resources"] & string;

/** A property's type, or `Otherwise` if there is no such property. */
export type Get<Of, Key, Otherwise = never> = Key extends keyof Of ? Of[Key] : Otherwise;

export type Empty = Record<never, never>;

type Definition<S extends Schema, T> = S["resources"][T & keyof S["resources"]];
type Declared<S extends Schema, T> = Get<Definition<S, T>, "attributes", Empty>;
type Relationships<S extends Schema, T> = Get<Definition<S, T>, "relationships", Empty>;
export type ComputedOf<S extends Schema, T> = Get<Definition<S, T>, "computed", Empty>;
type ValuesOf<Of> = Of[keyof Of];

/** True for a schema whose literal types are lost, such as one read from a file. */
export type IsLoose<S extends Schema> = string extends TypeName<S> | TypeWords<ValuesOf<S["resources"]>> ? true : false;
type TypeWords<R> = R extends unknown
  ? TypeWord<ValuesOf<Get<R, "attributes", Empty>> | ValuesOf<Get<R, "relationships", Empty>>>
  : never;
type TypeWord<Of> = Of extends { readonly type: string } ? Of["type"] : never;

export type KeyOf<S extends Schema, T> = Get<Definition<S, T>, "idAttribute", "id">;

/** What the other types ask most about a resource. The compiler works out each property once, and keeps it. */
interface Facts<in out S extends Schema, in out T> {
  id: (KeyOf<S, T> extends readonly unknown[] ? Items<KeyOf<S, T>> : KeyOf<S, T>) & string;
  attribute: [T] extends [never]
    ? never
    : Exclude<IdName<S, T>, keyof Relationships<S, T>> | (keyof Declared<S, T> & string);
  relationship: [T] extends [never] ? never : keyof Relationships<S, T> & string;
  field: AttributeName<S, T> | RelationshipName<S, T>;
  derived: {
    [Name in RelationshipName<S, T>]: [keyof RelationshipOf<S, T, Name> & ("on" | "through")] extends [never]
      ? never
      : Name;
  }[RelationshipName<S, T>];
  link: Exclude<RelationshipName<S, T>, Facts<S, T>["derived"]>;
  stored: AttributeName<S, T> | LinkName<S, T>;
  computed: [T] extends [never] ? never : keyof ComputedOf<S, T> & string;
  json: { [Name in AttributeName<S, T>]: KindOf<AttributeOf<S, T, Name>> extends "json" ? Name : never }[AttributeName<
    S,
    T
  >];
  givenId: Readonly<Id<S, T>> | (AttributeOf<S, T, KeyOf<S, T>> extends IsDecimal ? number | bigint : never);
  values: { [Name in AttributeName<S, T>]: AttributeValue<S, T, Name> };
}

export type IdName<S extends Schema, T> = Facts<S, T>["id"];
export type AttributeName<S extends Schema, T> = Facts<S, T>["attribute"];
export type RelationshipName<S extends Schema, T> = Facts<S, T>["relationship"];
export type FieldName<S extends Schema, T> = Facts<S, T>["field"];
/** A relationship that can be written. */
export type LinkName<S extends Schema, T> = Facts<S, T>["link"];
export type StoredName<S extends Schema, T> = Facts<S, T>["stored"];
export type ComputedName<S extends Schema, T> = Facts<S, T>["computed"];
export type JsonName<S extends Schema, T> = Facts<S, T>["json"];
export type AttributeValues<S extends Schema, T> = Facts<S, T>["values"];

export type AttributeOf<S extends Schema, T, Name> = Get<Declared<S, T>, Name, { type: "string" }>;
export type RelationshipOf<S extends Schema, T, Name> = Get<Relationships<S, T>, Name>;
/** A type's name, or a list of them. */
export type Target<S extends Schema, T, Name> = Get<RelationshipOf<S, T, Name>, "type">;
export type IsToMany<S extends Schema, T, Name> =
  RelationshipOf<S, T, Name> extends { cardinality: "many" } ? true : false;
/** `null`, unless the relationship is required. */
export type MissingLink<S extends Schema, T, Name> = Name extends IdName<S, T> | RequiredLinkName<S, T>
  ? never
  : RelationshipOf<S, T, Name> extends { required: true }
    ? never
    : null;

export type RequiredLinkName<S extends Schema, T> = Items<Get<Definition<S, T>, "requiredRelationships">>;

/** A ref to one of the types. */
export type RefTo<S extends Schema, Types> = Types extends unknown ? { type: Types; id: Id<S, Types> } : never;
export type GivenRef<S extends Schema, Types> = Types extends unknown
  ? { readonly type: Types; readonly id: GivenId<S, Types> }
  : never;

export type Items<List> = List extends readonly (infer Item)[] ? Item : never;
export type RequiredName<S extends Schema, T> = Items<
  Get<Definition<S, T>, "requiredAttributes"> | Get<Get<Definition<S, T>, "schema">, "required">
>;

interface Scalars {
  string: string;
  integer: number;
  number: number;
  boolean: boolean;
}

// Most attributes are plain scalars, and skipping FromSchema for them makes type checking much quicker.
export type ValueOf<A> = A extends { type: infer Name extends keyof Scalars }
  ? [keyof A & ("enum" | "const" | "nullable")] extends [never]
    ? Scalars[Name]
    : Inferred<A>
  : Inferred<A>;
// What Zod and TypeBox emit carries its own type, and what others do has no literal one.
// Behind `infer`, the compiler doesn't explore FromSchema for a type that it has yet to infer, which never ends.
type Inferred<A> = A extends { readonly "~standard": { readonly types?: { readonly output: infer Value } | undefined } }
  ? OrJson<Exclude<Value, undefined>>
  : A extends { readonly static: infer Value; readonly params: unknown }
    ? OrJson<Value>
    : undefined extends Get<A, "$schema">
      ? Json
      : A extends JSONSchema
        ? FromSchema<A, { keepDefaultedPropertiesOptional: true }> extends infer Value
          ? OrJson<Value>
          : never
        : Json;
type OrJson<Value> = unknown extends Value ? Json : Value;

/** Which operators an attribute takes. */
export type Kind = "text" | "ordered" | "dateTime" | "decimal" | "json";

type IsDecimal = { format: "decimal"; scale: number };
export type IsAuto = { auto: string };
export type DecimalInput = string | number | bigint;
export type KindOf<A> = [keyof A & ("format" | "contentEncoding")] extends [never]
  ? KindOfValue<ValueOf<A>>
  : A extends { format: "date-time" }
    ? "dateTime"
    : A extends IsDecimal
      ? "decimal"
      : A extends { format: "date" } | { contentEncoding: "base64" }
        ? "ordered"
        : KindOfValue<ValueOf<A>>;
export type KindOfValue<Value> = [Value] extends [string | null]
  ? "text"
  : [Value] extends [number | null] | [boolean | null]
    ? "ordered"
    : "json";

export type AttributeValue<S extends Schema, T, Name> = Name extends IdName<S, T> | RequiredName<S, T>
  ? ValueOf<AttributeOf<S, T, Name>>
  : ValueOf<AttributeOf<S, T, Name>> | (AttributeOf<S, T, Name> extends IsAuto ? never : null);

/** The id of a resource of type `T`. */
export type Id<S extends Schema, T> =
  IsLoose<S> extends true ? string | number | (string | number)[] : IdWithin<S, T, []>;

/** An id as an input, where a composite one may be a constant. */
export type GivenId<S extends Schema, T> = Facts<S, T>["givenId"];

// `Depth` ends the compiler's search where the schema is itself a type parameter.
type IdWithin<S extends Schema, T, Depth extends unknown[]> = Depth["length"] extends 4
  ? string | number | (string | number)[]
  : KeyOf<S, T> extends readonly unknown[]
    ? KeyValues<S, T, KeyOf<S, T>, Depth> extends infer Values
      ? Values
      : never
    : KeyValue<S, T, KeyOf<S, T>, Depth> extends infer Value
      ? Value
      : never;

type KeyValue<S extends Schema, T, Name, Depth extends unknown[]> =
  Name extends RelationshipName<S, T>
    ? IdWithin<S, Target<S, T, Name>, [...Depth, 0]>
    : ValueOf<AttributeOf<S, T, Name>>;
type KeyValues<
  S extends Schema,
  T,
  Names,
  Depth extends unknown[],
  Values extends unknown[] = [],
> = Names extends readonly [infer First, ...infer Rest]
  ? KeyValues<
      S,
      T,
      Rest,
      Depth,
      KeyValue<S, T, First, Depth> extends infer Value
        ? Value extends unknown[]
          ? [...Values, ...Value]
          : [...Values, Value]
        : never
    >
  : Values;

/** Every attribute of a resource of type `T`. */
export type Attributes<S extends Schema, T> =
  IsLoose<S> extends true ? { [name: string]: Json } : AttributeValues<S, T>;

/** The same type, which an editor shows as its members rather than by a name that holds the whole schema. */
export type Plain<Of, T = unknown> = [T] extends [unknown] ? { [Key in keyof Of]: Of[Key] } : never;

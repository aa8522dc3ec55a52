// What a name or a dotted path leads to. `Names` holds the computed keys in reach, by their types.

import type { Json } from "../values/value.js";
import type { Computed } from "./expression.js";
import type {
  AttributeName,
  AttributeOf,
  AttributeValue,
  ComputedName,
  ComputedOf,
  FieldName,
  Get,
  Id,
  IsToMany,
  Kind,
  KindOf,
  KindOfValue,
  MissingLink,
  RefTo,
  RelationshipName,
  Schema,
  Target,
} from "./schema.js";

export interface ValueEnd<Value, K extends Kind> {
  value: Value;
  kind: K;
}

export interface RelationshipEnd<T, IsMany, Null> {
  target: T;
  isMany: IsMany;
  null: Null;
}

/** A to-one to several types. */
export interface ChoiceEnd<Types, Null> {
  types: Types;
  null: Null;
}

/** Stands where an input is wrong, so that the compiler's message says why. */
export interface Mistake<Message extends string> {
  readonly mistake: Message;
}

// `[Type][0]`, here and elsewhere, drops the alias, which a message would show with its arguments in place of the type.
export type UnknownName<Name> = [Mistake<`No field or path is named ${Name & string}`>][0];

/** A field's name, or the start of a path. The rest of a path is checked where it is used. */
export type PathName<S extends Schema, T> = FieldName<S, T> | ComputedName<S, T> | `${FieldName<S, T>}.${string}`;

/** Only an aggregate may cross a to-many relationship. */
export type Resolve<S extends Schema, T, Names, Path, MayCrossMany = false, Null = never> =
  Path extends AttributeName<S, T>
    ? ValueEnd<AttributeValue<S, T, Path> | Null, KindOf<AttributeOf<S, T, Path>>>
    : Path extends RelationshipName<S, T>
      ? Target<S, T, Path> extends readonly (infer Types)[]
        ? ChoiceEnd<Types, Null | MissingLink<S, T, Path>>
        : RelationshipEnd<
            Target<S, T, Path>,
            IsToMany<S, T, Path>,
            Null | (IsToMany<S, T, Path> extends true ? never : MissingLink<S, T, Path>)
          >
      : Path extends keyof Names
        ? EndOf<Names[Path]>
        : Path extends ComputedName<S, T>
          ? EndOf<ComputedFields<S, T>["values"][Path] | Null>
          : Path extends `${infer Head}.${infer Rest}`
            ? Head extends RelationshipName<S, T>
              ? [IsToMany<S, T, Head>, MayCrossMany] extends [true, false]
                ? Mistake<`A path can't cross the to-many relationship ${Head}`>
                : Target<S, T, Head> extends readonly (infer Types)[]
                  ? InChoice<S, Types, Rest, MayCrossMany, Null | MissingLink<S, T, Head>>
                  : Resolve<S, Target<S, T, Head>, unknown, Rest, MayCrossMany, Null | MissingLink<S, T, Head>>
              : Head extends AttributeName<S, T>
                ? KindOf<AttributeOf<S, T, Head>> extends "json"
                  ? ValueEnd<JsonAt<AttributeValue<S, T, Head>, Rest> | null, "json">
                  : UnknownName<Path>
                : UnknownName<Path>
            : UnknownName<Path>;

type InChoice<S extends Schema, Types, Path, MayCrossMany, Null> = Path extends Types
  ? RelationshipEnd<Path, false, null>
  : Path extends "type" | "id"
    ? EndOf<Get<RefTo<S, Types>, Path> | Null>
    : Path extends `${infer Head extends Types & string}.${infer Rest}`
      ? Resolve<S, Head, unknown, Rest, MayCrossMany, null>
      : UnknownName<Path>;

/** Stands for a decimal while an expression's type is worked out, where a string would pass for text. */
export interface Decimal {
  readonly isDecimal: true;
}

/** A computed value, as a result has it. */
export type Shown<Value> = Value extends Decimal ? string : Value;

type EndOf<Value> = [Extract<Value, Decimal>] extends [never]
  ? ValueEnd<Value, KindOfValue<Value>>
  : ValueEnd<Shown<Value>, "decimal">;

/** What the end of a path is to an expression. */
export type OperandAt<S extends Schema, End> =
  End extends ValueEnd<infer Value, "decimal"> ? Decimal | Extract<Value, null> : ValueAt<S, End>;

interface ComputedFields<in out S extends Schema, in out T> {
  values: { [Name in ComputedName<S, T>]: Computed<S, T, unknown, Get<ComputedOf<S, T>, Name>> };
}

type JsonAt<Value, Path> = Path extends `${infer Head}.${infer Rest}`
  ? JsonAt<JsonStep<Value, Head>, Rest>
  : JsonStep<Value, Path>;
type JsonStep<Value, Step> = Value extends readonly (infer Item)[]
  ? Known<Item>
  : Value extends object
    ? Known<Step extends keyof Value ? Value[Step] : unknown>
    : never;
type Known<Value> = unknown extends Value ? Json : Exclude<Value, undefined>;

/** What selecting the end of a path gives. A relationship gives its id or ids. */
export type ValueAt<S extends Schema, End> =
  End extends ValueEnd<infer Value, Kind>
    ? Value
    : End extends RelationshipEnd<infer T, infer IsMany, infer Null>
      ? (IsMany extends true ? Id<S, T>[] : Id<S, T>) | Null
      : End extends ChoiceEnd<infer Types, infer Null>
        ? RefTo<S, Types> | Null
        : never;

/** Accepts anything if the path is sound. */
export type CheckPath<End> = End extends Mistake<string> ? End : unknown;

/** Accepts anything if the path leads to one value. */
export type CheckValuePath<End, Otherwise = unknown> = End extends { isMany: true }
  ? Mistake<"A to-many relationship is not one value">
  : End extends Mistake<string>
    ? End
    : Otherwise;

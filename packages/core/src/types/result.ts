import type { Json } from "../values/value.js";
import type { Computed, ExpressionKey, NamedOrComputed } from "./expression.js";
import type { ChoiceEnd, RelationshipEnd, Resolve, Shown, ValueAt } from "./path.js";
import type { AttributeName, Attributes, AttributeValues, Empty, Get, IsLoose, Plain, Schema } from "./schema.js";
import type { IsDeclared } from "./where.js";

type LooseRow = { [key: string]: Json };
type Flat<Parts> = { [Key in keyof Parts]: Shown<Parts[Key]> } & unknown;
export type ItemsOf<Select> = Select extends readonly unknown[] ? Select[number] : Select;

/** The output keys of a select's items. `Star` is what `"*"` stands for. */
type KeysOf<Item, Star> = Item extends "*" | undefined
  ? Star
  : Item extends string
    ? Item
    : keyof Item extends infer Key
      ? Key extends "*"
        ? Star
        : Key
      : never;

type GivenIn<Item, Key> = Item extends object ? Get<Item, Key> : never;
// A key that a spread may leave out is also `undefined`.
type GivenFor<Item, Key, Given = GivenIn<Item, Key>> = [Given] extends [true] ? Key : Given extends true ? Key : Given;

/** What a `select` makes of one resource of type `T`. */
export type Selected<S extends Schema, T, Select> =
  IsLoose<S> extends true ? LooseRow : SelectedItems<S, T, ItemsOf<Select>>;

/** Every attribute, as a query with no `select` gives them. It keeps this name where `T` is a type parameter. */
export type Row<S extends Schema, T> = [T] extends [unknown] ? Attributes<S, T> : never;

// `any` fits the first test's left side, and has to give a loose result.
type SelectedItems<S extends Schema, T, Item> = [Item, string extends Item ? true : false] extends [
  "*" | undefined,
  false,
]
  ? Row<S, T>
  : [Item] extends [AttributeName<S, T>]
    ? { [Name in Item]: AttributeValues<S, T>[Name] }
    : string extends KeysOf<Item, never>
      ? LooseRow
      : Outputs<S, T, unknown, Item, AttributeName<S, T>>;

type Outputs<S extends Schema, T, Names, Item, Star> = {
  [Key in KeysOf<Item, Star> & string]: Output<S, T, Names, Key, GivenFor<Item, Key>>;
} & unknown;

type Output<S extends Schema, T, Names, Key, Given> =
  Given extends AttributeName<S, T>
    ? AttributeValues<S, T>[Given]
    : Given extends "*" | readonly unknown[]
      ? Nested<S, Resolve<S, T, Names, Key>, Given, never>
      : Given extends string
        ? ValueAt<S, Resolve<S, T, Names, Given>>
        : Given extends undefined
          ? undefined
          : [keyof Given & ExpressionKey] extends [never]
            ? [keyof Given & ("recurse" | "as")] extends [never]
              ? Nested<S, Resolve<S, T, Names, Get<Given, "from", Key>>, Get<Given, "select", "*">, NarrowingIn<Given>>
              : Given extends { readonly as: infer ByType }
                ? Resolve<S, T, Names, Get<Given, "from", Key>> extends ChoiceEnd<infer Types, infer Null>
                  ? Variant<S, Types, ByType> | Null
                  : never
                : Level<S, Resolve<S, T, Names, Get<Given, "from", Key>>, Key & string, Given, [0]>
            : Shown<Computed<S, T, Names, Given>>;

/** The keys that a select gives `where` and `order` to name. */
export type SelectedNames<S extends Schema, T, Select> =
  string extends KeysOf<ItemsOf<Select>, never> ? LooseRow : NamesOf<S, T, unknown, ItemsOf<Select>, never>;

type NamesOf<S extends Schema, T, Names, Item, Star> = {
  [Key in KeysOf<Item, Star> & string]: NameOf<S, T, Names, Key, GivenFor<Item, Key>>;
};

type NameOf<S extends Schema, T, Names, Key, Given> = Given extends "*" | readonly unknown[]
  ? Output<S, T, Names, Key, Given>
  : [Given extends string ? true : keyof Given & ExpressionKey] extends [never]
    ? Output<S, T, Names, Key, Given>
    : NamedOrComputed<S, T, Names, Given>;

/** These clauses can turn even a required to-one into null. */
type NarrowingIn<Given> = Exclude<keyof Given, "select" | "from" | "order" | "recurse">;
type NullIf<Narrowing> = [Narrowing] extends [never] ? never : null;

type Nested<S extends Schema, End, Select, Narrowing> =
  End extends RelationshipEnd<infer T, infer IsMany, infer Null>
    ? Null | (IsMany extends true ? Selected<S, T, Select>[] : Selected<S, T, Select> | NullIf<Narrowing>)
    : End extends ChoiceEnd<infer Types, infer Null>
      ? Tagged<S, Types, Select> | Null | NullIf<Narrowing>
      : never;

type Tagged<S extends Schema, T, Select> = T extends unknown ? Plain<{ $type: T } & Selected<S, T, Select>, T> : never;

type Variant<S extends Schema, T, ByType> = T extends keyof ByType
  ? ByType[T] extends "*" | readonly unknown[]
    ? Tagged<S, T, ByType[T]>
    : Tagged<S, T, Get<ByType[T], "select", "*">> | NullIf<NarrowingIn<ByType[T]>>
  : { $type: T };

/** One level of a `recurse`. `Levels` has an item for it, and for each one above. */
type Level<S extends Schema, End, Key extends string, Given, Levels extends unknown[]> =
  End extends RelationshipEnd<infer T, infer IsMany, infer Null>
    ?
        | Null
        | (IsMany extends true
            ? LevelItem<S, T, Key, Given, Levels>[]
            : LevelItem<S, T, Key, Given, Levels> | NullIf<NarrowingIn<Given>>)
    : never;

// Where the number of levels isn't written out, any of them may be the last.
type LevelItem<S extends Schema, T, Key extends string, Given, Levels extends unknown[]> = Plain<
  Selected<S, T, Get<Given, "select", "*">> &
    (number extends Get<Given, "recurse">
      ? { [Name in Key]?: Level<S, Resolve<S, T, unknown, Get<Given, "from", Key>>, Key, Given, Levels> }
      : Levels["length"] extends Get<Given, "recurse">
        ? unknown
        : { [Name in Key]: Level<S, Resolve<S, T, unknown, Get<Given, "from", Key>>, Key, Given, [...Levels, 0]> }),
  T
>;

export type GroupKeys<S extends Schema, T, Names, G> = {
  [Key in KeysOf<ItemsOf<Get<G, "by">>, never> & string]: NamedOrComputed<
    S,
    T,
    Names,
    GivenFor<ItemsOf<Get<G, "by">>, Key>
  >;
};

type Aggregates<S extends Schema, T, Names, G, Given = Get<G, "aggregates", Empty>> = {
  -readonly [Key in keyof Given]: Computed<S, never, GroupKeys<S, T, Names, G>, Given[Key], [T, Names]>;
};

/** The keys and aggregates of a group. */
export type GroupNames<S extends Schema, T, Names, G> = GroupKeys<S, T, Names, G> & Aggregates<S, T, Names, G>;

/** One row of a group, before any regrouping. */
export type GroupRow<S extends Schema, T, Names, G> = NamesOf<
  S,
  never,
  GroupNames<S, T, Names, G>,
  ItemsOf<Get<G, "select", "*">>,
  keyof GroupKeys<S, T, Names, G>
> &
  Aggregates<S, T, Names, G>;

type Grouped<S extends Schema, T, Names, G> = G extends { readonly group: infer Next }
  ? Grouped<S, never, GroupRow<S, T, Names, G>, Next>
  : Flat<GroupRow<S, T, Names, G>>;

/** One item of a query's result. */
export type ResultItem<S extends Schema, T, Q> = true extends IsLoose<S> | IsDeclared<Q, "slice">
  ? LooseRow
  : Q extends { readonly group: infer G }
    ? Grouped<S, T, unknown, G>
    : Selected<S, T, Get<Q, "select", "*">>;

/** What `store.query` gives for the query `Q`. */
export type Result<S extends Schema, Q, T = Get<Q, "type">> = Q extends { readonly group: unknown }
  ? ResultItem<S, T, Q>[]
  : Q extends { readonly id: unknown }
    ? ResultItem<S, T, Q> | null
    : "id" extends keyof Q
      ? ResultItem<S, T, Q>[] | ResultItem<S, T, Q> | null
      : ResultItem<S, T, Q>[];

// Each clause has two types. A plain one, such as `Where`, is what editors complete from, and what a variable
// is declared as. A `Check...` one is computed from the clause as written. It has the same keys, so the compiler
// reports a mistake at its own key, and by a short type.

import type { CheckOperands } from "./expression.js";
import type { ChoiceEnd, Mistake, RelationshipEnd, Resolve, ValueEnd } from "./path.js";
import type {
  AttributeName,
  AttributeOf,
  ComputedName,
  DecimalInput,
  FieldName,
  Get,
  GivenId,
  GivenRef,
  IsLoose,
  IsToMany,
  Kind,
  KindOf,
  RelationshipName,
  Schema,
  Target,
  ValueOf,
} from "./schema.js";
import type { Skip } from "./skip.js";

/** Each operator, also with `$` before it. */
type Spelled<Operators> = { readonly [Name in keyof Operators as Name | `$${Name & string}`]: Operators[Name] | Skip };

interface Logic<Part> {
  and?: readonly (Part | Skip)[] | Skip;
  or?: readonly (Part | Skip)[] | Skip;
  not?: Part | Skip;
  $and?: readonly (Part | Skip)[] | Skip;
  $or?: readonly (Part | Skip)[] | Skip;
  $not?: Part | Skip;
}

interface Equality<Value> {
  readonly eq?: Value | null;
  readonly ne?: Value | null;
  readonly in?: readonly (Value | null)[];
  readonly nin?: readonly (Value | null)[];
  readonly exists?: boolean;
}

interface Ranges<Value> {
  readonly gt?: Value;
  readonly gte?: Value;
  readonly lt?: Value;
  readonly lte?: Value;
}

interface TextTests {
  readonly contains?: string;
  readonly startsWith?: string;
  readonly endsWith?: string;
  /** Makes `eq`, `in`, `nin`, `contains`, `startsWith` and `endsWith` ignore case. */
  readonly ignoreCase?: boolean;
  readonly like?: string;
  readonly ilike?: string;
  /** A regular expression, in the portable subset. */
  readonly matches?: string;
}

interface ListTests<Item> {
  readonly has?: Item;
  readonly hasAny?: readonly Item[];
  readonly hasAll?: readonly Item[];
}

interface ValueSpellings<Value, Bound> {
  readonly $literal?: Value | null | Skip;
  /** Both ends are included. */
  readonly between?: readonly [low: Bound, high: Bound] | Skip;
  readonly $between?: readonly [low: Bound, high: Bound] | Skip;
}

interface OtherSpellings {
  readonly $isPresent?: boolean;
  readonly $matchesLike?: string;
  readonly $matchesRegex?: string;
}

export type DeepReadonly<Value> = Value extends readonly (infer Item)[]
  ? number extends Value["length"]
    ? readonly DeepReadonly<Item>[]
    : Readonly<Value>
  : Value extends object
    ? { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> }
    : Value;
type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : never;
type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : never;
type Only<Present, Tests> = [Present] extends [never] ? unknown : Tests;

export type Operand<Value, K extends Kind> = K extends "dateTime"
  ? string | Date
  : K extends "decimal"
    ? DecimalInput
    : K extends "json"
      ? DeepReadonly<NonNullable<Value>>
      : NonNullable<Value>;

type Ranged<Value, K extends Kind> = K extends "dateTime" | "decimal" ? Operand<Value, K> : Widened<Value>;

type Operators<Value, K extends Kind> = OtherSpellings &
  ValueSpellings<Operand<Value, K>, Ranged<Value, K>> &
  Spelled<
    Equality<Operand<Value, K>> &
      Ranges<Ranged<Value, K>> &
      Only<K extends "text" | "json" ? Extract<Value, string> : never, TextTests> &
      Only<ItemOf<Value>, ListTests<DeepReadonly<ItemOf<Value>>>>
  >;

type Scalar<Value, K extends Kind> = null | (K extends "json" ? Exclude<Value, object> : Operand<Value, K>);
type Bare<Value, K extends Kind> = [Skip | Scalar<Value, K> | readonly Scalar<Value, K>[]][0];
interface TestLogic<Value, K extends Kind> extends Logic<Test<Value, K>> {}
type Test<Value, K extends Kind> = Bare<Value, K> | (Operators<Value, K> & TestLogic<Value, K>);

type IdOperator = keyof Spelled<Equality<unknown>> | "$isPresent";
type BareId<S extends Schema, T> = [Skip | GivenId<S, T> | null | readonly (GivenId<S, T> | null)[]][0];

interface ToManyTests<in out S extends Schema, in out T> {
  readonly some?: Where<S, T>;
  readonly every?: Where<S, T>;
  readonly none?: Where<S, T>;
  readonly exists?: boolean;
  readonly count?: Test<number, "ordered">;
}

type BareRef<S extends Schema, Types> = [Skip | GivenRef<S, Types> | null | readonly (GivenRef<S, Types> | null)[]][0];

type RefOperators<S extends Schema, Types> = Pick<OtherSpellings, "$isPresent"> &
  Spelled<Equality<GivenRef<S, Types>> & { readonly as?: { readonly [T in Types & string]?: Where<S, T> } }>;
interface RefLogic<in out S extends Schema, in out Types> extends Logic<RefTest<S, Types>> {}
type RefTest<S extends Schema, Types> = BareRef<S, Types> | (RefOperators<S, Types> & RefLogic<S, Types>);

export type Comparison = `$${"eq" | "ne" | "gt" | "gte" | "lt" | "lte" | "in" | "nin"}`;

interface WhereLogic<in out S extends Schema, in out T> extends Logic<Where<S, T>> {
  /** The words to find in the attributes that the schema names under `search`. */
  $search?: string | Skip;
  [path: `${string}.${string}`]: unknown;
  [comparison: `$${string}`]: unknown;
}

type FieldTests<S extends Schema, T> = {
  [Name in FieldName<S, T>]?: Name extends AttributeName<S, T>
    ? Test<ValueOf<AttributeOf<S, T, Name>>, KindOf<AttributeOf<S, T, Name>>>
    : IsToMany<S, T, Name> extends true
      ? Skip | (Spelled<ToManyTests<S, Target<S, T, Name>>> & Pick<OtherSpellings, "$isPresent">)
      : Target<S, T, Name> extends readonly (infer Types)[]
        ? RefTest<S, Types>
        :
            | BareId<S, Target<S, T, Name>>
            | (Spelled<Equality<GivenId<S, Target<S, T, Name>>>> & Where<S, Target<S, T, Name>>);
};

type ComputedTests<S extends Schema, T> = [ComputedName<S, T>] extends [never]
  ? unknown
  : {
      [Name in ComputedName<S, T>]?: Resolve<S, T, unknown, Name> extends ValueEnd<infer Value, infer K>
        ? Test<Value, K>
        : never;
    };

/** A condition on resources of type `T`. */
export type Where<S extends Schema, T> =
  IsLoose<S> extends true ? { [field: string]: unknown } : FieldTests<S, T> & ComputedTests<S, T> & WhereLogic<S, T>;

/** True for a value that is declared with a plain type. The compiler checked it where it was written. */
export type IsDeclared<Given, OptionalKey> = OptionalKey extends keyof Given
  ? undefined extends Given[OptionalKey]
    ? true
    : false
  : false;

type ListKey = "and" | "or" | "$and" | "$or";
type Quantifier = `${"$" | ""}${"some" | "every" | "none"}`;
type NotKey = "not" | "$not";
export type Matching = "$matchesAll" | "$matchesAny";

export type CheckWhere<S extends Schema, T, Names, W, Skipped = never> = W extends undefined | Skip
  ? W
  : IsDeclared<W, "$not"> extends true
    ? [T] extends [never]
      ? unknown
      : Where<S, T>
    : W extends object
      ? {
          readonly [Key in keyof W]: Key extends Skipped
            ? CheckIdTest<GivenId<S, T>, Key>
            : Key extends AttributeName<S, T>
              ? CheckAttributeTest<AttributeOf<S, T, Key>, W[Key]>
              : Key extends RelationshipName<S, T>
                ? CheckRelated<S, Target<S, T, Key>, IsToMany<S, T, Key>, W[Key]>
                : Key extends ListKey
                  ? CheckEachWhere<S, T, Names, W[Key]>
                  : Key extends NotKey | Matching
                    ? CheckWhere<S, T, Names, W[Key]>
                    : Key extends "$search"
                      ? string | Skip
                      : Key extends Comparison
                        ? Key extends "$in" | "$nin"
                          ? readonly [unknown, readonly unknown[]]
                          : readonly [unknown, unknown] & CheckOperands<S, T, Names, W[Key], unknown>
                        : CheckField<S, Resolve<S, T, Names, Key>, W[Key]>;
        }
      : Mistake<"A condition is an object">;

type CheckAttributeTest<A, Given> = CheckTest<ValueOf<A>, KindOf<A>, Given>;
type CheckIdTest<Id, Key> = Exclude<Get<Spelled<Equality<Id>> & OtherSpellings, Key>, undefined>;

type CheckEachWhere<S extends Schema, T, Names, List> = List extends readonly unknown[]
  ? { readonly [I in keyof List]: CheckWhere<S, T, Names, List[I]> }
  : readonly object[] | Skip;

type CheckField<S extends Schema, End, Given> =
  End extends ValueEnd<infer Value, infer K>
    ? CheckTest<Value, K, Given>
    : End extends RelationshipEnd<infer T, infer IsMany, unknown>
      ? CheckRelated<S, T, IsMany, Given>
      : End extends ChoiceEnd<infer Types, unknown>
        ? CheckRefTest<S, Types, Given>
        : End;

type CheckRelated<S extends Schema, T, IsMany, Given> = IsMany extends true
  ? CheckToMany<S, T, Given>
  : T extends readonly (infer Types)[]
    ? CheckRefTest<S, Types, Given>
    : Given extends string | number | bigint | Skip | null | undefined | readonly unknown[]
      ? BareId<S, T>
      : CheckWhere<S, T, unknown, Given, IdOperator>;

export type NotLedTo<T> = [Mistake<`This relationship doesn't lead to ${T & string}`>][0];

type CheckRefTest<S extends Schema, Types, Given> = Given extends
  | Skip
  | string
  | number
  | null
  | undefined
  | readonly unknown[]
  | { readonly type: unknown }
  ? BareRef<S, Types>
  : {
      readonly [Key in keyof Given]: Key extends "as" | "$as"
        ? CheckEachType<S, Types, Given[Key]>
        : Exclude<Get<RefOperators<S, Types> & RefLogic<S, Types>, Key, UnknownOperator<Key>>, undefined>;
    };

type CheckEachType<S extends Schema, Types, ByType> = {
  readonly [T in keyof ByType]: T extends Types ? CheckWhere<S, T, unknown, ByType[T]> : NotLedTo<T>;
};

type UnknownOperator<Key> = [Mistake<`This field takes no operator ${Key & string}`>][0];

type CheckTest<Value, K extends Kind, Given> = Given extends
  | string
  | number
  | bigint
  | Skip
  | boolean
  | null
  | undefined
  | Date
  | readonly unknown[]
  ? Bare<Value, K>
  : {
      readonly [Key in keyof Given]: Key extends keyof Operators<Value, K>
        ? Exclude<Operators<Value, K>[Key], undefined>
        : Key extends ListKey | NotKey
          ? Exclude<TestLogic<Value, K>[Key], undefined>
          : Get<Extract<Value, { type: unknown; id: unknown }>, Key & ("type" | "id"), never> extends infer Part
            ? [Part] extends [never]
              ? UnknownOperator<Key>
              : Part
            : never;
    };

type NeedsQuantifier = [Mistake<"A to-many relationship takes some, every, none, exists or count">][0];

type CheckToMany<S extends Schema, T, Given> = Given extends Skip
  ? Skip
  : Given extends object
    ? {
        readonly [Key in keyof Given]: Key extends Quantifier
          ? CheckWhere<S, T, unknown, NonNullable<Given[Key]>>
          : Key extends "count" | "$count"
            ? CheckTest<number, "ordered", Given[Key]>
            : Key extends "exists" | "$exists" | "$isPresent"
              ? boolean | Skip
              : NeedsQuantifier;
      }
    : NeedsQuantifier;

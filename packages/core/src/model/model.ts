import type { Issue } from "../base/errors.js";
import type { Json, ValueType } from "../values/value.js";
import type { Condition } from "./plan.js";

/** A checked schema, with each relationship resolved to the rows that hold it. */
export interface Model {
  readonly resources: ReadonlyMap<string, Resource>;
  /** What a store keeps: every resource, then every junction, apart from the `sourced`. */
  readonly tables: readonly Table[];
  /** The tables whose rows come from `config.sources`. */
  readonly sourced: readonly Table[];
  /** The schema as JSON text. */
  readonly source: string;
  readonly version: number;
  /** Each `renamedFrom`, by `"type"` or `"type.field"`. */
  readonly formerNames: ReadonlyMap<string, string>;
}

/** A row's values, each at its column's slot. */
export type Row = readonly Json[];

/** A row in which some values may be unknown. */
export type Cells = readonly (Json | undefined)[];

/** The values of a list of columns, in the list's order. */
export type Key = readonly Json[];

export type Table = Resource | Junction;

interface TableParts {
  readonly name: string;
  /** Its place in `Model.tables`. Those of `Model.sourced` come after. */
  readonly position: number;
  readonly isSource: boolean;
  readonly columns: readonly Column[];
  readonly key: readonly Column[];
  readonly foreignKeys: readonly ForeignKey[];
  /** The declared indexes, and a unique one for each one-to-one relationship. */
  readonly indexes: readonly Index[];
}

export interface Resource extends TableParts {
  readonly kind: "resource";
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly relationships: ReadonlyMap<string, Relationship>;
  readonly computed?: ReadonlyMap<string, Computed>;
  readonly derived?: ReadonlyMap<string, Derived>;
  /** `relationships` has each of their variants, under its `localName`. */
  readonly choices?: ReadonlyMap<string, Choice>;
  /** The texts that `$search` looks in. */
  readonly search?: readonly (readonly [field: Attribute, weight: number])[];
  /** The foreign keys, in any table, that point here. */
  readonly referencedBy: readonly ForeignKey[];
  /** Its id is a list of the key's values, rather than the one value. */
  readonly hasListId: boolean;
  /** How a missing id is made, if it can be. A `uuid` is made with no look at the data, and for a decimal is a number. */
  readonly generatedId: "uuid" | "counter" | undefined;
  readonly rules: Rules | undefined;
}

/** The pairs of a many-to-many or one-way to-many relationship. A self-inverse one holds both directions. */
export interface Junction extends TableParts {
  readonly kind: "junction";
  /** The side whose owner comes first in the key. */
  readonly relationship: Relationship;
}

export interface Column {
  /** The name of the attribute or relationship that it holds. */
  readonly name: string;
  /** In a foreign key: the column that it points to. */
  readonly mirrors?: Column;
  readonly foreignKey?: ForeignKey;
  /** It is no column of its table, but stands for this one's text without its case. The two share a slot. */
  readonly folds?: Column;
  readonly slot: number;
  readonly type: ValueType;
  readonly nullable: boolean;
}

export interface Attribute extends Column {
  readonly kind: "attribute";
  /** For a time that its schema names only indirectly: the type that older stores gave its column. */
  readonly formerType?: ValueType;
  /** The store sets it. */
  readonly auto?: Auto;
  /** A store keeps it in a form of the user's own, which can only be tested for equality. */
  readonly isOpaque?: boolean;
  /** An index that ignores case holds it. */
  readonly isFolded?: boolean;
  /** For JSON: compiles one part of its schema. */
  readonly validatorOf?: (part: object) => Validate;
  readonly required: boolean;
  readonly default: Json | undefined;
  readonly schema: Readonly<Record<string, Json>>;
  /** Checks what the type alone doesn't. Undefined when the type says it all. */
  readonly validate: Validate | undefined;
}

export type Auto = "created" | "updated" | "version";

/** A name for an expression, which the parser puts in its place. */
export interface Computed {
  readonly kind: "computed";
  readonly name: string;
  readonly definition: Json;
}

/** Returns undefined for a valid value. The paths of the issues start at the value. */
export type Validate = (value: Json) => readonly Issue[] | undefined;

/** A resource's cross-field rules. */
export interface Rules {
  readonly schema: Json;
  /** The columns that the rules see. */
  readonly columns: readonly Column[];
  /** The columns whose change can break a rule. */
  readonly dependsOn: ReadonlySet<Column>;
  /** The rules that hold or fail by the values of these fields alone. */
  about?(names: readonly string[]): Validate;
  readonly validate: Validate;
}

export type OnDelete = "unlink" | "restrict" | "cascade";

export interface Relationship {
  readonly kind: "relationship";
  readonly name: string;
  readonly owner: Resource;
  readonly target: Resource;
  readonly cardinality: "one" | "many";
  /** A child that is taken off this list, and gets no other parent, is deleted. */
  readonly deletesOrphans?: boolean;
  readonly inverse: Relationship | undefined;
  readonly required: boolean;
  /** What happens to the owner when the target is deleted. */
  readonly onDelete: OnDelete;
  /** A derived relationship has none, and throws if it is asked. */
  readonly link: Link;
  readonly derivation?: Derivation;
  /** It is one variant of this, and has the same name. */
  readonly choice?: Choice;
}

/** A to-one to several types. Each has a variant with a foreign key of its own, and at most one of those is set. */
export interface Choice {
  readonly kind: "choice";
  readonly name: string;
  readonly required: boolean;
  /** In the order of their types' names. */
  readonly variants: readonly Relationship[];
}

/** A relationship that stores nothing, as its schema declares it. The parser makes a `Relationship` of it for each query. */
export interface Derived {
  readonly kind: "derived";
  readonly name: string;
  readonly owner: Resource;
  readonly target: Resource;
  readonly cardinality: "one" | "many";
  readonly on: Join | undefined;
  readonly through: string | undefined;
  readonly where: Json | undefined;
  readonly repeats: boolean;
}

export type Derivation = Join | Walk;

/** The target's rows whose `other` columns equal the row's `own`. */
export interface Join {
  readonly kind: "join";
  readonly own: readonly Column[];
  readonly other: readonly Column[];
}

/** Each resource, once, that the hops lead to. If it `repeats`, it goes on from there, and only then `where` applies. */
export interface Walk {
  readonly kind: "walk";
  readonly hops: readonly Hop[];
  readonly repeats: boolean;
  readonly where: Condition;
}

/** One relationship of a walk, and what the rows that it starts from and leads to have to meet. */
export interface Hop {
  readonly before: Condition;
  readonly relationship: Relationship;
  readonly after: Condition;
}

/** Where a relationship is stored: in the owner's row, in the target's row, or in a junction. */
export type Link =
  | { readonly kind: "own" | "inverse"; readonly foreignKey: ForeignKey }
  | { readonly kind: "junction"; readonly near: ForeignKey; readonly far: ForeignKey };

export interface ForeignKey {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly target: Resource;
  readonly relationship: Relationship;
  readonly required: boolean;
  /** At most one row points to each target. */
  readonly unique: boolean;
  readonly onDelete: OnDelete;
}

export interface Index {
  readonly columns: readonly Column[];
  readonly unique: boolean;
  /** If it ignores case: the same columns, with each text folded. */
  readonly folded?: readonly Column[] | undefined;
  /** A partial index's condition, over the row's own columns, with the values of its parameters, and its text. */
  readonly filter: { readonly where: Condition; readonly values: readonly Json[]; readonly source: string } | undefined;
}

export type Field = Attribute | Relationship;

/** The model's parts refer to each other, so they are filled in step by step. */
export type Unfinished<T> = { -readonly [K in keyof T]: Open<T[K]> };
type Open<T> = T extends ReadonlyMap<infer K, infer V> ? Map<K, V> : T extends readonly (infer I)[] ? I[] : T;

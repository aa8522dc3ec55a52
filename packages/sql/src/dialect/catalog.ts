import type { Awaitable } from "@espalier/core/backend";

/** Runs a statement, and gives its rows as lists. */
export type Query = (sql: string, params?: readonly unknown[]) => Awaitable<unknown[][]>;

/** The tables that exist, by folded name. */
export type Catalog = ReadonlyMap<string, CatalogTable>;

export interface CatalogTable {
  readonly name: string;
  readonly isView: boolean;
  readonly columns: readonly CatalogColumn[];
  readonly indexes: readonly CatalogIndex[];
  readonly foreignKeys: readonly CatalogForeignKey[];
  /** The constraints whose checks can be put off, ready to use in SQL. */
  readonly deferrable: readonly string[];
  /** Where changing a table means making it again: its own text, and that of its indexes and triggers. */
  readonly definition?: string;
  readonly dependents?: readonly { readonly name: string; readonly sql: string }[];
  /** What an INSERT or UPDATE has to say, if the table would otherwise settle a conflict by dropping a row. */
  readonly abortOnConflict?: string | undefined;
  /** The database remembers the highest id that the table has had. */
  readonly remembersIds: boolean;
  readonly conduct?: Conduct | undefined;
  readonly sharding?: Sharding | undefined;
  /** These are in none of the other lists. */
  readonly scaffolds?: readonly Scaffold[];
  /** The constraints that the stored rows have not been checked against. */
  readonly unvalidated?: readonly string[];
}

/** Set where a table's rows are on other machines, which run only some kinds of statement. */
export interface Sharding {
  /** The column that decides a row's shard. Without one, the table is in one piece. */
  readonly column?: string | undefined;
  /** Tables of one group keep their matching shards together. */
  readonly group: number;
}

/** Something that a migration makes ahead of its transaction, which then removes it or gives it its real name. */
export interface Scaffold {
  readonly kind: "column" | "constraint" | "index";
  readonly name: string;
  readonly isFinished: boolean;
}

/** What a table does about a write, besides making it. The store's own triggers don't count. */
export interface Conduct {
  /** The statements that fire a trigger or a rule, in the table or in one of its parts. */
  readonly reactsTo: readonly ("insert" | "update" | "delete")[];
  /** A trigger can change a row before it is inserted. */
  readonly fillsRows?: boolean;
  /** A rule may run something else instead, and then there is nothing to return. */
  readonly isRewritten?: boolean;
  /** Some of its rows are in other tables, which its keys and indexes don't cover. */
  readonly hasHeirs?: boolean;
  readonly hasRowSecurity?: boolean;
  /** It has a constraint on repeated values that ON CONFLICT can't work with. */
  readonly checksLate?: boolean;
  /** For the role that read the catalog. Both are true if left out. */
  readonly canRead?: boolean;
  readonly canLock?: boolean;
}

export interface CatalogIndex {
  readonly name: string;
  /** An expression stands as an empty name. */
  readonly columns: readonly string[];
  readonly isUnique: boolean;
  readonly isKey: boolean;
  /** It is partial, unfinished or checked late, so nothing can be concluded from it about every row. */
  readonly isPartial: boolean;
  readonly method: string;
  /** It is whole, and only `isPartial` because it is checked late. */
  readonly isDeferrable?: boolean;
  /** Its build is under way, or was cut short. */
  readonly isUnfinished?: boolean;
  /** A partial index's condition, as the database spells it. */
  readonly predicate?: string | undefined;
  /** The text columns that it holds in order of code point, though their own order is another. */
  readonly byCodePoint?: readonly string[] | undefined;
  readonly caseless?: readonly CaselessPart[] | undefined;
}

/** A column that an index holds without its case. */
export interface CaselessPart {
  readonly column: string;
  readonly by: "lower" | "upper" | "collation";
  /** Which letters that is known to work for. `"ascii but i"` is for a locale that may be Turkish. */
  readonly covers: "ascii" | "ascii but i" | "alphabets";
  /** It follows the database's locale. */
  readonly isLocal?: boolean;
}

export interface CatalogForeignKey {
  /** Empty where the database keeps none. */
  readonly name: string;
  readonly columns: readonly string[];

  readonly target: string | undefined;
  /** Empty if they are the target's key. */
  readonly targetColumns: readonly string[];
  readonly onDelete: "NO ACTION" | "RESTRICT" | "CASCADE" | "SET NULL" | "SET DEFAULT";
  /** The database is sure to act on it, unless a connection switches all foreign keys off. */
  readonly isEnforced?: boolean;
  /** It may be checked only at the commit. */
  readonly isDeferred?: boolean;
}

export interface CatalogColumn {
  readonly name: string;
  /** As it would be declared. */
  readonly type: string;
  /** What the dialect makes of it, without sizes or domains. */
  readonly baseType: string;
  /** The values of an enum. */
  readonly labels?: readonly string[];
  readonly collation: "code point" | "other order" | "other equality";
  readonly isNullable: boolean;
  readonly hasDefault: boolean;
  /** The default, where it is an expression that can be run by itself. */
  readonly default?: string | undefined;
  /** For the role that read the catalog. Each is true if left out. */
  readonly canRead?: boolean;
  readonly canInsert?: boolean;
  readonly canUpdate?: boolean;
  /** The database computes it, and takes no value for it. */
  readonly isComputed: boolean;
  /** Set if the database picks an integer when it is given none. */
  readonly counter: Counter | undefined;
}

export interface Counter {
  /** A number that identifies the sequence behind it, if there is one. */
  readonly sequence?: number;
  readonly canDraw?: boolean;
  readonly canRaise?: boolean;
  readonly refusesValues?: boolean;
  readonly step?: number;
  /** As text, since it may be past 2^53. */
  readonly highest?: string;
}

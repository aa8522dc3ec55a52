// What the studio's page and its server say to each other, besides the remote store's calls.

import type { Explanation } from "@espalier/core";

export interface Outline {
  /** The database, with no password. */
  readonly title: string;
  readonly kind: string;
  readonly canWrite: boolean;
  readonly types: readonly TypeOutline[];
  /** What the schema leaves out, a line for each. */
  readonly skipped: readonly string[];
}

export interface TypeOutline {
  readonly name: string;
  /** The fields that make up its id. */
  readonly key: readonly string[];
  readonly hasListId: boolean;
  readonly isView: boolean;
  readonly hasSearch: boolean;
  readonly fields: readonly FieldOutline[];
}

export type FieldOutline = AttributeOutline | LinkOutline | ComputedOutline;

export interface AttributeOutline {
  readonly kind: "attribute";
  readonly name: string;
  readonly type: "string" | "integer" | "number" | "decimal" | "boolean" | "date" | "dateTime" | "bytes" | "json";
  readonly isRequired: boolean;
  /** The store or the database sets it. */
  readonly isFixed: boolean;
  /** It can be tested only for equality. */
  readonly isOpaque: boolean;
  readonly choices?: readonly string[] | undefined;
}

export interface LinkOutline {
  readonly kind: "one" | "many";
  readonly name: string;
  /** With several, its value is a `{ type, id }`. */
  readonly targets: readonly string[];
  readonly inverse?: string | undefined;
  readonly isRequired: boolean;
  readonly isDerived: boolean;
  /** A row that leaves it is deleted. */
  readonly deletesOrphans?: boolean | undefined;
  /** Of a pair, this is the side that a diagram's line starts from. */
  readonly isFirstSide: boolean;
}

export interface ComputedOutline {
  readonly kind: "computed";
  readonly name: string;
}

export interface Inspection extends Explanation {
  readonly advice: readonly { readonly type: string; readonly fields: readonly string[]; readonly sql: string }[];
}

/** One thing that a delete would do besides. */
export interface Effect {
  readonly action: "delete" | "unlink" | "block";
  readonly type: string;
  /** The relationship that brings it about. */
  readonly field: string;
  readonly count: number;
}

export interface Effects {
  readonly effects: readonly Effect[];
  /** There were too many to count. */
  readonly isPartial: boolean;
}

export interface Mistake {
  readonly path: readonly (string | number)[];
  readonly message: string;
  readonly hint?: string | undefined;
}

/** The studio's own routes, each with what it takes and gives. */
export interface Calls {
  outline(): Outline;
  check(query: unknown): readonly Mistake[];
  inspect(query: unknown): Inspection;
  effects(type: string, ids: readonly unknown[]): Effects;
}

import type { Issue } from "../base/errors.js";
import type { Row } from "./result.js";
import type { Schema } from "./schema.js";
import type { NewRow, RowWithId } from "./write.js";
/** What a row is checked for: being passed to `create` or `update`, or having been read. */
export type Purpose = "create" | "update" | "read";

export type RowFor<S extends Schema, T, P> = P extends "create"
  ? NewRow<S, T>
  : P extends "update"
    ? RowWithId<S, T>
    : Row<S, T>;

/** Which draft of JSON Schema to write. `"draft-2020-12"` and `"draft-07"` are known. */
export interface JsonSchemaOptions {
  readonly target: string;
}

/** A Standard Schema, with Standard JSON Schema. */
export interface RowValidator<Value = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    readonly jsonSchema: {
      readonly input: (options: JsonSchemaOptions) => Record<string, unknown>;
      readonly output: (options: JsonSchemaOptions) => Record<string, unknown>;
    };
    readonly types?: { readonly input: Value; readonly output: Value } | undefined;
  };
}

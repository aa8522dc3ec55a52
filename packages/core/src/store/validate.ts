import { EspalierError, type Issue } from "../base/errors.js";
import { Planner } from "../query/planner.js";
import { checkQueryRows } from "../query/row-limit.js";
import { readConfig, resolveSettings } from "../schema/settings.js";
import type { Schema } from "../types/schema.js";
import type { StoreConfig } from "../types/store.js";

type Options = Pick<StoreConfig, "validator" | "limits">;

/** Keeps a schema's literal types, so that a store can infer from them. It checks and changes nothing. */
export function defineSchema<const S extends Schema>(schema: S): S {
  return schema;
}

/** Lists what is wrong with a schema. The list is empty for a valid one. */
export function validateSchema(schema: unknown, options?: Options): readonly Issue[] {
  return issuesOf(() => resolveSettings(schema, readConfig(options, [])));
}

/** Lists what is wrong with a query, without running it. Throws `invalid_schema` for a bad schema. */
export function validateQuery(schema: Schema, query: unknown, options?: Options): readonly Issue[] {
  const { model, limits } = resolveSettings(schema, readConfig(options, []));
  return issuesOf(() => checkQueryRows(limits, Planner.of(model, limits).query(query)));
}

function issuesOf(check: () => unknown): readonly Issue[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof EspalierError) return error.issues;
    throw error;
  }
}

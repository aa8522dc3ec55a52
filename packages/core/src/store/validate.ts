import { EspalierError, type Issue } from "../base/errors.js";
import { loadAtOnceWith } from "../base/loading.js";
import { readChoice } from "../input/objects.js";
import libraries from "../libraries.cjs";
import { resourceNamed } from "../model/lookup.js";
import { Planner } from "../query/planner.js";
import { checkQueryRows } from "../query/row-limit.js";
import { rowSchema } from "../schema/row-schema.js";
import { readConfig, resolveSettings, type Settings } from "../schema/settings.js";
import type { Purpose, RowFor, RowValidator } from "../types/row-validator.js";
import type { Schema, TypeName } from "../types/schema.js";
import type { StoreConfig } from "../types/store.js";
import { checkFlatRow } from "../write/check-row.js";

type Options = Pick<StoreConfig, "validator" | "limits">;

/** These functions answer at once, so a page that uses them has the libraries in its bundle. */
function settingsFor(schema: unknown, options: unknown): Settings {
  loadAtOnceWith(libraries);
  return resolveSettings(schema, readConfig(options, []));
}

/** Keeps a schema's literal types, so that a store can infer from them. It checks and changes nothing. */
export function defineSchema<const S extends Schema>(schema: S): S {
  return schema;
}

/** Lists what is wrong with a schema. The list is empty for a valid one. */
export function validateSchema(schema: unknown, options?: Options): readonly Issue[] {
  return issuesOf(() => settingsFor(schema, options));
}

/** Lists what is wrong with a query, without running it. Throws `invalid_schema` for a bad schema. */
export function validateQuery(schema: Schema, query: unknown, options?: Options): readonly Issue[] {
  const { model, limits } = settingsFor(schema, options);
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

/** A Standard Schema for a flat row of one type. It makes each check of the store's that needs no stored data. */
export function validatorFor<const S extends Schema, T extends TypeName<S>, P extends Purpose>(
  schema: S,
  type: T,
  purpose: P,
  options?: Options,
): RowValidator<RowFor<S, T, P>> {
  const { model, limits } = settingsFor(schema, options);
  const resource = resourceNamed(model, type, "invalid_query", ["type"]);
  readChoice(purpose, ["create", "update", "read"], "invalid_query", ["purpose"]);
  const planner = Planner.of(model, limits);
  return {
    "~standard": {
      version: 1,
      vendor: "espalier",
      validate(input) {
        let value: unknown;
        const issues = issuesOf(() => {
          value = checkFlatRow(planner, resource, purpose, input);
        });
        return issues.length > 0 ? { issues } : { value: value as RowFor<S, T, P> };
      },
      jsonSchema: {
        input: (draft) => rowSchema(resource, purpose, false, draft?.target),
        output: (draft) => rowSchema(resource, purpose, true, draft?.target),
      },
    },
  };
}

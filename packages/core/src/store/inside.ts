// What a server needs to know of a store that it is handed.

import type { Limits } from "../input/limits.js";
import type { JsonSchema } from "../model/json-schema.js";
import type { Field, Model, Resource } from "../model/model.js";
import type { RowAction } from "../policy/access.js";
import type { Planner } from "../query/planner.js";
import { rowSchema } from "../schema/row-schema.js";
import type { Purpose } from "../types/row-validator.js";

// A program may hold two copies of this package.
export const INSIDE: unique symbol = Symbol.for("espalier.inside");

/** What a store's public methods don't tell. */
export interface Inside {
  readonly model: Model;
  readonly limits: Limits;
  readonly isRestricted: boolean;
  /** The store's methods, before anybody has replaced one. */
  readonly methods: object;
  /** The same store, with limits that are no higher than these.  */
  limited(limits: Partial<Limits>, queryTimeout: number): object;
  /** Whether its policy allows this for any row. */
  allows(resource: Resource, action: "read" | RowAction): boolean;
  /** A flat row as its policy lets it be, in JSON Schema 2020-12. `place` is the pointer to where that will stand. */
  describeRow(resource: Resource, purpose: Purpose, place: string): JsonSchema;
}

/** Undefined for what is no store. */
export function insideOf(store: unknown): Inside | undefined {
  return (store as { [INSIDE]?: () => Inside } | null | undefined)?.[INSIDE]?.();
}

export function insideOfFront(methods: object, planner: Planner, frontFor: (planner: Planner) => object): Inside {
  const access = planner.policy?.access;
  return {
    model: planner.model,
    limits: planner.limits,
    isRestricted: access !== undefined,
    methods,
    limited: (limits, queryTimeout) => frontFor(planner.limited(limits, queryTimeout)),
    allows: (resource, action) =>
      (action === "read" || !resource.isSource) && (!access || access.ruleFor(resource)[action] !== undefined),
    describeRow(resource, purpose, place) {
      const isFixed = (field: Field): boolean =>
        field.kind === "attribute"
          ? access?.isReadOnly(field) === true
          : access?.hasReadOnlySide({ relationship: field }) === true;
      return rowSchema(resource, purpose, false, "draft-2020-12", {
        place,
        has: (field) => (access?.shows(field) ?? true) && (purpose !== "create" || !isFixed(field)),
        isMasked: (attribute) => purpose !== "create" && access?.fields.masks.has(attribute) === true,
      });
    },
  };
}

import { EspalierError, invalidSchema, throwIssues } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { DEFAULT_LIMITS } from "../input/limits.js";
import { expected } from "../input/objects.js";
import { findMember } from "../model/lookup.js";
import type { Computed, Resource } from "../model/model.js";
import { Operands } from "../query/operands.js";
import { parseComputed } from "../query/parse-defined.js";
import { isExpression } from "../query/parse-expression.js";
import { rootScope, type Scope } from "../query/scope.js";
import type { Json } from "../values/value.js";
import { checkName, readEntries } from "./definition.js";
import type { DeclaredResource } from "./resources.js";

export function declareComputed({ resource, definition, path: base }: DeclaredResource): void {
  const computed = new Map<string, Computed>();
  for (const [name, input] of readEntries(definition.computed, [...base, "computed"])) {
    const path = [...base, "computed", name];
    checkName(name, path);
    if (findMember(resource, name)) throw invalidSchema(path, `${quoted(name)} is already a field.`);
    if (!isExpression(input)) throw invalidSchema(path, expected('an expression, such as { $count: "lines" }', input));
    computed.set(name, { kind: "computed", name, definition: input as Json });
  }
  resource.computed = computed;
}

export function checkComputed({ resource, path }: DeclaredResource): void {
  for (const field of resource.computed?.values() ?? [])
    checkDefinition(resource, (scope) => parseComputed(scope, [], resource, field, [...path, "computed", field.name]));
}

/** Parses a definition once, so that no query meets a fault in it. */
export function checkDefinition(resource: Resource, parse: (scope: Scope) => unknown): void {
  const operands = new Operands(DEFAULT_LIMITS);
  try {
    operands.finish(() => parse(rootScope(resource, operands)));
  } catch (error) {
    throwIssues("invalid_schema", error instanceof EspalierError ? error.issues : []);
    throw error;
  }
}

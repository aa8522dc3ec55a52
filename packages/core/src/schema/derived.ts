import { invalidSchema, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { expected, isPlainObject, readChoice, readFlag } from "../input/objects.js";
import { columnsOf, fieldNamed, resourceNamed } from "../model/lookup.js";
import type { Attribute, Column, Derived, Join, Resource } from "../model/model.js";
import { parseDerived } from "../query/parse-defined.js";
import type { Json } from "../values/value.js";
import { checkDefinition } from "./computed.js";
import { readDefinition, readEntries } from "./definition.js";
import type { DeclaredResource } from "./resources.js";

const KEYS = ["type", "cardinality", "on", "through", "where", "repeat"];

export function isDerived(input: unknown): boolean {
  return isPlainObject(input) && ["on", "through", "where", "repeat"].some((key) => input[key] !== undefined);
}

/** It needs every stored relationship to have its columns. */
export function declareDerived(
  resources: ReadonlyMap<string, Resource>,
  { resource: owner, definition: whole, path: base }: DeclaredResource,
): void {
  const derived = new Map<string, Derived>();
  for (const [name, input] of readEntries(whole.relationships, [...base, "relationships"]).filter(([, each]) =>
    isDerived(each),
  )) {
    const path = [...base, "relationships", name];
    const { type, cardinality, on, through, where, repeat } = readDefinition(input, KEYS, path);
    const target = resourceNamed({ resources }, type, "invalid_schema", [...path, "type"]);
    const repeats = readFlag(repeat, "invalid_schema", [...path, "repeat"]);
    if ((on === undefined) === (through === undefined))
      throw invalidSchema(path, 'A derived relationship has either "on" or "through".');
    if (through !== undefined && typeof through !== "string")
      throw invalidSchema([...path, "through"], expected("a path", through));
    if (repeats && target !== owner)
      throw invalidSchema([...path, "repeat"], "Only a way back to the same type can repeat.");
    derived.set(name, {
      kind: "derived",
      name,
      owner,
      target,
      cardinality: readChoice(cardinality, repeats ? ["many"] : ["one", "many"], "invalid_schema", [
        ...path,
        "cardinality",
      ]),
      on: on === undefined ? undefined : readJoin(owner, target, on, [...path, "on"]),
      through,
      where: where as Json | undefined,
      repeats,
    });
  }
  if (derived.size > 0) owner.derived = derived;
}

function readJoin(owner: Resource, target: Resource, input: unknown, base: Path): Join {
  const pairs = readEntries(input, base).flatMap(([name, otherName]) => {
    const path = [...base, name];
    const [own, other] = [joinedColumns(owner, name, path), joinedColumns(target, otherName, path)];
    const typesOf = (columns: readonly Column[]): string => columns.map(({ type }) => type).join(", ");
    if (typesOf(own) !== typesOf(other))
      throw invalidSchema(path, `A value of type ${typesOf(own)} can't be joined to one of type ${typesOf(other)}.`);
    return own.map((column, i) => [column, other[i] as Column] as const);
  });
  const [own, other] = [pairs.map(([column]) => column), pairs.map(([, column]) => column)];
  if (pairs.length > 0 && [own, other].every((columns) => new Set(columns).size === pairs.length))
    return { kind: "join", own, other };
  throw invalidSchema(base, "Expected some fields, each with a different field of the other type.");
}

/** A field, or a path to a part of a related id, which the row holds too. */
function joinedColumns(resource: Resource, name: unknown, path: Path): readonly Column[] {
  const [first, ...rest] = typeof name === "string" ? name.split(".") : [name];
  const field = fieldNamed(resource, first, "invalid_schema", path);
  const inner =
    field.kind === "relationship" && rest.length > 0 ? joinedColumns(field.target, rest.join("."), path) : undefined;
  const columns = inner
    ? inner.map((part) => columnsOf(field).find(({ mirrors }) => mirrors === part))
    : rest.length > 0
      ? []
      : columnsOf(field);
  if (
    columns.length > 0 &&
    columns.every((column) => column && column.type !== "json" && !(column as Attribute).isOpaque)
  )
    return columns as Column[];
  throw invalidSchema(
    path,
    `${quoted(String(name))} is no scalar that the row itself holds, so it can't be joined on.`,
  );
}

export function checkDerived({ resource, path: base }: DeclaredResource): void {
  for (const field of resource.derived?.values() ?? []) {
    const path = [...base, "relationships", field.name];
    const { on, target, cardinality } = field;
    const uniques = [
      target.key,
      ...target.indexes.flatMap(({ unique, filter, columns }) => (unique && !filter ? [columns] : [])),
    ];
    if (on && cardinality === "one" && !uniques.some((columns) => columns.every((column) => on.other.includes(column))))
      throw invalidSchema(
        [...path, "on"],
        `These fields of ${quoted(target.name)} are not unique.`,
        'Declare a unique index, or use cardinality: "many".',
      );
    checkDefinition(resource, (scope) => parseDerived(scope, field, path));
  }
}

import { BoundedCache } from "../base/bounded-cache.js";
import { collecting, type Issue, invalidSchema, throwIssues } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { quoted } from "../input/did-you-mean.js";
import { type Fields, isPlainObject } from "../input/objects.js";
import { fullName, holdRelationship, storeRelationship } from "../model/links.js";
import { fieldNamed, resourceNamed } from "../model/lookup.js";
import type { Attribute, Model, Relationship, Resource, Table, Unfinished } from "../model/model.js";
import type { PrecompiledValidator, Validator } from "../types/validator.js";
import { checkComputed, declareComputed } from "./computed.js";
import { checkName, readEntries, readList, readResources, schemaText } from "./definition.js";
import { checkDerived, declareDerived, isDerived } from "./derived.js";
import { readFormerNames } from "./former-names.js";
import { compileIndexes, markFolded } from "./indexes.js";
import { resolveKey } from "./key-fields.js";
import {
  checkOrphans,
  checkRequiredRelationships,
  type DeclaredRelationship,
  declareRelationship,
  pairInverse,
} from "./relationships.js";
import { type DeclaredResource, declareResource } from "./resources.js";
import { compileRules, mentionsOf } from "./rules.js";
import { declareSearch } from "./search.js";
import { type CompileSchema, type SchemaCompiler, schemaCompiler } from "./validators.js";

export interface ModelOptions {
  readonly validator?: Validator | PrecompiledValidator | undefined;
  /** Fields, as `type.field`, that the store keeps in a column. This picks the side that holds a one-to-one. */
  readonly mappedFields?: readonly string[];
  /** The attributes, as `type.field`, that have a codec. */
  readonly opaqueFields?: readonly string[];
  /** The types that come from `config.sources`. */
  readonly sources?: readonly string[];
}

const DEFAULT_VALIDATOR = {};
const compilers = new WeakMap<Model, SchemaCompiler>();
const modelsByValidator = new WeakMap<object, BoundedCache<string, Model>>();

/** Checks a schema and resolves it. A schema that has been seen before costs one JSON.stringify. */
export function compileModel(
  schema: unknown,
  { validator, mappedFields = [], opaqueFields = [], sources = [] }: ModelOptions = {},
): Model {
  const source = schemaText(schema);
  const models = obtain(modelsByValidator, validator ?? DEFAULT_VALIDATOR, () => new BoundedCache<string, Model>(32));
  const key =
    mappedFields.length + sources.length === 0
      ? source
      : source + JSON.stringify([mappedFields, opaqueFields, sources]);
  const build = (): Model => {
    const compile = schemaCompiler(validator);
    const model = buildModel(source, compile, new Set(mappedFields), opaqueFields, sources);
    if (compile.finish()) compilers.set(model, compile);
    return model;
  };
  const model = models.obtain(key, build);
  // Building it again makes the checks that had to wait.
  if (compilers.get(model)?.hasLibraries() && build()) compilers.delete(model);
  return model;
}

/** Some of its checks have been put off, until the libraries for them have arrived. */
export function isProvisional(model: Model): boolean {
  return compilers.has(model);
}

function buildModel(
  source: string,
  compile: CompileSchema,
  mappedFields: ReadonlySet<string>,
  opaqueFields: readonly string[],
  sources: readonly string[],
): Model {
  const issues: Issue[] = [];
  // Each stage reports all that it finds. The next would only trip over the same faults.
  const stage = <T>(items: readonly T[], step: (item: T, position: number) => void): void => {
    for (const [i, item] of items.entries()) collecting(issues, "invalid_schema", () => step(item, i));
    throwIssues("invalid_schema", issues);
  };

  const declared: DeclaredResource[] = [];
  stage(Object.entries(readResources(JSON.parse(source))), ([name, input], position) => {
    declared.push(declareResource(name, input, position, compile, issues));
  });
  const formerNames = readFormerNames(declared);
  const resources = new Map(declared.map(({ resource }) => [resource.name, resource]));
  stage(sources, (name) => {
    (
      resourceNamed({ resources }, name, "invalid_schema", ["config", "sources", name]) as Unfinished<Resource>
    ).isSource = true;
  });

  const relationships: DeclaredRelationship[] = [];
  stage(declared, (owner) => {
    for (const [name, input] of readEntries(owner.definition.relationships, [...owner.path, "relationships"])) {
      collecting(issues, "invalid_schema", () => {
        const path = [...owner.path, "relationships", name];
        checkName(name, path);
        if (owner.resource.attributes.has(name)) throw invalidSchema(path, `${quoted(name)} is already an attribute.`);
        if (!isDerived(input)) relationships.push(...declareRelationship(resources, owner, name, input));
      });
    }
  });
  stage(declared, checkRequiredRelationships);
  stage(relationships, pairInverse);
  stage(relationships, checkOrphans);

  const tables: Table[] = [...resources.values()];
  const keyNamesOf = ({ position }: Resource): readonly string[] => (declared[position] as DeclaredResource).keyNames;
  stage(declared, ({ resource }) =>
    resolveKey(resource, keyNamesOf, (relationship) => holdRelationship(relationship, tables)),
  );
  const wantsColumn = (side: Relationship): boolean =>
    mappedFields.has(fullName(side)) ||
    isReadInOwnRow(side, (declared[side.owner.position] as DeclaredResource).definition);
  for (const { relationship } of relationships) storeRelationship(relationship, tables, wantsColumn);
  stage(opaqueFields, (name) => markOpaque(resources, name));
  stage(declared, (owner) => declareDerived(resources, owner));
  stage(declared, declareSearch);
  stage(declared, declareComputed);

  stage(declared, ({ resource, definition, path }) => {
    for (const [i, input] of readList(definition.indexes, [...path, "indexes"]).entries()) {
      collecting(issues, "invalid_schema", () =>
        resource.indexes.push(...compileIndexes(resource, input, [...path, "indexes", i])),
      );
    }
    resource.rules = compileRules(resource, (definition.schema ?? {}) as Fields, compile, [...path, "schema"]);
  });
  for (const { resource } of declared) markFolded(resource);
  stage(declared, checkDerived);
  stage(declared, checkComputed);

  const [stored, sourced] = [tables.filter(({ isSource }) => !isSource), tables.filter(({ isSource }) => isSource)];
  for (const [position, table] of [...stored, ...sourced].entries()) (table as Unfinished<Table>).position = position;
  return { resources, tables: stored, sourced, source, version: JSON.parse(source).version ?? 0, formerNames };
}

function markOpaque(resources: Model["resources"], name: string): void {
  const [path, [type, fieldName]] = [["config", "columnMapping", name], name.split(".")];
  const resource = resourceNamed({ resources }, type, "invalid_schema", path);
  const field = fieldNamed(resource, fieldName, "invalid_schema", path);
  if (field.kind !== "attribute" || resource.key.includes(field))
    throw invalidSchema([...path, "codec"], "Only an attribute that is no part of an id takes a codec.");
  (field as Unfinished<Attribute>).isOpaque = true;
}

function isReadInOwnRow({ name }: Relationship, { indexes, schema }: Fields): boolean {
  const indexed = [indexes].flat().some((index) => isPlainObject(index) && [index.fields].flat().includes(name));
  return indexed || mentionsOf(schema).names.has(name);
}

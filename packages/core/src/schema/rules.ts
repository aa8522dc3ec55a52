import { invalidSchema, type Path } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { quoted } from "../input/did-you-mean.js";
import { type Fields, isPlainObject } from "../input/objects.js";
import type { JsonSchema } from "../model/json-schema.js";
import { columnsOf, fieldNamed } from "../model/lookup.js";
import type { Column, Resource, Rules, Validate } from "../model/model.js";
import type { Json } from "../values/value.js";
import { checkDecimalRules } from "./decimals.js";
import type { CompileSchema } from "./validators.js";

const COMBINERS = ["allOf", "anyOf", "oneOf", "not", "if", "then", "else"];
const DEPENDENCIES = ["dependencies", "dependentRequired", "dependentSchemas"];
const BY_NAME = new Set([...COMBINERS, ...DEPENDENCIES, "properties", "required", "type", "title", "description"]);

interface Mentions {
  readonly names: Set<string>;
  /** Some keyword, such as `maxProperties`, looks at fields without naming them. */
  seesAll: boolean;
}

/** The fields that a resource's rules name. */
export function mentionsOf(schema: unknown, found: Mentions = { names: new Set(), seesAll: false }): Mentions {
  if (Array.isArray(schema)) {
    for (const item of schema) typeof item === "string" ? found.names.add(item) : mentionsOf(item, found);
  }
  if (!isPlainObject(schema)) return found;
  for (const [keyword, value] of Object.entries(schema)) {
    if (!BY_NAME.has(keyword)) found.seesAll = true;
    else if (keyword === "required" || COMBINERS.includes(keyword)) mentionsOf(value, found);
    else if (isPlainObject(value)) {
      for (const name of Object.keys(value)) found.names.add(name);
      if (keyword !== "properties") mentionsOf(Object.values(value), found);
      else if (JSON.stringify(value).includes('"$data"')) found.seesAll = true;
    }
  }
  return found;
}

export function compileRules(
  resource: Resource,
  schema: Fields,
  compile: CompileSchema,
  path: Path,
): Rules | undefined {
  // `required` has already become part of the fields themselves.
  const { required: _, ...rules } = schema;
  if (Object.keys(rules).every((keyword) => keyword === "type")) return undefined;

  checkDecimalRules(resource, rules as JsonSchema, path);
  const { names, seesAll } = mentionsOf(rules);
  const named = [...names].flatMap((name): readonly Column[] => {
    const columns = columnsOf(fieldNamed(resource, name, "invalid_schema", path));
    if (columns.length > 0) return columns;
    const hint = "Rules see attributes, and the to-one relationships that the resource's own row holds.";
    throw invalidSchema(path, `A rule can't read the relationship ${quoted(name)}.`, hint);
  });
  const columns = [...new Set([...resource.attributes.values(), ...named])];
  const checks = new Map<string, Validate>();
  return {
    schema: rules as Json,
    columns,
    dependsOn: new Set(seesAll ? columns : named),
    validate: compile({ type: "object", ...rules }, path),
    about(known) {
      const own = partsOf(rules)
        .filter((part) => isDecidedBy(part, known))
        .map((part) => obtain(checks, JSON.stringify(part), () => compile({ type: "object", allOf: [part] }, path)));
      return (value) => {
        const issues = own.flatMap((check) => check(value) ?? []);
        return issues.length > 0 ? issues : undefined;
      };
    },
  };
}

/** Rules that all have to hold, each as small as it can be. */
function partsOf({ allOf, if: test, then, else: otherwise, ...rules }: Fields): Fields[] {
  const apart = Object.entries(rules).flatMap(([keyword, value]) =>
    ["properties", ...DEPENDENCIES].includes(keyword)
      ? Object.entries(value as Fields).map(([name, rule]) => ({ [keyword]: { [name]: rule } }))
      : [{ [keyword]: value }],
  );
  const listed = Array.isArray(allOf) ? allOf.filter(isPlainObject).flatMap(partsOf) : [];
  return [
    ...apart,
    ...listed,
    ...(test === undefined ? [] : [{ if: test, then: then ?? true, else: otherwise ?? true }]),
  ];
}

function isDecidedBy(rule: Fields, known: readonly string[]): boolean {
  const pointed: string[] = [];
  const text = JSON.stringify(rule, (_, part) => {
    if (typeof part?.$data !== "string") return part;
    pointed.push(part.$data.split("/")[1] ?? "");
    return true;
  });
  const { names, seesAll } = mentionsOf(JSON.parse(text));
  return !seesAll && !text.includes('"$ref"') && [...names, ...pointed].every((name) => known.includes(name));
}

import { type Issue, invalidSchema, type Path } from "../base/errors.js";
import { askFor, type Library, library } from "../base/loading.js";
import { isCount, isPlainObject } from "../input/objects.js";
import type { JsonSchema } from "../model/json-schema.js";
import type { Validate } from "../model/model.js";
import type { Check, PrecompiledValidator, Validator, ValidatorError } from "../types/validator.js";
import type { FindSchema } from "./indirect-times.js";
import { EXACT_MULTIPLE, exactMultipleKeyword, withExactMultiples } from "./multiples.js";
import { inOwnDraft, lenientRegExp } from "./other-drafts.js";
import { isPrecompiled, precompiledCheck, requireCodeGeneration } from "./precompiled.js";

/** Compiles a JSON Schema, or throws `invalid_schema`. */
export interface CompileSchema {
  (schema: object, path: Path): Validate;
  readonly find?: FindSchema;
}

/** One model's. */
export interface SchemaCompiler extends CompileSchema {
  hasLibraries(): boolean;
  /** Says that the model is built, and gives whether any schema has gone unchecked for want of a library. */
  finish(): boolean;
}

export function schemaCompiler(chosen: Validator | PrecompiledValidator | undefined): SchemaCompiler {
  const [precompiled, given] = isPrecompiled(chosen) ? [chosen, undefined] : [undefined, chosen];
  const needed: Library[] = precompiled
    ? ["formats", "equal", "ucs2length"]
    : given
      ? ["formats"]
      : ["ajv", "addFormats"];
  let validator: Validator | undefined;
  let [isBuilding, hasPutOff] = [true, false];

  const checkFor = (schema: object, path: Path): Check => {
    if (precompiled) return precompiledCheck(precompiled, schema, path);
    if (!given) requireCodeGeneration(path);
    validator ??= given ? withFormats(given) : createValidator();
    return compileWith(validator, schema, path);
  };
  const compileNow: CompileSchema = (schema, path) => {
    const check = checkFor(schema, path);
    const readsData = JSON.stringify(schema).includes('"$data"');
    return (value) =>
      check(value) ? undefined : (check.errors ?? []).map((error) => toIssue(error, value, readsData));
  };
  const compile: CompileSchema = (schema, path) => {
    if (!chosen) requireCodeGeneration(path);
    const isPutOff = !askFor(...needed);
    hasPutOff ||= isPutOff;
    if (!isPutOff && (chosen || !isSurelyValid(schema))) return compileNow(schema, path);
    let validate: Validate | undefined;
    return (value) => {
      if (isPutOff && isBuilding) return undefined;
      validate ??= compileNow(schema, path);
      return validate(value);
    };
  };
  const finish = (): boolean => {
    isBuilding = false;
    return hasPutOff;
  };
  const find: FindSchema = (ref) => {
    try {
      return (
        (askFor("formats") ? withFormats(given as Validator) : given) as {
          getSchema?(ref: string): { schema: unknown } | undefined;
        }
      ).getSchema?.(ref)?.schema;
    } catch {
      // Compiling the attribute says what is wrong.
      return undefined;
    }
  };
  return Object.assign(compile, { finish, hasLibraries: () => askFor(...needed) }, given && { find });
}

const isNumber = (value: unknown): boolean => typeof value === "number";

const isText = (value: unknown): boolean => typeof value === "string";
const isAmong = (words: string) => (value: unknown) => words.split(" ").includes(value as string);

const COMMON_KEYWORDS: ReadonlyMap<string, (value: unknown) => boolean> = new Map(
  Object.entries({
    type: isAmong("string integer number boolean object array"),
    format: isAmong("date date-time email uri uuid"),
    enum: (value: unknown) =>
      Array.isArray(value) && value.length > 0 && value.every(isText) && new Set(value).size === value.length,
    items: (value: unknown) => isPlainObject(value) && isSurelyValid(value),
    title: isText,
    description: isText,
    minimum: isNumber,
    maximum: isNumber,
    minLength: isCount,
    maxLength: isCount,
  }),
);

/** Such a schema needs no check by Ajv, so loading Ajv can wait for the first write. */
function isSurelyValid(schema: object): boolean {
  return Object.entries(schema).every(([keyword, value]) => COMMON_KEYWORDS.get(keyword)?.(value));
}

// Each model has its own Ajv, because Ajv keeps every schema that it has compiled.
export function createValidator(keepsSource = false): Validator {
  const ajv = new (library("ajv").Ajv2019)({
    $data: true,
    addUsedSchema: false,
    allErrors: true,
    code: { regExp: lenientRegExp, source: keepsSource },
    ownProperties: true,
    strictTuples: false,
    strictTypes: false,
  });
  return library("addFormats").default(ajv);
}

/** A plain `new Ajv()` knows no formats. The caller's own formats stay as they are. */
function withFormats(validator: Validator): Validator {
  for (const [name, format] of Object.entries(library("formats").fullFormats)) {
    if (!(name in validator.formats)) validator.addFormat(name, format as never);
  }
  return validator;
}

export function compileWith(validator: Validator, schema: object, path: Path): Check {
  if ("$async" in schema) throw invalidSchema([...path, "$async"], "Asynchronous schemas are not supported.");
  try {
    return validator.compile(adapted(validator, schema as JsonSchema));
  } catch (error) {
    const { message } = error as Error;
    const hint = /format "decimal"|keyword: "scale"/.test(message)
      ? 'A decimal is an attribute like { type: "string", format: "decimal", scale: 2 }.'
      : undefined;
    throw invalidSchema(path, `Not a valid JSON Schema: ${message}.`, hint);
  }
}

function adapted(validator: Validator, given: JsonSchema): JsonSchema {
  const ajv = validator as Validator & {
    readonly opts?: { readonly multipleOfPrecision?: number; readonly addUsedSchema?: boolean };
    getKeyword?(name: string): unknown;
    addKeyword(definition: object): unknown;
  };
  // An Ajv that keeps no schemas can follow "#" only in one that has an id.
  const needsId = ajv.opts?.addUsedSchema === false && JSON.stringify(given).includes('"$ref":"#"');
  const schema = inOwnDraft(needsId ? { $id: "urn:espalier:attribute", ...given } : given, {
    keyword: (name) => Boolean(ajv.getKeyword?.(name)),
    format: (name) => name in ajv.formats,
  });
  // An Ajv that has been given a precision for multiples keeps to that.
  if (!ajv.getKeyword || ajv.opts?.multipleOfPrecision || !JSON.stringify(schema).includes('"multipleOf"'))
    return schema;
  if (!ajv.getKeyword(EXACT_MULTIPLE)) ajv.addKeyword({ ...exactMultipleKeyword });
  return withExactMultiples(schema);
}

function toIssue(error: ValidatorError, root: unknown, readsData: boolean): Issue {
  const path: (string | number)[] = [];
  let current = root;
  for (const escaped of error.instancePath.split("/").slice(1)) {
    const step = escaped.replaceAll("~1", "/").replaceAll("~0", "~");
    path.push(Array.isArray(current) ? Number(step) : step);
    current = Array.isArray(current) ? current[Number(step)] : isPlainObject(current) ? current[step] : undefined;
  }
  const { missingProperty, additionalProperty, allowedValues } = error.params;
  const property = missingProperty ?? additionalProperty;
  // Ajv's message quotes the bound, and with $data that may be a stored value.
  const quotesData =
    readsData && ("limit" in error.params || "pattern" in error.params || "multipleOf" in error.params);
  const message = `The value ${quotesData ? `breaks the rule "${error.keyword}"` : error.message}.`;
  return {
    path: typeof property === "string" ? [...path, property] : path,
    message,
    hint: Array.isArray(allowedValues) && !readsData ? `Use one of ${JSON.stringify(allowedValues)}.` : undefined,
  };
}

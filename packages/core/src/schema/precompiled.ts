// Checks that have been compiled ahead, for where no code can be generated.

import { canGenerateCode } from "../base/code.js";
import { invalidSchema, type Path } from "../base/errors.js";
import { type Library, library } from "../base/loading.js";
import { obtain } from "../base/maps.js";
import type { Check, PrecompiledValidator } from "../types/validator.js";
import { exactMultipleKeyword } from "./multiples.js";
import { lenientRegExp } from "./other-drafts.js";

export const PRECOMPILED_FORMAT = 1;

const HINT =
  'Run "espalier validators" on the schema, and pass the default export of what it writes as config.validator.';

const checksByValidator = new WeakMap<PrecompiledValidator, ReturnType<PrecompiledValidator["checks"]>>();

export function isPrecompiled(validator: unknown): validator is PrecompiledValidator {
  return (validator as Partial<PrecompiledValidator> | null | undefined)?.espalierValidators === PRECOMPILED_FORMAT;
}

export function requireCodeGeneration(path: Path): void {
  if (!canGenerateCode())
    throw invalidSchema(path, "Checking this takes generated code, which is forbidden here.", HINT);
}

/** What the written code may use, so that it imports nothing itself. */
const RUNTIME = {
  regExp: lenientRegExp,
  isMultiple: exactMultipleKeyword.validate,
  require: (name: string): unknown => library(name.split("/").at(-1) as Library),
};

export function precompiledCheck(validator: PrecompiledValidator, schema: object, path: Path): Check {
  const check = obtain(checksByValidator, validator, () => validator.checks(RUNTIME as never)).get(
    JSON.stringify(schema),
  );
  if (check) return check as Check;
  throw invalidSchema(path, "config.validator was written for another schema.", HINT);
}

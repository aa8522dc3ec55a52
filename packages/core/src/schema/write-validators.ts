import { library } from "../base/loading.js";
import { obtain } from "../base/maps.js";
import type { Check, PrecompiledValidator } from "../types/validator.js";
import { compileModel } from "./compile.js";
import { exactMultipleKeyword } from "./multiples.js";
import { PRECOMPILED_FORMAT } from "./precompiled.js";
import { compileWith, createValidator } from "./validators.js";

type Ajv = InstanceType<ReturnType<typeof library<"ajv">>["Ajv2019"]>;

/** The text of a module with every check that a store of the schema needs. `toCode` is Ajv's `standalone`. */
export function writeValidators(schema: unknown, toCode: (ajv: never, check: never) => string): string {
  // This gives a mistake its place in the schema.
  compileModel(schema);
  const ajv = createValidator(true);
  addMultiples(ajv as unknown as Ajv);
  const checks = new Map<string, Check>();
  const recorder: PrecompiledValidator = {
    espalierValidators: PRECOMPILED_FORMAT,
    checks: () => ({ get: (text) => obtain(checks, text, () => compileWith(ajv, JSON.parse(text), [])) }),
  };
  for (const { rules, columns } of compileModel(schema, { validator: recorder }).resources.values())
    rules?.about?.(columns.map(({ name }) => name));
  const entries = Array.from(
    checks,
    ([text, check]) =>
      `    [${JSON.stringify(text)}, exported((module, require) => {${toCode(ajv as never, check as never)}})],\n`,
  );
  return `// @ts-nocheck
// Written by "espalier validators". Write it again whenever the schema changes.
export default {
  espalierValidators: ${PRECOMPILED_FORMAT},
  checks(runtime) {
    const exported = (define, holder = {}) => (define(holder, runtime.require), holder.exports);
    return new Map([
${entries.join("")}    ]);
  },
};
`;
}

/** A keyword that calls a function can't be written out, unless it says where to find that. */
function addMultiples(ajv: Ajv): void {
  const { _ } = library("ajv");
  const { validate, errors: __, ...definition } = exactMultipleKeyword;
  ajv.addKeyword({
    ...definition,

    type: "number",
    code(context) {
      const isMultiple = context.gen.scopeValue("func", { ref: validate, code: _`runtime.isMultiple` });
      context.fail$data(_`!${isMultiple}(${context.schemaCode}, ${context.data})`);
    },
  });
}

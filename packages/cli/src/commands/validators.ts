import { writeValidators } from "@espalier/core/backend";
import { readSchemaFile } from "../database/description.js";
import { print } from "../print/output.js";

export async function validators(file: string): Promise<void> {
  const [{ schema }, standalone] = await Promise.all([readSchemaFile(file), import("ajv/dist/standalone/index.js")]);
  await print([writeValidators(schema, standalone.default.default)]);
}

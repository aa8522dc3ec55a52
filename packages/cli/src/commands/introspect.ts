import { withConnection } from "../database/connection.js";
import { describe, describeSkipped, type SchemaOptions } from "../database/description.js";
import { jsonText } from "../print/json.js";
import { printable, printLines, warn } from "../print/output.js";

const WIDTH = 100;

export async function introspect(
  address: string,
  options: SchemaOptions & { readonly format: "ts" | "json" },
): Promise<void> {
  const { schema, config, skipped } = await withConnection(address, "read", (connection) =>
    describe(connection, options),
  );
  for (const item of skipped) warn(`Left out ${describeSkipped(item)}`);
  if (options.format === "json") return printLines([jsonText({ schema, config, skipped }, 2)]);
  const plain = JSON.parse(JSON.stringify({ schema, config }));
  await printLines([
    'import { defineSchema } from "espalier";',
    "",
    ...skipped.map((item) => `// Left out ${printable(describeSkipped(item))}`),
    `export const schema = defineSchema(${literal(plain.schema, "")});`,
    "",
    `export const config = ${literal(plain.config, "")};`,
  ]);
}

/** JSON as source code. Names are the database's own text, so all but plain words are quoted. */
function literal(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return jsonText(value);
  const inner = `${indent}  `;
  const keyOf = (key: string): string =>
    key === "__proto__" ? `[${jsonText(key)}]` : /^[A-Za-z_]\w*$/.test(key) ? key : jsonText(key);
  const items = Object.entries(value).map(
    ([key, item]) => (Array.isArray(value) ? "" : `${keyOf(key)}: `) + literal(item, inner),
  );
  const [open, close, space] = Array.isArray(value) ? ["[", "]", ""] : ["{", "}", items.length > 0 ? " " : ""];
  const oneLine = `${open}${space}${items.join(", ")}${space}${close}`;
  return indent.length + oneLine.length <= WIDTH && !oneLine.includes("\n")
    ? oneLine
    : `${open}\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}${close}`;
}

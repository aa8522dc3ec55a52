import { type Derived, isDecimalType, type Relationship, type Resource } from "@espalier/core/backend";
import { withConnection } from "../database/connection.js";
import { describe, type SchemaOptions } from "../database/description.js";
import { printLines } from "../print/output.js";
import { isFirstSide } from "../rows.js";

export async function diagram(address: string, options: SchemaOptions): Promise<void> {
  const { model } = await withConnection(address, "read", (connection) => describe(connection, options));
  const resources = [...model.resources.values()];
  const pairs = resources.flatMap(({ relationships }) => [...relationships.values()]).filter(isFirstSide);
  const derived = resources.flatMap((resource) => [...(resource.derived?.values() ?? [])]);
  await printLines([
    "erDiagram",
    ...resources.flatMap(entityLines),
    ...pairs.map(relationshipLine),
    ...derived.map(derivedLine),
  ]);
}

/** Mermaid has no escapes, so what it can't take in a quoted text becomes `_`. */
function label(text: string): string {
  return `"${text.replace(/["%\\<>#;~\p{C}]/gu, "_")}"`;
}

function entityLines({ name, attributes, key }: Resource): string[] {
  const lines = Array.from(attributes.values(), (attribute) => {
    // Its own keywords can't be names either.
    const word = attribute.name.replace(/[^\w\u00c0-\uffff]/g, "_").replace(/^(?=\d|[pfu]k$)/i, "_");
    return `    ${isDecimalType(attribute.type) ? "decimal" : attribute.type} ${word}${key.includes(attribute) ? " PK" : ""}${word === attribute.name ? "" : ` ${label(attribute.name)}`}`;
  });
  return lines.length === 0 ? [`  ${label(name)}`] : [`  ${label(name)} {`, ...lines, "  }"];
}

function relationshipLine(side: Relationship): string {
  const { name, owner, target, inverse, cardinality, required } = side;
  const near = inverse?.cardinality !== "one" ? "}o" : inverse.required ? "||" : "|o";
  const far = cardinality === "many" ? "o{" : required ? "||" : "o|";
  return `  ${label(owner.name)} ${near}--${far} ${label(target.name)} : ${label(inverse && inverse !== side ? `${name} / ${inverse.name}` : name)}`;
}

function derivedLine({ name, owner, target, cardinality }: Derived): string {
  return `  ${label(owner.name)} }o..${cardinality === "many" ? "o{" : "o|"} ${label(target.name)} : ${label(name)}`;
}

// A project of 100 resources and 200 nested queries, for measuring what type checking costs.
import { typeCheck } from "./type-check.js";

export const RESOURCES = 100;
export const each = (make) =>
  Array.from({ length: RESOURCES }, (_, i) =>
    make(`r${i}`, `r${(i + 1) % RESOURCES}`, `r${(i + RESOURCES - 1) % RESOURCES}`),
  ).join("\n");

/** `entry` is the module that exports `createMemoryStore`. */
export function espalierProject(entry) {
  const resource = (name, next, previous) => `${name}: {
    attributes: { id: { type: "integer" }, name: { type: "string" }, ${name}Note: { type: "string" }, price: { type: "number" }, active: { type: "boolean" } },
    requiredAttributes: ["name"],
    relationships: { parent: { type: "${previous}", cardinality: "one", inverse: "children" }, children: { type: "${next}", cardinality: "many" } } },`;
  const queries = (name, next) => `
    export const ${name}a: string | undefined = (await store.query({ type: "${name}", where: { price: { gt: 1 } }, order: { name: "asc" }, limit: 5,
      select: ["id", "name", { children: { where: { active: true }, select: ["${next}Note", { children: ["name", "price"] }] } }] }))[0]?.children[0]?.children[0]?.name;
    export const ${name}b: string | undefined = (await store.query({ type: "${name}", where: { children: { some: { name: "x" } } },
      select: ["${name}Note", { parent: ["name", { parent: ["name"] }] }] }))[0]?.parent?.parent?.name;`;
  return `import { createMemoryStore } from "${entry}";
    const store = createMemoryStore({ resources: { ${each(resource)} } });${each(queries)}`;
}

/** Type-checks the source as a file in the folder, and gives the number of type instantiations. */
export function instantiationsOf(source, folder) {
  // With several checkers, the count would depend on the machine.
  const { status, stdout } = typeCheck({ "project.ts": source }, folder, "--extendedDiagnostics", "--singleThreaded");
  if (status !== 0) throw new Error(stdout.slice(0, 2000));
  return Number(/Instantiations:\s+(\d+)/.exec(stdout)[1]);
}

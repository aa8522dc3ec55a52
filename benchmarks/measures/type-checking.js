import { fileURLToPath } from "node:url";
import { each, espalierProject, instantiationsOf } from "../../interface-tests/test/types/large-project.js";
import { judge } from "../report.js";

function drizzleProject() {
  const table = (name) =>
    `const ${name} = sqliteTable("${name}", { id: integer().primaryKey(), name: text().notNull(), ${name}Note: text(), price: real(), active: integer({ mode: "boolean" }), parentId: integer() });`;
  const relations = (name, next, previous) =>
    `${name}: { parent: r.one.${previous}({ from: r.${name}.parentId, to: r.${previous}.id }), children: r.many.${next}() },`;
  const queries = (name, next) => `
    export const ${name}a: string | undefined = (await db.query.${name}.findMany({ where: { price: { gt: 1 } }, orderBy: { name: "asc" }, limit: 5, columns: { id: true, name: true },
      with: { children: { where: { active: true }, columns: { ${next}Note: true }, with: { children: { columns: { name: true, price: true } } } } } }))[0]?.children[0]?.children[0]?.name;
    export const ${name}b: string | undefined = (await db.query.${name}.findMany({ where: { children: { name: "x" } }, columns: { ${name}Note: true },
      with: { parent: { columns: { name: true }, with: { parent: { columns: { name: true } } } } } }))[0]?.parent?.parent?.name;`;
  return `import { defineRelations } from "drizzle-orm";
    import { drizzle } from "drizzle-orm/better-sqlite3";
    import { integer, real, sqliteTable, text } from "drizzle-orm/sqlite-core";
    ${each(table)}
    const relations = defineRelations({ ${each((name) => `${name},`)} }, (r) => ({ ${each(relations)} }));
    const db = drizzle(":memory:", { relations });${each(queries)}`;
}

export function types() {
  const folder = fileURLToPath(new URL("../generated/types", import.meta.url));
  const [ours, rival] = [espalierProject("espalier/memory"), drizzleProject()].map((source) =>
    instantiationsOf(source, folder),
  );
  judge("type instantiations for 100 resources and 200 queries, against Drizzle's", ours, rival);
}

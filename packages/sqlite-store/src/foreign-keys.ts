import { type CatalogTable, databaseError, type Query, type Sql } from "@espalier/sql";
import { leadingTo, readLinks, readTriggers } from "./conduct.js";
import { foldName } from "./names.js";

export const ENFORCES_FOREIGN_KEYS: Sql = "(SELECT foreign_keys FROM pragma_foreign_keys)";

const BROKEN = `
SELECT json_array(k."table", k.rowid, k.fkid) FROM json_each(?) AS t JOIN pragma_foreign_key_check(t.value) AS k`;

/** Dropping a table would otherwise delete its rows first, and cascade. The switch works only outside a transaction. */
export async function suspendForeignKeys(
  query: Query,
  restore: (sql: Sql) => unknown = query,
): Promise<() => Promise<void>> {
  // With the second on, renaming a table would not carry over to the foreign keys that point to it.
  const names = ["foreign_keys", "legacy_alter_table"];
  const settings: Sql[] = [];
  for (const name of names) settings.push(`PRAGMA ${name} = ${(await query(`PRAGMA ${name}`))[0]?.[0]}`);
  const resume = async (): Promise<void> => {
    for (const setting of settings) await restore(setting);
  };
  try {
    for (const name of names) await query(`PRAGMA ${name} = OFF`);
  } catch (error) {
    await resume();
    throw error;
  }
  return resume;
}

export async function countBrokenLinks(query: Query, tables: readonly string[]): Promise<number> {
  return Number((await query(`SELECT count(*) FROM (${BROKEN})`, [JSON.stringify(tables)]))[0]?.[0]);
}

/** Switching `defer_foreign_keys` off forgets every violation so far, so the store has to look for its own. */
export async function auditForeignKeys(
  query: Query,
  written: readonly CatalogTable[],
  vouched: readonly string[],
): Promise<(() => Promise<void>) | undefined> {
  const isImmediate = `SELECT 1 FROM pragma_defer_foreign_keys WHERE NOT defer_foreign_keys AND ${ENFORCES_FOREIGN_KEYS}`;
  if ((await query(isImmediate)).length === 0) return undefined;
  const suspects = JSON.stringify(await suspectsOf(query, written, vouched));
  const broken = async (): Promise<string[]> => (await query(BROKEN, [suspects])).flat() as string[];
  const before = await broken();
  return async () => {
    const [known, after] = [new Set(before), await broken()];
    if (after.length > before.length || after.some((row) => !known.has(row)))
      throw databaseError("constraint", "FOREIGN KEY constraint failed", undefined);
  };
}

/** The written tables, and those that lead to them. With a trigger among them, it could be any. */
async function suspectsOf(
  query: Query,
  written: readonly CatalogTable[],
  vouched: readonly string[],
): Promise<string[]> {
  const [links, names] = [await readLinks(query), written.map(({ name }) => foldName(name))];
  const reached = new Set([...names, ...leadingTo(links, names)]);
  const hasTriggers = [...(await readTriggers(query)).keys()].some((table) => reached.has(table));
  const holders = [...new Set(links.map(([holder]) => holder))];
  return hasTriggers ? holders : holders.filter((name) => reached.has(name) && !vouched.map(foldName).includes(name));
}

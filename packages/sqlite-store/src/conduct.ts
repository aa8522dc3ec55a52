// What others' triggers and foreign keys make of a write.
import { groupBy } from "@espalier/core/backend";
import type { Conduct, Query } from "@espalier/sql";
import { foldName } from "./names.js";

const FOREIGN_TRIGGERS = `
SELECT tbl_name, sql FROM (SELECT * FROM sqlite_schema UNION ALL SELECT * FROM sqlite_temp_schema)
WHERE type = 'trigger' AND name NOT GLOB 'espalier_*'`;

const LINKS = `
SELECT t.name, k."table" FROM sqlite_schema AS t JOIN pragma_foreign_key_list(t.name) AS k WHERE t.type = 'table'`;

// What comes before a trigger's event can be a name or a comment that holds one of these words.
const WORDS = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[\s\S]*?\*\/|[\w$\u0080-\uffff]+/g;
const EVENTS = ["insert", "update", "delete"] as const;

type TriggerRow = [table: string, sql: string];

/** The folded names of a table that has a foreign key, and of the one that it points to. */
export type Link = readonly [holder: string, target: string];

export async function readLinks(query: Query): Promise<Link[]> {
  return ((await query(LINKS)) as [string, string][]).map(([holder, target]) => [foldName(holder), foldName(target)]);
}

/** The tables from which one foreign key or more lead to any of these. */
export function leadingTo(links: readonly Link[], tables: readonly string[]): string[] {
  const holdersOf = (table: string): string[] =>
    links.flatMap(([holder, target]) => (target === table ? [holder] : []));
  const found = new Set(tables.flatMap(holdersOf));
  for (const table of found) for (const holder of holdersOf(table)) found.add(holder);
  return [...found];
}

/** The triggers that aren't the store's, by their table's folded name. */
export async function readTriggers(query: Query): Promise<Map<string, TriggerRow[]>> {
  return groupBy((await query(FOREIGN_TRIGGERS)) as TriggerRow[], ([table]) => foldName(table));
}

function wordsIn([, sql]: TriggerRow): string[] {
  return sql.match(WORDS)?.map(foldName) ?? [];
}

function eventOf(trigger: TriggerRow): string | undefined {
  return wordsIn(trigger).find((word) => (EVENTS as readonly string[]).includes(word));
}

/** Every write that changes no row asks this of every trigger, so most are ruled out unparsed. */
function mayFail(trigger: TriggerRow): boolean {
  return /fail/i.test(trigger[1]) && wordsIn(trigger).includes("fail");
}

/** By folded name. */
export async function readConducts(query: Query, tables: readonly string[]): Promise<Map<string, Conduct>> {
  const triggers = await readTriggers(query);
  // FAIL keeps what its statement has done so far, so a write has to be undoable even if only a foreign key's action can get there.
  const links = [...triggers.values()].flat().some(mayFail) ? await readLinks(query) : [];
  return new Map(
    tables.map(foldName).map((table) => {
      const mayFailFurtherOn = leadingTo(links, [table]).some((holder) => triggers.has(holder));
      const events = [...(triggers.get(table)?.map(eventOf) ?? []), ...(mayFailFurtherOn ? ["update", "delete"] : [])];
      return [table, { reactsTo: EVENTS.filter((event) => events.includes(event)) }];
    }),
  );
}

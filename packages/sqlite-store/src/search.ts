import { nameList, quoteName, SEARCH_PREFIX, type SearchIndex, type SearchSyntax, type Sql } from "@espalier/sql";

// FTS5 can't find words as the rules do, so it is given them ready made, by a function that other programs lack.
// Plain triggers note each changed row in a backlog, which a search also reads. A temporary trigger on the store's
// own connection then indexes it at once. This is part of the stored format.

/** The tables of one index: its words by a number for each row, those numbers by key, and the backlog's keys. */
function tablesOf(name: string): [words: Sql, rows: Sql, backlog: Sql] {
  return [name, `${name}_rows`, `${name}_backlog`];
}

const EVENTS = ["new", "changed", "gone"];

/** A row's key, as the index's own tables have it, or as its table does. */
const noted = ({ key }: SearchIndex, prefix = ""): Sql => key.map((_, i) => `${prefix}k${i}`).join(", ");
const own = ({ key }: SearchIndex, prefix: Sql): Sql => key.map((column) => prefix + quoteName(column)).join(", ");

function clear(index: SearchIndex): Sql[] {
  const [[words, rows, backlog], table] = [tablesOf(index.name), quoteName(index.table)];
  const waiting = `${backlog} AS b CROSS JOIN ${rows} AS r ON (${noted(index, "r.")}) = (${noted(index, "b.")})`;
  const isRow = `(${own(index, "t.")}) = (${noted(index, "b.")})`;
  const text = index.columns.map((column) => `COALESCE(t.${quoteName(column)}, '')`).join(" || ' ' || ");
  return [
    `DELETE FROM ${words} WHERE rowid IN (SELECT r.number FROM ${waiting})`,
    `DELETE FROM ${rows} WHERE number IN (SELECT r.number FROM ${waiting})`,
    `INSERT INTO ${rows} (${noted(index)}) SELECT ${noted(index, "b.")} FROM ${backlog} AS b WHERE EXISTS (SELECT 1 FROM ${table} AS t WHERE ${isRow})`,
    `INSERT INTO ${words} (rowid, words) SELECT r.number, group_concat(espalier_words(${text}), ' ') FROM ${waiting} CROSS JOIN ${table} AS t ON ${isRow} GROUP BY r.number`,
    `DELETE FROM ${backlog}`,
  ];
}

export const search: SearchSyntax = {
  hits: (text, { words }) => `espalier_hits(${text}, ${words(JSON.stringify)})`,

  finds(index, prefix, sought, test, tick) {
    const [words, rows, backlog] = tablesOf(index.name);
    const match = sought((list) => `${list.map((word) => `"${word}"`).join(" ")}*`);
    const where = (...tests: (Sql | undefined)[]): Sql => tests.filter(Boolean).join(" AND ");
    const isSettled = `NOT EXISTS (SELECT 1 FROM ${backlog} AS b WHERE (${noted(index, "b.")}) = (${noted(index, "r.")}))`;
    const indexed = `SELECT ${noted(index, "r.")} FROM ${words} CROSS JOIN ${rows} AS r ON r.number = ${words}.rowid WHERE ${where(`${words} MATCH ${match}`, tick("r.number"), `(NOT EXISTS (SELECT 1 FROM ${backlog}) OR ${isSettled})`)}`;
    const waiting = `SELECT ${noted(index, "b.")} FROM ${backlog} AS b CROSS JOIN ${quoteName(index.table)} AS t ON (${own(index, "t.")}) = (${noted(index, "b.")}) WHERE ${where(tick("b.k0"), test("t."))}`;
    return `(${own(index, prefix)}) IN (SELECT * FROM (${indexed} UNION ALL ${waiting}))`;
  },

  isWeighed: false,

  namesIn: ({ dependents = [] }) =>
    dependents.flatMap(({ name }) =>
      name.startsWith(SEARCH_PREFIX) && name.endsWith("_new") ? name.slice(0, -"_new".length) : [],
    ),

  create(index) {
    const [[words, rows, backlog], table] = [tablesOf(index.name), quoteName(index.table)];
    const isWhole = (prefix: Sql): Sql =>
      index.key.map((column) => `${prefix}${quoteName(column)} IS NOT NULL`).join(" AND ");
    // OR IGNORE would give way to the OR of the statement that fires the trigger.
    const note = (row: Sql): Sql =>
      `INSERT INTO ${backlog} SELECT ${own(index, row)} WHERE ${isWhole(row)} AND NOT EXISTS (SELECT 1 FROM ${backlog} WHERE (${noted(index)}) = (${own(index, `+${row}`)}));`;
    const watched = [...new Set([...index.key, ...index.columns])];
    const differs = watched.map(quoteName).map((column) => `NEW.${column} IS NOT OLD.${column} COLLATE BINARY`);
    const triggers = [
      `INSERT ON ${table} BEGIN ${note("NEW.")}`,
      `UPDATE OF ${nameList(watched)} ON ${table} WHEN ${differs.join(" OR ")} BEGIN ${note("OLD.").replace(/;$/, ` AND (${own(index, "OLD.")}) IS NOT (${own(index, "NEW.")});`)} ${note("NEW.")}`,
      `DELETE ON ${table} BEGIN ${note("OLD.")}`,
    ];
    return [
      ...search.drop(index.name, index.table),
      `CREATE VIRTUAL TABLE ${words} USING fts5 (words, tokenize = 'ascii', detail = 'none', columnsize = 0)`,
      `CREATE TABLE ${rows} (number INTEGER PRIMARY KEY, ${noted(index)}, UNIQUE (${noted(index)}))`,
      `CREATE TABLE ${backlog} (${noted(index)}, PRIMARY KEY (${noted(index)})) WITHOUT ROWID`,
      ...triggers.map((trigger, i) => `CREATE TRIGGER ${index.name}_${EVENTS[i]} AFTER ${trigger} END`),
      `INSERT INTO ${backlog} SELECT DISTINCT ${own(index, "t.")} FROM ${table} AS t WHERE ${isWhole("t.")}`,
      ...clear(index),
    ];
  },

  drop: (name) => [
    ...EVENTS.map((event) => `DROP TRIGGER IF EXISTS ${name}_${event}`),
    ...tablesOf(name)
      .reverse()
      .map((table) => `DROP TABLE IF EXISTS ${table}`),
  ],

  backlog: {
    find: ({ name }) => `SELECT 1 FROM ${tablesOf(name)[2]} LIMIT 1`,
    clear,
    attach: (index) =>
      `CREATE TEMP TRIGGER IF NOT EXISTS ${index.name}_now AFTER INSERT ON main.${tablesOf(index.name)[2]} BEGIN ${clear(index).join("; ")}; END`,
  },
};

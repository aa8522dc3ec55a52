// SQLite's own lower() knows ASCII alone, and an index can call nothing that other programs lack. So for any other
// text, triggers keep the text and then its folded form in a column beside it. An index sees a changed row before they
// run, and tells by the first half whether the second still holds. This is part of the stored format.

import { caseFolds, EspalierError, isAscii } from "@espalier/core/backend";
import { type CatalogTable, type Folding, fingerprint, quoteName, type Sql } from "@espalier/sql";
import { quoteText } from "./values.js";

const SUFFIX = " (espalier folded)";

export function foldedColumnOf(column: string): string {
  return column + SUFFIX;
}

/** Where SQLite is built with ICU, lower() follows the process's locale. In a Turkish one, it would spoil the index. */
export function refuseFolded(columns: readonly string[]): void {
  if (!columns.some((name) => name.endsWith(SUFFIX))) return;
  throw new EspalierError("unavailable", 'An index that ignores case needs a SQLite whose lower("I") is "i".', {
    hint: "Run the program in another locale, such as LC_ALL=C.UTF-8.",
  });
}

const isForeign = (text: Sql): Sql => `${text} GLOB '*[^' || char(1) || '-' || char(127) || ']*'`;

function foldSql(text: Sql): Sql {
  const [from, to] = [caseFolds().keys(), caseFolds().values()].map((characters) =>
    quoteText([...characters].join("")),
  );
  const next = `coalesce(substr(${to}, nullif(instr(${from}, substr(rest, 1, 1)), 0), 1), substr(rest, 1, 1))`;
  const steps = `SELECT ${text}, '' UNION ALL SELECT substr(rest, 2), done || ${next} FROM espalier_step WHERE rest <> ''`;
  return `(WITH RECURSIVE espalier_step (rest, done) AS (${steps}) SELECT done FROM espalier_step WHERE rest = '')`;
}

/** The store's triggers that read or keep one of the columns. */
export function triggersNaming(found: CatalogTable | undefined, columns: readonly string[]): string[] {
  const own = (found?.dependents ?? []).filter(({ name }) => name.startsWith("espalier_"));
  return own
    .filter(({ sql }) =>
      columns.some((column) => ["NEW", "OLD"].some((row) => sql.includes(`${row}.${quoteName(column)}`))),
    )
    .map(({ name }) => name);
}

export const folding: Folding = {
  prepare(table, column, key, found) {
    const [name, text, kept] = [table, column, foldedColumnOf(column)].map(quoteName) as [Sql, Sql, Sql];
    const set = (row: Sql): Sql =>
      `UPDATE ${name} SET ${kept} = iif(${isForeign(`${row}.${text}`)}, ${row}.${text} || ${foldSql(`${row}.${text}`)}, NULL)`;
    const isOwed = (row: Sql): Sql => `${row}.${kept} IS NOT NULL OR ${isForeign(`${row}.${text}`)}`;
    const isNew = key
      .map(quoteName)
      .map((part) => `${part} = NEW.${part}`)
      .join(" AND ");
    const start = `espalier_fold_${fingerprint(JSON.stringify([table, column]))}`;
    const events = { [`${start}_new`]: "INSERT", [`${start}_changed`]: `UPDATE OF ${text}` };
    return [
      ...(found?.columns.some((other) => other.name === foldedColumnOf(column))
        ? []
        : [`ALTER TABLE ${name} ADD COLUMN ${kept} TEXT`]),
      // Since a rename, one of this name may follow another column.
      ...[...new Set([...triggersNaming(found, [foldedColumnOf(column)]), ...Object.keys(events)])].map(
        (trigger) => `DROP TRIGGER IF EXISTS ${quoteName(trigger)}`,
      ),
      ...Object.entries(events).map(
        ([trigger, event]) =>
          `CREATE TRIGGER ${quoteName(trigger)} AFTER ${event} ON ${name} WHEN ${isOwed("NEW")} BEGIN ${set("NEW")} WHERE ${isNew}; END`,
      ),
      `${set(name)} WHERE ${isOwed(name)}`,
    ];
  },
  indexed(column, prefix) {
    const [text, kept] = [column, foldedColumnOf(column)].map((name) => prefix + quoteName(name));
    return `iif(substr(${kept}, 1, length(${kept}) / 2) = ${text}, substr(${kept}, length(${kept}) / 2 + 1), lower(${text}))`;
  },
  isDirect: isAscii,
  addedFor: foldedColumnOf,
};

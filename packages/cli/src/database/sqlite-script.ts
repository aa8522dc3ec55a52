// Runs a SQL file on SQLite, as its own shell would.
import { describeFailure, Failure, failureAt } from "../failure.js";
import type { ScriptPart, Statement } from "../read/sql-script.js";
import { Spool } from "../spool.js";

// A dump or a table rebuild switches them off, which inside a transaction would silently do nothing.
const UNCHECKS_LINKS = /^PRAGMA\s+foreign_keys\s*[=(]\s*['"]?(?:OFF|0|false|no)\b/i;
// A dump makes a virtual table, such as one of FTS5, by writing to the catalog, and then fills the tables behind it.
const ADDS_VIRTUAL_TABLE = /^INSERT\s+INTO\s+sqlite_(?:schema|master)\b[^;]*?'CREATE\s+VIRTUAL\s+TABLE\b/i;
const OF_POSTGRES = /^(?:SET\s+\w+\s*=|SELECT\s+pg_catalog\.)/i;

export interface ScriptTarget {
  exec(sql: string): unknown;
  prepare(sql: string): unknown;
  /** Those of better-sqlite3, and of Node. */
  unsafeMode?(isOn: boolean): unknown;
  enableDefensive?(isOn: boolean): unknown;
}

export async function runScript(
  database: ScriptTarget,
  script: AsyncIterable<ScriptPart>,
  first: () => Promise<void>,
): Promise<void> {
  const statements = new Spool<Statement>();
  let [isUnchecked, writesCatalog] = [false, false];
  for await (const part of script) {
    const statement = part as Statement;
    if (statement.isCopy || OF_POSTGRES.test(statement.sql))
      throw failureAt(
        statement,
        "This is a dump of PostgreSQL, which SQLite can't run.",
        "Import it there, and then use espalier copy.",
      );
    isUnchecked ||= UNCHECKS_LINKS.test(statement.sql);
    writesCatalog ||= ADDS_VIRTUAL_TABLE.test(statement.sql);
    statements.add(statement);
  }
  const brokenLinks = (): number =>
    isUnchecked
      ? (database.prepare("SELECT count(*) AS n FROM pragma_foreign_key_check") as { get(): { n: number } }).get().n
      : 0;
  database.exec(`PRAGMA foreign_keys = ${isUnchecked ? "OFF" : "ON"}; BEGIN IMMEDIATE`);
  await first();
  const before = brokenLinks();
  database.exec("PRAGMA defer_foreign_keys = ON");
  if (writesCatalog) {
    database.unsafeMode?.(true);
    database.enableDefensive?.(false);
  }
  for (const statement of statements.drain()) {
    try {
      database.exec(statement.sql);
    } catch (error) {
      throw failureAt(statement, `The SQL failed: ${describeFailure(error)}.`);
    }
  }
  // Reading the catalog again shows, while it can still be undone, whether it is whole.
  if (writesCatalog) database.exec("PRAGMA writable_schema = RESET; SELECT count(*) FROM sqlite_schema");
  if (brokenLinks() > before) throw new Failure("The SQL failed: It leaves rows that point to nothing.");
  database.exec("COMMIT");
}

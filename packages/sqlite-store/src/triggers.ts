import { isDecimalType } from "@espalier/core/backend";
import { type CounterSyntax, quoteName, reusing, type TriggerSyntax } from "@espalier/sql";
import { textSql } from "./decimals.js";

const EVENTS = { onInsert: "insert", onUpdate: "update", onDelete: "delete" } as const;

const counters: CounterSyntax = {
  async create(query, table, names) {
    await query(
      `CREATE TABLE IF NOT EXISTS ${quoteName(table)} (name TEXT NOT NULL PRIMARY KEY, count INTEGER NOT NULL) WITHOUT ROWID`,
    );
    for (const name of names)
      await query(`INSERT INTO ${quoteName(table)} VALUES (?, 0) ON CONFLICT DO NOTHING`, [name]);
  },
  raise: (table, name) => `UPDATE ${quoteName(table)} SET count = count + 1 WHERE name = '${name}'`,
  read: async (query, table) =>
    new Map((await query(`SELECT name, count FROM ${quoteName(table)}`)) as [string, unknown][]),
};

export const triggers: TriggerSyntax = {
  async list(query) {
    const rows = await query(
      "SELECT name, tbl_name FROM sqlite_schema WHERE type = 'trigger' AND name GLOB 'espalier_*_insert'",
    );
    return new Map((rows as [string, string][]).map(([name, table]) => [name.replace(/_insert$/, ""), table]));
  },
  async create(query, trigger) {
    for (const [key, event] of Object.entries(EVENTS)) {
      const body = trigger[key as keyof typeof EVENTS].join("; ");
      await query(
        `CREATE TRIGGER ${quoteName(`${trigger.name}_${event}`)} AFTER ${event.toUpperCase()} ON ${quoteName(trigger.table)} BEGIN ${body}; END`,
      );
    }
  },
  async drop(query, name) {
    for (const event of Object.values(EVENTS)) await query(`DROP TRIGGER IF EXISTS ${quoteName(`${name}_${event}`)}`);
  },
  // BEGIN IMMEDIATE has already kept the others out.
  lockTables: async () => {},

  // In an older SQLite's JSON a double would lose digits, and any SQLite's refuses a blob.
  cell: (value, type) =>
    reusing(isDecimalType(type) ? textSql(value) : value, (stored) =>
      type === "bytes"
        ? `(CASE WHEN ${stored} IS NOT NULL THEN hex(${stored}) END)`
        : `(CASE typeof(${stored}) WHEN 'real' THEN quote(${stored}) WHEN 'blob' THEN json_object() ELSE ${stored} END)`,
    ),
  numbersWhenRead: false,
  shareRows: "",
  // The first changes with other connections' commits, and the second with this one's writes.
  lastCommit: "SELECT data_version, total_changes() FROM pragma_data_version",
  counters,
};

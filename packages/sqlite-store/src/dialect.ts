import type { Dialect } from "@espalier/sql";
import type { SQLiteDatabase, SQLiteStatement } from "./database.js";
import { operators } from "./operators.js";
import { tables } from "./tables.js";
import { triggers } from "./triggers.js";
import { valueSyntax } from "./values.js";

export function sqliteDialect(database: SQLiteDatabase): Dialect {
  return {
    values: valueSyntax(roundsJsonNumbers(database)),
    operators,
    tables,
    triggers,
    raw: {
      quoted: [/`[^`]*`/, /\[[^\]]*\]/],
      nestsComments: false,
      // The driver would bind a whole number as a double.
      parameter: (value) =>
        typeof value === "boolean" || Number.isSafeInteger(value) ? BigInt(value as number) : value,
    },
    // Taking the write lock first means that a transaction never has to start again.
    begin: ({ readOnly }) => (readOnly ? "BEGIN" : "BEGIN IMMEDIATE"),
    lockRows: "",
    lookUpEach: (outer, columns, table, where) => `SELECT ${columns} FROM ${outer} CROSS JOIN ${table} WHERE ${where}`,
    plansForLimit: false,
    indexPlacesNulls: () => true,
    explain: (sql) => `EXPLAIN QUERY PLAN ${sql}`,
    planLines(rows) {
      const depths = new Map<unknown, number>();
      return rows.map(([id, parent, , detail]) => {
        const depth = (depths.get(parent) ?? -1) + 1;
        depths.set(id, depth);
        return "  ".repeat(depth) + String(detail);
      });
    },
  };
}

function roundsJsonNumbers(database: SQLiteDatabase): boolean {
  if (!database.open) return true;
  const sample = 0.1 + 0.2;
  const [[text]] = (database.prepare("SELECT json_quote(?)") as SQLiteStatement).raw(true).all(sample) as [[string]];
  return Number(text) !== sample;
}

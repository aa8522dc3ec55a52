import type { Dialect } from "@espalier/sql";
import { operators } from "./operators.js";
import { search } from "./search.js";
import { sets } from "./sets.js";
import { steering } from "./steering.js";
import { tables } from "./tables.js";
import { triggers } from "./triggers.js";
import { valueSyntax } from "./values.js";

export function sqliteDialect(driver: { readonly roundsJsonNumbers: boolean }): Dialect {
  return {
    system: "sqlite",
    values: valueSyntax(() => driver.roundsJsonNumbers),
    operators,
    tables,
    triggers,
    search,
    raw: {
      quoted: [/`[^`]*`/, /\[[^\]]*\]?/],
      nestsComments: false,
      reservesParameters: true,
      // The driver would bind a whole number as a double.
      parameter: (value) =>
        typeof value === "boolean" || Number.isSafeInteger(value) ? BigInt(value as number) : value,
    },
    // Taking the write lock first means that a transaction never has to start again.
    begin: ({ readOnly }) => (readOnly ? "BEGIN" : "BEGIN IMMEDIATE"),
    lockRows: "",
    lookUpEach: (outer, columns, table, where) => `SELECT ${columns} FROM ${outer} CROSS JOIN ${table} WHERE ${where}`,
    // After that sort, SQLite 3.53 would read an indexed expression from an index that it has already left.
    beforeGrouping: (select) => `SELECT * FROM (SELECT * FROM (${select}) LIMIT -1)`,
    steering,
    sets,
    plansForLimit: false,
    seeksRowsOfColumnsOnly: true,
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

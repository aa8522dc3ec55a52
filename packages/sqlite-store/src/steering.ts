import type { Steering } from "@espalier/sql";
import { fromEncoded } from "./values.js";

// A call into JavaScript costs as much as reading several rows. A prime keeps in step with no pattern of ids.
const ROWS_PER_TICK = 43;
const WORTH_COUNTING = 4096;
// SQLite's own searches may take a step for each pair of characters, and can't be stopped.
const MOST_STEPS = 200_000;

export const steering: Steering = {
  hidden: (sql) => `(+(${sql}))`,
  // What it guesses of an equality where there has been no ANALYZE. A bare arm of an OR would lose the hint.
  rare: (condition) => `(likelihood(${condition}, 0.00001) AND 1)`,
  // From 3.51 it becomes a join, which goes on through all of a row's matches if a sort's limit turns the row away.
  apart: (exists) => `+${exists}`,
  visible: fromEncoded,

  tick({ table, alias, columns, isNumbered, weight }, care) {
    const definition = table && !table.isView ? (table.definition ?? "") : undefined;
    const hasRowId = definition !== undefined && !/WITHOUT\s+ROWID|^CREATE\s+VIRTUAL|_rowid_/i.test(definition);
    // Naming a column ties the test to its table's loop.
    const anchor = hasRowId ? `${alias}._rowid_` : columns[0];
    if (care === "every") return `espalier_tick(${weight || 1}, ${anchor})`;
    if (weight === 0) return "1";
    const number = hasRowId ? anchor : isNumbered ? `(${columns.join(" + ")})` : undefined;
    const sample = care === "numbered" && number ? number : "random()";
    return `(${sample} % ${ROWS_PER_TICK} OR espalier_tick(${weight * ROWS_PER_TICK}, ${anchor}))`;
  },

  held: (text) =>
    `(SELECT iif(length(v) > ${WORTH_COUNTING} AND espalier_hold(length(v)), NULL, v) FROM (SELECT ${text} AS v LIMIT 1))`,

  searching(text, test, sought) {
    const longest = sought((part) => MOST_STEPS / ((typeof part === "string" ? part : part.parts).length || 1));
    return `iif(length(CAST(${text} AS BLOB)) > ${longest}, espalier_search(${text}, ${sought(JSON.stringify)}), ${test})`;
  },

  // Before 3.46, the parser takes only a dozen or so nested subqueries. In 3.54, tables that come before a walk count as depth.
  isTooDeep: (error) => /parser stack overflow|nested too deep/.test(String((error as Error).cause ?? error)),

  mayCollate: ({ isView, definition = "" }) => isView || /\bCOLLATE\b/i.test(definition),
};

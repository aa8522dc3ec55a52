import type { Dialect } from "@espalier/sql";
import { alsoOnWorkers, HEAR_WARNINGS, type Server } from "./citus.js";
import { limitWaitsInStatement, limitWaitsInTransaction } from "./lock-waits.js";
import { operators } from "./operators.js";
import { searchSyntax } from "./search.js";
import { sets } from "./sets.js";
import { spreadOf } from "./spread.js";
import { tableSyntax } from "./tables.js";
import { triggerSyntax } from "./triggers.js";
import { arrayLiteral, values } from "./values.js";

export function postgresDialect(schemaName: string | undefined, otherSchemas?: readonly string[]): Dialect {
  const server: Server = { hasCitus: false };
  const tables = tableSyntax(schemaName, server, otherSchemas);
  return {
    system: "postgresql",
    values,
    operators,
    raw: {
      quoted: [/[Ee]'(?:[^'\\]|\\[\s\S]|'')*'?/, /\$(?<tag>[A-Za-z_]\w*|)\$[\s\S]*?(?:\$\k<tag>\$|$)/],
      nestsComments: true,
      parameter: (value) => value,
    },
    tables,
    triggers: triggerSyntax(schemaName, tables),
    search: searchSyntax(tables),
    begin({ isolation = "serializable", readOnly }, lockTimeout) {
      const mode = `ISOLATION LEVEL ${isolation.toUpperCase()}${readOnly ? " READ ONLY" : ""}`;
      const waits = limitWaitsInTransaction(lockTimeout);
      // Each line is sent by itself.
      return `BEGIN ${mode}; SET LOCAL array_nulls = on${server.hasCitus ? `; ${HEAR_WARNINGS};\n${alsoOnWorkers(waits)}` : `; ${waits}`}`;
    },
    limitWaits: limitWaitsInStatement,
    lockRows: " FOR NO KEY UPDATE",
    lockRowsToDelete: " FOR UPDATE",
    skipLocked: " SKIP LOCKED",
    // The planner takes a range between unknown values, and an equality of something computed, for one row in 200.
    rarelyEquals: (column, value) => `${column} BETWEEN ${value} AND ${value} AND (${column} = ${value})::integer = 1`,
    asFewRows: (select, names) =>
      `SELECT * FROM (${select} OFFSET 0) AS few (${names.join(", ")}) WHERE (${names[0]} IS NULL)::integer = 0`,
    lookUpEach: (outer, columns, table, where) =>
      `SELECT found.* FROM ${outer}, LATERAL (SELECT ${columns} FROM ${table} WHERE ${where} OFFSET 0) AS found`,
    sets,
    plansForLimit: true,
    joinsLaterally: true,
    writesInWith: true,
    spreadOf: (query, table) => spreadOf(query, tables.qualified(table.name), table),
    // Each parameter is followed by a cast, so text will do for all of them.
    forEachCaller(parameters, each) {
      const positions = Array.from({ length: parameters }, (_, i) => i + 1);
      const callers = `unnest(${positions.map((n) => `$${n}::text[]`).join(", ")}) WITH ORDINALITY AS caller (${positions.map((n) => `p${n}`).join(", ")}, n)`;
      return `SELECT found.*, caller.n FROM ${callers}, LATERAL (SELECT * FROM (${each((n) => `caller.p${n}`)}) AS own OFFSET 0) AS found`;
    },
    callersValues: (given) => arrayLiteral(given.map((value) => (Array.isArray(value) ? arrayLiteral(value) : value))),
    indexPlacesNulls: ({ descending, nullsFirst }) => descending === nullsFirst,
    explain: (sql) => `EXPLAIN ${sql}`,
    planLines: (rows) => rows.map(([line]) => String(line)),
  };
}

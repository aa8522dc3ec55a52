import { type DecimalType, hash, MOST_DIGITS, scaleOf, type ValueType } from "@espalier/core/backend";
import {
  beside,
  type CatalogColumn,
  type IndexType,
  nameAt,
  placeOf,
  type Query,
  quoteName,
  type Sql,
  type TableSyntax,
} from "@espalier/sql";
import { alter, withoutCollation } from "./alter.js";
import { readCatalog } from "./catalog.js";
import { alsoOnWorkers, type Server } from "./citus.js";
import { codec } from "./codecs.js";
import { readConduct } from "./conduct.js";
import { folding } from "./folding.js";
import { decimalOf, meaningOf, plainTypeOf } from "./meanings.js";
import { asOneStatement } from "./one-statement.js";
import { onlineSyntax } from "./online.js";
import { forceCounter, raiseCounter } from "./sequences.js";
import { textLiteral } from "./values.js";

export const INDEX_TYPES: readonly IndexType[] = ["btree", "hash", "gin", "brin"];

const COLUMN_TYPES: Record<Exclude<ValueType, DecimalType>, Sql> = {
  string: 'TEXT COLLATE "C"',
  integer: "BIGINT",
  number: "NUMERIC",
  boolean: "BOOLEAN",
  date: "DATE",
  dateTime: "TIMESTAMPTZ(3)",
  bytes: "BYTEA",
  json: "JSONB",
};

const LIST_TABLES = `
SELECT relname FROM pg_class AS t JOIN pg_namespace AS s ON s.oid = relnamespace
WHERE nspname = COALESCE($1::text, current_schema()) AND relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT relispartition
  AND NOT EXISTS (SELECT 1 FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = t.oid AND deptype = 'e')
ORDER BY relname`;

// A change to a table gives its row in pg_class, or one of its rows in pg_attribute, a new xmin.
const STAMP = `
SELECT t.xmin::text, (SELECT string_agg(xmin::text, ' ' ORDER BY attnum) FROM pg_attribute WHERE attrelid = t.oid)
FROM unnest($1::text[]) AS wanted JOIN pg_class AS t ON t.oid = to_regclass(wanted)`;

// The first half of the advisory lock's key.
const SET_UP_LOCKS = hash("espalier set-up") | 0;

async function prepareSchema(query: Query, schema: string): Promise<void> {
  // IF NOT EXISTS would need the right to create schemas even where this one exists.
  const found = await query("SELECT 1 FROM pg_namespace WHERE nspname = $1", [schema]);
  if (found.length === 0) await query(`CREATE SCHEMA ${quoteName(schema)}`);
}

const settingOnWorkers = (mode: Sql): Sql => alsoOnWorkers(`SET LOCAL array_nulls = on; SET CONSTRAINTS ALL ${mode}`);

/** With no schema's name, tables are found and made on the search path. */
export function tableSyntax(
  schemaName: string | undefined,
  server: Server,
  otherSchemas: readonly string[] = [],
): TableSyntax {
  const qualified = (name: string): Sql => {
    const { schema = schemaName, table } = placeOf(name);
    return (schema === undefined ? "" : `${quoteName(schema)}.`) + quoteName(table);
  };
  return {
    longestName: 63,
    reservedColumns: ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"],
    foldName: (name) => name,
    qualified,
    readCatalog: (query, names) => readCatalog(query, names, qualified, schemaName, server),
    readConduct: (query, name) => readConduct(query, qualified(name)),
    stamp: async (query, names) => JSON.stringify(await query(STAMP, [names.map(qualified)])),

    async prepareToCreate(query, createsTables) {
      await query(`SELECT pg_advisory_xact_lock(${SET_UP_LOCKS}, hashtext(COALESCE($1::text, current_schema(), '')))`, [
        schemaName ?? null,
      ]);
      if (schemaName !== undefined && createsTables) await prepareSchema(query, schemaName);
    },
    prepareSchema,
    renameTable(from, to) {
      const [old, next] = [placeOf(from), placeOf(to)];
      const moved = beside(from, next.table);
      const move = `EXECUTE ${textLiteral(`ALTER TABLE ${qualified(moved)} SET SCHEMA `)} || quote_ident(${(next.schema ?? schemaName) === undefined ? "current_schema()" : textLiteral((next.schema ?? schemaName) as string)})`;
      return [
        ...(old.table === next.table ? [] : [`ALTER TABLE ${qualified(from)} RENAME TO ${quoteName(next.table)}`]),
        ...(old.schema === next.schema ? [] : [`DO ${textLiteral(`BEGIN ${move}; END`)}`]),
      ];
    },

    codec,
    async listTables(query) {
      const names: string[] = [];
      for (const schema of [undefined, ...otherSchemas])
        for (const [table] of await query(LIST_TABLES, [schema ?? schemaName ?? null]))
          names.push(nameAt({ schema, table: table as string }));
      return names;
    },
    exists: async (query, table) =>
      (await query("SELECT 1 WHERE to_regclass($1::text) IS NOT NULL", [qualified(table)])).length > 0,
    meaningOf: async (_query, _table, column) => meaningOf(column),
    decimalOf: (query, table, column) => decimalOf(query, qualified(table.name), column),
    plainTypeOf,
    folding: folding(qualified),
    online: onlineSyntax(qualified, server),
    // PostgreSQL changes tables in place, and goes on checking foreign keys.
    suspendForeignKeys: async () => async () => {},
    countBrokenLinks: async () => 0,
    alter,
    writeAs(value, type, encoding) {
      const column = { baseType: encoding === "sql-text" ? "text" : "int8", type: "" } as CatalogColumn;
      return (encoding && codec(column, type, encoding, {})?.write(value)) ?? value;
    },
    changesWhenCast: (column, from, to) => `${column}::${withoutCollation(to)}::${withoutCollation(from)} <> ${column}`,
    columnType: (type, encoding) =>
      encoding === undefined ? COLUMN_TYPES[type] : encoding === "sql-text" ? COLUMN_TYPES.string : "BIGINT",
    decimalColumnType: (type) => `NUMERIC(${MOST_DIGITS},${scaleOf(type)})`,
    counterColumn: (_, type) =>
      `${type ?? "BIGINT"} GENERATED BY DEFAULT AS IDENTITY${type ? "" : ` (MAXVALUE ${Number.MAX_SAFE_INTEGER})`} PRIMARY KEY`,
    tableOptions: () => "",
    addsForeignKeysLater: true,
    indexesCarryKey: false,
    withoutBlocking: "CONCURRENTLY ",
    indexTypes: INDEX_TYPES,

    deferForeignKeys(tables) {
      // On a shard, each constraint has another name.
      if (tables.some(({ sharding }) => sharding)) return [settingOnWorkers("DEFERRED"), settingOnWorkers("IMMEDIATE")];
      const names = tables.flatMap(({ deferrable }) => deferrable).join(", ");
      return names === "" ? undefined : [`SET CONSTRAINTS ${names} DEFERRED`, `SET CONSTRAINTS ${names} IMMEDIATE`];
    },
    asOneStatement,
    nextIds: ({ counter }, count) =>
      counter?.canDraw
        ? `SELECT json_agg(nextval(${counter.sequence}::oid)) FROM generate_series(1, ${count})`
        : undefined,
    highestPastId: () => undefined,
    raiseCounter,
    forceCounter,
    returnsInOrder: true,
    enforcesForeignKeys: "current_setting('session_replication_role') <> 'replica'",
    overrideCounter: ({ counter }) => (counter?.refusesValues ? " OVERRIDING SYSTEM VALUE" : ""),
  };
}

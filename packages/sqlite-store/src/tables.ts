import { isDecimalType } from "@espalier/core/backend";
import { quoteName, type TableSyntax } from "@espalier/sql";
import { alter } from "./alter.js";
import { readCatalog, stamp } from "./catalog.js";
import { codec, timeCodec } from "./codecs.js";
import { readConducts } from "./conduct.js";
import { keySql, textSql } from "./decimals.js";
import { folding } from "./folding.js";
import { auditForeignKeys, countBrokenLinks, ENFORCES_FOREIGN_KEYS, suspendForeignKeys } from "./foreign-keys.js";
import { decimalOf, listTables, meaningOf, plainTypeOf } from "./meanings.js";
import { foldName } from "./names.js";
import { sqlType } from "./values.js";

export const tables: TableSyntax = {
  longestName: Infinity,
  reservedColumns: [],
  foldName,
  qualified: quoteName,
  readCatalog,
  stamp,
  readConduct: async (query, table) => (await readConducts(query, [table])).get(foldName(table)),
  // BEGIN IMMEDIATE has already kept the others out.
  prepareToCreate: async () => {},
  codec,
  listTables,
  exists: async (query, table) => (await stamp(query, [table])) !== "[]",
  meaningOf,
  decimalOf,
  plainTypeOf,
  sortedForm: (column, type) => (isDecimalType(type) ? keySql(column) : undefined),
  folding,
  suspendForeignKeys,
  countBrokenLinks,
  alter,
  writeAs(value, type, encoding) {
    if (isDecimalType(type)) return textSql(value);
    return (
      (encoding && timeCodec(encoding === "sql-text" ? "TEXT" : "INTEGER", type as "date", encoding)?.write(value)) ??
      value
    );
  },
  changesWhenCast: (column, _, to) => `CAST(${column} AS ${to}) <> ${column}`,
  columnType: (type, encoding) => (encoding === "epoch-ms" || encoding === "epoch-s" ? "INTEGER" : sqlType(type)),
  decimalColumnType: sqlType,
  // Only a key declared as exactly INTEGER counts up, so another type is not used.
  counterColumn: (name) => `INTEGER PRIMARY KEY AUTOINCREMENT CHECK (${name} <= ${Number.MAX_SAFE_INTEGER})`,
  tableOptions: (hasCounter) => (hasCounter ? "" : " WITHOUT ROWID"),
  addsForeignKeysLater: false,
  indexesCarryKey: true,
  withoutBlocking: "",
  indexTypes: ["btree"],
  deferForeignKeys: () => ["PRAGMA defer_foreign_keys = ON", "PRAGMA defer_foreign_keys = OFF"],
  auditForeignKeys,
  enforcesForeignKeys: ENFORCES_FOREIGN_KEYS,
  nextIds: () => undefined,
  highestPastId: ({ name, remembersIds }, constant) =>
    remembersIds ? `(SELECT seq FROM sqlite_sequence WHERE name = ${constant(name)})` : undefined,
  raiseCounter: () => undefined,
  overrideCounter: () => "",
};

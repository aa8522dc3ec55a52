export type { IndexAdvice } from "./advice/advisor.js";
export type { Catalog, CatalogColumn, CatalogForeignKey, CatalogIndex, CatalogTable, Query } from "./catalog.js";
export { AS_STORED, refusesFraction, refusesNonInteger } from "./codecs.js";
export {
  type Encoding,
  type IndexType,
  readName,
  readSqlConfig,
  resolveSqlSettings,
  type SqlStoreConfig,
  type StatementEvent,
} from "./config.js";
export { databaseError } from "./database-error.js";
export { base64ToHex } from "./decode.js";
export type { Bind, Codec, Dialect, OperatorSyntax, RowSource, Sql, TableSyntax, ValueSyntax } from "./dialect.js";
export type { Connection, Driver, Outcome, StatementKind } from "./driver.js";
export { quoteName } from "./layout/names.js";
export { reusing } from "./render/statement.js";
export { openSqlStore, type SqlStore } from "./sql-store.js";

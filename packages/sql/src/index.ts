export type { IndexAdvice } from "./advice/advisor.js";
export type {
  CaselessPart,
  Catalog,
  CatalogColumn,
  CatalogForeignKey,
  CatalogIndex,
  CatalogTable,
  Conduct,
  Query,
} from "./catalog.js";
export { AS_STORED, refusesFraction, refusesNonInteger } from "./codecs.js";
export {
  type Encoding,
  type IndexType,
  readName,
  readSqlConfig,
  resolveSqlSettings,
  type StatementEvent,
} from "./config.js";
export { databaseError, type Fault } from "./database-error.js";
export { base64ToHex, decodeCell } from "./decode.js";
export type {
  Bind,
  Caseless,
  Codec,
  ColumnSpread,
  Containment,
  Dialect,
  Direct,
  OperatorSyntax,
  RowSource,
  Span,
  Sql,
  Steering,
  TableSpread,
  ValueSyntax,
} from "./dialect.js";
export type {
  Connection,
  Control,
  Driver,
  Handling,
  Listener,
  Outcome,
  RawOutcome,
  RawStatement,
  StatementKind,
} from "./driver.js";
export { fingerprint } from "./fingerprint.js";
export { type Introspection, type IntrospectOptions, introspect } from "./introspect/introspect.js";
export type { ColumnMeaning } from "./introspect/structure.js";
export { columnSql, createTableSql, foreignKeySql, referencesSql } from "./layout/ddl.js";
export { nameList, quoteName, RECORD_TABLE } from "./layout/names.js";
export { columnNamed, isSame } from "./layout/shape.js";
export type { MigrationStep } from "./migrate/statements.js";
export type { RawSql } from "./raw/raw-sql.js";
export { reusing } from "./render/statement.js";
export { type Migrations, openSqlStore, type SqlStore, type SqlTransaction } from "./sql-store.js";
export type { SqlStoreConfig, WrittenMigration } from "./store-config.js";
export type { Alteration, CodecOptions, TableChange, TableSyntax } from "./table-syntax.js";
export type { CounterSyntax, Trigger, TriggerSyntax } from "./trigger-syntax.js";

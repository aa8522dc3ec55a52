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
  Scaffold,
  Sharding,
} from "./dialect/catalog.js";
export type { Codec, Containment, Direct, Span } from "./dialect/codecs.js";
export { AS_STORED, refusesFraction, refusesNonInteger } from "./dialect/codecs.js";
export { databaseError, type Fault } from "./dialect/database-error.js";
export { base64ToHex, decodeCell } from "./dialect/decode.js";
export type { Bind, Caseless, Dialect, OperatorSyntax, RowSource, Sql, Typed, ValueSyntax } from "./dialect/dialect.js";
export type {
  Connection,
  Control,
  Driver,
  Handling,
  Listener,
  LockHolder,
  MigrationLock,
  Outcome,
  RawOutcome,
  RawStatement,
  StatementKind,
} from "./dialect/driver.js";
export { fingerprint } from "./dialect/fingerprint.js";
export { type Encoding, type IndexType, perSecondOf } from "./dialect/forms.js";
export type { OnlineSyntax, TableLock, Twin, TwinSyntax } from "./dialect/online.js";
export { SCAFFOLD_PREFIX } from "./dialect/online.js";
export type { ColumnSpread, SetSyntax, Steering, TableSpread } from "./dialect/planning.js";
export type { SearchIndex, SearchSyntax } from "./dialect/search-syntax.js";
export { INDEXED_LENGTH, SEARCH_PREFIX } from "./dialect/search-syntax.js";
export { columnNamed, isSame } from "./dialect/shape.js";
export type { Place } from "./dialect/table-name.js";
export { beside, nameAt, placeOf, shownName } from "./dialect/table-name.js";
export type {
  Alteration,
  CodecOptions,
  ColumnMeaning,
  Folding,
  TableChange,
  TableSyntax,
} from "./dialect/table-syntax.js";
export type { CounterSyntax, Trigger, TriggerSyntax } from "./dialect/trigger-syntax.js";
export { type Introspection, type IntrospectOptions, introspect } from "./introspect/introspect.js";
export { choiceChecks, columnSql, createTableSql, fillSql, foreignKeySql, referencesSql } from "./layout/ddl.js";
export { nameList, quoteName, RECORD_TABLE } from "./layout/names.js";
export type { MigrationStep } from "./migrate/describe.js";
export type { Drift } from "./migrate/drift.js";
export { reusing, reusingEach } from "./render/statement.js";
export { readName, readSqlConfig, resolveSqlSettings, type StatementEvent } from "./settings/config.js";
export type { RawSql, SqlTransaction } from "./settings/sql-transaction.js";
export type { ColumnCodec, SqlStoreConfig, TableName, WrittenMigration } from "./settings/store-config.js";
export { dialectOf, type Migrations, openSqlStore, type SqlStore } from "./store/sql-store.js";

/** The part of a better-sqlite3 `Database` that the store uses. */
export interface SQLiteDatabase {
  readonly open: boolean;
  readonly memory: boolean;
  readonly inTransaction: boolean;
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
  function(
    name: string,
    options: { deterministic: boolean; safeIntegers: boolean },
    body: (...values: never[]) => unknown,
  ): unknown;
  aggregate(name: string, options: never): unknown;
}

/** The part of a `DatabaseSync` from `node:sqlite` that the store uses. Node has all of it from 22.16 on. */
export interface BuiltInDatabase {
  readonly isOpen: boolean;
  readonly isTransaction: boolean;
  location(): string | null;
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
  function(name: string, options: never, body: never): unknown;
  aggregate(name: string, options: never): unknown;
}

export interface SQLiteStatement {
  readonly reader: boolean;
  readonly readonly: boolean;
  columns(): { readonly name: string; readonly table: string | null; readonly column: string | null }[];
  raw(isOn: boolean): this;
  pluck?(isOn: boolean): this;
  safeIntegers(isOn: boolean): this;
  get(...params: readonly unknown[]): unknown[] | undefined;
  all(...params: readonly unknown[]): unknown[][];
  iterate(...params: readonly unknown[]): Iterable<unknown[]>;
  run(...params: readonly unknown[]): { readonly changes: number };
}

/** The part of a `Database` from `bun:sqlite` that the store uses. */
export interface BunDatabase {
  readonly filename: string;
  readonly inTransaction: boolean;
  query(sql: string): unknown;
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
}

/** The part of an `oo1.DB` from `@sqlite.org/sqlite-wasm` that the store uses. */
export interface WasmDatabase {
  isOpen(): boolean;
  dbFilename(): string | null;
  prepare(sql: string): unknown;
  exec(sql: string): unknown;
  selectValue(sql: string): unknown;
  changes(total?: boolean): number | bigint;
  createFunction(options: never): unknown;
}

/** A database of any driver that the store supports. */
export type AnySQLiteDatabase = SQLiteDatabase | BuiltInDatabase | BunDatabase | WasmDatabase;

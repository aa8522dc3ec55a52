import { type Connection, isUrl, type Mode, withConnection } from "../database/connection.js";
import { IN_MEMORY } from "../database/sqlite.js";
import { type ImportOptions, importInto } from "./import.js";

export type SheetOptions = Omit<ImportOptions, "type" | "format" | "link" | "by" | "create">;

export function isSheet(address: string): boolean {
  return !isUrl(address) && /\.[ct]sv$/i.test(address);
}

/** A CSV file is read into a database in memory. */
export function withDatabaseOrSheet(
  address: string,
  mode: Mode,
  options: SheetOptions,
  work: (connection: Connection) => Promise<void>,
): Promise<void> {
  if (!isSheet(address)) return withConnection(address, mode, work);
  return withConnection(IN_MEMORY, "create", async (connection) => {
    await importInto(connection, address, { ...options, format: "csv" });
    await work(connection);
  });
}

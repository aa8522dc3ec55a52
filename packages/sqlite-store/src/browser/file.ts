// Opens a database in the origin's private file system. This runs in a worker.
import { Backoff, EspalierError } from "@espalier/core/backend";
import type { SQLiteDatabase, WasmDatabase } from "../database.js";
import { adaptWasm, type WasmCalls } from "../wasm.js";

/** In milliseconds. The browser closes a dead worker's files some time after it has freed its locks. */
const PATIENCE = 10_000;
/** The database, its journal, and those of temporary tables. */
const FILES = 6;
/** In earlier ones the pool claims that a writer is always at work, so SQLite never rolls back what a killed tab has half written. */
const OLDEST = { name: "3.54.1", number: 3_054_001 };

interface Pool {
  readonly OpfsSAHPoolDb: new (path: string) => WasmDatabase & { close(): void };
  pauseVfs(): unknown;
}

export type StartSQLite = () => Promise<{
  version: { libVersion: string; libVersionNumber: number };
  capi: WasmCalls;
  config: { warn(): void };
  installOpfsSAHPoolVfs(options: object): Promise<Pool>;
}>;

export interface OpenFile {
  readonly database: SQLiteDatabase;
  /** Whether the quota has refused a write since the last time that this was asked. SQLite calls that an I/O error. */
  wasFull(): boolean;
  close(): void;
}

export async function openFile(start: StartSQLite, folder: string): Promise<OpenFile> {
  if (!navigator.storage?.getDirectory || typeof FileSystemSyncAccessHandle === "undefined")
    throw new EspalierError("unavailable", "This browser has no private file system for the store.");
  const wasFull = watchQuota();
  keepByteOrderMarks();
  const [sqlite] = await Promise.all([start(), waitUntilFree(folder)]);
  if (sqlite.version.libVersionNumber < OLDEST.number)
    throw new EspalierError(
      "unavailable",
      `sqlite-wasm ${sqlite.version.libVersion} can lose data when a tab is killed.`,
      {
        hint: `Install @sqlite.org/sqlite-wasm ${OLDEST.name} or later.`,
      },
    );
  // It would print each failed statement, though the store reports those, and gives some up on purpose.
  sqlite.config.warn = (): void => {};
  // If it fails to set a pool up, the library deletes the pool's files.
  FileSystemDirectoryHandle.prototype.removeEntry = async (): Promise<void> => {};
  const pool = await sqlite.installOpfsSAHPoolVfs({ directory: folder, initialCapacity: FILES });
  const opened = new pool.OpfsSAHPoolDb("/data.sqlite");
  opened.exec("PRAGMA foreign_keys = ON");
  const close = (): void => {
    opened.close();
    pool.pauseVfs();
  };
  return { database: adaptWasm(opened, sqlite.capi), wasFull, close };
}

async function waitUntilFree(folder: string): Promise<void> {
  const root = await (await navigator.storage.getDirectory()).getDirectoryHandle(folder, { create: true });
  for (const backoff = new Backoff(PATIENCE); ; ) {
    try {
      return await tryEachFile(root);
    } catch (error) {
      if ((error as Error).name !== "NoModificationAllowedError") throw error;
      await backoff.pause(error);
    }
  }
}

async function tryEachFile(folder: FileSystemDirectoryHandle): Promise<void> {
  for await (const entry of folder.values())
    if (entry.kind === "file") (await (entry as FileSystemFileHandle).createSyncAccessHandle()).close();
    else await tryEachFile(entry as FileSystemDirectoryHandle);
}

function watchQuota(): () => boolean {
  let isFull = false;
  const { prototype } = FileSystemSyncAccessHandle;
  const { write } = prototype;
  prototype.write = function (this: FileSystemSyncAccessHandle, bytes, options): number {
    try {
      const written = write.call(this, bytes, options);
      isFull ||= written !== bytes.byteLength;
      return written;
    } catch (error) {
      isFull ||= (error as Error).name === "QuotaExceededError";
      throw error;
    }
  };
  return () => {
    const was = isFull;
    isFull = false;
    return was;
  };
}

/** The library would drop one from the start of a text. This worker runs nothing else. */
function keepByteOrderMarks(): void {
  globalThis.TextDecoder = class extends TextDecoder {
    constructor(encoding?: string) {
      super(encoding, { ignoreBOM: true });
    }
  };
}

import type { Schema } from "@espalier/core";
import {
  Backoff,
  DEFAULT_LOCK_TIMEOUT,
  EspalierError,
  expected,
  invalidSchema,
  isStorableText,
  utf8Length,
} from "@espalier/core/backend";
import { openSqlStore, readSqlConfig, resolveSqlSettings, type SqlStore, type SqlStoreConfig } from "@espalier/sql";
import { sqliteDialect } from "../dialect.js";
import { tables } from "../tables.js";
import { BrowserDriver } from "./driver.js";
import { checkSupported, Line } from "./line.js";
import { namesFor } from "./protocol.js";

const LONGEST_NAME = 100;

/** The settings of a browser store. */
export interface BrowserStoreConfig<in out S extends Schema = Schema> extends SqlStoreConfig<S> {
  /** Stores of one name, in any tab of the origin, share their database. */
  readonly name: string;
  /** Starts a module worker that imports `espalier/browser/worker`, for a bundler that doesn't find the store's own. */
  readonly worker?: (() => object) | undefined;
}

/** A store that keeps its data in the browser. */
export type BrowserStore<S extends Schema = Schema> = SqlStore<S>;

/** Creates a store on SQLite in a worker, in the origin's private file system. It throws `invalid_schema` for a bad schema or config. */
export function createBrowserStore<const S extends Schema>(
  schema: S,
  config: NoInfer<BrowserStoreConfig<S>>,
): NoInfer<BrowserStore<S>> {
  const given = readSqlConfig(config, ["name", "worker"]);
  const { worker = startOwnWorker } = given;
  if (typeof worker !== "function") throw invalidSchema(["config", "worker"], expected("a function", worker));
  const line = new Line(readName(given.name, ["config", "name"]), worker as () => Worker);
  const settings = resolveSqlSettings(schema, given, tables.indexTypes);
  // Not every version of sqlite-wasm keeps all digits.
  const plain = sqliteDialect({ roundsJsonNumbers: true });
  const lastCommit = `SELECT espalier_holder(), * FROM (${plain.triggers.lastCommit})`;
  const dialect = { ...plain, triggers: { ...plain.triggers, lastCommit } };
  return openSqlStore<S>(settings, dialect, new BrowserDriver(line, settings.lockTimeout));
}

/** Removes a database, if there is one. It waits ten seconds for its stores to close, in every tab, and then ends in `timeout`. */
export async function deleteBrowserStore(name: string): Promise<void> {
  const names = namesFor(readName(name, ["name"]));
  checkSupported();
  const remove = async (): Promise<void> => {
    const root = await navigator.storage.getDirectory();
    // The browser closes a worker's files some time after it has ended.
    for (const backoff = new Backoff(DEFAULT_LOCK_TIMEOUT); ; ) {
      const error: Error | undefined = await root
        .removeEntry(names.folder, { recursive: true })
        .catch((thrown) => thrown);
      if (!error || error.name === "NotFoundError") return;
      await backoff.pause(error);
    }
  };
  await navigator.locks
    .request(names.open, { signal: AbortSignal.timeout(DEFAULT_LOCK_TIMEOUT) }, remove)
    .catch((cause) => {
      if (cause instanceof EspalierError) throw cause;
      throw cause.name === "TimeoutError" || cause.name === "AbortError"
        ? new EspalierError("timeout", "A store still has this database open.", {
            hint: "Close it, in every tab.",
            cause,
          })
        : new EspalierError("unavailable", "This page may not use storage.", { cause });
    });
}

// Bundlers look for just this form.
function startOwnWorker(): Worker {
  return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
}

function readName(name: unknown, path: readonly string[]): string {
  if (typeof name === "string" && name !== "" && isStorableText(name) && utf8Length(name) <= LONGEST_NAME) return name;
  throw invalidSchema(path, `Expected a name of 1 to ${LONGEST_NAME} bytes.`);
}

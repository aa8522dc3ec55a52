// Makes each statement of a call fail in turn, and then its clean-up too. The database is real, and only the way to it fails.

import { EspalierError } from "@espalier/core";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { describe, expect, it } from "vitest";
import { eventually, integer, library, one, shelf } from "../../src/fixtures.js";
import { openClient, openPool, openSQLite, temporaryFile, temporarySchema } from "../support/stores.js";

const schema = {
  resources: {
    ...library.resources,
    hens: { attributes: { id: integer }, relationships: { egg: one("eggs", undefined, { required: true }) } },
    eggs: {
      attributes: { id: integer },
      relationships: { hen: one("hens", undefined, { required: true, onDelete: "cascade" }) },
    },
  },
};

const CALLS = {
  "a create": (store) => store.create("tags", { id: "new" }),
  "a bulk create with links and a far id": (store) =>
    store.createMany("books", [
      { id: 5000, tags: ["sea"] },
      { id: 5001, author: "cy" },
    ]),
  "a delete": (store) => store.delete("authors", "ann"),
  "a cycle of required links": (store) => store.load({ hens: [{ id: 1, egg: 1 }], eggs: [{ id: 1, hen: 1 }] }),
  "a transaction with a savepoint": (store) =>
    store.transaction(async (tx) => {
      await tx.update("books", { id: 1, tags: [] });
      await tx.transaction((inner) => inner.delete("tags", "art"));
    }),
};

/** Counts statements, and says which of them fail: `count` in a row, from the one numbered `from`. */
class Faults {
  arm(from, count) {
    Object.assign(this, { from, count, seen: 0 });
  }
  get wasHit() {
    return this.seen > this.from;
  }
  strikes() {
    const number = this.seen++;
    return number >= this.from && number < this.from + this.count;
  }
}

async function onSQLite(faults) {
  const file = temporaryFile();
  const [db, other] = [openSQLite(file), openSQLite(file, { timeout: 0 })];
  db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF");
  const failing = (target, name) => {
    const original = target[name].bind(target);
    target[name] = (...args) => {
      if (faults.strikes()) throw Object.assign(new Error("disk I/O error"), { code: "SQLITE_IOERR" });
      return original(...args);
    };
  };
  const prepare = db.prepare.bind(db);
  const settings = () =>
    ["foreign_keys", "defer_foreign_keys", "busy_timeout"].map((name) => prepare(`PRAGMA ${name}`).get());
  const before = settings();
  failing(db, "exec");
  db.prepare = (sql) => {
    const statement = prepare(sql);
    for (const name of ["run", "get", "all"]) failing(statement, name);
    return statement;
  };
  return {
    store: createSQLiteStore(schema, db),
    witness: createSQLiteStore(schema, other),
    checkClean: () => expect([db.inTransaction ?? db.isTransaction, ...settings()]).toStrictEqual([false, ...before]),
  };
}

/** `fail` stands in for `client.query`, and is given a way to run the statement. */
const onPostgres = (fail) => async (faults) => {
  const other = await openClient();
  const schemaName = temporarySchema(other);
  const pool = openPool({ max: 1, application_name: schemaName });
  pool.on("connect", (client) => {
    const query = client.query.bind(client);
    client.query = (config) => (faults.strikes() ? fail(query, config) : query(config));
  });
  const busy = `SELECT state FROM pg_stat_activity WHERE application_name = '${schemaName}'
    AND (state <> 'idle' OR pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory'))`;
  return {
    store: createPostgresStore(schema, pool, { schemaName }),
    witness: createPostgresStore(schema, other, { schemaName }),
    checkClean: async () => expect((await other.query(busy)).rows).toStrictEqual([]),
  };
};

const timedOut = () => Promise.reject(new Error("Query read timeout"));

describe.each([
  ["SQLite", onSQLite],
  ["PostgreSQL, which refuses it", onPostgres((query) => query("SELECT 1 / 0"))],
  ["PostgreSQL, which never gets it", onPostgres(timedOut)],
  ["PostgreSQL, whose answer is lost", onPostgres((query, config) => query(config).then(timedOut, timedOut))],
])("when a statement fails on %s", (_, open) => {
  it.each(Object.entries(CALLS))("%s happens whole or not at all, and says which", async (_, call) => {
    const faults = new Faults();
    const { store, witness, checkClean } = await open(faults);
    const reset = () =>
      witness.transaction(async (tx) => {
        for (const type of ["hens", "books", "profiles", "authors", "tags"]) await tx.deleteMany({ type, all: true });
        await tx.load(shelf);
      });
    await reset();
    const before = await witness.dump();
    await call(store);
    const after = await witness.dump();

    let failures = 0;
    for (const count of [1, 2, 3]) {
      for (let from = 0, wasHit = true; wasHit; from++) {
        await reset();
        faults.arm(from, count);
        const error = await call(store).then(
          () => undefined,
          (thrown) => thrown,
        );
        wasHit = faults.wasHit;
        faults.arm(Infinity, 0);
        const at = `${count} from statement ${from}: ${error?.message}`;
        if (error) expect(error, at).toBeInstanceOf(EspalierError);
        if (error) failures++;

        // The next write must not join a transaction that the failure has left behind.
        await store.create("profiles", { id: "next" });
        expect(await witness.deleteMany({ type: "profiles", where: { id: "next" } }), at).toBe(1);
        const outcomes = error?.outcomeUnknown ? [before, after] : [error ? before : after];
        expect(outcomes, at).toContainEqual(await witness.dump());
        await eventually(checkClean);
      }
    }
    expect(failures).toBeGreaterThan(1);
  });
});

// Two copies of a world, in two databases, behind the same functions as PostgreSQL's.
import { createSQLiteStore, introspectSQLite } from "@espalier/sqlite-store";
import { Database } from "../../support/sqlite-driver.js";
import { contentsOf, ddlOf, hasBareJunction, LOGS } from "./ddl.js";
import { sequenceOf } from "./keys.js";

function openCopy(world, isPlain, cleanUps) {
  const db = new Database(":memory:");
  cleanUps.push(() => db.close());
  // An application's function, for the defaults that make ids.
  const next = {};
  db.function("nextval", (name) => BigInt(next[name]++));
  db.exec(["PRAGMA foreign_keys = ON", ...ddlOf(world, isPlain)].join(";"));

  const counted = world.tables.filter(({ key }) => key.hasSequence);
  const readers = contentsOf(world).map(([name, columns]) => [
    name,
    db.prepare(`SELECT ${columns.map((column) => `nullif(quote(${column}), 'NULL') AS ${column}`)} FROM ${name}`),
  ]);
  const isInTransaction = () => db.inTransaction ?? db.isTransaction;
  return {
    introspect: () => introspectSQLite(db),
    open: (schema, config) => createSQLiteStore(schema, db, config),
    async run(sql) {
      const { changes, lastInsertRowid } = db.prepare(sql).run();
      return { count: changes, rowId: lastInsertRowid };
    },
    rows: async (sql) => db.prepare(sql).all().map(Object.values),
    checkDeferred() {
      if (db.prepare("PRAGMA foreign_key_check").get()) throw new Error("FOREIGN KEY constraint failed");
    },
    rollBack: () => isInTransaction() && db.exec("ROLLBACK"),
    isInTransaction,
    setNext(table, number) {
      next[sequenceOf(table)] = number;
    },
    reset(number) {
      for (const table of counted) next[sequenceOf(table)] = number;
      db.exec(LOGS.map((name) => `DELETE FROM ${name}`).join(";"));
    },
    snapshot: () => ({
      rows: Object.fromEntries(readers.map(([name, reader]) => [name, reader.all()])),
      next: Object.fromEntries(counted.map((table) => [table.name, next[sequenceOf(table)]])),
    }),
  };
}

export async function sqliteCopies() {
  return async (world, cleanUps) => {
    const [own, plain] = [false, true].map((isPlain) => openCopy(world, isPlain, cleanUps));
    // This comes before the settings, which could change the row that gives an untyped column its type.
    const found = await (hasBareJunction(world) ? plain : own).introspect();
    for (const [name, value] of world.settings)
      for (const copy of [own, plain]) await copy.run(`PRAGMA ${name} = ${value}`);
    return { own, plain, ...found };
  };
}

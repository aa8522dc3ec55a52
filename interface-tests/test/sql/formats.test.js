// Each file in formats/ holds the statements with which a released format built a database. Never edit one.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { connectPostgres, connectSQLite, watched } from "../support/databases.js";

const folder = new URL("formats/", import.meta.url);

it.each(readdirSync(folder))("opens %s whole, without changing it", async (file) => {
  const { schema, config, statements, dump, changes } = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  const database = await (file.includes("sqlite") ? connectSQLite : connectPostgres)();
  for (const [sql, params] of statements) await database.execute(sql, params);

  const { store, statementsOf } = watched(database, schema, config);
  expect((await statementsOf(() => store.ready())).filter(({ sql }) => !/^\s*SELECT/.test(sql))).toStrictEqual([]);
  expect(await store.dump()).toStrictEqual(dump);
  const tracker = await store.trackers.get("sync");
  expect(await tracker?.changes()).toStrictEqual(changes);

  await store.delete("users", "ann");
  expect(await store.count({ type: "orderLines" })).toBe(0);
  if (!changes) return;
  const cascaded = await tracker.changes({ after: changes.at(-1).seq, types: ["orderLines"] });
  expect(cascaded).toMatchObject([{ action: "delete", id: [7, 1] }]);
});

import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import { expect, it } from "vitest";
import { expectRefused, fieldOf, follow, idsOf, many, one, string } from "../../src/fixtures.js";
import { openPool, STORES, temporarySchema } from "../support/stores.js";

it("introspects and uses the keys between PostgreSQL schemas", async () => {
  const pool = openPool();
  const [app, auth] = [temporarySchema(pool), temporarySchema(pool)];
  await pool.query(`CREATE SCHEMA ${app}; CREATE SCHEMA ${auth};
    CREATE TABLE ${auth}.users (id serial PRIMARY KEY, email text UNIQUE);
    CREATE TABLE ${app}.users (id int PRIMARY KEY, name text, account_id int REFERENCES ${auth}.users ON DELETE CASCADE);
    CREATE TABLE ${auth}.blocks (user_id int REFERENCES ${app}.users, account_id int REFERENCES ${auth}.users, PRIMARY KEY (user_id, account_id))`);
  expect((await introspectPostgres(pool, { schemaName: app })).skipped).toHaveLength(1);
  const { schema, config, skipped } = await introspectPostgres(pool, { schemaNames: [app, auth] });
  const accounts = schema.resources.users.relationships.account.type;
  expect([skipped, config.tableMapping[accounts]]).toStrictEqual([[], { schema: auth, table: "users" }]);

  const store = createPostgresStore(schema, pool, config);
  await store.merge("users", { id: 5, name: "Ann", account: { email: "a@x" }, accounts: [{ email: "b@x" }] });
  expect(
    await store.query({
      type: "users",
      where: { account: { email: "a@x" } },
      select: ["name", { accounts: ["email"] }],
    }),
  ).toStrictEqual([{ name: "Ann", accounts: [{ email: "b@x" }] }]);
  await expectRefused(store, () => store.create(accounts, { email: "a@x" }), "conflict");
  await store.deleteMany({ type: accounts, where: { email: "a@x" } });
  expect(await store.count({ type: "users" })).toBe(0);
});

it("creates, indexes, tracks, watches and moves a table in another PostgreSQL schema", async () => {
  const pool = openPool();
  const [schemaName, other] = [temporarySchema(pool), temporarySchema(pool)];
  const schema = {
    resources: {
      users: {
        attributes: { name: string },
        search: { name: 1 },
        indexes: [{ fields: ["name"], unique: true, ignoreCase: true }],
        relationships: { notes: many("notes", "user") },
      },
      notes: { relationships: { user: one("users") } },
    },
  };
  const config = { schemaName, tableMapping: { users: { schema: other, table: 'the "users".x' } } };
  const store = createPostgresStore(schema, pool, config);
  const tracker = await store.trackers.create("log", ["users"]);
  const live = follow(store.watch({ type: "notes", select: ["user.name"] }));
  await live.reaches([]);
  await store.merge("users", { id: "a", name: "Ann", notes: [{ id: "n" }] });
  await pool.query(`UPDATE ${other}."the ""users"".x" SET name = 'Bo'`);
  await live.reaches([{ "user.name": "Bo" }]);
  expect((await tracker.changes()).map(({ action }) => action)).toStrictEqual(["create", "update"]);
  expect(await createPostgresStore(schema, pool, config).migrations.plan()).toStrictEqual([]);
  await store.close();

  const moved = createPostgresStore(schema, pool, { schemaName });
  await moved.migrations.apply();
  await moved.update("users", { id: "a", name: "Cy" });
  expect([
    await fieldOf(moved, "notes", "n", "user.name"),
    await idsOf(moved, "users", { where: { $search: "cy" } }),
  ]).toStrictEqual(["Cy", ["a"]]);
  expect(await (await moved.trackers.get("log")).changes()).toHaveLength(3);
  expect((await pool.query("SELECT 1 FROM pg_tables WHERE schemaname = $1", [other])).rows).toStrictEqual([]);
});

it("refuses another schema on SQLite", () => {
  const config = { tableMapping: { users: { schema: "auth", table: "users" } } };
  expect(() => STORES.SQLite({ resources: { users: {} } }, config)).toThrow(
    expect.objectContaining({ code: "invalid_schema" }),
  );
});

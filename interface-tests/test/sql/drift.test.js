// Going back to an earlier schema.
import { describe, expect, it } from "vitest";
import { expectError, fieldOf, integer, one, string } from "../../src/fixtures.js";
import { DATABASES } from "../support/databases.js";

function team(edit = () => {}) {
  const resources = {
    users: {
      attributes: { id: integer, name: string, role: { ...string, default: "member" }, code: string },
      requiredAttributes: ["name", "role"],
      relationships: { boss: one("users") },
      indexes: [{ fields: ["code"], unique: true }],
    },
  };
  edit(resources.users, resources);
  return { resources };
}

const without = (name) =>
  team((users) => {
    delete users.attributes[name];
    users.requiredAttributes = users.requiredAttributes.filter((other) => other !== name);
    users.indexes = users.indexes.filter(({ fields }) => !fields.includes(name));
  });

const described = (list) => list.map(({ description }) => description).join("\n");

describe.each(DATABASES)("%s", (_, connect) => {
  async function start() {
    const database = await connect();
    const first = database.open(team(), { initialData: { users: [{ id: 1, name: "Ann", role: "owner", code: "a" }] } });
    expect(await first.count({ type: "users" })).toBe(1);
    expect(await first.migrations.drift()).toStrictEqual([]);
    return database;
  }

  async function expectReverted(database, options) {
    const store = database.open(team());
    expect((await expectError(store.migrations.apply(), "migration_required")).hint).toContain("revert: true");
    expect(await store.migrations.apply({ revert: true, ...options })).not.toStrictEqual([]);
    expect(await database.open(team()).migrations.drift()).toStrictEqual([]);
    expect(await fieldOf(store, "users", 1, "name")).toBe("Ann");
    return store;
  }

  it("never reads null from a required field with a default that a newer schema has removed", async () => {
    const database = await start();
    await database.open(without("role")).create("users", { id: 2, name: "Bo" });
    const restored = database.open(team());
    expect(await restored.query({ type: "users", where: { role: "member" }, select: ["id", "role"] })).toStrictEqual([
      { id: 2, role: "member" },
    ]);
    expect(await restored.migrations.plan()).toStrictEqual([]);
    expect(await restored.migrations.drift()).toMatchObject([
      {
        description: 'Require "users.role"',
        losesData: false,
        hint: expect.stringContaining("apply({ revert: true })"),
      },
    ]);
    await expectReverted(database);
    await expect(database.run("UPDATE users SET role = NULL")).rejects.toThrow(/null/i);
  });

  it("refuses to go back while a required field with no default lacks values", async () => {
    const database = await start();
    await database.open(without("name")).create("users", { id: 2 });
    const restored = database.open(team());
    expect(described(await restored.migrations.drift())).toBe('Require "users.name"');
    expect((await expectError(restored.migrations.apply({ revert: true }), "migration_required")).message).toMatch(
      /id 2/,
    );
    await database.run("UPDATE users SET name = 'Bo' WHERE id = 2");
    await expectReverted(database);
  });

  it("lists and undoes a new index, and a dropped one", async () => {
    const database = await start();
    await database.open(team((users) => Object.assign(users, { indexes: [{ fields: ["name"] }] }))).ready();
    expect(described(await database.open(team()).migrations.drift())).toMatch(
      /^Drop the index "users_name_.*\nCreate a unique index on "users" \(code\)$/,
    );
    await expectReverted(database);
    await expect(database.run("INSERT INTO users (id, name, role, code) VALUES (2, 'Bo', 'x', 'a')")).rejects.toThrow(
      /unique/i,
    );
  });

  it("undoes renames, with their data", async () => {
    const database = await start();
    const renamed = team((users, resources) => {
      users.attributes.title = { ...string, renamedFrom: "name" };
      delete users.attributes.name;
      delete resources.users;
      resources.people = {
        ...users,
        renamedFrom: "users",
        requiredAttributes: ["title", "role"],
        relationships: { boss: one("people") },
      };
    });
    await database.open(renamed).migrations.apply();
    await expectError(database.open(team()).ready(), "migration_required");
    expect(described(await database.open(team()).migrations.drift())).toMatch(
      /"people" to "users"[\s\S]*"title" to "name"/,
    );
    await expectReverted(database);
  });

  it("keeps what the newer schema added, unless data may be lost, and can go forward again", async () => {
    const database = await start();
    const newer = team((users, resources) => {
      users.attributes.age = integer;
      resources.notes = { relationships: { user: one("users") } };
    });
    await database.open(newer).update("users", { id: 1, age: 30 });
    await database.open(team()).migrations.apply({ revert: true });
    const drift = await database.open(team()).migrations.drift();
    expect(drift.map(({ losesData, hint }) => losesData && hint.includes("allowDataLoss"))).toStrictEqual([true, true]);
    await database.open(newer).migrations.apply({ revert: true });
    expect(await fieldOf(database.open(newer), "users", 1, "age")).toBe(30);
    await expectReverted(database, { allowDataLoss: true });
    expect(await database.tables()).not.toContain("notes");
  });

  it("goes back only to a schema that the database has had", async () => {
    const database = await start();
    await database.open({ ...team(), version: 2 }).ready();
    const { migrations } = database.open({ ...without("code"), version: 1 });
    expect((await expectError(migrations.apply({ revert: true }), "migration_required")).hint).toBe(
      "To go back to it, give it a higher version.",
    );
    await expectError(migrations.apply({ revert: "yes" }), "invalid_query", ["options", "revert"]);
  });

  it("lists and undoes a change by hand", async () => {
    const database = await connect();
    const schema = team((users) => Object.assign(users.attributes, { age: integer }));
    await database.open(schema).create("users", { id: 1, name: "Ann" });
    await database.run("ALTER TABLE users DROP COLUMN age");
    const store = database.open(schema);
    expect(await store.migrations.drift()).toMatchObject([
      { description: 'Add the column "users.age"', hint: expect.stringContaining("by hand") },
    ]);
    await store.migrations.apply({ revert: true });
    expect(await fieldOf(store, "users", 1, "age")).toBe(null);
  });

  it("says why someone else's table can't serve", async () => {
    const database = await connect();
    await database.run("CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT, role TEXT, boss_id INTEGER)");
    expect(described(await database.open(team()).migrations.drift())).toContain('"users.code" does not exist');
  });

  it.each([
    ["another type", (users) => Object.assign(users.attributes, { code: integer })],
    ["a stricter schema", (users) => Object.assign(users.attributes, { code: { ...string, minLength: 5 } })],
  ])("takes a removed field's name for %s, once its data may be lost", async (_, edit) => {
    const database = await start();
    await database.open(without("code")).ready();
    const store = database.open(team(edit));
    await expectError(store.migrations.apply(), "migration_required");
    expect((await store.migrations.plan())[0]).toMatchObject({ losesData: true });
    await store.migrations.apply({ allowDataLoss: true });
    expect(await fieldOf(store, "users", 1, "code")).toBe(null);
    expect(await store.migrations.drift()).toStrictEqual([]);
  });

  it("takes a removed type's name for one with another id, once its data may be lost", async () => {
    const database = await start();
    const withNotes = (id) => team((_, resources) => Object.assign(resources, { notes: { attributes: { id } } }));
    await database.open(withNotes(string)).create("notes", { id: "n" });
    await database.open(without("code")).ready();
    const store = database.open(withNotes(integer));
    await store.migrations.apply({ allowDataLoss: true });
    await store.create("notes", {});
    expect(await store.query({ type: "notes" })).toStrictEqual([{ id: 1 }]);
  });
});

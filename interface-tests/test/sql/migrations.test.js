import { describe, expect, it } from "vitest";
import {
  dateTime,
  expectError,
  expectRefused,
  fieldOf,
  idsOf,
  integer,
  many,
  number,
  one,
  string,
} from "../../src/fixtures.js";
import { connectPostgres, connectSQLite, DATABASES, watched } from "../support/databases.js";

const DATA = {
  users: [
    { id: 1, name: "Ann", age: 30 },
    { id: 2, name: "Bo" },
  ],
  posts: [
    { id: 1, user: 1, tags: ["a"] },
    { id: 2, user: 2 },
  ],
  tags: [{ id: "a" }],
};

/** The first schema, with any changes that `edit` makes to its resources. */
function blog(edit = () => {}, more = {}) {
  const resources = {
    users: {
      attributes: { id: integer, name: { type: "string", maxLength: 9 }, age: integer },
      requiredAttributes: ["name"],
      relationships: {},
    },
    posts: {
      attributes: { id: integer },
      relationships: { user: one("users", undefined, { onDelete: "cascade" }), tags: many("tags") },
    },
    tags: { relationships: {} },
  };
  edit(resources);
  return { resources, ...more };
}

function rename(object, from, to) {
  object[to] = { ...object[from], renamedFrom: from };
  delete object[from];
}

describe.each(DATABASES)("%s", (_, connect) => {
  async function start() {
    const database = await connect();
    const old = database.open(blog(), { initialData: DATA });
    await old.ready();
    return { database, old };
  }

  /** Expects the store not to open, and nothing to change, until its steps are applied. */
  async function applied(schema, pattern, config) {
    const { database, old } = await start();
    const [before, store] = [await old.dump(), database.open(schema, config)];
    expect((await expectError(store.ready(), "migration_required")).message).toMatch(pattern);
    expect(await old.dump()).toStrictEqual(before);
    await store.migrations.apply();
    expect((await store.migrations.plan()).filter(({ losesData }) => !losesData)).toStrictEqual([]);
    await database.open(schema, config).ready();
    return store;
  }

  it("adds and loosens by itself, while old code goes on beside it", async () => {
    const { database, old } = await start();
    const store = database.open(
      blog((r) => {
        Object.assign(r.users.attributes, {
          name: string,
          age: number,
          role: { type: "string", default: "it's" },
          active: { type: "boolean", default: true },
          seen: dateTime,
        });
        Object.assign(r.users, {
          requiredAttributes: ["active"],
          indexes: [{ fields: ["role"] }, { fields: ["seen"], unique: true }],
        });
        r.users.relationships.team = one("teams");
        r.teams = {};
      }),
    );
    expect(await store.query({ type: "users", id: 1, select: ["*", "team"] })).toStrictEqual({
      id: 1,
      name: "Ann",
      age: 30,
      role: "it's",
      active: true,
      seen: null,
      team: null,
    });
    const { id } = await old.create("users", { name: "Cy" });
    expect(await fieldOf(store, "users", id, "active")).toBe(true);
    await store.create("users", { age: 0.5, role: null });
    await database.open(blog()).update("users", { id: 1, age: 31 });
    expect(await store.query({ type: "posts", id: 1, select: ["user.age", "tags"] })).toStrictEqual({
      "user.age": 31,
      tags: ["a"],
    });
  });

  it("leaves what the schema no longer names, out of the way, until data may be lost", async () => {
    const { database } = await start();
    const store = database.open({ resources: { users: { attributes: { id: integer, age: integer } } } });
    await store.create("users", { id: 3 });
    await store.delete("users", 2);
    expect((await store.migrations.plan()).map(({ description, losesData }) => losesData && description)).toStrictEqual(
      [
        'Drop the table "posts"',
        'Drop the table "posts_tags"',
        'Drop the table "tags"',
        'Drop the column "users.name"',
      ],
    );
    expect(await store.migrations.apply()).toStrictEqual([]);
    expect(await store.sql.column("SELECT name FROM users ORDER BY id")).toStrictEqual(["Ann", null]);
    expect(await store.sql.column("SELECT user_id FROM posts ORDER BY id")).toStrictEqual([1, null]);
    await store.migrations.apply({ allowDataLoss: true });
    expect(await database.tables()).toStrictEqual(["espalier_meta", "users"]);
    expect(await store.sql.all("SELECT * FROM users ORDER BY id")).toStrictEqual([
      { id: 1, age: 30 },
      { id: 3, age: null },
    ]);
  });

  it("keeps the data of renamed types, attributes and relationships", async () => {
    const schema = blog((r) => {
      rename(r.users.attributes, "age", "years");
      rename(r.posts.relationships, "user", "writer");
      rename(r.posts.relationships, "tags", "labels");
      rename(r, "users", "people");
      r.posts.relationships.writer.type = "people";
    });
    const store = await applied(schema, /RENAME TO "people"/, { initialData: { tags: [{ id: "again" }] } });
    expect(await store.query({ type: "posts", id: 1, select: ["writer.years", "labels"] })).toStrictEqual({
      "writer.years": 30,
      labels: ["a"],
    });
    expect([await idsOf(store, "tags"), (await store.create("people", { name: "Cy" })).id]).toStrictEqual([["a"], 3]);
  });

  it("swaps two names, once", async () => {
    const schema = blog((r) => {
      r.users.attributes = {
        id: integer,
        age: { ...string, renamedFrom: "name" },
        name: { ...integer, renamedFrom: "age" },
      };
      r.users.requiredAttributes = [];
    });
    expect(await (await applied(schema, /Rename/)).query({ type: "users", id: 1 })).toStrictEqual({
      id: 1,
      age: "Ann",
      name: 30,
    });
  });

  it("keeps old code from opening on a name that now means something else", async () => {
    const { database } = await start();
    await database
      .open(blog((r) => Object.assign(r.users.attributes, { years: { ...integer, renamedFrom: "age" } })))
      .migrations.apply();
    expect((await expectError(database.open(blog()).ready(), "migration_required")).message).toMatch(
      /renamed to "years"/,
    );
  });

  it("takes a forgotten renamedFrom, unless the new field has data of its own", async () => {
    const { database } = await start();
    const withYears = (years) =>
      blog((r) => Object.assign(r.users, { attributes: { id: integer, name: string, years } }));
    const hasty = database.open(withYears(integer));
    await hasty.migrations.apply();
    await hasty.update("users", { id: 2, years: 5 });
    const late = database.open(withYears({ ...integer, renamedFrom: "age" }));
    expect((await expectError(late.migrations.apply(), "migration_required")).message).toMatch(/data of its own/);
    await hasty.update("users", { id: 2, years: null });
    await late.migrations.apply();
    expect(await fieldOf(late, "users", 1, "years")).toBe(30);
  });

  it("takes a forgotten renamedFrom under a tracker and a search index, which go on working", async () => {
    const database = await connect();
    const open = (name, attribute = string) =>
      database.open({
        resources: { notes: { attributes: { id: integer, [name]: attribute }, search: { [name]: 1 } } },
      });
    await open("text").create("notes", { text: "tea" });
    await open("text").trackers.create("log", ["notes"]);
    await open("body").migrations.apply();
    const store = open("body", { ...string, renamedFrom: "text" });
    await store.migrations.apply();
    await store.create("notes", { body: "teapot" });
    expect(await idsOf(store, "notes", { where: { $search: "tea" } })).toStrictEqual([1, 2]);
    expect(await (await store.trackers.get("log")).changes()).toMatchObject([{ action: "create", id: 2 }]);
  });

  it("stops at what looks like an undeclared rename", async () => {
    const schema = blog((r) => Object.assign(r.users, { attributes: { id: integer, name: string, years: integer } }));
    const store = await applied(schema, /renamedFrom: "age"/);
    expect([
      await fieldOf(store, "users", 1, "years"),
      await store.sql.value("SELECT age FROM users WHERE id = 1"),
    ]).toStrictEqual([null, 30]);
  });

  it("keeps the links when a relationship gains an inverse", async () => {
    const { database, old } = await start();
    const store = database.open(blog((r) => Object.assign(r.tags.relationships, { aPosts: many("posts", "tags") })));
    expect(await fieldOf(store, "tags", "a", "aPosts")).toStrictEqual([1]);
    await store.update("tags", { id: "a", aPosts: [2] });
    expect(await fieldOf(old, "posts", 2, "tags")).toStrictEqual(["a"]);
  });

  it("moves the links when a relationship changes its cardinality", async () => {
    const store = await applied(
      blog((r) => Object.assign(r.posts.relationships, { user: many("users"), tags: one("tags") })),
      /Move the links of "posts.user"/,
    );
    expect(await store.query({ type: "posts", select: ["user", "tags"] })).toStrictEqual([
      { user: [1], tags: "a" },
      { user: [2], tags: null },
    ]);
  });

  it("tightens and converts where the rows fit", async () => {
    const schema = blog((r) => {
      Object.assign(r.users.attributes, { name: { type: "string", enum: ["Ann", "Bo"] }, age: {} });
      r.users.indexes = [{ fields: ["name"], unique: true }];
      r.posts.relationships.user.required = true;
    });
    const store = await applied(schema, /Require "posts.user_id"/);
    expect(await store.query({ type: "users", where: { age: 30 }, select: ["age"] })).toStrictEqual([{ age: 30 }]);
    await expectRefused(store, () => store.create("users", { name: "Ann" }), "conflict");
    await expectError(store.sql.run("UPDATE posts SET user_id = NULL"), "constraint");
  });

  it.each([
    ["a required attribute", (r) => r.users.requiredAttributes.push("age"), /id 2 is not valid in "age"/],
    [
      "a stricter keyword",
      (r) => Object.assign(r.users.attributes, { name: { type: "string", maxLength: 2 } }),
      /id 1 is not valid in "name"/,
    ],
    ["another type", (r) => Object.assign(r.users.attributes, { age: string }), /id 1 has a value in "age"/],
    ["a rule", (r) => Object.assign(r.users, { schema: { dependencies: { name: ["age"] } } }), /rules/],
    ["another target", (r) => Object.assign(r.posts.relationships, { user: one("extra") }), /don't fit/],
    [
      "a required partner",
      (r) => Object.assign(r.tags.relationships, { post: one("extra", undefined, { required: true }) }),
      /not valid in "post"/,
    ],
    ["another id", (r) => Object.assign(r.tags, { attributes: { id: integer } }), /Ids never change/],
  ])("changes nothing if the rows don't fit %s", async (_name, edit, pattern) => {
    const { database, old } = await start();
    const [before, tables] = [await old.dump(), await database.tables()];
    const store = database.open(blog((r) => edit(Object.assign(r, { extra: { attributes: { id: integer } } }))));
    expect((await expectError(store.migrations.apply({ allowDataLoss: true }), "migration_required")).message).toMatch(
      pattern,
    );
    expect([await old.dump(), await database.tables()]).toStrictEqual([before, tables]);
  });

  it("runs written migrations once, between adding and tightening", async () => {
    const schema = blog((r) =>
      Object.assign(r.users, {
        attributes: { ...r.users.attributes, slug: string },
        requiredAttributes: ["name", "slug"],
      }),
    );
    const migrations = [
      { name: "slugs", up: "UPDATE users SET slug = lower(name); UPDATE users SET slug = slug || '?'" },
      { name: "ages", up: (tx) => tx.updateMany({ type: "users", all: true, set: { age: { increment: 1 } } }) },
    ];
    const store = await applied(schema, /Require "users.slug"/, { migrations });
    expect(await store.query({ type: "users", select: ["slug", "age"] })).toStrictEqual([
      { slug: "ann?", age: 31 },
      { slug: "bo?", age: 1 },
    ]);
  });

  it("reverts a written migration, reports an edited one, and undoes a failed one", async () => {
    const { database } = await start();
    const open = (up) => database.open(blog(), { migrations: [{ name: "note", up }] });
    const text = "-- Up\nCREATE TABLE notes (id INTEGER);\n\n-- Down\nDROP TABLE notes;";
    await expectError(open("CREATE TABLE notes (id INTEGER); SELECT nothing").ready(), "database");
    await open(text).ready();
    await open(text.replaceAll("\n", "\r\n")).ready();
    expect((await expectError(open(text.replace("INTEGER", "TEXT")).ready(), "migration_required")).message).toMatch(
      /"note" was edited/,
    );
    await open(text).migrations.down("note");
    expect(await database.tables()).not.toContain("notes");
    await expectError(open(text).migrations.down("note"), "not_found");
    expect(await open(text).migrations.plan()).toStrictEqual([
      {
        description: 'Run the migration "note"',
        sql: ["CREATE TABLE notes (id INTEGER);"],
        automatic: true,
        losesData: false,
      },
    ]);
  });

  it("never alters a database from an earlier schema, or a lower version", async () => {
    const { database } = await start();
    const withAttribute = (name, version) =>
      blog((r) => Object.assign(r.users.attributes, { [name]: string }), { version });
    await database.open(withAttribute("email", 2)).ready();
    const { store, statementsOf } = watched(database, blog());
    expect((await statementsOf(() => store.ready())).filter(({ sql }) => !/^\s*SELECT/.test(sql))).toStrictEqual([]);
    const lower = database.open(withAttribute("phone", 1));
    await expectError(lower.ready(), "migration_required");
    await expectError(lower.migrations.apply(), "migration_required");
  });

  it("adds and renames links to a composite id", async () => {
    const database = await connect();
    const lines = { idAttribute: ["n", "code"], attributes: { n: integer, code: string } };
    await database.open({ resources: { lines, notes: {} } }).load({ lines: [{ id: [1, "a"] }], notes: [{ id: "x" }] });
    const relationships = { line: one("lines"), others: many("lines") };
    await database
      .open({ resources: { lines, notes: { relationships } } })
      .update("notes", { id: "x", line: [1, "a"], others: [[1, "a"]] });

    const renamed = {
      idAttribute: ["n", "sign"],
      attributes: { n: integer, sign: { ...string, renamedFrom: "code" } },
    };
    rename(relationships, "line", "about");
    const store = database.open({ resources: { lines: renamed, notes: { relationships } } });
    await store.migrations.apply();
    expect(await store.first({ type: "notes", select: ["about.sign", "others"] })).toStrictEqual({
      "about.sign": "a",
      others: [[1, "a"]],
    });
  });

  it("changes a column's SQL type or encoding only if no value changes", async () => {
    const database = await connect();
    const schema = { resources: { items: { attributes: { at: dateTime, price: number } } } };
    const row = { id: "a", at: "2021-01-01T00:00:00.500Z", price: 1.5 };
    await database.open(schema).create("items", row);
    const apply = (config) => database.open(schema, config).migrations.apply();
    await expectError(apply({ columnMapping: { "items.at": { encoding: "epoch-s" } } }), "migration_required");
    await expectError(apply({ columnTypeOverrides: { "items.price": "INTEGER" } }), "migration_required");
    for (const encoding of ["epoch-ms", "sql-text", undefined]) {
      const config = {
        columnMapping: { "items.at": { encoding } },
        columnTypeOverrides: { "items.price": "NUMERIC(10,2)" },
      };
      await apply(config);
      expect(await database.open(schema, config).first({ type: "items" })).toStrictEqual(row);
    }
  });

  it("migrates by apply alone with createTables: false", async () => {
    const { database } = await start();
    const store = database.open(
      blog((r) => Object.assign(r.users.attributes, { email: string })),
      { createTables: false },
    );
    await expectError(store.ready(), "migration_required");
    await store.migrations.apply();
    expect(await fieldOf(store, "users", 1, "email")).toBe(null);
  });

  it("lets old code upsert by a unique index that has been dropped", async () => {
    const database = await connect();
    const old = database.open(
      blog((r) => Object.assign(r.users, { indexes: [{ fields: ["name"], unique: true }] })),
      { initialData: DATA },
    );
    await old.ready();
    await database.open(blog()).create("users", { name: "Bo" });
    expect((await old.upsert("users", { name: "Ann", age: 1 }, { by: ["name"] })).id).toBe(1);
  });
});

it("says when a PostgreSQL view is in the way", async () => {
  const database = await connectPostgres();
  await database.open(blog()).ready();
  await database.run("CREATE VIEW ages AS SELECT age FROM users");
  const store = database.open(blog((r) => Object.assign(r.users.attributes, { age: number })));
  expect((await expectError(store.ready(), "migration_required")).message).toMatch(/used by a view/);
});

describe("a SQLite rebuild", () => {
  const looser = blog((r) => Object.assign(r.users, { requiredAttributes: [] }));

  it("keeps cascading children, the id counter, and others' triggers, views, indexes and columns", async () => {
    const database = await connectSQLite();
    const old = database.open(blog(), { initialData: DATA });
    await old.delete(await old.create("users", { id: 50, name: "Gone" }));
    await database.run(`CREATE TABLE log (name TEXT); CREATE VIEW named AS SELECT name FROM users; CREATE INDEX by_age ON users (age);
      ALTER TABLE users ADD COLUMN extra TEXT DEFAULT 'a, b' CHECK (extra IN ('a, b', 'c')); UPDATE users SET extra = 'c' WHERE id = 1;
      CREATE TRIGGER logging AFTER INSERT ON users BEGIN INSERT INTO log VALUES (new.name); END`);
    const before = await old.dump();
    const store = database.open(looser);
    expect(await store.dump()).toStrictEqual(before);
    expect((await store.create("users", {})).id).toBe(51);
    expect(
      await database.rows(
        "SELECT (SELECT count(*) FROM log), (SELECT count(*) FROM named), (SELECT group_concat(extra, '|') FROM users INDEXED BY by_age WHERE age > 0)",
      ),
    ).toStrictEqual([[1, 3, "c"]]);
    await expect(database.run("UPDATE users SET extra = 'z'")).rejects.toThrow(/CHECK/);
    await database.run("DELETE FROM users WHERE id = 1");
    expect(await idsOf(store, "posts")).toStrictEqual([2]);
  });

  it("is refused inside the caller's transaction", async () => {
    const database = await connectSQLite();
    await database.open(blog(), { initialData: DATA }).ready();
    const store = database.open(looser);
    await database.run("BEGIN");
    await expectError(store.ready(), "migration_required");
    await database.run("COMMIT");
    expect(await store.count({ type: "posts" })).toBe(2);
  });
});

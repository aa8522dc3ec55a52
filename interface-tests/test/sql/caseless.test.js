import { caseFolds } from "@espalier/core/backend";
import { createMemoryStore } from "@espalier/memory-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { describe, expect, it } from "vitest";
import { expectError, expectRefused, idsOf, integer, range, string } from "../../src/fixtures.js";
import { DATABASES } from "../support/databases.js";
import { openSQLite } from "../support/stores.js";

const users = (ignoreCase, more = {}) => ({
  resources: {
    users: {
      attributes: { id: integer, email: string, ...more },
      indexes: [{ fields: ["email"], unique: true, ignoreCase }],
    },
  },
});
const named = (email) => ({ where: { email: { eq: email, ignoreCase: true } } });

it("folds together only what a regular expression does", () => {
  const known = [...caseFolds()].filter(([from, to]) => /^\p{Assigned}+$/u.test(from + to));
  const matches = (a, b) => new RegExp(`\\u{${a.codePointAt(0).toString(16)}}`, "iu").test(b);
  expect(known.length).toBeGreaterThan(1400);
  // Before Unicode 15.1, these three had no simple folding.
  expect(known.filter(([from, to]) => !matches(from, to) && !"\u1fd3\u1fe3\ufb05\ufb06".includes(from))).toStrictEqual(
    [],
  );
  const folded = (character) => caseFolds().get(character) ?? character;
  const missed = range(0x1f000, (point) => String.fromCodePoint(point)).filter((character) =>
    [character.toLowerCase(), character.toUpperCase()].some(
      (other) =>
        other !== character &&
        [...other].length === 1 &&
        folded(other) !== folded(character) &&
        matches(character, other),
    ),
  );
  expect(missed).toStrictEqual([]);
});

describe.each(DATABASES)("%s", (name, connect) => {
  it("keeps the index up, and unique, for a program that knows nothing of it", async () => {
    const database = await connect();
    const store = database.open(users(true));
    await store.ready();
    await database.run(
      "INSERT INTO users (id, email) VALUES (1, 'Éva'), (2, 'Bo'); UPDATE users SET email = 'Ñu' WHERE id = 2",
    );
    await expect(database.run("INSERT INTO users (id, email) VALUES (3, 'éVA')")).rejects.toThrow(/unique/i);
    expect(await idsOf(store, "users", named("ñU"))).toStrictEqual([2]);
    await database.run("UPDATE users SET email = 'Plain' WHERE id = 2");
    expect([await idsOf(store, "users", named("ñU")), await idsOf(store, "users", named("PLAIN"))]).toStrictEqual([
      [],
      [2],
    ]);
    expect(Object.keys((await database.introspect()).schema.resources.users.attributes)).toStrictEqual(["id", "email"]);
  });

  it("serves filters and an order from it", async () => {
    const database = await connect();
    const store = database.open(users(true));
    await store.createMany(
      "users",
      range(20_000, (i) => ({ email: `${i % 50 ? "User" : "Üser"}${i}` })),
    );
    await database.run("ANALYZE users");
    const order = { email: { direction: "desc", ignoreCase: true } };
    for (const clauses of [
      named("üser50"),
      { where: { email: "User7" } },
      { where: { email: { in: ["USER7", "üser50"], ignoreCase: true } } },
      { where: { email: { startsWith: "USER777", ignoreCase: true } } },
      { order, after: { email: "USER5", id: 6 }, limit: 10 },
    ]) {
      const plan = (await store.explain({ type: "users", ...clauses })).plan.join("\n");
      expect(plan).toMatch(name === "SQLite" ? /SEARCH .*users_email.*<expr>/ : /Index Cond: .*email/);
      expect(plan).not.toMatch(/Seq Scan|SCAN t0$/m);
    }
  });

  it("adds it once no two rows collide, and carries it through a rename and a rebuild", async () => {
    const database = await connect();
    const old = database.open(users(false), { initialData: { users: [{ email: "Éva" }, { email: "éva" }] } });
    await old.ready();
    const store = database.open(users(true));
    await expectRefused(old, () => store.migrations.apply(), "migration_required");
    await old.delete("users", 2);
    await store.migrations.apply();
    await expectRefused(store, () => store.create("users", { email: "ÉVA" }), "conflict");

    const attributes = { id: integer, mail: { ...string, renamedFrom: "email" } };
    const renamed = database.open({
      resources: {
        users: {
          attributes,
          requiredAttributes: ["mail"],
          indexes: [{ fields: ["mail"], unique: true, ignoreCase: true }],
        },
      },
    });
    await renamed.migrations.apply();
    await renamed.create("users", { mail: "Ñu" });
    for (const mail of ["ÉVA", "ñu"]) await expectRefused(renamed, () => renamed.create("users", { mail }), "conflict");

    const bare = database.open({ resources: { users: { attributes: { id: integer } } } });
    await bare.migrations.apply({ allowDataLoss: true });
    await bare.create("users", {});
    expect(await database.rows("SELECT * FROM users WHERE id = 1")).toStrictEqual([[name === "SQLite" ? 1 : "1"]]);
  });

  it("enforces it in a table that has no such index", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE users (id INTEGER PRIMARY KEY, email VARCHAR(50) UNIQUE); INSERT INTO users VALUES (1, 'Éva')",
    );
    const store = database.open(users(true));
    await expectRefused(store, () => store.create("users", { email: "éVA" }), "conflict");
    expect((await store.upsert("users", { email: "éVA" }, { by: ["email"] })).attributes).toStrictEqual({
      id: 1,
      email: "Éva",
    });
  });
});

describe("a SQLite whose lower() and upper() follow a locale, as with ICU", () => {
  function openIn(locale) {
    const db = openSQLite();
    db.function("lower", { deterministic: true }, (text) => text?.toLocaleLowerCase(locale) ?? null);
    db.function("upper", { deterministic: true }, (text) => text?.toLocaleUpperCase(locale) ?? null);
    return db;
  }

  it.each([
    ["lower", "en"],
    ["upper", "en"],
    ["lower", "tr"],
    ["upper", "tr"],
  ])("finds every spelling by an index on %s(), in %s", async (call, locale) => {
    const db = openIn(locale);
    db.exec(`CREATE TABLE users (id INTEGER PRIMARY KEY, email TEXT); CREATE INDEX theirs ON users (${call}(email))`);
    const schema = { resources: { users: { attributes: { id: integer, email: string } } } };
    const emails = ["Straße", "STRASSE", "straẞe", "ΟΔΟΣ", "οδος", "ΟΔΟΣΑ", "Éva", "éVA", "Iris", "iRIS", "İris"];
    const initialData = { users: emails.map((email, id) => ({ id, email })) };
    const [store, memory] = [
      createSQLiteStore(schema, db, { createTables: false }),
      createMemoryStore(schema, { initialData }),
    ];
    await store.load(initialData);
    for (const email of emails)
      for (const test of [{ eq: email }, { in: [email, "x"] }, { startsWith: email.slice(0, 4) }]) {
        const query = { where: { email: { ...test, ignoreCase: true } } };
        expect([test, await idsOf(store, "users", query)]).toStrictEqual([test, await idsOf(memory, "users", query)]);
      }
    expect((await store.explain({ type: "users", ...named("éva") })).plan.join()).toContain("theirs");
  });

  it("keeps the store's own index", async () => {
    const store = createSQLiteStore(users(true), openIn("en"));
    const emails = ["Iris", "İris", "ıris", "ΟΔΟΣ", "Straße", "STRASSE"];
    for (const [id, email] of emails.entries()) await store.create("users", { id, email });
    for (const [id, email] of emails.entries()) expect(await idsOf(store, "users", named(email))).toStrictEqual([id]);
  });

  it("refuses that index in Turkish, and makes no table", async () => {
    const db = openIn("tr");
    await expectError(createSQLiteStore(users(true), db).ready(), "unavailable");
    expect(db.prepare("SELECT name FROM sqlite_schema").all()).toStrictEqual([]);
    await createSQLiteStore(users(false), db).ready();
  });
});

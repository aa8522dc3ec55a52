import { describe, expect, it } from "vitest";
import {
  dateTime,
  expectError,
  expectRefused,
  idsOf,
  integer,
  many,
  number,
  one,
  string,
  valuesOf,
} from "../../src/fixtures.js";
import { connectPostgres, connectSQLite, DATABASES } from "../support/databases.js";

const date = { type: "string", format: "date" };
const itemsOf = (value, more) => ({ resources: { items: { attributes: { id: integer, value }, ...more } } });

async function openColumn(connect, sqlType, literals, attribute, encoding) {
  const database = await connect();
  await database.run(`CREATE TABLE items (id INTEGER PRIMARY KEY, value ${sqlType})`);
  for (const [i, literal] of literals.entries()) await database.run(`INSERT INTO items VALUES (${i + 1}, ${literal})`);
  return database.open(itemsOf(attribute), { columnMapping: { "items.value": { encoding } } });
}

/** Reads, sorts, finds and rewrites the values, which are listed in order. */
async function checkColumn(connect, sqlType, literals, attribute, expected, encoding) {
  const store = await openColumn(connect, sqlType, [...literals, "NULL"], attribute, encoding);
  expect(await valuesOf(store)).toStrictEqual([...expected, null]);
  for (const [i, value] of expected.entries()) {
    expect(await idsOf(store, "items", { where: { value: { eq: value, in: [value] } } })).toStrictEqual([i + 1]);
    expect((await store.create("items", { id: 100 + i, value })).attributes.value).toStrictEqual(value);
    await store.createMany("items", [{ id: 200 + i, value }]);
  }
  if (typeof expected[0] === "object") return;
  expect(await valuesOf(store, { order: { value: "asc" } })).toStrictEqual([
    ...expected.flatMap((value) => [value, value, value]),
    null,
  ]);
}

const TIMES = ["1969-12-31T23:59:59.000Z", "2021-01-01T10:00:00.000Z"];

describe.each(DATABASES)("%s", (_, connect) => {
  it.each([
    ["BIGINT", [-1000, 1609495200000], dateTime, TIMES, "epoch-ms"],
    [
      "BIGINT",
      [-62135596799999, 253402300799999],
      dateTime,
      ["0001-01-01T00:00:00.001Z", "9999-12-31T23:59:59.999Z"],
      "epoch-ms",
    ],
    ["BIGINT", [-1, 1609495200], dateTime, TIMES, "epoch-s"],
    ["BIGINT", [0, 86400], date, ["1970-01-01", "1970-01-02"], "epoch-s"],
    ["TEXT", ["'1969-12-31 23:59:59'", "'2021-01-01 10:00:00'"], dateTime, TIMES, "sql-text"],
    ["TEXT", ["'1970-01-01T00:59:59+01:00'", "'2021-01-01T10:00:00Z'"], dateTime, TIMES],
    ["TIMESTAMP", ["'1969-12-31 23:59:59'", "'2021-01-01 10:00:00'"], dateTime, TIMES],
    ["DATE", ["'2021-01-01'"], date, ["2021-01-01"]],
    ["BIGINT", [10, 9, 9007199254740993n].sort(), string, ["10", "9", "9007199254740993"]],
    ["NUMERIC(10,2)", [0.1, 2], number, [0.1, 2]],
    ["INTEGER", [0, 1], { type: "boolean" }, [false, true]],
    ["VARCHAR(20)", ["'B'", "'a'", "'b'"], string, ["B", "a", "b"]],
    ["TEXT", [`'{ "b": 1.0, "a": [] }'`], { type: "object" }, [{ a: [], b: 1 }]],
  ])("reads and writes a %s column holding %s", (...args) => checkColumn(connect, ...args));

  it("never rounds a stored 9007199254740993", async () => {
    const store = await openColumn(connect, "BIGINT", ["9007199254740993"], integer);
    expect((await expectError(valuesOf(store), "database")).hint).toMatch(/"string"/);
    await expectError(store.page({ type: "items", limit: 1 }, { total: true }), "database");
  });

  it("pages timestamps with microseconds, each once", async () => {
    const literals = ["0003", "0001", "0002", "0012"].map((digits) => `'2021-01-01 00:00:00.${digits}00'`);
    const store = await openColumn(connect, "TIMESTAMP", literals, dateTime);
    const seen = [];
    for (let after; after !== null && seen.length < 9; ) {
      const page = await store.page({ type: "items", order: { value: "asc" }, limit: 1 }, { after });
      seen.push(page.items[0].id);
      after = page.next;
    }
    expect(seen).toStrictEqual([1, 2, 3, 4]);
  });

  it.each([
    ["BIGINT", string, "007"],
    ["BIGINT", dateTime, "2021-01-01T00:00:00.5Z", "epoch-s"],
  ])("refuses what a %s column would change", async (sqlType, attribute, value, encoding) => {
    const store = await openColumn(connect, sqlType, [7], attribute, encoding);
    await expectRefused(store, () => store.create("items", { value }), "constraint");
    expect(await valuesOf(store, { where: { value } })).toStrictEqual([]);
  });

  it("needs a migration for a missing column or an unreadable type, and alters nothing", async () => {
    const database = await connect();
    await database.run("CREATE TABLE items (id INTEGER PRIMARY KEY, value TEXT)");
    const store = database.open({
      resources: { items: { attributes: { id: integer, value: integer, note: string } }, others: {} },
    });
    const { issues } = await expectError(store.ready(), "migration_required");
    expect(issues.map(({ path }) => path.at(-1))).toStrictEqual(["value", "note"]);
    expect(await database.tables()).toStrictEqual(["items"]);
  });

  it("keeps extra columns, defaults and stricter checks", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE items (id INTEGER PRIMARY KEY, value TEXT NOT NULL DEFAULT 'x' CHECK (value <> 'bad'), extra TEXT DEFAULT 'e')",
    );
    const store = database.open(itemsOf(string));
    await store.create("items", {});
    await store.createMany("items", [{}, { value: "y" }]);
    expect(await database.rows("SELECT id, value, extra FROM items ORDER BY id")).toStrictEqual([
      [1, "x", "e"],
      [2, "x", "e"],
      [3, "y", "e"],
    ]);
    for (const value of ["bad", null]) {
      expect(
        (await expectRefused(store, () => store.update("items", { id: 1, value }), "constraint")).cause,
      ).toBeInstanceOf(Error);
    }
    expect(await database.tables()).toStrictEqual(["items"]);
  });

  it("names the table, column and id of a value that doesn't fit", async () => {
    const store = await openColumn(connect, "BIGINT", [1, 9007199254740993n], integer);
    expect((await expectError(valuesOf(store, { select: ["value"] }), "database")).message).toMatch(
      /"items.value" in the row with the id 2 is not a valid integer/,
    );
  });

  it("makes no write whose result can't be read", async () => {
    const store = await openColumn(connect, "BIGINT", ["NULL"], integer);
    await store.sql.run("UPDATE items SET value = 9007199254740993");
    const { message } = await expectError(store.delete("items", 1, { select: ["value"] }), "database");
    expect(message).toMatch(/"items.value" in the row with the id 1/);
    expect(await store.count({ type: "items" })).toBe(1);
  });

  it("writes to neither of two rows whose ids differ only below the millisecond", async () => {
    const database = await connect();
    await database.run(`CREATE TABLE events (id TIMESTAMP PRIMARY KEY, n INTEGER);
      INSERT INTO events VALUES ('2021-01-01 10:00:00.123456', 1), ('2021-01-01 10:00:00.123789', 2)`);
    const store = database.open({ resources: { events: { attributes: { id: dateTime, n: integer } } } });
    const id = "2021-01-01T10:00:00.123Z";
    expect(await idsOf(store, "events")).toStrictEqual([id, id]);
    await expectRefused(store, () => store.delete("events", id), "database");
    await expectRefused(store, () => store.update("events", { id, n: 3 }), "database");
  });

  it("skips the repeated, empty and dangling rows of a junction", async () => {
    const database = await connect();
    await database.run(`CREATE TABLE users (id INTEGER PRIMARY KEY); CREATE TABLE tags (id INTEGER PRIMARY KEY); CREATE TABLE users_tags (users_id INTEGER, tags_id INTEGER);
      INSERT INTO users VALUES (1); INSERT INTO tags VALUES (1); INSERT INTO users_tags VALUES (1, 1), (1, 1), (1, 77), (1, NULL)`);
    const store = database.open({
      resources: {
        users: { attributes: { id: integer }, relationships: { tags: many("tags") } },
        tags: { attributes: { id: integer } },
      },
    });
    expect(await store.query({ type: "users", select: ["tags", { n: { $count: "tags" } }] })).toStrictEqual([
      { tags: [1], n: 1 },
    ]);
  });

  it("sorts by the column's own collation when asked, and says when that would use an index", async () => {
    const database = await connect();
    await database.run(`CREATE TABLE items (id INTEGER PRIMARY KEY, value TEXT${connect === connectSQLite ? " COLLATE NOCASE" : ""});
      CREATE INDEX by_value ON items (value); INSERT INTO items VALUES (1, 'c'), (2, 'B'), (3, 'a')`);
    const [strict, own] = [database.open(itemsOf(string)), database.open(itemsOf(string), { collation: "database" })];
    const query = { type: "items", order: { value: "asc" } };
    expect([await valuesOf(strict, query), await valuesOf(own, query)]).toStrictEqual([
      ["B", "a", "c"],
      ["a", "B", "c"],
    ]);
    expect(
      await valuesOf(own, { ...query, after: { value: "a" }, where: { value: { matches: "\\w" } } }),
    ).toStrictEqual(["B", "c"]);
    expect((await strict.explain(query)).plan.at(-1)).toMatch(/"by_value".*collation: "database"/);
    expect((await own.explain(query)).plan.join()).not.toMatch(/collation/);
  });

  it("enforces a unique index that the table lacks", async () => {
    const database = await connect();
    await database.run("CREATE TABLE items (id INTEGER PRIMARY KEY, value TEXT)");
    const store = database.open(itemsOf(string, { indexes: [{ fields: ["value"], unique: true }] }), {
      initialData: { items: [{ id: 1, value: "a" }] },
    });
    await expectRefused(store, () => store.create("items", { id: 2, value: "a" }), "conflict");
    expect((await store.upsert("items", { value: "a" }, { by: ["value"] })).id).toBe(1);
  });

  it("applies onDelete itself, and writes a cycle, under plain foreign keys", async () => {
    const database = await connect();
    const isSQLite = connect === connectSQLite;
    await database.run(`CREATE TABLE teams (id INTEGER PRIMARY KEY, lead_id INTEGER${isSQLite ? " REFERENCES people" : ""});
      CREATE TABLE people (id INTEGER PRIMARY KEY, team_id INTEGER NOT NULL REFERENCES teams);
      ${isSQLite ? "" : "ALTER TABLE teams ADD FOREIGN KEY (lead_id) REFERENCES people"}`);
    const store = database.open({
      resources: {
        teams: { attributes: { id: integer }, relationships: { lead: one("people"), badges: many("badges") } },
        people: {
          attributes: { id: integer },
          relationships: { team: one("teams", undefined, { required: true, onDelete: "cascade" }) },
        },
        badges: {},
      },
    });
    await store.load({
      people: [{ id: 1, team: 1 }],
      teams: [
        { id: 1, lead: 1, badges: ["b"] },
        { id: 2, lead: 1 },
      ],
      badges: [{ id: "b" }],
    });
    await store.delete("teams", 1);
    expect(await store.dump()).toStrictEqual({
      teams: [{ id: 2, lead: null, badges: [] }],
      people: [],
      badges: [{ id: "b" }],
    });
  });

  it("gives a read-only type for a view", async () => {
    const database = await connect();
    await database.run(
      "CREATE TABLE base (id INTEGER, value TEXT); INSERT INTO base VALUES (1, 'a'); CREATE VIEW shown AS SELECT * FROM base",
    );
    const store = database.open(itemsOf(string), { tableMapping: { items: "shown" } });
    expect(await valuesOf(store)).toStrictEqual(["a"]);
    for (const write of [
      () => store.create("items", {}),
      () => store.upsertMany("items", [{ id: 1, value: "b" }]),
      () => store.delete("items", 1),
    ]) {
      await expectRefused(store, write, "forbidden");
    }
  });
});

describe("SQLite alone", () => {
  it("lets no ON CONFLICT clause replace or ignore a row", async () => {
    const store = await openColumn(
      connectSQLite,
      "TEXT UNIQUE ON CONFLICT REPLACE NOT NULL ON CONFLICT IGNORE",
      ["'a'", "'b'"],
      string,
    );
    await expectRefused(store, () => store.create("items", { value: "a" }), "conflict");
    await expectRefused(store, () => store.update("items", { id: 2, value: "a" }), "conflict");
    await expectRefused(store, () => store.create("items", { value: null }), "constraint");
  });

  it.each([
    ["TEXT COLLATE NOCASE", "value"],
    ["TEXT UNIQUE", "value COLLATE NOCASE"],
  ])("sorts by code point what an index has found without case, in a column of %s", async (sqlType, indexed) => {
    const database = await connectSQLite();
    await database.run(`CREATE TABLE items (id INTEGER PRIMARY KEY, value ${sqlType}); CREATE INDEX caseless ON items (${indexed});
    INSERT INTO items (value) VALUES ('aBc'), ('Abc'), ('aBC'), ('abc'), ('ABC'), ('ABc')`);
    const store = database.open(itemsOf(string));
    const all = ["ABC", "ABc", "Abc", "aBC", "aBc", "abc"];
    for (const value of [{ eq: "abc", ignoreCase: true }, { in: ["abc", "x"], ignoreCase: true }, { in: all }]) {
      const query = { type: "items", where: { value } };
      const extreme = async (name) =>
        (await store.query({ ...query, group: { by: [], aggregates: { it: { [name]: "value" } } } }))[0].it;
      expect([
        await valuesOf(store, { ...query, order: { value: "asc" }, limit: 2 }),
        await valuesOf(store, { ...query, order: { value: "desc" }, limit: 1 }),
        await extreme("$min"),
        await extreme("$max"),
      ]).toStrictEqual([["ABC", "ABc"], ["abc"], "ABC", "abc"]);
    }
  });

  it("compares a NOCASE column by code point", () =>
    checkColumn(connectSQLite, "TEXT COLLATE NOCASE", ["'B'", "'a'", "'b'"], string, ["B", "a", "b"]));

  it.each([
    ...["'soon'", "'now'", "'12:00'", "'2021-02-30'", 1609495200].map((literal) => ["DATETIME", literal, dateTime]),
    ["INTEGER", "'soon'", dateTime, "epoch-s"],
    ["INTEGER", "'12abc'", integer],
    ["INTEGER", 1.5, integer],
    ["BOOLEAN", "'yes'", { type: "boolean" }],
    ["REAL", "1e999", number],
    ["TEXT", "'{'", { type: "object" }],
  ])("refuses to guess what a %s column means by %s", async (sqlType, literal, attribute, encoding) => {
    const { message } = await expectError(
      valuesOf(await openColumn(connectSQLite, sqlType, [literal], attribute, encoding)),
      "database",
    );
    expect(message).toMatch(/"items.value" in the row with the id 1/);
  });
});

describe("PostgreSQL alone", () => {
  const UUIDS = ["0a000000-0000-4000-8000-000000000000", "f0000000-0000-4000-8000-000000000000"];
  it.each([
    ["UUID", UUIDS.map((id) => `'${id}'`), string, UUIDS],
    ["TIMESTAMPTZ", ["'1970-01-01 00:59:59+01'", "'2021-01-01 10:00:00.0004Z'"], dateTime, TIMES],
    ["REAL", [0.1, 2], number, [0.1, 2]],
    ["DOUBLE PRECISION", [0.1 + 0.2, 1e300], number, [0.1 + 0.2, 1e300]],
    ["NUMERIC", ["0.10000000000000000001", 2], number, [0.1, 2]],
    ["NUMERIC(30,2)", ["12345678901234567890.10"], string, ["12345678901234567890.10"]],
    ["CHAR(3)", ["'a'"], string, ["a"]],
    ["JSON", [`'{"a": 1}'`], { type: "object" }, [{ a: 1 }]],
    ["TEXT[]", ["'{a,b}'", "'{}'"], { type: "array" }, [["a", "b"], []]],
  ])("reads and writes a %s column", (...args) => checkColumn(connectPostgres, ...args));

  it.each([
    ["REAL", number, 0.123456789012],
    ["CHAR(3)", string, "a "],
    ["TEXT[]", {}, [1]],
    ["INT[]", {}, ["1"]],
  ])("refuses what a %s column would change", async (sqlType, attribute, value) => {
    const store = await openColumn(connectPostgres, sqlType, [], attribute);
    await expectRefused(store, () => store.create("items", { value }), "constraint");
  });

  it("finds nothing for text that is no UUID, and refuses to round a decimal", async () => {
    const ids = await openColumn(connectPostgres, "UUID", [`'${UUIDS[0]}'`], string);
    expect(await valuesOf(ids, { where: { or: [{ value: "x" }, { value: ["y", `${UUIDS[0]}0`] }] } })).toStrictEqual(
      [],
    );
    const short = await openColumn(connectPostgres, "VARCHAR(3)", [], string);
    await expectRefused(short, () => short.create("items", { value: "abc  " }), "constraint");
    const prices = await openColumn(connectPostgres, "NUMERIC(10,2)", [1], number);
    await expectRefused(prices, () => prices.create("items", { value: 1.005 }), "constraint");
  });

  it.each(["SERIAL", "INTEGER GENERATED ALWAYS AS IDENTITY"])(
    "draws ids from a %s column, above those given",
    async (type) => {
      const database = await connectPostgres();
      await database.run(
        `CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE TABLE items (id ${type} PRIMARY KEY, value mood)`,
      );
      const store = database.open(itemsOf(string));
      await store.create("items", { id: 10, value: "sad" });
      expect(await store.createMany("items", [{ value: "glad" }])).toStrictEqual([11]);
      expect(await valuesOf(store, { order: { value: "asc" } })).toStrictEqual(["glad", "sad"]);
      await expectRefused(store, () => store.create("items", { value: "mad" }), "constraint");
    },
  );
});

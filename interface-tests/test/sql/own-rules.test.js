// In tables that others made, a write does what the same plain SQL would, or is refused with nothing changed.
import { describe, expect, it } from "vitest";
import { dateTime, expectError, idsOf, integer, many, one, string } from "../../src/fixtures.js";
import { connectPostgres, connectSQLite, DATABASES } from "../support/databases.js";
import { FAMILY, openTables, trigger } from "../support/tables.js";

const MARK = "UPDATE parents SET state = 'gone' WHERE id = OLD.id";
const TRIGGERS = {
  SQLite: {
    softDelete: `CREATE TRIGGER soft BEFORE DELETE ON parents BEGIN ${MARK}; SELECT RAISE(IGNORE); END`,
    skipDelete: "CREATE TRIGGER skip BEFORE DELETE ON parents BEGIN SELECT RAISE(IGNORE); END",
    raise: "CREATE TRIGGER low BEFORE UPDATE ON parents BEGIN SELECT RAISE(ABORT, 'balance too low: 17'); END",
    stamp:
      "CREATE TRIGGER stamp AFTER INSERT ON parents BEGIN UPDATE parents SET state = 'seen' WHERE id = NEW.id; END",
  },
  PostgreSQL: {
    softDelete: trigger("BEFORE DELETE ON parents", `${MARK}; RETURN NULL`),
    skipDelete: trigger("BEFORE DELETE ON parents", "RETURN NULL"),
    raise: trigger("BEFORE UPDATE ON parents", "RAISE 'balance too low: 17'"),
    stamp: trigger("AFTER INSERT ON parents", "UPDATE parents SET state = 'seen' WHERE id = NEW.id; RETURN NULL"),
  },
};

describe.each(DATABASES)("%s", (name, connect) => {
  const triggers = TRIGGERS[name];

  it("keeps the children of a row that a trigger only marks as deleted", async () => {
    const { store, rows } = await openTables(connect, FAMILY + triggers.softDelete);
    await store.delete("parents", 1);
    expect(await store.deleteMany({ type: "parents", where: { id: 2 } })).toBe(0);
    expect(await rows("SELECT state FROM parents")).toStrictEqual([["gone"], ["gone"]]);
    expect(await idsOf(store, "children")).toStrictEqual([1, 2]);
  });

  it("holds a write to a policy that reads the written table through a view", async () => {
    const { run, open, rows } = await connect();
    await run(`
      CREATE TABLE spends (id INTEGER PRIMARY KEY, account_id INTEGER, amount INTEGER);
      CREATE VIEW totals AS SELECT account_id AS id, CAST(sum(amount) AS INTEGER) AS total FROM spends GROUP BY account_id;
      INSERT INTO spends VALUES (1, 1, 10);`);
    const resources = {
      totals: { attributes: { id: integer, total: integer } },
      spends: { attributes: { id: integer, amount: integer }, relationships: { account: one("totals") } },
    };
    const store = open({ resources }, { createTables: false, columnMapping: { "spends.account": "account_id" } });
    const capped = store.restrict({
      totals: { read: true },
      spends: { read: true, write: { account: { total: { lte: 100 } } } },
    });
    await expectError(capped.create("spends", { id: 2, account: 1, amount: 500 }), "forbidden");
    await expectError(capped.update("spends", { id: 1, amount: 500 }), "forbidden");
    await expectError(capped.updateMany({ type: "spends", where: { id: 1 }, set: { amount: 500 } }), "forbidden");
    await capped.update("spends", { id: 1, amount: 100 });
    expect(await rows("SELECT amount FROM spends")).toStrictEqual([[100]]);
  });

  it("reports no delete that a trigger has skipped", async () => {
    const { store } = await openTables(connect, FAMILY + triggers.skipDelete);
    await expectError(store.delete("parents", 1), "forbidden");
    expect(await store.deleteMany({ type: "parents", all: true })).toBe(0);
    expect(await idsOf(store, "children")).toStrictEqual([1, 2]);
  });

  it("returns what is stored once a trigger has changed a new row", async () => {
    const { store } = await openTables(connect, FAMILY + triggers.stamp);
    expect((await store.create("parents", { id: 3, state: "new" })).attributes).toStrictEqual({ id: 3, state: "seen" });
  });

  it("says that a trigger has refused a write, and where, but not in its words", async () => {
    const { store } = await openTables(connect, FAMILY + triggers.raise);
    const { message, cause } = await expectError(store.update("parents", { id: 1, state: "x" }), "constraint");
    expect(message).toMatch(/trigger.* in a write to "parents"/);
    expect(message).not.toContain("17");
    expect(cause.message).toContain("balance too low: 17");
  });

  it("lets ON DELETE SET DEFAULT act", async () => {
    const { store } = await openTables(
      connect,
      FAMILY.replace("REFERENCES parents ON DELETE CASCADE", "DEFAULT 2 REFERENCES parents ON DELETE SET DEFAULT"),
    );
    await store.delete("parents", 1);
    expect(await idsOf(store, "children", { where: { parent: 2 } })).toStrictEqual([1, 2]);
  });

  it("lets the database's action win over the schema's, but for a restrict", async () => {
    const database = await connect();
    await database.run(FAMILY.replace("CASCADE", "SET NULL"));
    const open = (onDelete) =>
      database.open({
        resources: {
          parents: { attributes: { id: integer }, relationships: { children: many("children", "parent") } },
          children: {
            attributes: { id: integer },
            relationships: { parent: one("parents", "children", { onDelete }) },
          },
        },
      });
    await expectError(open("restrict").delete("parents", 1), "constraint");
    await open("cascade").delete("parents", 1);
    expect(await database.rows("SELECT id, parent_id FROM children ORDER BY 1")).toStrictEqual([
      [1, null],
      [2, 2],
    ]);
  });

  it("takes a text id from its column's default", async () => {
    const random = name === "SQLite" ? "hex(randomblob(4))" : "md5(random()::text)";
    const { store } = await openTables(
      connect,
      `CREATE TABLE customers (id TEXT PRIMARY KEY DEFAULT ('cus_' || ${random}), name TEXT)`,
    );
    const made = [
      (await store.create("customers", { name: "a" })).id,
      ...(await store.createMany("customers", [{}, {}])),
    ];
    expect(made).toStrictEqual(made.map(() => expect.stringMatching(/^cus_/)));
    expect(await idsOf(store, "customers")).toStrictEqual(made.toSorted());
  });

  it("deletes a row that holds a value which can't be read", async () => {
    const database = await connect();
    await database.run(`${FAMILY} ALTER TABLE parents ADD size BIGINT; UPDATE parents SET size = 9007199254740993`);
    const { schema, config } = await database.introspect();
    const store = database.open(schema, config);
    await expectError(store.query({ type: "parents" }), "database");
    await store.delete("parents", 1);
    expect(await store.deleteMany({ type: "parents", where: { children: { some: {} } } })).toBe(1);
    expect(await store.count({ type: "children" })).toBe(0);
  });

  it("leaves a time's microseconds alone when its row is saved back", async () => {
    const { store, rows } = await openTables(
      connect,
      `CREATE TABLE events (id INTEGER PRIMARY KEY, name TEXT, at TIMESTAMP);
       INSERT INTO events VALUES (1, 'a', '2026-01-02 03:04:05.123456')`,
    );
    const row = await store.query({ type: "events", id: 1 });
    await store.update("events", { ...row, name: "b" });
    await store.upsert("events", { ...row, name: "c" });
    await store.upsertMany("events", [{ ...row, name: "d" }]);
    expect(await rows("SELECT name, CAST(at AS TEXT) FROM events")).toStrictEqual([
      ["d", "2026-01-02 03:04:05.123456"],
    ]);
  });

  it("rounds no number beside a place in JSON", async () => {
    const database = await connect();
    await database.run(`CREATE TABLE docs (id INTEGER PRIMARY KEY, body ${name === "SQLite" ? "TEXT" : "JSONB"});
      INSERT INTO docs VALUES (1, '{"big": 1234567890123456789, "list": [1]}'),
        (2, '{"text": "1234567890123456789", "list": [1, 0.30000000000000004, 1.50, 1e21]}')`);
    const store = database.open({ resources: { docs: { attributes: { id: integer, body: { type: "object" } } } } });
    await expectError(store.update("docs", { id: 1, "body.list.0": 5 }), "constraint", ["body"]);
    await expectError(store.updateMany({ type: "docs", all: true, set: { "body.list.0": 5 } }), "constraint");
    await store.update("docs", { id: 1, "body.list.0": 1 });
    await store.update("docs", { id: 1, "body.theme": "dark" });
    await store.update("docs", { id: 2, "body.list.0": 5 });
    expect(await idsOf(store, "docs", { where: { "body.list.0": 5 } })).toStrictEqual([2]);
    expect(String(await database.rows("SELECT CAST(body AS TEXT) FROM docs WHERE id = 1"))).toContain(
      "1234567890123456789",
    );
  });

  it.each(["@id", "$id", ":id"])("binds %s in raw SQL", async (name) => {
    const { store } = await openTables(connect, FAMILY);
    expect(await store.sql.run(`DELETE FROM children WHERE id = ${name}`, { id: 1 })).toStrictEqual({ changes: 1 });
    await expectError(store.sql.run(`DELETE FROM children WHERE id = ${name}`, { other: 2 }), "invalid_query");
    expect(await idsOf(store, "children")).toStrictEqual([2]);
  });

  it.each([
    ["DELETE FROM children WHERE id = @id"],
    ["DELETE FROM children WHERE id = @id AND id > ?", [0]],
    ['DELETE FROM children WHERE children."id" >= @ID'],
    ["UPDATE children SET id = id + 2 WHERE id IN (@id)", []],
    ["WITH one AS (SELECT id FROM children WHERE id = @id) DELETE FROM children WHERE id IN (SELECT id FROM one)"],
  ])("changes no row for %s, with no value for the name", async (...statement) => {
    const { store } = await openTables(connect, FAMILY);
    await expectError(store.sql.run(...statement), "invalid_query");
    expect(await idsOf(store, "children")).toStrictEqual([1, 2]);
  });
});

describe("PostgreSQL", () => {
  it("stores one row when a trigger routes it to another table", async () => {
    const { store, rows } = await openTables(
      connectPostgres,
      `CREATE TABLE logs (id serial PRIMARY KEY, line text); CREATE TABLE logs_2026 () INHERITS (logs);
       ${trigger("BEFORE INSERT ON logs", "INSERT INTO logs_2026 VALUES (NEW.*); RETURN NULL")}`,
    );
    expect((await store.create("logs", { line: "a" })).attributes).toStrictEqual({ id: 1, line: "a" });
    expect(await store.createMany("logs", [{ line: "b" }, { line: "c" }])).toStrictEqual([2, 3]);
    expect((await rows("SELECT line FROM logs ORDER BY id")).flat()).toStrictEqual(["a", "b", "c"]);
  });

  it("takes an integer id from a function, and each part of a key from its default", async () => {
    const { store } = await openTables(
      connectPostgres,
      `CREATE SEQUENCE ticks; CREATE FUNCTION next_id() RETURNS bigint LANGUAGE sql AS $$ SELECT nextval('ticks') * 1000 $$;
       CREATE TABLE flakes (id bigint PRIMARY KEY DEFAULT next_id(), name text);
       CREATE TABLE readings (id serial, at date DEFAULT '2026-01-02', value int, PRIMARY KEY (id, at))`,
    );
    expect((await store.create("flakes", { name: "a" })).id).toBe(1000);
    expect(await store.createMany("flakes", [{}, { name: "b" }])).toStrictEqual([2000, 3000]);
    expect((await store.create("readings", { value: 1 })).id).toStrictEqual([1, "2026-01-02"]);
    expect(await store.createMany("readings", [{ value: 2 }])).toStrictEqual([[2, "2026-01-02"]]);
  });

  describe("where a trigger fills the id", () => {
    const ticketsWith = async (more) => {
      const { store } = await openTables(
        connectPostgres,
        `CREATE SEQUENCE numbers START 100; CREATE TABLE tickets (id integer PRIMARY KEY, seat text);
         ${trigger("BEFORE INSERT ON tickets", "NEW.id := COALESCE(NEW.id, nextval('numbers')); RETURN NEW")} ${more}`,
      );
      return store;
    };

    it("leaves it to the trigger, though rows were refused together", async () => {
      const store = await ticketsWith(`CREATE FUNCTION singly() RETURNS trigger LANGUAGE plpgsql AS $$
          BEGIN IF (SELECT count(*) FROM added) > 1 THEN RAISE 'one at a time'; END IF; RETURN NULL; END $$;
        CREATE TRIGGER singly AFTER INSERT ON tickets REFERENCING NEW TABLE AS added EXECUTE FUNCTION singly()`);
      // The refused statement has used up two numbers.
      expect(await store.createMany("tickets", [{ seat: "a" }, { seat: "b" }])).toStrictEqual([102, 103]);
      expect((await store.create("tickets", { seat: "c" })).id).toBe(104);
    });

    it.each(["ALTER TABLE tickets ADD CHECK (id < 100)", "SELECT setval('numbers', 3000000000)"])(
      "makes up none in its place after %s",
      async (change) => {
        const store = await ticketsWith(change);
        await expectError(store.create("tickets", { seat: "a" }), "constraint");
        expect(await idsOf(store, "tickets")).toStrictEqual([]);
      },
    );
  });

  it("never moves a sequence back", async () => {
    const { store } = await openTables(
      connectPostgres,
      "CREATE TABLE items (id int GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY, name text); ALTER TABLE items ALTER id RESTART WITH 1000",
    );
    await store.upsert("items", { id: 7 });
    await store.createMany("items", [{ id: 8 }]);
    expect((await store.create("items", {})).id).toBeGreaterThanOrEqual(1000);
  });

  it("keeps a decimal's digits when its row is saved back, or it is incremented", async () => {
    const { store, rows } = await openTables(
      connectPostgres,
      `CREATE TABLE accounts (id int PRIMARY KEY, name text, balance numeric(19,4));
       INSERT INTO accounts VALUES (1, 'a', 123456789012345.6789)`,
    );
    await store.update("accounts", { ...(await store.query({ type: "accounts", id: 1 })), name: "b" });
    await store.update("accounts", { id: 1, balance: { increment: 1 } });
    expect(await rows("SELECT name, balance FROM accounts")).toStrictEqual([["b", "123456789012346.6789"]]);
  });

  it.each([
    [{ type: "number" }, 149.5, 200],
    [integer, 149, 200],
    [{ type: "string", format: "decimal", scale: 1 }, "149.0", "200.0"],
  ])("lets no column with a negative scale round a value of %j", async (amount, rounded, whole) => {
    const database = await connectPostgres();
    await database.run("CREATE TABLE sums (id int PRIMARY KEY, amount numeric(6,-2))");
    const store = database.open({ resources: { sums: { attributes: { id: integer, amount } } } });
    await expectError(store.create("sums", { id: 1, amount: rounded }), "constraint");
    await store.create("sums", { id: 1, amount: whole });
    await expectError(store.update("sums", { id: 1, amount: { increment: 1 } }), "constraint");
    expect(await store.query({ type: "sums" })).toStrictEqual([{ id: 1, amount: whole }]);
  });

  it.each([
    ["numeric(10,2)", "1.005", "1.01"],
    ["numeric(10,2)[]", [[1, 1.005]], [[1, 1.01]]],
    ["real[]", [16_777_217], [0.1, null]],
    ["varchar(3)[]", ["abc  "], ["abc"]],
    ["time(0)", "10:00:00.7", "10:00:01"],
    ["time", "10:00:00.1234567", "10:00:00.123456"],
    ["interval(1)", "1.25 seconds", "00:00:01.2"],
    ["timestamp(0)[]", ["2026-01-01T10:00:00.7"], ["2026-01-01T10:00:00"]],
  ])("lets no column of %s round a text or a list's item", async (type, rounded, whole) => {
    const database = await connectPostgres();
    await database.run(`CREATE TABLE things (id int PRIMARY KEY, value ${type})`);
    const value = Array.isArray(whole) ? { type: "array" } : string;
    const store = database.open({ resources: { things: { attributes: { id: integer, value } } } });
    await expectError(store.create("things", { id: 1, value: rounded }), "constraint");
    await store.create("things", { id: 1, value: whole });
    await expectError(store.update("things", { id: 1, value: rounded }), "constraint");
    expect(await store.query({ type: "things" })).toStrictEqual([{ id: 1, value: whole }]);
  });

  it("takes @ for an absolute value, where it can't be a forgotten parameter", async () => {
    const { store } = await openTables(
      connectPostgres,
      "CREATE TABLE sums (id int PRIMARY KEY, n int); INSERT INTO sums VALUES (1, -2)",
    );
    expect(await store.sql.value("SELECT @n FROM sums WHERE @n > ? FOR UPDATE", [1])).toBe(2);
    expect(await store.sql.value("UPDATE sums SET n = @n WHERE @n = 2 RETURNING @n")).toBe(2);
    expect(await store.sql.run("DELETE FROM sums WHERE id < @n")).toStrictEqual({ changes: 1 });
  });

  it("takes a UUID in any spelling that its column does", async () => {
    const id = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";
    const { store } = await openTables(
      connectPostgres,
      `CREATE TABLE items (id uuid PRIMARY KEY, name text); INSERT INTO items VALUES ('${id}')`,
    );
    expect(await idsOf(store, "items", { where: { id: { in: [id.toUpperCase()] } } })).toStrictEqual([id]);
    expect(await store.upsertMany("items", [{ id: id.toUpperCase(), name: "a" }])).toStrictEqual([id]);
    expect(await store.query({ type: "items", id: id.toUpperCase() })).toStrictEqual({ id, name: "a" });
    await store.delete("items", id.toUpperCase());
    expect(await idsOf(store, "items")).toStrictEqual([]);
  });

  it("creates, upserts and swaps under a deferrable unique constraint", async () => {
    const { store } = await openTables(
      connectPostgres,
      "CREATE TABLE seats (id serial PRIMARY KEY, place int NOT NULL UNIQUE DEFERRABLE)",
    );
    await store.create("seats", { place: 1 });
    await store.upsert("seats", { id: 2, place: 2 });
    await expectError(store.create("seats", { place: 2 }), "conflict");
    const [first, second] = await idsOf(store, "seats");
    await store.upsertMany("seats", [
      { id: first, place: 2 },
      { id: second, place: 1 },
    ]);
    expect(await idsOf(store, "seats", { order: { place: "asc" } })).toStrictEqual([second, first]);
  });

  it.each([
    ["interval", "26 hours", "26:00:00"],
    ["int4range", "[1,3]", "[1,4)"],
    ["tstzrange", "[2026-01-01 01:00+01,)", '["2026-01-01 00:00:00+00",)'],
    ["point", "(1.50,2)", "(1.5,2)"],
    ["tsvector", "b a", "'a' 'b'"],
  ])("has a column of %s as a string, in PostgreSQL's spelling", async (type, written, read) => {
    const { store, found } = await openTables(
      connectPostgres,
      `CREATE TABLE items (id serial PRIMARY KEY, value ${type} NOT NULL); SET IntervalStyle = iso_8601; SET DateStyle = German`,
    );
    expect(found.skipped).toStrictEqual([]);
    expect((await store.create("items", { value: written })).attributes.value).toBe(read);
    expect(await idsOf(store, "items", { where: { value: read } })).toStrictEqual([1]);
    await expectError(store.create("items", { value: "'" }), "constraint");
  });

  it("has a column of money as a string", async () => {
    const { store, rows } = await openTables(
      connectPostgres,
      "CREATE TABLE items (id serial PRIMARY KEY, value money NOT NULL)",
    );
    const { value } = (await store.create("items", { value: "12" })).attributes;
    expect([[value]]).toStrictEqual(await rows("SELECT '12'::money::text"));
  });

  it("says what kind of error the database had, and where, with no stored value", async () => {
    const { store } = await openTables(
      connectPostgres,
      `CREATE TABLE secrets (id int PRIMARY KEY, word text); INSERT INTO secrets VALUES (1, 'hunter2');
       CREATE VIEW items AS SELECT id, word::int AS value FROM secrets`,
    );
    const { message } = await expectError(store.query({ type: "items" }), "database");
    expect(message).toMatch(/in a read of "items" \(SQLSTATE 22P02, a value is not valid/);
    expect(message).not.toContain("hunter2");
  });
});

describe("SQLite", () => {
  it("leaves no link dangling where it deletes a row that points to itself", async () => {
    const { store, rows } = await openTables(
      connectSQLite,
      `CREATE TABLE staff (id INTEGER, region TEXT, boss_id INTEGER DEFAULT 1, boss_region TEXT DEFAULT 'eu', PRIMARY KEY (id, region),
         FOREIGN KEY (boss_id, boss_region) REFERENCES staff ON DELETE SET DEFAULT);
       CREATE TABLE rooms (id INTEGER PRIMARY KEY);
       CREATE TABLE seats (staff_id INTEGER NOT NULL, region TEXT NOT NULL, room_id INTEGER NOT NULL REFERENCES rooms,
         PRIMARY KEY (staff_id, region, room_id), FOREIGN KEY (staff_id, region) REFERENCES staff ON DELETE RESTRICT);
       INSERT INTO staff VALUES (2, 'eu', 2, 'eu'); INSERT INTO rooms VALUES (1); INSERT INTO seats VALUES (2, 'eu', 1)`,
    );
    await expectError(store.delete("staff", [2, "eu"]), "constraint");
    expect(await rows("SELECT id FROM staff")).toStrictEqual([[2]]);
  });

  it("lets RESTRICT refuse a delete of rows that point to each other", async () => {
    const { store } = await openTables(
      connectSQLite,
      `CREATE TABLE staff (id INTEGER PRIMARY KEY, boss_id INTEGER REFERENCES staff ON DELETE RESTRICT);
       CREATE TABLE friends (a_id INTEGER REFERENCES staff, b_id INTEGER REFERENCES staff, PRIMARY KEY (a_id, b_id));
       INSERT INTO staff VALUES (1, 2), (2, 1); INSERT INTO friends VALUES (1, 2)`,
    );
    await expectError(store.deleteMany({ type: "staff", all: true }), "constraint");
    expect(await idsOf(store, "staff")).toStrictEqual([1, 2]);
  });

  it("undoes a delete whose cascade a trigger stops with FAIL", async () => {
    const { store, rows } = await openTables(
      connectSQLite,
      `${FAMILY} CREATE TRIGGER kept AFTER DELETE ON children BEGIN SELECT RAISE(FAIL, 'kept'); END`,
    );
    await expectError(store.delete("parents", 1), "constraint");
    await expectError(store.deleteMany({ type: "parents", all: true }), "constraint");
    expect(await rows("SELECT id FROM parents")).toStrictEqual([[1], [2]]);
  });

  it("refuses a bad foreign key in an attribute, while it puts off the checks for a cycle", async () => {
    const database = await connectSQLite();
    await database.run(`
      CREATE TABLE codes (code TEXT PRIMARY KEY);
      CREATE TABLE nodes (id INTEGER PRIMARY KEY, next_id INTEGER NOT NULL REFERENCES peers, code TEXT REFERENCES codes);
      CREATE TABLE peers (id INTEGER PRIMARY KEY, node_id INTEGER NOT NULL REFERENCES nodes)`);
    const required = { required: true };
    const store = database.open({
      resources: {
        nodes: {
          attributes: { id: integer, code: string },
          relationships: { next: one("peers", undefined, required) },
        },
        peers: { attributes: { id: integer }, relationships: { node: one("nodes", undefined, required) } },
      },
    });
    const cycle = (code) => ({ nodes: [{ id: 1, next: 1, code }], peers: [{ id: 1, node: 1 }] });
    await expectError(store.load(cycle("unknown")), "constraint");
    expect(await store.dump()).toStrictEqual({ nodes: [], peers: [] });

    await database.run("BEGIN; PRAGMA defer_foreign_keys = ON; INSERT INTO nodes VALUES (9, 9, NULL)");
    await store.load(cycle(null));
    await expect(database.run("COMMIT")).rejects.toThrow("FOREIGN KEY");
  });

  it("stores nothing when a default would make a row unreadable", async () => {
    const database = await connectSQLite();
    await database.run(`
      CREATE TABLE posts (id INTEGER PRIMARY KEY, createdAt DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP);
      INSERT INTO posts VALUES (1, 86400000)`);
    const store = database.open(
      { resources: { posts: { attributes: { id: integer, createdAt: dateTime } } } },
      { columnMapping: { "posts.createdAt": { column: "createdAt", encoding: "epoch-ms" } } },
    );
    await expectError(store.create("posts", {}), "database");
    await expectError(store.createMany("posts", [{}, {}]), "database");
    expect(await store.query({ type: "posts" })).toStrictEqual([{ id: 1, createdAt: "1970-01-02T00:00:00.000Z" }]);
  });

  it("writes an integer to an untyped column as one", async () => {
    const database = await connectSQLite();
    await database.run("CREATE TABLE items (id INTEGER PRIMARY KEY, value)");
    const store = database.open({ resources: { items: { attributes: { id: integer, value: integer } } } });
    await store.create("items", { value: 7 });
    await store.createMany("items", [{ value: 7 }, { value: 6 }]);
    await store.update("items", { id: 3, value: { increment: 1 } });
    expect(await database.rows("SELECT DISTINCT quote(value) FROM items")).toStrictEqual([["7"]]);
  });
});

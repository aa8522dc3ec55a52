import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { dateTime, expectError, expectRefused, idsOf, integer, library, shelf } from "../../src/fixtures.js";
import { connectPostgres, DATABASES } from "../support/databases.js";

describe.each(DATABASES)("%s", (name, connect) => {
  const open = async (config) => (await connect()).open(library, { initialData: shelf, ...config });

  it("gives rows, a row, a value or a column, with either kind of parameter", async () => {
    const { sql } = await open({
      statements: { titled: "SELECT id FROM books WHERE title = :title OR author_id = :title" },
    });
    expect(await sql.all("SELECT id, price FROM books WHERE price < ? AND id > ? ORDER BY id", [1, 0])).toStrictEqual([
      { id: 2, price: 0.1 },
      { id: 3, price: 0.2 },
    ]);
    expect([await sql.first("titled", { title: "Moss" }), await sql.first("titled", { title: "x" })]).toStrictEqual([
      { id: 2 },
      null,
    ]);
    expect(await sql.value("SELECT count(*) FROM books")).toBe(4);
    expect(await sql.column("SELECT id FROM tags ORDER BY id DESC")).toStrictEqual(["war", "sea", "art"]);
    expect(await sql.run("UPDATE books SET stock = ? WHERE price > 0", [5])).toStrictEqual({ changes: 3 });
  });

  it("finds no parameter in a string, a name or a comment", async () => {
    const { sql } = await open();
    const text = `SELECT 'it''s ? :a' AS "? :b", /* ? :c */ id -- ? :d\n FROM books WHERE id = `;
    for (const [mark, params] of [
      ["?", [1]],
      [":id;", { id: 1 }],
    ])
      expect(await sql.all(text + mark, params)).toStrictEqual([{ "? :b": "it's ? :a", id: 1 }]);
  });

  it("takes times and bytes from another realm", async () => {
    const attributes = { at: dateTime, data: { type: "string", contentEncoding: "base64" } };
    const store = (await connect()).open({ resources: { items: { attributes } } });
    await store.sql.run("INSERT INTO items VALUES ('a', ?, ?)", runInNewContext("[new Date(0), Uint8Array.of(0, 92)]"));
    expect(await store.first({ type: "items" })).toStrictEqual({
      id: "a",
      at: "1970-01-01T00:00:00.000Z",
      data: "AFw=",
    });
  });

  it("converts booleans, times, JSON and bytes as queries do", async () => {
    const attributes = {
      id: integer,
      flag: { type: "boolean" },
      at: dateTime,
      day: { type: "string", format: "date" },
      data: {},
      blob: { type: "string", contentEncoding: "base64" },
    };
    const store = (await connect()).open({ resources: { items: { attributes } } });
    await store.sql.run("INSERT INTO items VALUES (?, ?, ?, ?, ?, ?)", [
      1,
      true,
      new Date(1500),
      "2024-02-29",
      { a: [1] },
      new Uint8Array([255]),
    ]);
    const row = {
      id: 1,
      flag: true,
      at: "1970-01-01T00:00:01.500Z",
      day: "2024-02-29",
      data: { a: [1] },
      blob: "/w==",
    };
    // sqlite-wasm doesn't say where a column comes from.
    const isAsStored = name === "SQLite" && process.env.TEST_WASM;
    expect([
      await store.sql.first("SELECT * FROM items WHERE flag = ?", [true]),
      await store.first({ type: "items" }),
    ]).toStrictEqual([isAsStored ? { ...row, flag: 1, data: '{"a":[1]}' } : row, row]);
    await expectError(store.sql.value("SELECT 9007199254740993"), "database");
  });

  it("runs a batch or a script whole or not at all", async () => {
    const store = await open();
    const insert = "INSERT INTO tags VALUES (?)";
    await expectRefused(
      store,
      () =>
        store.sql.batch([
          [insert, ["a"]],
          [insert, ["sea"]],
        ]),
      "conflict",
    );
    await expectRefused(
      store,
      () => store.sql.run("INSERT INTO tags VALUES ('a'); INSERT INTO tags VALUES ('sea')"),
      "conflict",
    );
    expect(await store.sql.batch([{ sql: insert, params: ["a"] }, "DELETE FROM tags WHERE id > 't'"])).toStrictEqual([
      { changes: 1 },
      { changes: 1 },
    ]);
  });

  it("works inside a transaction, and by its rules", async () => {
    const store = await open();
    const aborted = () =>
      store.transaction(async (tx) => {
        await tx.sql.run("INSERT INTO tags VALUES ('a')");
        expect(await idsOf(tx, "tags")).toContain("a");
        await tx.sql.run("INSERT INTO tags VALUES ('a')").catch(() => {});
      });
    await expectRefused(store, aborted, "transaction_aborted");
    await expectRefused(
      store,
      () => store.transaction((tx) => tx.sql.all("DELETE FROM tags RETURNING id"), { readOnly: true }),
      "forbidden",
    );
  });

  it.each([
    ["SELECT ?", undefined, "invalid_query"],
    ["SELECT ?", [1, 2], "invalid_query"],
    ["SELECT ?", [undefined], "invalid_query"],
    ["SELECT :a", { b: 1 }, "invalid_query"],
    ["DELETE FROM tags; commit", undefined, "invalid_query"],
    ["SAVEPOINT a", undefined, "invalid_query"],
    ["DELETE FROM tags; SELECT 1", undefined, "invalid_query"],
    ["SELECT * FROM nowhere", undefined, "database"],
  ])("refuses %s with %j", async (text, params, code) => {
    const store = await open();
    await expectRefused(store, () => store.sql.all(text, params), code);
  });
});

it("steps over PostgreSQL's casts, escapes, dollar quotes and nested comments", async () => {
  const { sql } = (await connectPostgres()).open(library);
  const text = `SELECT :n::int AS n, E'\\' :a' AS e, $x$ :b $$ ? $x$ AS d, /* /* :c */ :d */ '{"k": 1}'::jsonb ?? 'k' AS has`;
  expect(await sql.first(text, { n: 1 })).toStrictEqual({ n: 1, e: "' :a", d: " :b $$ ? ", has: true });
});

import { describe, expect, it } from "vitest";
import {
  expectError,
  expectRefused,
  fieldOf,
  idsOf,
  integer,
  many,
  one,
  string,
  valuesOf,
} from "../../src/fixtures.js";
import { connectSQLite, DATABASES } from "../support/databases.js";

const schema = {
  resources: {
    teams: { attributes: { id: integer }, relationships: { users: many("users", "team") } },
    users: {
      attributes: {
        id: integer,
        ip: { type: "string", format: "ipv4" },
        tags: { type: "array", items: string },
        score: integer,
      },
      relationships: { team: one("teams") },
      indexes: [{ fields: ["ip"], unique: true }],
    },
  },
};
const ip = {
  write: (text) => text.split(".").reduce((sum, part) => sum * 256 + Number(part), 0),
  read: (whole) => [24, 16, 8, 0].map((shift) => (whole >>> shift) & 255).join("."),
};
const config = {
  columnMapping: {
    "users.ip": { column: "address", codec: ip },
    "users.tags": { codec: { write: (list) => list.join(","), read: (text) => (text ? text.split(",") : []) } },
    "users.score": { codec: { write: (n) => `#${n}`, read: (text) => Number(text.slice(1)) } },
  },
  columnTypeOverrides: { "users.ip": "BIGINT" },
};
const initialData = {
  teams: [{ id: 1 }],
  users: [{ id: 1, ip: "10.0.0.1", tags: ["a", "b"], score: 4, team: 1 }, { id: 2 }],
};

describe.each(DATABASES)("%s", (_, connect) => {
  async function open() {
    const database = await connect();
    const store = database.open(schema, { ...config, initialData });
    await store.ready();
    return { database, store };
  }

  it("stores what the codec writes, and gives what it reads at every depth", async () => {
    const { database, store } = await open();
    expect(await database.rows("SELECT CAST(address AS TEXT), tags, score FROM users ORDER BY id")).toStrictEqual([
      ["167772161", "a,b", "#4"],
      [null, null, null],
    ]);
    expect(await fieldOf(store, "teams", 1, { from: "users", select: ["ip", "tags"] })).toStrictEqual([
      { ip: "10.0.0.1", tags: ["a", "b"] },
    ]);
    const tracker = await store.trackers.create("all", ["users"]);
    const written = await store.update("users", { id: 2, ip: "255.0.0.2", tags: [], score: { increment: 3 } });
    expect(written.attributes).toStrictEqual({ id: 2, ip: "255.0.0.2", tags: [], score: 3 });
    expect((await tracker.changes()).map(({ resource }) => resource)).toStrictEqual([written]);
  });

  it("tests equality, lists and uniqueness through it", async () => {
    const { store } = await open();
    expect(
      await idsOf(store, "users", { where: { ip: "10.0.0.1", tags: { eq: ["a", "b"] }, score: [4, 5] } }),
    ).toStrictEqual([1]);
    expect(await idsOf(store, "users", { where: { ip: { nin: ["10.0.0.1"] } } })).toStrictEqual([2]);
    await expectRefused(store, () => store.create("users", { ip: "10.0.0.1" }), "conflict");
    expect((await store.upsert("users", { ip: "10.0.0.1", score: 5 }, { by: ["ip"] })).id).toBe(1);
    expect(
      await store.updateMany({ type: "users", where: { score: 5 }, set: { score: 6 } }, { select: ["score"] }),
    ).toStrictEqual([{ score: 6 }]);
    expect(await store.delete("users", { ip: "10.0.0.1" }, { by: ["ip"], select: ["ip"] })).toStrictEqual({
      ip: "10.0.0.1",
    });
  });

  it.each([
    [{ where: { ip: { gt: "1" } } }],
    [{ where: { ip: { startsWith: "10." } } }],
    [{ where: { tags: { has: "a" } } }],
    [{ order: { ip: "asc" } }],
    [{ select: ["tags.0"] }],
    [{ select: { x: { $add: [{ $get: "score" }, 1] } } }],
    [{ group: { by: [], aggregates: { n: { $sum: "score" } } } }],
  ])("refuses %j, which the database would have to understand", async (clauses) => {
    await expectError((await open()).store.query({ type: "users", ...clauses }), "invalid_query");
  });

  it("changes nothing when a codec fails", async () => {
    const { database, store } = await open();
    const withCodec = (codec) =>
      database.open(schema, {
        ...config,
        columnMapping: { ...config.columnMapping, "users.ip": { column: "address", codec } },
      });
    const fail = () => {
      throw new Error("No.");
    };
    await expectRefused(
      store,
      () => withCodec({ ...ip, write: fail }).create("users", { ip: "1.1.1.1" }),
      "invalid_resource",
    );
    await expectRefused(
      store,
      () => withCodec({ ...ip, write: String }).create("users", { ip: "1.1.1.1" }),
      "invalid_resource",
    );
    await expectRefused(store, () => withCodec({ ...ip, read: fail }).create("users", { ip: "1.1.1.1" }), "database");
  });

  describe("when its attribute changes", () => {
    const codec = { write: (size) => `n${size}`, read: (text) => Number(text.slice(1)) };
    const open = (database, name, attribute) =>
      database.open(
        { resources: { items: { attributes: { id: integer, [name]: attribute } } } },
        { columnMapping: { [`items.${name}`]: { codec } } },
      );

    it("checks the stored values against a narrower type", async () => {
      const database = await connect();
      await open(database, "size", integer).create("items", { size: 1 });
      const wide = open(database, "size", { type: "number" });
      await wide.update("items", { id: 1, size: 1.5 });
      const narrow = open(database, "size", { ...integer, title: "Whole again" });
      await expectError(narrow.ready(), "migration_required");
      await expectError(narrow.migrations.apply(), "database");
      await wide.update("items", { id: 1, size: 2 });
      await narrow.migrations.apply();
      expect(await fieldOf(narrow, "items", 1, "size")).toBe(2);
    });

    it("reads a tracker's entries from before a rename", async () => {
      const database = await connect();
      const old = open(database, "size", integer);
      await old.trackers.create("log", ["items"]);
      await old.create("items", { size: 4 });
      const store = open(database, "length", { ...integer, renamedFrom: "size" });
      await store.migrations.apply();
      const [{ resource }] = await (await store.trackers.get("log")).changes();
      expect(resource.attributes).toStrictEqual({ id: 1, size: 4 });
    });
  });

  it("keeps bytes in a column of someone else's", async () => {
    const database = await connect();
    await database.run(
      `CREATE TABLE items (id INTEGER PRIMARY KEY, value ${connect === connectSQLite ? "BLOB" : "BYTEA"})`,
    );
    const codec = { write: (text) => new TextEncoder().encode(text), read: (bytes) => new TextDecoder().decode(bytes) };
    const store = database.open(
      { resources: { items: { attributes: { id: integer, value: string } } } },
      { columnMapping: { "items.value": { codec } } },
    );
    await store.createMany("items", [{ value: "é" }, { value: "" }]);
    expect(await valuesOf(store, { where: { value: "é" } })).toStrictEqual(["é"]);
    expect(await database.rows("SELECT length(value) FROM items ORDER BY id")).toStrictEqual([[2], [0]]);
  });
});

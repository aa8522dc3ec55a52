import { expect, it } from "vitest";
import { collect, expectError, expectRefused, integer, many, one, range, string } from "../fixtures.js";

const music = {
  resources: {
    genres: { attributes: { id: integer }, relationships: { tracks: many("tracks", "genre") } },
    lists: { attributes: { id: integer }, relationships: { tracks: many("tracks", "lists") } },
    tracks: {
      attributes: { id: integer, name: string },
      relationships: { genre: one("genres", "tracks"), lists: many("lists", "tracks") },
    },
  },
};
const data = {
  genres: [{ id: 1 }],
  lists: range(3, (id) => ({ id })),
  tracks: range(1000, (id) => ({ id, name: `Track ${id}`, genre: 1, lists: [0, 1, 2] })),
};
const EVERYTHING = Object.fromEntries(Object.keys(music.resources).map((type) => [type, { read: true, write: true }]));
// Each takes minutes at least, so a store that can't stop it fails by the test's own time limit.
const ENDLESS = { $count: "genre.tracks.genre.tracks.genre.tracks.genre.tracks" };
const ENDLESS_QUERY = { type: "tracks", limit: 1, select: { n: ENDLESS }, order: { n: "desc" } };
const repeated = (times, name) => ({ $concat: range(times, () => ({ $get: name })) });

export function boundTests(open) {
  it("stops a running read at its queryTimeout, and goes on working", async () => {
    const store = await open(music, data, { queryTimeout: 300 });
    expect((await expectError(store.query(ENDLESS_QUERY), "timeout")).message).toContain("queryTimeout");
    await expectError(
      store.transaction((tx) => tx.query(ENDLESS_QUERY)),
      "timeout",
    );
    await store.delete("tracks", 1);
  });

  it("reports a limit that is reached in the middle of an aggregate", async () => {
    const tracks = ["a", "b", "far too long"].map((name, id) => ({ id, name }));
    const store = await open(music, { genres: [{ id: 1 }], tracks }, { limits: { textBytes: 10 } });
    const group = { by: [], aggregates: { names: { $list: "name" } } };
    const where = { $ne: [repeated(2, "name"), "x"] };
    await expectError(store.query({ type: "tracks", where, group }), "limit_exceeded");
    await expectError(store.create("genres", { id: 1 }), "conflict");
  });

  it("lets a restricted store lower the timeout, and never raise it", async () => {
    const store = await open(music, data);
    const hurried = store.restrict(EVERYTHING, { queryTimeout: 100 });
    await expectError(hurried.query(ENDLESS_QUERY), "timeout");
    await expectError(hurried.restrict(EVERYTHING, { queryTimeout: 1e9 }).query(ENDLESS_QUERY), "timeout");
    await expectError(store.restrict(EVERYTHING, { queryTimeout: 0 }).count({ type: "genres" }), "timeout");
    expect(await store.restrict(EVERYTHING).count({ type: "genres" })).toBe(1);
    for (const queryTimeout of [-1, "1", null, Number.NaN])
      expect(() => store.restrict(EVERYTHING, { queryTimeout })).toThrow("options.queryTimeout");
  });

  it("stops the reads in a restricted store's write, which then changes nothing", async () => {
    const store = await open(music, data);
    const hurried = store.restrict(EVERYTHING, { queryTimeout: 100 });
    await expectRefused(store, () => hurried.deleteMany({ type: "tracks", where: { $gt: [ENDLESS, 0] } }), "timeout");
    await expectRefused(
      store,
      () => hurried.update("tracks", { id: 1, name: "New" }, { select: { n: ENDLESS } }),
      "timeout",
    );
  });

  it("refuses a text that groups would multiply, before it runs", async () => {
    const store = await open(music, data);
    const group = range(5).reduce((inner) => ({ by: { k: repeated(20, "k") }, group: inner }), undefined);
    const error = await expectError(
      store.query({ type: "tracks", group: { by: { k: repeated(20, "name") }, group } }),
      "limit_exceeded",
    );
    expect(error.path.slice(0, 5)).toStrictEqual(["group", "group", "group", "group", "by"]);
  });

  it("limits a computed text by its bytes", async () => {
    const store = await open(music, { tracks: [{ id: 1, name: "é€" }, { id: 2 }] }, { limits: { textBytes: 10 } });
    const query = (...more) =>
      store.query({ type: "tracks", select: { text: { $concat: [{ $get: "name" }, { $get: "name" }, ...more] } } });
    expect(await query()).toStrictEqual([{ text: "é€é€" }, { text: null }]);
    await expectError(query("!"), "limit_exceeded");
  });

  it("limits a result's size, to the character", async () => {
    const store = await open(music, data);
    // A list, an object, the key "name" and the text "Track 5", with 16 for each of the three values.
    const query = (resultSize) =>
      store.restrict(EVERYTHING, { limits: { resultSize } }).query({ type: "tracks", ids: [5], select: ["name"] });
    expect(await query(59)).toStrictEqual([{ name: "Track 5" }]);
    await expectError(query(58), "limit_exceeded");
  });

  it("limits what a write's select gives, once that can be more than the row", async () => {
    const store = await open(music, data);
    const small = store.restrict(EVERYTHING, { limits: { resultSize: 1000 } });
    const row = { id: 1, name: "x".repeat(2000) };
    await expectRefused(
      store,
      () => small.update("tracks", row, { select: { a: "name", b: "name" } }),
      "limit_exceeded",
    );
    expect(await small.update("tracks", row, { select: ["id", "name"] })).toStrictEqual(row);
  });

  it("finds long parts in long texts, under a time limit", async () => {
    const part = `${"ab".repeat(200)}É`;
    const names = ["x".repeat(5000), `${"ab".repeat(3000)}É!`, part, null];
    const store = await open(music, { tracks: names.map((name, id) => ({ id, name })) });
    const find = async (name) =>
      (await store.restrict(EVERYTHING).query({ type: "tracks", where: { name } })).map(({ id }) => id);
    expect(await find({ contains: part })).toStrictEqual([1, 2]);
    expect(await find({ contains: part.toLowerCase() })).toStrictEqual([]);
    expect(await find({ contains: part.toLowerCase(), ignoreCase: true })).toStrictEqual([1, 2]);
    expect(await find({ like: `%${part}_` })).toStrictEqual([1]);
    expect(await find({ not: { endsWith: part } })).toStrictEqual([0, 1, 3]);
  });

  it("stops a result that is far too large before it arrives", async () => {
    const store = await open(music, data);
    const small = store.restrict(EVERYTHING, { limits: { resultSize: 100_000 } });
    const text = { $concat: [{ $get: "name" }, "x".repeat(1_000_000)] };
    for (const select of [{ genre: { select: { tracks: ["name"] } } }, { text }])
      await expectError(small.query({ type: "tracks", select }), "limit_exceeded");
    await expectRefused(
      store,
      () => small.update("tracks", { id: 1, name: "New" }, { select: { text } }),
      "limit_exceeded",
    );
    await expectError(store.restrict(EVERYTHING).query({ type: "tracks", select: { text } }), "limit_exceeded");
    expect(await collect(small.stream({ type: "tracks", select: ["id"] }))).toHaveLength(1000);
  });

  it("streams a long way in an order that no index has", async () => {
    const tracks = range(7000, (id) => ({ id, name: id % 9 ? `${(id * 7919) % 5000}` : null }));
    const store = await open(music, { tracks });
    const groups = { type: "tracks", group: { by: "name", aggregates: { n: { $count: null } } } };
    for (const query of [{ type: "tracks", order: { name: "desc" }, offset: 3, limit: 6500 }, groups])
      expect(await collect(store.stream(query))).toStrictEqual(await store.query(query));
  });

  it("keeps each caller's own result, where many read by id at once", async () => {
    const store = await open(music, data);
    const below = (id) =>
      store.restrict({ ...EVERYTHING, tracks: { read: { id: { lt: id }, name: { nin: ['a"\\', "Track 3"] } } } });
    const read = (reader, id, options) =>
      reader.query({ type: "tracks", id, select: { name: "name", lists: { select: ["id"], limit: id } } }, options);
    const controller = new AbortController();
    const calls = [
      read(store, 1),
      read(store, 1),
      read(store, 2),
      read(store, 5000),
      read(below(9), 1),
      read(below(1), 1),
      read(below(9), 3),
      read(store, 2, { signal: controller.signal }),
    ];
    controller.abort();
    await calls.pop().catch(({ code }) => expect(code).toBe("timeout"));
    const results = await Promise.all(calls);
    const first = { name: "Track 1", lists: [{ id: 0 }] };
    expect(results).toStrictEqual([
      first,
      first,
      { name: "Track 2", lists: [{ id: 0 }, { id: 1 }] },
      null,
      first,
      null,
      null,
    ]);
    expect(results[0].lists).not.toBe(results[1].lists);
  });

  it("names the bad link in a long list of new rows, and stores none of them", async () => {
    const store = await open(music, { genres: data.genres });
    const rows = range(600, (i) => ({ genre: i === 555 ? 2 : 1 }));
    await expectRefused(store, () => store.createMany("tracks", rows), "not_found", [555, "genre"]);
    expect(await store.createMany("tracks", rows.slice(0, 555))).toHaveLength(555);
  });

  it("updates and deletes many rows in parts, with one outcome", async () => {
    const nodes = {
      attributes: { id: integer, n: { type: "integer", multipleOf: 2 } },
      relationships: { parent: one("nodes", undefined, { onDelete: "cascade" }) },
    };
    const store = await open(
      { resources: { nodes } },
      {
        nodes: range(5000, (id) => ({
          id,
          n: id === 4999 ? Number.MAX_SAFE_INTEGER - 1 : 0,
          parent: id > 2500 ? id - 2500 : null,
        })),
      },
    );
    const add = (where) => store.updateMany({ type: "nodes", where, set: { n: { increment: 2 } } });
    await expectRefused(store, () => add({ id: { gte: 0 } }), "invalid_resource");
    expect(await add({ id: { lt: 4999 } })).toBe(4999);
    expect(await store.deleteMany({ type: "nodes", where: { id: { gt: 0, lt: 4500 } } })).toBe(4499);
    expect(await store.query({ type: "nodes" })).toStrictEqual([{ id: 0, n: 2 }]);
  });
}

import { expect, it } from "vitest";
import { expectError, idsOf, integer, library, many, one, openValues, range, shelf, string } from "../fixtures.js";

const nest = (depth, innermost, wrap) => range(depth).reduce(wrap, innermost);

export function sizeTests(open) {
  it("selects 300 attributes in a subquery", async () => {
    const wide = Object.fromEntries(range(300, (i) => [`a${i}`, i]));
    const attributes = Object.fromEntries(Object.keys(wide).map((name) => [name, integer]));
    const schema = { resources: { owners: { relationships: { rows: many("rows") } }, rows: { attributes } } };
    const store = await open(schema, { owners: [{ id: "o", rows: ["r"] }], rows: [{ id: "r", ...wide }] });
    expect(await store.query({ type: "owners", select: { rows: "*" } })).toStrictEqual([
      { rows: [{ id: "r", ...wide }] },
    ]);
  });

  it("follows ten levels of long names, and keeps a long output key whole", async () => {
    const [up, down, key] = [`${"long".repeat(17)}Up`, `${"long".repeat(17)}Down`, "k".repeat(70)];
    const type = "type".repeat(18);
    const schema = {
      resources: {
        [type]: { attributes: { id: integer }, relationships: { [up]: one(type, down), [down]: many(type) } },
      },
    };
    const store = await open(schema, { [type]: range(11, (id) => ({ id, [up]: id === 0 ? null : id - 1 })) });
    const downwards = await store.query({
      type,
      id: 0,
      select: nest(10, { [key]: "id" }, (select) => ({ [down]: { select } })),
    });
    expect(downwards).toStrictEqual(nest(10, { [key]: 10 }, (inner) => ({ [down]: [inner] })));
    const upwards = await store.query({
      type,
      id: 10,
      select: nest(10, { [key]: "id" }, (select) => ({ [up]: { select } })),
    });
    expect(upwards).toStrictEqual(nest(10, { [key]: 0 }, (inner) => ({ [up]: inner })));
  });

  it("reads more to-one relationships than a database joins", async () => {
    const names = range(80, (i) => `link${i}`);
    const relationships = Object.fromEntries(names.map((name) => [name, one("ends")]));
    const store = await open(
      { resources: { hubs: { relationships }, ends: { attributes: { name: string } } } },
      {
        hubs: [{ id: "h", ...Object.fromEntries(names.map((name) => [name, name])) }],
        ends: names.map((name) => ({ id: name, name })),
      },
    );
    const where = Object.fromEntries(names.map((name) => [name, { name }]));
    const found = await store.query({
      type: "hubs",
      id: "h",
      where,
      select: Object.fromEntries(names.map((name) => [name, ["name"]])),
    });
    expect(found).toStrictEqual(Object.fromEntries(names.map((name) => [name, { name }])));
    expect(await store.query({ type: "hubs", select: names.map((name) => `${name}.name`) })).toStrictEqual([
      Object.fromEntries(names.map((name) => [`${name}.name`, name])),
    ]);
  });

  it("takes 100,000 ids, and an or of 2,000 conditions", async () => {
    const store = await openValues(open, integer, [5, 1999, 2000]);
    expect(await idsOf(store, "items", { where: { id: { in: range(100_000, (i) => i + 2) } } })).toStrictEqual([2, 3]);
    expect(await idsOf(store, "items", { where: { or: range(2000, (value) => ({ value })) } })).toStrictEqual([1, 2]);
  });

  it("takes keywords and odd characters as plain names", async () => {
    const names = [
      "order",
      "group",
      "user",
      "type",
      "constructor",
      'a"b',
      "it's",
      "a b;--",
      "xmin",
      "日本",
      "?",
      "toString",
    ];
    const resource = { attributes: Object.fromEntries(names.map((name) => [name, string])) };
    const row = { id: "x", ...Object.fromEntries(names.map((name) => [name, name])) };
    const store = await open({ resources: Object.fromEntries(names.map((name) => [name, resource])) });
    for (const type of names) {
      await store.create(type, row);
      expect(await store.query({ type, where: { [type]: type }, order: { [type]: "asc" } })).toStrictEqual([row]);
    }
    const key = "\"'`$x}\\\n";
    expect(await store.query({ type: "user", select: { [key]: "order" } })).toStrictEqual([{ [key]: "order" }]);
    expect((await store.create("user", {})).attributes.constructor).toBe(null);
  });

  it("treats __proto__ as plain data, or refuses it", async () => {
    const store = await open(library, shelf);
    const withProto = (value) => JSON.parse(`{ "__proto__": ${JSON.stringify(value)} }`);
    await store.update("books", { id: 1, meta: withProto({ polluted: true }) });
    const found = await store.query({
      type: "books",
      id: 1,
      select: ["meta", withProto("meta"), { inner: "meta.__proto__.polluted" }],
    });
    expect(JSON.stringify(found)).toBe(
      '{"meta":{"__proto__":{"polluted":true}},"__proto__":{"__proto__":{"polluted":true}},"inner":true}',
    );
    expect(Object.getPrototypeOf(found)).toBe(Object.prototype);

    await expectError(store.query({ type: "__proto__" }), "invalid_query");
    await expectError(store.query({ type: "books", where: withProto(1) }), "invalid_query");
    await expectError(store.create("books", withProto({ polluted: true })), "invalid_resource");
    await expectError(store.load(withProto([])), "invalid_resource");
    await expectError(open({ resources: withProto({}) }), "invalid_schema");
    expect({}.polluted).toBe(undefined);
  });

  it("stops at each limit", async () => {
    const store = await open(library, shelf);
    const circular = {};
    circular.not = circular;
    for (const clauses of [
      { select: nest(17, "*", (select) => ({ mentor: { select } })) },
      { where: circular },
      { where: { or: range(10_001, () => ({ name: "x" })) } },
      { ids: new Array(1_000_001).fill("x") },
      { select: Object.fromEntries(range(1001, (i) => [`k${i}`, "name"])) },
    ]) {
      await expectError(store.query({ type: "authors", ...clauses }), "limit_exceeded");
    }
    await expectError(store.create("books", { meta: circular }), "limit_exceeded");
  });

  it("works right up to the limits", async () => {
    const store = await open(library, shelf);
    const friends = nest(16, ["id"], (select) => ({ friends: { select, limit: 1 } }));
    expect(await store.query({ type: "authors", id: "ann", select: friends })).toStrictEqual({ friends: [] });
    expect(
      await idsOf(store, "authors", { where: nest(16, { name: "Ann" }, (every) => ({ friends: { every } })) }),
    ).toHaveLength(3);
    expect(await idsOf(store, "authors", { where: nest(62, { name: "Ann" }, (not) => ({ not })) })).toStrictEqual([
      "ann",
    ]);
    const sum = nest(30, { $get: "meta.pages" }, (inner) => ({
      $add: [{ $coalesce: [inner, { $get: "meta.pages" }] }, 1],
    }));
    expect(await store.query({ type: "books", id: 1, select: { sum } })).toStrictEqual({ sum: 120 });
    const select = Object.fromEntries(range(1000, (i) => [`k${i}`, { $add: [{ $get: "price" }, i] }]));
    expect((await store.query({ type: "books", id: 1, select })).k999).toBe(1009);
  });

  it("takes limits from the config", async () => {
    const store = await open(library, shelf, { limits: { depth: 1 } });
    await expectError(store.query({ type: "books", select: ["author.mentor.name"] }), "limit_exceeded");
  });
}

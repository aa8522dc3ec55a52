import { expect, it } from "vitest";
import { decimal, expectRefused, fieldOf, idsOf, integer, one, range, string } from "../fixtures.js";

const get = (name) => ({ $get: name });
const schema = {
  resources: {
    plans: { attributes: { size: integer } },
    users: {
      attributes: {
        id: integer,
        email: string,
        name: string,
        cap: integer,
        left: { ...integer, minimum: 0 },
        credit: decimal(2),
        prefs: { type: "object", properties: { size: { type: "integer", maximum: 9 } } },
        notes: {},
      },
      relationships: { plan: one("plans"), nextPlan: one("plans") },
      indexes: [{ fields: ["email"], unique: true }],
    },
  },
};
const data = {
  plans: [{ id: "big", size: 50 }],
  users: [
    {
      id: 1,
      email: "a@x",
      name: "Ann",
      cap: 10,
      left: 3,
      credit: "1.25",
      prefs: { theme: "light", list: [1, 2] },
      nextPlan: "big",
    },
    { id: 2, email: "b@x", name: "Bo", cap: 5, left: 0 },
  ],
};
const by = ["email"];

export function findingWriteTests(open) {
  it("updates and deletes by a unique index", async () => {
    const store = await open(schema, data);
    expect((await store.update("users", { email: "b@x", left: { increment: 2 } }, { by })).attributes).toMatchObject({
      id: 2,
      left: 2,
    });
    expect((await store.update({ type: "users", attributes: { email: "b@x", name: "B" } }, { by })).id).toBe(2);
    await expectRefused(store, () => store.update("users", { email: "z@x", name: "Z" }, { by }), "not_found", [
      "email",
    ]);
    await expectRefused(store, () => store.update("users", { email: null, name: "Z" }, { by }), "not_found");
    await expectRefused(store, () => store.update("users", { name: "Z" }, { by }), "invalid_resource", ["email"]);
    await expectRefused(store, () => store.update("users", { name: "Bo" }, { by: ["name"] }), "invalid_query", [
      "options",
      "by",
    ]);
    await expectRefused(store, () => store.delete("users", { email: "b@x" }, { by, if: { left: 0 } }), "conflict");
    expect(await store.delete("users", { email: "z@x" }, { by })).toBe(null);
    expect(await store.delete("users", { email: "b@x" }, { by })).toStrictEqual({ type: "users", id: 2 });
    expect(await store.delete("users", { id: 2 }, { by: ["id"] })).toBe(null);
    expect(await idsOf(store, "users")).toStrictEqual([1]);
    expect(await store.delete("users", { id: 1 }, { by: ["id"] })).toStrictEqual({ type: "users", id: 1 });
    expect(await idsOf(store, "users")).toStrictEqual([]);
  });

  it("finds only readable rows by an index, and none by a hidden field", async () => {
    const store = await open(schema, data);
    const mine = store.restrict({ users: { read: { id: 1 }, write: true } });
    await expectRefused(store, () => mine.update("users", { email: "b@x", name: "Z" }, { by }), "not_found");
    expect(await mine.delete("users", { email: "b@x" }, { by })).toBe(null);
    expect(await idsOf(store, "users")).toStrictEqual([1, 2]);
    const blind = store.restrict({ users: { read: true, write: true, hide: ["email"] } });
    await expectRefused(store, () => blind.delete("users", { email: "b@x" }, { by }), "forbidden");
  });

  it("computes every field from the row as it was", async () => {
    const store = await open(schema, data);
    const compute = {
      left: get("cap"),
      cap: get("left"),
      credit: { $multiply: [get("credit"), 2] },
      plan: get("nextPlan"),
      notes: get("name"),
    };
    expect(
      await store.update("users", { id: 1, name: "Anne" }, { compute, select: ["name", ...Object.keys(compute)] }),
    ).toStrictEqual({
      name: "Anne",
      left: 10,
      cap: 3,
      credit: "2.50",
      plan: "big",
      notes: "Ann",
    });
    expect(
      await store.updateMany({ type: "users", all: true, compute: { cap: { $coalesce: [get("plan.size"), 1] } } }),
    ).toBe(2);
    expect(await store.query({ type: "users", select: ["cap"] })).toStrictEqual([{ cap: 50 }, { cap: 1 }]);
  });

  it("computes atomically", async () => {
    const store = await open(schema, data);
    await Promise.all(
      range(8, () => store.update("users", { id: 1 }, { compute: { cap: { $multiply: [get("cap"), 2] } } })),
    );
    expect(await fieldOf(store, "users", 1, "cap")).toBe(2560);
  });

  it.each([
    [{ left: { $subtract: [get("left"), 1] } }, "invalid_resource"],
    [{ cap: { $divide: [get("cap"), 2] } }, "invalid_resource"],
    [{ cap: { $multiply: [get("cap"), 1e16] } }, "invalid_resource"],
    [{ credit: { $multiply: [get("cap"), "0.001"] } }, "invalid_query"],
    [{ credit: { $multiply: [get("cap"), 0.001] } }, "invalid_resource"],
    [{ email: { $concat: ["a@", "x"] } }, "conflict"],
    [{ plan: get("name") }, "not_found"],
    [{ cap: get("name") }, "invalid_query"],
    [{ cap: 5 }, "invalid_query"],
    [{ id: get("cap") }, "invalid_query"],
  ])("refuses to compute %j, with %s", async (compute, code) => {
    const store = await open(schema, data);
    await expectRefused(store, () => store.update("users", { id: 2 }, { compute }), code);
    await expectRefused(store, () => store.updateMany({ type: "users", all: true, compute }), code);
  });

  it("computes from nothing that a policy hides", async () => {
    const store = await open(schema, data);
    const mine = store.restrict({
      users: { read: true, write: { left: { lt: 8 } }, hide: ["email"] },
      plans: { read: { size: 0 } },
    });
    await expectRefused(store, () => mine.update("users", { id: 1 }, { compute: { name: get("email") } }), "forbidden");
    await expectRefused(store, () => mine.update("users", { id: 1 }, { compute: { left: get("cap") } }), "forbidden");
    expect(
      await mine.update("users", { id: 1 }, { compute: { cap: get("nextPlan.size") }, select: ["cap"] }),
    ).toStrictEqual({ cap: null });
  });

  it("changes one place in JSON, and makes the objects on the way", async () => {
    const store = await open(schema, data);
    const change = async (row) => (await store.update("users", row, { select: ["prefs"] })).prefs;
    expect(await change({ id: 1, "prefs.theme": "dark", "prefs.a.b'\"": null })).toStrictEqual({
      theme: "dark",
      list: [1, 2],
      a: { "b'\"": null },
    });
    expect(await change({ id: 1, "prefs.list.2": [true], "prefs.a": 1 })).toStrictEqual({
      theme: "dark",
      list: [1, 2, [true]],
      a: 1,
    });
    expect(await change({ id: 2, "prefs.a.b": { c: 0.1 } })).toStrictEqual({ a: { b: { c: 0.1 } } });
    expect(await idsOf(store, "users", { where: { prefs: { eq: { a: { b: { c: 0.1 } } } } } })).toStrictEqual([2]);
    await Promise.all(range(6, (i) => store.update("users", { id: 2, [`notes.k${i}`]: i })));
    expect(await fieldOf(store, "users", 2, "notes")).toStrictEqual({ k0: 0, k1: 1, k2: 2, k3: 3, k4: 4, k5: 5 });
    await store.update("users", { id: 1, "notes.__proto__.x": 1 });
    expect(JSON.stringify(await fieldOf(store, "users", 1, "notes"))).toBe('{"__proto__":{"x":1}}');
  });

  it.each([
    [{ "prefs.size": 10 }],
    [{ "prefs.theme.x": 1 }],
    [{ "prefs.theme.x": 1, "prefs.a": 1 }],
    [{ "prefs.list.5": 1 }],
    [{ "prefs.list.x": 1 }],
    [{ "prefs..x": 1 }],
    [{ "name.x": 1 }],
    [{ "plan.size": 1 }],
    [{ prefs: {}, "prefs.x": 1 }],
    [{ "prefs.x": {}, "prefs.x.y": 1 }],
  ])("refuses the place %j", async (fields) => {
    const store = await open(schema, data);
    await expectRefused(store, () => store.update("users", { id: 1, ...fields }), "invalid_resource");
    await expectRefused(store, () => store.updateMany({ type: "users", all: true, set: fields }), "invalid_resource");
  });

  it("counts a place as its attribute, for only, except and a policy", async () => {
    const store = await open(schema, data);
    const row = { id: 2, "prefs.a": 1, "notes.a": 1 };
    const select = ["prefs", "notes"];
    expect(await store.update("users", row, { except: ["prefs"], select })).toStrictEqual({
      prefs: null,
      notes: { a: 1 },
    });
    expect(await store.update("users", { ...row, "notes.a": 2 }, { only: ["prefs"], select })).toStrictEqual({
      prefs: { a: 1 },
      notes: { a: 1 },
    });
    await expectRefused(
      store,
      () => store.restrict({ users: { read: true, write: true, hide: ["prefs"] } }).update("users", row),
      "forbidden",
    );
  });

  it("takes a request's body for data, and never for an expression, a nested write or another target", async () => {
    const store = await open(schema, data);
    for (const body of [
      { name: get("email") },
      { cap: { $add: [1, 2] } },
      { cap: { increment: get("left") } },
      { credit: get("cap") },
      { compute: { name: get("email") } },
      { by: ["email"] },
      { where: { id: 1 } },
      { plan: { id: "big", size: 0 } },
      { plan: { type: "plans", id: "big", attributes: { size: 0 } } },
      { "nextPlan.size": 0 },
    ]) {
      await expectRefused(store, () => store.update("users", { ...body, id: 2 }), "invalid_resource");
      await expectRefused(store, () => store.upsert("users", { ...body, email: "b@x" }, { by }), "invalid_resource");
      await expectRefused(store, () => store.create("users", body), "invalid_resource");
    }
    await expectRefused(
      store,
      () => store.update("users", { email: { ne: null }, name: "Z" }, { by }),
      "invalid_resource",
    );
    await expectRefused(store, () => store.delete("users", { email: ["a@x"] }, { by }), "invalid_resource");
    await expectRefused(store, () => store.update("users", { id: 1, email: "b@x", name: "Z" }, { by }), "not_found");
    const row = { id: 2, notes: get("email"), "prefs.a": { increment: 1 } };
    expect(await store.update("users", row, { select: ["notes", "prefs"] })).toStrictEqual({
      notes: get("email"),
      prefs: { a: { increment: 1 } },
    });
  });
}

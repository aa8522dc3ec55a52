import { expect, it } from "vitest";
import { expectError, expectRefused, idsOf, integer, string } from "../fixtures.js";

const users = (indexes) => ({
  resources: { users: { attributes: { id: integer, email: string, team: integer }, indexes } },
});
const unique = users([{ fields: ["email"], unique: true, ignoreCase: true }]);
const data = {
  users: ["Bo@x", "ann@X", "ÉVA@x", "Σίσυφος", "Cy@x", null, "STRAẞE", "strasse"].map((email, i) => ({
    id: i + 1,
    email,
  })),
};

export function caselessTests(open) {
  it.each([
    ["no index", users([])],
    ["an index", unique],
  ])("filters and sorts with %s", async (_, schema) => {
    const store = await open(schema, data);
    const found = (test) => idsOf(store, "users", { where: { email: { ...test, ignoreCase: true } } });
    expect(await found({ eq: "éva@X" })).toStrictEqual([3]);
    expect(await found({ in: ["BO@X", "ΣΊΣΥΦΟΣ", "straße", null] })).toStrictEqual([1, 4, 6, 7]);
    expect(await found({ nin: ["BO@X", "ANN@x", "ſtraſſe"] })).toStrictEqual([3, 4, 5, 6, 7]);
    expect(await found({ startsWith: "Stra" })).toStrictEqual([7, 8]);
    expect(await idsOf(store, "users", { where: { email: "bo@x" } })).toStrictEqual([]);
    const order = { email: { direction: "asc", ignoreCase: true } };
    expect(await idsOf(store, "users", { order })).toStrictEqual([2, 1, 5, 8, 7, 3, 4, 6]);
    expect(await idsOf(store, "users", { order, after: { email: "BO@X" }, limit: 2 })).toStrictEqual([5, 8]);
    const query = { type: "users", order, select: ["id"], limit: 4 };
    expect((await store.page(query, { after: (await store.page(query)).next })).items).toStrictEqual(
      [7, 3, 4, 6].map((id) => ({ id })),
    );
    await expectError(store.query({ type: "users", order: { team: order.email } }), "invalid_query");
  });

  it.each([["BO@X"], ["éva@x"], ["σίσυφοσ"], ["ſtrasse"]])("refuses %s as a second spelling", async (email) => {
    const store = await open(unique, data);
    await expectRefused(store, () => store.create("users", { email }), "conflict", ["email"]);
    await expectRefused(store, () => store.update("users", { id: 5, email }), "conflict");
    await expectRefused(store, () => store.updateMany({ type: "users", where: { id: 5 }, set: { email } }), "conflict");
    expect(await store.createMany("users", [{ email }], { skipExisting: true })).toStrictEqual([null]);
  });

  it("lets a row change its own case, and two rows trade", async () => {
    const store = await open(unique, data);
    await store.update("users", { id: 3, email: "éva@x" });
    await store.upsertMany("users", [
      { id: 1, email: "ÉVA@X" },
      { id: 3, email: "BO@X" },
    ]);
    expect(await idsOf(store, "users", { where: { email: { eq: "Éva@x", ignoreCase: true } } })).toStrictEqual([1]);
    await expectRefused(store, () => store.createMany("users", [{ email: "Ñu" }, { email: "ñU" }]), "conflict");
  });

  it.each([
    ["BO@X", 1, "Bo@x"],
    ["éva@X", 3, "ÉVA@x"],
  ])("finds by %s, and keeps the stored spelling", async (given, id, email) => {
    const store = await open(unique, data);
    const options = { by: ["email"], select: "*" };
    expect(await store.upsert("users", { email: given, team: 1 }, options)).toStrictEqual({ id, email, team: 1 });
    expect(await store.update("users", { email: given, team: 2 }, options)).toStrictEqual({ id, email, team: 2 });
    expect(await store.delete("users", { email: given }, options)).toStrictEqual({ id, email, team: 2 });
  });

  it("works in an index over several fields, and a partial one", async () => {
    const store = await open(
      users([{ fields: ["team", "email"], unique: true, ignoreCase: true, where: { team: { gt: 0 } } }]),
    );
    await store.createMany(
      "users",
      [0, 0, 1, 2].map((team) => ({ team, email: "Éva" })),
    );
    await expectRefused(store, () => store.create("users", { team: 2, email: "éVA" }), "conflict");
    await expectRefused(
      store,
      () => store.updateMany({ type: "users", where: { team: 0 }, set: { team: 3 } }),
      "conflict",
    );
  });

  it("judges a changed row by its new text alone", async () => {
    const store = await open(users([{ fields: ["email", "team"], unique: true, ignoreCase: true }]), {
      users: [1, 2].map((team) => ({ team, email: "é" })),
    });
    expect(await store.update("users", { id: 1, email: "x", team: 2 }, { select: ["email"] })).toStrictEqual({
      email: "x",
    });
  });

  it("logs one entry for a write, with no more than its attributes", async () => {
    const store = await open(unique);
    const tracker = await store.trackers.create("all", ["users"]);
    const written = [
      await store.create("users", { email: "Éva" }),
      await store.update("users", { id: 1, email: "Ñu" }),
    ];
    expect((await tracker.changes()).map(({ resource }) => resource)).toStrictEqual(written);
  });
}

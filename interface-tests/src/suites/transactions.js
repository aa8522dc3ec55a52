import { expect, it } from "vitest";
import {
  collect,
  expectError,
  expectRefused,
  idsOf,
  integer,
  library,
  openValues,
  range,
  shelf,
  sleep,
  valuesOf,
} from "../fixtures.js";

const failure = new Error("On purpose");
const tag = (store, id) => store.create("tags", { id });

export function transactionTests(open) {
  it("commits, sees its own writes, and returns the callback's value", async () => {
    const store = await open(library);
    const seen = await store.transaction(async (tx) => {
      await tag(tx, "a");
      return [await tx.count({ type: "tags" }), await collect(tx.stream({ type: "tags" })), (await tx.dump()).tags];
    });
    expect(seen).toStrictEqual([1, [{ id: "a" }], [{ id: "a", books: [] }]]);
    expect(await idsOf(store, "tags")).toStrictEqual(["a"]);
  });

  it("rolls back across a timer, is never seen outside, and spares another caller's write", async () => {
    const store = await open(library, shelf);
    const before = await store.dump();
    let outside;
    const transaction = store.transaction(async (tx) => {
      await tag(tx, "a");
      await tx.delete("authors", "ann");
      outside = Promise.all([idsOf(store, "tags", { ids: ["a", "b"] }), tag(store, "zoo")]);
      await sleep(30);
      await tag(tx, "b");
      throw failure;
    });
    await expect(transaction).rejects.toBe(failure);
    expect((await outside)[0]).toStrictEqual([]);
    expect(await store.dump()).toStrictEqual({ ...before, tags: [...before.tags, { id: "zoo", books: [] }] });
  });

  it("keeps the first and third of three savepoints started together, when the second throws", async () => {
    const store = await open(library);
    await store.transaction(async (tx) => {
      const savepoint = (id) =>
        tx.transaction(async (inner) => {
          await tag(inner, id);
          await sleep(5);
          if (id === "b") throw failure;
        });
      await Promise.allSettled(["a", "b", "c"].map(savepoint));
    });
    expect(await idsOf(store, "tags")).toStrictEqual(["a", "c"]);
  });

  it.each([
    ["a duplicate key", (tx) => tag(tx, "sea")],
    ["an invalid resource", (tx) => tx.create("authors", {})],
    ["a missing resource", (tx) => tx.update("tags", { id: "zed" })],
  ])("is aborted by %s, even if that is caught", async (_, write) => {
    const store = await open(library, shelf);
    const run = () =>
      store.transaction(async (tx) => {
        await tag(tx, "a");
        await write(tx).catch(() => {});
        await expectError(tx.count({ type: "tags" }), "transaction_aborted");
      });
    await expectRefused(store, run, "transaction_aborted");
  });

  it("recovers from a failed write in a savepoint, and from a bad query anywhere", async () => {
    const store = await open(library, shelf);
    await store.transaction(async (tx) => {
      await expectError(
        tx.transaction((inner) => inner.update("authors", { id: "bo", email: "ann@example.com" })),
        "conflict",
        ["email"],
      );
      await expectError(tx.query({ type: "tagz" }), "invalid_query");
      await tag(tx, "a");
    });
    expect(await idsOf(store, "tags")).toStrictEqual(["a", "art", "sea", "war"]);
  });

  it("refuses tx after its callback has ended", async () => {
    const store = await open(library);
    const { tx } = await store.transaction(async (given) => ({ tx: given }));
    await expectRefused(store, () => tag(tx, "a"), "transaction_aborted");
    await expectError(tx.count({ type: "tags" }), "transaction_aborted");
  });

  it("finishes the calls that the callback did not wait for", async () => {
    const store = await open(library);
    await store.transaction((tx) => void Promise.all([tag(tx, "a"), tag(tx, "b")]));
    expect(await idsOf(store, "tags")).toStrictEqual(["a", "b"]);
  });

  it("forbids writes when it is read-only", async () => {
    const store = await open(library, shelf);
    expect(await store.transaction((tx) => tx.count({ type: "tags" }), { readOnly: true })).toBe(3);
    await expectRefused(
      store,
      () => store.transaction((tx) => tx.transaction((inner) => tag(inner, "a")), { readOnly: true }),
      "forbidden",
    );
  });

  it("times out, with a hint, when store is used instead of tx", async () => {
    const store = await open(library, shelf, { lockTimeout: 100 });
    const run = () =>
      store.transaction(async (tx) => {
        await tx.update("books", { id: 1, title: "Inside" });
        await store.update("books", { id: 1, title: "Outside" });
      });
    expect((await expectRefused(store, run, "timeout")).hint).toMatch(/`tx`.*`store`/);
  });

  it("keeps the total of concurrent transfers that read before they write", async () => {
    const store = await openValues(open, integer, [100, 100, 100, 100]);
    const transfer = (from, to) =>
      store.transaction(async (tx) => {
        const [a, b] = [await tx.query({ type: "items", id: from }), await tx.query({ type: "items", id: to })];
        await tx.update("items", { id: from, value: a.value - from });
        await tx.update("items", { id: to, value: b.value + from });
      });
    await Promise.all(range(40, (i) => transfer((i % 4) + 1, ((i + 1) % 4) + 1)));
    expect(await valuesOf(store)).toStrictEqual([130, 90, 90, 90]);
  });

  it("lets only one of two transactions act on what both have read", async () => {
    const store = await openValues(open, integer, [1, 1]);
    const leave = (id) =>
      store.transaction(async (tx) => {
        const onDuty = await tx.count({ type: "items", where: { value: 1 } });
        await sleep(10);
        if (onDuty > 1) await tx.update("items", { id, value: 0 });
      });
    await Promise.all([leave(1), leave(2)]);
    expect((await valuesOf(store)).sort()).toStrictEqual([0, 1]);
  });

  it("loses no increment under read committed", async () => {
    const store = await openValues(open, { type: "integer", multipleOf: 1 }, [0]);
    await Promise.all(
      range(10, () =>
        store.transaction((tx) => tx.update("items", { id: 1, value: { increment: 1 } }), {
          isolation: "read committed",
        }),
      ),
    );
    expect(await valuesOf(store)).toStrictEqual([10]);
  });
}

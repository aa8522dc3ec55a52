import { getEventListeners } from "node:events";
import { expect, it } from "vitest";
import { collect, eventually, expectError, expectRefused, library, shelf, sleep } from "../fixtures.js";

const never = () => new Promise(() => {});
const books = { type: "books", limit: 9 };

const READS = {
  query: (store, options) => store.query(books, options),
  first: (store, options) => store.first(books, options),
  count: (store, options) => store.count({ type: "books" }, options),
  page: (store, options) => store.page(books, options),
  stream: (store, options) => collect(store.stream(books, options)),
  builder: (store, options) => store.from("books").run(options),
  dump: (store, options) => store.dump(options),
  transaction: (store, options) => store.transaction((tx) => tx.query(books), options),
};

export function interruptionTests(open) {
  it.each(Object.keys(READS))("takes a signal in %s, and leaves no listener on it", async (name) => {
    const [store, controller] = [await open(library, shelf), new AbortController()];
    const { signal } = controller;
    expect(await READS[name](store, { signal })).toStrictEqual(await READS[name](store));
    expect(getEventListeners(signal, "abort")).toStrictEqual([]);
    controller.abort("Enough");
    expect((await expectError(READS[name](store, { signal }), "timeout")).cause).toBe("Enough");
    await expectError(READS[name](store, { signal: controller }), "invalid_query", ["options", "signal"]);
  });

  it("stops a stream between items", async () => {
    const [store, controller] = [await open(library, shelf), new AbortController()];
    const items = store.stream(books, { signal: controller.signal })[Symbol.asyncIterator]();
    await items.next();
    controller.abort();
    await expectError(items.next(), "timeout");
  });

  it("stops waiting for a source", async () => {
    const store = await open(library, {}, { sources: { tags: never }, queryTimeout: 1000 });
    await expectError(store.query({ type: "tags" }, { signal: AbortSignal.timeout(10) }), "timeout");
    expect((await expectError(store.query({ type: "tags" }), "timeout")).message).toContain("queryTimeout");
  });

  it("bounds reads by queryTimeout, and not writes", async () => {
    const store = await open(library, shelf, { queryTimeout: 0 });
    await store.create("tags", { id: "new" });
    await expectError(store.query(books), "timeout");
  });

  it("rolls a transaction back, even one that is stuck in a savepoint", async () => {
    const [store, controller] = [await open(library, shelf), new AbortController()];
    let stuck;
    const work = async (tx) => {
      await tx.delete("books", 1);
      await tx.transaction(async (inner) => {
        stuck = inner;
        await inner.delete("books", 2);
        controller.abort();
        await never();
      });
    };
    await expectRefused(store, () => store.transaction(work, { signal: controller.signal }), "timeout");
    await expectError(stuck.delete("books", 3), "transaction_aborted");
  });

  it("rolls back only the savepoint whose signal it is", async () => {
    const [store, controller] = [await open(library, shelf), new AbortController()];
    await store.transaction(async (tx) => {
      const inner = async (savepoint) => {
        await savepoint.delete("books", 1);
        controller.abort();
        await sleep(5);
      };
      await expectError(tx.transaction(inner, { signal: controller.signal }), "timeout");
      await tx.delete("books", 2);
    });
    expect(await store.query({ type: "books", ids: [1, 2], select: ["id"] })).toStrictEqual([{ id: 1 }]);
  });

  it("never starts a call whose signal was aborted while it waited for its turn", async () => {
    const store = await open(library, shelf);
    await store.transaction(async (tx) => {
      let release;
      const holder = tx.transaction(
        () =>
          new Promise((resolve) => {
            release = resolve;
          }),
      );
      await expectError(
        tx.transaction((inner) => inner.delete("books", 1), { signal: AbortSignal.timeout(50) }),
        "timeout",
      );
      await eventually(() => release());
      await holder;
    });
    expect(await store.count({ type: "books" })).toBe(4);
  });
}

import { expect, it } from "vitest";
import {
  collect,
  expectError,
  idsOf,
  integer,
  library,
  many,
  one,
  openValues,
  range,
  shelf,
  string,
  valuesOf,
} from "../fixtures.js";

const family = {
  resources: {
    parents: { attributes: { id: integer }, relationships: { children: many("children", "parent") } },
    children: {
      attributes: { id: integer, rank: integer },
      relationships: { parent: one("parents"), toys: many("toys", "owner"), wishes: many("toys") },
    },
    toys: { attributes: { id: integer }, relationships: { owner: one("children") } },
  },
};

const WINDOWS = [
  [{ order: { value: "asc" } }, [3, 4, 5, 1, 2]],
  [{ order: { value: "desc" } }, [2, 1, 5, 4, 3]],
  [{ order: { value: { direction: "asc", nulls: "first" } } }, [1, 2, 3, 4, 5]],
  [{ order: [{ value: "desc" }, { id: "asc" }] }, [1, 2, 4, 5, 3]],
  [{ offset: 3 }, [4, 5]],
  [{ limit: 0 }, []],
  [{ order: { value: "asc" }, after: { value: 2 } }, [1, 2]],
  [{ order: { value: "asc" }, after: { value: 2, id: 4 }, limit: 2 }, [5, 1]],
  [{ order: { value: "asc" }, before: { value: null }, limit: 2 }, [4, 5]],
  [{ before: { id: 5 }, offset: 1, limit: 2 }, [2, 3]],
  [{ after: { id: 1 }, before: { id: 5 }, limit: 2 }, [2, 3]],
];

async function walk(store, query, direction, cursor) {
  const pages = [];
  for (let at = cursor; at !== null; at = pages.at(-1)[direction === "after" ? "next" : "previous"]) {
    pages.push(await store.page(query, { [direction]: at }));
  }
  return pages;
}

export function pagingTests(open) {
  it.each(WINDOWS)("orders and cuts by %j, in a query and in a stream", async (clauses, ids) => {
    const store = await openValues(open, integer, [null, null, 1, 2, 2]);
    expect(await idsOf(store, "items", clauses)).toStrictEqual(ids);
    expect((await collect(store.stream({ type: "items", ...clauses }))).map(({ id }) => id)).toStrictEqual(ids);
  });

  it("sorts text by code point, whatever the locale", async () => {
    const store = await openValues(open, string, ["b", "A", "a", "B"]);
    expect(await valuesOf(store, { order: { value: "asc" } })).toStrictEqual(["A", "B", "a", "b"]);
  });

  it("puts U+FFFD before U+1F680, in orders, bounds and cursors", async () => {
    const store = await openValues(open, string, ["🚀", "\ufffd"]);
    const order = { value: "asc" };
    expect(await valuesOf(store, { order })).toStrictEqual(["\ufffd", "🚀"]);
    expect(await valuesOf(store, { order, after: { value: "\ufffd" } })).toStrictEqual(["🚀"]);
    expect(
      (await walk(store, { type: "items", order, limit: 1 }, "after")).map(({ items }) => items[0].id),
    ).toStrictEqual([2, 1]);
  });

  it("sorts JSON by booleans, numbers and strings, with containers as null", async () => {
    const store = await openValues(open, {}, [[1], "a", 10, true, 9, false, null]);
    expect(await valuesOf(store, { order: { value: "asc" } })).toStrictEqual([false, true, 9, 10, "a", [1], null]);
  });

  it("limits parents, not the rows of their children", async () => {
    const store = await open(family, {
      parents: range(3, (id) => ({ id })),
      children: range(15, (id) => ({ id, parent: id % 3 })),
    });
    expect(await store.query({ type: "parents", select: ["children"], limit: 2 })).toStrictEqual([
      { children: [0, 3, 6, 9, 12] },
      { children: [1, 4, 7, 10, 13] },
    ]);
  });

  it("keeps 2,000 children in order, each with two subqueries", async () => {
    const children = range(2000, (i) => ({ id: 1999 - i, rank: i, parent: 1, wishes: [1999 - i] }));
    const store = await open(family, {
      parents: [{ id: 1 }],
      children,
      toys: range(2000, (id) => ({ id, owner: id })),
    });
    const found = await store.query({
      type: "parents",
      id: 1,
      select: { children: { order: { rank: "asc" }, select: ["rank", { toys: "*", wishes: "*" }] } },
    });
    expect(found.children).toStrictEqual(
      range(2000, (rank) => ({ rank, toys: [{ id: 1999 - rank }], wishes: [{ id: 1999 - rank }] })),
    );
  });

  it("pages one at a time over nulls, forward and back, giving each row once", async () => {
    const store = await openValues(open, integer, [null, null, 1, 2]);
    const query = { type: "items", order: { value: "asc" }, limit: 1 };
    const forward = await walk(store, query, "after");
    expect(forward.map(({ items }) => items[0].id)).toStrictEqual([3, 4, 1, 2]);
    expect(forward[0].previous).toBe(null);
    const back = await walk(store, query, "before", forward.at(-1).previous);
    expect(back.map(({ items }) => items[0].id)).toStrictEqual([1, 4, 3]);
  });

  it("gives the total beside a page", async () => {
    const page = await (await open(library, shelf)).page(
      { type: "books", where: { price: { gt: 0 } }, select: ["id"], limit: 2 },
      { total: true },
    );
    expect(page).toStrictEqual({ items: [{ id: 1 }, { id: 2 }], next: expect.any(String), previous: null, total: 3 });
  });

  it("leads back from a page whose rows are gone", async () => {
    const store = await openValues(open, integer, [1, 2, 3]);
    const query = { type: "items", select: ["id"], limit: 2 };
    const { next } = await store.page(query);
    await store.delete("items", 3);
    const empty = await store.page(query, { after: next });
    expect(empty).toMatchObject({ items: [], next: null });
    expect(await store.page(query, { before: empty.previous })).toStrictEqual({
      items: [{ id: 1 }, { id: 2 }],
      next: null,
      previous: null,
    });
  });

  it("refuses a cursor that is damaged, or from another order or type", async () => {
    const store = await open(library, shelf);
    const query = { type: "books", order: { price: "asc" }, limit: 1 };
    const { next } = await store.page(query);
    for (const after of [`${next}x`, next.slice(1), "", 5])
      await expectError(store.page(query, { after }), "invalid_query", ["options", "after"]);
    for (const other of [
      { order: { price: "desc" } },
      { order: { stock: "asc" } },
      { type: "tags", order: undefined },
    ]) {
      await expectError(store.page({ ...query, ...other }, { after: next }), "invalid_query");
    }
  });

  it.each([[{ limit: undefined }], [{ offset: 1 }], [{ id: 1 }], [{ after: { id: 1 } }]])(
    "refuses to page a query with %o",
    async (clauses) => {
      await expectError(
        (await open(library, shelf)).page({ type: "books", limit: 1, ...clauses }),
        "invalid_query",
        Object.keys(clauses),
      );
    },
  );

  it("streams in batches, and lets the caller write between items", async () => {
    const store = await openValues(
      open,
      integer,
      range(1200, (i) => i % 7),
    );
    const query = { type: "items", order: { value: "desc" }, offset: 5, limit: 1100 };
    const expected = await store.query(query);
    const seen = [];
    for await (const item of store.stream(query)) {
      if (seen.push(item) % 250 === 0) await store.delete("items", item.id);
    }
    expect(seen).toStrictEqual(expected);
  });
}

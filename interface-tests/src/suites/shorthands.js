import { skip } from "@espalier/core";
import { expect, it } from "vitest";
import { expectError, expectRefused, idsOf, library, shelf } from "../fixtures.js";

export function shorthandTests(open) {
  it.each([
    [{ author: skip, price: { lt: 1 } }, [2, 3]],
    [{ price: { gt: skip, lt: 1 } }, [2, 3]],
    [{ price: { gt: skip } }, [1, 2, 3, 4]],
    [{ author: { name: skip } }, [1, 2, 3, 4]],
    [{ not: { title: skip } }, [1, 2, 3, 4]],
    [{ or: [{ title: skip }, skip, { id: 1 }] }, [1]],
    [{ or: [{ title: { contains: skip, ignoreCase: true } }] }, [1, 2, 3, 4]],
    [{ tags: { none: { id: skip } } }, [1, 2, 3, 4]],
  ])("leaves skipped conditions out, in case %#", async (where, ids) => {
    expect(await idsOf(await open(library, shelf), "books", { where })).toStrictEqual(ids);
  });

  it("tells a skip from a value in a query of the same shape, and still checks its name", async () => {
    const store = await open(library, shelf);
    const counts = [];
    for (const author of ["ann", skip, "bo", skip])
      counts.push(await store.count({ type: "books", where: { author } }));
    expect(counts).toStrictEqual([2, 4, 1, 4]);
    await expectError(store.query({ type: "books", where: { auhtor: skip } }), "invalid_query");
    await expectError(store.query({ type: "books", where: { id: [skip] } }), "invalid_query");
  });

  it("refuses a skip where it would let more through", async () => {
    const store = await open(library, shelf);
    const where = { author: skip, id: 1 };
    await expectRefused(store, () => store.deleteMany({ type: "books", where }), "invalid_query", ["where", "author"]);
    await expectRefused(store, () => store.update("books", { id: 1, title: "New" }, { if: where }), "invalid_query");
    await expectRefused(store, () => store.update("books", { id: 1, title: skip }), "invalid_resource");
    expect(() => store.restrict({ books: { read: where } })).toThrow(/can't be skipped/);
  });

  it("selects a field by true", async () => {
    const store = await open(library, shelf);
    expect(
      await store.query({ type: "books", id: 3, select: { title: true, tags: true, "author.name": true } }),
    ).toStrictEqual({ title: "Salt", tags: ["sea"], "author.name": "Bo" });
    await expectError(store.query({ type: "books", select: { title: false } }), "invalid_query");
  });

  it("reads a numbered page, with cursors to those around it", async () => {
    const store = await open(library, shelf);
    const query = { type: "books", select: ["id"], limit: 2 };
    const page = await store.page(query, { offset: 1, total: true });
    expect(page).toMatchObject({ items: [{ id: 2 }, { id: 3 }], total: 4 });
    expect((await store.page(query, { after: page.next })).items).toStrictEqual([{ id: 4 }]);
    expect((await store.page(query, { before: page.previous })).items).toStrictEqual([{ id: 1 }]);
    expect(await store.page(query, { offset: 9, total: true })).toStrictEqual({
      items: [],
      next: null,
      previous: null,
      total: 4,
    });
    await expectError(store.page(query, { offset: 1, after: page.next }), "invalid_query", ["options", "offset"]);
    await expectError(store.page(query, { offset: -1 }), "invalid_query", ["options", "offset"]);
  });
}

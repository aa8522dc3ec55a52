import { expect, it } from "vitest";
import { dateTime, expectError, integer, library, number, one, openValues, range, shelf, string } from "../fixtures.js";

const briefly = (changes) =>
  changes.map(({ seq, action, type, id, relationship, relatedId }) =>
    [seq, action, type, id, relationship, relatedId].filter(Boolean).join(" "),
  );

export function trackerTests(open) {
  async function tracking(types) {
    const store = await open(library, shelf);
    const tracker = await store.trackers.create("sync", types);
    return { store, tracker, log: async (options) => briefly(await tracker.changes(options)) };
  }

  it("logs each change with the resource as a write returns it", async () => {
    const { store, tracker } = await tracking(["books"]);
    const created = await store.create("books", { id: 9, title: "New", author: "bo", meta: { a: [1] } });
    const updated = await store.update("books", { id: 9, price: 0.3 });
    await store.delete("books", 9);
    await store.create("tags", { id: "untracked" });
    expect(await tracker.changes()).toStrictEqual([
      { seq: 1, action: "create", type: "books", id: 9, resource: created },
      { seq: 2, action: "update", type: "books", id: 9, resource: updated },
      { seq: 3, action: "delete", type: "books", id: 9, resource: updated },
    ]);
  });

  it.each([
    [string, ["", "🚀'\"\\", "[1]", null]],
    [number, [0.1 + 0.2, 5e-324, -1.7976931348623157e308, 3]],
    [integer, [Number.MAX_SAFE_INTEGER]],
    [{ type: "boolean" }, [true, false]],
    [{ type: "string", format: "date" }, ["0001-01-01"]],
    [dateTime, ["2026-03-01T09:30:00.123Z"]],
    [{ type: "string", contentEncoding: "base64" }, ["", "AP8=", null]],
    [{}, [{ a: [1, null] }, "[1]", [[1], 2], 1.5, false]],
  ])("logs values of %j exactly", async (attribute, values) => {
    const store = await openValues(open, attribute, []);
    const tracker = await store.trackers.create("all", ["items"]);
    await store.createMany(
      "items",
      values.map((value) => ({ value })),
    );
    expect((await tracker.changes()).map(({ resource }) => resource.attributes.value)).toStrictEqual(values);
  });

  it("logs a resource with 300 attributes, and composite ids", async () => {
    const wide = Object.fromEntries(range(300, (i) => [`a${i}`, integer]));
    const store = await open({
      resources: {
        days: { idAttribute: ["found", "new"], attributes: { found: string, new: integer, ...wide } },
        notes: { relationships: { day: one("days") } },
      },
    });
    const tracker = await store.trackers.create(`it's "odd" $$ ? \\`, ["days", "notes"]);
    const day = await store.create("days", { found: "x", new: 1, a0: 0, a299: 299 });
    const notes = [await store.create("notes", { day: ["x", 1] }), await store.create("notes", {})];
    expect((await tracker.changes()).map(({ resource }) => resource)).toStrictEqual([day, ...notes]);
  });

  it("logs a many-to-many edit once for each tracked side", async () => {
    const { store, tracker, log } = await tracking(["books", "tags"]);
    await store.update("books", { id: 4, tags: ["war"] });
    await store.update("tags", { id: "war", books: [] });
    expect((await log({ types: ["tags"] })).map((line) => line.slice(2))).toStrictEqual([
      "link tags war books 4",
      "unlink tags war books 4",
    ]);
    expect((await tracker.changes({ types: ["books"] })).map(({ seq: _, ...entry }) => entry)).toStrictEqual([
      { action: "link", type: "books", id: 4, relationship: "tags", relatedId: "war" },
      { action: "unlink", type: "books", id: 4, relationship: "tags", relatedId: "war" },
    ]);
  });

  it("logs what a delete does to other rows", async () => {
    const { store, tracker, log } = await tracking(["books"]);
    await store.delete("authors", "bo");
    await store.delete("books", 3);
    expect(await log()).toStrictEqual(["1 update books 3", "2 unlink books 3 tags sea", "3 delete books 3"]);
    expect((await tracker.changes())[0].resource.relationships.author).toBe(null);
  });

  it.each([
    ["authors", "profile", "profiles", { id: "p2", author: "bo" }, "p2"],
    ["profiles", "author", "authors", { id: "bo", profile: "p2" }, "bo"],
  ])("logs a one-to-one on %s, whichever side holds it", async (type, field, other, row, id) => {
    const { store, tracker } = await tracking([type]);
    await store.update(other, row);
    expect(
      (await tracker.changes()).map(({ action, resource }) => [action, resource.relationships[field]]),
    ).toStrictEqual([["update", { type: other, id }]]);
  });

  it("logs nothing for a write that changes nothing, fails or is rolled back", async () => {
    const { store, log } = await tracking(["books"]);
    await store.update("books", { id: 1, title: "Tides", meta: { pages: 90, colour: "blue" } });
    await expectError(store.createMany("books", [{ id: 9 }, { id: 1 }]), "conflict");
    const failing = async (tx) => {
      await tx.create("books", { id: 9 });
      throw new Error("Undo.");
    };
    await expect(store.transaction(failing)).rejects.toThrow("Undo.");
    await store.transaction(async (tx) => {
      await expect(tx.transaction(failing)).rejects.toThrow("Undo.");
      await tx.create("books", { id: 10 });
      expect(briefly(await (await tx.trackers.get("sync")).changes())).toStrictEqual(["1 create books 10"]);
    });
    expect(await log()).toStrictEqual(["1 create books 10"]);
  });

  it("reads a window of the log, and goes on counting after a clear", async () => {
    const { store, tracker, log } = await tracking(["tags"]);
    await store.createMany("tags", [{ id: "a" }, { id: "b" }, { id: "c" }]);
    expect(await log({ after: 1, limit: 1 })).toStrictEqual(["2 create tags b"]);
    expect([await log({ after: 3 }), await log({ limit: 0 }), await log({ types: [] })]).toStrictEqual([[], [], []]);
    await tracker.clear({ through: 2 });
    expect(await log()).toStrictEqual(["3 create tags c"]);
    await store.create("tags", { id: "d" });
    await tracker.clear();
    await tracker.clear({ through: 99 });
    await store.create("tags", { id: "e" });
    expect(await log()).toStrictEqual(["5 create tags e"]);
  });

  it("keeps trackers independent", async () => {
    const { store, tracker, log } = await tracking(["tags"]);
    const other = await store.trackers.create("audit", ["tags", "books"]);
    await tracker.pause();
    await store.create("tags", { id: "a" });
    expect([await tracker.isTracking(), await other.isTracking()]).toStrictEqual([false, true]);
    await tracker.resume();
    await store.create("tags", { id: "b" });
    expect((await store.trackers.list()).map(({ name, types }) => [name, types])).toStrictEqual([
      ["audit", ["tags", "books"]],
      ["sync", ["tags"]],
    ]);
    expect(await log()).toStrictEqual(["1 create tags b"]);
    await store.trackers.drop("sync");
    await store.create("tags", { id: "c" });
    expect(briefly(await other.changes())).toStrictEqual(["1 create tags a", "2 create tags b", "3 create tags c"]);
  });

  it("rolls back a create, a pause, a clear and a drop", async () => {
    const { store, tracker, log } = await tracking(["tags"]);
    await store.create("tags", { id: "a" });
    const undone = async (tx) => {
      const inner = await tx.trackers.get("sync");
      await inner.pause();
      await inner.clear();
      await tx.trackers.create("other", ["books"]);
      await tx.trackers.drop("sync");
      throw new Error("Undo.");
    };
    await expect(store.transaction(undone)).rejects.toThrow("Undo.");
    await store.create("tags", { id: "b" });
    expect([await tracker.isTracking(), await store.trackers.get("other")]).toStrictEqual([true, null]);
    expect(await log()).toStrictEqual(["1 create tags a", "2 create tags b"]);
  });

  it("starts afresh under the name of a dropped tracker", async () => {
    const { store, tracker } = await tracking(["tags"]);
    await store.create("tags", { id: "a" });
    await store.trackers.drop("sync");
    await store.trackers.drop("sync");
    for (const call of ["changes", "pause", "isTracking", "clear"]) await expectError(tracker[call](), "not_found");
    const again = await store.trackers.create("sync", ["tags"]);
    await store.create("tags", { id: "b" });
    expect(briefly(await again.changes())).toStrictEqual(["1 create tags b"]);
  });

  it("has no trackers at first", async () => {
    const { trackers } = await open(library);
    expect([await trackers.list(), await trackers.get("sync"), await trackers.drop("sync")]).toStrictEqual([
      [],
      null,
      undefined,
    ]);
  });

  it("refuses bad arguments", async () => {
    const { store, tracker } = await tracking(["books"]);
    await expectError(store.trackers.create("sync", ["books"]), "conflict", ["name"]);
    await expectError(store.trackers.create("", ["books"]), "invalid_query", ["name"]);
    await expectError(store.trackers.create("other", []), "invalid_query", ["types"]);
    await expectError(store.trackers.create("other", ["book"]), "invalid_query", ["types", 0]);
    await expectError(tracker.changes({ after: "1" }), "invalid_query", ["options", "after"]);
    await expectError(tracker.changes({ types: ["tags"] }), "invalid_query", ["options", "types", 0]);
    await expectError(tracker.clear({ through: undefined }), "invalid_query", ["options", "through"]);
    await expectError(
      store.transaction(async (tx) => (await tx.trackers.get("sync")).changes(), { readOnly: true }),
      "forbidden",
    );
  });
}

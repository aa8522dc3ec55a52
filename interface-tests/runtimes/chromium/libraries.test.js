// In a page, Ajv and RE2 are fetched when they are first needed. Each of these tests meets one of them for the first time.
import { createMemoryStore } from "espalier/memory";
import { expect, it } from "vitest";

const notesWith = (text) => ({ resources: { notes: { attributes: { text: { type: "string", ...text } } } } });

it("holds calls back, in order, until Ajv has checked the schema and the data", async () => {
  const [good, badDefault, badData] = [
    createMemoryStore(notesWith({ minLength: 2 }), { initialData: { notes: [{ text: "ab" }] } }),
    createMemoryStore(notesWith({ minLength: 2, default: "a" })),
    createMemoryStore(notesWith({ minLength: 3 }), { initialData: { notes: [{ text: "ab" }] } }),
  ];
  const calls = [
    good.create("notes", { text: "a" }),
    good.create("notes", { text: "cd" }).then(() => "done"),
    good.count({ type: "notes" }),
    badDefault.ready(),
    badData.ready(),
  ];
  expect((await Promise.allSettled(calls)).map(({ value, reason }) => value ?? reason?.code)).toStrictEqual([
    "invalid_resource",
    "done",
    2,
    "invalid_schema",
    "invalid_resource",
  ]);
  expect(() => createMemoryStore(notesWith({ minLength: 2, default: "a" }))).toThrow("invalid_schema");
});

it("waits for RE2, also in a write inside a transaction", async () => {
  const store = createMemoryStore(notesWith(), { initialData: { notes: [{ text: "ab" }, { text: "cd" }] } });
  expect(await store.transaction((tx) => tx.deleteMany({ type: "notes", where: { text: { matches: "^a" } } }))).toBe(1);
});

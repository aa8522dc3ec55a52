import type { RestrictedStore } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import { schema, store, typeOf } from "./schema.js";

const tracker = await store.trackers.create("sync", ["books", "authors"]);
for (const change of await tracker.changes({ after: 3 })) {
  if (change.type === "books" && change.action === "update") typeOf(change.resource.attributes.title).is<string>();
  if (change.type === "authors") typeOf(change.id).is<string>();
}
await ((await store.trackers.get("one")) ?? (await store.trackers.create("one", ["books"]))).changes({ after: 0 });
// @ts-expect-error
store.trackers.create("sync", ["book"]);

store.watch({ type: "books", select: ["title"] }).subscribe((books) => typeOf(books).is<{ title: string }[]>());
for await (const book of store.watch({ type: "books", id: 1, select: ["price"] }))
  typeOf(book).is<{ price: number | null } | null>();
// @ts-expect-error
store.watch({ type: "books", select: ["titel"] });

createMemoryStore(schema, { sources: { authors: async () => [{ id: "a", name: "A" }] } });
createMemoryStore(schema, {
  sources: {
    async *authors() {
      yield { id: "a", name: "A" };
    },
  },
});
// @ts-expect-error
createMemoryStore(schema, { sources: { authors: () => [{ id: "a", name: 1 }] } });
// @ts-expect-error
createMemoryStore(schema, { sources: { author: () => [] } });

declare const me: string;
export const plain: RestrictedStore<typeof schema> = store.restrict(
  { books: { read: { author: me }, write: true } },
  { limits: { rows: 100 } },
);
const mine = store.restrict({ books: { read: { price: { gt: 0 } } }, authors: { read: true, hide: ["email"] } });
typeOf(await mine.query({ type: "authors" })).is<{ id: string; name: string }[]>();
typeOf((await mine.transaction((tx) => tx.create("authors", { name: "A" }))).attributes).is<{
  id: string;
  name: string;
}>();
const known = store.restrict({ books: { read: true }, authors: { read: { name: "A" }, hide: ["email"] } });
typeOf(await known.query({ type: "books", select: { author: "*" } })).is<
  { author: { id: string; name: string } | null }[]
>();
// @ts-expect-error
mine.query({ type: "books", select: ["author.email"] });
// @ts-expect-error
mine.explain({ type: "books" });
// @ts-expect-error
mine.trackers;
// @ts-expect-error
store.restrict({ books: { read: true }, book: { read: true } });
// @ts-expect-error
store.restrict({ books: { read: { price: 1, titel: "x" } } });
// @ts-expect-error
store.restrict({ books: { read: true, wirte: true } });
// @ts-expect-error
store.restrict({ books: { hide: ["prise"] } });

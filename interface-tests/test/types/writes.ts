import type { Store } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore, introspectSQLite } from "@espalier/sqlite-store";
import Database from "better-sqlite3";
import pg from "pg";
import { schema, store, typeOf } from "./schema.js";

export const swappable: Store<typeof schema>[] = [
  store.fork(),
  createSQLiteStore(schema, new Database(":memory:"), { columnMapping: { "books.added": { encoding: "epoch-s" } } }),
  createPostgresStore(schema, new pg.Pool(), { schemaName: "app" }),
  createPostgresStore(schema, new pg.Client()),
  createPostgresStore(schema, await new pg.Pool().connect()),
];

const author = await store.create("authors", { name: "Ann", books: [1, { type: "books", id: 2 }] });
typeOf(author).is<{
  type: "authors";
  id: string;
  attributes: { id: string; name: string; email: string | null };
  relationships: { mentor: { type: "authors"; id: string } | null; books?: { type: "books"; id: number }[] };
}>();
await store.update(author);
await store.create({
  type: "books",
  attributes: { title: "T", added: new Date() },
  relationships: { author: { type: "authors", id: "a" } },
});
typeOf(await store.update("books", { id: 1, stock: { increment: 1 } }, { select: ["stock"], if: { stock: 0 } })).is<{
  stock: number;
}>();
typeOf((await store.upsert("authors", { email: "a", books: { add: [1] } }, { by: ["email"] })).id).is<string>();
typeOf(await store.delete("books", 1)).is<{ type: "books"; id: number }>();
typeOf(await store.delete(author, { select: ["name"] })).is<{ name: string } | null>();
typeOf(await store.createMany("books", [{ title: "T", author: "a" }])).is<number[]>();
typeOf(await store.updateMany({ type: "books", where: { price: { lt: 1 } }, set: { state: "draft" } })).is<number>();
typeOf(
  (await store.merge({ type: "authors", relationships: { books: [{ type: "books", attributes: { title: "T" } }] } }))
    .id,
).is<string>();
typeOf((await store.merge([{ type: "authors" }, { type: "books", id: 1 }]))[0]?.type).is<"authors" | "books">();
typeOf(await store.transaction(async (tx) => (await tx.first({ type: "books" }))?.title)).is<string | undefined>();
await store.load(await store.dump());
await store.deleteMany({ type: "books", all: true });
interface Settings {
  theme: string;
}
declare const settings: Settings;
await createMemoryStore({ resources: { users: { attributes: { settings: { type: "object" } } } } }).create("users", {
  settings,
});
// @ts-expect-error
store.update("books", { id: 1, author });
const orders = createMemoryStore({
  resources: {
    orders: { attributes: { id: { type: "integer" } } },
    lines: {
      idAttribute: ["order", "code"],
      attributes: { code: { type: "string" } },
      relationships: { order: { type: "orders", cardinality: "one" } },
    },
  },
});
typeOf((await orders.create("lines", { order: 1, code: "a" })).id).is<[number, string]>();
typeOf(await orders.query({ type: "lines", id: [1, "a"], select: ["*", "order"] })).is<{
  code: string;
  order: number;
} | null>();
// @ts-expect-error
orders.create("lines", { code: "a" });
// @ts-expect-error
orders.delete("lines", ["a", 1]);

const sqlite = createSQLiteStore(schema, new Database(), {
  migrations: [{ name: "a", up: (tx) => tx.deleteMany({ type: "books", all: true }) }],
});
typeOf(await sqlite.transaction((tx) => tx.sql.value<number>("SELECT 1"))).is<number | null>();
const found = await introspectSQLite(new Database());
await createSQLiteStore(found.schema, new Database(), found.config).query({ type: "any" });

declare const body: Record<string, unknown>;
await store.create("authors", body, { only: ["name", "email"] });

// @ts-expect-error
store.create("authors", {});
// @ts-expect-error
store.create("books", { title: "T" });
// @ts-expect-error
store.create("authors", { name: "A", emial: "a" });
// @ts-expect-error
store.create("authors", { name: null });
// @ts-expect-error
store.create("authors", body);
// @ts-expect-error
store.create({ type: "authors", attributes: { name: "A", emial: "a" } });
// @ts-expect-error
store.create("authors", { name: "A" }, { by: ["email"] });
// @ts-expect-error
store.update("books", { title: "T" });
// @ts-expect-error
store.update("books", { id: 1, author: null });
// @ts-expect-error
store.update("books", { id: 1, title: { increment: 1 } });
// @ts-expect-error
store.update("books", { id: 1, author: { type: "books", id: "a" } });
// @ts-expect-error
store.update("books", { id: 1 }, { if: { stock: 0, titel: "x" } });
// @ts-expect-error
store.update("books", { id: 1 }, { only: ["titel"] });
// @ts-expect-error
store.delete("books", "1");
// @ts-expect-error
store.createMany("books", [{ title: "T", author: "a", prize: 1 }]);
// @ts-expect-error
store.deleteMany({ type: "books", where: { price: 1, titel: "x" } });
// @ts-expect-error
store.updateMany({ type: "books", all: true, set: { price: "1" } });
// @ts-expect-error
store.merge({ type: "authors", relationships: { books: [{ type: "books", attributes: { titel: "T" } }] } });
// @ts-expect-error
createSQLiteStore(schema, new Database(), { initialData: { bookz: [] } });

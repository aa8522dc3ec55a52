import type { Json, Order, Query, Result, Schema, Where } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import { type schema, store, typeOf } from "./schema.js";

type S = typeof schema;
type Author = { id: string; name: string; email: string | null };

// @ts-expect-error The check itself can fail.
typeOf(await store.query({ type: "authors" })).is<string>();
typeOf(await store.query({ type: "authors" })).is<Author[]>();
typeOf(await store.query({ type: "authors", id: "a", select: ["name"] })).is<{ name: string } | null>();
typeOf(await store.first({ type: "books", select: ["state", "labels", "meta", "meta.pages"] })).is<{
  state: "draft" | "live" | null;
  labels: string[] | null;
  meta: { pages?: number } | null;
  "meta.pages": number | null;
} | null>();
typeOf(
  await store.query({
    type: "books",
    select: { by: "author.name", mentor: "author.mentor.name", author: "author", all: "author.books" },
  }),
).is<{ by: string; mentor: string | null; author: string; all: number[] }[]>();
typeOf(
  await store.query({
    type: "authors",
    where: { books: { some: { price: { lt: 10 }, added: { gte: new Date() } } }, n: { gt: 1 }, "mentor.name": "x" },
    select: [
      "*",
      {
        n: { $count: "books" },
        mentor: ["name"],
        books: { select: ["title", { author: "*" }], order: { price: "desc" }, limit: 3 },
      },
    ],
    order: [{ n: "desc" }, { name: { direction: "asc", nulls: "first" } }],
    after: { n: 3 },
  }),
).is<(Author & { n: number; mentor: { name: string } | null; books: { title: string; author: Author }[] })[]>();
typeOf(
  await store.query({
    type: "authors",
    select: {
      cheap: { from: "books", where: { price: { lt: 1 } }, select: ["id"] },
      worth: { $sum: { from: "books", value: { $multiply: [{ $get: "price" }, 2] }, where: { state: "live" } } },
      first: { $min: "books.title" },
      label: { $concat: [{ $get: "name" }, "!"] },
      contact: { $coalesce: [{ $get: "email" }, { $get: "name" }] },
    },
  }),
).is<{ cheap: { id: number }[]; worth: number; first: string | null; label: string; contact: string }[]>();
typeOf(await store.query({ type: "books", select: { author: { where: { name: "x" }, select: ["id"] } } })).is<
  { author: { id: string } | null }[]
>();
typeOf(
  await store.query({
    type: "books",
    group: {
      by: "author.name",
      aggregates: { n: { $count: null }, top: { $max: "price" } },
      where: { n: { gt: 1 } },
      order: { top: "desc" },
    },
  }),
).is<{ "author.name": string; n: number; top: number | null }[]>();
typeOf(
  await store.query({
    type: "books",
    group: {
      by: { year: { $datePart: ["year", { $get: "added" }] } },
      aggregates: { n: { $count: null } },
      group: { by: "n" },
    },
  }),
).is<{ n: number }[]>();

typeOf((await store.page({ type: "authors", limit: 1 }, { total: true })).total).is<number>();
typeOf((await store.page({ type: "authors", limit: 1 })).items).is<Author[]>();
for await (const item of store.stream({ type: "books", select: ["id"] })) typeOf(item).is<{ id: number }>();
const builder = store
  .from("books")
  .where({ price: { gt: 1 } })
  .select(["title", { twice: { $multiply: [{ $get: "stock" }, 2] } }])
  .order({ twice: "asc" });
typeOf(await builder.limit(1).run()).is<{ title: string; twice: number }[]>();
typeOf(await store.first(builder.toJSON())).is<{ title: string; twice: number } | null>();

const where: Where<S, "books"> = { or: [{ title: { ilike: "a%" } }, { author: { name: "Ann" } }] };
typeOf(await store.query({ type: "books", where, select: ["id"] })).is<{ id: number }[]>();
const saved = { type: "books", select: ["title"] } as const satisfies Query<S, "books">;
typeOf(await store.query(saved)).is<Result<S, typeof saved>>();
declare const maybe: string | undefined;
await store.count({ type: "books", where: maybe ? { title: maybe } : undefined });
await store.count({
  type: "books",
  where: { ...(maybe ? { title: maybe } : {}), labels: { has: "x" }, author: { in: ["a"] } },
});
await store.count({ type: "books", where: { $gt: [{ $get: "price" }, 1], title: { $matchesRegex: "a" } } });

const order: Order<S, "authors"> = { name: "asc" };
await store.query({ type: "authors", order });
const growing: Where<S, "books"> = {};
growing.title = "x";
export const runAny = (query: Query<S, "books">) => store.query(query);
let steps = store.from("books");
if (maybe) steps = steps.where({ title: maybe }).order({ price: "asc" });
await steps.run();

const loose = createMemoryStore(JSON.parse("{}") as Schema);
typeOf((await loose.query({ type: "any", where: { a: { b: 1 } }, select: ["x", { y: { limit: 1 } }] }))[0]).is<{
  [key: string]: Json;
}>();
await createMemoryStore(JSON.parse("{}")).query({ type: "any", id: 1, select: ["x"], order: { x: "asc" } });
const imported = {
  resources: {
    items: { attributes: { name: { type: "string" } }, relationships: { next: { type: "items", cardinality: "one" } } },
  },
};
await createMemoryStore(imported).query({ type: "items", select: { next: ["name"] }, group: undefined });

// @ts-expect-error
store.query({ type: "bookz" });
// @ts-expect-error
store.query({ type: "books", wehre: {} });
// @ts-expect-error
store.query({ type: "books", id: "1" });
// @ts-expect-error
store.query({ type: "books", select: ["titel"] });
// @ts-expect-error
store.query({ type: "books", select: ["author.nmae"] });
// @ts-expect-error
store.query({ type: "authors", select: ["books.title"] });
// @ts-expect-error
store.query({ type: "authors", select: { bookz: ["title"] } });
// @ts-expect-error
store.query({ type: "authors", select: { books: { order: { titel: "asc" } } } });
// @ts-expect-error
store.query({ type: "authors", select: { books: { limit: 1, selcet: ["title"] } } });
// @ts-expect-error
store.query({ type: "authors", select: { x: { from: "books", select: ["name"] } } });
// @ts-expect-error
store.query({ type: "authors", select: { x: { $sum: "books.title" } } });
// @ts-expect-error
store.query({ type: "books", select: { x: { $add: [{ $get: "title" }, 1] } } });
// @ts-expect-error
store.query({ type: "books", select: { x: { $get: "titel" } } });
// @ts-expect-error
store.query({ type: "books", where: { price: 1, titel: "x" } });
// @ts-expect-error
store.query({ type: "books", where: { price: "1" } });
// @ts-expect-error
store.query({ type: "books", where: { price: { gt: 1, contains: "1" } } });
// @ts-expect-error
store.query({ type: "books", where: { state: "gone" } });
// @ts-expect-error
store.query({ type: "books", where: { title: maybe } });
// @ts-expect-error
store.query({ type: "books", where: { "author.name": 5 } });
// @ts-expect-error
store.query({ type: "books", where: { or: [{ price: 1 }, { author: { name: "x", nmae: "x" } }] } });
// @ts-expect-error
store.query({ type: "authors", where: { books: { some: { price: 1, titel: "x" } } } });
// @ts-expect-error
store.query({ type: "authors", where: { books: { title: "x" } } });
// @ts-expect-error
store.query({ type: "books", order: { title: "up" } });
// @ts-expect-error
store.query({ type: "books", group: { by: "titel" } });
// @ts-expect-error
store.query({ type: "books", group: { by: "title", order: { price: "asc" } } });
// @ts-expect-error
store.page({ type: "books", limit: 1, offset: 1 });
// @ts-expect-error
store.from("books").where({ price: 1, titel: "x" });

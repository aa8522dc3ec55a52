import Database from "better-sqlite3";
import { defineSchema, type Query } from "espalier";
import { createSQLiteStore } from "espalier/sqlite";

// 1. Describe the data once.
const schema = defineSchema({
  resources: {
    authors: {
      attributes: { name: { type: "string", minLength: 1 } },
      requiredAttributes: ["name"],
      relationships: { books: { type: "books", cardinality: "many", inverse: "author" } },
    },
    books: {
      attributes: { id: { type: "integer" }, title: { type: "string" }, price: { type: "number", minimum: 0 } },
      relationships: { author: { type: "authors", cardinality: "one" } },
    },
  },
});

// 2. Open a store. It creates its own tables.
const store = createSQLiteStore(schema, new Database(":memory:"));

// 3. Write. Each call is validated, and happens whole or not at all.
const austen = await store.create("authors", { name: "Jane Austen" });
const shelley = await store.create("authors", { name: "Mary Shelley" });
await store.createMany("books", [
  { title: "Emma", price: 7.5, author: austen.id },
  { title: "Persuasion", price: 6.1, author: austen.id },
  { title: "Mansfield Park", price: 8.2, author: austen.id },
  { title: "Frankenstein", price: 5.99, author: shelley.id },
]);

// 4. Read a tree, in one statement.
const query = {
  type: "authors",
  select: [
    "name",
    { bookCount: { $count: "books" }, books: { select: ["title", "price"], order: { price: "asc" }, limit: 2 } },
  ],
  order: { bookCount: "desc" },
} as const satisfies Query<typeof schema, "authors">;

// 5. The result's type follows from the query.
const authors = await store.query(query);
authors satisfies { name: string; bookCount: number; books: { title: string | null; price: number | null }[] }[];

console.log("Each author, with their two cheapest books:\n");
console.dir(query, { depth: null });
console.log(`\nThe SQL:\n\n${(await store.explain(query)).sql}\n\nThe result:\n`);
console.dir(authors, { depth: null });

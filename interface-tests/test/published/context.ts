// What the docs' examples take for granted.
import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import * as espalier from "espalier";
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import pg from "pg";

const [string, integer, number] = [{ type: "string" }, { type: "integer" }, { type: "number" }] as const;
const schema = espalier.defineSchema({
  resources: {
    authors: {
      attributes: { name: string },
      requiredAttributes: ["name"],
      relationships: { books: { type: "books", cardinality: "many", inverse: "author" } },
    },
    books: {
      attributes: {
        id: integer,
        title: string,
        price: number,
        stock: integer,
        published: { ...string, format: "date" },
      },
      relationships: { author: { type: "authors", cardinality: "one" } },
    },
    accounts: { attributes: { balance: number } },
    users: { attributes: { email: string } },
    visits: { attributes: { email: string } },
  },
});
const initialData = {
  authors: [{ id: "ann", name: "Ann" }],
  books: [{ id: 1, title: "Tides", price: 7.5, author: "ann" }],
};
const db = new Database(":memory:");
const store = createSQLiteStore(schema, db, { initialData });
const [id, me, from, to, email] = ["ann", "ann", "a", "b", "ann@example.com"];
const pool = new pg.Pool();

export { defineSchema, EspalierError, type Query, type Result } from "espalier";
export {
  createMemoryStore,
  createPostgresStore,
  createSQLiteStore,
  Database,
  db,
  email,
  from,
  id,
  initialData,
  me,
  pg,
  pool,
  readFileSync,
  schema,
  store,
  to,
};

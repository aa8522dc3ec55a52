import { deepStrictEqual } from "node:assert";
import { EspalierError } from "@espalier/core";
import { expect, onTestFinished, vi } from "vitest";

export const string = { type: "string" };
export const integer = { type: "integer" };
export const number = { type: "number" };
export const dateTime = { type: "string", format: "date-time" };
export const decimal = (scale, more) => ({ type: "string", format: "decimal", scale, ...more });
export const one = (type, inverse, more) => ({ type, cardinality: "one", inverse, ...more });
export const many = (type, inverse) => ({ type, cardinality: "many", inverse });
export const range = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const library = {
  resources: {
    authors: {
      attributes: { name: { type: "string", minLength: 1 }, email: { type: "string", format: "email" } },
      requiredAttributes: ["name"],
      relationships: {
        books: many("books", "author"),
        profile: one("profiles", "author"),
        spouse: one("authors", "spouse"),
        friends: many("authors", "friends"),
        mentor: one("authors"),
        favourites: many("books"),
      },
      indexes: [{ fields: ["email"], unique: true }],
    },
    books: {
      attributes: {
        id: integer,
        title: string,
        price: { type: "number", minimum: 0 },
        stock: { type: "integer", default: 0 },
        published: { type: "string", format: "date" },
        meta: { type: "object" },
        labels: { type: "array", items: string },
      },
      relationships: { author: one("authors", "books"), tags: many("tags", "books") },
      indexes: [{ fields: ["price"] }],
    },
    tags: { relationships: { books: many("books") } },
    profiles: { attributes: { bio: string }, relationships: { author: one("authors") } },
  },
};

export const shelf = {
  authors: [
    { id: "ann", name: "Ann", email: "ann@example.com" },
    { id: "bo", name: "Bo", mentor: "ann" },
    { id: "cy", name: "Cy", mentor: "bo" },
  ],
  books: [
    {
      id: 1,
      title: "Tides",
      price: 10,
      published: "2020-02-29",
      author: "ann",
      tags: ["sea", "art"],
      meta: { colour: "blue", pages: 90 },
      labels: ["new", "sale"],
    },
    {
      id: 2,
      title: "Moss",
      price: 0.1,
      published: "2021-06-01",
      author: "ann",
      tags: ["art"],
      meta: { colour: "green", pages: "many" },
      labels: ["new"],
    },
    { id: 3, title: "Salt", price: 0.2, published: "2021-01-15", author: "bo", tags: ["sea"], labels: [] },
    { id: 4, title: "Anon" },
  ],
  tags: [{ id: "art" }, { id: "sea" }, { id: "war" }],
  profiles: [{ id: "p1", bio: "Sails", author: "ann" }, { id: "p2" }],
};

/** A store of `items`, numbered from 1, each with one of the values as its `value`. */
export function openValues(open, attribute, values, config) {
  const schema = { resources: { items: { attributes: { id: integer, value: attribute } } } };
  return open(schema, { items: values.map((value, i) => ({ id: i + 1, value })) }, config);
}

export async function valuesOf(store, clauses) {
  return (await store.query({ type: "items", ...clauses })).map(({ value }) => value);
}

export async function idsOf(store, type, clauses) {
  return (await store.query({ type, select: ["id"], ...clauses })).map(({ id }) => id);
}

export async function fieldOf(store, type, id, field) {
  return (await store.query({ type, id, select: { found: field } })).found;
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Expects a call to fail with a code, and at a path if one is given. Gives the error. */
export async function expectError(call, code, path) {
  const error = await call.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(EspalierError);
  expect(error.code, error.message).toBe(code);
  if (path) expect(error.path).toStrictEqual(path);
  return error;
}

/** Expects a write to fail, and to leave the store as it was. */
export async function expectRefused(store, write, code, path) {
  const before = await store.dump();
  const error = await expectError(write(), code, path);
  expect(await store.dump()).toStrictEqual(before);
  return error;
}

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** Subscribes until the test ends. `reaches` waits for the latest result to be the given one. */
export function follow(liveQuery) {
  const [results, errors] = [[], []];
  const stop = liveQuery.subscribe(
    (result) => results.push(result),
    (error) => errors.push(error),
  );
  onTestFinished(stop);
  // vitest would take a field named "constructor" for the object's class.
  return { results, errors, stop, reaches: (result) => eventually(() => deepStrictEqual(results.at(-1), result)) };
}

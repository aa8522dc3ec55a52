import { validateQuery, validateSchema } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { expectError, library, many, one, string } from "../src/fixtures.js";

it.each([
  [{ attribute: {} }, ["attribute"]],
  [{ attributes: { name: { type: "text" } } }, ["attributes", "name", "type"]],
  [{ attributes: { name: { type: "string", minLenght: 1 } } }, ["attributes", "name"]],
  [{ attributes: { name: { type: "string", default: 5 } } }, ["attributes", "name", "default"]],
  [{ attributes: { at: { type: "string", default: () => new Date() } } }, ["attributes", "at", "default"]],
  [{ attributes: { meta: { default: { made: new Map() } } } }, ["attributes", "meta", "default", "made"]],
  [{ attributes: { "a.b": string } }, ["attributes", "a.b"]],
  [{ attributes: { id: { type: "boolean" } } }, ["attributes", "id"]],
  [{ requiredAttributes: ["name"] }, ["requiredAttributes", 0]],
  [{ relationships: { next: one("itemz") } }, ["relationships", "next", "type"]],
  [{ relationships: { next: one("items", "back") } }, ["relationships", "next", "inverse"]],
  [{ relationships: { next: { type: "items", cardinality: "some" } } }, ["relationships", "next", "cardinality"]],
  [
    { relationships: { next: one("items", undefined, { required: true, onDelete: "unlink" }) } },
    ["relationships", "next", "onDelete"],
  ],
  [{ relationships: { all: many("items") }, indexes: [{ fields: ["all"] }] }, ["indexes", 0, "fields", 0]],
  [{ indexes: [{ fields: ["id"], where: { id: { like: "a%" } } }] }, ["indexes", 0, "where"]],
])("says what is wrong with the resource %j", (items, path) => {
  const schema = { resources: { items } };
  expect(validateSchema(schema).map((issue) => issue.path)).toStrictEqual([["resources", "items", ...path]]);
  expect(() => createMemoryStore(schema)).toThrow(expect.objectContaining({ code: "invalid_schema" }));
});

it("finds nothing wrong with a good schema or query, and everything with a bad query", () => {
  expect(validateSchema(library)).toStrictEqual([]);
  expect(validateQuery(library, { type: "books", select: ["title"] })).toStrictEqual([]);
  expect(validateQuery(library, { type: "books", select: ["titel"], limit: -1 })).toStrictEqual([
    { path: ["select", 0], message: '"books" has no field "titel".', hint: 'Did you mean "title"?' },
    { path: ["limit"], message: "Expected a whole number from 0.", hint: undefined },
  ]);
});

it("checks attributes with the caller's Ajv, formats included", async () => {
  const validator = new Ajv().addFormat("shout", /^[A-Z]+$/);
  const attributes = { word: { type: "string", format: "shout" }, email: { type: "string", format: "email" } };
  const store = createMemoryStore({ resources: { items: { attributes } } }, { validator });
  await store.create("items", { word: "HEY", email: "a@example.com" });
  await expectError(store.create("items", { word: "hey" }), "invalid_resource", ["word"]);
  await expectError(store.create("items", { email: "a" }), "invalid_resource", ["email"]);
});

it("is not affected by later changes to the schema", async () => {
  const schema = structuredClone(library);
  const store = createMemoryStore(schema);
  schema.resources.authors.attributes.name.minLength = 99;
  expect((await store.create("authors", { name: "Ann" })).attributes.name).toBe("Ann");
});

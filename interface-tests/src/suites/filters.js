import { expect, it } from "vitest";
import { expectError, idsOf, library, openValues, shelf, string, valuesOf } from "../fixtures.js";

const BOOKS = [
  [{ price: 10 }, [1]],
  [{ price: null }, [4]],
  [{ price: [10, 0.1] }, [1, 2]],
  [{ price: { ne: 10 } }, [2, 3, 4]],
  [{ price: { gt: 0.1, lte: 10 } }, [1, 3]],
  [{ not: { price: { gt: 0.1 } } }, [2, 4]],
  [{ price: { in: [null, 10] } }, [1, 4]],
  [{ price: { in: [] } }, []],
  [{ price: { exists: true } }, [1, 2, 3]],
  [{ or: [] }, []],
  [{ and: [] }, [1, 2, 3, 4]],
  [{ or: [{ title: "Anon" }, { published: { lt: "2021-01-01" } }] }, [1, 4]],
  [{ author: "ann" }, [1, 2]],
  [{ author: null }, [4]],
  [{ author: { nin: ["ann"] } }, [3, 4]],
  [{ author: { email: null } }, [3]],
  [{ "author.email": null }, [3, 4]],
  [{ author: { mentor: { name: "Ann" } } }, [3]],
  [{ tags: { some: { id: "sea" } } }, [1, 3]],
  [{ tags: { every: { id: "sea" } } }, [3, 4]],
  [{ tags: { none: { id: "sea" } } }, [2, 4]],
  [{ tags: { count: { gte: 2 } } }, [1]],
  [{ tags: { exists: false } }, [4]],
  [{ labels: { has: "new" } }, [1, 2]],
  [{ labels: { hasAny: ["sale", "x"] } }, [1]],
  [{ labels: { hasAll: ["sale", "new"] } }, [1]],
  [{ labels: { eq: [] } }, [3]],
  [{ meta: { eq: { pages: 90, colour: "blue" } } }, [1]],
  [{ "meta.pages": { gt: 5 } }, [1]],
  [{ "meta.pages": { gt: "5" } }, [2]],
  [{ "labels.1": "sale" }, [1]],
  [{ $gt: [{ $get: "price" }, { $count: "tags" }] }, [1]],
  [{ $eq: [{ $get: "price" }, { $get: "meta.none" }] }, [4]],
];

const TEXTS = [
  [["5% off", "50"], { contains: "5%" }, ["5% off"]],
  [["a_b", "axb"], { startsWith: "a_" }, ["a_b"]],
  [["a*", "ab", "[a]"], { or: [{ endsWith: "*" }, { startsWith: "[a" }] }, ["a*", "[a]"]],
  [["x", "y", null], { nin: ["x"] }, ["y", null]],
  [["ÉCOLE", "ecole"], { ilike: "école" }, ["ÉCOLE"]],
  [["Tides", "tides"], { like: "t%" }, ["tides"]],
  [["a🚀b", "ab", "a\nb"], { like: "a_b" }, ["a🚀b", "a\nb"]],
  [["5%", "50"], { like: "5\\%" }, ["5%"]],
  [["ΟΔΟΣ", "οδος", "οδοσ"], { eq: "οδος", ignoreCase: true }, ["ΟΔΟΣ", "οδος", "οδοσ"]],
  [["STRASSE", "STRAẞE"], { contains: "ß", ignoreCase: true }, ["STRAẞE"]],
  [["\ufffd", "\uffff"], { startsWith: "\ufffd" }, ["\ufffd"]],
  [["\ufffd", "🚀"], { gt: "\ufffd" }, ["🚀"]],
  [["a\nB", "ab"], { matches: "(?im)^b$" }, ["a\nB"]],
  [["12", "١٢"], { matches: "^\\d+$" }, ["12"]],
  [[`${"a".repeat(50)}b`, "aa"], { matches: "(a+)+$" }, ["aa"]],
  [["", null], { contains: "" }, [""]],
];

export function filterTests(open) {
  it.each(BOOKS)("finds the books for %j, and the rest for its not", async (where, ids) => {
    const store = await open(library, shelf);
    expect(await idsOf(store, "books", { where })).toStrictEqual(ids);
    expect(await idsOf(store, "books", { where: { not: where } })).toStrictEqual(
      [1, 2, 3, 4].filter((id) => !ids.includes(id)),
    );
  });

  it.each(TEXTS)("tests %j with %j", async (values, test, expected) => {
    expect(await valuesOf(await openValues(open, string, values), { where: { value: test } })).toStrictEqual(expected);
  });

  it("lets no child without a parent change none or every", async () => {
    const store = await open(library, shelf);
    expect(await idsOf(store, "authors", { where: { books: { none: { title: "Anon" } } } })).toStrictEqual([
      "ann",
      "bo",
      "cy",
    ]);
    expect(await idsOf(store, "authors", { where: { books: { every: { price: { gt: 0 } } } } })).toStrictEqual([
      "ann",
      "bo",
      "cy",
    ]);
  });

  it("finds whole items in an array, never parts of them", async () => {
    const store = await openValues(open, { type: "array" }, [[{ a: 1, b: 2 }], [{ a: 1 }], [[1, 2]], [1]]);
    expect(await idsOf(store, "items", { where: { value: { hasAny: [{ a: 1 }, [1]] } } })).toStrictEqual([2]);
  });

  it.each(["(a)\\1", "(?=a)", "(?<!a)b", "a{2", "[b-a]", "a**", "(?x)a"])("refuses the pattern %s", async (matches) => {
    const store = await openValues(open, string, ["a"]);
    await expectError(valuesOf(store, { where: { value: { matches } } }), "invalid_query", [
      "where",
      "value",
      "matches",
    ]);
  });
}

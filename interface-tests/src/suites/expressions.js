import { describe, expect, it } from "vitest";
import {
  dateTime,
  decimal,
  expectError,
  fieldOf,
  idsOf,
  integer,
  library,
  number,
  one,
  openValues,
  shelf,
  string,
} from "../fixtures.js";

const value = { $get: "value" };
const date = { type: "string", format: "date" };
// In New York, these are the two times half past one on the Sunday that summer time ended.
const fallBack = ["2024-11-03T05:30:00.000Z", "2024-11-03T06:30:00.000Z"];

const CASES = [
  [string, { $lower: value }, ["ÀB", "İΣ", "𐐀", ""], ["àb", "İσ", "𐐨", ""]],
  [string, { $uppercase: value }, ["àb", "ßǆ"], ["ÀB", "ßǄ"]],
  [string, { $trim: value }, [" \t a b\u00a0\n"], ["a b"]],
  [string, { $length: value }, ["a😀e\u0301", ""], [4, 0]],
  [string, { $substring: [value, 1, 2] }, ["😀a😀b", "a"], ["a😀", ""]],
  [string, { $substring: [value, 2] }, ["abcd"], ["cd"]],
  [number, { $substring: ["abc", value, 1] }, [0, -1, 0.5, 1e300], ["a", null, null, ""]],
  [number, { $abs: value }, [-1.5, 0], [1.5, 0]],
  [number, { $floor: value }, [-1.5, 1.5, 1e300], [-2, 1, 1e300]],
  [number, { $ceil: value }, [-0.5, 1.5], [0, 2]],
  [number, { $modulo: [value, 0.1] }, [1, -1, 1e300], [1 % 0.1, -1 % 0.1, 1e300 % 0.1]],
  [integer, { $modulo: [-7, value] }, [3, -3, 7, 0], [-1, -1, 0, null]],
  [number, { $round: [value, 2] }, [1.005, -2.675], [1.01, -2.68]],
  [decimal(2), { $abs: value }, ["-1.50"], ["1.50"]],
  [decimal(2), { $floor: value }, ["-1.50", "0.99"], ["-2", "0"]],
  [decimal(2), { $ceil: value }, ["-0.50", "1.01"], ["0", "2"]],
  [decimal(2), { $modulo: [value, "0.3"] }, ["1.00", "-0.60"], ["0.10", "0.00"]],
  [
    date,
    { $dateTrunc: ["week", value] },
    ["2024-03-03", "2024-03-04", "0001-01-01"],
    ["2024-02-26", "2024-03-04", "0001-01-01"],
  ],
  [date, { $dateTrunc: ["quarter", value, "Asia/Tokyo"] }, ["2024-06-30"], ["2024-04-01"]],
  [date, { $datePart: ["weekday", value] }, ["2024-03-03", "2024-03-04"], [7, 1]],
  [dateTime, { $dateTrunc: ["year", value] }, ["2023-12-31T23:30:00Z"], ["2023-01-01"]],
  [
    dateTime,
    { $dateTrunc: ["month", value, "Europe/Paris"] },
    ["2023-12-31T23:30:00Z", "9999-12-31T23:30:00Z"],
    ["2024-01-01", null],
  ],
  [dateTime, { $dateTrunc: ["day", value, "America/New_York"] }, ["2024-01-01T04:59:59.999Z"], ["2023-12-31"]],
  [dateTime, { $dateTrunc: ["hour", value] }, [fallBack[0]], ["2024-11-03T05:00:00.000Z"]],
  [dateTime, { $dateTrunc: ["hour", value, "Asia/Kathmandu"] }, [fallBack[0]], ["2024-11-03T05:15:00.000Z"]],
  [
    dateTime,
    { $dateTrunc: ["hour", value, "America/New_York"] },
    fallBack,
    ["2024-11-03T05:00:00.000Z", "2024-11-03T06:00:00.000Z"],
  ],
  [dateTime, { $datePart: ["hour", value, "America/New_York"] }, fallBack, [1, 1]],
  [dateTime, { $datePart: ["quarter", value, "Asia/Tokyo"] }, ["2024-03-31T15:00:00Z"], [2]],
];

export function expressionTests(open) {
  const computed = async (store, found, clauses) =>
    (await store.query({ type: "items", select: { found }, ...clauses })).map((row) => row.found);

  it.each(CASES.map(([attribute, expression, ...rest]) => [expression, attribute, ...rest]))(
    "works out %j, and null for null",
    async (expression, attribute, given, results) => {
      const store = await openValues(open, attribute, [...given, null]);
      expect(await computed(store, expression)).toStrictEqual([...results, null]);
      expect(await computed(store, expression, { where: { found: results[0] } })).toStrictEqual(
        results.filter((result) => result === results[0]),
      );
    },
  );

  it("gives conditions as booleans, and picks the first case that holds", async () => {
    const store = await openValues(open, integer, [1, 5, null]);
    expect(await computed(store, { $gt: [value, 2] })).toStrictEqual([false, true, false]);
    expect(await computed(store, { $is: { value: null } })).toStrictEqual([false, false, true]);
    const when = [
      { if: { value: { gt: 2 } }, then: "large" },
      { if: { value: { gt: 0 } }, then: "small" },
    ];
    expect(await computed(store, { $case: { when } })).toStrictEqual(["small", "large", null]);
    expect(await computed(store, { $case: { when, else: "none" } }, { order: { found: "asc" } })).toStrictEqual([
      "large",
      "none",
      "small",
    ]);
  });

  it("folds a long case that tests an indexed decimal", async () => {
    const items = { attributes: { id: decimal(0), key: string, value: {} }, relationships: { other: one("items") } };
    const store = await open(
      { resources: { items } },
      {
        items: [
          { id: 1, key: "b", value: 1 },
          { id: 2, key: "a", value: 2 },
          { id: 9, key: "a", value: 3 },
        ],
      },
    );
    const when = [
      { if: { "other.key": "c" }, then: 0 },
      { if: { id: { lte: 5 } }, then: value },
    ];
    expect(
      await store.query({ type: "items", group: { by: "key", aggregates: { most: { $max: { $case: { when } } } } } }),
    ).toStrictEqual([
      { key: "a", most: 2 },
      { key: "b", most: 1 },
    ]);
  });

  it("groups by a zone's days", async () => {
    const store = await openValues(open, dateTime, [...fallBack, "2024-11-03T03:00:00Z"]);
    const group = {
      by: { day: { $dateTrunc: ["day", value, "America/New_York"] } },
      aggregates: { ids: { $list: "id" } },
    };
    expect(await store.query({ type: "items", group })).toStrictEqual([
      { day: "2024-11-02", ids: [3] },
      { day: "2024-11-03", ids: [1, 2] },
    ]);
  });

  it.each([
    [integer, { $lower: value }],
    [string, { $abs: value }],
    [string, { $substring: [value, -1] }],
    [date, { $dateTrunc: ["hour", value] }],
    [dateTime, { $dateTrunc: ["weekday", value] }],
    [dateTime, { $dateTrunc: ["day", value, "Mars/Olympus"] }],
    [dateTime, { $datePart: ["hour", value, "+01:00"] }],
    [string, { $case: { when: [] } }],
  ])("on %j, refuses %j", async (attribute, expression) => {
    await expectError(computed(await openValues(open, attribute, []), expression), "invalid_query");
  });

  describe("$list", () => {
    it("gathers values in id order, or in the one given, without nulls", async () => {
      const store = await open(library, shelf);
      const listOf = ($list, id = "ann") => fieldOf(store, "authors", id, { $list });
      expect(await listOf("books.title")).toStrictEqual(["Tides", "Moss"]);
      expect(await listOf("books.tags")).toStrictEqual(["art", "art", "sea"]);
      expect(await listOf("books.meta.pages")).toStrictEqual([90, "many"]);
      expect(await listOf("books.author.mentor")).toStrictEqual([]);
      expect(await listOf("books.price", "cy")).toStrictEqual([]);
      expect(await listOf({ from: "books", value: "price", order: { title: "asc" }, limit: 1 })).toStrictEqual([0.1]);
    });

    it("gathers a group's values", async () => {
      const store = await open(library, shelf);
      const aggregates = {
        dates: { $list: "published" },
        dearest: { $list: { value: "title", order: { price: "desc" }, limit: 1 } },
      };
      expect(await store.query({ type: "books", group: { by: "author", aggregates } })).toStrictEqual([
        { author: "ann", dates: ["2020-02-29", "2021-06-01"], dearest: ["Tides"] },
        { author: "bo", dates: ["2021-01-15"], dearest: ["Salt"] },
        { author: null, dates: [], dearest: ["Anon"] },
      ]);
    });

    it("gives each type's values as a select does", async () => {
      for (const [attribute, given, item] of [
        [decimal(2), null, { $coalesce: [value, 0] }],
        [{ ...string, contentEncoding: "base64" }, "AP8=", value],
        [dateTime, fallBack[0], value],
        [number, 0.1 + 0.2, value],
      ]) {
        const store = await openValues(open, attribute, [given]);
        const [{ all }] = await store.query({
          type: "items",
          group: { by: [], aggregates: { all: { $list: { value: item } } } },
        });
        expect(all).toStrictEqual(await computed(store, item));
      }
    });

    it("leaves out unreadable rows, and needs a limit where lists do", async () => {
      const policy = { authors: { read: true }, books: { read: { price: { lt: 1 } } } };
      const store = await open(library, shelf);
      expect(await fieldOf(store.restrict(policy), "authors", "ann", { $list: "books.title" })).toStrictEqual(["Moss"]);
      await expectError(
        fieldOf(store.restrict(policy, { limits: { rows: 10 } }), "authors", "ann", { $list: "books.title" }),
        "limit_exceeded",
      );
    });
  });

  it("takes SpectraGraph's spellings", async () => {
    const store = await open(library, { ...shelf, $comment: "A few books" });
    const books = (where) => idsOf(store, "books", { where });
    expect(await books({ price: { $between: [0.1, 0.2] } })).toStrictEqual([2, 3]);
    expect(await books({ meta: { $literal: { colour: "blue", pages: 90 } } })).toStrictEqual([1]);
    expect(await books({ $matchesAny: { title: "Anon", author: "bo" } })).toStrictEqual([3, 4]);
    expect(await books({ $matchesAll: { title: "Moss", author: "ann" } })).toStrictEqual([2]);
    expect(await fieldOf(store, "books", 1, { $literal: { $get: "title" } })).toStrictEqual({ $get: "title" });
    const strict = await open({
      resources: { notes: { relationships: { parent: one("notes") }, requiredRelationships: ["parent"] } },
    });
    await expectError(strict.create("notes", {}), "invalid_resource");
  });
}

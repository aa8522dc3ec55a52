import { expect, it } from "vitest";
import { library, number, openValues, shelf } from "../fixtures.js";

const n = { $count: null };

const CASES = [
  [
    "groups by a path, with null last",
    { group: { by: "author.name", aggregates: { n, worth: { $sum: "price" } } } },
    [
      { "author.name": "Ann", n: 2, worth: 10.1 },
      { "author.name": "Bo", n: 1, worth: 0.2 },
      { "author.name": null, n: 1, worth: 0 },
    ],
  ],
  ["lists distinct values", { group: { by: ["author"] } }, [{ author: "ann" }, { author: "bo" }, { author: null }]],
  [
    "gives one row of totals, even of nothing",
    { where: { price: 99 }, group: { by: [], aggregates: { n, top: { $max: "price" } } } },
    [{ n: 0, top: null }],
  ],
  [
    "filters, sorts and cuts the groups",
    {
      group: {
        by: { year: { $datePart: ["year", { $get: "published" }] } },
        aggregates: { n },
        where: { year: { gt: 2000 } },
        order: { n: "desc" },
        limit: 1,
      },
    },
    [{ year: 2021, n: 2 }],
  ],
  [
    "breaks ties by the keys, ascending",
    { group: { by: "author", aggregates: { n }, order: { n: "desc" }, offset: 1 } },
    [
      { author: "bo", n: 1 },
      { author: null, n: 1 },
    ],
  ],
  [
    "applies the query's own clauses first",
    { order: { price: "asc" }, limit: 2, group: { by: [], aggregates: { worth: { $sum: "price" } } } },
    [{ worth: 0.3 }],
  ],
  [
    "keeps an aggregate over a to-many from repeating the rows of the others",
    {
      where: { author: "ann" },
      group: { by: [], aggregates: { n, tags: { $count: "tags" }, worth: { $sum: "price" } } },
    },
    [{ n: 2, tags: 3, worth: 10.1 }],
  ],
  [
    "renames and computes over the keys",
    { id: 1, group: { by: "price", select: { twice: { $multiply: [{ $get: "price" }, 2] } } } },
    [{ twice: 20 }],
  ],
  [
    "regroups the groups",
    { group: { by: "author", aggregates: { books: n }, group: { by: "books", aggregates: { authors: n } } } },
    [
      { books: 1, authors: 2 },
      { books: 2, authors: 1 },
    ],
  ],
  [
    "takes $pluck for a field",
    { group: { by: [], aggregates: { worth: { $sum: { $pluck: "price" } } } } },
    [{ worth: 10.3 }],
  ],
  [
    "groups bounded rows with an aggregate over a to-many",
    { before: { id: 3 }, group: { by: [], aggregates: { n, tags: { $count: "tags" } } } },
    [{ n: 2, tags: 3 }],
  ],
];

const SUMS = [
  [[0.1, 0.2, -0.3], 0],
  [[1e300, 1, -1e300], 1],
  [[0.1 + 0.2, -0.3], 4e-17],
  [[2 ** 53, 1, 1], 2 ** 53 + 2],
  [[1e23, 1e23, 1e23], 3e23],
  [[18014398509481990, -18014398509481984], 6],
  [[Number.MAX_VALUE, -Number.MAX_VALUE, 0.5], 0.5],
];

export function groupTests(open) {
  it.each(CASES)("%s", async (_, clauses, expected) => {
    expect(await (await open(library, shelf)).query({ type: "books", ...clauses })).toStrictEqual(expected);
  });

  it.each(SUMS)("adds %j exactly", async (values, sum) => {
    const store = await openValues(open, number, [...values, null]);
    const computed = { $sum: { value: { $multiply: [{ $get: "value" }, 1] } } };
    const totals = await store.query({
      type: "items",
      group: { by: [], aggregates: { sum: { $sum: "value" }, avg: { $avg: "value" }, computed } },
    });
    expect(totals).toStrictEqual([{ sum, avg: sum / values.length, computed: sum }]);
  });

  it("finds and adds an incremented number as it does a given one", async () => {
    const store = await openValues(open, number, [0, 0, -1e23]);
    await store.update("items", { id: 1, value: { increment: 1e23 } });
    await store.update("items", { id: 2, value: { increment: 0.1 + 0.2 } });
    expect(await store.count({ type: "items", where: { value: [1e23, 0.1 + 0.2] } })).toBe(2);
    const totals = await store.query({ type: "items", group: { by: [], aggregates: { sum: { $sum: "value" } } } });
    expect(totals).toStrictEqual([{ sum: 0.1 + 0.2 }]);
  });
}

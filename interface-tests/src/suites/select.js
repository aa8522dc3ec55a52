import { expect, it } from "vitest";
import { library, many, one, shelf, string } from "../fixtures.js";

const ann = (select) => ({ type: "authors", id: "ann", select });
const book = (id, select) => ({ type: "books", id, select });

const CASES = [
  [
    "gives every attribute by default, with null for one never set",
    { type: "authors", id: "bo" },
    { id: "bo", name: "Bo", email: null },
  ],
  ["gives null for an id that is not there", { type: "authors", id: "zed" }, null],
  [
    "narrows to ids, in id order and without repeats",
    { type: "books", ids: [3, 1, 3, 99], select: ["id"] },
    [{ id: 1 }, { id: 3 }],
  ],
  ["gives nothing for no ids", { type: "books", ids: [] }, []],
  ["applies where to an id", { type: "books", id: 1, where: { price: 5 } }, null],
  ["renames, and mixes names with objects", book(1, ["id", { name: "title" }]), { id: 1, name: "Tides" }],
  [
    "gives a relationship's id, or its ids in order",
    book(1, ["author", "tags"]),
    { author: "ann", tags: ["art", "sea"] },
  ],
  [
    "follows paths over to-ones and into JSON",
    book(1, ["author.profile.bio", "meta.colour"]),
    { "author.profile.bio": "Sails", "meta.colour": "blue" },
  ],
  [
    "gives null for a path over a missing link",
    book(4, { a: "author.name", b: "meta.x.y", c: "author.books" }),
    { a: null, b: null, c: null },
  ],
  [
    "takes a list or a star for a subquery",
    book(3, { author: ["name"], tags: "*" }),
    { author: { name: "Bo" }, tags: [{ id: "sea" }] },
  ],
  [
    "keeps a parent whose subquery matches nothing",
    ann({ books: { where: { price: { lt: 0 } } }, profile: { where: { bio: "x" } } }),
    { books: [], profile: null },
  ],
  [
    "nests subqueries, each with its own clauses",
    ann({
      books: {
        order: { price: "asc" },
        limit: 1,
        select: ["title", { tags: { select: { books: { select: ["id"], offset: 1 } } } }],
      },
    }),
    { books: [{ title: "Moss", tags: [{ books: [{ id: 2 }] }] }] },
  ],
  [
    "shows one relationship under two keys",
    ann({
      cheap: { from: "books", where: { price: { lt: 1 } }, select: ["id"] },
      dear: { from: "books", where: { price: { gt: 1 } }, select: ["id"] },
    }),
    { cheap: [{ id: 2 }], dear: [{ id: 1 }] },
  ],
  [
    "aggregates over a relationship",
    ann({
      n: { $count: "books" },
      sum: { $sum: "books.price" },
      avg: { $avg: "books.price" },
      min: { $min: "books.title" },
      max: { $max: "books.published" },
    }),
    { n: 2, sum: 10.1, avg: 5.05, min: "Moss", max: "2021-06-01" },
  ],
  [
    "gives 0 for a count or sum over nothing, and null for the rest",
    {
      type: "authors",
      id: "cy",
      select: {
        n: { $count: "books" },
        sum: { $sum: "books.price" },
        avg: { $avg: "books.price" },
        min: { $min: "books.price" },
      },
    },
    { n: 0, sum: 0, avg: null, min: null },
  ],
  [
    "counts a resource once for each path to it",
    ann({ all: { $count: "books.tags" }, distinct: { $countDistinct: "books.tags" } }),
    { all: 3, distinct: 2 },
  ],
  [
    "filters and computes inside an aggregate",
    ann({
      worth: { $sum: { from: "books", value: { $multiply: [{ $get: "price" }, 3] }, where: { price: { gt: 1 } } } },
    }),
    { worth: 30 },
  ],
  [
    "computes in doubles, with null for a zero divisor",
    book(2, {
      sum: { $add: [{ $get: "price" }, 0.2] },
      half: { $divide: [1, 2] },
      none: { $divide: [1, { $get: "stock" }] },
      zero: { $multiply: [-1, 0] },
    }),
    { sum: 0.30000000000000004, half: 0.5, none: null, zero: 0 },
  ],
  [
    "joins text, falls back, and chooses",
    book(4, {
      by: { $concat: [{ $get: "title" }, " by ", { $coalesce: [{ $get: "author.name" }, "nobody"] }] },
      lost: { $concat: ["x", { $get: "author.name" }] },
      band: { $if: JSON.parse('{ "if": { "price": { "gt": 5 } }, "then": "dear", "else": "cheap" }') },
    }),
    { by: "Anon by nobody", lost: null, band: "cheap" },
  ],
  [
    "takes a date apart",
    book(
      1,
      Object.fromEntries(["year", "month", "day"].map((part) => [part, { $datePart: [part, { $get: "published" }] }])),
    ),
    { year: 2020, month: 2, day: 29 },
  ],
  [
    "filters and sorts by a computed key",
    { type: "authors", select: ["id", { n: { $count: "books" } }], where: { n: { gt: 0 } }, order: { n: "asc" } },
    [
      { id: "bo", n: 1 },
      { id: "ann", n: 2 },
    ],
  ],
  [
    "takes the other spellings",
    {
      type: "authors",
      where: {
        $and: [{ name: { $matchesRegex: "^[AB]" } }, { name: { $matchesLike: "_%" } }],
        email: { $isPresent: true },
      },
      select: { "*": true, mean: { $mean: "books.price" } },
      slice: { limit: 1, offset: 0 },
    },
    [{ id: "ann", name: "Ann", email: "ann@example.com", mean: 5.05 }],
  ],
];

export function selectTests(open) {
  it.each(CASES)("%s", async (_, query, expected) => {
    expect(await (await open(library, shelf)).query(query)).toStrictEqual(expected);
  });

  it("takes initial data as a graph", async () => {
    const graph = {
      authors: {
        ann: {
          type: "authors",
          id: "ann",
          attributes: { name: "Ann" },
          relationships: { books: [{ type: "books", id: 7 }] },
        },
      },
      books: { 7: { attributes: { title: "Tides" } } },
    };
    const store = await open(library, graph);
    expect(await store.query(book(7, ["title", "author"]))).toStrictEqual({ title: "Tides", author: "ann" });
  });

  it("builds a query in steps, leaving each earlier builder as it was", async () => {
    const store = await open(library, shelf);
    const priced = store.from("books").where({ price: { gt: 0 } });
    const cheap = priced
      .where({ price: { lt: 1 } })
      .order({ price: "desc" })
      .limit(1)
      .select(["title"]);
    expect(await cheap.run()).toStrictEqual([{ title: "Salt" }]);
    expect(await store.query(JSON.parse(JSON.stringify(cheap)))).toStrictEqual([{ title: "Salt" }]);
    expect(priced.toJSON()).toStrictEqual({ type: "books", where: { price: { gt: 0 } } });
  });

  it("gives the first result, and counts", async () => {
    const store = await open(library, shelf);
    expect(await store.first({ type: "books", order: { title: "asc" }, select: ["id"] })).toStrictEqual({ id: 4 });
    expect(await store.first({ type: "books", where: { price: 99 } })).toBe(null);
    expect(await store.count({ type: "books", where: { author: "ann" } })).toBe(2);
  });

  it("explains a query", async () => {
    const { plan } = await (await open(library, shelf)).explain({ type: "books", where: { price: 10 } });
    expect(plan.join("\n")).toMatch(/books|price/);
  });

  it("is not affected by changes to a result, or to an input after the call", async () => {
    const store = await open(library, shelf);
    const [row, query] = [
      { id: 9, meta: { sizes: [1] } },
      { type: "books", ids: [9], select: ["meta"] },
    ];
    const creating = store.create("books", row);
    row.meta.sizes.push(2);
    (await creating).attributes.meta.sizes.push(3);
    const reading = store.query(query);
    query.ids.push(1);
    (await reading)[0].meta.sizes.push(4);
    (await store.dump()).books.at(-1).meta.sizes.push(5);
    expect(await reading).toHaveLength(1);
    expect(await store.query(book(9, ["meta"]))).toStrictEqual({ meta: { sizes: [1] } });
  });

  it.each(["profile.user", "badge.user", "profile.user.badge.user", "badge.user.profile.user"])(
    "gives null past a missing link in %s, though each step goes by the same id",
    async (way) => {
      const joined = (type, on) => ({ type, cardinality: "one", on });
      const resources = {
        users: {
          attributes: { name: string },
          relationships: {
            posts: many("posts", "author"),
            profile: one("profiles", "user"),
            badge: joined("badges", { id: "id" }),
          },
        },
        profiles: { relationships: { user: one("users", "profile") } },
        badges: { relationships: { user: joined("users", { id: "id" }) } },
        posts: { relationships: { author: one("users", "posts") } },
      };
      const ids = ["ann", "bo"];
      const store = await open(
        { resources },
        {
          users: ids.map((id) => ({ id, name: id })),
          profiles: [{ id: "p", user: "bo" }],
          badges: [{ id: "bo" }],
          posts: ids.map((id) => ({ id, author: id })),
        },
      );
      const select = { name: `author.${way}.name` };
      for (const [id, name] of Object.entries({ ann: null, bo: "bo" })) {
        const [user, posts] = [{ type: "users", id }, { type: "posts" }];
        expect(await store.query({ ...user, select: { name: `${way}.name` } })).toStrictEqual({ name });
        expect(await store.query({ ...user, select: { posts: { select } } })).toStrictEqual({ posts: [{ name }] });
        expect(await store.query({ ...posts, where: { author: id }, select })).toStrictEqual([{ name }]);
        expect(await store.count({ ...posts, where: { author: id, [select.name]: id } })).toBe(name ? 1 : 0);
      }
    },
  );
}

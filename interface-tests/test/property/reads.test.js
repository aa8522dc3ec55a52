import { createMemoryStore } from "@espalier/memory-store";
import { expect, it } from "vitest";
import { SCALE } from "./choices.js";
import { eachFilledWorld, expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";
import { GRAPH_FEATURES, graphFeaturesOf } from "./graph-features.js";
import { expectEveryShape, idNames, shapeOf } from "./ids.js";
import { naiveStore } from "./naive.js";
import { FEATURES, MARKED_FEATURES, QueryMaker } from "./queries.js";
import { Tally } from "./tally.js";

it("gives the naive evaluator's answer on every store", NO_TIME_LIMIT, async () => {
  const [reached, marked] = [new Set(), new Tally()];
  const tally = { queries: 0, answered: 0 };
  await eachFilledWorld(16, async ({ types, data, stores, seed }) => {
    const naive = naiveStore(types, data);
    await forAll(
      seed,
      200,
      (choose) => {
        const maker = new QueryMaker(choose, data, reached);
        const query = maker.query(types, true);
        return { query, features: new Set([...maker.featuresOf(query), ...graphFeaturesOf(types, query)]) };
      },
      async ({ query, features }) => {
        const expected = naive(query);
        for (const [name, store] of stores) expectSame(name, await store.query(query), expected);
        tally.queries++;
        if (expected === null || expected.length === 0) return;
        tally.answered++;
        for (const feature of features) marked.add(feature);
        if ("id" in query || "ids" in query) reached.add(shapeOf(types.find(({ name }) => name === query.type)));
      },
    );
  });
  console.log(`${tally.queries} queries on three stores, ${tally.answered} with results`);
  const counted = [...MARKED_FEATURES, ...GRAPH_FEATURES];
  if (SCALE > 1) console.log(marked.describe(counted));
  expect(marked.rarerThan(3, counted)).toStrictEqual([]);
  expect(FEATURES.filter((feature) => !reached.has(feature))).toStrictEqual([]);
  expectEveryShape(reached);
  expect(tally.answered / tally.queries).toBeGreaterThan(0.6);
});

it("splits the rows between a filter and its not", NO_TIME_LIMIT, async () => {
  await eachFilledWorld(4, async ({ types, data, stores, seed }) => {
    const make = (choose) => {
      const [maker, type] = [new QueryMaker(choose, data, new Set()), choose.pick(types)];
      return { type: type.name, select: idNames(type), where: maker.where(maker.scopeOf(type), 3) };
    };
    await forAll(seed, 100, make, async ({ type, select, where }) => {
      const idOf = (row) => JSON.stringify(select.map((name) => row[name]));
      const idsOf = (rows) => rows.map(idOf).sort();
      for (const [name, store] of stores) {
        const halves = [
          await store.query({ type, select, where }),
          await store.query({ type, select, where: { not: where } }),
        ];
        expectSame(name, idsOf(halves.flat()), idsOf(data[type]));
        expectSame(name, await store.count({ type, where }), halves[0].length);
      }
    });
  });
});

const copyOf = (query) => ({ ...query, ...(query.group && { group: copyOf(query.group) }) });

it("joins pages into the whole, forwards and backwards", NO_TIME_LIMIT, async () => {
  const shapes = new Set();
  await eachFilledWorld(4, async ({ types, data, stores, seed }) => {
    const make = (choose) => ({
      query: new QueryMaker(choose, data, new Set()).query(types, true),
      size: 1 + choose.below(4),
      offset: choose.below(7),
    });
    await forAll(seed, 25, make, async ({ query, size, offset }) => {
      const { id: _, ...whole } = copyOf(query);
      let last = whole;
      while (last.group) last = last.group;
      for (const [name, store] of stores) {
        const all = await store.query(query);
        const streamed = [];
        for await (const item of store.stream(query)) streamed.push(item);
        expectSame(name, streamed, [all ?? []].flat());
        expectSame(name, await store.first(query), streamed[0] ?? null);
      }

      for (const clause of ["limit", "offset", "after", "before"]) delete last[clause];
      const expected = await stores[0][1].query(whole);
      last.limit = size;
      if (!query.group && expected.length > size) shapes.add(shapeOf(types.find(({ name }) => name === query.type)));
      for (const [name, store] of stores) {
        const pages = [await store.page(whole, { total: true })];
        while (pages.at(-1).next) pages.push(await store.page(whole, { after: pages.at(-1).next }));
        expectSame(name, [pages[0].total, pages.flatMap(({ items }) => items)], [expected.length, expected]);
        await checkNumberedPage(name, store, whole, expected, { offset, size });
        const back = [pages.at(-1)];
        while (back[0].previous) back.unshift(await store.page(whole, { before: back[0].previous }));
        expectSame(
          name,
          back,
          pages.map(({ items, next, previous }, i) => (pages.length === 1 ? pages[i] : { items, next, previous })),
        );
      }
    });
  });
  expectEveryShape(shapes);
});

/** A page at an offset is that slice of the whole, and its cursors lead to the slices beside it. */
async function checkNumberedPage(name, store, query, all, { offset, size }) {
  const { items, total, next, previous } = await store.page(query, { offset, total: true });
  expectSame(name, { items, total }, { items: all.slice(offset, offset + size), total: all.length });
  if (items.length === 0) return;
  const itemsAt = async (side, cursor) => (cursor ? (await store.page(query, { [side]: cursor })).items : []);
  expectSame(name, [previous !== null, next !== null], [offset > 0, offset + size < all.length]);
  expectSame(name, await itemsAt("before", previous), all.slice(Math.max(0, offset - size), offset));
  expectSame(name, await itemsAt("after", next), all.slice(offset + size, offset + 2 * size));
}

/** The same query with some of its values swapped for others of any type, valid or not. */
function withOtherValues(choose, part, others) {
  if (Array.isArray(part) && !choose.chance(0.03)) return part.map((item) => withOtherValues(choose, item, others));
  if (typeof part === "object" && part !== null && !choose.chance(0.01)) {
    // A few more levels of `recurse` would give millions of rows.
    return Object.fromEntries(
      Object.entries(part).map(([key, value]) => [
        key,
        key === "recurse" ? value : withOtherValues(choose, value, others),
      ]),
    );
  }
  const isName = typeof part === "string" && !others.includes(part);
  if (isName || !choose.chance(0.5)) return part;
  const alike = others.filter((other) => typeof other === typeof part);
  return choose.pick(choose.chance(0.2) || alike.length === 0 ? others : alike);
}

it("answers a known shape with new values as a fresh store does", NO_TIME_LIMIT, async () => {
  const outcomeOf = (store, query) => store.query(query).catch(({ code, path }) => ({ code, path }));
  await eachFilledWorld(4, async ({ types, schema, data, stores, seed }) => {
    const isModest = (value) =>
      typeof value !== "number" || value === 0 || (Math.abs(value) < 1e6 && Math.abs(value) > 1e-9);
    const others = [
      null,
      [],
      [null],
      1.5,
      true,
      false,
      ...Object.values(data).flat().flatMap(Object.values).filter(isModest),
    ];
    const make = (choose) => {
      const query = new QueryMaker(choose, data, new Set()).query(types, true);
      return [query, ...choose.list(3, 3, () => withOtherValues(choose, query, others))];
    };
    await forAll(
      seed,
      45,
      make,
      async (queries) => {
        for (const query of queries) {
          // Stores share their cache unless they have limits of their own.
          const expected = await outcomeOf(createMemoryStore(schema, { initialData: data, limits: {} }), query);
          for (const [name, store] of stores) expectSame(name, await outcomeOf(store, query), expected);
        }
      },
      900,
    );
  });
});

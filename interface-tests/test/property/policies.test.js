import { ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { SCALE } from "./choices.js";
import { eachFilledWorld, eachWorld, expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";
import { graphFeaturesOf } from "./graph-features.js";
import { expectEveryShape, idNames, idOfRow, includesId, shapeOf } from "./ids.js";
import { naiveStore } from "./naive.js";
import { makeConstrainedTypes, OperationMaker } from "./operations.js";
import { outcomeOf, stateOf } from "./performing.js";
import { QueryMaker } from "./queries.js";
import { searchText } from "./search.js";
import { Tally } from "./tally.js";
import { schemaOf } from "./world.js";

const byType = (types, make) => Object.fromEntries(types.map((type) => [type.name, make(type)]));

it("answers as a store that holds only the permitted rows", NO_TIME_LIMIT, async () => {
  const tally = { queries: 0, affected: 0, tooDeep: 0 };
  const [shapes, marked] = [new Set(), new Tally()];
  await eachFilledWorld(8, async ({ types, data, stores, seed }) => {
    const make = (choose) => {
      const maker = new QueryMaker(choose, data, new Set());
      const rule = (type) => ({
        read: choose.chance(0.25) || { or: choose.list(1, 2, () => maker.where(maker.scopeOf(type), 1)) },
      });
      const policies = choose.list(1, 2, () => byType(types, rule));
      const queries = choose.list(5, 5, () => maker.query(types, true));
      const ofPolicies = graphFeaturesOf(types, policies).map((feature) => `${feature}, in the policy`);
      const featuresOf = (query) =>
        new Set([...maker.featuresOf(query), ...graphFeaturesOf(types, query), ...ofPolicies]);
      return { policies, queries, features: queries.map(featuresOf) };
    };
    // A second policy's conditions see what the first has left.
    const permitted = (rows, policy) =>
      byType(types, (type) => {
        const { name } = type;
        const { read } = policy[name];
        const found = naiveStore(types, rows)({ type: name, select: idNames(type), where: read === true ? {} : read });
        const ids = found.map((row) => idOfRow(type, row));
        return rows[name].filter((row) => includesId(ids, idOfRow(type, row)));
      });
    const check = async ({ policies, queries, features }) => {
      const [whole, narrowed] = [naiveStore(types, data), naiveStore(types, policies.reduce(permitted, data))];
      for (const [i, query] of queries.entries()) {
        const expected = narrowed(query);
        for (const [name, store] of stores) {
          try {
            expectSame(
              name,
              await policies.reduce((outer, policy) => outer.restrict(policy), store).query(query),
              expected,
            );
          } catch (error) {
            // From 3.54, SQLite has room for only so many walks in a statement, and policies multiply them.
            if (error.code !== "limit_exceeded" || !error.message.includes("nested too deep")) throw error;
            tally.tooDeep++;
          }
        }
        tally.queries++;
        if (!expected?.length || isDeepStrictEqual(expected, whole(query))) continue;
        tally.affected++;
        for (const feature of features[i]) marked.add(feature);
        shapes.add(shapeOf(types.find(({ name }) => name === query.type)));
      }
    };
    await forAll(seed, 20, make, check, 1500);
  });
  console.log(
    `${tally.queries} restricted queries on three stores, ${tally.affected} with results that the policy changed`,
  );
  if (SCALE > 1) console.log(marked.describe());
  const graph = ["on", "through", "repeat", "several types", "$search"];
  const wanted = [
    ...["filter on a computed field", "select a computed field", "recurse", "$rank", "$list"],
    ...graph.flatMap((feature) => [feature, `${feature}, in the policy`]),
  ];
  expect(marked.rarerThan(1, wanted)).toStrictEqual([]);
  expect(tally.tooDeep / tally.queries).toBeLessThan(0.01);
  expect(tally.affected / tally.queries).toBeGreaterThan(0.15);
  expectEveryShape(shapes);
});

it("searches and ranks by the fields that it shows", NO_TIME_LIMIT, async () => {
  let affected = 0;
  await eachFilledWorld(4, async ({ types, data, stores, seed }) => {
    const hideable = (type) => Object.keys(type.search ?? {}).filter((name) => !idNames(type).includes(name));
    const make = (choose) => {
      const type = choose.pick(types.filter((each) => hideable(each).length > 0));
      const text = searchText(choose, new QueryMaker(choose, data, new Set()).scopeOf(type));
      const query = { type: type.name, select: { rank: { $rank: text }, found: { $is: { $search: text } } } };
      return {
        hidden: choose.pick(hideable(type)),
        query: choose.chance(0.5) ? query : { ...query, where: { $search: text } },
      };
    };
    await forAll(seed, 25, make, async ({ hidden, query }) => {
      const type = types.find(({ name }) => name === query.type);
      const whole = naiveStore(types, data)(query);
      const policy = { ...byType(types, () => ({ read: true })), [type.name]: { read: true, hide: [hidden] } };
      const blanked = { ...data, [type.name]: data[type.name].map((row) => ({ ...row, [hidden]: null })) };
      const expected = Object.keys(type.search).length > 1 ? naiveStore(types, blanked)(query) : "forbidden";
      for (const [name, store] of stores)
        expectSame(
          name,
          await store
            .restrict(policy)
            .query(query)
            .catch(({ code }) => code),
          expected,
        );
      if (expected !== "forbidden" && !isDeepStrictEqual(expected, whole)) affected++;
    });
  });
  expect(affected).toBeGreaterThan(3);
});

/** Each row's own fields, and whether the policy lets it be written. */
async function rowsOf(store, types, policy) {
  const rows = new Map();
  for (const { name: type, id, relationships, choices } of types) {
    const toOnes = [...relationships, ...choices].filter(({ cardinality }) => cardinality === "one");
    const select = ["*", ...toOnes.map(({ name }) => name)];
    const { write = { or: [] } } = policy[type];
    for (const isWritable of [true, false]) {
      const where = write === true ? {} : write;
      for (const row of await store.query({ type, select, where: isWritable ? where : { not: where } }))
        rows.set(JSON.stringify([type, idOfRow({ id }, row)]), { row, isWritable, shape: shapeOf({ id }) });
    }
  }
  return rows;
}

it("changes no row outside the policy, and fails alike on every store", NO_TIME_LIMIT, async () => {
  const tally = { changed: 0, forbidden: 0 };
  const shapes = new Set();
  await eachWorld(16, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose, seed);
    const make = (draw) => {
      const maker = new OperationMaker(draw, types);
      const condition = (type) => draw.chance(0.4) || { or: [maker.where(type), maker.where(type)] };
      const policy = byType(types, (type) => ({
        read: condition(type),
        ...(draw.chance(0.9) ? { write: condition(type) } : {}),
      }));
      return { policy, operations: maker.sequence(50) };
    };
    const check = async ({ policy, operations }) => {
      const stores = await open(schemaOf(types));
      for (const [step, operation] of operations.entries()) {
        const isRestricted = step % 25 > 0;
        const before = await rowsOf(stores.memory, types, policy);
        const results = {};
        stores.clock.set(step);
        for (const [name, store] of Object.entries(stores)) {
          results[name] = {
            operation,
            ...(await outcomeOf(isRestricted ? store.restrict(policy) : store, operation)),
            state: await stateOf(store, types),
          };
          expectSame(name, results[name], results.memory);
        }
        if (results.memory.code === "forbidden") tally.forbidden++;
        // Within a transaction, one write may bring a row under the policy for the next.
        if (!isRestricted || operation[0] === "transaction") continue;
        const after = await rowsOf(stores.memory, types, policy);
        for (const key of new Set([...before.keys(), ...after.keys()])) {
          if (isDeepStrictEqual(before.get(key)?.row, after.get(key)?.row)) continue;
          ok(
            [before, after].every((rows) => rows.get(key)?.isWritable !== false),
            `Step ${step} changed ${key}.`,
          );
          tally.changed++;
          shapes.add((before.get(key) ?? after.get(key)).shape);
        }
      }
    };
    await forAll(seed, 1, make, check, 6000);
  });
  console.log(tally);
  expect(Math.min(tally.changed, tally.forbidden)).toBeGreaterThan(20);
  expectEveryShape(shapes);
});

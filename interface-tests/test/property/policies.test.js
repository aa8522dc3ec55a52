import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { SCALE } from "./choices.js";
import { eachFilledWorld, expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";
import { graphFeaturesOf } from "./graph-features.js";
import { expectEveryShape, idNames, idOfRow, includesId, shapeOf } from "./ids.js";
import { naiveStore } from "./naive.js";
import { byType, masksFor } from "./policies.js";
import { QueryMaker } from "./queries.js";
import { searchText } from "./search.js";
import { Tally } from "./tally.js";

it("answers as a store that holds only the permitted rows, with nulls for masked values", NO_TIME_LIMIT, async () => {
  const tally = { queries: 0, affected: 0 };
  const [shapes, marked] = [new Set(), new Tally()];
  await eachFilledWorld(8, async ({ types, data, stores, seed }) => {
    const make = (choose) => {
      const maker = new QueryMaker(choose, data, new Set());
      const rule = (type) => ({
        read: choose.chance(0.25) || { or: choose.list(1, 2, () => maker.where(maker.scopeOf(type), 1)) },
        mask: masksFor(choose, type, () => maker.where(maker.scopeOf(type), choose.below(2))),
      });
      // So tall a stack makes a statement work out its rules once, where it would otherwise write them out.
      const [least, most] = choose.chance(0.15) ? [4, 5] : [1, 2];
      const policies = choose.list(least, most, () => byType(types, rule));
      const queries = choose.list(5, 5, () => maker.query(types, true));
      const ofPolicies = graphFeaturesOf(types, policies).map((feature) => `${feature}, in the policy`);
      const featuresOf = (query) =>
        new Set([...maker.featuresOf(query), ...graphFeaturesOf(types, query), ...ofPolicies]);
      return { policies, queries, features: queries.map(featuresOf) };
    };
    // A later policy's conditions see what those before have left.
    const permitted = (rows, policy) =>
      byType(types, (type) => {
        const { name } = type;
        const { read, mask } = policy[name];
        const meeting = (where) => {
          const ids = naiveStore(
            types,
            rows,
          )({ type: name, select: idNames(type), where }).map((row) => idOfRow(type, row));
          return (row) => includesId(ids, idOfRow(type, row));
        };
        const masks = Object.entries(mask).map(([field, where]) => [field, meeting(where)]);
        return rows[name].filter(meeting(read === true ? {} : read)).map((row) => ({
          ...row,
          ...Object.fromEntries(masks.flatMap(([field, shows]) => (shows(row) ? [] : [[field, null]]))),
        }));
      });
    const check = async ({ policies, queries, features }) => {
      const [whole, narrowed] = [naiveStore(types, data), naiveStore(types, policies.reduce(permitted, data))];
      for (const [i, query] of queries.entries()) {
        const expected = narrowed(query);
        for (const [name, store] of stores)
          expectSame(
            name,
            await policies.reduce((outer, policy) => outer.restrict(policy), store).query(query),
            expected,
          );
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

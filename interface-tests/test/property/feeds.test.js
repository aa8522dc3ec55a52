import { expect, it } from "vitest";
import { follow } from "../../src/fixtures.js";
import { Replica } from "../support/replica.js";
import { onPostgres, openPool } from "../support/stores.js";
import { SCALE } from "./choices.js";
import { eachWorld, expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";
import { graphFeaturesOf } from "./graph-features.js";
import { graphQueries } from "./graph-queries.js";
import { expectEveryShape, idNames, shapeOf } from "./ids.js";
import { naiveStore } from "./naive.js";
import { makeConstrainedTypes, OperationMaker } from "./operations.js";
import { dataOf, outcomeOf } from "./performing.js";
import { Tally } from "./tally.js";
import { makeData, schemaOf } from "./world.js";

const startTracking = (store, schema) =>
  store.transaction(async (tx) => {
    await tx.trackers.create("copy", Object.keys(schema.resources));
    return new Replica(schema, await tx.dump());
  });

function noteShapes(shapes, types, changes) {
  for (const type of types) if (changes.some((change) => change.type === type.name)) shapes.add(shapeOf(type));
}

it("reproduces the dump from a tracker's log", NO_TIME_LIMIT, async () => {
  let entries = 0;
  const shapes = new Set();
  await eachWorld(8, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose, seed);
    const schema = schemaOf(types);
    const check = async (operations) => {
      for (const store of Object.values(await open(schema))) {
        for (const operation of operations.slice(0, 5)) await outcomeOf(store, operation);
        const [replica, tracker] = [await startTracking(store, schema), await store.trackers.get("copy")];
        for (const operation of operations.slice(5)) {
          await outcomeOf(store, operation);
          await replica.catchUp(tracker);
          replica.checkAgainst(await store.dump());
        }
        entries += replica.seq;
        noteShapes(shapes, types, await tracker.changes());
      }
    };
    await forAll(seed, 1, (draw) => new OperationMaker(draw, types).sequence(60), check, 5000);
  });
  console.log(`${entries} entries replayed`);
  expect(entries).toBeGreaterThan(1000);
  expectEveryShape(shapes);
});

it("does so with concurrent writers and readers on PostgreSQL", NO_TIME_LIMIT, async () => {
  let entries = 0;
  const shapes = new Set();
  const pool = openPool({ options: "-c deadlock_timeout=20ms" });
  await eachWorld(5, async (choose, _, seed) => {
    const types = makeConstrainedTypes(choose, seed);
    const schema = schemaOf(types);
    const check = async (sequences) => {
      const store = onPostgres(pool, schema, { lockTimeout: 60_000 });
      await store.ready();
      let isWriting = true;
      const write = async (operations) => {
        for (const operation of operations) await outcomeOf(store, operation);
      };
      const writing = Promise.all(sequences.map(write)).finally(() => {
        isWriting = false;
      });
      const [first, tracker] = [await startTracking(store, schema), await store.trackers.get("copy")];
      const read = async (replica) => {
        while (isWriting) await replica.catchUp(tracker);
        await replica.catchUp(tracker);
        replica.checkAgainst(await store.dump());
      };
      const second = Object.assign(new Replica(schema, {}), { tables: structuredClone(first.tables) });
      await Promise.all([writing, read(first), read(second)]);
      entries += first.seq;
      noteShapes(shapes, types, await tracker.changes());
    };
    await forAll(seed, 1, (draw) => draw.list(4, 4, () => new OperationMaker(draw, types).sequence(30)), check, 10_000);
  });
  expect(entries).toBeGreaterThan(200);
  expectEveryShape(shapes);
});

it("leaves each live query with the result of a fresh one", NO_TIME_LIMIT, async () => {
  let updates = 0;
  const [shapes, features] = [new Set(), new Tally()];
  await eachWorld(12, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose, seed);
    const samples = makeData(choose, types);
    const make = (draw) => {
      const maker = new OperationMaker(draw, types);
      const query = (type) => {
        const { name, target } = type.relationships.length > 0 ? draw.pick(type.relationships) : {};
        const further =
          name &&
          draw.either(
            () => ({ n: { $count: name } }),
            () => ({ related: { from: name, where: maker.where(target) } }),
          );
        return {
          type: type.name,
          select: [...idNames(type), further ?? {}],
          ...(draw.chance(0.5) ? { where: maker.where(type) } : {}),
        };
      };
      const queries = draw.list(4, 4, (i) => query(types[i] ?? draw.pick(types)));
      return { operations: maker.sequence(40), queries: [...queries, ...graphQueries(draw, types, samples, 4)] };
    };
    const check = async ({ queries, operations }) => {
      for (const [name, store] of Object.entries(await open(schemaOf(types)))) {
        const lives = queries.map((query) => follow(store.watch(query)));
        for (const [step, operation] of operations.entries()) {
          await outcomeOf(store, operation);
          if (step % 4 !== 3) continue;
          // The naive answer shows an index of words, or a cached way, that a write has left behind.
          const naive = naiveStore(types, await dataOf(store, types));
          for (const [i, query] of queries.entries()) {
            const result = await store.query(query);
            expectSame(name, { step, query, result }, { step, query, result: naive(query) });
            await lives[i].reaches(result);
          }
        }
        await store.close();
        expect(lives.flatMap(({ errors }) => errors)).toStrictEqual([]);
        updates += lives.flatMap(({ results }) => results.slice(1)).length;
        const changing = queries.filter((_, i) => lives[i].results.length > 1);
        noteShapes(shapes, types, changing);
        for (const query of name === "memory" ? changing : [])
          for (const feature of new Set(graphFeaturesOf(types, query))) features.add(feature);
      }
    };
    await forAll(seed, 1, make, check, 7000);
  });
  if (SCALE > 1) console.log(features.describe());
  expect(features.rarerThan(1, ["on", "through", "repeat", "several types", "$search"])).toStrictEqual([]);
  expect(updates).toBeGreaterThan(100);
  expectEveryShape(shapes);
});

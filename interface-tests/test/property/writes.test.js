import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { SCALE } from "./choices.js";
import { eachWorld, forAll } from "./each-world.js";
import { expectEveryShape, shapeOf } from "./ids.js";
import { makeConstrainedTypes, OperationMaker } from "./operations.js";
import { dataOf } from "./performing.js";
import { Tally } from "./tally.js";
import { schemaOf } from "./world.js";
import { WRITE_FEATURES } from "./write-features.js";
import { takeStep } from "./write-steps.js";

it("keeps the three stores alike through any sequence of writes", { timeout: 0 }, async () => {
  const [outcomes, features] = [new Tally(), new Tally()];
  const shapes = { update: new Set(), upsert: new Set(), delete: new Set() };
  await eachWorld(20, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose, seed);
    const make = (draw) => new OperationMaker(draw, types).sequence(70);
    const check = async (operations) => {
      const stores = await open(schemaOf(types));
      let before = await dataOf(stores.memory, types);
      for (const [n, operation] of operations.entries()) {
        const { code, after } = await takeStep(stores, { types, operation, before, n }, features);
        for (const key of [code ?? "succeeded", code ? "failed" : operation[0]]) outcomes.add(key);
        if (!isDeepStrictEqual(after, before))
          shapes[operation[0]]?.add(shapeOf(types.find(({ name }) => name === operation[1])));
        before = after;
      }
    };
    await forAll(seed, 1, make, check, 8000);
  });

  console.log(Object.fromEntries(outcomes));
  if (SCALE > 1) console.log(features.describe([...WRITE_FEATURES, "any of these"]));
  expect(features.rarerThan(1, WRITE_FEATURES)).toStrictEqual([]);
  const codes = ["invalid_resource", "not_found", "conflict", "constraint", "transaction_aborted"];
  const methods = [
    "create",
    "update",
    "upsert",
    "delete",
    "merge",
    "createMany",
    "upsertMany",
    "updateMany",
    "deleteMany",
    "load",
    "transaction",
  ];
  expect([...codes, ...methods].filter((key) => !outcomes.has(key))).toStrictEqual([]);
  for (const reached of Object.values(shapes)) expectEveryShape(reached);
  expect(outcomes.get("succeeded") / outcomes.get("failed")).toBeGreaterThan(1);
});

import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { eachWorld, expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";
import { expectEveryShape, idOfRow, shapeOf } from "./ids.js";
import { makeConstrainedTypes, OperationMaker } from "./operations.js";
import { outcomeOf, stateOf } from "./performing.js";
import { byType, masksFor, plainAttributes } from "./policies.js";
import { Tally } from "./tally.js";
import { schemaOf } from "./world.js";

const ACTIONS = ["create", "update", "delete"];

/** Each row's fields, and which of its policy's conditions it meets, as plain queries find them. */
async function rowsOf(store, types, policy) {
  const rows = new Map();
  for (const { name: type, id, relationships, choices } of types) {
    const { write = false, readOnly, mask, ...own } = policy[type];
    const toOnes = [...relationships, ...choices]
      .filter(({ cardinality }) => cardinality === "one")
      .map(({ name }) => name);
    const toManys = relationships
      .map(({ name }) => name)
      .filter((name) => readOnly.includes(name) && !toOnes.includes(name));
    const select = ["*", ...toOnes, ...toManys];
    const keyOf = (row) => JSON.stringify([type, idOfRow({ id }, row)]);
    const found = await store.query({ type, select });
    for (const row of found) {
      const fields = Object.fromEntries(Object.entries(row).filter(([name]) => !toManys.includes(name)));
      rows.set(keyOf(row), { type, row, fields, meets: new Set(), shape: shapeOf({ id }) });
    }
    const conditions = [
      ...ACTIONS.map((action) => [action, own[action] ?? write]),
      ...Object.entries(mask).map(([name, where]) => [`mask ${name}`, where]),
    ];
    for (const [name, where] of conditions)
      for (const row of typeof where === "boolean"
        ? found.filter(() => where)
        : await store.query({ type, select, where }))
        rows.get(keyOf(row)).meets.add(name);
  }
  return rows;
}

/** Gives what has happened to one row, if the policy allows that, and throws otherwise. */
function judge({ readOnly, mask }, { attributes }, before, after) {
  if (!after) return ok(before.meets.has("delete"), "delete") ?? "delete";
  const attributeNamed = (name) => (Object.hasOwn(attributes, name) ? attributes[name] : {});
  const isKept = (name) =>
    (before ? [before.row[name]] : [null, [], attributeNamed(name).default]).some((value) =>
      isDeepStrictEqual(value, after.row[name]),
    );
  const isWritten = (name) => !attributeNamed(name).auto && !isKept(name);
  deepStrictEqual(readOnly.filter(isWritten), [], "readOnly");
  deepStrictEqual(
    Object.keys(mask).filter((name) => isWritten(name) && !(before ?? after).meets.has(`mask ${name}`)),
    [],
    "mask",
  );
  if (!before) return ok(after.meets.has("create"), "create") ?? "create";
  if (isDeepStrictEqual(before.fields, after.fields)) return undefined;
  return ok(before.meets.has("update") && after.meets.has("update"), "update") ?? "update";
}

it("makes no change that the policy forbids, and fails alike on every store", NO_TIME_LIMIT, async () => {
  const [tally, shapes] = [new Tally(), new Set()];
  await eachWorld(24, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose, seed);
    const make = (draw) => {
      const maker = new OperationMaker(draw, types);
      const condition = (type) => draw.chance(0.4) || { or: [maker.where(type), maker.where(type)] };
      // Half of the policies have only `read` and `write`.
      const chance = draw.chance(0.5) ? 0 : 0.15;
      const policy = byType(types, (type) => ({
        read: condition(type),
        ...(draw.chance(0.9) ? { write: condition(type) } : {}),
        ...Object.fromEntries(
          ACTIONS.filter(() => draw.chance(3 * chance)).map((action) => [action, draw.chance(0.9) && condition(type)]),
        ),
        readOnly: [
          ...plainAttributes(type),
          ...[...type.relationships, ...type.choices].map(({ name }) => name),
        ].filter(() => draw.chance(chance)),
        mask: masksFor(draw, type, () => maker.where(type), chance),
      }));
      return { policy, operations: maker.sequence(50) };
    };
    const check = async ({ policy, operations }) => {
      const schema = schemaOf(types);
      const stores = await open(schema);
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
        if (results.memory.code === "forbidden") tally.add("forbidden");
        // Within a transaction, one write may bring a row under the policy for the next.
        if (!isRestricted || operation[0] === "transaction") continue;
        const after = await rowsOf(stores.memory, types, policy);
        for (const key of new Set([...before.keys(), ...after.keys()])) {
          const { type, shape } = before.get(key) ?? after.get(key);
          try {
            const action = judge(policy[type], schema.resources[type], before.get(key), after.get(key));
            if (!action) continue;
            tally.add(action);
            shapes.add(shape);
          } catch (cause) {
            throw new Error(`Step ${step} changed ${key} against ${cause.message}.`, { cause });
          }
        }
      }
    };
    await forAll(seed, 1, make, check, 6000);
  });
  console.log(tally.describe());
  expect(tally.rarerThan(10, [...ACTIONS, "forbidden"])).toStrictEqual([]);
  expectEveryShape(shapes);
});

import { deepStrictEqual, ok } from "node:assert";
import { expect, it } from "vitest";
import { eachWorld, forAll } from "./each-world.js";
import { makeConstrainedTypes, OperationMaker } from "./operations.js";
import { outcomeOf, stateOf } from "./performing.js";
import { schemaOf } from "./world.js";

function checkInvariants(state, types) {
  for (const { name, id, attributes, relationships, indexes } of types) {
    for (const row of state[name]) {
      for (const field of [...attributes, ...relationships])
        ok(!field.required || row[field.name] !== null, `${name}.${field.name} is required`);
      for (const { name: field, target, inverse } of relationships) {
        for (const relatedId of [row[field] ?? []].flat()) {
          const related = state[target.name].find((other) => other[target.id.name] === relatedId);
          ok(related, `${name}.${field} leads nowhere`);
          ok(
            !inverse || [related[inverse.name]].flat().includes(row[id.name]),
            `the two sides of ${name}.${field} disagree`,
          );
        }
      }
    }
    for (const { fields, where = {} } of indexes.filter(({ unique }) => unique)) {
      const covered = state[name].filter((row) =>
        Object.entries(where).every(([field, { exists }]) => (row[field] !== null) === exists),
      );
      const entries = covered.map((row) => fields.map((field) => row[field])).filter((entry) => !entry.includes(null));
      deepStrictEqual(new Set(entries.map((entry) => JSON.stringify(entry))).size, entries.length);
    }
  }
}

/** What a successful write of one flat row says the row now holds. */
function checkWritten(state, types, [method, type, row, options]) {
  const { id, attributes, relationships } = types.find(({ name }) => name === type) ?? {};
  if (method === "delete") return ok(state[type].every((stored) => stored[id.name] !== row));
  if (!["create", "update", "upsert"].includes(method) || row[id.name] === undefined || options?.by) return;
  const stored = state[type].find((other) => other[id.name] === row[id.name]);
  for (const { name } of attributes)
    if (Object.hasOwn(row, name) && row[name]?.increment === undefined) deepStrictEqual(stored[name], row[name]);
  // A link to the row's own type can be changed again by its other side.
  for (const { name } of relationships.filter(({ owner, target }) => owner !== target)) {
    if (!Object.hasOwn(row, name) || row[name]?.add) continue;
    const idsOf = (links) => new Set([links ?? []].flat().map((link) => link.id ?? link));
    deepStrictEqual(idsOf(stored[name]), idsOf(row[name]));
  }
}

it("keeps the three stores alike through any sequence of writes", { timeout: 0 }, async () => {
  const outcomes = new Map();
  await eachWorld(14, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose);
    const make = (draw) => new OperationMaker(draw, types).sequence(70);
    const check = async (operations) => {
      const stores = Object.entries(await open(schemaOf(types)));
      let before = await stateOf(stores[0][1], types);
      for (const operation of operations) {
        const results = [];
        for (const [, store] of stores)
          results.push({ operation, ...(await outcomeOf(store, operation)), state: await stateOf(store, types) });
        for (const [i, [name]] of stores.entries()) deepStrictEqual({ [name]: results[i] }, { [name]: results[0] });
        const [{ code, state }] = results;
        if (code) deepStrictEqual(state, before);
        else checkWritten(state, types, operation);
        checkInvariants(state, types);
        for (const key of [code ?? "succeeded", code ? "failed" : operation[0]])
          outcomes.set(key, (outcomes.get(key) ?? 0) + 1);
        before = state;
      }
    };
    await forAll(seed, 1, make, check, 5000);
  });

  console.log(Object.fromEntries(outcomes));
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
  expect(outcomes.get("succeeded") / outcomes.get("failed")).toBeGreaterThan(1);
});

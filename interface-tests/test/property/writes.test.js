import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { eachWorld, forAll } from "./each-world.js";
import { expectEveryShape, idOfRow, includesId, isSameId, linksOf, shapeOf } from "./ids.js";
import { makeConstrainedTypes, OperationMaker } from "./operations.js";
import { outcomeOf, stateOf } from "./performing.js";
import { schemaOf } from "./world.js";

const find = (state, type, id) => state[type.name].find((row) => isSameId(idOfRow(type, row), id));

function checkInvariants(state, types) {
  for (const type of types) {
    const { name, attributes, relationships, indexes } = type;
    for (const row of state[name]) {
      ok(find(state, type, idOfRow(type, row)) === row, `${name} has an id twice`);
      for (const field of [...attributes, ...relationships])
        ok(!field.required || row[field.name] !== null, `${name}.${field.name} is required`);
      for (const { name: field, target, inverse } of relationships) {
        for (const relatedId of linksOf({ target }, row[field])) {
          const related = find(state, target, relatedId);
          ok(related, `${name}.${field} leads nowhere`);
          ok(
            !inverse || includesId(linksOf(inverse, related[inverse.name]), idOfRow(type, row)),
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
function checkWritten(state, types, [method, typeName, row, options]) {
  const type = types.find(({ name }) => name === typeName);
  if (method === "delete") return ok(!find(state, type, row));
  if (!["create", "update", "upsert"].includes(method) || idOfRow(type, row) === undefined || options?.by) return;
  const { attributes, relationships } = type;
  const stored = find(state, type, idOfRow(type, row));
  ok(stored, `${typeName} lacks the row`);
  for (const { name } of attributes)
    if (Object.hasOwn(row, name) && row[name]?.increment === undefined) deepStrictEqual(stored[name], row[name]);
  // A link to the row's own type can be changed again by its other side.
  for (const { name, target } of relationships.filter(({ owner, target }) => owner !== target)) {
    if (!Object.hasOwn(row, name) || row[name]?.add) continue;
    const idsOf = (links) => new Set(linksOf({ target }, links).map((link) => JSON.stringify(link.id ?? link)));
    deepStrictEqual(idsOf(stored[name]), idsOf(row[name]));
  }
}

it("keeps the three stores alike through any sequence of writes", { timeout: 0 }, async () => {
  const outcomes = new Map();
  const shapes = { update: new Set(), upsert: new Set(), delete: new Set() };
  await eachWorld(20, async (choose, open, seed) => {
    const types = makeConstrainedTypes(choose, seed);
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
        if (!isDeepStrictEqual(state, before))
          shapes[operation[0]]?.add(shapeOf(types.find(({ name }) => name === operation[1])));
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
  for (const reached of Object.values(shapes)) expectEveryShape(reached);
  expect(outcomes.get("succeeded") / outcomes.get("failed")).toBeGreaterThan(1);
});

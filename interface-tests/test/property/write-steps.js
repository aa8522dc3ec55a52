// Runs one write on every store, and checks all that the model knows about it.
import { deepStrictEqual, ok } from "node:assert";
import { idOfRow, includesId, linksOf } from "./ids.js";
import { storedDecimal } from "./naive-decimal.js";
import { checkChoices, checkChoiceUpdate, checkDelete } from "./naive-links.js";
import { clashes, isInBounds } from "./naive-rows.js";
import { dataOf, outcomeOf, stateOf } from "./performing.js";
import { checkAuto, checkOrphans, findRow as find } from "./side-effects.js";
import { checkRefusal, checkTwin } from "./twin-writes.js";
import { isDecimal, scaleOfKind } from "./values.js";
import { linkFields, variantsOf } from "./ways.js";
import { featuresOf, WRITE_FEATURES } from "./write-features.js";

function checkInvariants(state, types) {
  for (const type of types) {
    const { name, attributes, relationships } = type;
    for (const row of state[name]) {
      ok(find(state, type, idOfRow(type, row)) === row, `${name} has an id twice`);
      for (const field of [...attributes, ...linkFields(type)])
        ok(!field.required || row[field.name] !== null, `${name}.${field.name} is required`);
      ok(!state[name].some((other) => other !== row && clashes(type, row, other)), `${name} has a unique value twice`);
      for (const field of attributes.filter((each) => isDecimal(each.kind) && row[each.name] !== null)) {
        deepStrictEqual(row[field.name], storedDecimal(row[field.name], scaleOfKind(field.kind)));
        ok(isInBounds(field, row[field.name]), `${name}.${field.name} is out of bounds`);
      }
      for (const link of [...relationships, ...variantsOf(type)]) {
        const { name: field, target, inverse } = link;
        for (const relatedId of linksOf(link, row[field])) {
          const related = find(state, target, relatedId);
          ok(related, `${name}.${field} leads nowhere`);
          ok(
            !inverse || includesId(linksOf(inverse, related[inverse.name]), idOfRow(type, row)),
            `the two sides of ${name}.${field} disagree`,
          );
        }
      }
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
  // Deleting an orphan may cascade to the row itself, or to what it links to.
  const deletesOrphans = relationships.some(({ name, deleteOrphans }) => deleteOrphans && Object.hasOwn(row, name));
  if (!stored) return ok(deletesOrphans, `${typeName} lacks the row`);
  for (const { name } of attributes)
    if (Object.hasOwn(row, name) && row[name]?.increment === undefined) deepStrictEqual(stored[name], row[name]);
  for (const { name, variants } of deletesOrphans ? [] : type.choices) {
    const isNamedBack = variants.some(
      ({ target, inverse }) => target === type && inverse && Object.hasOwn(row, inverse.name),
    );
    if (Object.hasOwn(row, name) && !isNamedBack) deepStrictEqual(stored[name], row[name]);
  }
  // A link to the row's own type can be changed again by its other side.
  for (const { name, target } of relationships.filter(
    (field) => field.owner !== field.target && (!deletesOrphans || field.deleteOrphans),
  )) {
    if (!Object.hasOwn(row, name) || row[name]?.remove) continue;
    const idsOf = (links) => new Set(linksOf({ target }, links).map((link) => JSON.stringify(link.id ?? link)));
    // A child that joins this list may be the orphan of another.
    const remains = (id) => !deletesOrphans || find(state, target, JSON.parse(id));
    deepStrictEqual(idsOf(stored[name]), new Set([...idsOf(row[name])].filter(remains)));
  }
}

/** Checks one call by the model. `fork` is the memory store from before it. */
async function checkCall(step, fork, features) {
  const { types, operation, code, after } = step;
  const twin = await checkTwin(step, fork);
  for (const feature of twin ? featuresOf(step, twin) : []) features.add(feature);
  checkDelete(step, features);
  checkChoiceUpdate(step, features);
  if (code) return checkRefusal(step);
  checkChoices(step, features);
  checkWritten(after, types, twin?.operation ?? operation);
  checkAuto(step, features);
  checkOrphans(step, features);
}

/** Gives the error's `code`, if there was one, and the data `after` the write. `features` counts what it showed. */
export async function takeStep(stores, { types, operation, before, n }, features) {
  const { memory, clock } = stores;
  const [results, fork, isOneCall] = [{}, memory.fork(), operation[0] !== "transaction"];
  for (const [name, store] of Object.entries(stores)) {
    clock.set(n, isOneCall);
    results[name] = { operation, ...(await outcomeOf(store, operation)), state: await stateOf(store, types) };
    deepStrictEqual({ [name]: results[name] }, { [name]: results.memory });
  }
  const [{ code }, after] = [results.memory, await dataOf(memory, types)];
  if (code) deepStrictEqual(after, before);
  const shown = new Set();
  if (isOneCall) await checkCall({ ...results.memory, types, before, after, now: clock.set(n) }, fork, shown);
  const known = WRITE_FEATURES.filter((feature) => shown.has(feature));
  for (const feature of known.length > 0 ? [...known, "any of these"] : []) features.add(feature);
  checkInvariants(after, types);
  return { code, after };
}

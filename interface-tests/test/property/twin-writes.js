// Checks a write against its plain twin, which runs on a fork of the memory store from before it.
import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { createMemoryStore } from "@espalier/memory-store";
import { idNames, idOfRow } from "./ids.js";
import { clashes, plainRow, Refusal } from "./naive-rows.js";
import { PlainWrites } from "./naive-writes.js";
import { masked, outcomeOf, stateOf } from "./performing.js";
import { findRow } from "./side-effects.js";
import { isDecimal } from "./values.js";
import { linkFields } from "./ways.js";
import { schemaOf } from "./world.js";

function twinOf({ types, before, operation }) {
  try {
    return new PlainWrites(types, before).of(operation);
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code };
    throw error;
  }
}

const typeOf = ({ types, operation: [, first] }) => types.find(({ name }) => name === (first.type ?? first));

/** Whether the input is refused whatever is stored. That is found out before anything is looked up. */
async function isMalformed(step, twin) {
  const [type, [method, first, second, third]] = [typeOf(step), step.operation];
  const empty = () => createMemoryStore(schemaOf(step.types));
  const isRefused = async (operation) => (await outcomeOf(empty(), operation)).code === "invalid_resource";
  if (method === "createMany") {
    for (const row of twin.skipped ?? []) if (await isRefused(["create", first, row])) return true;
    return false;
  }
  const fields = Object.entries(first.set ?? second).filter(([name]) => !["id", ...idNames(type)].includes(name));
  const compute = first.compute ?? third?.compute;
  const namesLink = type.relationships.some(
    ({ name }) => idNames(type).includes(name) && Object.hasOwn(first.set ?? second, name),
  );
  return (
    (namesLink && Object.hasOwn(second ?? {}, "id")) ||
    isRefused([
      "updateMany",
      { type: type.name, where: { or: [] }, all: true, set: Object.fromEntries(fields), compute },
    ])
  );
}

/** With a condition or a link beside it, a write may have two faults, and either may be named. */
function mayFailOtherwise(step) {
  const [, first, second, third] = step.operation;
  const rows = [first.set ?? second ?? []].flat();
  const links = linkFields(typeOf(step));
  return third?.if || rows.length > 1 || rows.some((row) => links.some(({ name }) => Object.hasOwn(row, name)));
}

/** Gives the twin, if the write has one. */
export async function checkTwin(step, fork) {
  const { types, operation, code, value, state, after } = step;
  const twin = twinOf(step);
  if (!twin) return undefined;
  const outcome = twin.code ? twin : await outcomeOf(fork, twin.operation);
  if (code !== outcome.code) {
    if (code && outcome.code && mayFailOtherwise(step)) return twin;
    if (code === "invalid_resource" && (await isMalformed(step, twin))) return twin;
  }
  const context = { operation, twin: twin.operation };
  deepStrictEqual({ ...context, code }, { ...context, code: outcome.code });
  if (code) return twin;
  const result = twin.result ? masked(twin.result(outcome.value, after)) : outcome.value;
  deepStrictEqual({ ...context, value, state }, { ...context, value: result, state: await stateOf(fork, types) });
  return twin;
}

/** A twin could be refused just as wrongly. So an update of nothing but decimals and texts has to have a reason. */
export function checkRefusal(step) {
  const { operation, code, before } = step;
  const [type, [method, , row, options]] = [typeOf(step), operation];
  if (method !== "update" || !code || type.rules || options.if || options.by || options.compute) return;
  const stored = findRow(before, type, idOfRow(type, row));
  const isSimple = ([name, value]) => {
    const { kind } = type.attributes.find((field) => field.name === name) ?? {};
    if (idNames(type).includes(name)) return isDeepStrictEqual(value, stored[name]);
    return isDecimal(kind) ? value !== null : kind === "text" && typeof value === "string" && !value.includes("\0");
  };
  if (!stored || !Object.entries(row).every(isSimple) || twinOf(step).code) return;
  const changed = { ...stored, ...plainRow(type, row, stored) };
  const isTaken = before[type.name].some((other) => other !== stored && clashes(type, changed, other));
  ok(isTaken && code === "conflict", `${code} for no reason: ${JSON.stringify(changed)}`);
}

// Runs generated operations, and describes what came of them in a way that every store shares.
import { EspalierError } from "@espalier/core";
import { idOfRow, idParts, isComposite, joinId } from "./ids.js";
import { linkFields } from "./ways.js";

// The ids that the test gives are short strings, integers up to 0, or decimals that aren't 18 or 19 digits long.
const isGenerated = (id) => (typeof id === "string" ? id.length === 36 || /^\d{18,19}$/.test(id) : id > 0);

/** Hides the generated ids in what a write returned. */
export function masked(value, holdsIds = Array.isArray(value)) {
  if (Array.isArray(value)) return value.map((item) => masked(item, holdsIds));
  if (typeof value !== "object" || value === null) return holdsIds && isGenerated(value) ? "generated" : value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, masked(part, /^(id|code|to\d+|from\d+|via\d+)$/.test(key))]),
  );
}

async function perform(store, [method, ...args]) {
  if (method === "rotate") {
    // Each row takes the next one's unique values, which no order of single updates could do.
    const [type, idNames, fields] = args;
    const rows = await store.query({ type, select: [...idNames, ...fields] });
    return store.upsertMany(
      type,
      rows.map((row, i) => ({
        ...rows[(i + 1) % rows.length],
        ...Object.fromEntries(idNames.map((name) => [name, row[name]])),
      })),
    );
  }
  if (method !== "transaction") return store[method](...args);
  const [operations, throws] = args;
  return store.transaction(async (tx) => {
    const outcomes = [];
    for (const operation of operations) outcomes.push(await outcomeOf(tx, operation));
    if (throws) throw new EspalierError("forbidden", "Rolled back on purpose.");
    return outcomes;
  });
}

export function outcomeOf(store, operation) {
  return perform(store, operation).then(
    (value) => ({ value: masked(value) }),
    (error) => {
      if (!(error instanceof EspalierError) || error.code === "database") throw error;
      return { code: error.code };
    },
  );
}

/** Every row with every field. */
export async function dataOf(store, types) {
  const data = {};
  for (const type of types)
    data[type.name] = await store.query({
      type: type.name,
      select: ["*", ...linkFields(type).map(({ name }) => name)],
    });
  return data;
}

/** The data and the dump, with generated ids replaced by their rank. */
export async function stateOf(store, types) {
  const state = { dump: await store.dump(), ...(await dataOf(store, types)) };
  const ids = new Map(types.map((type) => [type, state[type.name].map((row) => idOfRow(type, row))]));
  const rankedId = (type, id) => {
    const rank = ({ owner }, value) => (isGenerated(value) ? `#${ids.get(owner).indexOf(value)}` : value);
    return joinId(
      type,
      idParts(type).map((part, i) => rank(part, [id].flat()[i])),
    );
  };
  const ranked = (type, cardinality, value) =>
    cardinality === "many" ? value.map((id) => rankedId(type, id)) : value === null ? null : rankedId(type, value);
  for (const type of types) {
    for (const row of [...state[type.name], ...state.dump[type.name]]) {
      for (const { name, target = type, cardinality } of [
        ...(isComposite(type) ? [] : [type.id]),
        ...type.relationships,
      ])
        if (name in row) row[name] = ranked(target, cardinality, row[name]);
      for (const { name, variants } of type.choices.filter((choice) => row[choice.name])) {
        const { target } = variants.find((variant) => variant.target.name === row[name].type);
        row[name] = { ...row[name], id: rankedId(target, row[name].id) };
      }
    }
  }
  return state;
}

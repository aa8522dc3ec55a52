// Checks what one call does by itself, given all rows before and after it: `auto` attributes, and orphans.
import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { flatTreeOf } from "./flat-trees.js";
import { idOfRow, isSameId } from "./ids.js";
import { own } from "./naive-rows.js";
import { isObject } from "./naive-values.js";
import { linkFields } from "./ways.js";

export const findRow = (data, type, id) => data[type.name].find((row) => isSameId(idOfRow(type, row), id));

/** Everything that a part of a call has under a key. */
export function valuesUnder(part, key) {
  if (typeof part !== "object" || part === null) return [];
  return Object.entries(part).flatMap(([name, value]) =>
    name === key
      ? [value, ...valuesUnder(value, key)]
      : ["where", "if"].includes(name) || (name === "order" && !Array.isArray(value))
        ? []
        : valuesUnder(value, key),
  );
}

export function checkAuto({ types, operation, before, after, now }, tally) {
  for (const type of types) {
    const autos = type.attributes.filter(({ keywords }) => keywords?.auto);
    const givenFor = ({ name }) => valuesUnder(operation, name);
    const fields = [
      ...type.attributes.filter((field) => !autos.includes(field) || givenFor(field).length > 0),
      ...linkFields(type).filter(({ cardinality }) => cardinality === "one"),
    ];
    for (const row of autos.length > 0 ? after[type.name] : []) {
      const old = findRow(before, type, idOfRow(type, row));
      const changed = fields.filter(({ name }) => old && !isDeepStrictEqual(old[name], row[name]));
      if (!old) tally.add("auto on create");
      else if (changed.length > 0) tally.add("auto on change");
      if (changed.length > 0 && operation[0].startsWith("delete")) tally.add("auto on an unlink by delete");
      else if (changed.length > 0 && operation[0] === "update" && operation[1] !== type.name)
        tally.add("auto from the other side");
      for (const field of autos) {
        const { name, keywords } = field;
        const first = keywords.auto === "version" ? 1 : now;
        const next = { created: old?.[name], updated: now, version: old?.[name] + 1 }[keywords.auto];
        const expected = !old ? first : changed.length > 0 ? next : old[name];
        // What an increment or a `compute` gives is checked along with that.
        const isGiven = givenFor(field).some((value) => isObject(value) || value === row[name]);
        if (isGiven && row[name] !== expected && (!old || changed.length > 0)) tally.add("auto given");
        else if (!isGiven)
          deepStrictEqual({ operation, old, row }, { operation, old, row: { ...row, [name]: expected } });
      }
    }
  }
}

/** The flat rows that a call has at its top, each with its type. */
function rowsIn(types, [method, first, second]) {
  const named = (name) => types.find((type) => type.name === name);
  const typed = (name, rows) => [rows].flat().map((row) => [named(name), row]);
  if (method === "load") return Object.entries(first).flatMap(([name, rows]) => typed(name, rows));
  if (method === "merge" && !second)
    return [first].flat().flatMap((tree) => typed(tree.type, flatTreeOf(named(tree.type), tree)));
  return ["update", "upsert", "upsertMany", "merge"].includes(method) ? typed(first, second) : [];
}

export function checkOrphans({ types, operation, before, after }, tally) {
  const lists = types.flatMap(({ relationships }) => relationships).filter(({ deleteOrphans }) => deleteOrphans);
  const context = JSON.stringify(operation, (_, value) => (typeof value === "bigint" ? String(value) : value));
  const gone = types.flatMap((type) => before[type.name].filter((row) => !findRow(after, type, idOfRow(type, row))));
  const mayDelete =
    operation[0].startsWith("delete") || lists.some(({ name }) => valuesUnder(operation, name).length > 0);
  ok(mayDelete || gone.length === 0, `Rows are gone after ${context}`);

  for (const [type, row] of rowsIn(types, operation)) {
    const parent = findRow(before, type, idOfRow(type, row));
    for (const { name, target, inverse } of lists.filter(
      (list) => parent && list.owner === type && own(row, list.name),
    )) {
      for (const id of parent[name]) {
        const child = findRow(after, target, id);
        if (!child) tally.add("an orphan deleted");
        // Another parent may have taken it, and then been deleted itself.
        else ok(child[inverse.name] !== null || gone.length > 0, `An orphan is left after ${context}`);
      }
    }
  }
}

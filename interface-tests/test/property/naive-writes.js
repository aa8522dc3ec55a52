// Turns a write into one that names each row by its id and gives each value outright. Whatever a write finds, picks,
// skips or works out is done here by the naive evaluator, and the two then have to end alike.

import { structuredTreeOf } from "./flat-trees.js";
import { idNames, idOfRow, isComposite, splitId } from "./ids.js";
import { naiveStore } from "./naive.js";
import { clashes, defaultsOf, isSameEntry, plainRow, refuse, uniqueIndexes } from "./naive-rows.js";
import { variantsOf } from "./ways.js";

const without = (row, names) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));
const idFieldsOf = (type, row) => splitId(type, idOfRow(type, row));

export class PlainWrites {
  /** `data` holds every row before the write. */
  constructor(types, data) {
    Object.assign(this, { types, data });
  }

  /**
   * Gives `{ operation, result }`, or throws a Refusal. `result` makes the first write's result from the second's,
   * and the data afterwards. Gives undefined for a write that it has nothing to say about.
   */
  of([method, ...args]) {
    const name = typeof args[0] === "string" ? args[0] : method.endsWith("Many") && args[0].type;
    const type = this.types.find((each) => each.name === name);
    return type && this[method]?.(type, ...(typeof args[0] === "string" ? args.slice(1) : args));
  }

  query(query, data = this.data) {
    return naiveStore(this.types, data)(query);
  }

  withId(type, row) {
    const id = JSON.stringify(idOfRow(type, row));
    return this.data[type.name].find((other) => JSON.stringify(idOfRow(type, other)) === id);
  }

  /** An index with no condition goes before one that has. A one-to-one always has such an index. */
  withEntry(type, row, by) {
    const indexes = uniqueIndexes(type).filter(({ fields }) => String(fields.toSorted()) === String(by.toSorted()));
    const isOneToOne = ({ name, choice, target, inverse }) =>
      name === String(by) && inverse?.cardinality === "one" && (!choice || row[name]?.type === target.name);
    if ([...type.relationships, ...variantsOf(type)].some(isOneToOne)) indexes.push({ fields: by });
    const index = indexes.find(({ where }) => !where) ?? indexes[0];
    const key = plainRow(type, Object.fromEntries(by.map((name) => [name, row[name]])), {});
    return this.data[type.name].find((other) => isSameEntry(type, index, other, { ...other, ...key }));
  }

  changeTo(type, stored, row, compute = {}) {
    const names = Object.keys(compute);
    if (Object.keys(row).some((key) => names.includes(key.split(".")[0]))) refuse("invalid_resource");
    const select = Object.fromEntries(names.map((name, i) => [`out${i}`, compute[name]]));
    const found = names.length > 0 && this.query({ type: type.name, id: idOfRow(type, stored), select });
    return plainRow(type, { ...row, ...Object.fromEntries(names.map((name, i) => [name, found[`out${i}`]])) }, stored);
  }

  create(type, row, options) {
    return { operation: ["create", type.name, plainRow(type, row, defaultsOf(type)), options] };
  }

  update(type, row, { by, compute, ...options } = {}, method = "update") {
    const rest = without(row, by ?? []);
    if (by && ["id", ...idNames(type)].some((name) => Object.hasOwn(rest, name))) return undefined;
    const stored = by ? this.withEntry(type, row, by) : this.withId(type, row);
    if (!stored && method === "update") return refuse("not_found");
    const plain = stored
      ? { ...(by && idFieldsOf(type, stored)), ...this.changeTo(type, stored, rest, compute) }
      : plainRow(type, row, defaultsOf(type));
    // With `by`, what the row has of an id need not say that it is new.
    if (by && !stored && isComposite(type)) return undefined;
    return { operation: [method, type.name, plain, options] };
  }

  upsert(type, row, options) {
    return this.update(type, row, options, "upsert");
  }

  delete(type, row, { by, ...options } = {}) {
    if (!by) return undefined;
    const stored = this.withEntry(type, row, by);
    if (stored) return { operation: ["delete", type.name, idOfRow(type, stored), options] };
    return options.if ? refuse("conflict") : { operation: ["load", {}], result: () => null };
  }

  merge(type, trees) {
    const structured = (tree) => structuredTreeOf(type, tree);
    return { operation: ["merge", Array.isArray(trees) ? trees.map(structured) : structured(trees)] };
  }

  createMany(type, given, { skipExisting, ...options } = {}) {
    const rows = given.map((row) => plainRow(type, row, defaultsOf(type)));
    const taken = [...this.data[type.name]];
    const isKept = rows.map((row) => {
      const id = idOfRow(type, row);
      const whole = { ...defaultsOf(type), ...row, ...(id !== undefined && splitId(type, id)) };
      if (skipExisting && taken.some((other) => clashes(type, whole, other))) return false;
      return taken.push(whole) > 0;
    });
    return {
      operation: ["createMany", type.name, rows.filter((_, i) => isKept[i]), options],
      result: ([...results]) => isKept.map((kept) => (kept ? results.shift() : null)),
      skipped: rows.filter((_, i) => !isKept[i]),
    };
  }

  picked(type, { where, order, limit }) {
    const found = this.query({ type: type.name, select: idNames(type), where, order, limit });
    return found.map((row) => this.withId(type, row));
  }

  selected(type, rows, select, data) {
    if (!select) return rows.length;
    const results = rows.map((row) => this.query({ type: type.name, id: idOfRow(type, row), select }, data));
    // The same write may have deleted some as orphans.
    return results.filter((result) => result !== null);
  }

  updateMany(type, bulk, { select } = {}) {
    if (idNames(type).some((name) => Object.hasOwn(bulk.set, name))) return undefined;
    const rows = this.picked(type, bulk);
    const plain = rows.map((row) => ({
      ...idFieldsOf(type, row),
      ...this.changeTo(type, row, bulk.set, bulk.compute),
    }));
    return {
      operation: ["load", { [type.name]: plain }],
      result: (_, after) => this.selected(type, rows, select, after),
      picked: rows,
    };
  }

  deleteMany(type, bulk, { select } = {}) {
    const rows = this.picked(type, bulk);
    return {
      operation: [
        "deleteMany",
        { type: type.name, where: { or: rows.map((row) => idFieldsOf(type, row)) }, all: true },
      ],
      result: () => this.selected(type, rows, select),
      picked: rows,
    };
  }
}

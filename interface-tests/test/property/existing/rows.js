// Draws the rows of a write, from what the tables now hold. A row has the names of key parts, columns, links and
// many-to-manys as its keys. An id is always a list.
import { isDeepStrictEqual } from "node:util";
import { isVisible } from "./access.js";
import { idOf, readingOf } from "./columns.js";
import { idAt } from "./keys.js";

const NEVER_USED = 999;

export const keyOf = ({ key }, id) => Object.fromEntries(key.parts.map(({ name }, i) => [name, id[i]]));
export const linkedId = ({ columns }, row) => columns.map((column) => readingOf(column, row));
export const distinct = (ids) => [...new Map(ids.map((id) => [String(id), id])).values()];
export const pairedIds = (rows, { own, other }, id) =>
  distinct(rows.pairs.filter((row) => isDeepStrictEqual(linkedId(own, row), id)).map((row) => linkedId(other, row)));

/** A new row's id may read the same as a hidden row's, whose time has microseconds. It then means the new one. */
export function findRow(rows, table, id) {
  const found = rows[table.name].filter((row) => isDeepStrictEqual(idOf(table, row), id));
  return found.find((row) => isVisible(table, row)) ?? found[0];
}

export function canSee(rows, table, id) {
  const row = findRow(rows, table, id);
  return row !== undefined && isVisible(table, row);
}

export class RowMaker {
  #counter = 10;
  /** The rows of each table. */
  rows;

  constructor(choose) {
    this.choose = choose;
  }

  /** Sorted, since the database's order is not part of the seed. */
  ids(table) {
    return this.rows[table.name].map((row) => idOf(table, row)).sort();
  }

  /** Nearly always that of a row. */
  someId(table) {
    return (this.choose.chance(0.96) && this.choose.pick(this.ids(table))) || idAt(table, NEVER_USED);
  }

  /** Below the sequence, unless a number is given. */
  freshId(table, number = this.#counter++) {
    const id = [table.key.valueAt(number), ...table.key.parts.slice(1).map(({ values }) => this.choose.pick(values))];
    return findRow(this.rows, table, id) ? this.freshId(table) : id;
  }

  #value(column, { isUpdate, isBulk }) {
    const { choose } = this;
    if (column.isGenerated) return 1;
    if (!column.isNeverNull && choose.chance(0.1)) return null;
    // Rows of one call never trade unique values, which the store allows and no plain statement does.
    if (column.isUnique) return !isBulk && choose.chance(0.2) ? `k${1 + choose.below(6)}` : `k${this.#counter++}`;
    if (isUpdate && column.steps && choose.chance(0.5)) return { increment: choose.pick(column.steps) };
    return choose.pick(column.values);
  }

  #chanceOf(column, isUpdate) {
    if (!column.read) return 0;
    if (column.isGenerated) return 0.01;
    if (column.name === "stamp") return 0.05;
    if (isUpdate) return 0.3;
    return column.isRequired || column.isMostlyGiven || column.name === "label" ? 0.96 : 0.5;
  }

  /** At least one column, unless it `mayBeEmpty`. */
  fields(table, options = {}) {
    const { choose } = this;
    const row = {};
    for (const column of table.columns)
      if (choose.chance(this.#chanceOf(column, options.isUpdate))) row[column.name] = this.#value(column, options);
    if (Object.keys(row).length === 0 && !options.mayBeEmpty) row.n = choose.below(9);
    for (const { name, target, isRequired } of table.links) {
      if (choose.chance(options.isUpdate ? 0.2 : isRequired ? 0.98 : 0.6))
        row[name] = choose.chance(isRequired ? 0.02 : 0.15) ? null : this.someId(target);
    }
    return row;
  }

  someIds(table, most) {
    return distinct(this.choose.list(0, most, () => this.someId(table)));
  }
}

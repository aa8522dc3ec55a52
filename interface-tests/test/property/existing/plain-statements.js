// The plain SQL for one row or one set of rows. It shares no code with the store.
import { isDeepStrictEqual } from "node:util";
import { isVisible } from "./access.js";
import { idOf, literal, readingOf, spell } from "./columns.js";
import { idAt } from "./keys.js";

/** As the value of a field: `SET c = c`. */
export const AS_STORED = Symbol("as stored");

const equal = (columns, id) =>
  columns.map((column, i) => `${column.compared ?? column.name} = ${spell(column, id[i])}`).join(" AND ");
export const hasId = (table, id) => equal(table.key.parts, id);
export const givenId = (table, row) => table.key.parts.map(({ name }) => row[name]);

/** Each column that a row names, with its value. */
function named(table, row, columns) {
  const links = table.links.filter(({ name }) => name in row);
  const partOf = (value, i) => (Array.isArray(value) ? value[i] : value);
  return [
    ...columns.filter(({ name }) => name in row).map((column) => [column, row[column.name]]),
    ...links.flatMap((link) => link.columns.map((column, i) => [column, partOf(row[link.name], i)])),
  ];
}

export class PlainStatements {
  log = [];
  /** False once a statement has missed a row that it aimed at. */
  isWhole = true;

  constructor(copy, before, nextNumber) {
    Object.assign(this, { copy, before, nextNumber });
  }

  run(sql) {
    this.log.push(sql);
    return this.copy.run(sql);
  }

  read(table, what, where) {
    return this.copy.rows(`SELECT ${what} FROM ${table.name} WHERE ${where}`);
  }

  async exists(table, id) {
    return !id.includes(undefined) && (await this.read(table, "1", hasId(table, id))).length > 0;
  }

  /** Gives the id. RETURNING would need rights that a plain INSERT doesn't, and would miss a routed row. */
  async insert(table, row) {
    const { key } = table;
    const number = key.hasSequence && row.id === undefined ? this.nextNumber(table) : undefined;
    if (number) await this.copy.setNext(table, number);
    const given = named(table, row, [...key.parts, ...table.columns]);
    const values = given.map(([column, value]) => spell(column, value?.increment ?? value));
    const { count, rowId } = await this.run(
      given.length === 0
        ? `INSERT INTO ${table.name} DEFAULT VALUES`
        : `INSERT INTO ${table.name} (${given.map(([{ name }]) => name)}) ${key.override ?? ""} VALUES (${values})`,
    );
    const id = idAt(table, number ?? rowId).map((picked, i) => givenId(table, row)[i] ?? picked);
    if (count === 0 && !(table.layout === "inheritance" && (await this.exists(table, id)))) this.isWhole = false;
    return id;
  }

  #assignment(table, column, value) {
    const { name } = column;
    if (value === AS_STORED) return `${name} = ${name}`;
    if (value?.increment) return `${name} = COALESCE(${name}, 0) + ${value.increment}`;
    // A value that the column already reads as is left as stored.
    const readsAsIt = (row) => value !== null && isDeepStrictEqual(readingOf(column, row), value);
    const isSpeltOtherwise = (row) => column.seeds && row[name] !== spell(column, value);
    const same = this.before[table.name].filter(
      (row) => isVisible(table, row) && isSpeltOtherwise(row) && readsAsIt(row),
    );
    if (same.length === 0) return `${name} = ${spell(column, value)}`;
    const where = same.map((row) => hasId(table, idOf(table, row))).join(" OR ");
    return `${name} = CASE WHEN ${where} THEN ${name} ELSE ${spell(column, value)} END`;
  }

  /** Gives the number of rows changed, or undefined if the row names no column. */
  async update(table, row, where) {
    const set = named(table, row, table.columns).map(([column, value]) => this.#assignment(table, column, value));
    return set.length === 0
      ? undefined
      : (await this.run(`UPDATE ${table.name} SET ${set.join(", ")} WHERE ${where}`)).count;
  }

  async setLinks({ own, other }, id, value) {
    const isPair = (otherId) => `(${equal(other.columns, otherId)})`;
    const anyOf = (ids) => `(${["FALSE", ...ids.map(isPair)].join(" OR ")})`;
    const isOwn = equal(own.columns, id);
    if (!value.add)
      await this.run(
        `DELETE FROM pairs WHERE ${isOwn} AND ${value.remove ? anyOf(value.remove) : `NOT ${anyOf(value)}`}`,
      );
    const names = [...own.columns, ...other.columns].map(({ name }) => name);
    for (const otherId of value.remove ? [] : (value.add ?? value)) {
      const isThere = `SELECT 1 FROM pairs WHERE ${isOwn} AND ${isPair(otherId)}`;
      await this.run(
        `INSERT INTO pairs (${names}) SELECT ${[...id, ...otherId].map(literal)} WHERE NOT EXISTS (${isThere})`,
      );
    }
  }
}

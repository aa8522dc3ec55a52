// The ids that writes draw from. There are only five for each type, which makes clashes likely.
import { idFields, isInId, joinId, otherAttributes, splitId } from "./ids.js";
import { folded } from "./naive-values.js";
import { KINDS } from "./values.js";
import { linkFields } from "./ways.js";

const DATES = ["2024-02-29", "2024-03-01", "0001-01-01", "1969-12-31", "9999-12-31"];
const POOLS = {
  text: ["a", "B", "é", "", "🚀"],
  integer: [-1, -2, -3, 0, -4],
  decimal0: ["-1", "-10", "0", "9007199254740993", `-${"9".repeat(38)}`],
  money: ["0.00", "-0.05", "19.90", "1000.00", "-1.50"],
  date: DATES,
  dateTime: DATES.map((date) => `${date}T23:59:59.500Z`),
};
// Which of its pool each field of a list takes, in five ids. No one field tells them apart.
const PLACES = ["00112", "01010", "01101"];

const isInUniqueIndex = ({ indexes }, name) => indexes.some(({ unique, fields }) => unique && fields.includes(name));
export const poolOf = ({ kind, target }) => (target ? idsOf(target) : POOLS[kind]);

export function idsOf(type) {
  const fields = idFields(type);
  const isUnique = (field) =>
    fields.length === 1 || field.inverse?.cardinality === "one" || isInUniqueIndex(type, field.name);
  const valuesAt = (i) => fields.map((field, n) => poolOf(field)[isUnique(field) ? i : PLACES[n][i]]);
  return [0, 1, 2, 3, 4].map((i) => joinId(type, valuesAt(i)));
}

const refTo = (type, i) => ({ type: type.name, id: idsOf(type)[i] });

/** A value for each id. Under a unique index they differ, as far as the kind allows. */
function valuesOf(choose, type, { name, kind, target, variants, required }) {
  if (variants) return [0, 1, 2, 3, 4].map((i) => refTo(choose.pick(variants).target, i));
  if (target) return idsOf(target);
  const draws = (count) => choose.list(count, count, () => KINDS[kind].draw(choose));
  if (!isInUniqueIndex(type, name)) return draws(5);
  const distinct = new Map(draws(20).map((value) => [JSON.stringify(folded(value)), value]));
  return [...distinct.values(), ...(required ? draws(4) : Array(4).fill(null))];
}

/** A row for every id, with little more than it needs, so that later writes find something to work on. */
export function rowsFor(choose, type) {
  const dependents = Object.values(type.rules?.dependencies ?? {}).flat();
  const isNeeded = ({ name, required, inverse }) =>
    required || dependents.includes(name) || isInUniqueIndex(type, name) || inverse?.deleteOrphans;
  const isLinked = ({ cardinality, inverse, variants }) =>
    cardinality === "one" && !(inverse && (isInId(inverse) || inverse.choice)) && choose.chance(variants ? 0.9 : 0.5);
  const fields = [...otherAttributes(type), ...linkFields(type)].filter((field) => isNeeded(field) || isLinked(field));
  const columns = fields.map((field) => [field.name, valuesOf(choose, type, field)]);
  return idsOf(type).map((id, i) => ({
    ...Object.fromEntries(columns.map(([name, values]) => [name, values[i]])),
    ...splitId(type, id),
  }));
}

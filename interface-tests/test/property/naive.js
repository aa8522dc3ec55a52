// Answers a query by brute force, from the manual's rules. The stores share one planner, so comparing
// them only with each other would miss its faults. This shares no code with them.
import { idFields, idNames, idOfRow, idParts, includesId, isInId, isOneId, linksOf, splitId } from "./ids.js";
import { CALLS } from "./naive-calls.js";
import { Decimal } from "./naive-decimal.js";
import { exactScaleOf, hasDecimal, scaleOf, scaleOfOutput } from "./naive-scales.js";
import { withoutSkips } from "./naive-skips.js";
import {
  equal,
  exactSum,
  folded,
  isExpression,
  isObject,
  ListId,
  partsOf,
  passes,
  Ref,
  sortable,
  sortOrder,
  toNative,
  toPlain,
} from "./naive-values.js";
import { isFound, rankOf } from "./naive-words.js";
import { isDecimal } from "./values.js";
import { trace } from "./ways.js";

const AGGREGATES = ["$count", "$countDistinct", "$sum", "$avg", "$min", "$max"];
const COMPARISONS = ["$eq", "$ne", "$gt", "$gte", "$lt", "$lte"];
const ID_OPERATORS = ["eq", "ne", "in", "nin", "exists"];
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/**
 * An item is a resource or a group: `values` holds its attributes and computed keys, and `links` the related
 * items found so far. It is also its own shape, for working out scales.
 */
export function naiveStore(types, data) {
  const items = new Map();
  for (const type of types)
    items.set(
      type,
      data[type.name].map((row) => ({ type, row, items, values: new Map(), links: new Map() })),
    );
  for (const item of [...items.values()].flat()) {
    for (const { name, kind } of item.type.attributes) item.values.set(name, toNative(item.row[name], kind));
  }

  return (given) => {
    const query = withoutSkips(given);
    const type = types.find(({ name }) => name === query.type);
    const wanted = "id" in query ? [query.id] : query.ids;
    const found = items.get(type).filter((item) => !wanted || wanted.some((id) => equal(idOf(item), id)));
    if (query.group) return grouped(arrange(found, query, idNames(type), true), query.group, { type });
    const results = listed(type, found, query);
    return "id" in query ? (results[0] ?? null) : results;
  };
}

function nativeId(type, id) {
  const parts = idParts(type).map(({ kind }, i) => (isDecimal(kind) ? Decimal.of([id].flat()[i]) : [id].flat()[i]));
  return Array.isArray(id) ? new ListId(parts) : parts[0];
}

const plainIdOf = ({ type, row }) => idOfRow(type, row);
const idOf = (item) => nativeId(item.type, plainIdOf(item));

const inIdOrder = (items) => [...new Set(items)].sort((a, b) => sortOrder(idOf(a), idOf(b)));

/** The items that one relationship leads to. */
function linked(item, way) {
  if (!item.links.has(way)) item.links.set(way, inIdOrder(way.isDerived ? derive(item, way) : stored(item, way)));
  return item.links.get(way);
}

function stored({ row, items }, way) {
  const ids = linksOf(way, row[way.name]);
  return items.get(way.target).filter((other) => includesId(ids, plainIdOf(other)));
}

function derive(item, { target, on, through, where = {}, repeat }) {
  const joined = (each, name) => {
    const value = get(each, name);
    return value instanceof ListId ? value.parts : [value];
  };
  const joins = (from, to) =>
    Object.entries(on).every(([own, other]) =>
      joined(from, own).every((part, i) => part !== null && equal(part, joined(to, other)[i])),
    );
  const step = (from) => (on ? item.items.get(target).filter((to) => joins(from, to)) : follow(from, through).reached);
  const found = new Set(step(item));
  // A loop over a set also visits what is added to it.
  for (const from of repeat ? found : []) for (const to of step(from)) found.add(to);
  return [...found].filter((end) => meets(end, where));
}

/**
 * Follows a name as far as it names relationships: gives the items reached, the last relationship, and the steps left.
 * If those are just a to-one to several types, it gives that `choice`.
 */
function follow(item, name) {
  if (item.values.has(name)) return { reached: [item], rest: [name] };
  const { ways, type, rest } = trace(item.type, name.split("."));
  const reached = ways.reduce((starts, way) => starts.flatMap((start) => linked(start, way)), [item]);
  return {
    reached,
    relationship: ways.at(-1),
    rest,
    choice: type.choices.find((each) => each.name === rest.join(".")),
  };
}

const chosenBy = (item, { variants }) => item && variants.flatMap((variant) => linked(item, variant))[0];

function valueIn(item, [name, ...steps]) {
  if (name === undefined) return idOf(item);
  const field = item.type?.computed.find((each) => each.name === name);
  if (field) return compute(item, field.definition);
  const choice = item.type?.choices.find((each) => each.name === name);
  if (choice) {
    const chosen = chosenBy(item, choice);
    const ref = chosen && new Ref({ type: chosen.type.name, id: idOf(chosen) });
    return (steps.length > 0 ? ref?.[steps[0]] : ref) ?? null;
  }
  const into = (value, step) =>
    typeof value === "object" && value !== null && Object.hasOwn(value, step) ? value[step] : null;
  return steps.reduce(into, item.values.get(name));
}

function get(item, name) {
  const { reached, rest } = follow(item, name);
  return reached[0] ? valueIn(reached[0], rest) : keptInId(item, name);
}

/** The row that holds a path's last relationship. */
function ownerOf(item, name) {
  const steps = name.split(".").slice(0, -1 - follow(item, name).rest.length);
  return steps.length === 0 ? item : follow(item, steps.join(".")).reached[0];
}

/** A link that is part of its row's id keeps its value where a policy has taken its target away. */
function keptInId(item, name) {
  const [{ relationship, rest }, owner] = [follow(item, name), ownerOf(item, name)];
  if (!owner || !isInId(relationship)) return null;
  const id = owner.row[relationship.name];
  if (rest.length === 0) return nativeId(relationship.target, id);
  const field = idFields(relationship.target).find((each) => each.name === rest[0]);
  return field ? toNative(splitId(relationship.target, id)[field.name], field.kind) : null;
}

function meets(item, where) {
  return Object.entries(where).every(([key, test]) => {
    if (key === "and") return test.every((part) => meets(item, part));
    if (key === "or") return test.some((part) => meets(item, part));
    if (key === "not") return !meets(item, test);
    if (key === "$search") return isFound(item, test);
    if (key === "$matchesAll") return meets(item, test);
    if (key === "$matchesAny") return Object.entries(test).some(([name, part]) => meets(item, { [name]: part }));
    if (key.startsWith("$")) {
      const [left, right] = test.map((side) => (hasDecimal(item, test) ? exactly : compute)(item, side));
      return passes(left, { [key.slice(1)]: right });
    }

    const { reached, relationship, rest, choice } = follow(item, key);
    if (choice) return meetsRef(chosenBy(reached[0], choice), get(item, key), test);
    if (rest.length === 0 && Array.isArray(test) && isOneId(relationship.target, test))
      return equal(get(item, key), test);
    if (rest.length > 0 || !isObject(test)) return passes(get(item, key), test);
    if (relationship.cardinality === "many")
      return Object.entries(test).every(([name, operand]) => meetsToMany(reached, name, operand));
    return Object.entries(test).every(([name, operand]) =>
      ID_OPERATORS.includes(name)
        ? passes(get(item, key), { [name]: operand })
        : reached.some((related) => meets(related, { [name]: operand })),
    );
  });
}

function meetsRef(chosen, ref, test) {
  if (!isObject(test) || "type" in test) return Array.isArray(test) ? passes(ref, test) : equal(ref, test);
  const holds = (part) => meetsRef(chosen, ref, part);
  return Object.entries(test).every(([name, operand]) => {
    if (name === "as") return ref !== null && Object.hasOwn(operand, ref.type) && meets(chosen, operand[ref.type]);
    if (name === "not") return !holds(operand);
    if (name === "and" || name === "or") return operand[name === "and" ? "every" : "some"](holds);
    return passes(ref, { [name]: operand });
  });
}

function meetsToMany(related, name, operand) {
  if (name === "count") return passes(related.length, operand);
  if (name === "exists") return related.length > 0 === operand;
  const matching = related.filter((item) => meets(item, operand)).length;
  return { some: matching > 0, none: matching === 0, every: matching === related.length }[name];
}

const withinDigits = (value) => (value === null || value.digits > 76 ? null : value);

/** The value of an expression that gives a decimal, or stands beside one. */
function exactly(item, expression) {
  if (!isExpression(expression)) return Decimal.of(expression) ?? null;
  const [name, operand] = partsOf(expression);
  // A sum may be longer than other values, and stays so where it is only passed on.
  const widened = (value) => {
    const scale = exactScaleOf(item, expression);
    return value === null || value.scale === scale ? value : withinDigits(value.at(scale));
  };
  if (name === "$if") return widened(exactly(item, meets(item, operand.if) ? operand.then : operand.else));
  if (name === "$round") return withinDigits(exactly(item, operand[0])?.at(operand[1]) ?? null);
  if (name === "$coalesce") return operand.map((part) => widened(exactly(item, part))).find(Boolean) ?? null;
  const method = { $add: "plus", $subtract: "minus", $multiply: "times" }[name];
  if (method) return operand.map((part) => exactly(item, part)).reduce((a, b) => a && b && withinDigits(a[method](b)));
  const value = Decimal.of(plainly(item, expression)) ?? null;
  return name === "$sum" ? value.at(exactScaleOf(item, expression)) : value;
}

const compute = (item, expression) => (scaleOf(item, expression) === undefined ? plainly : exactly)(item, expression);

function plainly(item, expression) {
  if (!isExpression(expression)) return expression;
  const [name, operand] = partsOf(expression);
  if (name === "$get") return get(item, operand);
  if (name === "$literal") return operand;
  if (name === "$is") return meets(item, operand);
  if (COMPARISONS.includes(name)) return meets(item, expression);
  if (name === "$rank") return rankOf(item, operand);
  if (name === "$list") return listOf(item, operand);
  if (name in CALLS) {
    const parts = [operand].flat();
    return CALLS[name](...parts.map((part) => (hasDecimal(item, parts) ? exactly : compute)(item, part)));
  }
  if (name === "$if") return compute(item, meets(item, operand.if) ? operand.then : operand.else);
  if (AGGREGATES.includes(name))
    return fold(
      name,
      item.members?.flatMap((member) => gather(member, isOwn(member, operand) ? { value: operand } : operand)) ??
        gather(item, operand),
    );

  const values = operand
    .map((part) => compute(item, part))
    .map((part) => (part instanceof Decimal ? Number(part) : part));
  if (name === "$round") return typeof values[0] === "number" ? Number(Decimal.of(values[0]).at(values[1])) : null;
  if (name === "$coalesce") return values.find((value) => value !== null) ?? null;
  if (name === "$concat") return values.every((value) => typeof value === "string") ? values.join("") : null;
  if (values.some((value) => typeof value !== "number") || (name === "$divide" && values[1] === 0)) return null;
  return values.reduce((a, b) => ({ $add: a + b, $subtract: a - b, $multiply: a * b, $divide: a / b })[name]) + 0;
}

const namedOrComputed = (item, given) => (typeof given === "string" ? get(item, given) : compute(item, given));

function gather(item, subject) {
  if (subject === null) return [true];
  if (typeof subject === "string") {
    const { reached, rest } = follow(item, subject);
    return reached.map((end) => valueIn(end, rest));
  }
  const { from, value, where = {} } = subject;
  const ends = (from ? follow(item, from).reached : [item]).filter((end) => meets(end, where));
  return ends.map((end) => (value ? namedOrComputed(end, value) : from ? idOf(end) : true));
}

/** In a group, a value over to-ones is the row's own. */
function isOwn({ type }, subject) {
  if (typeof subject !== "string") return false;
  return !type || trace(type, subject.split(".")).ways.every((way) => way.cardinality === "one");
}

function listOf(item, subject) {
  const starts = item.members ?? [item];
  const short = () =>
    item.members?.every((member) => isOwn(member, subject)) ? { value: subject } : { from: subject };
  const { from, value, where, order, limit } = isObject(subject) ? subject : short();
  const ends = starts.flatMap((start) => (from ? follow(start, from).reached : [start]));
  if (ends.length === 0) return [];
  const [{ type, keys }] = ends;
  const valueAt = (end) => (value ? namedOrComputed(end, value) : valueIn(end, follow(starts[0], from).rest));
  return arrange(ends, { where, order }, keys ?? idNames(type), !keys)
    .map((end) => toPlain(valueAt(end)))
    .filter((each) => each !== null)
    .slice(0, limit);
}

function fold(name, all) {
  const values = all.filter((value) => value !== null);
  const numbers = values.filter((value) => typeof value === "number" || value instanceof Decimal);
  const sum = () => (numbers[0] instanceof Decimal ? numbers.reduce((a, b) => a.plus(b)) : exactSum(numbers));
  const sorted = values.filter((value) => sortable(value) !== null).sort((a, b) => sortOrder(a, b));
  return {
    $count: () => values.length,
    $countDistinct: () => values.filter((value, i) => values.findIndex((other) => equal(value, other)) === i).length,
    $sum: sum,
    $avg: () => (numbers.length > 0 ? Number(sum()) / numbers.length : null),
    $min: () => sorted[0] ?? null,
    $max: () => sorted.at(-1) ?? null,
  }[name]();
}

/** Applies where, order, after, before, offset and limit. */
function arrange(
  items,
  { where = {}, order = [], after, before, offset = 0, limit = Infinity },
  tieBreak,
  tiesFollowLastKey,
) {
  const keys = [order]
    .flat()
    .flatMap(Object.entries)
    .map(([name, way]) => {
      const descending = (way.direction ?? way) === "desc";
      return {
        name,
        ignoreCase: way.ignoreCase,
        descending,
        nullsFirst: way.nulls ? way.nulls === "first" : descending,
      };
    });
  const descending = tiesFollowLastKey && keys.at(-1)?.descending === true;
  const isNamed = (name) => keys.some((key) => key.name === name && !key.ignoreCase);
  keys.push(...tieBreak.filter((name) => !isNamed(name)).map((name) => ({ name, descending })));

  const against = (item, otherValue, count) =>
    keys
      .slice(0, count)
      .map((key) => {
        const pair = [get(item, key.name), otherValue(key.name)];
        return sortOrder(...(key.ignoreCase ? pair.map(folded) : pair), key);
      })
      .find(Boolean) ?? 0;
  const asKey = (value) => (Array.isArray(value) ? new ListId(value) : isObject(value) ? new Ref(value) : value);
  const sideOf = (item, bound) => against(item, (name) => asKey(bound[name]), Object.keys(bound).length);
  const sorted = items
    .filter(
      (item) => meets(item, where) && (!after || sideOf(item, after) > 0) && (!before || sideOf(item, before) < 0),
    )
    .sort((a, b) => against(a, (name) => get(b, name), keys.length));
  return before && !after
    ? sorted
        .reverse()
        .slice(offset, offset + limit)
        .reverse()
    : sorted.slice(offset, offset + limit);
}

function outputsOf(select = "*", star) {
  const parts = [select].flat().map((part) => (part === "*" ? star : [part]));
  const entries = parts.flat().flatMap((part) => (typeof part === "string" ? [[part, part]] : Object.entries(part)));
  return Object.fromEntries(entries.map(([key, given]) => [key, given === true ? key : given]));
}

const computedOf = (outputs) =>
  Object.entries(outputs).filter(
    ([key, given]) => key !== given && given !== "*" && (typeof given === "string" || isExpression(given)),
  );

const scalesWith = (shape, outputs) =>
  new Map([...(shape.scales ?? []), ...computedOf(outputs).map(([key, given]) => [key, scaleOfOutput(shape, given)])]);

/** Lets `where` and `order` name the computed keys. */
function withComputed(item, outputs) {
  const computed = computedOf(outputs).map(([key, given]) => [key, namedOrComputed(item, given)]);
  return { ...item, values: new Map([...item.values, ...computed]), scales: scalesWith(item, outputs) };
}

function listed(type, items, clauses) {
  const outputs = outputsOf(
    clauses.select,
    type.attributes.map(({ name }) => name),
  );
  const kept = arrange(
    items.map((item) => withComputed(item, outputs)),
    clauses,
    idNames(type),
    true,
  );
  return kept.map((item) => mapValues(outputs, (given, key) => output(item, key, given)));
}

function output(item, key, given) {
  if (isExpression(given)) return toPlain(compute(item, given));
  const isName = typeof given === "string" && given !== "*";
  const name = isName ? given : (given.from ?? key);
  const { reached, relationship, rest, choice } = follow(item, name);
  if (choice && !isName) return asItsType(chosenBy(reached[0], choice), given);
  if (rest.length > 0 || (isName && relationship.cardinality === "one")) return toPlain(get(item, name));
  if (name.includes(".") && follow(item, name.slice(0, name.lastIndexOf("."))).reached.length === 0) return null;
  const results = isName
    ? reached.map(plainIdOf)
    : listed(relationship.target, reached, unrolled(key, clausesOf(given)));
  return relationship.cardinality === "many" ? results : (results[0] ?? null);
}

const clausesOf = (given) => (isObject(given) ? given : { select: given });

function unrolled(key, clauses) {
  const { recurse = 1, select = "*" } = clauses;
  return recurse > 1
    ? { ...clauses, select: [select, { [key]: { ...clauses, recurse: recurse - 1 } }].flat() }
    : clauses;
}

function asItsType(chosen, given) {
  if (!chosen) return null;
  const { type } = chosen;
  const [result] = listed(type, [chosen], clausesOf(given.as ? (given.as[type.name] ?? []) : given));
  return result ? { $type: type.name, ...result } : null;
}

function grouped(items, group, shape) {
  const by = outputsOf(group.by, []);
  const groups = Object.keys(by).length === 0 ? [{ values: new Map(), members: items }] : [];
  for (const item of Object.keys(by).length === 0 ? [] : items) {
    const keys = Object.entries(mapValues(by, (given) => sortable(namedOrComputed(item, given))));
    const known = groups.find(({ values }) => keys.every(([name, key]) => equal(values.get(name), key)));
    if (known) known.members.push(item);
    else groups.push({ values: new Map(keys), members: [item] });
  }

  const aggregates = group.aggregates ?? {};
  const outputs = outputsOf([group.select ?? "*", Object.keys(aggregates)].flat(), Object.keys(by));
  const ofKeys = {
    rows: shape,
    scales: new Map(Object.entries(mapValues(by, (given) => scaleOfOutput(shape, given)))),
  };
  const scales = scalesWith(ofKeys, aggregates);
  const rows = groups.map((row) =>
    withComputed(
      { values: withComputed({ ...row, ...ofKeys }, aggregates).values, scales, keys: Object.keys(by) },
      outputs,
    ),
  );
  const kept = arrange(rows, group, Object.keys(by), false);
  return group.group
    ? grouped(kept, group.group, { scales: scalesWith({ scales }, outputs) })
    : kept.map(({ values }) => mapValues(outputs, (_, key) => toPlain(values.get(key))));
}

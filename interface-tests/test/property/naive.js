// Answers a query by brute force, from the manual's rules. The stores share one planner, so comparing
// them only with each other would miss its faults. This shares no code with them.
import { idFields, idNames, idOfRow, includesId, isInId, isOneId, linksOf, splitId } from "./ids.js";
import { equal, exactSum, isObject, ListId, passes, sortable, sortOrder, toNative, toPlain } from "./naive-values.js";

const AGGREGATES = ["$count", "$countDistinct", "$sum", "$avg", "$min", "$max"];
const ID_OPERATORS = ["eq", "ne", "in", "nin", "exists"];
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const isExpression = (value) => isObject(value) && Object.keys(value)[0]?.startsWith("$");

/** An item is a resource or a group: `values` holds its attributes and computed keys, and `links` its related items. */
export function naiveStore(types, data) {
  const items = new Map(
    types.map((type) => [type, data[type.name].map((row) => ({ type, row, values: new Map(), links: new Map() }))]),
  );
  for (const item of [...items.values()].flat()) {
    for (const { name, kind } of item.type.attributes) item.values.set(name, toNative(item.row[name], kind));
  }
  for (const item of [...items.values()].flat()) {
    for (const relationship of item.type.relationships) {
      const { name, target } = relationship;
      const ids = linksOf(relationship, item.row[name]);
      const related = items.get(target).filter((other) => includesId(ids, plainIdOf(other)));
      item.links.set(
        name,
        related.sort((a, b) => sortOrder(idOf(a), idOf(b))),
      );
    }
  }

  return (query) => {
    const type = types.find(({ name }) => name === query.type);
    const wanted = "id" in query ? [query.id] : query.ids;
    const found = items.get(type).filter((item) => !wanted || includesId(wanted, plainIdOf(item)));
    if (query.group) return grouped(arrange(found, query, idNames(type), true), query.group);
    const results = listed(type, found, query);
    return "id" in query ? (results[0] ?? null) : results;
  };
}

const nativeId = (id) => (Array.isArray(id) ? new ListId(id) : id);
const plainIdOf = ({ type, row }) => idOfRow(type, row);
const idOf = (item) => nativeId(plainIdOf(item));

/** Follows a name as far as it names relationships: gives the items reached, the last relationship, and the steps left. */
function follow(item, name) {
  if (item.values.has(name)) return { reached: [item], rest: [name] };
  let [reached, relationship, rest] = [[item], undefined, name.split(".")];
  for (;;) {
    const next = (relationship?.target ?? item.type).relationships.find((candidate) => candidate.name === rest[0]);
    if (!next) return { reached, relationship, rest };
    [reached, relationship, rest] = [reached.flatMap((from) => from.links.get(next.name)), next, rest.slice(1)];
  }
}

function valueIn(item, [name, ...steps]) {
  if (name === undefined) return idOf(item);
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
  if (rest.length === 0) return nativeId(id);
  const field = idFields(relationship.target).find((each) => each.name === rest[0]);
  return field ? toNative(splitId(relationship.target, id)[field.name], field.kind) : null;
}

function meets(item, where) {
  return Object.entries(where).every(([key, test]) => {
    if (key === "and") return test.every((part) => meets(item, part));
    if (key === "or") return test.some((part) => meets(item, part));
    if (key === "not") return !meets(item, test);
    if (key.startsWith("$")) return passes(compute(item, test[0]), { [key.slice(1)]: compute(item, test[1]) });

    const { reached, relationship, rest } = follow(item, key);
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

function meetsToMany(related, name, operand) {
  if (name === "count") return passes(related.length, operand);
  if (name === "exists") return related.length > 0 === operand;
  const matching = related.filter((item) => meets(item, operand)).length;
  return { some: matching > 0, none: matching === 0, every: matching === related.length }[name];
}

function compute(item, expression) {
  if (!isExpression(expression)) return expression;
  const [[name, operand]] = Object.entries(expression);
  if (name === "$get") return get(item, operand);
  if (name === "$if") return compute(item, meets(item, operand.if) ? operand.then : operand.else);
  if (AGGREGATES.includes(name))
    return fold(
      name,
      (item.members ?? [item]).flatMap((member) => gather(member, operand)),
    );

  const values = operand.map((part) => compute(item, part));
  if (name === "$coalesce") return values.find((value) => value !== null) ?? null;
  if (name === "$concat") return values.every((value) => typeof value === "string") ? values.join("") : null;
  if (name === "$datePart") {
    const time = new Date(values[1]);
    return values[1] === null
      ? null
      : { year: time.getUTCFullYear(), month: time.getUTCMonth() + 1, day: time.getUTCDate() }[values[0]];
  }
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

function fold(name, all) {
  const values = all.filter((value) => value !== null);
  const numbers = values.filter((value) => typeof value === "number");
  const sorted = values.filter((value) => sortable(value) !== null).sort((a, b) => sortOrder(a, b));
  return {
    $count: () => values.length,
    $countDistinct: () => values.filter((value, i) => values.findIndex((other) => equal(value, other)) === i).length,
    $sum: () => exactSum(numbers),
    $avg: () => (numbers.length > 0 ? exactSum(numbers) / numbers.length : null),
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
      return { name, descending, nullsFirst: way.nulls ? way.nulls === "first" : descending };
    });
  const descending = tiesFollowLastKey && keys.at(-1)?.descending === true;
  keys.push(...tieBreak.filter((name) => !keys.some((key) => key.name === name)).map((name) => ({ name, descending })));

  const against = (item, otherValue, count) =>
    keys
      .slice(0, count)
      .map((key) => sortOrder(get(item, key.name), otherValue(key.name), key))
      .find(Boolean) ?? 0;
  const sideOf = (item, bound) => against(item, (name) => nativeId(bound[name]), Object.keys(bound).length);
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
  return Object.fromEntries(
    parts.flat().flatMap((part) => (typeof part === "string" ? [[part, part]] : Object.entries(part))),
  );
}

/** Lets `where` and `order` name the computed keys. */
function withComputed(item, outputs) {
  const computed = Object.entries(outputs).filter(
    ([key, given]) => key !== given && given !== "*" && (typeof given === "string" || isExpression(given)),
  );
  return {
    ...item,
    values: new Map([...item.values, ...computed.map(([key, given]) => [key, namedOrComputed(item, given)])]),
  };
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
  const { reached, relationship, rest } = follow(item, name);
  if (rest.length > 0 || (isName && relationship.cardinality === "one")) return toPlain(get(item, name));
  if (name.includes(".") && follow(item, name.slice(0, name.lastIndexOf("."))).reached.length === 0) return null;
  const results = isName
    ? reached.map(plainIdOf)
    : listed(relationship.target, reached, isObject(given) ? given : { select: given });
  return relationship.cardinality === "many" ? results : (results[0] ?? null);
}

function grouped(items, group) {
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
  const rows = groups.map((row) => withComputed({ values: withComputed(row, aggregates).values }, outputs));
  const kept = arrange(rows, group, Object.keys(by), false);
  return group.group
    ? grouped(kept, group.group)
    : kept.map(({ values }) => mapValues(outputs, (_, key) => toPlain(values.get(key))));
}

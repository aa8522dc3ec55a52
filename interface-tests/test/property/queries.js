import { skip } from "@espalier/core";
import { ConditionMaker } from "./conditions.js";
import { decimalExpression, doubleOfDecimals } from "./decimals.js";
import { aggregate, gathering } from "./expressions.js";
import { hasListId, idFields, idParts } from "./ids.js";
import { choicePath, drawRef, refOutput } from "./refs.js";
import { isDecimal, recased, SORTABLE } from "./values.js";
import { stepOf, waysFrom } from "./ways.js";

/** Everything that a run has to reach. */
export const FEATURES = [
  ...[
    "eq",
    "ne",
    "gt",
    "gte",
    "lt",
    "lte",
    "in",
    "nin",
    "exists",
    "and",
    "or",
    "not",
    "some",
    "every",
    "none",
    "count",
  ],
  ...["contains", "startsWith", "endsWith", "ignoreCase", "like", "ilike", "matches", "has", "hasAny", "hasAll"],
  ...["$eq", "$ne", "$gt", "$gte", "$lt", "$lte", "$get", "$add", "$subtract", "$multiply", "$divide"],
  ...["$concat", "$coalesce", "$if", "$count", "$countDistinct", "$sum", "$avg", "$min", "$max"],
  ...["id", "ids", "where", "order", "nulls", "after", "before", "limit", "offset", "from", "group", "regroup"],
  ...["filter on a to-one with a list id", "filter on a to-many with a list id"],
  ...["order by a list id", "group by a list id", "bound by a list id"],
];

/** Those that are counted only where they end up in a query. */
export const MARKED_FEATURES = [
  ...["filter on", "order by", "bound by", "group by", "aggregate", "select"].flatMap((use) => [
    `${use} a decimal`,
    `${use} a computed field`,
  ]),
  ...["$add", "$subtract", "$multiply", "$divide", "$round", "$coalesce", "$if", "$sum", "$avg", "$min", "$max"].map(
    (name) => `decimal ${name}`,
  ),
  ...["$case", "$modulo", "$abs", "$floor", "$ceil"].map((name) => `decimal ${name}`),
  ...["as in a filter", "as in a select", "a time zone", "a comparison as a value", "$list with order or limit"],
  ...["compare decimals", "a decimal id", "number $round", "a computed field over a path", "skip", "select with true"],
  ...[
    "in ignoring case",
    "nin ignoring case",
    "order ignoring case",
    "bound ignoring case",
    "filter on a folded index",
  ],
];

export class QueryMaker extends ConditionMaker {
  keys = 0;

  /** A query `withSkips` holds symbols, so it can't be cloned. */
  query(types, withSkips = false) {
    this.takesSkip = withSkips;
    const query = this.root(types);
    this.takesSkip = false;
    return query;
  }

  /** The marked features in a part of a query. */
  featuresOf(part) {
    if (typeof part !== "object" || part === null) return part === skip ? ["skip"] : [];
    return [...(this.marks.get(part) ?? []), ...Object.values(part).flatMap((inner) => this.featuresOf(inner))];
  }

  root(types) {
    const { choose } = this;
    const type = choose.pick(types);
    const scope = this.scopeOf(type);
    const id = () => this.id(type);
    const narrowing = choose.chance(0.12)
      ? choose.either(
          () => ({ [this.note("id")]: id() }),
          () => ({ [this.note("ids")]: choose.list(0, 5, id) }),
        )
      : {};
    const rest = choose.chance(0.25)
      ? { ...(choose.chance(0.4) ? this.clauses(scope, this.idKeys(scope)) : {}), group: this.group(scope, true) }
      : this.list(scope, 2);
    const query = { type: type.name, ...narrowing, ...rest };
    return idParts(type).some(({ kind }) => isDecimal(kind)) ? this.mark("a decimal id", query) : query;
  }

  /** The id's fields, as keys of an order. A to-one has a `target` in place of a kind. */
  idKeys({ type, values }) {
    return idFields(type).map((field) => (field.target ? field : values.find(({ name }) => name === field.name)));
  }

  /** A path that ends in a to-one, as a key. */
  linkKey(scope, use) {
    const ref = this.choose.chance(0.4) && choicePath(this, scope);
    if (ref) return ref;
    const path = this.path(scope, false);
    if (path?.last.cardinality !== "one") return undefined;
    if (hasListId(path.last.target)) this.note(`${use} by a list id`);
    return { name: path.name, target: path.last.target };
  }

  boundValue(key) {
    if (key.ignoreCase) return recased(this.choose, this.scalar(key));
    if (key.choice) return drawRef(this, key.choice);
    if (!key.target) return this.scalar(key);
    if (hasListId(key.target)) this.note("bound by a list id");
    return this.id(key.target);
  }

  list(scope, depth) {
    const { choose } = this;
    if (choose.chance(0.15)) return this.clauses(scope, this.idKeys(scope));
    const computed = [];
    const select = choose.list(1, 4, () => this.output(scope, depth, computed));
    const distinct = select.filter(
      (item, i) =>
        typeof item === "string" || !select.slice(0, i).some((other) => Object.keys(item)[0] === Object.keys(other)[0]),
    );
    return {
      select: distinct,
      ...this.clauses({ ...scope, values: [...scope.values, ...computed, ...computed] }, this.idKeys(scope)),
    };
  }

  newKey(given, computed, value) {
    const name = `out${this.keys++}`;
    computed?.push({
      kind: value.kind,
      samples: value.samples,
      name,
      isComputed: true,
      copyOf: typeof given === "string" ? given : given.$get,
    });
    return { [name]: given };
  }

  output(scope, depth, computed) {
    const { choose } = this;
    const ref = choose.chance(0.12) && choicePath(this, scope);
    if (ref) return refOutput(this, ref, depth);
    const loops = waysFrom(scope.type).filter(({ target }) => target === scope.type);
    if (depth > 1 && loops.length > 0 && choose.chance(0.06)) return this.recursion(scope, stepOf(choose.pick(loops)));
    const path = this.path(scope, false);
    const value = this.value(scope);
    const subquery = () => {
      const inner = this.scopeOf(path.last.target);
      if (path.name.includes(".") || choose.chance(0.4))
        return this.newKey({ [this.note("from")]: path.name, ...this.list(inner, depth - 1) });
      return {
        [path.name]: choose.either(
          () => this.list(inner, depth - 1),
          () => this.list(inner, depth - 1),
          () => "*",
          () => [inner.values[1].name],
          () => true,
        ),
      };
    };
    const expression = () => {
      const made = this.expression(scope, 2);
      return this.newKey(made.given, computed, made);
    };
    return choose.either(
      () =>
        choose.chance(0.4)
          ? this.markUse("select", value, this.mark("select with true", { [value.name]: true }))
          : value.name,
      () => "*",
      () => this.markUse("select", value, this.newKey(value.name, computed, value)),
      expression,
      expression,
      path && (() => this.newKey(path.name)),
      ...Array(3).fill(path && depth > 0 && subquery),
    );
  }

  recursion(scope, from) {
    const subquery = { ...this.list(scope, 0), recurse: this.choose.pick([2, 3, 2, 1]) };
    return from.includes(".") || this.choose.chance(0.5) ? this.newKey({ from, ...subquery }) : { [from]: subquery };
  }

  clauses(scope, tieBreak) {
    const { choose } = this;
    const clauses = {};
    const maybe = (name, probability, make) => {
      if (choose.chance(probability)) clauses[this.note(name)] = make();
    };
    const direction = () => choose.pick(["asc", "desc"]);
    const way = ({ ignoreCase }) => {
      const nulls = choose.chance(0.3) && { [this.note("nulls")]: choose.pick(["first", "last"]) };
      if (ignoreCase) return this.mark("order ignoring case", { direction: direction(), ...nulls, ignoreCase });
      return nulls ? { direction: direction(), ...nulls } : direction();
    };
    const candidates = choose
      .list(0, 3, () => (choose.chance(0.2) && this.linkKey(scope, "order")) || this.value(scope, SORTABLE))
      .filter(Boolean)
      .map((key) => (key.kind === "text" && choose.chance(0.5) ? { ...key, ignoreCase: true } : key));
    // A second name for a tie-breaking key would take that key's place in `after` and `before`.
    const isAlias = (key) =>
      key.isComputed &&
      tieBreak.some(({ name, samples }) => name === key.copyOf || (samples && samples === key.samples));
    const keys = candidates.filter(
      (key, i) => !isAlias(key) && candidates.findIndex(({ name }) => name === key.name) === i,
    );

    maybe("where", 0.55, () => this.where(scope));
    if (keys.length > 0)
      clauses[this.note("order")] = keys.map((key) => this.markUse("order by", key, { [key.name]: way(key) }));
    // So may a path into a to-one that is part of the id.
    const isWithin = (key, { name, owner }) => owner && (key.copyOf ?? key.name).startsWith(`${name}.`);
    const unnamed = tieBreak.filter(({ name }) => !keys.some((key) => key.name === name));
    // And a key that ignores case leaves ties, which the same name then breaks.
    const isUnclear =
      unnamed.some((field) => keys.some((key) => isWithin(key, field))) ||
      keys.some((key) => key.ignoreCase && tieBreak.some(({ name }) => name === key.name));
    const all = isUnclear ? keys : [...keys, ...unnamed];
    const bound = () => {
      const given = all.slice(0, 1 + choose.below(all.length));
      const values = Object.fromEntries(
        given.map((key) => [key.name, choose.chance(0.2) ? null : this.boundValue(key)]),
      );
      for (const key of given) this.markUse("bound by", key, values);
      return given.some((key) => key.ignoreCase) ? this.mark("bound ignoring case", values) : values;
    };
    if (all.length > 0) for (const name of ["after", "before"]) maybe(name, 0.12, bound);
    maybe("limit", 0.3, () => choose.pick([3, 1, 2, 5, 8, 0]));
    maybe("offset", 0.15, () => choose.pick([1, 0, 2]));
    return clauses;
  }

  group(scope, mayRegroup) {
    const { choose } = this;
    this.note("group");
    const [keys, folded, renamed, used] = [[], [], [], []];
    const by = choose.list(0, 2, () => {
      const made = choose.chance(0.3) ? this.expression(scope, 1) : this.value(scope, SORTABLE);
      if (!made || !SORTABLE.includes(made.kind) || keys.some(({ name }) => name === made.name)) return [];
      used.push(made);
      if (made.given || choose.chance(0.3)) return this.newKey(made.given ?? made.name, keys, made);
      keys.push({ ...made, isComputed: true });
      return made.name;
    });

    // Nothing is computed from a link, so it is no value in the group's scope.
    const links = [choose.chance(0.3) && this.linkKey(scope, "group")].filter(Boolean);

    const aggregates = choose.list(0, 3, () => {
      const inside = { values: keys, rows: scope };
      const ofDecimals = () => choose.pick([decimalExpression, decimalExpression, doubleOfDecimals])(this, inside, 1);
      const made = (choose.chance(0.25) && ofDecimals()) ||
        (choose.chance(0.2) && gathering(this, inside, 1)) ||
        (choose.chance(0.8) && aggregate(this, inside, 1)) || {
          given: { $add: [{ $count: null }, aggregate(this, inside, 0, "number")?.given ?? 1] },
          kind: "number",
        };
      return this.newKey(made.given, folded, made);
    });
    const group = {
      by: [...by.flat(), ...links.map(({ name }) => name)],
      aggregates: Object.assign({}, ...aggregates),
    };
    for (const key of used) this.markUse("group by", key, group);
    if (choose.chance(0.25)) {
      const made = this.expression({ values: [...keys, ...folded] }, 1);
      group.select = ["*", this.newKey(made.given, renamed, made)];
    }
    const rows = { values: [...keys, ...folded, ...renamed] };
    Object.assign(group, choose.chance(0.6) ? this.clauses(rows, [...keys, ...links]) : {});
    if (!mayRegroup) this.note("regroup");
    else if (choose.chance(0.2)) group.group = this.group(rows, false);
    return group;
  }
}

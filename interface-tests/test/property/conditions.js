// Generates conditions. A scope lists what is in reach: `values`, each `{ name, kind, samples }`,
// and, for a resource, its `type`.
import { skip } from "@espalier/core";
import { companion, nudged, respelled } from "./decimals.js";
import { expression } from "./expressions.js";
import { hasListId, idOfRow, idParts, isComposite, joinId } from "./ids.js";
import { choicePath, refParts, refTest } from "./refs.js";
import { searchText } from "./search.js";
import { foldedList, textTest } from "./text-tests.js";
import { isDecimal, JSON_KINDS, JSON_STEPS, KINDS, NUMERIC, scaleOfKind } from "./values.js";
import { stepOf, waysFrom } from "./ways.js";

export class ConditionMaker {
  /** The features that parts of a query stand for. Not every part that is made ends up in it. */
  marks = new Map();
  takesSkip = false;

  /** `reached` collects the name of everything that is generated. */
  constructor(choose, data, reached) {
    Object.assign(this, { choose, data, reached });
  }

  note(name) {
    this.reached.add(name);
    return name;
  }

  mark(name, part) {
    this.marks.set(part, [...(this.marks.get(part) ?? []), name]);
    return part;
  }

  /** Marks a part for the use that it makes of a value. */
  markUse(use, { kind, name = "", definition }, part) {
    if (isDecimal(kind)) this.mark(`${use} a decimal`, part);
    if (definition) this.mark(`${use} a computed field`, part);
    if (definition && name.includes(".")) this.mark("a computed field over a path", part);
    return part;
  }

  orSkip(make) {
    return this.takesSkip && this.choose.chance(0.04) ? skip : make();
  }

  /** For the places where the manual gives `skip` no meaning. */
  unskipped(make) {
    const { takesSkip } = this;
    this.takesSkip = false;
    const made = make();
    this.takesSkip = takesSkip;
    return made;
  }

  scopeOf(type) {
    const stored = type.attributes.map(({ name, kind }) => ({
      name,
      kind,
      isFolded: kind === "text" && type.indexes.some(({ fields, ignoreCase }) => ignoreCase && fields.includes(name)),
      samples: this.data[type.name].map((row) => row[name]),
    }));
    const parts = type.choices.flatMap((choice) => refParts(choice, this.data[type.name]));
    return { type, values: [...stored, ...type.computed, ...parts] };
  }

  /** The id of a row, or else one that may have only some of its values. */
  id(type) {
    const { choose } = this;
    if (!isComposite(type)) return this.operand(this.scopeOf(type).values[0]);
    const stored = () => idOfRow(type, choose.pick(this.data[type.name]));
    if (!choose.chance(0.3)) return stored();
    const part = ({ kind }, i) => (choose.chance(0.3) ? KINDS[kind].draw(choose) : [stored()].flat()[i]);
    return joinId(type, idParts(type).map(part));
  }

  /** A path of relationships, as `{ name, last }`. */
  path({ type }, mayCrossMany) {
    const steps = [];
    for (
      let current = type;
      steps.length === 0 || (steps.length < 3 && this.choose.chance(0.3));
      current = steps.at(-1).target
    ) {
      const ways = current ? waysFrom(current) : [];
      if (ways.length === 0 || (!mayCrossMany && steps.at(-1)?.cardinality === "many")) break;
      steps.push(this.choose.pick(ways));
    }
    return steps.length > 0 ? { name: steps.map(stepOf).join("."), last: steps.at(-1) } : undefined;
  }

  /** A field or path that leads to one value, of one of the kinds if any are given. */
  value(scope, kinds, mayCrossMany = false) {
    const { choose } = this;
    const path = (mayCrossMany || choose.chance(0.25)) && this.path(scope, mayCrossMany);
    const isUsable = path && (mayCrossMany || path.last.cardinality === "one");
    const inside = (value) => {
      if (!scope.type || !JSON_KINDS.includes(value.kind) || value.isComputed) return [value];
      const step = choose.pick(
        value.kind === "array" ? ["0", "1", "0.k", "-1"] : [...JSON_STEPS, "k", "z", "k", "k.k", "k.0"],
      );
      return [
        value,
        {
          name: `${value.name}.${step}`,
          kind: "mixed",
          samples: value.samples.map((json) => (typeof json === "object" ? (json?.[step] ?? null) : null)),
        },
      ];
    };
    const found = (isUsable ? this.scopeOf(path.last.target) : scope).values
      .flatMap(inside)
      .filter(({ kind }) => !kinds || kinds.includes(kind));
    const value = found.length > 0 ? choose.pick(found) : undefined;
    return value && isUsable ? { ...value, name: `${path.name}.${value.name}` } : value;
  }

  operand({ kind, samples = [] }) {
    const present = samples.filter((sample) => sample !== null);
    const value =
      present.length > 0 && !this.choose.chance(0.2) ? this.choose.pick(present) : KINDS[kind].draw(this.choose);
    if (isDecimal(kind)) return respelled(this.choose, value);
    return kind === "dateTime" && value.startsWith("2") && this.choose.chance(0.3)
      ? this.choose.pick([value.slice(0, 10), value.replace("Z", "+05:30")])
      : value;
  }

  scalar(value) {
    const operand = this.operand(value);
    return typeof operand === "object" ? 1 : operand;
  }

  test(value, depth = 1) {
    return this.orSkip(() => this.operators(value, depth));
  }

  operators(value, depth) {
    const { choose } = this;
    const { kind } = value;
    const operator = (names, operand) => () => ({ [this.note(choose.pick(names))]: this.orSkip(operand) });
    const near = (operand) =>
      isDecimal(kind) && choose.chance(0.25) ? nudged(choose, operand, scaleOfKind(kind)) : operand;
    const scalar = () => near(this.scalar(value));
    const orNull = () => (choose.chance(0.15) ? null : near(this.operand(value)));
    const isScalar = !JSON_KINDS.includes(kind);
    const hasScalars = isScalar || kind === "mixed";
    const item = () => choose.pick([...KINDS.array.draw(choose), ...[this.operand(value)].flat(), 1]);
    return choose.either(
      operator(["ne", "eq"], orNull),
      () => (hasScalars && choose.chance(0.7) ? scalar() : null),
      isScalar && (() => choose.list(0, 4, orNull)),
      operator(["nin", "in"], () => choose.list(0, 4, orNull)),
      operator(["exists"], () => !choose.chance(0.3)),
      hasScalars &&
        operator(["gte", "gt", "lt", "lte"], () => (kind === "integer" && choose.chance(0.2) ? 1.5 : scalar())),
      hasScalars &&
        (() => ({
          [choose.pick(["gte", "gt"])]: this.orSkip(scalar),
          [choose.pick(["lte", "lt"])]: scalar(),
        })),
      () => (hasScalars && choose.chance(0.5) ? { $between: [scalar(), scalar()] } : { $literal: orNull() }),
      ...Array(kind === "text" ? 5 : 1).fill((kind === "text" || kind === "mixed") && (() => textTest(this, value))),
      ...Array(kind === "text" ? 2 : 1).fill((kind === "text" || kind === "mixed") && (() => foldedList(this, value))),
      ...Array(2).fill(
        (kind === "array" || kind === "mixed") && operator(["hasAny", "hasAll"], () => choose.list(0, 2, item)),
      ),
      (kind === "array" || kind === "mixed") && operator(["has"], item),
      depth > 0 && operator(["not"], () => this.test(value, 0)),
      depth > 0 && operator(["or", "and"], () => choose.list(0, 3, () => this.test(value, 0))),
    );
  }

  where(scope, depth = 2) {
    return this.orSkip(() => this.condition(scope, depth));
  }

  condition(scope, depth) {
    const { choose } = this;
    const onValue = () => {
      const value = this.value(scope);
      return value ? this.markUse("filter on", value, { [value.name]: this.test(value) }) : {};
    };
    const indexed = scope.values.filter(({ isFolded }) => isFolded);
    const onIndexed = () => {
      const value = choose.pick(indexed);
      return this.mark("filter on a folded index", {
        [value.name]: choose.chance(0.4) ? foldedList(this, value) : textTest(this, value),
      });
    };
    if (indexed.length > 0 && choose.chance(0.08)) return onIndexed();
    if (scope.type?.search && choose.chance(0.12)) return { $search: this.orSkip(() => searchText(choose, scope)) };
    const ref = choose.chance(0.12) && choicePath(this, scope);
    if (ref) return { [ref.name]: refTest(this, ref.choice, Math.max(0, depth - 1), depth > 0) };
    if (choose.chance(0.04)) return this.matching(scope, depth);
    return choose.either(
      onValue,
      onValue,
      onValue,
      () => ({ ...onValue(), ...onValue() }),
      depth > 0 && (() => ({ not: this.where(scope, depth - 1) })),
      depth > 0 &&
        (() => ({ [choose.pick(["or", "or", "and"])]: choose.list(0, 3, () => this.where(scope, depth - 1)) })),
      ...Array(3).fill(depth > 0 && (() => this.onRelationship(scope, depth - 1) ?? onValue())),
      depth > 0 && (() => this.comparison(scope, depth - 1)),
    );
  }

  matching(scope, depth) {
    const { choose } = this;
    const onField = () => {
      const value = this.value(scope);
      return (
        (depth > 0 && choose.chance(0.3) && this.onRelationship(scope, 0)) ||
        (value && { [value.name]: this.test(value) })
      );
    };
    const fields = Object.assign({}, ...this.unskipped(() => choose.list(1, 3, onField)));
    return { [choose.pick(["$matchesAny", "$matchesAll"])]: fields };
  }

  onRelationship(scope, depth) {
    const { choose } = this;
    const path = this.path(scope, false);
    if (!path) return undefined;
    const inner = this.scopeOf(path.last.target);
    const id = () => (choose.chance(0.15) ? null : this.id(path.last.target));
    if (hasListId(path.last.target)) this.note(`filter on a to-${path.last.cardinality} with a list id`);
    const test =
      path.last.cardinality === "many"
        ? choose.either(
            ...Array(3).fill(() => ({ [this.note(choose.pick(["some", "every", "none"]))]: this.where(inner, depth) })),
            () => ({ exists: choose.chance(0.5) }),
            () => ({ [this.note("count")]: this.test({ kind: "integer", samples: [0, 1, 2] }) }),
          )
        : choose.either(
            id,
            () => choose.list(0, 3, id),
            () => ({ [choose.pick(["ne", "eq"])]: id() }),
            () => ({ [choose.pick(["nin", "in"])]: choose.list(0, 3, id) }),
            () => ({ exists: choose.chance(0.5) }),
            () => ({ and: [this.where(inner, depth)] }),
            () => ({ [inner.values[1].name]: this.test(inner.values[1]) }),
          );
    return { [path.name]: test };
  }

  comparison(scope, depth) {
    const left = this.expression(scope, depth);
    if (isDecimal(left.kind)) return this.decimalComparison(scope, left);
    const others =
      left.kind === "mixed"
        ? ["mixed", "text", "number", "boolean"]
        : NUMERIC.includes(left.kind)
          ? [...NUMERIC, "mixed"]
          : [left.kind];
    const right = this.choose.chance(0.6) ? this.get(scope, others) : undefined;
    const name = this.note(this.choose.pick(["$ne", "$eq", "$gt", "$gte", "$lt", "$lte"]));
    return { [name]: [left.given, right?.given ?? this.scalar(left)] };
  }

  decimalComparison(scope, left) {
    const { choose } = this;
    const sample = left.samples?.find((text) => text !== null && text.length <= 38);
    const right = sample && choose.chance(0.4) ? sample : companion(this, scope, 0).given;
    const sides = choose.chance(0.3) ? [right, left.given] : [left.given, right];
    return this.mark("compare decimals", { [choose.pick(["$ne", "$eq", "$gt", "$gte", "$lt", "$lte"])]: sides });
  }

  get(scope, kinds) {
    const value = this.value(scope, kinds);
    return value && { ...value, given: { [this.note("$get")]: value.name } };
  }

  expression(scope, depth, wanted) {
    return expression(this, scope, depth, wanted);
  }
}

// Generates what reads a to-one to several types. `maker` is a ConditionMaker, or for a subquery a QueryMaker.
import { idKindOf } from "./ids.js";

/** A path that ends in a choice, as `{ name, choice }`. */
export function choicePath(maker, scope, mayCrossMany = false) {
  const { choose } = maker;
  if (!scope.type) return undefined;
  const isNear = !mayCrossMany && scope.type.choices.length > 0 && !choose.chance(0.15);
  const path = isNear ? undefined : maker.path(scope, mayCrossMany);
  const { choices } = path?.last.target ?? scope.type;
  if (choices.length === 0 || (mayCrossMany ? !path : path?.last.cardinality === "many")) return undefined;
  const choice = choose.pick(choices);
  return { name: path ? `${path.name}.${choice.name}` : choice.name, choice };
}

/** A ref's `type` as a value of a scope, and its `id` where that has one kind. */
export function refParts({ name, variants }, rows) {
  const part = (key, kind) => ({
    name: `${name}.${key}`,
    kind,
    isComputed: true,
    samples: rows.map((row) => row[name]?.[key] ?? null),
  });
  const kinds = [...new Set(variants.map(({ target }) => idKindOf(target)))];
  const isMixed = kinds.length > 1 && kinds.every((kind) => kind === "text" || kind === "integer");
  const kind = isMixed ? "mixed" : kinds.length === 1 && kinds[0];
  return [part("type", "text"), ...(kind ? [part("id", kind)] : [])];
}

export function drawRef(maker, { name, owner, variants }) {
  const { choose } = maker;
  const held = maker.data && choose.chance(0.6) && choose.pick(maker.data[owner.name])[name];
  const { target } = choose.pick(variants);
  return held ? { ...held } : { type: target.name, id: maker.id(target) };
}

function byType(choose, { variants }, make) {
  const named = variants.filter(() => !choose.chance(0.3));
  return Object.fromEntries(named.map(({ target }) => [target.name, make(target)]));
}

export function refTest(maker, choice, depth, nests = true) {
  const { choose } = maker;
  const ref = () => (choose.chance(0.15) ? null : drawRef(maker, choice));
  const inner = () => refTest(maker, choice, depth, false);
  const condition = (target) =>
    choose.chance(0.2) ? {} : maker.unskipped(() => maker.where(maker.scopeOf(target), depth));
  return choose.either(
    ref,
    () => choose.list(0, 3, ref),
    () => ({ [choose.pick(["ne", "eq"])]: ref() }),
    () => ({ [choose.pick(["nin", "in"])]: choose.list(0, 3, ref) }),
    () => ({ exists: choose.chance(0.5) }),
    ...Array(3).fill(() => maker.mark("as in a filter", { as: byType(choose, choice, condition) })),
    nests && (() => ({ not: inner() })),
    nests && (() => ({ [choose.pick(["or", "and"])]: choose.list(0, 2, inner) })),
  );
}

export function refOutput(maker, { name, choice }, depth) {
  const { choose } = maker;
  const subquery = (target) => (choose.chance(0.2) ? "*" : maker.list(maker.scopeOf(target), depth - 1));
  const union = () => maker.mark("as in a select", { as: byType(choose, choice, subquery) });
  // A decimal id goes with no other kind.
  const hasOneSortOfId = new Set(choice.variants.map(({ target }) => idKindOf(target) === "decimal0")).size === 1;
  const isOwn = !name.includes(".");
  return choose.either(
    () => maker.newKey(name),
    () => maker.newKey(`${name}.${hasOneSortOfId && choose.chance(0.5) ? "id" : "type"}`),
    () => maker.newKey({ from: name, ...(choose.chance(0.3) && { limit: choose.below(2) }) }),
    isOwn && (() => ({ [name]: choose.pick([true, "*"]) })),
    ...Array(2).fill(depth > 0 && (() => maker.newKey(Object.assign(union(), { from: name })))),
    depth > 0 && isOwn && (() => ({ [name]: union() })),
  );
}

// Generates expressions. `maker` is a ConditionMaker.
import { branch, calendarCall, numberCall, textCall } from "./calls.js";
import { decimalExpression, doubleOfDecimals, roundedNumber } from "./decimals.js";
import { choicePath } from "./refs.js";
import { searchText } from "./search.js";
import { KINDS, NUMERIC, SORTABLE } from "./values.js";

/** An expression, as `{ given, kind }`. With `wanted`, it is a number or text that is safe to compute with. */
export function expression(maker, scope, depth, wanted) {
  const { choose } = maker;
  const kinds = wanted === "number" ? [...NUMERIC, "mixed"] : wanted === "text" ? ["text", "mixed"] : undefined;
  const part = (kind) =>
    depth === 0 || choose.chance(0.3)
      ? (maker.get(scope, kind === "text" ? ["text", "mixed"] : [...NUMERIC, "mixed"]) ?? literal(maker, kind))
      : choose.chance(0.4)
        ? literal(maker, kind)
        : expression(maker, scope, depth - 1, kind);
  const made = (name, operand, kind) => ({ given: { [maker.note(name)]: operand }, kind });
  const alternatives = (count) => {
    const kind = wanted ?? choose.pick(["number", "text"]);
    const parts = Array.from({ length: count }, (_, i) => ({
      ...part(i > 0 && !wanted && choose.chance(0.2) ? "text" : kind),
    }));
    const types = new Set(parts.map((one) => one.kind));
    if (types.has("number")) types.delete("integer");
    return { operands: parts.map(({ given }) => given), kind: types.size === 1 ? [...types][0] : "mixed" };
  };
  const arithmetic = () => {
    const name = choose.pick(["$add", "$subtract", "$multiply", "$divide"]);
    return made(
      name,
      choose.list(2, name === "$add" ? 3 : 2, () => (choose.chance(0.05) ? null : part("number").given)),
      "number",
    );
  };
  const cases = () => {
    const { operands, kind } = alternatives(1 + choose.below(3));
    const when = operands.map((operand) => branch(maker.where(scope, 0), operand));
    return made("$case", when.length > 1 && choose.chance(0.6) ? { else: when.pop().then, when } : { when }, kind);
  };
  const found = choose.either(
    () => maker.get(scope, kinds),
    wanted !== "text" && arithmetic,
    wanted !== "text" && (() => calendarCall(maker, scope, false)),
    !wanted && (() => calendarCall(maker, scope, true)),
    wanted !== "number" && (() => textCall(maker, scope, part)),
    wanted !== "text" && (() => numberCall(maker, scope, part, wanted)),
    wanted !== "text" && scope.type?.search && (() => made("$rank", searchText(choose, scope), "number")),
    !wanted && (() => truth(maker, scope, depth)),
    !wanted && (() => gathering(maker, scope, depth)),
    () => (choose.chance(0.7) ? cases() : wrapped(maker, wanted ?? choose.pick(["text", "number", "object", "array"]))),
    wanted !== "number" &&
      (() =>
        made(
          "$concat",
          choose.list(1, 3, () => part("text").given),
          "text",
        )),
    () => {
      const { operands, kind } = alternatives(1 + choose.below(3));
      return made("$coalesce", operands, kind);
    },
    () => {
      const { operands, kind } = alternatives(2);
      return made("$if", branch(maker.where(scope, depth > 0 ? 1 : 0), ...operands), kind);
    },
    ...Array(2).fill(wanted !== "text" && (() => aggregate(maker, scope, depth, wanted))),
    ...Array(3).fill(!wanted && (() => decimalExpression(maker, scope, depth))),
    !wanted && (() => doubleOfDecimals(maker, scope, depth)),
    wanted !== "text" && (() => roundedNumber(maker, scope, depth, wanted)),
  );
  return found ?? made("$coalesce", [literal(maker, wanted ?? "number").given], wanted ?? "number");
}

function literal(maker, kind) {
  return { given: KINDS[kind].draw(maker.choose), kind };
}

function wrapped(maker, kind) {
  return { given: { $literal: literal(maker, kind).given }, kind };
}

/** A condition as a value. */
function truth(maker, scope, depth) {
  const given = maker.choose.either(
    () => ({ $is: maker.where(scope, depth > 0 ? 1 : 0) }),
    ...Array(2).fill(depth > 0 && (() => maker.mark("a comparison as a value", maker.comparison(scope, depth - 1)))),
  );
  return { given, kind: "boolean" };
}

/** A `$list`, over a path or a group's own `rows`. */
export function gathering(maker, outer, depth) {
  const { choose } = maker;
  const scope = outer.rows ?? outer;
  const path = !outer.rows || choose.chance(0.3) ? maker.path(scope, true) : undefined;
  if (!path && !outer.rows) return undefined;
  const inner = path ? maker.scopeOf(path.last.target) : scope;
  const isOfIds = path && choose.chance(0.2);
  const value = isOfIds ? {} : depth > 0 && choose.chance(0.2) ? expression(maker, inner, 0) : maker.value(inner);
  if (!value) return undefined;
  if (!value.given && choose.chance(0.4))
    return { given: { $list: [path?.name, value.name].filter(Boolean).join(".") }, kind: "array" };
  const key = choose.chance(0.5) && maker.value(inner, SORTABLE);
  const way = { direction: choose.pick(["asc", "desc"]), ...(choose.chance(0.3) && { nulls: "first" }) };
  const long = {
    ...(path && { from: path.name }),
    ...(!isOfIds && { value: value.given ?? value.name }),
    ...(choose.chance(0.3) && { where: maker.where(inner, 0) }),
    ...(key && {
      order: { [key.name]: key.kind === "text" && choose.chance(0.3) ? { ...way, ignoreCase: true } : way },
    }),
    ...(choose.chance(0.4) && { limit: choose.pick([2, 1, 3, 0]) }),
  };
  return {
    given: { $list: key || "limit" in long ? maker.mark("$list with order or limit", long) : long },
    kind: "array",
  };
}

/** An aggregate over a path, or, in a group, over the group's own `rows`. */
export function aggregate(maker, outer, depth, wanted) {
  const { choose } = maker;
  const scope = outer.rows ?? outer;
  const ref = choose.chance(0.1) && choicePath(maker, scope, !outer.rows || choose.chance(0.3));
  if (ref) return { given: { [choose.pick(["$countDistinct", "$count"])]: ref.name }, kind: "integer" };
  const path = !outer.rows || choose.chance(0.3) ? maker.path(scope, true) : undefined;
  if (!path && !outer.rows) return undefined;
  const inner = path ? maker.scopeOf(path.last.target) : scope;
  const name = maker.note(choose.pick(["$count", "$countDistinct", "$sum", "$avg", "$min", "$max"]));
  const modest = [...NUMERIC, "mixed"];
  const extremes = wanted ? modest : SORTABLE;
  const kinds = {
    $sum: wanted ? modest : [...modest, "huge", "extreme"],
    $avg: modest,
    $min: extremes,
    $max: extremes,
  }[name];

  const computed = depth > 0 && choose.chance(0.25) ? expression(maker, inner, 0, "number") : undefined;
  const countsRows = name === "$count" ? choose.chance(0.6) : name === "$countDistinct" && path && choose.chance(0.3);
  const value = countsRows ? undefined : (computed ?? maker.value(inner, kinds));
  if (!value && !countsRows && name !== "$count") return undefined;
  const isExtreme = value?.kind === "huge" || value?.kind === "extreme";
  const kind = name.startsWith("$count")
    ? "integer"
    : name.startsWith("$m")
      ? value.kind
      : isExtreme
        ? "extreme"
        : "number";
  const isShort = !value?.given && choose.chance(0.6);
  const short = [path?.name, value?.name].filter(Boolean).join(".") || null;
  const long = {
    from: path?.name,
    value: value?.given ?? value?.name,
    where: choose.chance(0.6) ? maker.where(inner, 0) : undefined,
  };
  const given = Object.fromEntries(Object.entries(long).filter(([, part]) => part !== undefined));
  return { given: maker.markUse("aggregate", value ?? {}, { [name]: isShort ? short : given }), kind };
}

// Generates the spellings of decimals, and expressions over them. `maker` is a ConditionMaker.
import { branch } from "./calls.js";
import { Decimal } from "./naive-decimal.js";
import { DECIMAL_KINDS, KINDS, scaleOfKind } from "./values.js";

const LITERALS = [2, 0.5, "1.10", -1, 0.1, "0.005", "-2.5", 3n, "100", 1e-7, 1e21, 0, "9".repeat(38), "0.00"];
const DIGITS = [0, 1, 2, -1, 3, 5, -2, 7, 15, 19, 37, 38, -15];

/** The same value, as text with other zeros, a number or a bigint. */
export function respelled(choose, text) {
  const value = Decimal.of(text);
  const isSame = (other) => Decimal.of(other).compare(value) === 0;
  const others = [String(value.at(value.scale + 2)), String(value.at(0)), Number(text), value.at(0).units];
  return choose.chance(0.4) ? choose.pick(others.filter(isSame)) : text;
}

/** A value just beside this one, with more digits than its attribute keeps. */
export function nudged(choose, given, scale) {
  const nudge = new Decimal(choose.pick([1n, -1n, 5n, -5n]), scale + choose.pick([1, 3, 45]));
  return String(Decimal.of(given).plus(nudge));
}

export function decimalLiteral(choose) {
  const given = choose.pick(LITERALS);
  return { given, scale: Decimal.of(given).scale };
}

const made = (maker, name, operand, scale) => ({
  given: maker.mark(`decimal ${name}`, { [name]: operand }),
  kind: `decimal${scale}`,
  scale,
});

/** An expression that gives a decimal, as `{ given, kind, scale }`. Undefined if none is in reach. */
export function decimalExpression(maker, scope, depth) {
  const { choose } = maker;
  const isFolded = scope.rows ? choose.chance(0.7) : choose.chance(0.2);
  const start = (isFolded && decimalAggregate(maker, scope, depth)) || maker.get(scope, DECIMAL_KINDS);
  if (!start) return undefined;
  let value = { ...start, scale: scaleOfKind(start.kind) };
  for (let steps = choose.below(depth + 2); steps > 0; steps--) value = extended(maker, scope, value, depth);
  return value;
}

function extended(maker, scope, value, depth) {
  const { choose } = maker;
  const beside = (count) => {
    const parts = choose.list(1, count, () => companion(maker, scope, depth));
    parts.splice(choose.below(parts.length + 1), 0, value);
    return [parts.map(({ given }) => given), parts.map(({ scale }) => scale)];
  };
  const name = choose.pick([
    ...["$add", "$subtract", "$multiply", "$multiply", "$round", "$coalesce", "$if"],
    ...["$case", "$modulo", choose.pick(["$abs", "$floor", "$ceil"])],
  ]);
  if (["$abs", "$floor", "$ceil"].includes(name))
    return made(maker, name, value.given, name === "$abs" ? value.scale : 0);
  if (name === "$round") {
    const digits = choose.pick([Math.max(0, value.scale - 1), choose.pick(DIGITS)]);
    return made(maker, name, [value.given, digits], Math.max(0, digits));
  }
  const [operands, scales] = beside(["$subtract", "$if", "$modulo"].includes(name) ? 1 : 2);
  const scale = name === "$multiply" ? scales.reduce((a, b) => a + b) : Math.max(...scales);
  if (scale > 38) return value;
  if (name === "$case")
    return made(maker, name, { when: operands.map((operand) => branch(maker.where(scope, 0), operand)) }, scale);
  return made(maker, name, name === "$if" ? branch(maker.where(scope, 0), ...operands) : operands, scale);
}

/** What may stand beside a decimal: another, an integer, a literal, or arithmetic on the last two. */
export function companion(maker, scope, depth) {
  const { choose } = maker;
  const integer = () => {
    const found = maker.get(scope, ["integer", "huge"]);
    return found && { given: found.given, scale: 0 };
  };
  const arithmetic = () => {
    const [left, right] = [integer(), choose.pick([0.1, 3, 1.25])];
    const name = choose.pick(["$add", "$subtract", "$multiply"]);
    return left && { given: { [name]: [left.given, right] }, scale: Decimal.of(right).scale };
  };
  const another = () => decimalExpression(maker, scope, depth - 1);
  const found = choose.either(
    () => undefined,
    () => (choose.chance(0.2) ? { given: null, scale: 0 } : undefined),
    ...Array(3).fill(depth >= 0 && another),
    integer,
    arithmetic,
  );
  return found ?? decimalLiteral(choose);
}

export function decimalAggregate(maker, outer, depth, names = ["$sum", "$sum", "$min", "$max"]) {
  const { choose } = maker;
  const scope = outer.rows ?? outer;
  const path = !outer.rows || choose.chance(0.3) ? maker.path(scope, true) : undefined;
  if (!path && !outer.rows) return undefined;
  const inner = path ? maker.scopeOf(path.last.target) : scope;
  const value =
    depth > 0 && choose.chance(0.4) ? decimalExpression(maker, inner, 0) : maker.value(inner, DECIMAL_KINDS);
  if (!value) return undefined;
  const subject =
    !value.given && choose.chance(0.6)
      ? [path?.name, value.name].filter(Boolean).join(".")
      : {
          ...(path && { from: path.name }),
          value: value.given ?? value.name,
          ...(choose.chance(0.4) && { where: maker.where(inner, 0) }),
        };
  return made(maker, choose.pick(names), subject, scaleOfKind(value.kind));
}

/** A double that is made from decimals. It may be too large to compute with. */
export function doubleOfDecimals(maker, scope, depth) {
  const { choose } = maker;
  const quotient = () => {
    const value = decimalExpression(maker, scope, depth - 1);
    const parts = value && [value.given, (maker.get(scope, [...DECIMAL_KINDS, "integer"]) ?? { given: 3 }).given];
    return parts && made(maker, "$divide", choose.chance(0.3) ? parts.reverse() : parts);
  };
  const found = choose.chance(0.5) ? decimalAggregate(maker, scope, depth, ["$avg"]) : quotient();
  return found && { given: found.given, kind: "extreme" };
}

/** `$round` of a number. Unless the result is `wanted` for more arithmetic, that may be of any size. */
export function roundedNumber(maker, scope, depth, wanted) {
  const { choose } = maker;
  const value = choose.either(
    () => maker.get(scope, ["number", "mixed", "integer", ...(wanted ? [] : ["extreme", "huge"])]),
    () => (depth > 0 ? maker.expression(scope, depth - 1, "number") : { given: KINDS.number.draw(choose) }),
    !wanted && (() => doubleOfDecimals(maker, scope, depth)),
  );
  const given = value && maker.mark("number $round", { $round: [value.given, choose.pick(DIGITS)] });
  return given && { given, kind: wanted ?? "extreme" };
}

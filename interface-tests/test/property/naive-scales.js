// Which expressions give decimals, and at what scale. That follows from the query alone, whatever the rows hold.
// A shape has a resource's `type`, the `scales` of its computed keys, and for a group the shape of its `rows`.
import { idKindOf } from "./ids.js";
import { Decimal } from "./naive-decimal.js";
import { isExpression, isObject, partsOf } from "./naive-values.js";
import { scaleOfKind } from "./values.js";
import { trace } from "./ways.js";

const branchesOf = (name, operand) => (name === "$if" ? [operand.then, operand.else] : operand);
const COMBINING = ["$add", "$subtract", "$multiply", "$coalesce", "$if"];

function scaleOfName({ type: start, scales }, name) {
  if (scales?.has(name)) return scales.get(name);
  const { type, rest } = trace(start, name.split("."));
  const choice = type.choices.find((each) => each.name === rest[0]);
  if (choice && rest[1] === "id")
    return choice.variants.every(({ target }) => idKindOf(target) === "decimal0") ? 0 : undefined;
  const field = [...type.attributes, ...type.computed].find((each) => each.name === rest[0]);
  if (!field) return undefined;
  return field.definition ? scaleOf({ type }, field.definition) : scaleOfKind(field.kind);
}

export const scaleOfOutput = (shape, given) =>
  typeof given === "string" ? scaleOfName(shape, given) : scaleOf(shape, given);

function scaleOfSubject(shape, subject) {
  if (!isObject(subject)) return scaleOfName(shape, subject);
  return scaleOfOutput(subject.from ? { type: trace(shape.type, subject.from.split(".")).type } : shape, subject.value);
}

/** Undefined unless the expression gives a decimal. */
export function scaleOf(shape, expression) {
  if (!isExpression(expression)) return typeof expression === "bigint" ? 0 : undefined;
  const [name, operand] = partsOf(expression);
  if (name === "$get") return scaleOfName(shape, operand);
  if (name === "$abs") return scaleOf(shape, operand);
  if (name === "$floor" || name === "$ceil") return scaleOf(shape, operand) === undefined ? undefined : 0;
  if (name === "$modulo" && hasDecimal(shape, operand))
    return Math.max(...operand.map((part) => exactScaleOf(shape, part)));
  if (name === "$round") return scaleOf(shape, operand[0]) === undefined ? undefined : Math.max(0, operand[1]);
  if (["$sum", "$min", "$max"].includes(name)) return scaleOfSubject(shape.rows ?? shape, operand);
  return COMBINING.includes(name) && hasDecimal(shape, branchesOf(name, operand))
    ? exactScaleOf(shape, expression)
    : undefined;
}

export const hasDecimal = (shape, parts) => parts.some((part) => scaleOf(shape, part) !== undefined);

/** The scale of an expression that stands beside a decimal, where integers and literals are decimals too. */
export function exactScaleOf(shape, expression) {
  if (!isExpression(expression)) return Decimal.of(expression)?.scale ?? 0;
  const [name, operand] = partsOf(expression);
  if (!COMBINING.includes(name)) return scaleOf(shape, expression) ?? 0;
  const scales = branchesOf(name, operand).map((part) => exactScaleOf(shape, part));
  return name === "$multiply" ? scales.reduce((a, b) => a + b) : Math.max(...scales);
}

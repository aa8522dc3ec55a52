// A group's key can be joined to itself by the group around it, so a short query could make a text of any length.
import { EspalierError, type Path } from "../base/errors.js";
import { DEFAULT_TEXT_BYTES, type Limits } from "../input/limits.js";
import type { Expression } from "../model/plan.js";

const counted = new WeakMap<Expression, number>();

/** How many stored or given texts a value may be made of. */
function piecesOf(value: Expression): number {
  const known = counted.get(value);
  if (known !== undefined) return known;
  switch (value.kind) {
    case "coalesce":
      return Math.max(...value.of.map(piecesOf));
    case "if":
      return Math.max(piecesOf(value.yes), piecesOf(value.no));
    case "aggregate":
      return piecesOf(value.of.value);
    case "call":
      return value.type === "string" ? piecesOf(value.of[0] as Expression) : 1;
    case "toJson":
    case "fromJson":
      return piecesOf(value.of);
    default:
      return 1;
  }
}

/** Gives a group's cell, which is as long as the value that it holds. */
export function holding(cell: Expression, value: Expression): Expression {
  counted.set(cell, piecesOf(value));
  return cell;
}

export function concatOf(of: readonly Expression[], limits: Limits, path: Path): Expression {
  const pieces = of.reduce((sum, part) => sum + piecesOf(part), 0);
  if (pieces > limits.conditions) {
    const hint = "Raise config.limits.conditions if this is intended.";
    throw new EspalierError("limit_exceeded", `The text is made of more than ${limits.conditions} pieces.`, {
      path,
      hint,
    });
  }
  const text: Expression = { kind: "concat", type: "string", of, mostBytes: limits.textBytes ?? DEFAULT_TEXT_BYTES };
  counted.set(text, pieces);
  return text;
}

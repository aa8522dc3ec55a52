// Tests of a composite id against operands.
import type { Path } from "../base/errors.js";
import { isAmongIds, isId, partsOf, readListId } from "../model/ids.js";
import { any, isNull, NEVER } from "../model/nodes.js";
import type { Condition, Expression } from "../model/plan.js";
import { type Json, Unfit } from "../values/value.js";
import type { Operands, Reader } from "./operands.js";
import { takeList } from "./readers.js";

function partReader({ jsonRules }: Operands, id: Expression, part?: number): Reader {
  return (input) => {
    const key = readListId(partsOf(id), input, jsonRules);
    return key instanceof Unfit || part === undefined ? key : (key[part] as Json);
  };
}

/** Takes each part of a composite id as a parameter, and gives its index. */
export function takeIdPart(operands: Operands, id: Expression, input: unknown, path: Path, part: number): number {
  return operands.take(input, path, partReader(operands, id, part));
}

export function parseIdEquals(operands: Operands, id: Expression, input: unknown, path: Path): Condition {
  return isId(id, (part) => takeIdPart(operands, id, input, path, part));
}

export function parseIdOneOf(
  operands: Operands,
  id: Expression,
  input: unknown,
  path: Path,
  nulls: "remove" | "read",
): Condition {
  const { index, isEmpty, hadNull } = takeList(operands, partReader(operands, id), input, path, nulls);
  const firstParts = takeList(operands, partReader(operands, id, 0), input, path, nulls);
  return any([isEmpty ? NEVER : isAmongIds(id, index, firstParts.index), hadNull ? isNull(id) : NEVER]);
}

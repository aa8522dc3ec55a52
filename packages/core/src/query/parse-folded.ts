// Tests that ignore case, written on the folded text, which is what an index that ignores case holds.

import type { Path } from "../base/errors.js";
import type { Attribute } from "../model/model.js";
import { any, folded, isNull, NEVER, parameter } from "../model/nodes.js";
import type { Condition, Expression } from "../model/plan.js";
import { literalStart, type Wildcards } from "../pattern/wildcards.js";
import { foldCase } from "../values/fold.js";
import { textAfter } from "../values/text.js";
import { Unfit } from "../values/value.js";
import { type Operands, OTHER_SHAPE, type Reader } from "./operands.js";
import { takeList, valueReader } from "./readers.js";
import type { Scope } from "./scope.js";

export function hasFoldedIndex(value: Expression): boolean {
  return value.kind === "column" && (value.column as Partial<Attribute>).isFolded === true;
}

export function foldedReader(operands: Operands, path: Path): Reader {
  const read = valueReader(operands.jsonRules, "string", path);
  return (input) => {
    const text = read(input);
    return typeof text === "string" ? foldCase(text) : text;
  };
}

export function parseFoldedEquals(scope: Scope, text: Expression, input: unknown, path: Path): Condition {
  const right = parameter("string", scope.operands.take(input, path, foldedReader(scope.operands, path)));
  return { kind: "compare", op: "eq", left: folded(text), right };
}

/** `text` is the `value`, if that is a text. */
export function parseFoldedOneOf(
  scope: Scope,
  value: Expression,
  text: Expression,
  input: unknown,
  path: Path,
): Condition {
  const { index, isEmpty, hadNull } = takeList(
    scope.operands,
    foldedReader(scope.operands, path),
    input,
    path,
    "remove",
  );
  return any([isEmpty ? NEVER : { kind: "oneOf", value: folded(text), list: index }, hadNull ? isNull(value) : NEVER]);
}

/** The range in which every match of a pattern lies, if that starts with some text. `read` gives the pattern. */
export function foldedStart(
  { operands }: Scope,
  text: Expression,
  read: Reader,
  input: unknown,
  path: Path,
): Condition[] {
  const endsOf = (given: unknown): readonly string[] | undefined => {
    const parts = read(given);
    const start = parts instanceof Unfit ? "" : foldCase(String.fromCodePoint(...literalStart(parts as Wildcards)));
    const end = textAfter(Array.from(start, (character) => character.codePointAt(0) as number));
    return end === undefined ? undefined : [start, end];
  };
  if (!endsOf(input)) {
    operands.take(input, path, (next) => (endsOf(next) ? OTHER_SHAPE : 0));
    return [];
  }
  return (["gte", "lt"] as const).map((op, i) => {
    const index = operands.take(input, path, (next) => endsOf(next)?.[i] ?? OTHER_SHAPE);
    return { kind: "compare", op, left: folded(text), right: parameter("string", index) };
  });
}

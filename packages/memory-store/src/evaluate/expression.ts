import {
  type Arithmetic,
  calculate,
  countHits,
  type DatePart,
  type Expression,
  evaluateCall,
  foldCase,
  isDecimalType,
  type Json,
  jsonAt,
  round,
  textTooLong,
  utf8Length,
  withValueAt,
} from "@espalier/core/backend";
import { compileAggregate } from "./aggregate.js";
import { compileCondition } from "./condition.js";
import { followPath } from "./follow.js";
import { CHARACTERS_PER_ROW, type Getter, type Run, visit } from "./run.js";

const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};

const DATE_PARTS: Record<DatePart, readonly [start: number, end: number]> = {
  year: [0, 4],
  month: [5, 7],
  day: [8, 10],
};

/** Where the value is, if the current row holds it as it is. */
export function slotOf(value: Expression): number | undefined {
  if (value.kind === "cell") return value.index;
  return value.kind === "column" && value.via.length === 0 && !value.column.folds ? value.column.slot : undefined;
}

export function compileExpression(value: Expression): Getter {
  switch (value.kind) {
    case "parameter": {
      const { index } = value;
      return (_, run) => run.values[index] as Json;
    }
    case "null":
      return () => null;
    case "true":
      return () => true;
    case "cell": {
      const { index } = value;
      return (row) => row[index] as Json;
    }
    case "column": {
      const { slot, folds } = value.column;
      if (folds) return mapped({ ...value, column: folds }, (text) => foldCase(text as string));
      if (value.via.length === 0) return (row) => row[slot] as Json;
      const follow = followPath(value.via);
      return (row, run) => follow(row, run)?.[slot] ?? null;
    }
    case "jsonPath":
      return mapped(value.of, (json) => jsonAt(json, value.steps));
    case "fromJson":
      return mapped(value.of, (json) => (typeof json === value.type ? json : null));
    case "toJson":
      return compileExpression(value.of);
    case "datePart":
      return mapped(value.of, (time) => Number((time as string).slice(...DATE_PARTS[value.part])));
    case "call": {
      const parts = value.of.map(compileExpression);
      return (row, run) => {
        const operands = parts.map((part) => part(row, run));
        visit(run, 1 + (typeof operands[0] === "string" ? operands[0].length / CHARACTERS_PER_ROW : 0));
        return operands.includes(null) ? null : evaluateCall(value, operands);
      };
    }
    case "hits": {
      const text = compileExpression(value.of);
      return (row, run) => meteredHits((text(row, run) ?? "") as string, run.values[value.text] as string[], run);
    }
    case "fold":
      return mapped(value.of, (text) => foldCase(text as string));
    case "round":
      return mapped(value.of, (number) => round(number as string | number, value.digits, value.type));
    case "jsonSet": {
      const [whole, part] = [compileExpression(value.of), compileExpression(value.value)];
      return (row, run) => withValueAt(whole(row, run), value.steps, part(row, run)) ?? null;
    }
    case "exact": {
      const [left, right] = [compileExpression(value.left), compileExpression(value.right)];
      return (row, run) => {
        const [a, b] = [left(row, run), right(row, run)];
        visit(run);
        return a === null || b === null ? null : calculate(value.op, a as string, b as string);
      };
    }
    case "arithmetic": {
      const [left, right, apply] = [asDouble(value.left), asDouble(value.right), ARITHMETIC[value.op]];
      return (row, run) => {
        const a = left(row, run) as number | null;
        const b = right(row, run) as number | null;
        const result = a === null || b === null ? Number.NaN : apply(a, b);
        // Adding 0 turns -0 into 0.
        return Number.isFinite(result) ? result + 0 : null;
      };
    }
    case "concat": {
      const parts = value.of.map(compileExpression);
      const { mostBytes = Infinity } = value;
      return (row, run) => {
        const texts = parts.map((part) => part(row, run));
        if (texts.includes(null)) return null;
        const length = (texts as string[]).reduce((sum, text) => sum + text.length, 0);
        if (length > mostBytes) throw textTooLong();
        visit(run, length / CHARACTERS_PER_ROW);
        const joined = texts.join("");
        if (length * 3 > mostBytes && utf8Length(joined) > mostBytes) throw textTooLong();
        return joined;
      };
    }
    case "list": {
      const parts = value.of.map(compileExpression);
      return (row, run) => (parts[0]?.(row, run) === null ? null : parts.map((part) => part(row, run)));
    }
    case "coalesce":
      return value.of.map(compileExpression).reduce((first, next) => (row, run) => first(row, run) ?? next(row, run));
    case "if": {
      const [test, yes, no] = [compileCondition(value.test), compileExpression(value.yes), compileExpression(value.no)];
      return (row, run) => (test(row, run) ? yes(row, run) : no(row, run));
    }
    case "aggregate":
      return compileAggregate(value.of);
  }
}

export function meteredHits(text: string, words: readonly string[], run: Run): number {
  visit(run, (text.length + words.length) / CHARACTERS_PER_ROW);
  return countHits(text, words);
}

function asDouble(value: Expression): Getter {
  return isDecimalType(value.type) ? mapped(value, Number) : compileExpression(value);
}

function mapped(of: Expression, change: (value: Json) => Json): Getter {
  const get = compileExpression(of);
  return (row, run) => {
    const value = get(row, run);
    return value === null ? null : change(value);
  };
}

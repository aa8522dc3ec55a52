// What SQLite has no exact equivalent for is done by the same code that the memory store runs.
// No table or index refers to these, so other programs can use the file without them.
import {
  BoundedCache,
  canonicalJson,
  ExactSum,
  type Json,
  jsonAt,
  listHolds,
  regexMatcher,
} from "@espalier/core/backend";
import { databaseError } from "@espalier/sql";
import type { SQLiteDatabase } from "./database.js";

const operands = new BoundedCache<string, never>(16);

/** An operand comes again with every row, so it is parsed once. */
function parsed<T>(text: string): T {
  return operands.obtain(text, () => JSON.parse(text) as never);
}

function toText(value: Json): string | null {
  return value === null ? null : canonicalJson(value);
}

const FUNCTIONS: Record<string, (...values: never[]) => unknown> = {
  espalier_json: (json: string) => toText(JSON.parse(json)),
  espalier_number: (value: number) => (Number.isFinite(value) ? JSON.stringify(value) : null),
  espalier_path: (json: string, steps: string) => toText(jsonAt(JSON.parse(json), parsed(steps))),
  espalier_holds: (json: string, items: string, quantifier: "any" | "all") =>
    Number(listHolds(JSON.parse(json), parsed(items), quantifier)),
  espalier_matches: (text: string, source: string) => Number(regexMatcher(source)(text)),
};

export function defineFunctions(database: SQLiteDatabase): void {
  const options = { deterministic: true, safeIntegers: false };
  for (const [name, body] of Object.entries(FUNCTIONS)) {
    const skippingNull = (...values: never[]): unknown => (values.includes(null as never) ? null : body(...values));
    database.function(name, { ...options, varargs: true } as typeof options, skippingNull);
  }
  database.function("espalier_refuse", { ...options, deterministic: false }, () => {
    throw databaseError("constraint", "a stored value can't be read", new RangeError("The result would not decode."));
  });
  database.aggregate("espalier_sum", {
    ...options,
    start: () => new ExactSum(),
    step(sum: ExactSum, value: number | null): ExactSum {
      if (value !== null) sum.add(value);
      return sum;
    },
    result: (sum: ExactSum) => sum.total(),
  } as never);
}

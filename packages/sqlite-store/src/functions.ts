// What SQLite has no exact equivalent for is done by the same code that the memory store runs.
// No table or index refers to these, so other programs can use the file without them.

import {
  BoundedCache,
  type Call,
  calculate,
  canonicalJson,
  countHits,
  DecimalSum,
  EspalierError,
  type ExactArithmetic,
  ExactSum,
  evaluateCall,
  foldCase,
  Gathered,
  isDecimalType,
  type Json,
  jsonAt,
  listHolds,
  type Meter,
  readDecimal,
  regexMatcher,
  round,
  type Sorting,
  sizeOf,
  textTooLong,
  Unfit,
  type ValueType,
  wildcardMatcher,
  wordsOf,
} from "@espalier/core/backend";
import { databaseError, decodeCell, INDEXED_LENGTH } from "@espalier/sql";
import type { SQLiteDatabase } from "./database.js";
import { fromKey, toKey } from "./decimals.js";

const operands = new BoundedCache<string, never>(128);

/** An operand comes again with every row, so it is parsed once. */
function parsed<T>(text: string): T {
  return operands.obtain(text, () => JSON.parse(text) as never);
}

const searches = new BoundedCache<string, (text: string) => boolean>(64);

function searchFor(json: string): (text: string) => boolean {
  return searches.obtain(json, () => {
    const sought = JSON.parse(json);
    return typeof sought === "string"
      ? (text) => text.includes(sought)
      : wildcardMatcher(sought.parts, sought.ignoreCase);
  });
}

function toText(value: Json): string | null {
  return value === null ? null : canonicalJson(value);
}

function decimalIn(key: string): string {
  const text = fromKey(key);
  if (/^-?\d+(?:\.\d+)?$/.test(text)) return text;
  throw new EspalierError("database", "A stored value is not a valid decimal.");
}

function valueIn(cell: Json, type: ValueType): Json {
  return cell !== null && isDecimalType(type) ? decimalIn(cell as string) : decodeCell(cell, type);
}

function asResult(value: string | number | null): string | number | null {
  return typeof value === "string" ? toKey(value) : value;
}

const FUNCTIONS: Record<string, (...values: never[]) => unknown> = {
  espalier_json: (json: string) => toText(JSON.parse(json)),
  espalier_number: (value: number) => (Number.isFinite(value) ? JSON.stringify(value) : null),
  espalier_path: (json: string, steps: string) => toText(jsonAt(JSON.parse(json), parsed(steps))),
  espalier_holds: (json: string, items: string, quantifier: "any" | "all") =>
    Number(listHolds(JSON.parse(json), parsed(items), quantifier)),
  espalier_fold: (text: string) => foldCase(String(text)),
  espalier_is_decimal: (text: string, scale: number) => Number(!(readDecimal(text, scale) instanceof Unfit)),
  espalier_double: (key: string) => Number(decimalIn(key)),
  espalier_exact: (left: string, right: string, op: ExactArithmetic) =>
    asResult(calculate(op, decimalIn(left), decimalIn(right))),
  espalier_round: (value: string | number, from: ValueType, digits: number, to: ValueType) =>
    asResult(round(isDecimalType(from) ? decimalIn(value as string) : value, digits, to)),
  espalier_call(facts: string, ...cells: Json[]) {
    const call = parsed<Call & { type: ValueType; from: ValueType[] }>(facts);
    const result = evaluateCall(
      call,
      cells.map((cell, i) => valueIn(cell, call.from[i] as ValueType)),
    );
    return isDecimalType(call.type) ? asResult(result as string | null) : result;
  },
  espalier_hits: (text: string, words: string) => countHits(String(text), parsed(words)),
  espalier_words: (text: string) =>
    [...new Set(wordsOf(String(text)))]
      .map((word) => (word.length > INDEXED_LENGTH ? [...word].slice(0, INDEXED_LENGTH).join("") : word))
      .join(" "),
  espalier_search: (text: string, sought: string) => Number(searchFor(sought)(String(text))),
  espalier_matches: (text: string, source: string) => Number(regexMatcher(source)(text)),
};

/** About how many characters these functions get through in the time that a row takes. */
const CHARACTERS_PER_ROW = 16;
const WORTH_METERING = 256;

/** What belongs to the statement that is under way. */
export interface Running {
  meter: Meter | undefined;
  /** By name. */
  sets: Map<string, ReadonlySet<string>> | undefined;
}

export function defineFunctions(database: SQLiteDatabase, running: Running): void {
  const options = { deterministic: true, safeIntegers: false };
  for (const [name, body] of Object.entries(FUNCTIONS)) {
    const skippingNull = (...values: never[]): unknown => {
      if (values.includes(null as never)) return null;
      const length =
        ((values[0] as string | undefined)?.length ?? 0) + ((values[1] as string | undefined)?.length ?? 0);
      if (length > WORTH_METERING) running.meter?.visit(length / CHARACTERS_PER_ROW);
      return body(...values);
    };
    database.function(name, { ...options, varargs: true } as typeof options, skippingNull);
  }
  database.function("espalier_refuse", { ...options, deterministic: false }, () => {
    throw databaseError("constraint", "a stored value can't be read", new RangeError("The result would not decode."));
  });
  const changing = { ...options, deterministic: false, varargs: true } as typeof options;
  database.function("espalier_tick", changing, (rows: number) => {
    running.meter?.visit(rows);
    return 1;
  });
  database.function("espalier_hold", changing, (length: number) => {
    running.meter?.checkRoom(length);
    return 0;
  });
  database.function("espalier_make_set", changing, (name: string, items: string) => {
    running.sets ??= new Map();
    running.sets.set(name, new Set(JSON.parse(items)));
    return 0;
  });
  database.function("espalier_in_set", changing, (name: string, item: string) => {
    const set = running.sets?.get(name) as ReadonlySet<string>;
    return Number(set.has(item));
  });
  database.function("espalier_too_long", changing, () => {
    throw textTooLong();
  });
  database.aggregate("espalier_decimal_sum", {
    ...options,
    start: () => new DecimalSum(),
    step(sum: DecimalSum, key: string | null): DecimalSum {
      if (key !== null) sum.add(decimalIn(key));
      return sum;
    },
    result: (sum: DecimalSum) => asResult(sum.total() ?? null),
  } as never);
  database.aggregate("espalier_list", {
    ...options,
    varargs: true,
    start: null,
    step(list: Gathered | null, facts: string, limit: number | null, ...cells: Json[]): Gathered | null {
      if (cells[0] === null) return list;
      const { type, order } = parsed<{ type: ValueType; order: Sorting[] }>(facts);
      const gathered = list ?? new Gathered(order, limit ?? Infinity);
      if (limit === null) running.meter?.checkRoom(sizeOf(cells[0]));
      gathered.add(cells.map((cell, i) => valueIn(cell, order[i - 1]?.type ?? type)));
      return gathered;
    },
    result: (list: Gathered | null) => canonicalJson(list?.result() ?? []),
  } as never);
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

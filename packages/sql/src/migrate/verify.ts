import {
  ALWAYS,
  type Column,
  columnAt,
  EspalierError,
  faultOfRow,
  fitsAttribute,
  hasCode,
  idOrder,
  isDecimalType,
  isNumeric,
  type Json,
  type Plan,
  quoted,
  type Resource,
  type Row,
  readDecimal,
  rowsOf,
  type Session,
  scaleOf,
  streamRows,
  type Table,
  Unfit,
  type ValueType,
} from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Sql } from "../dialect/dialect.js";
import type { Retyping, Step } from "./step.js";

// Checks stored rows with the same code that checks a write.

import { refusesFraction } from "../dialect/codecs.js";

export function doesNotFit(what: string, cause?: unknown): EspalierError {
  const hint = "Nothing has changed. Fix the rows, for example in a written migration, and try again.";
  return new EspalierError("migration_required", `The stored rows don't fit. ${what}.`, { hint, cause });
}

/** Every row's key, and its values in the given columns. */
async function* scan(
  session: Session,
  resource: Resource,
  columns: readonly Column[],
): AsyncGenerator<[key: Json[], Row]> {
  const tuple = (list: readonly Column[]) =>
    ({ kind: "tuple", items: list.map((column) => ({ kind: "value", of: columnAt([], column) }) as const) }) as const;
  const plan: Plan = {
    lists: [
      {
        rows: rowsOf({ kind: "resource", resource }, ALWAYS, idOrder(resource)),
        select: { kind: "tuple", items: [tuple(resource.key), tuple(columns)] },
      },
    ],
  };
  yield* streamRows((batch, values) => session.read(batch, values), {
    parsed: { resource, plan, isSingle: false },
    values: [],
  }) as AsyncGenerator<[Json[], Row]>;
}

const rowNamed = ({ name }: Table, key: readonly Json[]): string =>
  `In ${quoted(name)}, the row with the id ${key.map((part) => JSON.stringify(part)).join(", ")}`;

export async function verifyRows(session: Session, table: Table): Promise<void> {
  if (table.kind === "junction") return;
  for await (const [key, row] of scan(session, table, table.columns)) {
    const fault = faultOfRow(table, row);
    if (fault) throw doesNotFit(`${rowNamed(table, key)} is not valid in ${fault}`);
  }
}

export function goesWithDecimals(type: ValueType): boolean {
  return isDecimalType(type) || isNumeric(type) || type === "string";
}

function barBetween(from: ValueType, to: ValueType): string | undefined {
  if ((from === "bytes") !== (to === "bytes")) return "bytes are not converted to or from other types";
  if ([from, to].some(isDecimalType) && ![from, to].every(goesWithDecimals))
    return "a decimal is converted only to or from a number or a string";
  return undefined;
}

/** The same value as another type has it. Undefined if a decimal is involved, and there is no such value. */
function recast(value: Json, from: ValueType, to: ValueType): Json | undefined {
  if (!isDecimalType(from) && !isDecimalType(to)) return value;

  if (isNumeric(to)) return readDecimal(Number(value), scaleOf(from)) === value ? Number(value) : undefined;
  const exact = isDecimalType(to) ? readDecimal(value, scaleOf(to)) : value;
  return exact instanceof Unfit ? undefined : exact;
}

/** The session reads the column in its old form. */
export async function verifyConversion(session: Session, { table, from, to }: Retyping): Promise<void> {
  if (table.kind === "junction") return;
  const column = table.columns.find(({ name }) => name === to.field) as Column;
  const attribute = table.attributes.get(to.field);
  const refuses = (value: Json): unknown => to.encoding === "epoch-s" && refusesFraction(value);
  const bar = barBetween(from.type, to.type);
  for await (const [key, [stored = null]] of scan(session, table, [{ ...column, type: from.type }])) {
    const value = stored === null || bar ? stored : recast(stored, from.type, to.type);
    if (
      value === null ||
      (value !== undefined &&
        !bar &&
        !refuses(value) &&
        (attribute ? fitsAttribute(attribute, value) : from.type === to.type))
    )
      continue;
    const why = bar ? `, and ${bar}` : " that its new type can't hold as it is";
    const remedy = from.isRetired
      ? ". That is left from an earlier schema, and allowDataLoss drops it, once no written migration is waiting"
      : "";
    throw doesNotFit(`${rowNamed(table, key)} has a value in ${quoted(to.field)}${why}${remedy}`);
  }
}

export async function checkObjection(
  query: Query,
  { description, refusal }: Step,
  objection: Sql | undefined,
): Promise<void> {
  if (!objection || (await query(`SELECT 1 FROM (${objection}) AS found LIMIT 1`)).length === 0) return;
  throw refusal
    ? new EspalierError("migration_required", refusal)
    : doesNotFit(`This step would lose or lack data: ${description}`);
}

/** Says which step the database has refused. */
export async function fitting(description: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const isRefusal = (["conflict", "constraint", "limit_exceeded"] as const).some((code) => hasCode(error, code));
    const reason = hasCode(error, "database") ? (error.cause as Error | undefined)?.message : undefined;
    if (reason && /view|depend/.test(reason)) {
      const hint = "Drop what depends on it in an earlier migration, and create it again afterwards.";
      throw new EspalierError("migration_required", `${description}: ${reason}.`, { hint, cause: error });
    }
    throw isRefusal ? doesNotFit(`The database refused this step: ${description}`, error) : error;
  }
}

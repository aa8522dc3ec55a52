import { distinctKeys, entryColumns, type KeyToken, keyOf, tokenAt } from "../../model/keys.js";
import type { Attribute, Cells, Column, Index } from "../../model/model.js";
import { decimalText, isDecimalType, parseDecimal, scaleOf } from "../../values/decimal.js";
import { hash } from "../../values/hash.js";
import type { Json } from "../../values/value.js";
import { duplicate } from "../parse/faults.js";
import { withoutPending } from "../parse/pending-keys.js";
import type { Draft, Drafts } from "./drafts.js";

const MOST_TRIES = 24;
const DAY = 86_400_000;
const UUID = /^[0-9a-f]{8}-[0-9a-f-]{27}$/;

/** A value for each row, with which it collides with no row as it is stored or will be. */
export async function spareValues(drafts: Drafts, column: Column, givers: readonly Draft[]): Promise<Json[]> {
  const { table, stored: sample = [] } = givers[0] as Draft;
  const indexes = table.indexes.filter(({ unique, columns }) => unique && columns.includes(column));
  const known = [...drafts.in(table).values()].flatMap(({ stored, row }) => (stored ? [stored, row] : [row]));
  const highest = known.reduce((most, row) => Math.max(most, Number(row[column.slot]) || 0), 0);

  const isFree = async (index: Index, rows: readonly Cells[]): Promise<boolean> => {
    const columns = entryColumns(index);
    const taken = new Set<KeyToken | null>(known.map((row) => tokenAt(row, columns)));
    taken.delete(null);
    const entries = rows.map((row) => tokenAt(row, columns)).filter((entry) => entry !== null);
    if (entries.some((entry) => taken.size === taken.add(entry).size)) return false;
    const keys = withoutPending(distinctKeys(rows.map((row) => keyOf(row, columns))));
    return keys.length === 0 || (await drafts.session.countRows({ table, columns, keys })) === 0;
  };

  // Near values come first, since an existing table may have a check or a small type.
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const start = (4 ** tries - 1) * givers.length;
    const values = givers.map((_, i) => candidate(column, sample[column.slot] ?? null, highest, start + i + 1));
    const rows = givers.map(({ stored = [] }, i) => stored.with(column.slot, values[i] as Json));
    let isUsable = true;
    for (const index of indexes) isUsable &&= await isFree(index, rows);
    if (isUsable) return values;
  }
  throw duplicate(table, [column], [], "To swap these values, move one to a spare value first.");
}

/** The nth value to try, of the same form as `like`. */
function candidate(column: Column, like: Json, highest: number, nth: number): Json {
  const number = highest < 2 ** 52 ? Math.floor(highest) + nth : nth;
  const time = (): string => new Date(Date.UTC(9000, 0) - (nth % 3_000_000) * DAY).toISOString();
  switch (column.type) {
    case "date":
      return time().slice(0, 10);
    case "dateTime":
      return time();
    case "bytes":
      return btoa(String(nth));
    case "string": {
      if (/^\d+$/.test(like as string)) return String(number);
      if (UUID.test(like as string)) return `00000000-0000-4000-8000-${nth.toString(16).padStart(12, "0").slice(-12)}`;
      const { maxLength } = (column as Partial<Attribute>).schema ?? {};
      return `z${hash(String(nth)).toString(36)}`.slice(-(maxLength ?? Infinity));
    }
    default: {
      if (!isDecimalType(column.type)) return number;
      const { digits, scale } = parseDecimal(like) ?? { digits: 0n, scale: scaleOf(column.type) };
      // Toward zero, there is always room for the digits.
      return decimalText({ digits: digits + BigInt(digits > nth ? -nth : nth), scale });
    }
  }
}

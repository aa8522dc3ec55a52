// The parts of codecs that are the same on every database.
import type { Json } from "@espalier/core/backend";
import type { Codec, Sql } from "./dialect.js";

const unchanged = (sql: Sql): Sql => sql;

/** For a column that holds the dialect's plain form of a type. */
export const AS_STORED: Omit<Codec, "storedAs"> = { read: unchanged, write: unchanged, probe: unchanged };

/** For a string that is kept in an integer column. */
export function refusesNonInteger(value: Json): string | undefined {
  const isInteger =
    /^(?:0|-?[1-9]\d{0,18})$/.test(value as string) &&
    BigInt.asIntN(64, BigInt(value as string)) === BigInt(value as string);
  return isInteger ? undefined : "whole numbers, written plainly";
}

/** For a date-time that is kept to the second. */
export function refusesFraction(value: Json): string | undefined {
  return /\.(?!000)/.test(value as string) ? "whole seconds" : undefined;
}

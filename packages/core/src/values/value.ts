/** Any value that JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/**
 * How a value is stored and compared. `date`, `dateTime`, `bytes` and decimals travel as strings in one
 * canonical spelling, so equal values are always equal strings.
 */
export type ValueType =
  | "string"
  | "integer"
  | "number"
  | "boolean"
  | "date"
  | "dateTime"
  | "bytes"
  | "json"
  | DecimalType;

/** An exact decimal, with that many digits after its point. */
export type DecimalType = `decimal.${number}`;

/** The types that a scalar inside a JSON value can have. */
export type JsonScalarType = "boolean" | "number" | "string";

/** Says why an input can't be a value. It is returned rather than thrown, so that callers add the path. */
export class Unfit {
  constructor(
    readonly message: string,
    readonly within: readonly (string | number)[] = [],
  ) {}
}

export function isNumeric(type: ValueType): boolean {
  return type === "integer" || type === "number";
}

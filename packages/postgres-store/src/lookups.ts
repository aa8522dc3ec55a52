// How a column that reads in another form than it is stored in can still be searched as it is.
import { isListPosition, type Json } from "@espalier/core/backend";
import { type Containment, type Direct, refusesNonInteger, type Span, type Sql } from "@espalier/sql";

export const CANONICAL_UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const BIGINTS = ["-9223372036854775807", "9223372036854775807"] as const;

/** Binds the value as the column's own type. */
export function castTo(type: Sql, takes: (text: string) => boolean, more?: Partial<Direct>): Direct {
  return {
    takes: (value) => takes(value as string),
    value: (value) => `${value((text) => text)}::${type}`,
    isOneOf: (column, list) => `${column} = ANY (${list((texts) => texts)}::${type}[])`,
    ...more,
  };
}

export const AS_BIGINT: Direct = castTo("bigint", (text) => !refusesNonInteger(text));

/** `stored` turns a timestamp that holds UTC into the column's type. */
export function timestampSpan(type: "date" | "dateTime", stored: (time: Sql) => Sql): Span {
  const utc = (value: Sql): Sql => (type === "date" ? `(${value})::timestamp` : `(${value} AT TIME ZONE 'UTC')`);
  const length = type === "date" ? "86399.999999 s" : "0.000999 s";
  return {
    from: (value) => stored(utc(value)),
    to: (value) => stored(`(${utc(value)} + interval '${length}')`),
    isExact: true,
    ends: ["'-infinity'", "'infinity'"],
  };
}

export function epochSpan(type: "date" | "dateTime", perSecond: number, isWhole: boolean): Span {
  const stored = (value: Sql, more: number): Sql =>
    `(round(extract(epoch FROM ${value})::numeric * 1000) + ${more}) / ${1000 / perSecond}`;
  const last = type === "date" ? 86_399_999 : 0;
  if (!isWhole)
    return { from: (value) => `(${stored(value, -1)})`, to: (value) => `(${stored(value, last + 1)})`, isExact: false };
  return {
    from: (value) => `ceil(${stored(value, 0)})::bigint`,
    to: (value) => `floor(${stored(value, last)})::bigint`,
    isExact: true,
    ends: BIGINTS,
  };
}

/** For a number that is rounded as it is read, by less than this share. */
export function roundedSpan(share: string, type: "numeric" | "float8", least: Sql): Span {
  const widened = (value: Sql): Sql => `(${value})::${type} * (1 - ${share}), (${value})::${type} * (1 + ${share})`;
  return {
    from: (value) => `(LEAST(${widened(value)}) - ${least})`,
    to: (value) => `(GREATEST(${widened(value)}) + ${least})`,
    isExact: false,
    ends: [type === "numeric" ? "'-1e400'" : "'-Infinity'", "'NaN'"],
  };
}

/** For integers that are compared with any number. */
export const WHOLE_SPAN: Span = {
  from: (value) => `LEAST(GREATEST(ceil(${value}), ${BIGINTS[0]} - 1), ${BIGINTS[1]})::bigint`,
  to: (value) => `LEAST(GREATEST(floor(${value}), ${BIGINTS[0]} - 1), ${BIGINTS[1]})::bigint`,
  isExact: false,
};

function nestedIn(steps: readonly string[], value: Json): string {
  return steps.reduceRight((inner, step) => `{${JSON.stringify(step)}:${inner}}`, JSON.stringify(value));
}

/** Containment accepts a part of a list or an object, but a scalar only as a whole. */
export const IN_JSONB: Containment = {
  takes: (steps, item) => typeof item !== "object" && !steps.some(isListPosition),
  isAt: (column, steps, values) =>
    `${column} @> ANY (${values((given) => given.map((value) => nestedIn(steps, value)))}::jsonb[])`,
  holds(column, steps, quantifier, items) {
    const wanted = items((given) =>
      (quantifier === "all" ? [given] : given.map((item) => [item])).map((list) => nestedIn(steps, list as Json)),
    );
    return `${column} @> ANY (${wanted}::jsonb[])`;
  },
};

const isWithin =
  (bits: number) =>
  (item: Json): boolean =>
    Number.isSafeInteger(item) && Math.abs(item as number) < 2 ** bits;
const isText = (item: Json): boolean => typeof item === "string";
const ITEMS: Readonly<Record<string, (item: Json) => boolean>> = {
  text: isText,
  varchar: isText,
  int2: isWithin(15),
  int4: isWithin(31),
  int8: isWithin(53),
  uuid: (item) => isText(item) && CANONICAL_UUID.test(item as string),
};

export function inArrayOf(itemType: string, collation: string): Containment | undefined {
  const takes = Object.hasOwn(ITEMS, itemType) && collation !== "other equality" ? ITEMS[itemType] : undefined;
  return (
    takes && {
      takes: (steps, item) => steps.length === 0 && takes(item),
      // The items of an array with more dimensions are lists. The planner takes this test to pass nearly every row.
      holds: (column, _, quantifier, items) =>
        `(${column} ${quantifier === "all" ? "@>" : "&&"} ${items((given) => given)}::${itemType}[] AND LEAST(array_ndims(${column}), 2) <> 2)`,
    }
  );
}

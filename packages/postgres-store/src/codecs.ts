import { EXACT_DIGITS, type Json, scaleOf, type ValueType } from "@espalier/core/backend";
import {
  AS_STORED,
  type CatalogColumn,
  type Codec,
  type CodecOptions,
  type Encoding,
  perSecondOf,
  refusesFraction,
  refusesNonInteger,
  type Sql,
} from "@espalier/sql";
import {
  AS_BIGINT,
  CANONICAL_UUID,
  castTo,
  epochSpan,
  IN_JSONB,
  inArrayOf,
  roundedSpan,
  timestampSpan,
  WHOLE_SPAN,
} from "./lookups.js";
import { printedAlike, widenedFloat } from "./printing.js";
import { keeping, keepingSizeOf, sizeOf } from "./sizes.js";

const INTEGERS = ["int2", "int4", "int8"];
const TEXTS = ["text", "varchar"];
// Every spelling that PostgreSQL takes.
const UUID_DIGITS = "[0-9a-fA-F]{4}(?:-?[0-9a-fA-F]{4}){7}";
const UUID = new RegExp(`^(?:${UUID_DIGITS}|[{]${UUID_DIGITS}[}])$`);
const HIGHEST: Readonly<Record<string, bigint>> = { int2: 2n ** 15n - 1n, int4: 2n ** 31n - 1n, int8: 2n ** 63n - 1n };

export function codec(
  column: CatalogColumn,
  type: ValueType,
  encoding: Encoding | undefined,
  { isPlain = false, keepsCollation = false }: CodecOptions,
): Codec | undefined {
  const { baseType } = column;
  const plain: Codec = {
    ...AS_STORED,
    storedAs: INTEGERS.includes(baseType) ? "integer" : baseType,
    highest: HIGHEST[baseType],
  };
  const converted = (read: Codec["read"], write: Codec["write"]): Codec => ({
    storedAs: baseType,
    read,
    write,
    readsAs: (stored, value) => `${read(stored)} IS NOT DISTINCT FROM ${value}`,
    ...(type === "json" ? { hidesDigits: (stored) => `${read(stored)}::text ~ '[0-9]{16}|[0-9.]{17}'` } : {}),
  });
  switch (type) {
    case "string":
      return stringCodec(column, plain, keepsCollation);
    case "integer":
      if (baseType === "numeric") return { ...plain, ...keeping(sizeOf(column.type).scale, 0) };
      return INTEGERS.includes(baseType) ? plain : undefined;
    case "number":
      return numberCodec(column, plain, isPlain);
    case "boolean":
      if (INTEGERS.includes(baseType))
        return converted(
          (sql) => `(${sql} <> 0)`,
          (value) => `(${value})::integer`,
        );
      return baseType === "bool" ? plain : undefined;
    case "bytes":
      return baseType === "bytea" ? plain : undefined;
    case "json":
      if (isPlain) return { ...plain, containment: IN_JSONB };
      if (baseType === "jsonb" || baseType === "json" || TEXTS.includes(baseType)) {
        return {
          ...converted(
            (sql) => `NULLIF(${sql}::jsonb, 'null')`,
            (value) => `(${value})::${baseType}`,
          ),
          containment: baseType === "jsonb" ? IN_JSONB : undefined,
        };
      }
      if (!baseType.startsWith("_")) return undefined;
      return {
        ...converted(
          (sql) => arrayAsJson(sql, baseType.slice(1)),
          (value) =>
            `(SELECT list FROM jsonb_to_record(jsonb_build_object('list', ${value})) AS holder (list ${column.type}))`,
        ),
        refuses: refusingItems(baseType.slice(1), column.type),
        containment: inArrayOf(baseType.slice(1), column.collation),
      };
    case "date":
    case "dateTime":
      return timeCodec(column, plain, type, encoding);
    default:
      return decimalCodec(column, plain, scaleOf(type));
  }
}

function arrayAsJson(column: Sql, itemType: string): Sql {
  const text = `to_jsonb(${column})::text`;
  const printed = printedAlike(text, itemType);
  return printed === text ? `to_jsonb(${column})` : `(${printed}::jsonb)`;
}

function spellUuid(value: Json): Json {
  if (!UUID.test(value as string)) return value;
  const digits = (value as string).replace(/[{}-]/g, "").toLowerCase();
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function stringCodec(
  { baseType, type, collation, labels }: CatalogColumn,
  plain: Codec,
  keepsCollation: boolean,
): Codec | undefined {
  const read = (column: Sql): Sql => `(${column}::text COLLATE "C")`;
  if (TEXTS.includes(baseType)) {
    const text = { ...plain, storedAs: `text, ${collation}`, ...keepingSizeOf(baseType, type) };
    if (keepsCollation && collation !== "code point") return { ...text, isCollated: true };
    return collation === "code point"
      ? text
      : collation === "other order"
        ? { ...text, read }
        : { ...text, read, probe: undefined, direct: castTo("text", () => true, { isLoose: true }) };
  }
  if (baseType === "uuid") {
    return {
      storedAs: baseType,
      read,
      write: (value) => `(${value})::uuid`,
      probe: (value) => `(substring(${value} COLLATE "C" FROM '${UUID.source}'))::uuid`,
      direct: castTo("uuid", (text) => CANONICAL_UUID.test(text), { isOrdered: true }),
      sortsAsStored: true,
      refuses: (value) => (UUID.test(value as string) ? undefined : "UUIDs"),
      spell: spellUuid,
    };
  }
  if (INTEGERS.includes(baseType)) {
    const probe = (value: Sql): Sql => {
      const number = `substring(${value} COLLATE "C" FROM '^(?:0|-?[1-9][0-9]{0,18})$')::numeric`;
      return `(CASE WHEN ${number} BETWEEN -9223372036854775808 AND 9223372036854775807 THEN ${number}::bigint END)`;
    };
    return {
      ...plain,
      read,
      write: (value) => `(${value})::bigint`,
      probe,
      direct: AS_BIGINT,
      runs: "digits",
      refuses: refusesNonInteger,
    };
  }
  if (
    ["bytea", "json", "jsonb", "bool", "timestamptz", "timestamp", "date"].includes(baseType) ||
    baseType.startsWith("_")
  )
    return undefined;
  // An enum, a decimal, an address and the like, as their text. A cast to char(n) would cut a long value short.
  const refuses: Codec["refuses"] = (value) =>
    (value as string).endsWith(" ") ? "text that doesn't end in a space" : undefined;
  if (baseType === "bpchar")
    return {
      storedAs: baseType,
      read,
      write: plain.write,
      refuses,
      direct: castTo("bpchar", () => true, { isLoose: true }),
    };
  return {
    storedAs: baseType,
    direct: labels
      ? castTo(type, (text) => labels.includes(text))
      : baseType === "citext"
        ? castTo(type, () => true, { isLoose: true })
        : undefined,
    read: labels ? read : (column) => `(${printedAlike(`${column}::text`, baseType)} COLLATE "C")`,
    // A cast to bit(n) would cut or pad too, where an assignment refuses.
    write: (value) => `(${value})::${baseType === "bit" || baseType === "varbit" ? "varbit" : type}`,
    ...keepingSizeOf(baseType, type),
  };
}

function numberCodec({ baseType, type }: CatalogColumn, plain: Codec, isPlain: boolean): Codec | undefined {
  if (baseType === "float8") return plain;
  if (baseType === "float4")
    return {
      storedAs: baseType,
      read: widenedFloat,
      span: roundedSpan("1e-6", "float8", "1e-44"),
      write: plain.write,
      refuses: refusesAsFloat,
    };
  const readsAs: Codec["readsAs"] = (column, value) => `${column}::float8 = ${value}::float8`;
  if (INTEGERS.includes(baseType))
    return {
      ...plain,
      probe: undefined,
      span: WHOLE_SPAN,
      sortsAsStored: true,
      isDecimal: true,
      addsExactly: true,
      readsAs,
      refuses: (value) => (Number.isInteger(value) ? undefined : "whole numbers"),
    };
  if (baseType !== "numeric") return undefined;
  const { length: digits = Infinity, scale } = sizeOf(type);
  const checked = { addsExactly: !isPlain, ...keeping(scale) };
  if (isPlain || digits <= EXACT_DIGITS) return { ...plain, isDecimal: true, ...checked };
  return {
    storedAs: baseType,
    read: (column) => `${column}::float8`,
    write: plain.write,
    readsAs,
    span: roundedSpan("1e-14", "numeric", "1e-300"),
    ...checked,
  };
}

function decimalCodec({ baseType, type }: CatalogColumn, plain: Codec, scale: number): Codec | undefined {
  if (baseType === "numeric") return { ...plain, ...keeping(sizeOf(type).scale, scale) };
  if (TEXTS.includes(baseType)) {
    const read: Codec["read"] = (column) => `${column}::numeric`;
    return { storedAs: "decimal as text", read, write: (value) => `round(${value}, ${scale})::text` };
  }
  if (!INTEGERS.includes(baseType)) return undefined;
  const whole = (value: Json): string => (value as string).replace(/\.0+$/, "");
  return {
    ...plain,
    ...keeping(0, scale),
    read: (column) => `${column}::numeric`,
    probe: (value) =>
      `(CASE WHEN ${value} % 1 = 0 AND ${value} BETWEEN -9223372036854775808 AND 9223372036854775807 THEN (${value})::bigint END)`,
    direct: {
      takes: (value) => !refusesNonInteger(whole(value)),
      value: (value) => `${value(whole)}::bigint`,
      isOneOf: (column, list) => `${column} = ANY (${list((values) => values.map(whole))}::bigint[])`,
      isOrdered: true,
    },
    sortsAsStored: true,
  };
}

function timeCodec(
  { baseType, type: declared }: CatalogColumn,
  plain: Codec,
  type: "date" | "dateTime",
  encoding: Encoding | undefined,
): Codec | undefined {
  const { length: digits = 6 } = sizeOf(declared);
  if (baseType === (type === "date" ? "date" : "timestamptz") && (type === "date" || digits <= 3))
    return digits === 0 ? { ...plain, refuses: refusesFraction } : plain;

  // The rest go by way of a timestamp that holds UTC.
  const utc = utcCodec(baseType, type, encoding);
  if (!utc) return undefined;
  const read = (column: Sql): Sql =>
    type === "date"
      ? `(${utc.read(column)})::date`
      : `(date_trunc('milliseconds', ${utc.read(column)}) AT TIME ZONE 'UTC')`;
  const perSecond = perSecondOf(encoding);
  const isWhole = INTEGERS.includes(baseType);
  const isTimestamp = baseType.startsWith("timestamp");
  return {
    storedAs: `${baseType} ${encoding}`,
    read,
    span: perSecond ? epochSpan(type, perSecond, isWhole) : isTimestamp ? timestampSpan(type, utc.write) : undefined,
    sortsAsStored: type === "dateTime" && (perSecond ? isWhole : isTimestamp && digits <= 3),
    // Text that is no time has to be overwritten unread.
    readsAs: (column, value) =>
      TEXTS.includes(baseType)
        ? `CASE WHEN ${column} ~ '^[0-9]{4}-[01][0-9]-[0-3][0-9]' THEN ${read(column)} = ${value} END`
        : `${read(column)} = ${value}`,
    write: (value) => utc.write(type === "date" ? `(${value})::timestamp` : `(${value} AT TIME ZONE 'UTC')`),
    ...(encoding === "epoch-s" || digits === 0 ? { refuses: refusesFraction } : {}),
  };
}

function utcCodec(
  baseType: string,
  type: "date" | "dateTime",
  encoding: Encoding | undefined,
): Pick<Codec, "read" | "write"> | undefined {
  const perSecond = perSecondOf(encoding);
  if (perSecond) {
    if (![...INTEGERS, "numeric", "float8"].includes(baseType)) return undefined;
    return {
      // Whole days and the rest are added apart, since an interval is multiplied as a double.
      read: (column) =>
        `(timestamp 'epoch' + div(${column}::numeric, ${86_400 * perSecond}) * interval '1 day' + mod(${column}::numeric, ${86_400 * perSecond}) * interval '${1000 / perSecond} ms')`,
      write: (time) => `round(extract(epoch FROM ${time})::numeric * ${perSecond})`,
    };
  }
  if (baseType === "timestamp") return AS_STORED;
  if (baseType === "timestamptz")
    return { read: (column) => `(${column} AT TIME ZONE 'UTC')`, write: (time) => `(${time} AT TIME ZONE 'UTC')` };
  if (baseType === "jsonb" || baseType === "json") {
    const text = utcCodec("text", type, encoding) as Pick<Codec, "read" | "write">;
    return {
      read: (column) => text.read(`(${column} #>> '{}')`),
      write: (time) => `to_${baseType}(${text.write(time)})`,
    };
  }
  if (!TEXTS.includes(baseType)) return undefined;
  const format =
    type === "date"
      ? "YYYY-MM-DD"
      : encoding === "sql-text"
        ? "YYYY-MM-DD HH24:MI:SS.MS"
        : 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"';
  return {
    read: (column) =>
      `(CASE WHEN ${column} ~ ':.*[Z+-]' THEN ${column}::timestamptz AT TIME ZONE 'UTC' ELSE ${column}::timestamp END)`,
    write: (time) => `regexp_replace(to_char(${time}, '${format}'), '[.]000$', '')`,
  };
}

/** A float reads back as the fewest digits that tell it apart. */
function refusesAsFloat(value: Json): string | undefined {
  const float = Math.fround(value as number);
  const readings = Array.from({ length: 9 }, (_, i) => Number(float.toPrecision(i + 1)));
  return readings.find((reading) => Math.fround(reading) === float) === value ? undefined : "numbers of about 7 digits";
}

/** PostgreSQL would turn an item of another type into the array's own, and round it to fit. */
function refusingItems(itemType: string, type: string): NonNullable<Codec["refuses"]> {
  if (itemType.startsWith("json")) return () => undefined;
  const wanted = [...INTEGERS, "numeric", "float4", "float8"].includes(itemType)
    ? "number"
    : itemType === "bool"
      ? "boolean"
      : "string";
  const refuses = itemType === "float4" ? refusesAsFloat : keepingSizeOf(itemType, type).refuses;
  const needOf = (item: Json): string | undefined => {
    if (Array.isArray(item)) return item.map(needOf).find(Boolean);
    return item === null ? undefined : typeof item === wanted ? refuses?.(item) : `lists of ${wanted}s`;
  };
  return (value) => (Array.isArray(value) ? needOf(value) : `lists of ${wanted}s`);
}

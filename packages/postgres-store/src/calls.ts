import {
  CASE_CHANGES,
  type Call,
  changesOf,
  isDecimalType,
  obtain,
  scaleOf,
  type ValueType,
  WHITE_SPACE,
} from "@espalier/core/backend";
import { type OperatorSyntax, reusing, reusingEach, type Sql, type Typed } from "@espalier/sql";
import { shortestDecimal } from "./printing.js";
import { sqlType, textLiteral, values } from "./values.js";

// The plan's `call` node and `list` aggregate, in SQL that follows neither the locale nor the session.

const MOST_COUNTED = "1e9";

/** Unlike `reusing`, it also keeps the planner from working out a branch that is never taken. */
function naming(values: Readonly<Record<string, Sql>>, body: Sql): Sql {
  const named = Object.entries(values).map(([name, value]) => `${value} AS ${name}`);
  return `(SELECT ${body} FROM (SELECT ${named.join(", ")} OFFSET 0) AS once)`;
}

// Each has over a thousand entries, and takes longer to write than all the rest of a statement.
const tableLiterals = new WeakMap<object, Sql>();

/** A text with each character changed by a table. `translate` would search the whole table for each one. */
export function mappedSql(text: Sql, changes: ReadonlyMap<string, string>): Sql {
  const table = obtain(
    tableLiterals,
    changes,
    () => `${textLiteral(JSON.stringify(Object.fromEntries(changes)))}::jsonb`,
  );
  return `array_to_string(ARRAY(SELECT COALESCE(${table} ->> letter, letter) FROM unnest(string_to_array(${text}, NULL)) AS letter), '')`;
}

export const isAsciiSql = (text: Sql): Sql => `octet_length(${text}) = length(${text})`;

/** There is no `%` for doubles, so this takes each one apart into a whole number and a power of two. */
function remainderSql(dividend: Sql, divisor: Sql): Sql {
  const bitsOf = (name: string): Sql => `('x' || encode(float8send(abs(once.${name})), 'hex'))::bit(64)::bigint`;
  const power = (bits: Sql): Sql => `GREATEST(${bits} >> 52, 1)`;
  const least = `LEAST(${power("x")}, ${power("y")})`;
  const whole = (bits: Sql): Sql =>
    `(${bits} - ((${power(bits)} - 1) << 52)) * 2::numeric ^ (${power(bits)} - ${least})`;
  const exact = `(SELECT mod(${whole("x")}, ${whole("y")})::float8 * 2::float8 ^ (${least} - 1075) FROM (SELECT ${bitsOf("a")} AS x, ${bitsOf("b")} AS y) AS bits)`;
  const areWhole = "once.a = trunc(once.a) AND once.b = trunc(once.b) AND GREATEST(abs(once.a), abs(once.b)) < 9e15";
  return naming(
    { a: `(${dividend})::float8`, b: `NULLIF((${divisor})::float8, 0)` },
    `CASE WHEN once.a IS NULL OR once.b IS NULL THEN NULL WHEN ${areWhole} THEN (once.a::bigint % once.b::bigint)::float8 ELSE sign(once.a) * ${exact} + 0 END`,
  );
}

function calendarSql({ function: name, unit }: Call, time: Typed, zone: Typed | undefined): Sql {
  const clockOf = (value: Sql): Sql =>
    time.type === "date" ? `(${value})::timestamp` : `(${value} AT TIME ZONE ${zone?.sql ?? "'UTC'"})`;
  if (name === "partOf") {
    // The year before 1 is 0 to everyone but PostgreSQL.
    const part = `date_part('${unit === "weekday" ? "isodow" : unit}', ${clockOf(time.sql)})::integer`;
    return unit === "year" ? reusing(part, (year) => `(${year} + (${year} < 0)::integer)`) : part;
  }
  const start = reusing(time.sql, (value) =>
    unit === "hour"
      ? `(${value} - (${clockOf(value)} - date_trunc('hour', ${clockOf(value)})))`
      : `date_trunc('${unit}', ${clockOf(value)})::date`,
  );
  if (!zone) return start;
  return reusing(
    start,
    (value) => `(CASE WHEN ${values.isReadable?.(value, unit === "hour" ? "dateTime" : "date")} THEN ${value} END)`,
  );
}

export const callSql: NonNullable<OperatorSyntax["call"]> = (call, operands) => {
  const { function: name, type } = call;
  const [first, second] = operands.map(({ sql }) => sql) as [Sql, Sql];
  switch (name) {
    case "lower":
    case "upper":
      return reusing(
        first,
        (text) =>
          `(CASE WHEN ${isAsciiSql(text)} THEN ${name}(${text} COLLATE "C") WHEN ${text} IS NOT NULL THEN ${mappedSql(text, changesOf(CASE_CHANGES[name]))} END)`,
      );
    case "trim":
      return `btrim(${first}, ${textLiteral(WHITE_SPACE)})`;
    case "length":
      return `length(${first})`;
    case "substring":
      return reusingEach(
        operands.slice(1).map(({ sql }) => sql),
        (counts) => {
          const [start, length] = counts.map((count) => `LEAST(${count}, ${MOST_COUNTED})::integer`);
          const areCounts = counts.map((count) => `${count} >= 0 AND ${count} = floor(${count})`).join(" AND ");
          return `(CASE WHEN ${areCounts} THEN substr(${first}, ${start} + 1${length ? `, ${length}` : ""}) END)`;
        },
      );
    case "modulo":
      if (type === "number") return remainderSql(first, second);
      return `mod((${first})::${sqlType(type)}, NULLIF((${second})::${sqlType(type)}, 0))`;
    case "startOf":
    case "partOf":
      return calendarSql(call, operands[0] as Typed, operands[1]);
    default:
      if (type === "integer") return name === "abs" ? `abs((${first})::bigint)` : first;
      return type === "number" ? `(${name}((${first})::float8) + 0)` : `${name}((${first})::numeric)`;
  }
};

/** A value as a result has it. Nothing decodes the items of a list afterwards. */
function shownSql(sql: Sql, type: ValueType): Sql {
  if (type === "bytes") return `translate(encode(${sql}, 'base64'), chr(10), '')`;
  if (isDecimalType(type)) return `round((${sql})::numeric, ${scaleOf(type)})::text`;
  return type === "number" ? shortestDecimal(sql) : values.output(sql, type, true);
}

export const gatherSql: NonNullable<OperatorSyntax["gather"]> = ({ sql, type }, order, limit) => {
  const item = type === "json" ? sql : `to_jsonb(${shownSql(sql, type)})`;
  const keys = order.map(
    (key) => `${key.sql}${key.descending ? " DESC" : ""} NULLS ${key.nullsFirst ? "FIRST" : "LAST"}`,
  );
  const all = `(array_agg(${item}${keys.length > 0 ? ` ORDER BY ${keys.join(", ")}` : ""}) FILTER (WHERE ${sql} IS NOT NULL))`;
  return `COALESCE(to_jsonb(${all}${limit ? `[1:LEAST(${limit}, ${MOST_COUNTED})::integer]` : ""}), '[]')`;
};

import type { OperatorSyntax, Sql } from "@espalier/sql";

// The plan's `call` node and `list` aggregate. Most of them run core's own code.

/** Where each unit's start differs from a time's own text. */
const STARTS: Readonly<Record<string, readonly [kept: number, rest: string]>> = {
  year: [4, "-01-01"],
  month: [7, "-01"],
  day: [10, ""],
  hour: [13, ":00:00.000Z"],
};

const described = (parts: unknown): Sql => `'${JSON.stringify(parts)}'`;

export const callSql: NonNullable<OperatorSyntax["call"]> = ({ function: name, unit, type }, operands) => {
  const [first, zone] = operands.map(({ sql }) => sql);
  const start = name === "startOf" && !zone && STARTS[unit as string];
  if (start) return `(substr(${first}, 1, ${start[0]}) || '${start[1]}')`;
  if (name === "length") return `length(${first})`;
  const facts = described({ function: name, unit, type, from: operands.map((operand) => operand.type) });
  const sql = `espalier_call(${facts}, ${operands.map((operand) => operand.sql).join(", ")})`;
  return type === "integer" ? `CAST(${sql} AS INTEGER)` : sql;
};

export const gatherSql: NonNullable<OperatorSyntax["gather"]> = (value, order, limit = "NULL") => {
  const cells = [value, ...order].map(({ sql, type }) =>
    type === "bytes" ? `iif(${sql} IS NULL, NULL, hex(${sql}))` : sql,
  );
  const facts = described({ type: value.type, order: order.map(({ sql: _, ...sorting }) => sorting) });
  return `espalier_list(${facts}, ${limit}, ${cells.join(", ")})`;
};

import {
  type Aggregate,
  ALWAYS,
  type Arithmetic,
  type Expression,
  isDecimalType,
  isNullable,
  type Relationship,
  sortingsOf,
} from "@espalier/core/backend";
import { needed, type Sql } from "../dialect/dialect.js";
import { conditionSql, whereSql } from "./condition.js";
import { type Frame, hidden, read, type Stored } from "./frame.js";
import { hitsSql } from "./search.js";
import { reusingEach } from "./statement.js";

const SIGNS: Record<Arithmetic, string> = { add: "+", subtract: "-", multiply: "*", divide: "/" };

const MOST_LIGHT_PARTS = 8;

export function expressionSql(frame: Frame, value: Expression): Sql {
  const known = frame.computed.get(value);
  if (known) return known;
  const { statement } = frame;
  const { values, operators } = statement.dialect;
  const of = (inner: Expression): Sql => expressionSql(frame, inner);
  switch (value.kind) {
    case "parameter":
      return statement.parameter(value.index, value.type);
    case "null":
      return values.typed("NULL", value.type);
    case "true":
      return values.true;
    case "cell":
      return frame.cell(value.index);
    case "column": {
      const stored = storedOf(frame, value);
      if (stored) return read(stored);
      const { frame: related, link } = frame.open(value.via[0] as Relationship);
      const column = expressionSql(related, { ...value, via: value.via.slice(1) });
      return `(SELECT ${column} FROM ${related.from} WHERE ${link})`;
    }
    case "jsonPath":
      return operators.jsonPath(of(value.of), value.steps, statement.constant);
    case "fromJson":
      return operators.fromJson(of(value.of), value.type);
    case "toJson":
      return operators.toJson(of(value.of), value.of.type);
    case "arithmetic": {
      const double = (operand: Expression): Sql =>
        operand.kind === "arithmetic" ? of(operand) : operators.toDouble(of(operand), operand.type);
      return `(${double(value.left)} ${SIGNS[value.op]} ${value.op === "divide" ? `NULLIF(${double(value.right)}, 0)` : double(value.right)})`;
    }
    case "exact":
      return needed(operators.exact, "decimals")(value.op, of(value.left), of(value.right), value.type);
    case "round":
      return needed(operators.round, "$round")(of(value.of), value.of.type, value.digits, value.type);
    case "fold":
      return needed(operators.fold, "ignoring case")(of(value.of));
    case "call":
      return needed(operators.call, "this expression")(
        value,
        value.of.map((part) => ({ sql: of(part), type: part.type })),
      );
    case "hits":
      return `COALESCE(${hitsSql(frame, of(value.of), value.text)}, 0)`;
    case "jsonSet":
      return needed(operators.jsonSet, "places in JSON")(
        of(value.of),
        value.steps,
        of(value.value),
        statement.constant,
      );
    case "concat":
      statement.isHeavy ||= value.of.length > MOST_LIGHT_PARTS;
      return operators.concat && value.mostBytes !== undefined && value.mostBytes !== Infinity
        ? reusingEach(
            value.of.map(of),
            (texts) => operators.concat?.(texts, Math.floor(value.mostBytes as number)) as Sql,
          )
        : `(${value.of.map(of).join(" || ")})`;
    case "list": {
      const items = value.of.map((part) => values.output(of(part), part.type, true));
      return `(CASE WHEN ${of(value.of[0] as Expression)} IS NOT NULL THEN ${operators.jsonList(items)} END)`;
    }
    case "coalesce":
      return value.of.length === 1 ? of(value.of[0] as Expression) : `COALESCE(${value.of.map(of).join(", ")})`;
    case "if": {
      let [cases, last]: [Sql, Expression] = ["", value];
      for (; last.kind === "if" && (last === value || !frame.computed.has(last)); last = last.no)
        cases += ` WHEN ${conditionSql(frame, last.test)} THEN ${of(last.yes)}`;
      return `(CASE${cases} ELSE ${of(last)} END)`;
    }
    case "datePart":
      return operators.datePart(value.part, of(value.of), value.of.type);
    case "aggregate":
      return relatedAggregate(frame, value.of);
  }
}

/** The stored column behind an expression, if it is one and joins can reach it. */
export function storedOf(frame: Frame, value: Expression): Stored | undefined {
  if (value.kind !== "column") return undefined;
  return value.via.reduce<Frame | undefined>((current, step) => current?.toOne(step), frame)?.stored(value.column);
}

/** The value in a form that `<`, `=`, DISTINCT and ORDER BY treat as the rules say. */
export function comparableSql(frame: Frame, value: Expression): Sql {
  const { operators } = frame.statement.dialect;
  const sql = expressionSql(frame, value);
  if (value.type === "json") return operators.comparableJson(sql);
  return value.type === "string" && !storedOf(frame, value) ? operators.byCodePoint(sql) : sql;
}

/**
 * The same, for an order or an extreme. SQLite takes the rows that one item of an IN finds to be level in that column, whatever
 * the collations, and then stops early with the wrong ones.
 */
export function sortableSql(frame: Frame, value: Expression): Sql {
  const [sql, stored] = [comparableSql(frame, value), storedOf(frame, value)];
  return stored && frame.statement.looselyListed.has(stored.sql) ? hidden(frame, sql) : sql;
}

/** What is null just where the value is. */
export function nullableSql(frame: Frame, value: Expression): Sql {
  const stored = frame.statement.given.literals ? undefined : storedOf(frame, value);
  const { storedAs, span, sortsAsStored } = stored?.layout.codec ?? {};
  const isAlike =
    value.type === "string" ? storedAs !== "hidden" : span || (sortsAsStored && isDecimalType(value.type));
  return stored && isAlike ? stored.sql : expressionSql(frame, value);
}

/** An existing table may allow nulls that the schema doesn't. An id is trusted to be there. */
export function mayBeNull(frame: Frame, value: Expression): boolean {
  return isNullable(value) || storedOf(frame, value)?.layout.mayBeNull === true;
}

function relatedAggregate(outer: Frame, aggregate: Aggregate): Sql {
  const [first, ...further] = aggregate.via;
  const onlyCounts = further.length === 0 && aggregate.value.kind === "true" && aggregate.where === ALWAYS;
  const { frame: start, link } = outer.open(first as Relationship, onlyCounts);
  const { frame, passes } = joinOnwards(start, further, aggregate);
  const where = whereSql(frame, aggregate.where, link, ...passes);
  const folded = foldSql(
    frame,
    aggregate,
    aggregate.value.kind === "true" ? "*" : foldedValue(frame, { ...aggregate, where: ALWAYS }),
  );
  return `(SELECT ${folded} FROM ${start.from}${where})`;
}

/** Goes on from the first step of an aggregate's path. `passes` is what the rows on the way have to meet. */
export function joinOnwards(
  first: Frame,
  further: readonly Relationship[],
  { onTheWay }: Aggregate,
): { frame: Frame; passes: Sql[] } {
  const passes: Sql[] = [];
  const frame = further.reduce((current, step, i) => {
    const condition = onTheWay?.[i] ?? ALWAYS;
    if (condition !== ALWAYS) passes.push(conditionSql(current, condition));
    return current.join(step);
  }, first);
  return { frame, passes };
}

/** What one row gives to an aggregate: null, if it fails the aggregate's condition. */
export function foldedValue(frame: Frame, aggregate: Aggregate, isAlone = true): Sql {
  const { function: name, value, where } = aggregate;
  const bare = isAlone ? foldedAsStored(frame, aggregate) : undefined;
  const sql = bare ? bare.sql : name === "count" ? expressionSql(frame, value) : sortableSql(frame, value);
  return where === ALWAYS ? sql : `(CASE WHEN ${conditionSql(frame, where)} THEN ${sql} END)`;
}

/** The least or greatest of what is stored, which an index has at hand, reads as the least or greatest value. */
function foldedAsStored(frame: Frame, { function: name, value }: Aggregate): Stored | undefined {
  const stored = name === "min" || name === "max" ? storedOf(frame, value) : undefined;
  return stored?.layout.codec.span?.isExact ? stored : undefined;
}

/** What one row is sorted by, in a `list`. */
export function listKeys(frame: Frame, { order = [] }: Aggregate): Sql[] {
  return order.map(({ value }) => comparableSql(frame, value));
}

/** `frame` is where the aggregate's value was read, and `input` is what `foldedValue` gave there. */
export function foldSql(
  frame: Frame,
  aggregate: Aggregate,
  input: Sql,
  isAlone = true,
  keys = listKeys(frame, aggregate),
): Sql {
  const { function: name, value } = aggregate;
  const { operators } = frame.statement.dialect;
  const bare = isAlone ? foldedAsStored(frame, aggregate) : undefined;
  if (bare) return read({ ...bare, sql: `${name}(${input})` });
  const sum = (): Sql => operators.sum(input, value.type, storedOf(frame, value)?.layout.codec.isDecimal === true);
  switch (name) {
    case "count":
      return `count(${input})`;
    case "countDistinct":
      return `count(DISTINCT ${input})`;
    case "sum":
      return sum();
    case "avg":
      return `(${isDecimalType(value.type) ? operators.toDouble(sum(), value.type) : sum()} / NULLIF(count(${input}), 0))`;
    case "list": {
      const order = sortingsOf(aggregate.order ?? []).map((key, i) => ({ ...key, sql: keys[i] as Sql }));
      return needed(operators.gather, "$list")(
        { sql: input, type: value.type },
        order,
        aggregate.limit && expressionSql(frame, aggregate.limit),
      );
    }
    case "min":
    case "max":
      return operators.extreme(name, input, value.type);
  }
}

// Tests of a column against given values, written so that the column's indexes can serve them.

import {
  type Comparison,
  type Condition,
  comparatorFor,
  type Expression,
  isDecimalType,
  type Json,
  type Parameter,
} from "@espalier/core/backend";
import type { Bind, Sql } from "../dialect/dialect.js";
import { holdsText, indexesOf, predicatesOn } from "../layout/index-facts.js";
import { tableIn } from "../layout/layout.js";
import { codedTest } from "./coded.js";
import { comparableSql, expressionSql, storedOf } from "./expression.js";
import { compared, type Frame, holdsValue, SIGNS, type Stored } from "./frame.js";
import { foldedBound } from "./patterns.js";
import { joined } from "./statement.js";

const MOST_SPELLED_OUT = 8;

export function comparisonSql(frame: Frame, op: Comparison, left: Expression, right: Expression): Sql {
  const other = (): Sql => (right.kind === "parameter" ? expressionSql(frame, right) : comparableSql(frame, right));
  const usual = (): Sql => `${comparableSql(frame, left)} ${SIGNS[op]} ${other()}`;
  if (right.kind !== "parameter") return usual();
  const coded = codedTest(frame, left, right);
  if (coded) return coded;
  const stored = left.type === "json" ? undefined : storedOf(frame, left);
  if (!stored) return (op === "eq" && containedSql(frame, left, right.index, (value: Json) => [value])) || usual();

  const listed = op === "eq" && foldedBound(frame, left, right.index, (text: string) => [text]);
  if (listed) return `(${listed} AND ${usual()})`;
  const direct = directly(frame, stored, right, op !== "eq");
  const test = (): Sql => (op === "eq" ? holdsValue(stored, other()) : compared(stored, op, other()));
  // The text of an index's condition is part of the stored format.
  if (!direct) return frame.statement.given.literals && stored.layout.codec.span ? usual() : test();
  const bare = `${direct[0]} ${stored.layout.codec.direct?.sign ?? SIGNS[op]} ${direct[1]}`;
  return stored.layout.codec.direct?.isLoose ? `(${bare} AND ${test()})` : bare;
}

/** The two sides of a comparison on the bare column, if the value allows one. */
export function directly(frame: Frame, stored: Stored, { index }: Parameter, isRange: boolean): [Sql, Sql] | undefined {
  const { statement } = frame;
  const { direct } = stored.layout.codec;
  if (!direct || (isRange && !direct.isOrdered) || !statement.decide(index, direct.takes)) return undefined;
  return [direct.side?.(stored.sql) ?? stored.sql, direct.value(statement.binder(index))];
}

export function oneOfSql(frame: Frame, { value, list }: Condition & { kind: "oneOf" }): Sql {
  const { statement } = frame;
  const coded = codedTest(frame, value, list);
  if (coded) return coded;
  const stored = value.type === "json" ? undefined : storedOf(frame, value);
  const { probe, direct, span } = stored?.layout.codec ?? {};
  const usual = (): Sql =>
    statement.dialect.operators.isOneOf(
      stored && probe ? stored.sql : comparableSql(frame, value),
      value.type,
      statement.binder(list),
      probe,
    );
  if (!stored) return containedSql(frame, value, list, (items: Json[]) => items) ?? usual();
  const listed = foldedBound(frame, value, list, (texts: string[]) => texts);
  if (listed) return `(${listed} AND ${usual()})`;
  if (direct && statement.decide(list, (items: Json[]) => items.every(direct.takes))) {
    const bare = direct.isOneOf(stored.sql, statement.binder(list));
    if (direct.isLoose) statement.looselyListed.add(stored.sql);
    return direct.isLoose ? `(${bare} AND ${usual()})` : bare;
  }
  const count =
    span && !probe && statement.decide(list, ({ length }: Json[]) => Math.min(length, MOST_SPELLED_OUT + 1));
  if (!count) return usual();
  const item = (pick: (items: Json[]) => Json): Sql =>
    statement.derived(value.type, (values) => pick(values[list] as Json[]));
  if (count <= MOST_SPELLED_OUT)
    return joined(
      Array.from({ length: count }, (_, i) =>
        compared(
          stored,
          "eq",
          item((items) => items[i] as Json),
        ),
      ),
      "OR",
    );
  const order = comparatorFor(value.type);
  const least = item((items) => items.reduce((a, b) => (order(a, b) < 0 ? a : b)));
  const most = item((items) => items.reduce((a, b) => (order(a, b) > 0 ? a : b)));
  return `(${compared(stored, "gte", least)} AND ${compared(stored, "lte", most)} AND ${usual()})`;
}

export function holdsSql(frame: Frame, { value, quantifier, list }: Condition & { kind: "holds" }): Sql {
  const { statement } = frame;
  const place = placeInJson(frame, value, list, (items: Json[]) => items);
  if (place) return place.containment.holds(place.column, place.steps, quantifier, place.items);
  return statement.dialect.operators.holds(expressionSql(frame, value), quantifier, statement.binder(list));
}

function containedSql<Given>(
  frame: Frame,
  value: Expression,
  index: number,
  itemsOf: (given: Given) => Json[],
): Sql | undefined {
  const place = placeInJson(frame, value.kind === "fromJson" ? value.of : value, index, itemsOf);
  return place && place.steps.length > 0 ? place.containment.isAt?.(place.column, place.steps, place.items) : undefined;
}

interface PlaceInJson {
  readonly column: Sql;
  readonly steps: readonly string[];
  readonly containment: NonNullable<Stored["layout"]["codec"]["containment"]>;
  readonly items: Bind<readonly Json[]>;
}

/** Undefined unless an index can look for these items there. */
function placeInJson<Given>(
  frame: Frame,
  value: Expression,
  index: number,
  itemsOf: (given: Given) => Json[],
): PlaceInJson | undefined {
  const { statement } = frame;
  const steps = value.kind === "jsonPath" ? value.steps : [];
  const stored = storedOf(frame, value.kind === "jsonPath" ? value.of : value);
  const containment = stored?.layout.codec.containment;
  if (!stored || !containment) return undefined;
  const { layout } = stored;
  const isServed = indexesOf(statement.layout, layout).some(
    ({ method, columns }) => method !== "btree" && columns.includes(layout.found.name),
  );
  if (
    !isServed ||
    !statement.decide(index, (given: Given) => itemsOf(given).every((item) => containment.takes(steps, item)))
  )
    return undefined;
  statement.tests.push({ column: layout, kind: "pattern", index });
  const items: Bind<readonly Json[]> = (make) => statement.binder<Given>(index)((given) => make(itemsOf(given)));
  return { column: stored.sql, steps, containment, items };
}

/** A test that adds nothing, in words that the condition of someone else's partial index may have. */
export function visibleTest(frame: Frame, condition: Condition): Sql | undefined {
  const isNegated = condition.kind === "not";
  const test = isNegated ? condition.of : condition;
  const { statement } = frame;
  const { steering, values } = statement.dialect;
  if (!steering || !statement.given.sample || test.kind !== "compare" || test.right.kind !== "parameter")
    return undefined;
  const { op, left, right } = test;
  const stored = storedOf(frame, left);
  const predicates = stored ? predicatesOn(statement.layout, stored.layout) : [];
  if (
    !stored ||
    predicates.length === 0 ||
    stored.layout.codec.span ||
    stored.layout.coder ||
    left.type === "json" ||
    isDecimalType(left.type)
  )
    return undefined;
  // Another collation than by code point would change all but an equality.
  const mayCollate =
    left.type === "string" && steering.mayCollate(tableIn(statement.layout, stored.layout.owner).found);
  const isBare = left.type !== "string" || holdsText(stored.layout);
  if (
    !isBare ||
    (isNegated && (op !== "eq" || stored.layout.found.isNullable)) ||
    (mayCollate && (isNegated || op !== "eq"))
  )
    return undefined;

  const isNamed = (value: Json): boolean =>
    typeof value === "boolean" || predicates.some((text) => text.includes(String(value).replaceAll("'", "''")));
  if (!statement.decide(right.index, isNamed)) return undefined;
  const marker = statement.binder<Json>(right.index)((value) => values.encode(value, right.type));
  const visible = `${stored.sql} ${isNegated ? "<>" : SIGNS[op]} ${steering.visible(marker, right.type)}`;
  if (left.type !== "boolean" || op !== "eq" || isNegated) return visible;
  return `${visible} AND ${statement.decide(right.index, (value: boolean) => value) ? "" : "NOT "}${stored.sql}`;
}

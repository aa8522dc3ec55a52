// What one statement sets in a stored row, and what has to hold for the outcome to be valid.

import { hasCode } from "../../base/errors.js";
import type { Assignment } from "../../contract/backend.js";
import { isPlainObject } from "../../input/objects.js";
import { BOUNDS, type JsonSchema, keywordsBeyondType } from "../../model/json-schema.js";
import type { Attribute, Column, Resource } from "../../model/model.js";
import { ALWAYS, all, any, columnAt, isNull, isSameAs, not, nullOf, parameter, widened } from "../../model/nodes.js";
import type { Condition, Expression, Parameter } from "../../model/plan.js";
import { decimalBoundReader } from "../../query/parse-decimal.js";
import { admits } from "../../query/readers.js";
import type { Comparison } from "../../values/compare.js";
import { firstPast, isDecimalType, MOST_DIGITS, readDecimal, scaleOf } from "../../values/decimal.js";
import { isNumeric, type ValueType } from "../../values/value.js";
import type { Place } from "../parse/edit.js";

/** Past this, a pattern for a text's length costs more than the long way. */
const LONGEST_TESTED_TEXT = 2000;
/** Every database can name such a key in a path. */
const PLAIN_STEP = /^(?!\d+$)[ !#-[\]-~]+$/;
const PLAIN_KEYWORDS = ["properties", "additionalProperties", "required"];

/** Each method gives false if only the long way can check what it is given. */
export class Updates {
  readonly assignments: Assignment[] = [];
  readonly computed: Column[] = [];
  readonly musts: Condition[] = [];
  readonly constants: unknown[] = [];
  /** Each holds if one column gets another value. */
  private readonly changes: Condition[] = [];

  /** The constants' parameters start at `offset`. */
  constructor(
    private readonly resource: Resource,
    private readonly offset: number,
  ) {}

  set(column: Column, value: Expression, isNullValue: boolean): void {
    this.assign(column, value, isNullValue ? nullOf(column.type) : value);
  }

  increment(attribute: Attribute, step: Expression): boolean {
    const { type } = attribute;
    if (isDecimalType(type)) {
      const left: Expression = {
        kind: "coalesce",
        type,
        of: [columnAt([], attribute), this.constant(type, readDecimal(0, scaleOf(type)))],
      };
      const total: Expression = { kind: "exact", type, op: "add", left, right: step };
      return this.compute(attribute, total) && this.require([not(isNull(total))]);
    }
    const sum = this.plus(attribute, step);
    this.assign(attribute, sum);
    return this.require(this.rangeTests(attribute, sum));
  }

  compute(attribute: Attribute, given: Expression): boolean {
    const { type, nullable } = attribute;
    const isQuantity = isDecimalType(type) ? isDecimalType(given.type) : isNumeric(type) && isNumeric(given.type);
    if (!isQuantity && (given.type !== type || type === "json")) return false;
    const isRounded = type === "integer" ? given.type === "number" : scaleOf(given.type) > scaleOf(type);
    const value: Expression = isDecimalType(type) ? widened(given, scaleOf(type)) : given;
    const whole: Expression = isDecimalType(type)
      ? widened(value, scaleOf(given.type))
      : { kind: "round", type: "number", of: given, digits: 0 };
    const tests = isQuantity ? this.rangeTests(attribute, value) : this.otherTests(attribute, value);
    if (!tests) return false;
    const fits = all([isRounded ? { kind: "compare", op: "eq", left: whole, right: given } : ALWAYS, ...tests]);
    this.computed.push(attribute);
    this.assign(attribute, value);
    return this.require([nullable ? any([isNull(given), fits]) : all([not(isNull(given)), fits])]);
  }

  /** `values` are the places' own. Each has been checked by `fitsPlace`. */
  place(attribute: Attribute, places: readonly Place[], values: readonly Expression[]): boolean {
    if (this.isIndexed(attribute) || attribute.isOpaque) return false;
    const stored = columnAt([], attribute);
    const setIn = (of: Expression, { steps }: Place, i: number): Expression => ({
      kind: "jsonSet",
      type: "json",
      of,
      steps,
      value: values[i] as Expression,
    });
    const value = places.reduce(setIn, stored);
    // An object that is made on the way would lack whatever else it requires.
    const holders = places.flatMap(({ steps }) =>
      (schemasOnTheWay(attribute, steps) ?? [])
        .slice(0, -1)
        .flatMap(({ required }, i): Expression[] =>
          !required
            ? []
            : [i === 0 ? stored : { kind: "jsonPath", type: "json", of: stored, steps: steps.slice(0, i) }],
        ),
    );
    this.computed.push(attribute);
    this.assign(attribute, value);
    // Each place is tried alone, since the next would take the null of a failure for a missing object.
    return this.require(
      [...places.map((place, i) => setIn(stored, place, i)), ...holders].map((part) => not(isNull(part))),
    );
  }

  /** It comes last, since it looks at all that changes. `now` is the call's instant. */
  stamp(attribute: Attribute, now: Expression): boolean {
    if (this.changes.length === 0) return true;
    const [stored, test] = [columnAt([], attribute), any(this.changes)];
    const yes = attribute.auto === "version" ? this.plus(attribute, this.constant("number", 1)) : now;
    const value: Expression = { kind: "if", type: yes.type, test, yes, no: stored };
    this.computed.push(attribute);
    this.assignments.push([attribute, value]);
    return attribute.auto === "version" ? this.require(this.rangeTests(attribute, yes)) : !attribute.validate;
  }

  private assign(column: Column, value: Expression, compared = value): void {
    this.assignments.push([column, value]);
    this.changes.push(not(isSameAs(columnAt([], column), compared)));
  }

  private require(tests: readonly Condition[] | undefined): boolean {
    this.musts.push(...(tests ?? []));
    return tests !== undefined;
  }

  private constant(type: ValueType, value: unknown): Parameter {
    return parameter(type, this.offset + this.constants.push(value) - 1);
  }

  private plus(attribute: Attribute, right: Expression): Expression {
    const left: Expression = {
      kind: "coalesce",
      type: "number",
      of: [columnAt([], attribute), this.constant("number", 0)],
    };
    return { kind: "arithmetic", type: "number", op: "add", left, right };
  }

  private isIndexed(column: Column): boolean {
    return this.resource.indexes.some(({ columns }) => columns.includes(column));
  }

  /** Undefined if a quantity's schema asks for more than a range. */
  private rangeTests({ type, schema, isOpaque }: Attribute, left: Expression): Condition[] | undefined {
    const keywords = keywordsBeyondType(schema, type);
    if (isOpaque || keywords.some((keyword) => !Object.hasOwn(BOUNDS, keyword) || typeof schema[keyword] === "object"))
      return undefined;
    const most = isDecimalType(type)
      ? firstPast(MOST_DIGITS, scaleOf(type))
      : type === "integer"
        ? Number.MAX_SAFE_INTEGER
        : Number.MAX_VALUE;
    const ends: [Comparison, unknown][] =
      typeof most === "string"
        ? [
            ["gt", `-${most}`],
            ["lt", most],
          ]
        : [
            ["gte", -most],
            ["lte", most],
          ];
    const bounds = keywords.map((keyword): [Comparison, unknown] => [
      BOUNDS[keyword as keyof typeof BOUNDS],
      schema[keyword],
    ]);
    return [...ends, ...bounds].map(([op, bound]) => ({
      kind: "compare",
      op,
      left,
      right: isDecimalType(type)
        ? this.constant(type, decimalBoundReader(type, op)(bound))
        : this.constant("number", bound),
    }));
  }

  private otherTests(attribute: Attribute, value: Expression): Condition[] | undefined {
    const { type, schema } = attribute;
    const mayGrow = (type === "string" || type === "bytes") && !schema.enum;
    if (mayGrow && this.isIndexed(attribute)) return undefined;
    const tests = keywordsBeyondType(schema, type).map((keyword): Condition | undefined => {
      const given = schema[keyword];
      if (type !== "string") return undefined;
      if (keyword === "enum" && Array.isArray(given))
        return {
          kind: "oneOf",
          value,
          list: this.constant(
            "json",
            given.filter((item) => item !== null),
          ).index,
        };
      if ((keyword !== "minLength" && keyword !== "maxLength") || !(Number(given) <= LONGEST_TESTED_TEXT))
        return undefined;
      const pattern = this.constant("json", [
        ...Array(Number(given) + (keyword === "maxLength" ? 1 : 0)).fill("one"),
        "run",
      ]).index;
      const isAsLong: Condition = { kind: "like", value, pattern, ignoreCase: false };
      return keyword === "maxLength" ? not(isAsLong) : isAsLong;
    });
    return tests.includes(undefined) ? undefined : (tests as Condition[]);
  }
}

/** The schemas from an attribute's own to a place's, if none on the way ties that place to anything else. */
function schemasOnTheWay({ schema }: Attribute, steps: readonly string[]): JsonSchema[] | undefined {
  const schemas = [schema];
  for (const step of steps) {
    const holder = schemas.at(-1) as JsonSchema;
    const { properties, additionalProperties = true } = holder;
    if (
      !PLAIN_STEP.test(step) ||
      !admits(holder, "object") ||
      keywordsBeyondType(holder, "json").some((keyword) => !PLAIN_KEYWORDS.includes(keyword))
    )
      return undefined;
    const inner =
      isPlainObject(properties) && Object.hasOwn(properties, step)
        ? (properties as JsonSchema)[step]
        : additionalProperties;
    if (inner === false) return undefined;
    schemas.push(inner === true ? ANYTHING : (inner as JsonSchema));
  }
  return schemas;
}

const ANYTHING: JsonSchema = {};

/** Whether a valid value stays valid with this one in its place, as far as the place alone can tell. */
export function fitsPlace({ attribute, steps, value }: Place): boolean {
  const schema = schemasOnTheWay(attribute, steps)?.at(-1);
  if (!schema || /"\$(?:ref|data|recursiveRef)"/.test(JSON.stringify(schema))) return false;
  try {
    return schema === ANYTHING || attribute.validatorOf?.(schema)(value) === undefined;
  } catch (error) {
    // Checks that were compiled ahead are for whole attributes.
    if (hasCode(error, "invalid_schema")) return false;
    throw error;
  }
}

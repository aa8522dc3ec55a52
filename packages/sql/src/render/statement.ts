import {
  type Comparison,
  type Condition,
  type Json,
  obtain,
  type Row,
  type Rows,
  SLACK,
  type Supplied,
  type Table,
  type Values,
  type ValueType,
} from "@espalier/core/backend";
import type { Bind, Dialect, Sql } from "../dialect/dialect.js";
import type { Loop } from "../dialect/planning.js";
import type { ColumnLayout, Layout } from "../layout/layout.js";
import { ceilingFor, countsOf } from "./ceilings.js";
import type { Frame } from "./frame.js";
import type { Recurring } from "./recurring.js";
import type { Route } from "./route.js";

type Binding = (values: Values, supplied?: Supplied) => unknown;

/** A statement's text, and how to get its parameters from a plan's values. */
export interface Rendered {
  readonly sql: string;
  bind(values: Values, supplied?: Supplied): unknown[];
}

/** What a statement's text took for granted about its values. */
export interface Fitting {
  fits(values: Values): boolean;
}

/** A test whose values decide how many rows it lets through. */
export interface ValueTest {
  readonly column: ColumnLayout;
  readonly kind: Comparison | "oneOf" | "pattern" | "caseless" | "search";
  readonly index: number;
}

export interface Given {
  /** Values to write into the text, as DDL needs. */
  readonly literals?: Values;
  /** The values of one call. The text may depend on them only through `decide`. */
  readonly sample?: Values;
  readonly route?: Route | undefined;
  /** The conditions that a read works out only once. */
  readonly recurring?: readonly Recurring[];
  /** Its loops report to a meter. */
  readonly ticks?: boolean;
  /** It has a deadline. */
  readonly isTimed?: boolean;
  /** It does without the subqueries that only make it quicker. */
  readonly isShallow?: boolean;
  /** The most that its result may come to. */
  readonly size?: number;
}

// No name or literal holds U+0000, so nothing else in a statement looks like a marker.
const MARKER = /\0(\d+)\0/g;
const TICK = /\0t(\d+)\0/g;
// Past these, one row may take so long that the meter has to hear of each.
const MOST_LIGHT_LOOPS = 12;
const LONGEST_LIGHT_TEXT = 12_000;

/** What the parts of one statement share while it is written. Parts may be repeated, moved or dropped. */
export class Statement {
  readonly dialect: Dialect;
  /** What `explain` adds to the database's plan. */
  readonly notes = new Set<string>();
  readonly tests: ValueTest[] = [];
  /** The columns that an index looks up by a list, where it may take unequal values for equal. */
  readonly looselyListed = new Set<Sql>();
  /** For the conditions that have been worked out for all rows: the test of one row. */
  readonly lookups = new Map<Condition, (row: Frame) => Sql>();
  private readonly decisions: (readonly [question: (values: Values) => unknown, answer: unknown])[] = [];
  private readonly loops: ((isHeavy: boolean) => Sql)[] = [];
  isHeavy = false;
  patterns = 0;
  private readonly bindings: Binding[] = [];
  private readonly markers = new Map<string, Sql>();
  private aliases = 0;

  constructor(
    public layout: Layout,
    readonly given: Given = {},
  ) {
    this.dialect = layout.dialect;
  }

  /** Makes the text one for the values that give the same answer. Undefined where it has to serve all values. */
  decide<Value, Answer extends boolean | number | undefined>(
    index: number,
    question: (value: Value) => Answer,
  ): Answer | undefined {
    return this.decideOnAll((values) => question(values[index] as Value));
  }

  decideOnAll<Answer extends boolean | number | undefined>(question: (values: Values) => Answer): Answer | undefined {
    if (!this.given.sample) return undefined;
    const answer = question(this.given.sample);
    this.decisions.push([question, answer]);
    return answer;
  }

  /** It keeps nothing else of the statement alive. */
  fitting(): Fitting["fits"] {
    const { decisions } = this;
    return (values) => {
      for (const [question, answer] of decisions) if (question(values) !== answer) return false;
      return true;
    };
  }

  ceilingOf(rows: Rows): number | undefined {
    const counts = countsOf(rows);
    return rows.limit && this.decideOnAll((values) => ceilingFor(counts, values));
  }

  /** A loop whose rows come up only once each can be trusted to reach the numbers that report. */
  tick(loop: Loop, isOnce: boolean): Sql | undefined {
    const { steering } = this.dialect;
    if (!steering || !this.given.ticks) return undefined;
    const write = (isHeavy: boolean): Sql => steering.tick(loop, isHeavy ? "every" : isOnce ? "numbered" : "random");
    return `\0t${this.loops.push(write) - 1}\0`;
  }

  /** A cell that may be long enough to end the process as it arrives, unless the database stops first. */
  held(cell: Sql): Sql {
    const { size = Infinity } = this.given;
    const { steering, values } = this.dialect;
    if (size === Infinity) return cell;
    return steering?.held(cell) ?? values.capped?.(cell, Math.ceil(size * SLACK)) ?? cell;
  }

  newAlias(): Sql {
    const alias = `t${this.aliases++}`;
    // A write's subqueries name its table, so no alias may hide that name.
    return this.layout.tables.some(({ qualifier }) => qualifier.toLowerCase() === `"${alias}"`)
      ? this.newAlias()
      : alias;
  }

  parameter(index: number, type: ValueType): Sql {
    const syntax = this.dialect.values;
    if (this.given.literals) return syntax.literal(this.given.literals[index] as Json, type);
    const encode: Binding = (values) => {
      const value = (values[index] ?? null) as Json;
      return value === null ? null : syntax.encode(value, type);
    };
    return syntax.typed(
      obtain(this.markers, `${index} ${type}`, () => this.add(encode)),
      type,
    );
  }

  binder<Value>(index: number): Bind<Value> {
    return (make) => this.add((values) => make(values[index] as Value));
  }

  /** The marker of something made from the plan's values. */
  bound(make: (values: Values) => unknown): Sql {
    return this.add(make);
  }

  /** A parameter of a type, made from the plan's values. */
  derived(type: ValueType, make: (values: Values) => Json): Sql {
    const syntax = this.dialect.values;
    return syntax.typed(
      this.add((values) => {
        const value = make(values);
        return value === null ? null : syntax.encode(value, type);
      }),
      type,
    );
  }

  suppliedRows(table: Table): Bind<readonly Row[]> {
    return (make) => this.add((_, supplied) => make(supplied?.get(table) ?? []));
  }

  readonly constant = (text: string): Sql =>
    this.dialect.values.typed(
      obtain(this.markers, `=${text}`, () => this.add(() => text)),
      "string",
    );

  /** `taken` is how many parameters the text has already, before the first marker. */
  finish(draft: Sql, taken = 0, placeholder = this.dialect.values.placeholder): Rendered {
    const { numbersParameters } = this.dialect.values;
    const isHeavy = this.isHeavy || this.loops.length > MOST_LIGHT_LOOPS || draft.length > LONGEST_LIGHT_TEXT;
    const text = draft.replace(TICK, (_, id: string) => this.loops[Number(id)]?.(isHeavy) as Sql);
    const used: Binding[] = [];
    const positions = new Map<string, number>();
    const sql = text.replace(MARKER, (_, id: string) => {
      const use = (): number => used.push(this.bindings[Number(id)] as Binding);
      return placeholder(taken + (numbersParameters ? obtain(positions, id, use) : use()));
    });
    return { sql, bind: (values, supplied) => used.map((binding) => binding(values, supplied)) };
  }

  private add(binding: Binding): Sql {
    return `\0${this.bindings.push(binding) - 1}\0`;
  }
}

const WORTH_REPEATING = 300;

/** Uses a value more than once. A long one is named first, or nested uses would double the text at each level. */
export function reusing(value: Sql, use: (value: Sql) => Sql): Sql {
  return value.length <= WORTH_REPEATING
    ? use(value)
    : `(SELECT ${use("once.v")} FROM (SELECT ${value} AS v LIMIT 1) AS once)`;
}

/** The same for several values. */
export function reusingEach(values: readonly Sql[], use: (values: readonly Sql[]) => Sql): Sql {
  if (values.every(({ length }) => length <= WORTH_REPEATING)) return use(values);
  const named = values.map((value, i) => `${value} AS v${i}`).join(", ");
  return `(SELECT ${use(values.map((_, i) => `once.v${i}`))} FROM (SELECT ${named} LIMIT 1) AS once)`;
}

/** Joins by AND or OR in a shallow tree, since SQLite limits the depth of an expression. */
export function joined(parts: readonly Sql[], operator: "AND" | "OR"): Sql {
  if (parts.length === 1) return parts[0] as Sql;
  if (parts.length <= 16) return `(${parts.join(` ${operator} `)})`;
  const half = parts.length >> 1;
  return `(${joined(parts.slice(0, half), operator)} ${operator} ${joined(parts.slice(half), operator)})`;
}

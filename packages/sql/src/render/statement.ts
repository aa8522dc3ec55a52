import {
  type Json,
  obtain,
  type Row,
  type Rows,
  type Supplied,
  type Table,
  type Values,
  type ValueType,
} from "@espalier/core/backend";
import type { Bind, Dialect, Sql } from "../dialect.js";
import { type ColumnLayout, type Layout, tableIn } from "../layout/layout.js";
import { ceilingFor } from "./ceilings.js";

type Binding = (values: Values, supplied?: Supplied) => unknown;

/** A statement's text, and how to get its parameters from a plan's values. */
export interface Rendered {
  readonly sql: string;
  bind(values: Values, supplied?: Supplied): unknown[];
}

interface Given {
  /** Values to write into the text, as DDL needs. */
  readonly literals?: Values;
  /** The values of one call. The text may depend on the size of its limits, and on nothing else. */
  readonly sample?: Values;
}

// No name or literal holds U+0000, so nothing else in a statement looks like a marker.
const MARKER = /\0(\d+)\0/g;

/** What the parts of one statement share while it is written. Parts may be repeated, moved or dropped. */
export class Statement {
  readonly dialect: Dialect;
  /** What `explain` adds to the database's plan. */
  readonly notes = new Set<string>();
  readonly sizedBy = new Set<Rows>();
  private readonly bindings: Binding[] = [];
  private readonly markers = new Map<string, Sql>();
  private aliases = 0;

  constructor(
    readonly layout: Layout,
    private readonly given: Given = {},
  ) {
    this.dialect = layout.dialect;
  }

  noteSort(column: ColumnLayout): void {
    const { found, codec, type, place, owner } = column;
    if (
      type !== "string" ||
      found.collation === "code point" ||
      codec.isCollated ||
      codec.sortsAsStored ||
      !/text|char/i.test(found.baseType)
    )
      return;
    const index = tableIn(this.layout, owner).found.indexes.find(({ columns }) => columns.includes(found.name));
    if (index)
      this.notes.add(
        `Note: the index "${index.name}" can't serve the order by "${place}", which is by code point. With collation: "database" it could.`,
      );
  }

  ceilingOf(rows: Rows): number | undefined {
    if (!rows.limit || !this.given.sample) return undefined;
    this.sizedBy.add(rows);
    return ceilingFor(rows, this.given.sample);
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

  suppliedRows(table: Table): Bind<readonly Row[]> {
    return (make) => this.add((_, supplied) => make(supplied?.get(table) ?? []));
  }

  readonly constant = (text: string): Sql =>
    this.dialect.values.typed(
      obtain(this.markers, `=${text}`, () => this.add(() => text)),
      "string",
    );

  /** `taken` is how many parameters the text has already, before the first marker. */
  finish(text: Sql, taken = 0): Rendered {
    const { numbersParameters, placeholder } = this.dialect.values;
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

/** Joins by AND or OR in a shallow tree, since SQLite limits the depth of an expression. */
export function joined(parts: readonly Sql[], operator: "AND" | "OR"): Sql {
  if (parts.length === 1) return parts[0] as Sql;
  if (parts.length <= 16) return `(${parts.join(` ${operator} `)})`;
  const half = parts.length >> 1;
  return `(${joined(parts.slice(0, half), operator)} ${operator} ${joined(parts.slice(half), operator)})`;
}

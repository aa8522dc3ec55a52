// Writes a selection as a flat list of cells, and the code that builds the result from those cells.
import {
  ALWAYS,
  type Code,
  type CodeUnit,
  type Column,
  columnAt,
  type Expression,
  hasKind,
  type List,
  literal,
  objectCode,
  obtain,
  reachOf,
  rowsOf,
  type Selection,
} from "@espalier/core/backend";
import { decodeFound, decoderCode, parseList } from "../dialect/decode.js";
import type { Sql } from "../dialect/dialect.js";
import { asStored, codedColumn } from "./coded.js";
import { isThereAnd } from "./condition.js";
import { expressionSql, storedOf } from "./expression.js";
import { type Frame, isTrusted, type Stored } from "./frame.js";
import { isCut, rowSet } from "./rows.js";
import type { Statement } from "./statement.js";

// PostgreSQL's functions take 100 arguments, and its rows 1,664 columns.
export const MOST_ARGUMENTS = 100;
const MOST_COLUMNS = 1000;

/** Code for a value, once it is known how to reach each cell of the row. */
type Builder = (cell: (index: number) => Code) => Code;

/** The SQL for one row, and a function that turns what comes back into a result. */
export interface Projection {
  readonly sql: Sql;
  readonly decoder: Code;
}

export class Projector {
  constructor(
    private readonly statement: Statement,
    private readonly unit: CodeUnit,
    /** Hears of each column that is given as it is stored. */
    private readonly onStored?: (stored: Stored, isRequired: boolean) => void,
  ) {}

  /** A row as the columns of a statement. */
  columns(frame: Frame, selection: Selection): Projection {
    const cells = new Map<Sql, number>();
    const build = this.builder(frame, selection, cells, false);
    if (cells.size <= MOST_COLUMNS)
      return { sql: [...cells.keys()].join(", ") || "1", decoder: `(r)=>${build((i) => `r[${i}]`)}` };
    const { sql, decoder } = this.array(frame, selection);
    return { sql, decoder: `(r)=>(${decoder})(${this.unit.refer(parseList)}(r[0]))` };
  }

  /** A whole list as one JSON value. */
  list(parent: Frame | undefined, { rows, select }: List): Projection {
    const { collect, collectsInSubqueryOrder } = this.statement.dialect.values;
    const isolates = collectsInSubqueryOrder || (isCut(rows) && reachOf(select) === "other rows");
    const { frame, rest } = rowSet(this.statement, rows, parent, isolates);
    const item = this.array(frame, select);
    return {
      sql: collect(item.sql, rest({ unordered: collectsInSubqueryOrder })),
      decoder: `(list)=>${this.unit.refer(parseList)}(list).map(${this.define(item.decoder)})`,
    };
  }

  /** A row as a JSON list, or, if it is long, as lists of lists. */
  array(frame: Frame, selection: Selection): Projection {
    const { array } = this.statement.dialect.values;
    const cells = new Map<Sql, number>();
    const build = this.builder(frame, selection, cells, true);
    let items = [...cells.keys()];
    let depth = 1;
    for (; items.length > MOST_ARGUMENTS; depth++) {
      const level = items;
      items = Array.from({ length: Math.ceil(level.length / MOST_ARGUMENTS) }, (_, i) =>
        array(level.slice(i * MOST_ARGUMENTS, (i + 1) * MOST_ARGUMENTS)),
      );
    }
    const cell = (index: number): Code => {
      const positions = Array.from(
        { length: depth },
        (_, level) => Math.floor(index / MOST_ARGUMENTS ** (depth - 1 - level)) % MOST_ARGUMENTS,
      );
      return `r[${positions.join("][")}]`;
    };
    return { sql: array(items), decoder: `(r)=>${build(cell)}` };
  }

  private builder(frame: Frame, selection: Selection, cells: Map<Sql, number>, isNested: boolean): Builder {
    const add = (sql: Sql): Builder => {
      const index = obtain(cells, sql, () => cells.size);
      return (cell) => cell(index);
    };
    const output = (at: Frame, value: Expression): Builder => {
      const stored = storedOf(at, value);
      const sql = expressionSql(at, value);
      const cell = this.statement.dialect.values.output(sql, value.type, isNested, stored && isTrusted(stored));
      return add(
        !isNested && value.type === "string" && hasKind(value, ["concat", "call"]) ? this.statement.held(cell) : cell,
      );
    };
    const decoded = (value: Expression): Builder => {
      const raw = output(frame, value);
      const place = storedOf(frame, value);
      const stored = place?.layout;
      const isRequired =
        value.kind === "column" &&
        stored?.isOwn === false &&
        !value.column.nullable &&
        value.via.length === 0 &&
        !stored.owner.key.includes(value.column);
      if (place && !frame.from) this.onStored?.(place, isRequired);
      if (stored && !stored.isOwn && value.kind === "column") {
        const key =
          stored.owner.kind === "resource"
            ? stored.owner.key.map((column) => output(frame, { ...value, type: column.type, column }))
            : [raw];
        const facts = [literal(value.type), literal(stored.place), isRequired].join(",");
        return (cell) => `${this.unit.refer(decodeFound)}(${raw(cell)},${facts},[${key.map((part) => part(cell))}])`;
      }
      return (cell) => decoderCode(this.unit, value.type, raw(cell));
    };
    const listed = (list: List): Builder => {
      const { sql, decoder } = this.list(frame, list);
      const [raw, decode] = [add(isNested ? sql : this.statement.held(sql)), this.define(decoder)];
      return (cell) => `${decode}(${raw(cell)})`;
    };
    const firstOf = (list: List): Builder => {
      const items = listed(list);
      return (cell) => `(${items(cell)}[0]??null)`;
    };

    switch (selection.kind) {
      case "value": {
        const coder = codedColumn(this.statement, selection.of)?.coder;
        const value = decoded(asStored(this.statement, selection.of));
        return coder ? (cell) => `${this.unit.refer(coder.fromStored)}(${value(cell)})` : value;
      }
      case "text":
        return () => literal(selection.text);
      case "ref": {
        const [raw, id] = [output(frame, selection.id), decoded(selection.id)];
        return (cell) =>
          `(${raw(cell)}===null?null:${objectCode([
            ["type", literal(selection.type)],
            ["id", id(cell)],
          ])})`;
      }
      case "object": {
        const fields = selection.fields.map(
          ([key, field]) => [key, this.builder(frame, field, cells, isNested)] as const,
        );
        return (cell) => objectCode(fields.map(([key, build]) => [key, build(cell)]));
      }
      case "tuple": {
        const items = selection.items.map((item) => this.builder(frame, item, cells, isNested));
        return (cell) => `[${items.map((build) => build(cell)).join(",")}]`;
      }
      case "either": {
        const parts = selection.of.map((part) => this.builder(frame, part, cells, isNested));
        return (cell) => `(${parts.map((build) => build(cell)).join("??")})`;
      }
      case "one": {
        const { relationship, where, select } = selection;
        const related = frame.toOne(relationship);
        if (!related) return firstOf({ rows: rowsOf({ kind: "related", relationship }, where), select });
        const id = columnAt([], relationship.target.key[0] as Column);
        const presence =
          where === ALWAYS
            ? output(related, id)
            : add(`CASE WHEN ${isThereAnd(related, relationship, where)} THEN 1 END`);
        const build = this.builder(related, select, cells, isNested);
        return (cell) => `(${presence(cell)}===null?null:${build(cell)})`;
      }
      case "many":
        return listed(selection.list);
      case "first":
        return firstOf(selection.list);
    }
  }

  /** Makes a function once, instead of once for each row that uses it. */
  private define(code: Code): Code {
    return this.unit.refer(this.unit.evaluate(code));
  }
}

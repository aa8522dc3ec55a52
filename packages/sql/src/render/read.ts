import {
  type Attribute,
  CodeUnit,
  isById,
  type List,
  type Plan,
  type Rows,
  reachOf,
  type Selection,
  type Table,
  tablesRead,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { type Layout, tableIn } from "../layout/layout.js";
import { CEILINGS } from "./ceilings.js";
import { isCut, rowSet } from "./rows.js";
import { Projector } from "./select.js";
import { makeSets } from "./sets.js";
import { confineTo, tenantOf } from "./shards.js";
import { type Fitting, type Given, type Rendered, Statement, type ValueTest } from "./statement.js";

const SHORT_TEXT = 1000;

export interface RenderedRead extends Rendered, Fitting {
  readonly tests: readonly ValueTest[];
  /** The statement gives one row at most. */
  readonly isOneRow: boolean;
  readonly notes: readonly string[];
  /** The type that the read starts from. */
  readonly subject: Table;
  decode(rows: unknown[][]): unknown[];
}

/** A plan as one statement. Several lists come back as the cells of one row. */
export function renderRead(
  layout: Layout,
  plan: Plan,
  given: Given,
  placeholder?: (position: number) => Sql,
): RenderedRead {
  const { lists } = plan;
  const [statement, unit] = [new Statement(layout, given), new CodeUnit()];
  confineTo(statement, tenantOf(layout, plan), plan);
  const projector = new Projector(statement, unit);
  const finish = (text: string, decode: RenderedRead["decode"], isOneRow = true): RenderedRead => {
    const { sql, bind } = statement.finish(sourcesSql(statement, plan) + text, 0, placeholder);
    return {
      sql,
      bind,
      decode,
      isOneRow,
      fits: statement.fitting(),
      tests: statement.tests,
      notes: [...statement.notes],
      subject: subjectOf(lists[0].rows),
    };
  };

  const sets = given.recurring?.length ? makeSets(statement, given.recurring) : "";
  if (sets || lists.length > 1 || isQuickerPacked(statement, lists[0])) {
    const parts = lists.map((list) => projector.list(undefined, list));
    const decoders = parts.map(({ decoder }) => unit.evaluate<(cell: unknown) => unknown[]>(decoder));
    const decodeAll: RenderedRead["decode"] = ([row]) => decoders.map((decode, i) => decode(row?.[i]));
    return finish(
      `SELECT ${parts.map(({ sql }) => statement.held(sql)).join(", ")}${sets}`,
      lists.length > 1 ? decodeAll : (rows) => decodeAll(rows)[0] as unknown[],
    );
  }

  const [{ rows, select }] = lists;
  const { frame, rest } = rowSet(statement, rows, undefined, isCut(rows) && reachOf(select) === "other rows");
  const { sql, decoder } = projector.columns(frame, select);
  const decodeRow = unit.evaluate<(row: unknown[]) => unknown>(decoder);
  return finish(`SELECT ${sql} ${rest()}`, (found) => found.map(decodeRow), isById(rows));
}

function subjectOf({ source }: Rows): Table {
  if (source.kind === "groups") return subjectOf(source.input);
  return source.kind === "resource" ? source.resource : source.relationship.target;
}

/** A source's rows are parameters, which the statement first makes into a table. */
function sourcesSql(statement: Statement, plan: Plan): Sql {
  const tables = [...tablesRead(plan)]
    .filter(({ isSource }) => isSource)
    .map((table) => {
      const { sql, columns } = tableIn(statement.layout, table);
      const rows = statement.dialect.values.boundRows(
        statement.suppliedRows(table),
        columns.map(({ type }) => type),
      );
      return `${sql} (${columns.map((column) => column.sql).join(", ")}) AS MATERIALIZED (${rows})`;
    });
  return tables.length === 0 ? "" : `WITH ${tables.join(", ")} `;
}

/** A driver's work for each cell costs more than parsing JSON. A few rows gain nothing, though, and long ones might not fit. */
function isQuickerPacked(statement: Statement, { rows, select }: List): boolean {
  const ceiling = statement.ceilingOf(rows) ?? 0;
  return ceiling > CEILINGS[0] && isShort(select, ceiling <= CEILINGS[1]);
}

function isShort(selection: Selection, allowsMuch: boolean): boolean {
  switch (selection.kind) {
    case "value": {
      const { of } = selection;
      if (of.type !== "string") return of.type !== "json" && of.type !== "bytes";
      return (
        allowsMuch ||
        (of.kind === "column" && Number((of.column as Partial<Attribute>).schema?.maxLength) <= SHORT_TEXT)
      );
    }
    case "object":
      return selection.fields.every(([, field]) => isShort(field, allowsMuch));
    case "tuple":
      return selection.items.every((item) => isShort(item, allowsMuch));
    case "either":
      return selection.of.every((part) => isShort(part, allowsMuch));
    case "one":
      return isShort(selection.select, allowsMuch);
    case "many":
    case "first":
      return allowsMuch && isShort(selection.list.select, allowsMuch);
    default:
      return true;
  }
}

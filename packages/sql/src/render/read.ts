import { CodeUnit, type List, type Plan, type Rows, reachOf, type Values } from "@espalier/core/backend";
import type { Layout } from "../layout/layout.js";
import { CEILINGS } from "./ceilings.js";
import { isCut, rowSet } from "./rows.js";
import { Projector } from "./select.js";
import { type Rendered, Statement } from "./statement.js";

export interface RenderedRead extends Rendered {
  /** The rows whose ceilings the text depends on. It serves all values that have the same ones. */
  readonly sizedBy: readonly Rows[];
  readonly notes: readonly string[];
  decode(rows: unknown[][]): unknown[];
}

/** A plan as one statement. Several lists come back as the cells of one row. */
export function renderRead(layout: Layout, { lists }: Plan, values: Values): RenderedRead {
  const [statement, unit] = [new Statement(layout, { sample: values }), new CodeUnit()];
  const projector = new Projector(statement, unit);
  const finish = (text: string, decode: RenderedRead["decode"]): RenderedRead => {
    const { sql, bind } = statement.finish(text);
    return { sql, bind, decode, sizedBy: [...statement.sizedBy], notes: [...statement.notes] };
  };

  if (lists.length > 1 || isQuickerPacked(statement, lists[0])) {
    const parts = lists.map((list) => projector.list(undefined, list));
    const decoders = parts.map(({ decoder }) => unit.evaluate<(cell: unknown) => unknown[]>(decoder));
    const decodeAll: RenderedRead["decode"] = ([row]) => decoders.map((decode, i) => decode(row?.[i]));
    return finish(
      `SELECT ${parts.map(({ sql }) => sql).join(", ")}`,
      lists.length > 1 ? decodeAll : (rows) => decodeAll(rows)[0] as unknown[],
    );
  }

  const [{ rows, select }] = lists;
  const { frame, rest } = rowSet(statement, rows, undefined, isCut(rows) && reachOf(select) === "other rows");
  const { sql, decoder } = projector.columns(frame, select);
  const decodeRow = unit.evaluate<(row: unknown[]) => unknown>(decoder);
  return finish(`SELECT ${sql} ${rest()}`, (found) => found.map(decodeRow));
}

/** A few rows gain nothing as one JSON value, and an unknown number might not fit in one. */
function isQuickerPacked(statement: Statement, { rows }: List): boolean {
  return statement.dialect.values.isQuickerPacked && (statement.ceilingOf(rows) ?? 0) > CEILINGS[0];
}

import { CodeUnit, type Plan, reachOf } from "@espalier/core/backend";
import type { Layout } from "../layout/layout.js";
import { isCut, rowSet } from "./rows.js";
import { Projector } from "./select.js";
import { type Rendered, Statement } from "./statement.js";

export interface RenderedRead extends Rendered {
  decode(rows: unknown[][]): unknown[];
}

/** A plan as one statement. Several lists come back as the cells of one row. */
export function renderRead(layout: Layout, { lists }: Plan): RenderedRead {
  const [statement, unit] = [new Statement(layout), new CodeUnit()];
  const projector = new Projector(statement, unit);
  if (lists.length > 1) {
    const parts = lists.map((list) => projector.list(undefined, list));
    const decoders = parts.map(({ decoder }) => unit.evaluate<(cell: unknown) => unknown>(decoder));
    const rendered = statement.finish(`SELECT ${parts.map(({ sql }) => sql).join(", ")}`);
    return { ...rendered, decode: ([row]) => decoders.map((decode, i) => decode(row?.[i])) };
  }

  const [{ rows, select }] = lists;
  const { frame, rest } = rowSet(statement, rows, undefined, isCut(rows) && reachOf(select) === "other rows");
  const { sql, decoder } = projector.columns(frame, select);
  const decodeRow = unit.evaluate<(row: unknown[]) => unknown>(decoder);
  return { ...statement.finish(`SELECT ${sql} ${rest()}`), decode: (found) => found.map(decodeRow) };
}

import { entryColumns, type Table } from "@espalier/core/backend";
import { needed, type Sql } from "../dialect/dialect.js";
import { indexParts } from "../layout/index-parts.js";
import { type IndexDefinition, indexName } from "../layout/indexes.js";
import type { Layout } from "../layout/layout.js";
import { quoteName } from "../layout/names.js";
import { columnNames, findTable, namesOf, type Survey } from "../layout/survey.js";
import { Frame } from "./frame.js";
import { filterSql } from "./partial-indexes.js";
import { Statement } from "./statement.js";

export function indexSql(survey: Survey, layout: Layout, table: Table, index: IndexDefinition): Sql {
  const syntax = survey.dialect.tables;
  const { unique, filter, type = "btree", isAutomatic } = index;
  const parts = indexParts(survey, table, index).map(({ sql }) => sql);
  return [
    unique ? "CREATE UNIQUE INDEX " : "CREATE INDEX ",
    isAutomatic ? `${syntax.withoutBlocking}IF NOT EXISTS ` : "",
    `${quoteName(indexName(survey, table, index))} ON ${syntax.qualified(namesOf(survey, table).name)} `,
    type === "btree" ? "" : `USING ${type} `,
    `(${parts.join(", ")})`,
    filter ? ` WHERE ${filterSql(Frame.inPlace(new Statement(layout), table, undefined), filter)}` : "",
  ].join("");
}

/** The index, after all that it needs. */
export function indexStatements(survey: Survey, layout: Layout, table: Table, index: IndexDefinition): Sql[] {
  const { name } = namesOf(survey, table);
  const texts = columnNames(
    survey,
    table,
    entryColumns(index).filter(({ folds }) => folds),
  );
  const prepared = texts.flatMap((text) =>
    needed(survey.dialect.tables.folding, "ignoring case").prepare(
      name,
      text,
      columnNames(survey, table, table.key),
      findTable(survey, name),
    ),
  );
  return [...new Set(prepared), indexSql(survey, layout, table, index)];
}

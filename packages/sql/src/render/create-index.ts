import type { Table } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { type IndexDefinition, indexName } from "../layout/indexes.js";
import type { Layout } from "../layout/layout.js";
import { nameList, quoteName } from "../layout/names.js";
import { columnNames, namesOf, type Survey } from "../layout/survey.js";
import { Frame } from "./frame.js";
import { filterSql } from "./partial-indexes.js";
import { Statement } from "./statement.js";

export function indexSql(survey: Survey, layout: Layout, table: Table, index: IndexDefinition): Sql {
  const syntax = survey.dialect.tables;
  const { unique, filter, type = "btree", isAutomatic } = index;
  // With the id last, an index gives rows in the order that queries ask for, ties included.
  const columns =
    unique || type !== "btree" || syntax.indexesCarryKey
      ? index.columns
      : [...new Set([...index.columns, ...table.key])];
  return [
    unique ? "CREATE UNIQUE INDEX " : "CREATE INDEX ",
    isAutomatic ? `${syntax.withoutBlocking}IF NOT EXISTS ` : "",
    `${quoteName(indexName(survey, table, index))} ON ${syntax.qualified(namesOf(survey, table).name)} `,
    type === "btree" ? "" : `USING ${type} `,
    `(${nameList(columnNames(survey, table, columns))})`,
    filter ? ` WHERE ${filterSql(Frame.inPlace(new Statement(layout), table, undefined), filter)}` : "",
  ].join("");
}

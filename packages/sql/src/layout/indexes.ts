import { type Column, hash, type Index, isNumeric, type Table } from "@espalier/core/backend";
import type { IndexType } from "../config.js";
import type { Sql } from "../dialect.js";
import { Frame } from "../render/frame.js";
import { filterSql } from "../render/partial-indexes.js";
import { Statement } from "../render/statement.js";
import type { Layout } from "./layout.js";
import { nameList, quoteName, shortened } from "./names.js";
import { columnNames, keptType, namesOf, type Survey } from "./survey.js";

export interface IndexDefinition extends Index {
  readonly type?: IndexType;
  /** No schema or config asks for it. */
  readonly isAutomatic?: boolean;
}

export function wantedIndexes(survey: Survey, table: Table): IndexDefinition[] {
  const { extraIndexes } = survey.settings;
  const plain = (columns: readonly Column[]): Index => ({ columns, unique: false, filter: undefined });
  const { name } = namesOf(survey, table);
  // A junction keeps the order of its key when its other side comes to hold it.
  const leading = survey.records.shapes.get(name)?.key[0] ?? columnNames(survey, table, table.key)[0];
  const unserved = table.foreignKeys.filter(
    ({ columns, unique }) => !unique && columnNames(survey, table, columns)[0] !== leading,
  );
  const wanted = [
    ...table.indexes,
    ...unserved.map(({ columns }) => plain(columns)),
    ...table.columns.flatMap((column) =>
      extraIndexes.has(column) ? [{ ...plain([column]), type: extraIndexes.get(column) as IndexType }] : [],
    ),
  ];
  return [...new Map(wanted.map((index) => [indexName(survey, table, index), index])).values()];
}

/** A name ends in a hash of what is indexed, so that a changed index is a new one. This is part of the stored format. */
export function indexName(
  survey: Survey,
  table: Table,
  { columns, unique, filter, type = "btree", isAutomatic }: IndexDefinition,
): string {
  const words = [namesOf(survey, table).name, ...columnNames(survey, table, columns)];
  const types = columns.map((column) => (isNumeric(column.type) ? "number" : keptType(survey, table, column)));
  const signature = hash(JSON.stringify([words, types, type, filter?.source])).toString(36);
  return shortened(
    words.join("_"),
    survey.dialect.tables,
    `_${unique ? "uq" : isAutomatic ? "auto" : "ix"}_${signature}`,
  );
}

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

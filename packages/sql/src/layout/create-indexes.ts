import { any, type Column, type Condition, hash, type Index, type Json, type Table } from "@espalier/core/backend";
import type { IndexType } from "../config.js";
import type { Sql } from "../dialect.js";
import { conditionSql } from "../render/condition.js";
import { Frame } from "../render/frame.js";
import { Statement } from "../render/statement.js";
import { columnList, namesOf } from "./create-tables.js";
import { type Layout, type Survey, tableIn } from "./layout.js";
import { quoteName, shortened } from "./names.js";

export interface IndexDefinition extends Index {
  readonly type?: IndexType;
  /** No schema or config asks for it. */
  readonly isAutomatic?: boolean;
}

/** The statements that create the indexes that the store's own tables lack. */
export function createIndexes(survey: Survey, layout: Layout): Sql[] {
  const owned = survey.names.tables.filter(({ name }) => survey.records.tables.get(name)?.columns);
  return owned.flatMap((names) => {
    const indexNames = tableIn(layout, names.table).found.indexes.map(({ name }) => name);
    const statements = new Map(
      wantedIndexes(survey, names.table).map((index) => indexStatement(survey, layout, names.table, index)),
    );
    return [...statements].filter(([name]) => !indexNames.includes(name)).map(([, sql]) => sql);
  });
}

function wantedIndexes({ settings }: Survey, table: Table): IndexDefinition[] {
  const plain = (columns: readonly Column[]): Index => ({ columns, unique: false, filter: undefined });
  const isServed = ({ columns, unique }: { columns: readonly Column[]; unique: boolean }): boolean =>
    unique || columns[0] === table.key[0];
  return [
    ...table.indexes,
    ...table.foreignKeys.filter((foreignKey) => !isServed(foreignKey)).map(({ columns }) => plain(columns)),
    ...table.columns
      .filter((column) => settings.extraIndexes.has(column))
      .map((column) => ({ ...plain([column]), type: settings.extraIndexes.get(column) as IndexType })),
  ];
}

/** An index's name ends in a hash of what it indexes, so that a changed index is a new one. */
export function indexStatement(
  survey: Survey,
  layout: Layout,
  table: Table,
  index: IndexDefinition,
): [name: string, Sql] {
  const { name, columns: names } = namesOf(survey, table);
  const syntax = survey.dialect.tables;
  const { unique, filter, type = "btree", isAutomatic } = index;
  // With the id last, an index gives rows in the order that queries ask for, ties included.
  const columns =
    unique || type !== "btree" || syntax.indexesCarryKey
      ? index.columns
      : [...new Set([...index.columns, ...table.key])];
  const where = filter ? ` WHERE ${filterSql(layout, table, filter)}` : "";
  const definition = `${type === "btree" ? "" : `USING ${type} `}(${columnList(survey, table, columns)})${where}`;
  const words = [name, ...index.columns.map(({ slot }) => names[slot])].join("_");
  const indexName = shortened(
    words,
    syntax,
    `_${unique ? "uq" : isAutomatic ? "auto" : "ix"}_${hash(`${name} ${definition}`).toString(36)}`,
  );
  return [
    indexName,
    `CREATE ${unique ? "UNIQUE " : ""}INDEX ${isAutomatic ? `${syntax.withoutBlocking}IF NOT EXISTS ` : ""}${quoteName(indexName)} ON ${syntax.qualified(name)} ${definition}`,
  ];
}

function filterSql(layout: Layout, table: Table, filter: NonNullable<Index["filter"]>): Sql {
  const values = [...filter.values];
  // An index's condition can hold no subquery, so a list is spelled out.
  const spelled = (part: Condition): Condition => {
    if (part.kind === "not") return { ...part, of: spelled(part.of) };
    if (part.kind === "all" || part.kind === "any") return { ...part, of: part.of.map(spelled) };
    if (part.kind !== "oneOf") return part;
    const { value: left } = part;
    return any(
      (values[part.list] as Json[]).map((item) => ({
        kind: "compare",
        op: "eq",
        left,
        right: { kind: "parameter", type: left.type, index: values.push(item) - 1 },
      })),
    );
  };
  const where = spelled(filter.where);
  return conditionSql(Frame.inPlace(new Statement(layout, { literals: values }), table, undefined), where);
}

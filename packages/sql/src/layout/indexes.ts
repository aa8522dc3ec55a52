import { type Column, hash, type Index, isNumeric, type Table } from "@espalier/core/backend";
import type { IndexType } from "../dialect/forms.js";
import { placeOf } from "../dialect/table-name.js";
import { hasSortedKey } from "./index-parts.js";
import { shortened } from "./names.js";
import { columnNames, keptType, namesOf, type Survey } from "./survey.js";

export interface IndexDefinition extends Index {
  readonly type?: IndexType;
  /** No schema or config asks for it. */
  readonly isAutomatic?: boolean;
  /** It holds the key in order of value, which the key's own index doesn't. */
  readonly sortsKey?: boolean;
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
    ...(table.kind === "resource" && hasSortedKey(survey, table) ? [{ ...plain(table.key), sortsKey: true }] : []),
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
  { columns, folded, unique, filter, type = "btree", isAutomatic, sortsKey }: IndexDefinition,
): string {
  const words = [placeOf(namesOf(survey, table).name).table, ...columnNames(survey, table, columns)];
  const types = columns.map((column) => (isNumeric(column.type) ? "number" : keptType(survey, table, column)));
  const form = folded ? ["folded"] : sortsKey ? ["sorted"] : [];
  const signature = hash(JSON.stringify([words, types, type, filter?.source, ...form])).toString(36);
  return shortened(
    words.join("_"),
    survey.dialect.tables,
    `_${unique ? "uq" : isAutomatic ? "auto" : "ix"}_${signature}`,
  );
}

import type { Table } from "@espalier/core/backend";
import { fingerprint } from "../dialect/fingerprint.js";
import { SEARCH_PREFIX, type SearchIndex } from "../dialect/search-syntax.js";
import { type Context, columnNames, findColumn, findTable, namesOf, type Survey } from "./survey.js";
import { overrideOf } from "./wanted-shape.js";
/** What the names of one store's search indexes start with. */
export function searchPrefix({ names }: Context): string {
  return `${SEARCH_PREFIX}${fingerprint(names.record)}_`;
}

/** Undefined where a search has to look at every row: in a view, or in a column that isn't plain text. */
export function wantedSearch(survey: Survey, table: Table): SearchIndex | undefined {
  if (table.kind !== "resource" || !table.search || !survey.dialect.search) return undefined;
  const { name } = namesOf(survey, table);
  const fields = table.search.map(([field]) => field);
  const [key, columns] = [columnNames(survey, table, table.key), columnNames(survey, table, fields).sort()];
  const found = survey.records.shapes.has(name) ? undefined : findTable(survey, name);
  const types = found
    ? columns.map((column) => findColumn(survey, found, column)?.baseType ?? "")
    : fields.map((field) => overrideOf(survey, field) ?? "text");
  if (found?.isView || !types.every((type) => /^(?:text|varchar)\b/i.test(type))) return undefined;
  return { name: searchPrefix(survey) + fingerprint(JSON.stringify([name, key, columns])), table: name, key, columns };
}

export function existingSearch(survey: Survey, table: Table): SearchIndex | undefined {
  const index = wantedSearch(survey, table);
  const found = index && findTable(survey, index.table);
  return found && survey.dialect.search?.namesIn(found).includes(index.name) ? index : undefined;
}

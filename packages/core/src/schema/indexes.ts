import { collecting, type Issue, invalidSchema, type Path, throwIssues } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { DEFAULT_LIMITS } from "../input/limits.js";
import { readFlag } from "../input/objects.js";
import { filterColumns, isIndexFilter } from "../model/index-filter.js";
import { entryColumns, foldedColumn } from "../model/keys.js";
import { columnsOf, fieldsNamed } from "../model/lookup.js";
import type { Attribute, Column, Field, Index, Resource, Unfinished } from "../model/model.js";
import { Operands } from "../query/operands.js";
import { parseWhere } from "../query/parse-where.js";
import { rootScope } from "../query/scope.js";
import { canonicalJson } from "../values/json.js";
import type { Json } from "../values/value.js";
import { readDefinition, readList } from "./definition.js";

// PostgreSQL allows 32 columns, and a plain index also carries the id.
const MAX_FIELDS = 16;

/** A to-one to several types needs an index for each, since an entry with a null in it collides with nothing. */
export function compileIndexes(resource: Resource, input: unknown, path: Path): Index[] {
  const { fields, unique, where, ignoreCase } = readDefinition(
    input,
    ["fields", "unique", "where", "ignoreCase"],
    path,
  );
  const names = readList(fields, [...path, "fields"]);
  if (names.length === 0 || names.length > MAX_FIELDS || new Set(names).size < names.length) {
    throw invalidSchema([...path, "fields"], `Expected 1 to ${MAX_FIELDS} different fields.`);
  }
  const choices = names.map((name, i) => {
    const at = [...path, "fields", i];
    return fieldsNamed(resource, name, "invalid_schema", at).map((field) => indexedColumns(field, at));
  });
  if (choices.filter(({ length }) => length > 1).length > 1)
    throw invalidSchema([...path, "fields"], "Only one field of an index can lead to several types.");
  const at = [...path, "ignoreCase"];
  const filter = where === undefined ? undefined : compileFilter(resource, where, [...path, "where"]);
  return Array.from({ length: Math.max(...choices.map(({ length }) => length)) }, (_, variant) => {
    const columns = choices.flatMap((each) => each[variant] ?? each[0] ?? []);
    return {
      columns,
      ...(readFlag(ignoreCase, "invalid_schema", at) && { folded: foldTexts(columns, at) }),
      unique: readFlag(unique, "invalid_schema", [...path, "unique"]),
      filter,
    };
  });
}

/** A relationship keeps its case, since two ids that differ in it are two resources. */
function foldTexts(columns: readonly Column[], path: Path): Column[] {
  const isText = (column: Column): boolean => column.type === "string" && !column.foreignKey;
  if (!columns.some(isText)) throw invalidSchema(path, "None of these fields is a string attribute.");
  if (columns.some((column) => isText(column) && (column as Attribute).isOpaque))
    throw invalidSchema(path, "What a codec stores has no case to ignore.");
  return columns.map((column) => (isText(column) ? foldedColumn(column) : column));
}

/** It changes how conditions are parsed, so it waits until every index has its own. */
export function markFolded({ indexes }: Resource): void {
  for (const { folds } of indexes.flatMap(entryColumns)) if (folds) (folds as Unfinished<Attribute>).isFolded = true;
}

function indexedColumns(field: Field, path: Path): readonly Column[] {
  const columns = columnsOf(field);
  if (columns.length > 0) return columns;
  const hint = "An index covers attributes and to-one relationships, and only one side of a one-to-one.";
  throw invalidSchema(path, `${quoted(field.name)} is stored in other rows, so it can't be indexed here.`, hint);
}

function compileFilter(resource: Resource, input: unknown, path: Path): Index["filter"] {
  const issues: Issue[] = [];
  const operands = new Operands(DEFAULT_LIMITS);
  const where = collecting(issues, "invalid_query", () => parseWhere(rootScope(resource, operands), input, path));
  throwIssues("invalid_schema", [...operands.issues, ...issues]);
  if (!where || !isIndexFilter(where)) {
    const hint = "Use eq, ne, gt, gte, lt, lte, in, nin, exists, and, or and not.";
    throw invalidSchema(path, "An index's condition compares the row's own scalar fields with values.", hint);
  }
  const filter = { where, values: operands.values as Json[], source: canonicalJson(input as Json) };
  if (!filterColumns({ filter }).some((column) => (column as Attribute).isOpaque)) return filter;
  throw invalidSchema(path, "An index's condition can't test what a codec stores.");
}

import { type Attribute, type Column, obtain, type Plan, sameColumns } from "@espalier/core/backend";
import type { CatalogIndex, Query } from "../dialect/catalog.js";
import type { Sql } from "../dialect/dialect.js";
import { beside } from "../dialect/table-name.js";
import { canBeSought, caselessPart, holdsText, isSortedOtherwise } from "../layout/index-facts.js";
import { type IndexDefinition, indexName } from "../layout/indexes.js";
import { type ColumnLayout, columnIn, type Layout, tableIn } from "../layout/layout.js";
import { quoteName, shortened } from "../layout/names.js";
import { namesOf, type Survey } from "../layout/survey.js";
import { indexSql } from "../render/create-index.js";
import { type Want, wantsOf } from "./wants.js";

const MOST_WANTS = 500;
const MOST_AUTOMATIC_PER_TABLE = 8;
// Four bytes for each character still leave room for the other columns of an entry.
const SHORT_TEXT = 255;

/** An index that some query has lacked. */
export interface IndexAdvice {
  /** The type to declare it on, or `"type.relationship"` for a junction table. */
  readonly type: string;
  /** What to list under `indexes` in the schema. Empty where a schema can't declare the index. */
  readonly fields: readonly string[];
  /** The statement that creates it by hand. */
  readonly sql: string;
}

/** Remembers which indexes a store's queries could use. */
export class Advisor {
  private readonly wants = new Map<string, Want>();
  /** Whether there are wants that `build` has not seen. */
  hasNews = false;

  note(plan: Plan): void {
    for (const want of wantsOf(plan)) {
      const key = `${want.table.position} ${want.equal.map(({ slot }) => slot)} ${want.then.map(({ slot }) => slot)} ${want.isCaseless}`;
      if (this.wants.has(key) || this.wants.size >= MOST_WANTS) continue;
      this.wants.set(key, want);
      this.hasNews = true;
    }
  }

  advise(survey: Survey, layout: Layout): IndexAdvice[] {
    return this.lacking(layout).map((want) => {
      const { table, equal, then } = want;
      const special = specialIndexSql(layout, want);
      if (special) return { type: table.name, fields: [], sql: special };
      const columns = [...equal, ...then];
      const sql = indexSql(survey, layout, table, { columns, unique: false, filter: undefined });
      return {
        type: table.name,
        fields: table.kind === "resource" ? [...new Set(columns.map(({ name }) => name))] : [],
        sql,
      };
    });
  }

  /** Creates what is lacking on the store's own tables. It must run outside a transaction. */
  async build(survey: Survey, layout: Layout, query: Query): Promise<void> {
    const counts = new Map<Want["table"], number>();
    for (const want of this.lacking(layout)) {
      const { isOwn, found } = tableIn(layout, want.table);
      const count = obtain(
        counts,
        want.table,
        () => found.indexes.filter(({ name }) => name.includes("_auto_")).length,
      );
      const definition = safeDefinition(want, layout);
      if (!isOwn || want.isCaseless || !definition || count >= MOST_AUTOMATIC_PER_TABLE) continue;
      counts.set(want.table, count + 1);
      const [name, sql] = [indexName(survey, want.table, definition), indexSql(survey, layout, want.table, definition)];
      await runOrUndo(
        query,
        sql,
        `DROP INDEX ${layout.dialect.tables.withoutBlocking}IF EXISTS ${layout.dialect.tables.qualified(beside(namesOf(survey, want.table).name, name))}`,
      );
    }
  }

  private lacking(layout: Layout): Want[] {
    const namesOf = ({ table }: Want, columns: readonly Column[]): string[] =>
      columns.map((column) => columnIn(tableIn(layout, table), column).found.name);
    const lacking: Want[] = [];
    // A longer index serves the wants that it starts with.
    for (const want of [...this.wants.values()].sort(
      (a, b) => b.equal.length + b.then.length - a.equal.length - a.then.length,
    )) {
      const { found } = tableIn(layout, want.table);
      if (specialIndexSql(layout, want) && !found.isView) lacking.push(want);
      if (want.isCaseless || lacking.includes(want) || (want.equal.length === 0 && want.then[0] === want.table.key[0]))
        continue;
      const planned = lacking
        .filter(({ table, isCaseless }) => table === want.table && !isCaseless)
        .map((other) => ({
          columns: namesOf(other, [...other.equal, ...other.then]),
          isUnique: false,
          isPartial: false,
          method: "btree",
        }));
      const isServed = [...found.indexes, ...planned].some((index) =>
        serves(index, namesOf(want, want.equal), namesOf(want, want.then)),
      );
      if (!isServed && !found.isView) lacking.push(want);
    }
    return lacking;
  }
}

/** An index that ignores case, or one in order of code point for columns that have another. Undefined if none is lacking. */
function specialIndexSql(layout: Layout, { table, equal, then, isCaseless }: Want): Sql | undefined {
  const { operators, tables } = layout.dialect;
  const stored = tableIn(layout, table);
  const columns = [...equal, ...then].map((column) => columnIn(stored, column));
  const [first] = columns as [ColumnLayout];
  const isMisordered = (column: ColumnLayout, i: number): boolean => i >= equal.length && isSortedOtherwise(column);
  const isLacking = isCaseless
    ? holdsText(first) && !first.isFolded && !caselessPart(layout, first)
    : columns.some((column, i) => isMisordered(column, i) && !canBeSought(layout, column));
  if (!isLacking || !operators.indexPart) return undefined;
  const parts = columns.map((column, i) =>
    isCaseless || isMisordered(column, i)
      ? operators.indexPart?.(column.sql, isCaseless ? "caseless" : "order")
      : column.sql,
  );
  const words = [stored.found.name, ...columns.map(({ found }) => found.name)].join("_");
  const name = quoteName(shortened(words, tables, isCaseless ? "_caseless" : "_by_code_point"));
  return `CREATE INDEX ${name} ON ${stored.sql} (${parts.join(", ")})`;
}

function serves(
  { columns, isUnique, isPartial, method }: Omit<CatalogIndex, "name" | "isKey">,
  equal: readonly string[],
  then: readonly string[],
): boolean {
  if (isPartial) return false;
  if ((isUnique || method === "hash") && columns.every((name) => equal.includes(name))) return true;
  return (
    method === "btree" &&
    sameColumns(columns.slice(0, equal.length), equal) &&
    then.every((name, i) => columns[equal.length + i] === name)
  );
}

/** An index that nobody declared must never be the reason that a write fails, as a long entry would be. */
function safeDefinition({ equal, then }: Want, { dialect }: Layout): IndexDefinition | undefined {
  const isLong = (column: Column): boolean => {
    const { type, schema } = column as Partial<Attribute>;
    return (type === "string" || type === "bytes") && !schema?.enum && !(Number(schema?.maxLength) <= SHORT_TEXT);
  };
  const columns = [...equal, ...then];
  const plain = { columns, unique: false, filter: undefined, isAutomatic: true };
  const texts = columns.filter(({ type }) => type === "string" || type === "bytes");
  if (!dialect.tables.indexTypes.includes("hash") || (texts.length <= 2 && !texts.some(isLong))) return plain;
  const hashed = equal.find(isLong);
  return hashed && { ...plain, columns: [hashed], type: "hash" };
}

/** An index whose build has failed is left behind unfinished, and slows writes. */
async function runOrUndo(query: Query, sql: Sql, undo: Sql): Promise<void> {
  try {
    await query(sql);
  } catch (error) {
    if (
      !(error instanceof Error) ||
      !/already exists|duplicate key/.test(String((error.cause as Error | undefined)?.message))
    )
      await query(undo);
  }
}

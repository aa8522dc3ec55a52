import { type Condition, columnAt, type Expression, ownColumn, type Resource } from "@espalier/core/backend";
import { needed, type Sql } from "../dialect/dialect.js";
import { INDEXED_LENGTH } from "../dialect/search-syntax.js";
import { tableIn } from "../layout/layout.js";
import { expressionSql, storedOf } from "./expression.js";
import { Frame } from "./frame.js";

/** An index is asked for no more words than this. */
const MOST_SOUGHT = 16;
const FEW_WORDS = 3;

const isShort = (words: readonly string[]): boolean => words.every(({ length }) => length < INDEXED_LENGTH);

/** A test that is seldom reached had better be short than quick. */
export function hitsSql({ statement }: Frame, text: Sql, index: number, isSeldom = false): Sql {
  return needed(statement.dialect.search, "search").hits(text, {
    words: statement.binder(index),
    count: statement.decide(index, (words: string[]) =>
      !isSeldom && words.length <= FEW_WORDS && isShort(words) ? words.length : undefined,
    ),
    isPrepared: statement.layout.tables.some(({ search }) => search),
  });
}

export function searchSql(frame: Frame, condition: Condition & { kind: "search" }): Sql {
  const { statement } = frame;
  const { of, text } = condition;
  const syntax = needed(statement.dialect.search, "search");
  const count = statement.derived("integer", (values) => (values[text] as string[]).length);
  const testOf = (row: Frame, texts: readonly Expression[], isSeldom = false): Sql =>
    `${hitsSql(row, texts.map((part) => `COALESCE(${expressionSql(row, part)}, '')`).join(" || ' ' || "), text, isSeldom)} = ${count}`;

  const stored = of.every(ownColumn) ? storedOf(frame, of[0] as Expression) : undefined;
  const owner = stored?.layout.owner as Resource | undefined;
  const index = owner && tableIn(statement.layout, owner).search;
  const isOffered = syntax.isWeighed || (frame.isScan && !frame.route?.hidden.has(condition));
  const prefix = stored?.sql.endsWith(stored.layout.sql) ? stored.sql.slice(0, -stored.layout.sql.length) : undefined;
  if (!index || !stored || !isOffered || prefix === undefined) return testOf(frame, of);

  statement.tests.push({ column: stored.layout, kind: "search", index: text });
  const indexed = (owner.search ?? []).map(([field]) => columnAt([], field));
  const cut = (words: readonly string[]): string[] =>
    words.slice(-MOST_SOUGHT).map((word) => [...word].slice(0, INDEXED_LENGTH).join(""));
  const found = syntax.finds(
    index,
    prefix,
    (make) => statement.binder<string[]>(text)((words) => make(cut(words))),
    (other) => testOf(Frame.inPlace(statement, owner, other.slice(0, -1)), indexed, true),
    (column) => statement.tick({ table: undefined, alias: "", columns: [column], isNumbered: false, weight: 1 }, false),
    frame.soleSearch === condition,
  );
  const isWhole = (words: string[]): boolean => words.length <= MOST_SOUGHT && isShort(words);
  // An index may go by the id, which in others' tables two rows may share.
  const isOwnEntry = tableIn(statement.layout, owner).isUnique(owner.key);
  return isOwnEntry && of.length === indexed.length && statement.decide(text, isWhole)
    ? found
    : `(${found} AND ${testOf(frame, of)})`;
}

// Whether one statement does on this table what core takes it to do.
import {
  type Assignment,
  type Change,
  type Column,
  type Condition,
  crossesTo,
  type Selection,
  type Table,
} from "@espalier/core/backend";
import { type ColumnLayout, columnIn, type Layout, type TableLayout, tableIn } from "../layout/layout.js";
import { hasOneForm } from "./frame.js";

export function assignmentsFor(table: TableLayout, { resource, inserts, hasMadeUpId }: Change): readonly Assignment[] {
  const id = resource.key[0] as Column;
  return hasMadeUpId && columnIn(table, id).found.hasDefault ? inserts.filter(([column]) => column !== id) : inserts;
}

export function isReactive({ found }: TableLayout, { action }: Change): boolean {
  const events: readonly string[] = action === "upsert" ? ["insert", "update"] : [action];
  return found.conduct?.reactsTo.some((event) => events.includes(event)) === true;
}

/** Core sees to checks that name the written table. These may show its rows under another name. */
export function mayReadWritten(
  layout: Layout,
  written: Table,
  parts: readonly (Condition | Selection | undefined)[],
): boolean {
  const own = tableIn(layout, written);
  const mayShowIt = (table: Table): boolean => {
    const { found, sql } = tableIn(layout, table);
    return (
      table !== written &&
      Boolean(found.isView || sql === own.sql || found.conduct?.hasHeirs || own.found.conduct?.hasHeirs)
    );
  };
  return parts.some((part) => part && crossesTo(part, mayShowIt));
}

/** Core leaves uniqueness to the database here, and an existing table may not have the indexes. */
export function isEnforced({ dialect }: Layout, table: TableLayout, change: Change): boolean {
  const { action, resource, inserts, updates, by, isBulk, readBack, returning, window, computed = [] } = change;
  const { abortOnConflict, conduct } = table.found;
  if (table.hasRoundedKey || abortOnConflict) return false;
  // The long way has to see what became of a row that was to be inserted or deleted.
  if (isReactive(table, change) && (isBulk ? returning : !readBack)) return false;
  if (window && (conduct?.canLock === false || conduct?.hasRowSecurity || !table.isUnique(resource.key))) return false;
  const uniques = resource.indexes.filter(({ unique }) => unique);
  const isCovered =
    table.hasAllIndexes ||
    uniques.every(({ columns, filter, folded }) => !filter && !folded && table.isUnique(columns));
  if (action === "delete") return by.length === 0 || (isCovered && !conduct?.hasHeirs);
  // Only core sees a computed value before the column does.
  if (computed.some((column) => columnIn(table, column).codec.refuses || columnIn(table, column).coder)) return false;
  const written = (action === "update" ? updates : inserts).map(([column]) => column);
  if (written.length === 0 || written.some((column) => columnIn(table, column).found.isComputed)) return false;

  if (!isCovered || (conduct?.hasHeirs && (action !== "update" || uniques.length > 0))) return false;
  if (action === "update") return true;
  // An index compares a column that takes any spelling as it is stored, and would miss the row.
  const isSpelledFreely = (column: ColumnLayout): boolean => !column.isOwn && !hasOneForm(column);
  if (dialect.values.ignoresColumnTypes && by.some((column) => isSpelledFreely(columnIn(table, column)))) return false;
  // Row security refuses an upsert whose new row it wouldn't take, even where it only updates.
  if (action === "upsert" && conduct?.hasRowSecurity) return false;
  // So does a NOT NULL column that the row leaves out.
  const lacksValue = table.found.columns.some(
    (found) =>
      !found.isNullable && !found.hasDefault && !written.some((column) => columnIn(table, column).found === found),
  );
  const id = resource.key[0] as Column;
  return !lacksValue && table.isUnique(resource.key) && (written.includes(id) || columnIn(table, id).found.hasDefault);
}

/** A shard has a sequence of its own, which the statement would raise, or draw from if it selects its values there. */
export function countsOnShard(table: TableLayout, { action, inserts, needs }: Change): boolean {
  const draws = (action === "insert" || action === "upsert") && table.columns.some(({ found }) => found.counter);
  return (draws && needs.length > 0) || inserts.some(([column]) => columnIn(table, column).found.counter);
}

import type { Awaitable } from "../../base/awaitable.js";
import type { Issue } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { rulesFor } from "../../contract/house-rules.js";
import { covers } from "../../model/index-filter.js";
import { entryColumns, idOf, type KeyToken, keyIndexOf, keyOf, tokenAt } from "../../model/keys.js";
import { farSideOf, lackedChoice } from "../../model/links.js";
import type { Cells, Column, Key, Resource, Table } from "../../model/model.js";
import type { Json } from "../../values/value.js";
import type { Edit } from "../parse/edit.js";
import { brokenRules, completeNewRow, oversizedColumn } from "../parse/validate.js";
import { completeKeys } from "./new-ids.js";
import { respell } from "./respell.js";
import { storeSteps } from "./store-steps.js";

const NO_ID: Key = [null];

/** The same outside a transaction, where a database that has one writer at a time can be left to check the links. */
export async function insertTrusting(
  session: WriteSession,
  resource: Resource,
  edits: readonly Edit[],
): Promise<Json[] | undefined> {
  const { house } = session;
  const { isPlain, onDelete } = rulesFor(house, resource);
  const isChecked =
    isPlain && resource.foreignKeys.length > 0 && resource.foreignKeys.every((foreignKey) => onDelete.has(foreignKey));
  if (!house || house.isReadCommitted || !isChecked || !(await house.enforcesForeignKeys())) return undefined;
  return house.attempt(() => insertPlainly(session, resource, edits, true));
}

/** Gives the new ids, or undefined if nothing was stored. */
export async function insertPlainly(
  session: WriteSession,
  resource: Resource,
  edits: readonly Edit[],
  trustsLinks = false,
): Promise<Json[] | undefined> {
  const { foreignKeys, referencedBy, indexes, key } = resource;
  if (
    edits.length === 0 ||
    edits.some(({ links }) => links) ||
    referencedBy.some((foreignKey) => farSideOf(foreignKey)?.required)
  )
    return undefined;
  const { slot } = key[0] as Column;
  respell(session, edits);
  const issues: Issue[] = [];
  const rows = edits.map((edit) => {
    const row = edit.cells.slice();
    completeNewRow(edit, row, issues);
    return row;
  });
  if (issues.length > 0 || (resource.choices && rows.some((row) => lackedChoice(resource, row)))) return undefined;

  for (const { columns, target, required, unique } of foreignKeys) {
    if (trustsLinks && !unique) {
      if (required && rows.some((row) => tokenAt(row, columns) === null)) return undefined;
      continue;
    }
    const { keys, nulls } = distinctKeysAt(rows, columns);
    if ((required && nulls > 0) || (unique && keys.length > 0)) return undefined;
    if ((await countRows(session, target, target.key, keys)) !== keys.length) return undefined;
  }
  for (const index of [keyIndexOf(resource), ...indexes].filter(({ unique }) => unique)) {
    const covered = index.filter ? rows.filter((row) => covers(index, row)) : rows;
    const { keys, nulls } = distinctKeysAt(covered, entryColumns(index));
    if (keys.length + nulls < covered.length || (await countRows(session, resource, entryColumns(index), keys)) > 0)
      return undefined;
  }

  const lacking: number[] = [];
  for (let i = 0; i < rows.length; i++) if (rows[i]?.[slot] === undefined) lacking.push(i);
  const given = lacking.length < rows.length ? rows.map((row) => row[slot]).filter((id) => id !== undefined) : [];
  const completed = await completeKeys(
    session,
    lacking.map((i) => [edits[i] as Edit, NO_ID]),
    given,
  );
  for (let n = 0; n < lacking.length; n++) (rows[lacking[n] as number] as Json[])[slot] = completed[n]?.[0] as Json;
  if (rows.some((row) => brokenRules(resource, row) || oversizedColumn(resource, row))) return undefined;

  const storedKeys = await storeSteps(session, { steps: [{ kind: "insert", table: resource, rows }], deferred: [] });
  return rows.map((row) => idOf(resource, storedKeys.keyFor(resource, keyOf(row, key))));
}

function distinctKeysAt(rows: readonly Cells[], columns: readonly Column[]): { keys: Key[]; nulls: number } {
  const seen = new Set<KeyToken>();
  const keys: Key[] = [];
  let nulls = 0;
  for (const row of rows) {
    const token = tokenAt(row, columns);
    if (token === null) nulls++;
    else if (seen.size < seen.add(token).size) keys.push(keyOf(row, columns));
  }
  return { keys, nulls };
}

function countRows(
  session: WriteSession,
  table: Table,
  columns: readonly Column[],
  keys: readonly Key[],
): Awaitable<number> {
  return keys.length === 0 ? 0 : session.countRows({ table, columns, keys });
}

// A key that the database picks is known only once its row is stored. Until then, a stand-in takes its place.
import { obtain } from "../../base/maps.js";
import { type KeyToken, keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import type { Cells, Column, Key, Table } from "../../model/model.js";
import type { Json } from "../../values/value.js";

// No stored text holds U+0000.
const prefixOf = ({ position }: Table, { slot }: Column): string => `\0${position} ${slot} `;

export function pendingValue(table: Table, column: Column, serial: number): string {
  return prefixOf(table, column) + serial;
}

export function isPending(value: Json | undefined): boolean {
  return typeof value === "string" && value.charCodeAt(0) === 0;
}

/** Whether the value waits for this column's own default, and not for a row that the column points to. */
export function isPendingHere(table: Table, column: Column, value: Json | undefined): boolean {
  return isPending(value) && (value as string).startsWith(prefixOf(table, column));
}

/** No stored row has a pending key, or points to one. */
export function withoutPending(keys: readonly Key[]): readonly Key[] {
  const isSettled = (key: Key): boolean => !key.some(isPending);
  return keys.every(isSettled) ? keys : keys.filter(isSettled);
}

/** The keys that new rows turned out to have, where those differ from the ones that the write knew them by. */
export class StoredKeys {
  private readonly byTable = new Map<Table, Map<KeyToken | null, Key>>();

  note(table: Table, drafted: Cells, stored: Key): void {
    const token = tokenAt(drafted, table.key);
    if (token !== tokenOf(stored)) obtain(this.byTable, table, () => new Map()).set(token, stored);
  }

  keyFor(table: Table, drafted: Key): Key {
    return this.byTable.get(table)?.get(tokenOf(drafted)) ?? drafted;
  }

  /** The rows, with every key in them that is known by now. */
  rowsFor(table: Table, drafted: readonly Cells[]): readonly Cells[] {
    const keys = [...table.foreignKeys, { columns: table.key, target: table }].filter(({ target }) =>
      this.byTable.has(target),
    );
    if (keys.length === 0) return drafted;
    return drafted.map((cells) => {
      const row = [...cells];
      for (const { columns, target } of keys) {
        const stored = this.byTable.get(target)?.get(tokenOf(keyOf(cells, columns)));
        if (stored) for (const [i, { slot }] of columns.entries()) row[slot] = stored[i];
      }
      return row;
    });
  }
}

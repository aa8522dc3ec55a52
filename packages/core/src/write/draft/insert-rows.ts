// Inserts rows where the database has a say in their keys, and in whether they are stored at all.

import { type EspalierError, hasCode } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { type Applied, type HouseRules, rulesFor, type TableRules } from "../../contract/house-rules.js";
import { keyOf } from "../../model/keys.js";
import type { Cells, Key, Table } from "../../model/model.js";
import type { Json } from "../../values/value.js";
import { declined, keyNotPicked, pendingCycle } from "../parse/faults.js";
import { isPending, isPendingHere, type StoredKeys } from "../parse/pending-keys.js";
import { makeIds } from "./new-ids.js";

/** The tables that have shown that they don't tell a new row's key, so that each finds out only once. */
const unanswering = new WeakSet<TableRules>();

export class Insertion {
  private readonly rules: TableRules;

  constructor(
    private readonly session: WriteSession,
    private readonly house: HouseRules,
    private readonly table: Table,
    private readonly storedKeys: StoredKeys,
  ) {
    this.rules = rulesFor(house, table);
  }

  /** A row that points to a pending key goes in once that key is known. */
  async insert(drafted: readonly Cells[]): Promise<void> {
    const { table, storedKeys } = this;
    for (let waiting = drafted; waiting.length > 0; ) {
      const rows = storedKeys.rowsFor(table, waiting);
      const blocked = rows.findIndex((row) => this.waitsForAnother(row));
      if (blocked === 0) throw pendingCycle(table);
      const ready = blocked < 0 ? rows : rows.slice(0, blocked);
      const keys = await this.insertReady(ready);
      if (keys || rows !== waiting)
        for (const [i, row] of ready.entries())
          storedKeys.note(table, waiting[i] as Cells, keys?.[i] ?? keyOf(row, table.key));
      waiting = waiting.slice(ready.length);
    }
  }

  private waitsForAnother(row: Cells): boolean {
    for (const { columns } of this.table.foreignKeys)
      for (const column of columns)
        if (isPending(row[column.slot]) && !isPendingHere(this.table, column, row[column.slot])) return true;
    return false;
  }

  /** Undefined if the rows have kept their keys. */
  private async insertReady(rows: readonly Cells[]): Promise<readonly Key[] | undefined> {
    const { picked, intervenes } = this.rules;
    if (picked.length === 0 || !rows.some((row) => row.some(isPending))) return this.insertKnown(rows);
    if (!intervenes) return this.insertUnknown(rows);
    let doubt: EspalierError | undefined;
    try {
      if (!unanswering.has(this.rules)) return await this.house.attempt(() => this.insertUnknown(rows));
    } catch (error) {
      if (!hasCode(error, "constraint") && !hasCode(error, "forbidden")) throw error;
      doubt = error;
    }
    // Only a row by itself shows whether the lack of its key is what the database minds.
    if (doubt && rows.length > 1) return this.insertEach(rows);
    // A trigger has left the key empty or routed the row away, or row security hides it. So the key is found first.
    const keys: Key[] = [];
    for (const row of rows) {
      const known = await this.withKey(row, doubt);
      // A time is read to the millisecond, so the database is left to give it again, whole.
      const sent = known.map((cell, slot) =>
        this.table.columns[slot]?.type === "dateTime" && isPending(row[slot]) ? undefined : cell,
      );
      keys.push((await this.insertKnown([known], [sent]))?.[0] ?? keyOf(known, this.table.key));
    }
    unanswering.add(this.rules);
    return keys;
  }

  private async insertEach(rows: readonly Cells[]): Promise<readonly Key[]> {
    const keys: Key[] = [];
    for (const row of rows) keys.push((await this.insertReady([row]))?.[0] ?? keyOf(row, this.table.key));
    return keys;
  }

  private async insertUnknown(rows: readonly Cells[]): Promise<readonly Key[]> {
    const { keys } = await this.apply(rows.map((row) => row.map((cell) => (isPending(cell) ? undefined : cell))));
    if (keys?.length !== rows.length || keys.some((key) => key.includes(null))) throw keyNotPicked(this.table);
    return keys;
  }

  private async insertKnown(rows: readonly Cells[], sent = rows): Promise<readonly Key[] | undefined> {
    const { table } = this;
    const { count, keys } = await this.apply(sent);
    if (keys?.length === rows.length) return keys;
    if (count === rows.length && (!this.rules.intervenes || this.rules.isGuarded)) return undefined;
    // A row that is routed to a child table counts as none, and one that a rule sends elsewhere counts as stored.
    const wanted = rows.map((row) => keyOf(row, table.key));
    if ((await this.session.countRows({ table, columns: table.key, keys: wanted })) < rows.length)
      throw declined(table, "store");
    return undefined;
  }

  private async withKey(pending: Cells, doubt: EspalierError | undefined): Promise<Cells> {
    const { table } = this;
    // If the database took the row without an id, or minded a value, a trigger gives one, which the store must not overrule.
    const mayMakeUp =
      !doubt || (doubt.code === "constraint" && doubt.cause !== undefined && !this.house.blamesValue?.(doubt));
    const row = [...pending];
    for (const column of table.key.filter(({ slot }) => isPending(row[slot]))) {
      let value: Json | undefined = await this.house.defaultOf(table, column);
      if (value === null && mayMakeUp && table.kind === "resource" && table.generatedId)
        [value] = await makeIds(this.session, table, 1, []);
      if (value === null || value === undefined) throw doubt ?? keyNotPicked(table);
      row[column.slot] = value;
    }
    return row;
  }

  private apply(rows: readonly Cells[]): Promise<Applied> {
    return this.house.apply({ kind: "insert", table: this.table, rows });
  }
}

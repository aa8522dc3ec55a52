import { obtain } from "../../base/maps.js";
import type { Lookup, WriteSession } from "../../contract/backend.js";
import { stampsOf } from "../../model/auto.js";
import { columnsAffecting } from "../../model/index-filter.js";
import { distinctKeys, type KeyToken, keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import type { Column, ForeignKey, Key, Row, Table } from "../../model/model.js";
import type { Json } from "../../values/value.js";
import { type Edit, workedOut } from "../parse/edit.js";
import { withoutPending } from "../parse/pending-keys.js";
import type { WriteGuard } from "./write-guard.js";

/** One row, as it is stored and as the write will leave it. */
export interface Draft {
  readonly table: Table;
  /** Where a relationship is part of the key, the row's own cells for it may be changed, and are then refused. */
  readonly key: Key;
  /** Undefined for a new row. */
  readonly stored: Row | undefined;
  readonly row: (Json | undefined)[];
  isDeleted: boolean;
  /** The last edit that named this row. Other rows change only as a side effect. */
  edit: Edit | undefined;
  /** The columns to set even if they don't change, where the database may act on that. */
  named?: Set<Column>;
  /** The `auto` attributes that the write gives values for. */
  given?: Set<Column>;
  /** What the database has to add to a decimal, whose digits `row` may not all have. */
  added?: Map<Column, number>;
}

export function isChanged({ stored, row, added }: Draft, column: Column): boolean {
  return stored === undefined || row[column.slot] !== stored[column.slot] || added?.has(column) === true;
}

/** The rows that one write has read or made. All its changes happen here first, and are stored together. */
export class Drafts {
  readonly tables = new Map<Table, Map<KeyToken | null, Draft>>();
  private readonly holdersByTarget = new Map<ForeignKey, Map<KeyToken | null, Set<Draft>>>();

  private readonly wantedByTable = new Map<Table, readonly Column[]>();

  /** The `edits` say which attributes the write can come to need. */
  constructor(
    readonly session: WriteSession,
    readonly guard: WriteGuard | undefined,
    private readonly edits: readonly Edit[] = [],
  ) {}

  in(table: Table): Map<KeyToken | null, Draft> {
    return obtain(this.tables, table, () => new Map());
  }

  /** Reads and locks the stored rows that match. One that is already here keeps its draft. */
  async load(table: Table, columns: readonly Column[], keys: Iterable<Key>, more?: Partial<Lookup>): Promise<Draft[]> {
    const distinct = withoutPending(distinctKeys(keys));
    if (distinct.length === 0) return [];
    const rows = await this.session.findRows({
      table,
      columns,
      keys: distinct,
      wanted: obtain(this.wantedByTable, table, () => columnsNeeded(table, this.edits)),
      // A pair can't change, and those who may add and remove pairs often have no right to lock them.
      lock: table.kind === "resource",
      ...more,
    });
    const known = this.in(table);
    return rows.map((row) => known.get(tokenAt(row, table.key)) ?? this.add(table, [...row], row));
  }

  add(table: Table, row: Draft["row"], stored?: Row): Draft {
    const draft: Draft = { table, key: keyOf(row, table.key), stored, row, isDeleted: false, edit: undefined };
    this.in(table).set(tokenAt(row, table.key), draft);
    if (this.holdersByTarget.size > 0)
      for (const foreignKey of table.foreignKeys) this.bucketOf(draft, foreignKey)?.add(draft);
    return draft;
  }

  /** The drafts that now point to a key. */
  holders(foreignKey: ForeignKey, key: Key): Draft[] {
    if (!this.holdersByTarget.has(foreignKey)) {
      this.holdersByTarget.set(foreignKey, new Map());
      for (const draft of this.in(foreignKey.table).values()) this.bucketOf(draft, foreignKey)?.add(draft);
    }
    const holders = this.holdersByTarget.get(foreignKey)?.get(tokenOf(key)) ?? [];
    return [...holders].filter(({ isDeleted }) => !isDeleted);
  }

  point(draft: Draft, foreignKey: ForeignKey, key: Key | null): void {
    this.bucketOf(draft, foreignKey)?.delete(draft);
    for (const [i, { slot }] of foreignKey.columns.entries()) draft.row[slot] = key?.[i] ?? null;
    this.bucketOf(draft, foreignKey)?.add(draft);
  }

  private bucketOf({ row }: Draft, foreignKey: ForeignKey): Set<Draft> | undefined {
    const buckets = this.holdersByTarget.get(foreignKey);
    const token = buckets ? tokenAt(row, foreignKey.columns) : null;
    return buckets && token !== null ? obtain(buckets, token, () => new Set()) : undefined;
  }
}

/** The rest may be large, unreadable, or not granted. */
function columnsNeeded(table: Table, edits: readonly Edit[]): readonly Column[] {
  if (table.kind === "junction") return table.columns;
  const changing = new Set([...table.foreignKeys.flatMap(({ columns }) => columns), ...stampsOf(table)]);
  let mayCreate = false;
  for (const edit of edits) {
    const { resource, action, cells } = edit;
    if (resource !== table) continue;
    mayCreate ||= action !== "update";
    for (const column of table.columns) if (cells[column.slot] !== undefined) changing.add(column);
    for (const column of workedOut(edit)) changing.add(column);
  }
  const mayChange = (columns: Iterable<Column>): boolean => [...columns].some((column) => changing.has(column));
  const needed = new Set([
    ...table.key,
    ...changing,
    ...table.indexes.flatMap((index) =>
      (mayCreate && index.unique) || mayChange(columnsAffecting(index)) ? columnsAffecting(index) : [],
    ),
    ...(table.rules && mayChange(table.rules.dependsOn) ? table.rules.columns : []),
  ]);
  return table.columns.filter((column) => needed.has(column));
}

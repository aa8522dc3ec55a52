import {
  type Column,
  covers,
  entryColumns,
  type ForeignKey,
  type Index,
  type Key,
  type KeyToken,
  obtain,
  type Resource,
  type Row,
  type Table,
  tokenAt,
} from "@espalier/core/backend";
import { rowOrder, rowWith } from "./row-order.js";
import { type RowOrder, SortedRows, scan } from "./sorted-rows.js";
import { WordIndex } from "./word-index.js";

type Buckets = Map<KeyToken | null, SortedRows>;

/** One table's rows and indexes. A row is never changed, only replaced. An index is built on first use, then kept up. */
export class StoredTable {
  /** Another store reads this same object, so a writer has to copy it first. */
  isShared = false;
  /** No integer id that the table has had is above this. */
  highestId = 0;
  private readonly sortedByColumns = new Map<readonly Column[], SortedRows>();
  private readonly heldByIndex = new Map<Index, SortedRows>();
  private readonly bucketsByForeignKey = new Map<ForeignKey, Buckets>();
  private keyOrder: RowOrder | undefined;
  private wordIndex: WordIndex | undefined;

  constructor(
    readonly table: Table,
    readonly rows = new Map<KeyToken | null, Row>(),
  ) {}

  /** Every row, by `columns` and then by key. Pass the key or an index's own list. */
  sortedBy(columns: readonly Column[]): SortedRows {
    let sorted = this.sortedByColumns.get(columns);
    if (!sorted) {
      sorted = SortedRows.of(rowOrder([...new Set([...columns, ...this.table.key])]), [...this.rows.values()]);
      this.sortedByColumns.set(columns, sorted);
    }
    return sorted;
  }

  /** The rows with these values, by key. */
  having(columns: readonly Column[], key: Key): Row[] {
    const [order, probe] = [rowOrder(columns), rowWith(columns, key)];
    const found: Row[] = [];
    scan(
      this.sortedBy(columns).chunks,
      (row) => order(row, probe),
      false,
      (row) => found.push(row) > 0,
    );
    return found;
  }

  words(): WordIndex {
    this.wordIndex ??= new WordIndex(this.table as Resource, this.rows.values());
    return this.wordIndex;
  }

  /** The rows that a partial index holds, in its order. */
  heldBy(index: Index): SortedRows {
    return obtain(this.heldByIndex, index, () => {
      const rows = [...this.rows.values()].filter((row) => covers(index, row));
      return SortedRows.of(rowOrder([...new Set([...entryColumns(index), ...this.table.key])]), rows);
    });
  }

  /** The rows that point to one resource, by key. */
  pointingTo(foreignKey: ForeignKey, target: KeyToken | null): SortedRows | undefined {
    let buckets = this.bucketsByForeignKey.get(foreignKey);
    if (!buckets) {
      buckets = new Map();
      for (const row of this.rows.values()) this.addToBucket(buckets, foreignKey, row);
      this.bucketsByForeignKey.set(foreignKey, buckets);
    }
    return buckets.get(target);
  }

  /** Adds, removes or replaces one row. */
  replace(before: Row | undefined, after: Row | undefined): void {
    if (after) this.rows.set(tokenAt(after, this.table.key), after);
    else if (before) this.rows.delete(tokenAt(before, this.table.key));
    for (const sorted of this.sortedByColumns.values()) {
      if (before) sorted.remove(before);
      if (after) sorted.add(after);
    }
    if (before) this.wordIndex?.remove(before);
    if (after) this.wordIndex?.add(after);
    for (const [index, held] of this.heldByIndex) {
      if (before && covers(index, before)) held.remove(before);
      if (after && covers(index, after)) held.add(after);
    }
    for (const [foreignKey, buckets] of this.bucketsByForeignKey) {
      const target = before ? tokenAt(before, foreignKey.columns) : null;
      const bucket = buckets.get(target);
      bucket?.remove(before as Row);
      if (bucket?.size === 0) buckets.delete(target);
      if (after) this.addToBucket(buckets, foreignKey, after);
    }
  }

  copy(): StoredTable {
    const copy = new StoredTable(this.table, new Map(this.rows));
    copy.highestId = this.highestId;
    for (const [columns, sorted] of this.sortedByColumns) copy.sortedByColumns.set(columns, sorted.copy());
    for (const [index, held] of this.heldByIndex) copy.heldByIndex.set(index, held.copy());
    for (const [foreignKey, buckets] of this.bucketsByForeignKey) {
      copy.bucketsByForeignKey.set(
        foreignKey,
        new Map(Array.from(buckets, ([target, bucket]) => [target, bucket.copy()])),
      );
    }
    return copy;
  }

  private addToBucket(buckets: Buckets, { columns }: ForeignKey, row: Row): void {
    const target = tokenAt(row, columns);
    if (target === null) return;
    this.keyOrder ??= rowOrder(this.table.key);
    if (!buckets.has(target)) buckets.set(target, new SortedRows(this.keyOrder));
    buckets.get(target)?.add(row);
  }
}

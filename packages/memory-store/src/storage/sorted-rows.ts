import type { Row } from "@espalier/core/backend";

const LARGEST_CHUNK = 512;

export type RowOrder = (a: Row, b: Row) => number;

/** Rows in order, in pieces that are short enough to insert into. No piece is empty. */
export type Chunks = readonly (readonly Row[])[];

/** The first position at which `isPast` holds. It must hold for every later item too. */
export function firstWhere<T>(items: readonly T[], isPast: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The chunk and the position in it of the first row for which `isPast` holds, or else the end. */
function seek(chunks: Chunks, isPast: (row: Row) => boolean): [chunk: number, position: number] {
  const chunk = Math.min(
    firstWhere(chunks, (rows) => isPast(rows[rows.length - 1] as Row)),
    chunks.length - 1,
  );
  return [chunk, firstWhere(chunks[chunk] ?? [], isPast)];
}

/** Visits the rows at which `locate` is 0, until `visit` gives false. It is negative before them, and positive after. */
export function scan(
  chunks: Chunks,
  locate: ((row: Row) => number) | undefined,
  backwards: boolean,
  visit: (row: Row) => boolean,
): void {
  if (chunks.length === 0) return;
  // Only the near end is searched for. The far one is met on the way, unless a limit ends the scan first.
  const isPast = locate && (backwards ? (row: Row) => locate(row) > 0 : (row: Row) => locate(row) >= 0);
  let [at, position] = isPast ? seek(chunks, isPast) : backwards ? [chunks.length - 1, Infinity] : [0, 0];
  const step = backwards ? -1 : 1;
  for (; at >= 0 && at < chunks.length; at += step) {
    const chunk = chunks[at] as readonly Row[];
    const first = backwards ? Math.min(position, chunk.length) - 1 : position;
    // A piece whose far end is in range needs no test for each row.
    const isWithin = !locate || locate(chunk[backwards ? 0 : chunk.length - 1] as Row) === 0;
    for (let i = first; i >= 0 && i < chunk.length; i += step) {
      const row = chunk[i] as Row;
      if ((!isWithin && locate(row) !== 0) || !visit(row)) return;
    }
    position = backwards ? Infinity : 0;
  }
}

export class SortedRows {
  constructor(
    private readonly order: RowOrder,
    readonly chunks: Row[][] = [],
    public size = 0,
  ) {}

  static of(order: RowOrder, rows: Row[]): SortedRows {
    rows.sort(order);
    const length = LARGEST_CHUNK / 2;
    const chunks = Array.from({ length: Math.ceil(rows.length / length) }, (_, i) =>
      rows.slice(i * length, (i + 1) * length),
    );
    return new SortedRows(order, chunks, rows.length);
  }

  copy(): SortedRows {
    return new SortedRows(
      this.order,
      this.chunks.map((chunk) => chunk.slice()),
      this.size,
    );
  }

  add(row: Row): void {
    if (this.size++ === 0) return void this.chunks.push([row]);
    const [at, position] = this.find(row);
    const chunk = this.chunks[at] as Row[];
    chunk.splice(position, 0, row);
    if (chunk.length > LARGEST_CHUNK) this.chunks.splice(at + 1, 0, chunk.splice(LARGEST_CHUNK / 2));
  }

  remove(row: Row): void {
    const [at, position] = this.find(row);
    const chunk = this.chunks[at] as Row[];
    chunk.splice(position, 1);
    if (chunk.length === 0) this.chunks.splice(at, 1);
    this.size--;
  }

  private find(row: Row): [number, number] {
    return seek(this.chunks, (other) => this.order(other, row) >= 0);
  }
}

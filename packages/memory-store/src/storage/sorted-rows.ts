import type { Row } from "@espalier/core/backend";

const LARGEST_CHUNK = 512;

export type RowOrder = (a: Row, b: Row) => number;

/** Rows in order, in pieces that are short enough to insert into. No piece is empty. */
export type Chunks = readonly (readonly Row[])[];

/** The first position at which `isPast` holds. It must hold for every later item too. */
function firstWhere<T>(items: readonly T[], isPast: (item: T) => boolean): number {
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
  let [first, start, last, end] = [0, 0, chunks.length - 1, Infinity];
  if (locate) {
    [first, start] = seek(chunks, (row) => locate(row) >= 0);
    [last, end] = seek(chunks, (row) => locate(row) > 0);
  }
  for (let n = 0; n <= last - first; n++) {
    const at = backwards ? last - n : first + n;
    const chunk = chunks[at] as readonly Row[];
    const from = at === first ? start : 0;
    const to = at === last ? Math.min(end, chunk.length) : chunk.length;
    for (let i = from; i < to; i++) if (!visit(chunk[backwards ? to - 1 - i + from : i] as Row)) return;
  }
}

/** The rows at which `locate` is 0. Only the first and last pieces are copied. */
export function between(chunks: Chunks, locate: (row: Row) => number): Chunks {
  const [first, start] = seek(chunks, (row) => locate(row) >= 0);
  const [last, end] = seek(chunks, (row) => locate(row) > 0);
  const cut = (chunk: readonly Row[], i: number): readonly Row[] =>
    i > 0 && first + i < last ? chunk : chunk.slice(i === 0 ? start : 0, first + i === last ? end : undefined);
  return chunks
    .slice(first, last + 1)
    .map(cut)
    .filter((chunk) => chunk.length > 0);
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

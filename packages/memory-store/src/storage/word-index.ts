import { obtain, type Resource, type Row, wordsOf } from "@espalier/core/backend";
import { firstWhere } from "./sorted-rows.js";

/** Past this many new words, it is quicker to sort them in than to look through them. */
const MOST_UNSORTED = 1000;

/** The rows that have each word, in any of a type's searched texts. */
export class WordIndex {
  private readonly rowsByWord = new Map<string, Set<Row>>();
  /** With `unsorted`, every word. Either may have some that are gone. */
  private sorted: string[] = [];
  private unsorted: string[] = [];

  constructor(
    private readonly resource: Resource,
    rows: Iterable<Row>,
  ) {
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    for (const word of this.wordsIn(row)) {
      if (!this.rowsByWord.has(word)) this.unsorted.push(word);
      obtain(this.rowsByWord, word, () => new Set()).add(row);
    }
    if (this.unsorted.length > MOST_UNSORTED + 2 * this.rowsByWord.size) this.sort();
  }

  remove(row: Row): void {
    for (const word of this.wordsIn(row)) {
      const rows = this.rowsByWord.get(word);
      if (rows?.delete(row) && rows.size === 0) this.rowsByWord.delete(word);
    }
  }

  /** The rows of the rarest word, a few at a time. The last word may be the start of several. */
  *candidates(words: readonly string[]): Generator<Row[]> {
    const choices = [...words.slice(0, -1).map((word) => [word]), this.startingWith(words.at(-1) as string)];
    const sets = choices.map((each) => each.flatMap((word) => this.rowsByWord.get(word) ?? []));
    const sizeOf = (list: readonly Set<Row>[]): number => list.reduce((sum, { size }) => sum + size, 0);
    const batch: Row[] = [];
    for (const rows of sets.reduce((best, next) => (sizeOf(next) < sizeOf(best) ? next : best))) {
      for (const row of rows) if (batch.push(row) === 256) yield batch.splice(0);
    }
    yield batch;
  }

  private startingWith(start: string): string[] {
    if (this.unsorted.length > MOST_UNSORTED) this.sort();
    const { sorted } = this;

    const range = sorted.slice(
      firstWhere(sorted, (word) => word >= start),
      firstWhere(sorted, (word) => word >= start && !word.startsWith(start)),
    );
    return range.concat(this.unsorted.filter((word) => word.startsWith(start)));
  }

  private sort(): void {
    [this.sorted, this.unsorted] = [[...this.rowsByWord.keys()].sort(), []];
  }

  private wordsIn(row: Row): string[] {
    return (this.resource.search ?? []).flatMap(([{ slot }]) => wordsOf((row[slot] ?? "") as string));
  }
}

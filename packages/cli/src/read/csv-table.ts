// Finds the table in a CSV file: its columns, and the rows that hold data.
import { Failure, failureAt, placed } from "../failure.js";
import { unguarded } from "../formula-guard.js";
import { notice } from "../print/output.js";
import { findLayout, type Score } from "./csv-layout.js";
import { type Cell, type CsvRow, csvRows } from "./csv-rows.js";
import { type Heading, headingsOf } from "./headings.js";
import type { ReadOptions } from "./options.js";

const LOOK_AHEAD = 1 << 16;
const EMPTY: Cell = { text: "", isQuoted: false };

export interface CsvTable {
  readonly delimiter: string;
  /** Where the table starts. */
  readonly line: number;
  readonly hasHeader: boolean;
  readonly headings: readonly Heading[];
  /** Each has a cell for every heading. */
  readonly rows: AsyncIterable<CsvRow>;
}

export async function readTable(
  text: AsyncGenerator<string>,
  score: Score | undefined,
  options: ReadOptions,
): Promise<CsvTable> {
  let start = "";
  for (let next = await text.next(); !next.done; next = await text.next()) {
    start += next.value;
    if (start.length >= LOOK_AHEAD) break;
  }
  if (start.trim() === "") throw new Failure("The file is empty.");
  const lines = start.split(/(?<=\r\n|\r(?!\n)|\n)/);
  // The last line of a sample may be cut short.
  const whole = start.length >= LOOK_AHEAD && lines.length > 1 ? lines.slice(0, -1) : lines;
  const { position, delimiter, hasHeader } = findLayout(whole, score, options);
  async function* fromTable(): AsyncGenerator<string> {
    yield lines.slice(position).join("");
    yield* text;
  }
  const all = csvRows(fromTable(), delimiter, position + 1, options);
  const first = (await all.next()).value as CsvRow | undefined;
  if (!first) throw new Failure("The file is empty.");
  async function* values(): AsyncGenerator<CsvRow> {
    if (!hasHeader) yield first as CsvRow;
    yield* all;
  }
  const names = options.columns ?? first.cells.map(({ text }) => (hasHeader ? unguarded(text) : ""));
  const isAllQuoted =
    first.cells.every(({ text, isQuoted }) => isQuoted || text === "") && first.cells.some(({ isQuoted }) => isQuoted);
  const named =
    hasHeader || options.columns ? names.findLastIndex(Boolean) + 1 : first.cells.findLastIndex(isFilled) + 1;
  return {
    delimiter,
    line: first.line,
    hasHeader: hasHeader || options.columns !== undefined,
    headings: headingsOf(names, options),
    rows: dataRows(values(), { width: names.length, named, isAllQuoted }, options),
  };
}

interface Shape {
  readonly width: number;
  /** The width without the columns at the end that have no name. */
  readonly named: number;
  readonly isAllQuoted: boolean;
}

const isFilled = ({ text, isQuoted }: Cell): boolean => text !== "" || isQuoted;

async function* dataRows(
  rows: AsyncIterable<CsvRow>,
  { width, named, isAllQuoted }: Shape,
  { firstLine = 0, lastLine }: ReadOptions,
): AsyncGenerator<CsvRow> {
  let [previous, followsGap]: [CsvRow | undefined, boolean] = [undefined, false];
  for await (const row of rows) {
    if (row.line > (lastLine ?? Infinity)) break;
    if (row.line < firstLine) continue;
    // Where everything is quoted, quotes don't tell an empty text from no value.
    const cells = isAllQuoted ? row.cells.map(({ text }) => ({ text, isQuoted: text !== "" })) : row.cells;
    const used = cells.findLastIndex(isFilled) + 1;
    const isSetApart = followsGap;
    followsGap = used === 0;
    if (used === 0) continue;
    if (previous) yield previous;
    const count = `The row has ${cells.length} ${cells.length === 1 ? "value" : "values"}, and the header has ${named}.`;
    if (cells.length > width && used > named)
      throw failureAt(row, count, "Quote a value that holds the delimiter, or name every column with --columns.");
    if (lastLine === undefined && named > 1 && used === 1 && isRemark(cells, isSetApart, cells.length < named))
      throw failureAt(
        row,
        `${count} It looks like a note.`,
        `Use --last-line ${row.line - 1} to stop before it, or a later line to keep it.`,
      );
    if (cells.length < named) notice(placed(row, `${count} Here and below, what a row lacks is null.`), "short rows");
    previous = {
      line: row.line,
      cells: cells.length < width ? [...cells, ...Array(width - cells.length).fill(EMPTY)] : cells,
    };
  }
  if (!previous) return;
  if (lastLine === undefined && isTotal(previous))
    throw failureAt(
      previous,
      "The last row looks like a total.",
      `Use --last-line ${previous.line - 1} to leave it out, or --last-line ${previous.line} to keep it.`,
    );
  yield previous;
}

/** A spreadsheet fills a note's row up with delimiters, so there it takes a gap as well. */
function isRemark([first]: readonly Cell[], isSetApart: boolean, isShort: boolean): boolean {
  const isProse = /^[^\p{L}\p{N}]|: |\S\s+\S+\s+\S/u.test(first?.text ?? "");
  return isShort ? isProse || isSetApart : isProse && isSetApart;
}

function isTotal({ cells }: CsvRow): boolean {
  return /^(?:(?:grand |sub)?totals?|sum|summe|gesamt):?$/i.test(cells.find(({ text }) => text !== "")?.text ?? "");
}

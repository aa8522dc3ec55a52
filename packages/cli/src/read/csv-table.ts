// Finds the table in a CSV file: its delimiter, its header, and the rows that hold data.

import { parse } from "csv-parse/sync";
import { Failure, failureAt } from "../failure.js";
import { warn } from "../print/output.js";
import { type CsvRow, csvRows, csvSyntax } from "./csv-rows.js";
import type { ReadOptions } from "./options.js";

const DELIMITERS = [",", ";", "\t", "|"];
const LOOK_AHEAD = { characters: 1 << 16, lines: 50 };

type Score = (cells: readonly string[]) => number;

export interface CsvTable {
  readonly delimiter: string;
  readonly header: CsvRow;
  readonly rows: AsyncIterable<CsvRow>;
}

/** The header is the first of the lines that `score` highest. With no `score`, it is the first line of the table. */
export async function readTable(
  text: AsyncGenerator<string>,
  score: Score | undefined,
  options: ReadOptions,
): Promise<CsvTable> {
  let start = "";
  for (let next = await text.next(); !next.done; next = await text.next()) {
    start += next.value;
    if (start.length >= LOOK_AHEAD.characters) break;
  }
  if (start.trim() === "") throw new Failure("The file is empty.");
  const lines = start.split(/(?<=\r\n|\r(?!\n)|\n)/);
  const { position, delimiter } = findHeader(lines, score, options);
  if (!score && position > 0 && !options.header)
    warn(`Line ${position + 1} is taken for the header. If it isn't, use --header.`);

  async function* fromHeader(): AsyncGenerator<string> {
    yield lines.slice(position).join("");
    yield* text;
  }
  const all = csvRows(fromHeader(), delimiter, position + 1, options);
  const header = (await all.next()).value as CsvRow;
  return { delimiter, header, rows: dataRows(all, header, options) };
}

function findHeader(
  lines: readonly string[],
  score: Score | undefined,
  options: ReadOptions,
): { position: number; delimiter: string } {
  const stated = options.delimiter?.replace(/^(?:tab|\\t)$/, "\t") ?? /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? "")?.[1];
  if (stated !== undefined && stated.length !== 1)
    throw new Failure("--delimiter takes one character, or the word tab.");
  const positions = options.header ? [options.header - 1] : [...lines.slice(0, LOOK_AHEAD.lines).keys()];
  if (lines[positions[0] as number] === undefined)
    throw new Failure(`There is no line ${options.header} near the start of the file.`);
  const cellsAt = (position: number, delimiter: string): string[] => {
    try {
      return (parse(lines[position] ?? "", csvSyntax(delimiter)) as string[][])[0] ?? [];
    } catch {
      // A title may have a stray quote.
      return [];
    }
  };
  const candidates = positions.flatMap((position) =>
    (stated ? [stated] : DELIMITERS).map((delimiter) => {
      const cells = cellsAt(position, delimiter);
      return {
        position,
        delimiter,
        width: cells.length,
        score: (score ?? countWords)(cells) + (cells.some(Boolean) ? 0 : -1),
      };
    }),
  );
  // Where nothing scores, the widest line is the one to complain about.
  const best = candidates.reduce((best, next) =>
    next.score > best.score || (best.score <= 0 && next.score === 0 && next.width > best.width) ? next : best,
  );
  // A row can have more words than a header with a gap in it. A title has one cell, or an empty row below it.
  const isOfTable = (position: number): boolean =>
    positions.includes(position) && cellsAt(position, best.delimiter).filter(Boolean).length > 1;
  while (!score && isOfTable(best.position - 1)) best.position--;
  return best;
}

function countWords(cells: readonly string[]): number {
  return cells.filter((cell) => /\p{L}/u.test(cell) && !/^sep=/i.test(cell)).length;
}

async function* dataRows(
  rows: AsyncIterable<CsvRow>,
  header: CsvRow,
  { lastLine }: ReadOptions,
): AsyncGenerator<CsvRow> {
  const width = header.cells.findLastIndex(({ text }) => text !== "") + 1;
  const isAllQuoted = header.cells.slice(0, width).every(({ isQuoted }) => isQuoted);
  let previous: CsvRow | undefined;
  for await (const row of rows) {
    if (row.line > (lastLine ?? Infinity)) break;
    // Where everything is quoted, quotes don't tell an empty text from no value.
    const cells = isAllQuoted ? row.cells.map(({ text }) => ({ text, isQuoted: text !== "" })) : row.cells;
    const used = cells.findLastIndex(({ text, isQuoted }) => text !== "" || isQuoted) + 1;
    if (used === 0) continue;
    if (previous) yield previous;
    if (cells.length < width || used > width) {
      const hint = "Quote a value that holds the delimiter. To leave out notes below the table, use --last-line.";
      throw failureAt(
        row,
        `The row has ${cells.length} ${cells.length === 1 ? "value" : "values"}, and the header has ${width}.`,
        hint,
      );
    }
    previous = { line: row.line, cells };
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

function isTotal({ cells }: CsvRow): boolean {
  return /^(?:(?:grand |sub)?totals?|sum|summe|gesamt):?$/i.test(cells.find(({ text }) => text !== "")?.text ?? "");
}

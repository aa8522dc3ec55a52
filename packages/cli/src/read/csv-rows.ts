import { CsvError, parse } from "csv-parse";
import { failureAt } from "../failure.js";
import { checkRecordSize, type ReadOptions } from "./options.js";
import { countLines } from "./text.js";

export interface Cell {
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** Spaces around a value are dropped, unless they are inside its quotes. */
export function csvSyntax(delimiter: string): object {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  };
}

/** Gives every row, empty ones too. The text starts at `line`. */
export async function* csvRows(
  text: AsyncIterable<string>,
  delimiter: string,
  line: number,
  options: ReadOptions,
): AsyncGenerator<CsvRow> {
  const rows: CsvRow[] = [];
  let sinceLastRow = 0;
  const parser = parse({
    ...csvSyntax(delimiter),
    raw: true,
    on_record({ record, raw }: { record: string[]; raw: string }) {
      rows.push({ line, cells: cellsOf(record, raw, delimiter) });
      line += 1 + (raw.includes('"') ? countLines(record.join()) : 0);
      sinceLastRow = 0;
      return null;
    },
  } as never);
  parser.on("error", () => {});
  const feed = (send: (done: (error?: Error | null) => void) => void): Promise<Error | null | undefined> =>
    new Promise(send);

  let fault: Error | null | undefined;
  for await (const piece of text) {
    sinceLastRow += Buffer.byteLength(piece);
    fault = await feed((done) => parser.write(piece, done));
    yield* rows.splice(0);
    if (fault) break;
    checkRecordSize(sinceLastRow, line, options);
  }
  fault ??= await feed((done) => parser.end(done));
  yield* rows;
  if (!fault) return;
  const isUnclosed = fault instanceof CsvError && fault.code === "CSV_QUOTE_NOT_CLOSED";
  throw failureAt(
    { line },
    isUnclosed ? "A quote is never closed." : "There is text after a closing quote.",
    'Inside quotes, write "" for a quote.',
  );
}

/** The parser says which cells were quoted only at a high price for each, so that is read off the row's own text. */
function cellsOf(record: readonly string[], raw: string, delimiter: string): Cell[] {
  if (!raw.includes('"')) return record.map((text) => ({ text, isQuoted: false }));
  let position = 0;
  return record.map((text) => {
    while (raw[position] !== delimiter && /\s/.test(raw[position] ?? "")) position++;
    const quoted = `"${text.replaceAll('"', '""')}"`;
    const isQuoted = raw.startsWith(quoted, position);
    position = raw.indexOf(delimiter, position + (isQuoted ? quoted : text).length) + 1;
    return { text, isQuoted };
  });
}

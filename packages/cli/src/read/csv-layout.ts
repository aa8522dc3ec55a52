// Works out, from a CSV file's first lines, its delimiter and where its table starts.
import { parse } from "csv-parse/sync";
import { Failure, failureAt } from "../failure.js";
import { notice } from "../print/output.js";
import { csvSyntax } from "./csv-rows.js";
import type { ReadOptions } from "./options.js";

// Where two fit equally well, a comma is the likelier to be part of a value.
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_LINES = 50;
const MOST_LINES_IN_A_ROW = 20;

/** How many of a row's cells name a field. */
export type Score = (cells: readonly string[]) => number;

export interface Layout {
  readonly delimiter: string;
  /** The line where the table starts, from 0. */
  readonly position: number;
  readonly hasHeader: boolean;
}

interface SampleRow {
  readonly position: number;
  readonly cells: readonly string[];
}

interface Sample {
  readonly delimiter: string;
  readonly rows: readonly SampleRow[];
}

/** The header is the first of the rows that `score` highest. With none that does, it is the first row of the table, unless that holds values. */
export function findLayout(lines: readonly string[], score: Score | undefined, options: ReadOptions): Layout {
  const separator = /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? "")?.[1];
  const stated = options.delimiter?.replace(/^(?:tab|\\t)$/, "\t") ?? separator;
  if (stated !== undefined && stated.length !== 1)
    throw new Failure("--delimiter takes one character, or the word tab.");
  const { header, columns } = options;
  const from = header ? header - 1 : Number(separator !== undefined);
  if (lines[from] === undefined) throw new Failure(`There is no line ${from + 1} near the start of the file.`);
  const samples = (stated ? [stated] : DELIMITERS).map((delimiter) => ({
    delimiter,
    rows: rowsIn(lines, from, delimiter),
  }));

  const isHeaderless = header === false || (header === undefined && columns !== undefined);
  if (score && !isHeaderless) {
    const named = samples.flatMap(({ delimiter, rows }) =>
      (header ? rows.slice(0, 1) : rows).map((row) => ({ ...row, delimiter })),
    );
    const best = highest(named, ({ cells }) => score(cells));
    if (best && score(best.cells) > 0) return { delimiter: best.delimiter, position: best.position, hasHeader: true };
  }
  const { delimiter, rows } = bestSample(samples, header !== undefined && header !== false);
  if (header) return { delimiter, position: from, hasHeader: true };
  const table = rows.slice(startOfTable(rows)).filter(({ cells }) => cells.some(Boolean));
  // A row above the names may only group the columns.
  const filledIn = (i: number): number => table[i]?.cells.filter(Boolean).length ?? 0;
  if (!isHeaderless && filledIn(0) < filledIn(1) && hasSecondHeader(table)) table.shift();
  const position = table[0]?.position ?? from;
  const hasHeader = !isHeaderless && startsWithHeader(table);
  const [, second] = table;
  if (hasHeader && second && options.firstLine === undefined && hasSecondHeader(table))
    throw failureAt(
      { line: second.position + 1 },
      "This row looks like units, or more of the header.",
      `Use --first-line ${second.position + 2} to leave it out, or --first-line ${second.position + 1} to keep it.`,
    );
  if (rows.some((row) => row.position < position && row.cells.some(Boolean)))
    notice(
      hasHeader
        ? `Line ${position + 1} is taken for the header. If it isn't, use --header.`
        : `The lines above line ${position + 1} are taken for a title.`,
    );
  return { delimiter, position, hasHeader };
}

/** The first of those that measure most. */
function highest<T>(items: readonly T[], measure: (item: T) => number): T | undefined {
  const measures = items.map(measure);
  return items[measures.indexOf(Math.max(...measures))];
}

function rowsIn(lines: readonly string[], from: number, delimiter: string): SampleRow[] {
  const rows: SampleRow[] = [];
  for (let position = from; position < Math.min(lines.length, from + SAMPLE_LINES); ) {
    const [cells, length] = rowAt(lines, position, delimiter);
    rows.push({ position, cells });
    position += length;
  }
  return rows;
}

/** Gives its cells and its number of lines. A title may have a stray quote, and then has no cells. */
function rowAt(lines: readonly string[], position: number, delimiter: string): [string[], number] {
  for (let length = 1; length <= MOST_LINES_IN_A_ROW; length++) {
    try {
      return [
        (parse(lines.slice(position, position + length).join(""), csvSyntax(delimiter)) as string[][])[0] ?? [],
        length,
      ];
    } catch (error) {
      if ((error as { code?: string }).code !== "CSV_QUOTE_NOT_CLOSED") break;
    }
  }
  return [[], 1];
}

/** The right delimiter gives many rows one width. */
function bestSample(samples: readonly Sample[], isHeaderFirst: boolean): Sample {
  const agreement = ({ rows }: Sample): number => {
    const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
    if (isHeaderFirst && (rows[0]?.cells.length ?? 0) < 2) return 0;
    return Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
  };
  const most = Math.max(...samples.map(agreement));
  // A single column can have any text in it, but is least likely to have been saved with commas that aren't quoted.
  const tied =
    most === 0
      ? samples.filter(({ delimiter }) => delimiter === "," || samples.length === 1)
      : samples.filter((sample) => agreement(sample) === most);
  return highest(tied, ({ rows }) => countWords(rows.find(({ cells }) => cells.length > 1)?.cells ?? [])) as Sample;
}

function countWords(cells: readonly string[]): number {
  return cells.filter((cell) => /\p{L}/u.test(cell)).length;
}

/** A row can have more cells than a header with a gap in it. A title has one cell, or an empty row below it. */
function startOfTable(rows: readonly SampleRow[]): number {
  const filled = rows.map(({ cells }) => cells.filter(Boolean).length);
  let start = filled.indexOf(Math.max(...filled));
  const belongs = (i: number): boolean => (filled[i] ?? 0) > 1 || (filled[i] === 1 && rows[i]?.cells[0] === "");
  // An empty row may also stand between the header and the values.
  const isSetApart = (i: number): boolean =>
    filled[i + 1] === 0 &&
    (filled[i] ?? 0) > 1 &&
    rows[i]?.cells.length === rows[start]?.cells.length &&
    rows[start]?.cells.some((cell) => kindOf(cell) !== undefined) === true;
  while (belongs(start - 1) || isSetApart(start - 2)) start -= belongs(start - 1) ? 1 : 2;
  return Math.max(start, 0);
}

const KINDS = {
  year: /^(?:1[89]|2[01])\d\d$/,
  date: /^\d{1,4}([-/.])\d\d?\1\d{1,4}(?:[T ]\d\d?:.*)?$/,
  number: /^[-+(]?\p{Sc}?-?\.?\d[\d.,' ]*(?:e[-+]?\d+)?\s?[\p{Sc}%]?\)?$/iu,
  truth: /^(?:true|false)$/i,
  address: /^(?:https?:\/\/\S+|[^\s@]+@[^\s@]+\.\w+)$/,
};

function kindOf(cell: string): string | undefined {
  return Object.entries(KINDS).find(([, pattern]) => pattern.test(cell))?.[0];
}

/** A table that describes another has these among its values too. */
const COMMON_NAME = /^(?:id|name|title|type|key|value|label|text|date|description|status|field|column)$/i;
const NO_VALUE = /^(?:n\/?a|null|none|nan|unknown|-+|\?|\.|)$/i;

/** Whether the second row has only words, and has them where those below have numbers or dates. */
function hasSecondHeader([, second, ...below]: readonly SampleRow[]): boolean {
  if (!second || below.length < 2 || second.cells.some((cell) => kindOf(cell) !== undefined)) return false;
  const isTyped = (i: number): boolean => below.every(({ cells }) => kindOf(cells[i] ?? "") !== undefined);
  const misfits = second.cells.filter((cell, i) => !NO_VALUE.test(cell) && isTyped(i));
  return misfits.length > (second.cells.includes("") ? 0 : 1);
}

/** A name is unlike the values below it. It throws where the first row could be either. */
function startsWithHeader([first, ...below]: readonly SampleRow[]): boolean {
  if (!first) return true;
  const columns = first.cells.map((cell, i) => {
    const values = below.map(({ cells }) => cells[i] ?? "").filter(Boolean);
    const [kind, kinds] = [kindOf(cell), new Set(values.map(kindOf))];
    const isTyped = kinds.size > 0 && !kinds.has(undefined);
    const isAlike =
      kind !== undefined && (kinds.size === 0 || kinds.has(kind) || (kind === "number" && kinds.has("year")));
    return {
      cell,
      kind,
      isAlike,
      isName: isTyped && kind === undefined && !NO_VALUE.test(cell),
      recurs: values.includes(cell) && !COMMON_NAME.test(cell),
      isRepeated: values.includes(cell),
    };
  });
  if (columns.some(({ isName }) => isName)) return true;
  const typed = columns.filter(({ kind }) => kind !== undefined);
  const rises =
    typed.length > 1 &&
    typed.every(({ cell }, i) => /^\d+$/.test(cell) && (i === 0 || Number(cell) > Number(typed[i - 1]?.cell)));
  // Years and dates often head the columns of a table of figures.
  if (typed.length > 1 && typed.every(({ kind, isAlike }) => (kind === "date" || rises) && !isAlike)) return true;
  const counts = rises && typed.every(({ cell }, i) => Number(cell) === Number(typed[0]?.cell) + i);
  if (!counts && typed.some(({ isAlike, kind }) => isAlike && kind !== "year")) {
    notice(
      "The first row holds values, so the columns get numbers for names. Name them with --columns, or use --header.",
    );
    return false;
  }
  const repeatsAsValue =
    columns.some(({ cell, recurs }) => cell !== "" && recurs) && !columns.every(({ isRepeated }) => isRepeated);
  if (typed.length === 0 && !repeatsAsValue) return true;
  if (typed.length > 0 && typed.every(({ kind, isAlike }) => kind === "year" && !isAlike)) {
    notice(
      `Line ${first.position + 1} is taken for the header, with ${typed[0]?.cell} as a name. If it holds values, use --no-header.`,
    );
    return true;
  }
  throw failureAt(
    { line: first.position + 1 },
    "This row could hold the columns' names, or values.",
    `Say which with --header ${first.position + 1}, or with --no-header or --columns.`,
  );
}

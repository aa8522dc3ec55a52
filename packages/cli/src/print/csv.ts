import type { Fields } from "@espalier/core/backend";
import { stringify } from "csv-stringify/sync";
import { guarded } from "../formula-guard.js";
import { printable } from "./output.js";

// Quotes tell an empty text from null, and keep outer spaces and the other delimiters.
const OPTIONS = { quoted_match: /^$|^\s|\s$|[;\t\r\n]/, record_delimiter: "\n" } as const;

/** The `jsonColumns` hold JSON text even for a string, so that it can't be taken for another value. */
export async function* csvLines(
  columns: readonly string[],
  rows: Iterable<Fields> | AsyncIterable<Fields>,
  jsonColumns: readonly string[] = [],
): AsyncGenerator<string> {
  const line = (cells: readonly unknown[]): string => {
    const text = stringify([cells], OPTIONS);
    return process.stdout.isTTY ? printable(text, "\n") : text;
  };
  const cellOf = (value: unknown, column: string): unknown => {
    if (value === null) return null;
    return typeof value === "string" && !jsonColumns.includes(column) ? guarded(value) : JSON.stringify(value);
  };
  if (columns.length > 0) yield line(columns.map(guarded));
  for await (const row of rows) yield line(columns.map((column) => cellOf(row[column], column)));
}

import { failureAt } from "../failure.js";

export const DEFAULT_MAX_RECORD = 8;

/** The flags that say how to read a file. */
export interface ReadOptions {
  readonly encoding?: string;
  readonly delimiter?: string;
  /** False where the file has none. */
  readonly header?: number | false;
  readonly columns?: readonly string[];
  readonly firstLine?: number;
  readonly lastLine?: number;
  readonly ignore?: readonly string[];
  readonly rename?: readonly string[];
  readonly null?: readonly string[];
  readonly decimal?: "point" | "comma";
  readonly percent?: "whole" | "fraction";
  readonly dates?: "dmy" | "mdy" | "excel";
  readonly timeZone?: string;
  /** In MiB. */
  readonly maxRecord: number;
}

export function checkRecordSize(size: number, line: number, { maxRecord }: ReadOptions): void {
  if (size <= maxRecord * 2 ** 20) return;
  throw failureAt(
    { line },
    `The record is over ${maxRecord} MiB.`,
    "Look for a quote that is never closed, or raise --max-record.",
  );
}

/** Splits a flag's `COLUMN=VALUE`. A column's own name may have an equals sign. */
export function pairIn(text: string): [string, string] {
  const cut = text.lastIndexOf("=");
  return cut < 0 ? [text, ""] : [text.slice(0, cut), text.slice(cut + 1)];
}

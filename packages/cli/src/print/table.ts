import { type Fields, isPlainObject } from "@espalier/core/backend";
import stringWidth from "string-width";
import { printable, rowCount } from "./output.js";

const GAP = "  ";
const NARROWEST = 6;

/** A related list takes a line for each item. What doesn't fit the terminal's width wraps. */
export function* tableLines(rows: readonly Fields[], room = Infinity): Generator<string> {
  const columns = Object.keys(rows[0] ?? {});
  const head = columns.map((column) => [printable(column)]);
  const body = rows.map((row) => columns.map((column) => linesOf(row[column])));
  const widest = (i: number): number =>
    [head, ...body].reduce(
      (most, cells) => (cells[i] as string[]).reduce((wide, line) => Math.max(wide, stringWidth(line)), most),
      0,
    );
  const widths = fitted(
    columns.map((_, i) => widest(i)),
    room - GAP.length * (columns.length - 1),
  );
  const isNumeric = columns.map((column) => rows.every((row) => row[column] === null || isNumber(row[column])));

  function* laidOut(cells: readonly string[][]): Generator<string> {
    const wrapped = cells.map((lines, i) => lines.flatMap((line) => wrap(line, widths[i] as number)));
    for (let n = 0; wrapped.some(({ length }) => n < length); n++) {
      const padded = wrapped.map(({ [n]: text = "" }, i) => {
        const padding = " ".repeat(Math.max(0, (widths[i] as number) - stringWidth(text)));
        return isNumeric[i] ? padding + text : text + padding;
      });
      yield `${padded.join(GAP).trimEnd()}\n`;
    }
  }
  yield* laidOut(head);
  yield* laidOut(widths.map((width) => ["─".repeat(width)]));
  for (const cells of body) yield* laidOut(cells);
  yield `(${rowCount(rows.length)})\n`;
}

function isNumber(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "string" && /^-?\d+\.\d+$/.test(value));
}

function linesOf(value: unknown): string[] {
  const items = Array.isArray(value) && value.length > 0 && value.every(isPlainObject) ? value : [value];
  return items.map((item) => printable(isPlainObject(item) ? fieldsOf(item) : item === null ? "" : inline(item)));
}

function fieldsOf(object: Fields): string {
  return Object.entries(object)
    .map(([key, value]) => `${key}: ${inline(value)}`)
    .join(", ");
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  return isPlainObject(value) ? `{${fieldsOf(value)}}` : String(value);
}

/** Narrows the widest columns first. */
function fitted(widths: readonly number[], room: number): number[] {
  let most = Math.min(room, Math.max(0, ...widths));
  const narrowed = (): number[] => widths.map((width) => Math.min(width, Math.max(most, NARROWEST)));
  while (most > NARROWEST && narrowed().reduce((sum, width) => sum + width, 0) > room) most--;
  return narrowed();
}

function wrap(text: string, width: number): string[] {
  if (stringWidth(text) <= width) return [text];
  const lines = [""];
  let used = 0;
  const pieces = text.split(/(?<= )/).flatMap((word) => (stringWidth(word.trimEnd()) > width ? [...word] : [word]));
  for (const piece of pieces) {
    if (used > 0 && used + stringWidth(piece.trimEnd()) > width) {
      lines.push("");
      used = 0;
    }
    lines[lines.length - 1] += piece;
    used += stringWidth(piece);
  }
  return lines.map((line) => line.trimEnd());
}

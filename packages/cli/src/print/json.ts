import { printable } from "./output.js";

export function jsonText(value: unknown, indent?: number): string {
  return printable(JSON.stringify(value, null, indent), "\n");
}

export async function* jsonLines(items: Iterable<unknown> | AsyncIterable<unknown>): AsyncGenerator<string> {
  for await (const item of items) yield `${jsonText(item)}\n`;
}

/** A list with one item on each line. */
export async function* jsonList(items: AsyncIterable<unknown>): AsyncGenerator<string> {
  let start = "[\n";
  for await (const item of items) {
    yield start + jsonText(item);
    start = ",\n";
  }
  yield start === "[\n" ? "[]" : "\n]";
}

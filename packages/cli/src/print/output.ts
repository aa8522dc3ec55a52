import { withoutPasswords } from "../failure.js";

const BUFFER = 1 << 16;
const PROGRESS_INTERVAL = 200;
const CLEAR_LINE = "\r\u001b[K";
// Control characters, and those that turn the direction of text round.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Whoever was reading has stopped, as `head` does. That is no failure. */
export class OutputClosed extends Error {}

// The write's own callback reports it.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** Escapes what a terminal would obey, apart from the characters in `kept`. Inside a JSON string, the meaning stays. */
export function printable(text: string, kept = ""): string {
  return text.replace(UNPRINTABLE, (character) =>
    kept.includes(character)
      ? character
      : (SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
}

/** Waits for a slow reader, so that memory stays flat. */
export async function print(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  let buffer = "";
  for await (const piece of pieces) {
    buffer += piece;
    if (buffer.length < BUFFER) continue;
    await write(buffer);
    buffer = "";
  }
  await write(buffer);
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print(lines.map((line) => `${printable(line, "\n\t")}\n`));
}

function write(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => {
      if (!error) resolve();
      else reject((error as NodeJS.ErrnoException).code === "EPIPE" ? new OutputClosed() : error);
    });
  });
}

export function warn(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}${printable(withoutPasswords(message), "\n")}\n`);
}

const noticed = new Set<string>();

/** Tells of a choice in reading a file, once for each `topic`, though the file may be read twice. */
export function notice(message: string, topic = message): void {
  if (noticed.size < noticed.add(topic).size) warn(message);
}

export function rowCount(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`;
}

/** Counts rows on a terminal, once the work has taken a while. */
export class Progress {
  private count = 0;
  private shownAt = performance.now();
  private isShown = false;

  constructor(
    private readonly doing: string,
    private readonly isWanted = true,
  ) {}

  add(rows: number): void {
    this.count += rows;
    if (!process.stderr.isTTY || !this.isWanted || performance.now() - this.shownAt < PROGRESS_INTERVAL) return;
    process.stderr.write(`${CLEAR_LINE}${this.doing}: ${rowCount(this.count)}`);
    [this.shownAt, this.isShown] = [performance.now(), true];
  }

  end(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }
}

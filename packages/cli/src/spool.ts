import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";

const BUFFER = 1 << 16;

/** A list that is kept in a temporary file once it is long. Fill it, then read it. */
export class Spool<Item> {
  length = 0;
  private unwritten = "";
  private file: number | undefined;

  add(item: Item): void {
    this.length++;
    this.unwritten += `${JSON.stringify(item)}\n`;
    if (this.unwritten.length < BUFFER) return;
    this.file ??= openNameless();
    writeFileSync(this.file, this.unwritten);
    this.unwritten = "";
  }

  /** It can be read once. */
  *drain(): Generator<Item> {
    const [buffer, decoder] = [Buffer.alloc(BUFFER), new StringDecoder()];
    let rest = "";
    for (let position = 0, size = 1; size > 0; position += size) {
      size = this.file === undefined ? 0 : readSync(this.file, buffer, 0, BUFFER, position);
      const lines = (size > 0 ? decoder.write(buffer.subarray(0, size)) : this.unwritten).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      for (const line of lines) yield JSON.parse(line);
    }
    if (this.file !== undefined) closeSync(this.file);
  }
}

/** Without a name, the file is gone however the process ends. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), "espalier-"));
  const file = openSync(join(folder, "rows"), "w+", 0o600);
  rmSync(folder, { recursive: true });
  return file;
}

/**
 * Holds items back while they raise a question that a later one may answer. `learn` sees each item once, in order, and says
 * whether all so far are clear.
 */
export async function* lookingAhead<Item>(
  items: AsyncIterable<Item>,
  learn: (item: Item) => boolean,
): AsyncGenerator<Item> {
  let held: Spool<Item> | undefined;
  for await (const item of items) {
    const isClear = learn(item);
    if (isClear && !held) {
      yield item;
      continue;
    }
    held ??= new Spool();
    held.add(item);
    if (!isClear) continue;
    yield* held.drain();
    held = undefined;
  }
  yield* held?.drain() ?? [];
}

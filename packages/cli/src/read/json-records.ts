// Cuts JSON into records without holding more than one, which `JSON.parse` then reads.
import { type Fields, isPlainObject } from "@espalier/core/backend";
import { failureAt } from "../failure.js";
import { checkRecordSize, type ReadOptions } from "./options.js";
import { countLines } from "./text.js";

export interface JsonRecord {
  readonly line: number;
  /** The key that its list is under, in a dump. */
  readonly key: string | undefined;
  readonly value: unknown;
  readonly text: string;
}

const TEXT_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]*(?:e[+-]?\d+)?/gi;

/** The same record with its long numbers as text, so that none of them has lost a digit. */
export function withLongNumbersAsText({ text, value }: JsonRecord): unknown {
  if (!/[\d.]{16}/.test(text)) return value;
  return JSON.parse(text.replace(TEXT_OR_NUMBER, (token) => (/^-?[\d.]{16,}$/.test(token) ? `"${token}"` : token)));
}

/**
 * Reads any run of objects and lists of objects, which covers JSON Lines. An object whose first key `isType`
 * and leads to a list is a dump, whose lists hold the records.
 */
export async function* jsonRecords(
  text: AsyncGenerator<string>,
  isType: (key: string) => boolean,
  options: ReadOptions,
): AsyncGenerator<JsonRecord> {
  const cursor = new Cursor(text, options);
  async function* list(key: string | undefined): AsyncGenerator<JsonRecord> {
    await cursor.expect("[");
    if (await cursor.skip("]")) return;
    do yield { key, ...(await cursor.value("{")) };
    while ((await cursor.expect(",]")) === ",");
  }

  if ((await cursor.peek()) === undefined) throw failureAt(cursor, "The file is empty.");
  for (let next = await cursor.peek(); next !== undefined; next = await cursor.peek()) {
    if (next === "[") yield* list(undefined);
    else if (!(await cursor.startsDump(isType))) yield { key: undefined, ...(await cursor.value("{")) };
    else {
      await cursor.expect("{");
      do {
        const { value: key } = await cursor.value('"');
        await cursor.expect(":");
        yield* list(key as string);
      } while ((await cursor.expect(",}")) === ",");
    }
  }
}

const DUMP_START = /\{\s*"([^"\\]*)"\s*:\s*\[(?!\s*[^\s{\]])/y;
const DUMP_LOOK_AHEAD = 1000;

class Cursor {
  line = 1;
  private buffer = "";
  private position = 0;

  constructor(
    private readonly text: AsyncGenerator<string>,
    private readonly options: ReadOptions,
  ) {}

  /** The next character that isn't white space. */
  async peek(): Promise<string | undefined> {
    do {
      for (; this.position < this.buffer.length; this.position++) {
        const character = this.buffer[this.position] as string;
        if (!" \t\r\n\ufeff".includes(character)) return character;
        if (character === "\r" || (character === "\n" && this.buffer[this.position - 1] !== "\r")) this.line++;
      }
    } while (await this.readMore());
    return undefined;
  }

  async skip(character: string): Promise<boolean> {
    const isNext = (await this.peek()) === character;
    if (isNext) this.position++;
    return isNext;
  }

  async expect(characters: string): Promise<string> {
    const next = await this.check(characters);
    this.position++;
    return next;
  }

  async startsDump(isType: (key: string) => boolean): Promise<boolean> {
    while (this.buffer.length - this.position < DUMP_LOOK_AHEAD && (await this.readMore()));
    DUMP_START.lastIndex = this.position;
    const key = DUMP_START.exec(this.buffer)?.[1];
    return key !== undefined && isType(key);
  }

  /** Reads an object or a string. */
  async value(opening: "{" | '"'): Promise<Omit<JsonRecord, "key">> {
    await this.check(opening);
    const { line } = this;
    const pieces: string[] = [];
    const state = { depth: 0, inString: false, isEscaped: false };
    for (let size = 0; ; ) {
      const end = endOfValue(this.buffer, this.position, state);
      pieces.push(this.buffer.slice(this.position, end));
      size += (end ?? this.buffer.length) - this.position;
      this.position = end ?? this.buffer.length;
      checkRecordSize(size, line, this.options);
      if (end !== undefined) break;
      if (!(await this.readMore())) throw failureAt({ line }, "The JSON ends in the middle of this record.");
    }
    const text = pieces.join("");
    this.line += countLines(text);
    try {
      return { line, text, value: JSON.parse(text) };
    } catch (error) {
      const { message } = error as Error;
      const before = text.slice(0, Number(/at position (\d+)/.exec(message)?.[1] ?? 0));
      throw failureAt(
        { line: line + countLines(before) },
        `This is not valid JSON: ${message.replace(/ in JSON at position.*/, "")}.`,
      );
    }
  }

  private async check(characters: string): Promise<string> {
    const next = await this.peek();
    if (next !== undefined && characters.includes(next)) return next;
    const wanted = [...characters].join(" or ");
    const hint = "Records are objects, and JSON has no comments, code fences or commas after a last item.";
    throw failureAt(this, `Expected ${wanted} in the JSON, found ${next ?? "the end of the file"}.`, hint);
  }

  private async readMore(): Promise<boolean> {
    const { done, value } = await this.text.next();
    // The last character stays, since a line's end may be split.
    const kept = Math.max(0, this.position - 1);
    if (!done) [this.buffer, this.position] = [this.buffer.slice(kept) + value, this.position - kept];
    return !done;
  }
}

function endOfValue(
  text: string,
  from: number,
  state: { depth: number; inString: boolean; isEscaped: boolean },
): number | undefined {
  for (let i = from; i < text.length; i++) {
    const character = text[i];
    if (state.isEscaped) state.isEscaped = false;
    else if (character === '"') state.inString = !state.inString;
    else if (state.inString) state.isEscaped = character === "\\";
    else if (character === "{" || character === "[") state.depth++;
    else if (character === "}" || character === "]") state.depth--;
    if (state.depth === 0 && !state.inString) return i + 1;
  }
  return undefined;
}

/** A record that says which type it is of. */
export type NamedRecord = {
  readonly type: string;
  readonly id?: unknown;
  readonly attributes?: Fields;
  readonly relationships?: Fields;
};

export function namesItsType(record: Fields): boolean {
  const { type, id: _, attributes = {}, relationships = {}, ...others } = record;
  return (
    typeof type === "string" &&
    Object.keys(others).length === 0 &&
    isPlainObject(attributes) &&
    isPlainObject(relationships)
  );
}

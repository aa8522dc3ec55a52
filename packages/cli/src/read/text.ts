// Turns a file's bytes into text. Every file that the command reads comes through here.
import { isAscii, isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import iconv from "iconv-lite";
import { Failure, failureAt } from "../failure.js";
import { warn } from "../print/output.js";
import { isWesternText } from "./western.js";

const LONGEST_TEXT = 256 * 2 ** 20;
const NAME_ENCODING =
  "Name it with --encoding, such as windows-1250, windows-1251, windows-1252, shift_jis, gbk or cp949.";
const BYTE_ORDER_MARKS = { efbbbf: "utf-8", fffe0000: "utf-32le", fffe: "utf-16le", feff: "utf-16be" };
const NOT_TEXT = {
  "504b0304": "a spreadsheet or a zip file",
  d0cf11e0: "an Excel workbook",
  "1f8b": "compressed",
  "53514c69746520666f726d6174": "a SQLite database",
};

export function countLines(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** Reads a file, or standard input for `-`. */
export async function* textOf(file: string, encoding?: string): AsyncGenerator<string> {
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw new Failure(`There is no encoding ${JSON.stringify(encoding)}.`, NAME_ENCODING);
  let decoder: Decoder | undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
    if (decoder) yield decoder.write(chunk);
    else start = Buffer.concat([start, chunk]);
    if (decoder || start.length < 16) continue;
    decoder = new Decoder(start, encoding);
    yield decoder.write(start);
  }
  yield decoder ? decoder.write(Buffer.alloc(0), true) : new Decoder(start, encoding).write(start, true);
}

export async function readText(file: string, encoding?: string): Promise<string> {
  let text = "";
  for await (const piece of textOf(file, encoding)) {
    text += piece;
    if (text.length > LONGEST_TEXT)
      throw new Failure(`${file} is over ${LONGEST_TEXT / 2 ** 20} MiB, and would have to be read whole.`);
  }
  return text;
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Failure(`${name} is not valid JSON: ${(error as Error).message}`);
  }
}

/** With no mark and no flag, the first bytes beyond ASCII decide between UTF-8 and Windows-1252, and the rest have to agree. */
class Decoder {
  private readonly named: ReturnType<typeof iconv.getDecoder> | undefined;
  private readonly isWide: boolean;
  private found: "utf-8" | "windows-1252" | undefined;
  private held: Buffer = Buffer.alloc(0);
  private line = 1;
  private isAtStart = true;

  constructor(start: Buffer, given: string | undefined) {
    const startingWith = (table: Record<string, string>): string | undefined =>
      Object.entries(table).find(([mark]) => start.toString("hex", 0, 16).startsWith(mark))?.[1];
    const kind = startingWith(NOT_TEXT);
    if (kind) throw new Failure(`The file is ${kind}, not text.`, "Save it as CSV or JSON first.");
    const unmarked =
      start[1] === 0 && start[3] === 0 ? "utf-16le" : start[0] === 0 && start[2] === 0 ? "utf-16be" : undefined;
    const encoding = startingWith(BYTE_ORDER_MARKS) ?? given ?? unmarked;
    if (/^utf-?8$/i.test(encoding ?? "")) this.found = "utf-8";
    else if (encoding) this.named = iconv.getDecoder(encoding);
    this.isWide = /^(?:utf|ucs)/i.test(encoding ?? "");
  }

  write(chunk: Buffer, isLast = false): string {
    const decoded = this.named
      ? this.named.write(chunk) + ((isLast && this.named.end()) || "")
      : this.decode(this.wholeWords(chunk, isLast));
    const unmapped = this.named && !this.isWide ? decoded.indexOf("\ufffd") : -1;
    if (unmapped >= 0)
      throw failureAt(
        { line: this.line + countLines(decoded.slice(0, unmapped)) },
        "The text is not in that encoding.",
        NAME_ENCODING,
      );
    const text = this.isAtStart ? decoded.replace(/^\ufeff/, "") : decoded;
    this.isAtStart &&= decoded === "";
    this.line += countLines(text);
    return text;
  }

  /** Holds back the last word, which the next chunk may go on with, and a carriage return with it. */
  private wholeWords(chunk: Buffer, isLast: boolean): Buffer {
    const bytes = Buffer.concat([this.held, chunk]);
    const wordStart = bytes.findLastIndex((byte) => byte < 0x41 && byte !== 0x0d) + 1;
    const characterStart = Math.max(
      bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80),
      bytes.length - 4,
      0,
    );
    const cut = isLast ? bytes.length : wordStart || characterStart;
    this.held = bytes.subarray(cut);
    return bytes.subarray(0, cut);
  }

  private decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString("latin1");
    const fits = (part: Buffer): boolean => (this.found === "utf-8" ? isUtf8(part) : isWesternText(part));
    const firstMisfit = (test: (line: Buffer) => boolean): [number, Buffer] => {
      const lines = bytes
        .toString("latin1")
        .split(/\r\n?|\n/)
        .map((line) => Buffer.from(line, "latin1"));
      const position = lines.findIndex((line) => !test(line));
      return [this.line + position, lines[position] ?? bytes];
    };
    const isFirst = this.found === undefined;
    this.found ??= isUtf8(bytes) || isUtf8(firstMisfit(isAscii)[1]) ? "utf-8" : "windows-1252";
    if (!fits(bytes))
      throw failureAt(
        { line: firstMisfit(fits)[0] },
        "The text is not all UTF-8, and nothing says which encoding it has.",
        NAME_ENCODING,
      );
    if (this.found === "utf-8") return bytes.toString();
    if (isFirst)
      warn(
        "The file is not UTF-8, so it is read as Western European (windows-1252). If accents look wrong, use --encoding.",
      );
    return iconv.decode(bytes, "windows-1252");
  }
}

// Cuts a SQL file into statements, and the rows of its COPY statements, without holding more than one.
import { failureAt } from "../failure.js";
import { countLines } from "./text.js";

const LONGEST_STATEMENT = 256 * 2 ** 20;
const QUOTED = /[Ee]'[^'\\]*(?:(?:\\[\s\S]|'')[^'\\]*)*'|'[^']*'|"[^"]*"|`[^`]*`|\$([A-Za-z_]\w*|)\$[\s\S]*?\$\1\$/;
const UNCLOSED = /[Ee]?'|["`]|\/\*|\$(?:[A-Za-z_]\w*)?\$/;
const TOKEN = new RegExp(
  `(?<comment>--[^\\n\\r]*|/\\*[\\s\\S]*?\\*/)|${QUOTED.source.replace("\\1", "\\2")}|(?<unclosed>${UNCLOSED.source})|[\\w$]+|\\S`,
  "g",
);
const BRACKETS = /^(?:BEGIN|START|COMMIT|END)\b[\w\s,]*;?$/i;
const COPY = /^COPY\b[\s\S]*\bFROM\s+stdin\b/i;
const END_OF_COPY = /^\\\.(?:\r\n?|\n)/m;

export interface Statement {
  readonly sql: string;
  readonly line: number;
  /** The next parts are its rows. */
  readonly isCopy?: boolean;
}

/** Some rows of a COPY, as text. The last is empty. */
export type ScriptPart = Statement | string;

/** Leaves out a dump's own BEGIN and COMMIT. */
export async function* scriptParts(text: AsyncGenerator<string>): AsyncGenerator<ScriptPart> {
  let [buffer, line, isAllRead] = ["", 1, false];
  const take = (length: number): string => {
    const taken = buffer.slice(0, length);
    [buffer, line] = [buffer.slice(length), line + countLines(taken)];
    return taken;
  };
  // It doubles what it has, so that a long statement is scanned only a few times.
  async function readMore(): Promise<void> {
    if (buffer.length > LONGEST_STATEMENT)
      throw failureAt(
        { line },
        `The statement is over ${LONGEST_STATEMENT / 2 ** 20} MiB.`,
        "Look for a quote that is never closed.",
      );
    for (const wanted = buffer.length * 2; !isAllRead && (buffer.length <= wanted || buffer.endsWith("\r")); ) {
      const { done = false, value } = await text.next();
      [buffer, isAllRead] = [buffer + (done ? "\n" : value), done];
    }
  }
  async function* copiedRows(start: number): AsyncGenerator<string> {
    while (!/[\r\n]/.test(buffer) && !isAllRead) await readMore();
    take(/^.*(?:\r\n?|\n)/.exec(buffer)?.[0].length ?? 0);
    for (;;) {
      const end = END_OF_COPY.exec(buffer);
      const rows = take(end?.index ?? buffer.lastIndexOf("\n") + 1);
      if (rows) yield rows;
      if (end) break;
      if (isAllRead) throw failureAt({ line: start }, "The file ends in the middle of this COPY's rows.");
      await readMore();
    }
    take(2);
    yield "";
  }

  for (;;) {
    const found = nextStatement(buffer, isAllRead);
    if (!found && isAllRead) return;
    if (!found) {
      await readMore();
      continue;
    }
    take(found.start);
    const statement = { line, sql: take(found.end - found.start) };
    const { sql } = statement;
    // Those two commands are pg_dump's guards for psql.
    if (BRACKETS.test(sql) || /^\\(?:un)?restrict\b/.test(sql)) continue;
    if (sql.startsWith("\\"))
      throw failureAt(
        statement,
        "Only psql can run a backslash command.",
        /^\\c\b|^\\connect/.test(sql) ? "Dump one database, without --create." : undefined,
      );
    if (/^(?:ROLLBACK|ABORT)\b/i.test(sql))
      throw failureAt(statement, "The whole file is one transaction, so it can't roll back.");
    const isCopy = COPY.test(sql);
    yield isCopy ? { ...statement, isCopy } : statement;
    if (isCopy) yield* copiedRows(statement.line);
  }
}

/** Undefined if the text has no whole statement. At the end of the file, whatever is left is one. */
function nextStatement(text: string, isLast: boolean): { start: number; end: number } | undefined {
  let start: number | undefined;
  let [depth, previous, mayHaveBody, isInBody] = [0, "", false, false];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index, groups } = match;
    if (groups?.comment !== undefined) continue;
    start ??= index;
    if (groups?.unclosed !== undefined) break;
    if (index === start && token === "\\") {
      const length = text.slice(index).search(/[\r\n]/);
      return length < 0 ? undefined : { start, end: index + length };
    }
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    else if (token === ";" && depth <= 0 && !isInBody) return { start, end: index + 1 };
    // The body of a trigger or a function has a BEGIN within a statement, and an END after a semicolon.
    else if (depth === 0 && token.length <= 9) {
      const word = token.toUpperCase();
      mayHaveBody ||= word === "TRIGGER" || word === "FUNCTION" || word === "PROCEDURE";
      if (mayHaveBody && word === "BEGIN") isInBody = true;
      else if (previous === ";" && word === "END") isInBody = false;
    }
    previous = token;
  }
  return isLast && start !== undefined ? { start, end: text.trimEnd().length } : undefined;
}

import { failureAt } from "../failure.js";
import { countLines } from "../read/text.js";

const QUOTED = /[Ee]'(?:[^'\\]|\\[\s\S])*'|'[^']*'|"[^"]*"|`[^`]*`|\$([A-Za-z_]\w*|)\$[\s\S]*?\$\1\$/;
const TOKEN = new RegExp(`--[^\\n]*|/\\*[\\s\\S]*?\\*/|${QUOTED.source}|[\\w$]+|\\S`, "g");
// Those two commands are pg_dump's guards for psql.
const LEFT_OUT = /(?:BEGIN|START|COMMIT|END)\b[\w\s,]*(?:;|$)|\\(?:un)?restrict\b.*/iy;
const REFUSED = [
  [/(?:ROLLBACK|ABORT)\b/iy, "The whole file is one transaction, so it can't roll back."],
  [/COPY\b[^;]*\bFROM\s+stdin\b/iy, "Only psql can run COPY FROM stdin. Make the dump with pg_dump --inserts."],
  [/\\/y, "Only psql can run a backslash command."],
] as const;

/** Blanks out a dump's own BEGIN and COMMIT, so that everything else keeps its line. */
export function forOneTransaction(script: string): string {
  const tokens = new RegExp(TOKEN);
  let [kept, copied, isAtStart, mayHaveBody, isInBody] = ["", 0, true, false, false];
  for (let match = tokens.exec(script); match; match = tokens.exec(script)) {
    const { 0: token, index } = match;
    if (token.startsWith("--") || token.startsWith("/*")) continue;
    const statement = (pattern: RegExp): string | undefined =>
      isAtStart && !isInBody ? Object.assign(pattern, { lastIndex: index }).exec(script)?.[0] : undefined;
    const leftOut = statement(LEFT_OUT);
    if (leftOut) {
      [kept, copied] = [kept + script.slice(copied, index) + leftOut.replace(/\S/g, " "), index + leftOut.length];
      tokens.lastIndex = copied;
      continue;
    }
    const [, refusal] = REFUSED.find(([pattern]) => statement(pattern)) ?? [];
    if (refusal) throw failureAt({ line: countLines(script.slice(0, index)) + 1 }, refusal);

    // The body of a trigger or a function has a BEGIN within a statement, and an END after a semicolon.
    mayHaveBody = !isAtStart && (mayHaveBody || /^(?:TRIGGER|FUNCTION|PROCEDURE)$/i.test(token));
    if (mayHaveBody && /^BEGIN$/i.test(token)) isInBody = true;
    else if (isAtStart && /^END$/i.test(token)) isInBody = false;
    isAtStart = token === ";";
  }
  return kept + script.slice(copied);
}

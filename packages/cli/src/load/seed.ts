import { failureAt } from "../failure.js";
import { countLines } from "../read/text.js";

const QUOTED = /[Ee]'(?:[^'\\]|\\[\s\S])*'|'[^']*'|"[^"]*"|`[^`]*`|\$([A-Za-z_]\w*|)\$[\s\S]*?\$\1\$/;
const TOKEN = new RegExp(`--[^\\n]*|/\\*[\\s\\S]*?\\*/|${QUOTED.source}|[\\w$]+|\\S`, "g");
const FRAMING = /(?:BEGIN|START|COMMIT|END)\b[\w\s,]*(?:;|$)/iy;

/** A dump brings its own BEGIN and COMMIT. They are left out, so that the whole file is one transaction. */
export function withoutOwnTransactions(script: string): string {
  const tokens = new RegExp(TOKEN);
  let [kept, copied, isAtStart, mayHaveBody, isInBody] = ["", 0, true, false, false];
  for (let match = tokens.exec(script); match; match = tokens.exec(script)) {
    const [token] = match;
    if (token.startsWith("--") || token.startsWith("/*")) continue;
    if (isAtStart && /^(?:ROLLBACK|ABORT)$/i.test(token))
      throw failureAt({ line: countLines(script.slice(0, match.index)) + 1 }, "A seed file can't roll back.");
    FRAMING.lastIndex = match.index;
    if (isAtStart && !isInBody && FRAMING.test(script)) {
      [kept, copied] = [kept + script.slice(copied, match.index), FRAMING.lastIndex];
      tokens.lastIndex = copied;
      continue;
    }
    // The body of a trigger or a function has a BEGIN within a statement, and an END after a semicolon.
    mayHaveBody = !isAtStart && (mayHaveBody || /^(?:TRIGGER|FUNCTION|PROCEDURE)$/i.test(token));
    if (mayHaveBody && /^BEGIN$/i.test(token)) isInBody = true;
    else if (isAtStart && /^END$/i.test(token)) isInBody = false;
    isAtStart = token === ";";
  }
  return kept + script.slice(copied);
}

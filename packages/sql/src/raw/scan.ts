// Finds the parameters in SQL text, stepping over strings, quoted names and comments.

import { type EspalierError, expected, type Fields, invalidQuery, isPlainObject, quoted } from "@espalier/core/backend";
import type { Dialect } from "../dialect/dialect.js";
import type { RawStatement } from "../dialect/driver.js";

// An @ that ends one of PostgreSQL's operators starts no name.
const SHARED = [
  /'[^']*'/,
  /"[^"]*"/,
  /--[^\n]*/,
  /::+/,
  /\?\??/,
  /[<@^]@+/,
  /[:@$][A-Za-z_]\w*/,
  /[A-Za-z_][\w$]*/,
  /\S/,
];
const ALTERS = /^(?:CREATE|ALTER|DROP|GRANT|REVOKE|DO)$/i;
const CONTROLS_TRANSACTIONS = /^(?:BEGIN|START|COMMIT|ABORT|ROLLBACK|SAVEPOINT|RELEASE)$/i;

function* tokensOf({ raw }: Dialect, text: string): Generator<[token: string, start: number]> {
  const pattern = new RegExp([/\/\*/, ...raw.quoted, ...SHARED].map(({ source }) => source).join("|"), "g");
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [token] = match;
    if (token === "/*") pattern.lastIndex = endOfComment(text, pattern.lastIndex, raw.nestsComments);
    else if (!token.startsWith("--")) yield [token, match.index];
  }
}

/** Each statement of a script, from its first word. A body between BEGIN and END stays whole. */
export function splitScript(dialect: Dialect, text: string): string[] {
  const statements: string[] = [];
  let [from, depth, previous]: [number | undefined, number, string] = [undefined, 0, ""];
  for (const [token, start] of tokensOf(dialect, text)) {
    const word = previous === "." ? "" : token.toUpperCase();
    previous = token;
    const opensBody =
      word === "BEGIN" &&
      from !== undefined &&
      /^CREATE\b[^(]*\b(?:TRIGGER|FUNCTION|PROCEDURE)\b/i.test(text.slice(from, start));
    if (word === "(" || word === "CASE" || opensBody) depth++;
    if (word === ")" || word === "END") depth = Math.max(0, depth - 1);
    if (token !== ";") from ??= start;
    else if (depth === 0 && from !== undefined) {
      statements.push(text.slice(from, start));
      from = undefined;
    }
  }
  return from === undefined ? statements : [...statements, text.slice(from)];
}

export function scanSql(dialect: Dialect, text: string, given: unknown): RawStatement {
  const { raw, values } = dialect;
  if (given !== undefined && !Array.isArray(given) && !isPlainObject(given))
    throw invalidQuery(["params"], expected("a list or an object", given));
  if (text.includes("\0")) throw invalidQuery(["sql"], "SQL text can't hold U+0000.");
  const [params, names] = [[] as unknown[], new Map<string, number>()];
  const bind = (value: unknown): string => values.placeholder(params.push(value));
  let [sql, copied, statements, isAtStart, mayAlter] = ["", 0, 0, true, false];

  for (const [token, start] of tokensOf(dialect, text)) {
    if (isAtStart && token !== ";") checkStart(token, statements++);
    mayAlter ||= isAtStart && ALTERS.test(token);
    isAtStart = token === ";";

    const isName = /^[:@$][A-Za-z_]\w*$/.test(token);
    let replacement = token;
    if (token === "??") replacement = "?";
    else if (token === "?" && !isPlainObject(given))
      replacement = bind((given as unknown[] | undefined)?.[params.length]);
    else if (isName && isPlainObject(given)) {
      const name = token.slice(1);
      if (!Object.hasOwn(given, name))
        throw invalidQuery(["params", name], `The parameter ${quoted(name)} has no value.`);
      if (!values.numbersParameters || !names.has(name)) names.set(name, params.push((given as Fields)[name]));
      replacement = values.placeholder(names.get(name) as number);
    } else if (raw.reservesParameters && (isName || token === "?")) throw noValueFor(token);
    if (replacement !== token) [sql, copied] = [sql + text.slice(copied, start) + replacement, start + token.length];
  }

  if (!isPlainObject(given) && text.includes("@"))
    for (const statement of splitScript(dialect, text)) refuseForgottenName(dialect, statement);

  const count = Array.isArray(given) ? given.length : 0;
  if (!isPlainObject(given) && params.length !== count) {
    throw invalidQuery(
      ["params"],
      `The statement has ${params.length} parameters, and ${count} values are given.`,
      "Write ?? for a question mark that is not a parameter.",
    );
  }
  return { sql: sql + text.slice(copied), params, isScript: statements !== 1, mayAlter };
}

function noValueFor(token: string): EspalierError {
  const hint = "A list fills ?, and an object fills :name or @name.";
  return invalidQuery(["params"], `The parameter ${quoted(token)} has no value.`, hint);
}

/** To PostgreSQL, `id = @id` says that the id is not negative, which would have a write change every row. */
function refuseForgottenName(dialect: Dialect, statement: string): void {
  const tokens = Array.from(tokensOf(dialect, statement), ([token]) => token);
  const changesRows = tokens.some(
    (token, i) => /^(?:UPDATE|DELETE|MERGE)$/i.test(token) && !/^(?:FOR|KEY|ON)$/i.test(tokens[i - 1] ?? ""),
  );
  let [picksRows, compared] = [false, ""];
  for (const token of changesRows ? tokens : []) {
    picksRows = /^(?:WHERE|ON)$/i.test(token) || (picksRows && !/^(?:SET|RETURNING)$/i.test(token));
    if (picksRows && token.toLowerCase() === `@${compared}`) throw noValueFor(token);
    if (!/^(?:[<=>(]|IN)$/i.test(token)) compared = token.replaceAll('"', "").toLowerCase();
  }
}

/** In a trigger's body, END also follows a semicolon, so it counts only as the first word of all. */
function checkStart(word: string, earlier: number): void {
  if (CONTROLS_TRANSACTIONS.test(word) || (earlier === 0 && /^END$/i.test(word))) {
    throw invalidQuery(["sql"], "Raw SQL can't start or end a transaction or a savepoint.", "Use store.transaction.");
  }
}

function endOfComment(text: string, from: number, nests: boolean): number {
  const marks = nests ? /\/\*|\*\//g : /\*\//g;
  marks.lastIndex = from;
  for (let depth = 1, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

import {
  atomically,
  canonicalJson,
  DEFAULT_RULES,
  EspalierError,
  expected,
  invalidQuery,
  isBytes,
  isDateObject,
  isPlainObject,
  type Runner,
  readOptions,
  readValue,
  type Session,
  setKey,
  Unfit,
} from "@espalier/core/backend";
import type { RawOutcome, RawStatement } from "../dialect/driver.js";
import type { Context } from "../layout/survey.js";
import type { RawSql } from "../settings/sql-transaction.js";
import { scanSql } from "./scan.js";

export interface RawSession extends Session {
  raw(statement: RawStatement): Promise<RawOutcome>;
}

export function rawSql({ dialect, settings }: Context, runner: Runner): RawSql {
  const prepare = (text: unknown, params: unknown): RawStatement => {
    if (typeof text !== "string") throw invalidQuery(["sql"], expected("SQL text", text));
    const scanned = scanSql(dialect, settings.statements.get(text) ?? text, params);
    return { ...scanned, params: scanned.params.map((value, i) => dialect.raw.parameter(readParameter(value, i))) };
  };
  const execute = (session: Session, statement: RawStatement): Promise<RawOutcome> => {
    const run = (): Promise<RawOutcome> => (session as RawSession).raw(statement);
    return statement.isScript || session.inCallerTransaction ? atomically(session, {}, run) : run();
  };
  const outcomeOf = async (text: unknown, params: unknown, mayBeScript = false): Promise<RawOutcome> => {
    const statement = prepare(text, params);
    if (statement.isScript && !mayBeScript)
      throw invalidQuery(["sql"], "Expected one statement.", "To run several, use run or batch.");
    return runner.read((session) => execute(session, statement));
  };
  const objectsOf = ({ names, rows }: RawOutcome): never[] =>
    rows.map((row) => {
      const object: Record<string, unknown> = {};
      for (const [i, name] of names.entries()) setKey(object, name, row[i]);
      return object as never;
    });

  return {
    all: async (text, params) => objectsOf(await outcomeOf(text, params)),
    first: async (text, params) => objectsOf(await outcomeOf(text, params))[0] ?? null,
    value: async (text, params) => ((await outcomeOf(text, params)).rows[0]?.[0] ?? null) as never,
    column: async (text, params) => (await outcomeOf(text, params)).rows.map(([value]) => value as never),
    async rows(text, params) {
      const { names, rows } = await outcomeOf(text, params);
      return { names: [...names], rows: rows as never[] };
    },
    run: async (text, params) => ({ changes: (await outcomeOf(text, params, true)).changes }),
    batch: (list) =>
      runner.write(() => {
        if (!Array.isArray(list)) throw invalidQuery([], expected("a list of statements", list));
        const statements = Array.from(list, (item: unknown, i) => {
          const { sql, params } = isPlainObject(item)
            ? readOptions(item, ["sql", "params"], "invalid_query", [i])
            : { sql: [item].flat()[0], params: Array.isArray(item) ? item[1] : undefined };
          return prepare(sql, params);
        });
        return {
          async full(session) {
            const results = [];
            for (const statement of statements)
              results.push({ changes: (await (session as RawSession).raw(statement)).changes });
            return results;
          },
        };
      }),
  };
}

/** A time becomes ISO text, and a list or object becomes JSON text. */
function readParameter(input: unknown, position: number): unknown {
  if (input === null || typeof input === "bigint") return input;
  // A driver may know only the class of its own realm.
  if (isBytes(input)) return new Uint8Array(input.buffer, input.byteOffset, input.length);
  const value = readValue(isDateObject(input) ? "dateTime" : "json", input, DEFAULT_RULES, ["params", position]);
  if (value instanceof Unfit) throw new EspalierError("invalid_query", value.message, { path: ["params", position] });
  return typeof value === "object" ? canonicalJson(value) : value;
}

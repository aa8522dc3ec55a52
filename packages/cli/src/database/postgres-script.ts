// Runs a SQL file on PostgreSQL, as psql would.
import { once } from "node:events";
import type { Writable } from "node:stream";
import { describeFailure, failureAt } from "../failure.js";
import { notice } from "../print/output.js";
import type { ScriptPart, Statement } from "../read/sql-script.js";
import { countLines } from "../read/text.js";

const BATCH = 1 << 18;

/** What a dump says of the server that it came from, with the faults that only mean that this is another. */
const OF_ITS_SERVER: readonly (readonly [RegExp, fault: RegExp, told?: string])[] = [
  [
    /^(?:ALTER\b[^']*\bOWNER\s+TO|GRANT|REVOKE|ALTER\s+DEFAULT\s+PRIVILEGES)\b/i,
    /^42704 role |^42501 must be (?:able to SET ROLE|member of role)/,
    "Some owners or grants are left out, since this server lacks their roles, or you may not act as them.",
  ],
  [/^SET\s+(?:transaction_timeout|default_with_oids)\b/i, /^42704/],
  [/^CREATE\s+SCHEMA\s+public\b/i, /^42P06/],
  [/^COMMENT\s+ON\s+(?:EXTENSION|SCHEMA\s+public)\b/i, /^42501/],
];

/** The part of pg's own connection that takes a COPY's rows. */
interface Wire {
  readonly stream: Writable;
  sendCopyFromChunk(rows: Buffer): void;
  endCopyFrom(): void;
}

export interface ScriptTarget {
  run(sql: string): Promise<void>;
  /** Runs a statement, and hands over the connection once the server asks for rows. */
  copy(sql: string, send: (wire: Wire) => void): Promise<void>;
}

type Fault = Error & { readonly code?: string; readonly position?: string; readonly where?: string };

export async function runScript({ run, copy }: ScriptTarget, script: Iterable<ScriptPart>): Promise<void> {
  const parts = script[Symbol.iterator]();
  let [batch, size]: [Statement[], number] = [[], 0];
  const flush = async (): Promise<void> => {
    const statements = batch;
    [batch, size] = [[], 0];
    if (statements.length > 0)
      await run(statements.map(({ sql }) => sql).join("\n")).catch((fault) => rethrowIn(statements, fault));
  };
  for (let next = parts.next(); !next.done; next = parts.next()) {
    const statement = next.value as Statement;
    const excuse = OF_ITS_SERVER.find(([pattern]) => pattern.test(statement.sql));
    // Only inserts come in such numbers that round trips matter, and the others are worth an exact line in an error.
    const isInsert = /^INSERT\b/i.test(statement.sql);
    if (!isInsert || size > BATCH) await flush();
    if (statement.isCopy)
      await copy(statement.sql, (wire) => void sendRows(wire, parts)).catch((fault) => rethrowIn([statement], fault));
    else if (excuse) await runExcusably(run, statement, excuse[1], excuse[2]);
    else {
      batch.push(statement);
      size += statement.sql.length;
      if (!isInsert) await flush();
    }
  }
  await flush();
}

async function runExcusably(
  run: ScriptTarget["run"],
  statement: Statement,
  excused: RegExp,
  told: string | undefined,
): Promise<void> {
  await run("SAVEPOINT espalier_script");
  await run(statement.sql).catch((fault: Fault) => {
    if (!excused.test(`${fault.code} ${fault.message}`)) rethrowIn([statement], fault);
    if (told) notice(told);
    return run("ROLLBACK TO espalier_script");
  });
  await run("RELEASE espalier_script");
}

/** After a fault the server passes over the rest, and the statement reports it. */
async function sendRows(wire: Wire, parts: Iterator<ScriptPart>): Promise<void> {
  try {
    for (let rows = parts.next().value as string; rows && wire.stream.writable; rows = parts.next().value as string) {
      wire.sendCopyFromChunk(Buffer.from(rows));
      if (wire.stream.writableNeedDrain) await once(wire.stream, "drain");
    }
    wire.endCopyFrom();
  } catch (error) {
    wire.stream.destroy(error as Error);
  }
}

/** PostgreSQL says where, in characters or in a COPY's lines. */
function rethrowIn(statements: readonly Statement[], fault: Fault): never {
  const [first, last] = [statements[0], statements.at(-1)] as [Statement, Statement];
  const message = `The SQL failed: ${describeFailure(fault)}.`;
  let position = Number(fault.position);
  for (const { sql, line } of Number.isNaN(position) ? [] : statements) {
    const characters = [...sql];
    if (position <= characters.length + 1)
      throw failureAt({ line: line + countLines(characters.slice(0, position - 1).join("")) }, message);
    position -= characters.length + 1;
  }
  const row = first.isCopy ? Number(/\bline (\d+)/.exec(fault.where ?? "")?.[1] ?? 0) : 0;
  throw failureAt(
    { line: first.line + (row && row + countLines(first.sql)) },
    message,
    first === last ? undefined : `It is one of the statements up to line ${last.line}.`,
  );
}

import type { Inspection } from "@espalier/cli/protocol";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useLoaded } from "../data/loading.js";
import { ask, type Row } from "../data/server.js";
import { sourceOf } from "../data/source-text.js";
import { CopyButton, Problem, Tabs } from "../parts/controls.js";

const NAMES = ["SQL", "Plan", "Indexes", "TypeScript"] as const;
const PIECE =
  /"(?:[^"]|"")*"|'(?:[^']|'')*'|\(SELECT\b|[()]| (?:FROM|WHERE|(?:LEFT |CROSS )?JOIN|GROUP BY|HAVING|ORDER BY|LIMIT|UNION)\b/g;
const HIGHLIGHTED = /("(?:[^"\\]|\\.)*"|'[^']*'|\b(?:[A-Z]{2,}|const|await)\b)/;

/** Starts a line at each clause, and indents each subquery. */
function laidOut(sql: string): string {
  const open: boolean[] = [];
  const newLine = (): string => `\n${"  ".repeat(open.filter(Boolean).length)}`;
  return sql.replace(PIECE, (piece) => {
    if (piece.startsWith("(")) return open.push(piece !== "(") && piece !== "(" ? `(${newLine()}SELECT` : piece;
    if (piece === ")") return open.pop() ? `${newLine()})` : piece;
    return piece.startsWith(" ") && open.at(-1) !== false ? newLine() + piece.slice(1) : piece;
  });
}

function textFor(name: (typeof NAMES)[number], { sql, params, plan, advice }: Inspection): string {
  if (name === "Plan") return plan.join("\n");
  if (name === "SQL") return laidOut(sql ?? "") + (params.length > 0 ? `\n\n-- with ${JSON.stringify(params)}` : "");
  const entries = advice.map(
    ({ type, fields, sql: statement }) =>
      `-- on ${type}${fields.length > 0 ? `, declare indexes: [{ fields: ${JSON.stringify(fields)} }], or run` : ""}\n${statement};`,
  );
  return entries.join("\n\n") || "-- This query lacks no index.";
}

/** What became of the query that has been run. */
export function Details({ query }: { query: Row | undefined }): VNode {
  const [name, setName] = useState<(typeof NAMES)[number]>("SQL");
  const { value, error } = useLoaded(query ?? null, async () => query && ask("inspect", query));
  const text =
    query && name === "TypeScript"
      ? `const result = await store.query(${sourceOf(query).replaceAll(/^( *|.*[{,] )__proto__:/gm, '$1["__proto__"]:')});`
      : value && textFor(name, value);
  const classOf = (piece: string, i: number): string | undefined =>
    i % 2 === 0 ? undefined : /^["']/.test(piece) ? "tok-string" : "tok-keyword";
  return (
    <section class="details" aria-label="Details">
      <header>
        <Tabs label="Detail" names={NAMES} current={name} onChange={setName} />
        {value?.advice.length ? <span class="badge update">{value.advice.length} missing</span> : undefined}
        <span class="spacer" />
        {text && <CopyButton text={text} label={`Copy the ${name}`} />}
      </header>
      {error && !text ? (
        <Problem error={error} />
      ) : (
        <pre>
          {text?.split(HIGHLIGHTED).map((piece, i) => (
            <span class={classOf(piece, i)}>{piece}</span>
          ))}
        </pre>
      )}
    </section>
  );
}

import JSON5 from "json5";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { go } from "../data/address.js";
import { useLoaded } from "../data/loading.js";
import { isLink, labelFields, targetOf, types } from "../data/schema.js";
import { exact, type Row } from "../data/server.js";
import { sourceOf } from "../data/source-text.js";
import { Button, Empty, Problem } from "../parts/controls.js";
import { Details } from "./details.js";
import { Editor } from "./editor.js";
import { type Answer, Results } from "./results.js";
import "./query.css";

const MOST_ROWS = 1000;

/** What was in the editor when the page was last left. */
let draft: string | undefined;

/** A first query that shows how they are written, in this schema's own names. */
function example(): string {
  const all = [...types.values()];
  const type =
    all.find((each) => labelFields(each).length > 0 && each.fields.some(({ kind }) => kind === "many")) ?? all[0];
  const link = type?.fields.find(({ kind }) => kind === "many");
  if (!type || !isLink(link)) return sourceOf({ type: type?.name ?? "", limit: 50 });
  const inner = { select: [...targetOf(link).key, ...labelFields(targetOf(link))], limit: 3 };
  return sourceOf({ type: type.name, select: [...type.key, ...labelFields(type), { [link.name]: inner }], limit: 50 });
}

/** One row more than is shown tells that there are others. */
function limited(query: Row): Row {
  if (typeof query.group === "object" && query.group) return { ...query, group: limited(query.group as Row) };
  const isOpenEnded =
    query.limit === undefined ? !("id" in query || "slice" in query) : (query.limit as number) > MOST_ROWS;
  return isOpenEnded ? { ...query, limit: MOST_ROWS + 1 } : query;
}

async function answer(text: string, signal: AbortSignal): Promise<Answer> {
  const query = JSON5.parse<Row>(text);
  const began = performance.now();
  const result = await exact.query<unknown>(
    typeof query === "object" && query && !Array.isArray(query) ? limited(query) : query,
    { signal },
  );
  const isCut = Array.isArray(result) && result.length > MOST_ROWS;
  // Read backwards, the row too many is the first.
  const start = isCut && query.before ? 1 : 0;
  return {
    query,
    result: isCut ? result.slice(start, start + MOST_ROWS) : result,
    isCut,
    milliseconds: performance.now() - began,
  };
}

/** `text` is the query that the address holds, which is the one that has been run. */
export function QueryPage({ text }: { text: string | undefined }): VNode {
  const [typed, setTyped] = useState(() => text ?? draft ?? example());
  const [mistake, setMistake] = useState<string>();
  const [runs, setRuns] = useState(0);
  const { value, error, isLoading } = useLoaded([text, runs], async (signal) =>
    text === undefined ? undefined : answer(text, signal),
  );
  useEffect(() => {
    if (text !== undefined) setTyped(text);
  }, [text]);
  draft = typed;
  const run = (): void => (draft === text ? setRuns(runs + 1) : go({ page: "query", text: draft }));
  const change = (next: string): void => {
    draft = next;
    setTyped(next);
  };
  return (
    <>
      <header class="toolbar">
        <h1>Query</h1>
        <span class="spacer" />
        <span class="quiet hint">
          <kbd>Ctrl</kbd> <kbd>Space</kbd> suggests, <kbd>Ctrl</kbd> <kbd>Enter</kbd> runs
        </span>
        <Button label="Run" icon="play" look="primary" onClick={run} />
      </header>
      <div class="query" aria-busy={isLoading}>
        <div class="source">
          <Editor text={typed} onChange={change} onRun={run} onCheck={setMistake} />
          {mistake && <Problem error={mistake} />}
        </div>
        <Details query={value?.query} />
        <section class="results" aria-label="Results">
          {error ? (
            <Problem error={error} />
          ) : value ? (
            <Results answer={value} />
          ) : (
            <Empty title={isLoading && text ? "Running…" : "Run a query to see its results"} />
          )}
        </section>
      </div>
    </>
  );
}

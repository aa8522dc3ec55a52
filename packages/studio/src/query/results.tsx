import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Row } from "../data/server.js";
import { counted, textOf } from "../data/values.js";
import { CopyButton, Empty, Tabs } from "../parts/controls.js";
import { Grid, widthFor } from "../parts/grid.js";
import { Value } from "../parts/value.js";
import { GroupChart, measuresOf } from "./chart.js";

const BRANCHES_AT_ONCE = 100;

export interface Answer {
  readonly query: Row;
  readonly result: unknown;
  /** There were more rows. */
  readonly isCut: boolean;
  readonly milliseconds: number;
}

export function Results({ answer: { query, result, isCut, milliseconds } }: { answer: Answer }): VNode {
  const rows = useMemo(() => [result ?? []].flat() as Row[], [result]);
  const json = useMemo(() => JSON.stringify(result, null, 2), [result]);
  const canChart = measuresOf(query, rows).length > 0;
  const isNested = rows.some((row) => Object.values(row).some((value) => typeof value === "object" && value !== null));
  const names = ["Table", "Tree", ...(canChart ? ["Chart"] : [])];
  const [wanted, setWanted] = useState("");
  const name = names.includes(wanted) ? wanted : canChart ? "Chart" : isNested ? "Tree" : "Table";
  return (
    <>
      <header>
        <Tabs label="Show as" names={names} current={name} onChange={setWanted} />
        <span class="spacer" />
        <span class="quiet" role="status">
          {isCut && "The first "}
          {counted(rows.length, "row")} in {milliseconds.toFixed(0)} ms
        </span>
        <CopyButton text={json} label="Copy as JSON" />
      </header>
      {rows.length === 0 ? (
        <Empty title="No rows" />
      ) : name === "Chart" ? (
        <GroupChart query={query} rows={rows} />
      ) : name === "Table" ? (
        <Table rows={rows} />
      ) : (
        <div class="tree">
          <Branches key={json} value={result as object} depth={0} />
        </div>
      )}
    </>
  );
}

function Table({ rows }: { rows: readonly Row[] }): VNode {
  const columns = useMemo(
    () =>
      Object.keys(rows[0] ?? {}).map((key) => ({
        key,
        header: <b>{key}</b>,
        width: widthFor(
          key,
          rows.slice(0, 100).map((row) => textOf(row[key])),
        ),
        class: rows.some((row) => typeof row[key] === "number") ? "numeric" : undefined,
      })),
    [rows],
  );
  const at = (row: number, column: number): unknown => rows[row]?.[columns[column]?.key as string];
  return (
    <Grid
      label="Results"
      columns={columns}
      rowCount={rows.length}
      cell={(row, column) => ({ content: <Value value={at(row, column)} />, text: () => textOf(at(row, column)) })}
    />
  );
}

function Branches({ value, depth }: { value: object; depth: number }): VNode {
  const [shown, setShown] = useState(BRANCHES_AT_ONCE);
  const entries = Object.entries(value);
  return (
    <ul>
      {entries.slice(0, shown).map(([key, part], i) => (
        <li key={key}>
          {typeof part === "object" && part !== null && Object.keys(part).length > 0 ? (
            <Branch name={key} value={part} depth={depth} startsOpen={depth < 2 && (!Array.isArray(value) || i < 10)} />
          ) : (
            <>
              <span class="tok-propertyName">{key}:</span> <Value value={part} />
            </>
          )}
        </li>
      ))}
      {entries.length > shown && (
        <li>
          <button type="button" onClick={() => setShown(shown + BRANCHES_AT_ONCE)}>
            Show more of {entries.length}
          </button>
        </li>
      )}
    </ul>
  );
}

function Branch({
  name,
  value,
  depth,
  startsOpen,
}: {
  name: string;
  value: object;
  depth: number;
  startsOpen: boolean;
}): VNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  const glimpse = Object.values(value)
    .filter((part) => typeof part !== "object")
    .slice(0, 4)
    .join(" · ")
    .slice(0, 120);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>
        <span class="tok-propertyName">{name}:</span>{" "}
        <span class="quiet">{Array.isArray(value) ? counted(value.length, "item") : isOpen ? "" : glimpse}</span>
      </summary>
      {isOpen && <Branches value={value} depth={depth + 1} />}
    </details>
  );
}

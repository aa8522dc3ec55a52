import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Row } from "../data/server.js";
import { textOf } from "../data/values.js";
import { Tabs } from "../parts/controls.js";
import { isDark } from "../parts/theme.js";

Chart.register(
  BarController,
  BarElement,
  LineController,
  LineElement,
  PointElement,
  CategoryScale,
  LinearScale,
  Filler,
  Tooltip,
);

const LONGEST_LABEL = 24;

function lastGroup({ group }: Row): Row | undefined {
  return group ? (lastGroup(group as Row) ?? (group as Row)) : undefined;
}

const aggregatesOf = (query: Row): string[] => Object.keys(lastGroup(query)?.aggregates ?? {});

/** A grouped query's aggregates that are numbers, or decimals. */
export function measuresOf(query: Row, rows: readonly Row[]): string[] {
  const isNumber = (value: unknown): boolean =>
    value === null || typeof value === "number" || (typeof value === "string" && /^-?\d+(?:\.\d+)?$/.test(value));
  return rows.length > 1 ? aggregatesOf(query).filter((name) => rows.every((row) => isNumber(row[name]))) : [];
}

/** Bars, or a line where the groups are times in order. */
export function GroupChart({ query, rows }: { query: Row; rows: readonly Row[] }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const measures = measuresOf(query, rows);
  const [wanted, setWanted] = useState("");
  const measure = measures.includes(wanted) ? wanted : (measures[0] as string);
  const keys = Object.keys(rows[0] ?? {}).filter((key) => !aggregatesOf(query).includes(key));
  const dark = isDark.value;
  useEffect(() => {
    const labels = rows.map((row) => keys.map((key) => (row[key] === null ? "null" : textOf(row[key]))).join(" · "));
    const isTime =
      keys.length === 1 && labels.every((label, i) => /^\d{4}-\d\d-\d\d/.test(label) && label > (labels[i - 1] ?? ""));
    // The style sheet keeps the chart's colours in these.
    const {
      color,
      borderTopColor: lines,
      outlineColor: accent,
      caretColor: wash,
      fontFamily,
    } = getComputedStyle(canvas.current as Element);
    Object.assign(Chart.defaults, { color, borderColor: lines });
    Chart.defaults.font.family = fontFamily;
    const shortened = (_: unknown, i: number): string =>
      labels[i]?.replace(new RegExp(`(?<=^.{${LONGEST_LABEL}}).+`, "su"), "…") ?? "";
    const data = rows.map((row) => (row[measure] === null ? null : Number(row[measure])));
    const chart = new Chart(canvas.current as HTMLCanvasElement, {
      type: isTime ? "line" : "bar",
      data: {
        labels,
        datasets: [
          {
            label: measure,
            data,
            borderColor: accent,
            backgroundColor: isTime ? wash : accent,
            fill: isTime,
            pointRadius: rows.length > 80 ? 0 : 2,
            borderRadius: 4,
            maxBarThickness: 56,
          } as never,
        ],
      },
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: "index", intersect: false },
        scales: {
          x: { grid: { display: false }, border: { color: lines }, ticks: { color, callback: shortened } },
          y: {
            beginAtZero: true,
            grid: { color: lines },
            border: { display: false },
            ticks: { color, maxTicksLimit: 7 },
          },
        },
      },
    });
    return () => chart.destroy();
  }, [rows, measure, dark]);
  return (
    <div class="chart">
      <div class="measures">
        <Tabs label="Measure" names={measures} current={measure} onChange={setWanted} />
        <span class="quiet">by {keys.join(" and ")}</span>
      </div>
      <div class="plot">
        <canvas ref={canvas} role="img" aria-label={`${measure} by ${keys.join(" and ")}`} />
      </div>
    </div>
  );
}

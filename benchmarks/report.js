import { median } from "./timing.js";

const verdicts = [];

export const showRatio = (ratio) =>
  ratio ? `${ratio.median.toFixed(2)} (${ratio.low.toFixed(2)}–${ratio.high.toFixed(2)})` : "";

export function showTime(times) {
  const time = median(times);
  return time < 1
    ? `${(time * 1000).toPrecision(3)} µs`
    : `${time < 999 ? time.toPrecision(3) : Math.round(time).toLocaleString("en")} ms`;
}

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([`\n### ${title}\n`, line(head), line(head.map(() => "---")), ...rows.map(line)].join("\n"));
}

export function judge(measure, value, most) {
  verdicts.push([
    measure,
    Number.isInteger(value) ? value.toLocaleString("en") : value.toFixed(2),
    most.toLocaleString("en"),
    value <= most ? "met" : "**missed**",
  ]);
}

export function printVerdicts() {
  printTable("Targets", ["measure", "measured", "at most", ""], verdicts);
}

import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createMemoryStore } from "@espalier/memory-store";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { range } from "../../src/fixtures.js";
import { typeCheck } from "../types/type-check.js";
import { Choices, tapes } from "./choices.js";
import { filledWorld } from "./each-world.js";
import { QueryMaker } from "./queries.js";

// The seeds are fixed, since about one query in 2,000 meets an edge that docs/types.md lists.
const [WORLDS, QUERIES] = [8, 80];

function sourceOf(value) {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "symbol") return "skip";
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  if (typeof value === "object" && value !== null)
    return `{${Object.entries(value).map(([key, part]) => `${sourceOf(key)}: ${sourceOf(part)}`)}}`;
  // The compiler would count these as ends of lines.
  return String(JSON.stringify(value)).replace(/[\u0085\u2028\u2029]/g, " ");
}

/** After a line that opens a store, each query has a line, and so has its answer. */
async function linesFor(seed) {
  const draw = (length, numRuns) => fc.sample(tapes(length), { seed, numRuns }).map((tape) => new Choices(tape));
  const { types, data, schema } = filledWorld(draw(6000, 1)[0], seed);
  const store = createMemoryStore(schema, { initialData: data });
  const lines = [
    `import { skip } from "@espalier/core"; import { createMemoryStore } from "@espalier/memory-store"; const store = createMemoryStore(${sourceOf(schema)});`,
  ];
  for (const [i, choose] of draw(300, QUERIES).entries()) {
    const query = new QueryMaker(choose, data, new Set()).query(types, true);
    const answer = await store.query(query);
    lines.push(
      `const result${i} = await store.query(${sourceOf(query)});`,
      `const answer${i}: typeof result${i} = ${sourceOf(Array.isArray(answer) ? answer.slice(0, 6) : answer)};`,
    );
  }
  return lines.join("\n");
}

it("infers a type that the answer fits", async () => {
  const folder = fileURLToPath(new URL("generated", import.meta.url));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const files = await Promise.all(range(WORLDS, async (i) => [`world${i}.ts`, await linesFor(i + 1)]));
  const { stdout } = typeCheck(Object.fromEntries(files), folder, "--extendedDiagnostics");
  expect(stdout).toMatch(/^Instantiations:\s+\d{6}/m);
  const errors = Array.from(stdout.matchAll(/^(\w+)\.ts\((\d+),.*(?:\n .*)*/gm), ([text, file, line]) => ({
    text,
    query: `${file} ${Math.floor(line / 2)}`,
    isInQuery: line % 2 === 0,
  }));
  // The types refuse some queries that run, such as one with an operand that could never match.
  const refused = new Set(errors.filter(({ isInQuery }) => isInQuery).map(({ query }) => query));
  expect(errors.filter(({ query }) => !refused.has(query)).map(({ text }) => text)).toStrictEqual([]);
  expect(refused.size).toBeLessThan(0.08 * WORLDS * QUERIES);
});

// A plan holds each rule of a policy once, however many places test it. A statement would repeat it in all of them,
// and in the places inside other rules too. This picks the conditions that one has to work out only once, to stay short.
import {
  type Column,
  type Condition,
  innerParts,
  type Relationship,
  type Resource,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { type Layout, tableIn } from "../layout/layout.js";

/** A condition, and the type whose rows it tests. */
export type Recurring = readonly [condition: Condition, resource: Resource];

// Sizes are in a plan's nodes, each counted as often as it is written.
const SHORT = 1000;
const TOO_LONG_TO_TRY = 50_000;
const LOOKUP = 5;
const WORTH_SAVING = 100;
/** Past this, planning alone can take seconds. Up to it, that is better than testing every row of a large table. */
const MOST_EFFORT = 10_000;
const EFFORT_OF_EXISTS = 3;

const CONDITIONS: ReadonlySet<unknown> = new Set<Condition["kind"]>([
  "all",
  "any",
  "not",
  "isNull",
  "compare",
  "oneOf",
  "contains",
  "like",
  "matches",
  "holds",
  "search",
  "related",
]);

/** Each comes after those that it contains. There are none in a short statement. */
export function recurringIn(layout: Layout, root: object): Recurring[] {
  if (!layout.dialect.sets) return [];
  const parts = innermostFirst(root);
  const picked = new Map<object, Resource>();
  if ((sizesOf(parts, picked).get(root) as number) <= SHORT) return [];

  const candidates = new Map<object, Resource>();
  for (const part of parts.keys()) {
    const table = CONDITIONS.has((part as Condition).kind) ? subjectOf(layout, part) : undefined;
    // A view may give other values each time that it is read.
    if (table?.kind === "resource" && !tableIn(layout, table).found.isView) candidates.set(part, table);
  }
  for (;;) {
    const [sizes, uses] = [sizesOf(parts, picked), usesOf(parts, picked)];
    const total = [root, ...picked.keys()].reduce((sum, part) => sum + (sizes.get(part) as number), 0);
    let [best, most]: [object | undefined, number] = [undefined, WORTH_SAVING];
    for (const part of total > SHORT ? candidates.keys() : []) {
      const saved = ((uses.get(part) as number) - 1) * ((sizes.get(part) as number) - LOOKUP);
      // Of two that save as much, the outer one leaves its guards in force.
      if (!picked.has(part) && saved >= most) [best, most] = [part, saved];
    }
    if (!best) break;
    picked.set(best, candidates.get(best) as Resource);
  }
  return [...candidates].filter(([part]) => picked.has(part)) as [Condition, Resource][];
}

/** Whether a statement can't do with its recurring conditions written out. */
export function isTooLong(root: object, write: () => Sql): boolean {
  const size = sizesOf(innermostFirst(root), new Map()).get(root) as number;
  return size > TOO_LONG_TO_TRY || effortToPlan(write()) > MOST_EFFORT;
}

/** It goes by calls and subqueries, and not by long literals. PostgreSQL plans an EXISTS in two ways, with all that are inside it. */
function effortToPlan(text: Sql): number {
  let effort = 0;
  /** For each open parenthesis. */
  const timesPlanned: number[] = [];
  for (const [token] of text.matchAll(/EXISTS \(|[()]/g)) {
    const times = timesPlanned.at(-1) ?? 1;
    if (token === ")") timesPlanned.pop();
    else {
      timesPlanned.push(token === "(" ? times : 2 * times);
      effort += token === "(" ? 1 : EFFORT_OF_EXISTS * times;
    }
  }
  return effort;
}

/** Each part, once, with the parts directly inside it. */
type Parts = ReadonlyMap<object, readonly object[]>;

function innermostFirst(part: object, parts = new Map<object, readonly object[]>()): Parts {
  if (parts.has(part)) return parts;
  const inner = innerParts(part);
  for (const each of inner) innermostFirst(each, parts);
  return parts.set(part, inner);
}

/** How long each part's own text is. */
function sizesOf(parts: Parts, picked: ReadonlyMap<object, unknown>): Map<object, number> {
  const sizes = new Map<object, number>();
  for (const [part, inner] of parts) {
    const size = inner.reduce((sum, each) => sum + (picked.has(each) ? LOOKUP : (sizes.get(each) as number)), 1);
    sizes.set(part, size * copiesIn(part));
  }
  return sizes;
}

/** In how many places of the text each part stands. */
function usesOf(parts: Parts, picked: ReadonlyMap<object, unknown>): Map<object, number> {
  const uses = new Map<object, number>();
  for (const [part, inner] of [...parts].reverse()) {
    const written = (picked.has(part) ? 1 : (uses.get(part) ?? 1)) * copiesIn(part);
    for (const each of inner) uses.set(each, (uses.get(each) ?? 0) + written);
  }
  return uses;
}

/** A walk that repeats is written for its first pass, and again for the others. */
function copiesIn(part: object): number {
  return (part as { repeats?: boolean }).repeats ? 2 : 1;
}

/** Undefined for a part that reads no row, or a group's. */
function subjectOf(layout: Layout, part: object): Table | undefined {
  const { relationship, via, column } = part as { relationship?: Relationship; via?: Relationship[]; column?: Column };
  const first = relationship ?? via?.[0];
  if (first) return first.owner;
  if (column) {
    const owners = layout.tables.map(({ columns }) => columns[0]?.owner);
    return owners.find((table) => table?.columns.includes(column.folds ?? column));
  }
  for (const inner of innerParts(part)) {
    const table = subjectOf(layout, inner);
    if (table) return table;
  }
  return undefined;
}

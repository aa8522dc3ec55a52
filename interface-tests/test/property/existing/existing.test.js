// On tables that it didn't make, a write through the store does what plain SQL does, or is refused and changes nothing.
// To run one world alone: WORLD=1000007 npm test -- property/existing -t SQLite
import { expect, it } from "vitest";
import { SCALE, SEED } from "../choices.js";
import { featuresOf, POSTGRES, SQLITE } from "./dialects.js";
import { postgresCopies } from "./postgres-copies.js";
import { runWorld } from "./run-world.js";
import { sqliteCopies } from "./sqlite-copies.js";
import { Tally } from "./tally.js";
import { KINDS, MODES } from "./writes.js";

const { WORLD } = process.env;

/** The first fault in full, and then one of each other kind, without its tables. */
function report(faults) {
  const kinds = [...new Set(faults.map(({ kind }) => kind))];
  const parts = kinds.map((kind, i) => {
    const [first, ...others] = faults.filter((fault) => fault.kind === kind);
    const also = others.length > 0 ? `, and ${others.length} more, such as ${others[0].seed}` : "";
    const heading = `${kind}: write ${first.number} of WORLD=${first.seed}${also}`;
    return [heading, ...(i === 0 ? first.setup : []), ...first.lines].join("\n  ");
  });
  return parts.join("\n\n");
}

for (const [dialect, connect, count] of [
  [SQLITE, sqliteCopies, 70],
  [POSTGRES, postgresCopies, 50],
]) {
  it(`writes to existing ${dialect.name} tables as plain SQL does`, { timeout: 0 }, async () => {
    const seeds = WORLD
      ? [Number(WORLD)]
      : Array.from({ length: Math.ceil(count * SCALE) }, (_, i) => SEED * 1_000_000 + i);
    const [openCopies, tally, faults] = [await connect(), new Tally(), []];
    for (const seed of seeds) faults.push(await runWorld(dialect, openCopies, seed, tally));
    console.log(`${dialect.name}: ${tally}`);
    if (faults.some(Boolean)) expect.fail(report(faults.filter(Boolean)));
    // A shorter run is too small a sample.
    if (seeds.length < count) return;

    expect([...featuresOf(dialect), ...KINDS, ...MODES].filter((name) => !tally.reached.has(name))).toStrictEqual([]);
    expect(tally.refusedShare()).toBeLessThan(0.08);
    expect(KINDS.filter((kind) => tally.refusedShare([kind]) > 0.25)).toStrictEqual([]);
  });
}

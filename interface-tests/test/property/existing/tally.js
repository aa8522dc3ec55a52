// Counts what a run reached, and what the store refused though plain SQL could do it.
import { KINDS } from "./writes.js";

export class Tally {
  writes = 0;
  /** The features, kinds and modes of the writes that both sides did in full. */
  reached = new Set();
  #byKind = new Map(KINDS.map((kind) => [kind, { possible: 0, refused: 0 }]));
  #refusals = new Map();

  add({ write: { kind, mode, table }, outcome: { error }, plain }, seed) {
    this.writes++;
    if (!plain.isWhole) return;
    this.#byKind.get(kind).possible++;
    if (!error) {
      for (const name of [kind, mode, ...table.features]) this.reached.add(name);
      return;
    }
    this.#byKind.get(kind).refused++;
    const message = error.message
      .replace(/ at [^:]*:/, ":")
      .replace(/"[^"]*"|\[.*?\]|(?<=table )\w+|(?<!SQLSTATE )\b\d+\b/g, "_")
      .slice(0, 110);
    const refusal = this.#refusals.get(message) ?? { count: 0, kinds: new Set(), seed };
    this.#refusals.set(message, { ...refusal, count: refusal.count + 1, kinds: refusal.kinds.add(kind) });
  }

  #sum(name, kinds = KINDS) {
    return kinds.reduce((sum, kind) => sum + this.#byKind.get(kind)[name], 0);
  }

  refusedShare(kinds) {
    return this.#sum("refused", kinds) / this.#sum("possible", kinds);
  }

  toString() {
    const refusals = [...this.#refusals].sort(([, a], [, b]) => b.count - a.count);
    return [
      `${this.writes} writes. Plain SQL did ${this.#sum("possible")} in full, and the store refused ${this.#sum("refused")} of those:`,
      ...refusals.map(
        ([message, { count, kinds, seed }]) =>
          `${String(count).padStart(5)} ${message} (${[...kinds].join(", ")}; WORLD=${seed})`,
      ),
    ].join("\n");
  }
}

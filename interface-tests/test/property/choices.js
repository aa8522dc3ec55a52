// Every generator draws from a list of numbers that fast-check makes. A shorter list, or a smaller
// number, gives a simpler outcome, so fast-check can shrink a failure however it was put together.
import fc from "fast-check";

export const tapes = (length) => fc.noBias(fc.array(fc.nat(9999), { minLength: length, maxLength: length }));

export class Choices {
  #tape;
  #position = 0;

  constructor(tape) {
    this.#tape = tape;
  }

  /** A whole number from 0 to `bound` - 1. */
  below(bound) {
    return (this.#tape[this.#position++] ?? 0) % bound;
  }

  chance(probability) {
    return this.below(100) >= 100 - probability * 100;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Runs one of the makers. Those that are falsy don't apply. */
  either(...makers) {
    return this.pick(makers.filter(Boolean))();
  }

  list(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }
}

const setting = (name, otherwise) => Number(process.env[name] ?? otherwise);

export const SEED = setting("SEED", 1);
/** Multiplies how much each property test does. */
export const SCALE = setting("SCALE", 1);

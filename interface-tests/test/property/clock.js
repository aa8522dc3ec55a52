const START = Date.UTC(2031, 0, 1);

/** A `config.now` that a test sets, so that every store sees the same time for the same step. */
export class Clock {
  #time = START;
  #tick = 0;

  /** With `ticks`, each reading is later than the last, which shows a call that uses more than one. */
  set(step, ticks = false) {
    [this.#time, this.#tick] = [START + step * 1000, ticks ? 1 : 0];
    return new Date(this.#time).toISOString();
  }

  now = () => {
    this.#time += this.#tick;
    return new Date(this.#time - this.#tick);
  };
}

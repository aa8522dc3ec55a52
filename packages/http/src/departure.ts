import { startTimer } from "@espalier/core/backend";
import type { Signal } from "@espalier/core/wire";

/** In milliseconds. */
const WORTH_STOPPING = 20;

/**
 * Stands for a request's signal in one read. Adapters make that only when it is asked for, at a cost that shows beside a
 * short read, so this asks only once the read has gone on for a while.
 */
export class Departure implements Signal {
  private readonly listeners = new Set<() => void>();
  private signal: AbortSignal | undefined;
  private cancelTimer: (() => void) | undefined;

  constructor(private readonly request: Request) {}

  get aborted(): boolean {
    return this.signal?.aborted === true;
  }

  get reason(): unknown {
    return this.signal?.reason;
  }

  addEventListener(_: "abort", listener: () => void): void {
    this.listeners.add(listener);
    this.cancelTimer ??= startTimer(WORTH_STOPPING, () => {
      this.signal = this.request.signal;
      if (this.signal.aborted) this.fire();
      else this.signal.addEventListener("abort", this.fire);
    });
  }

  removeEventListener(_: "abort", listener: () => void): void {
    this.listeners.delete(listener);
    if (this.listeners.size > 0) return;
    this.cancelTimer?.();
    this.cancelTimer = undefined;
    this.signal?.removeEventListener("abort", this.fire);
  }

  private readonly fire = (): void => {
    for (const listener of this.listeners) listener();
  };
}

import { type Awaitable, andThen, lastly } from "../base/awaitable.js";
import { EspalierError } from "../base/errors.js";
import { Turns } from "../base/waiting.js";
import type { Backend, Session } from "../contract/backend.js";
import { RootRunner } from "./root-runner.js";

/** Runs calls outside a transaction, one at a time, on a session that belongs to someone else. */
export class LentRunner extends RootRunner {
  private readonly turns = new Turns();
  private hasEnded = false;

  constructor(
    backend: Backend,
    private readonly session: Session,
    private readonly patience: number,
  ) {
    super(backend, patience, undefined);
  }

  override read<T>(work: (session: Session) => Awaitable<T>): Awaitable<T> {
    if (this.hasEnded) throw new EspalierError("unavailable", "The migration has ended.", { hint: "Await each call." });
    return andThen(this.turns.take(this.patience), () =>
      lastly(
        () => work(this.session),
        () => this.turns.pass(),
      ),
    );
  }

  override readAnywhere<T>(work: (session: Session) => Awaitable<T>): Awaitable<T> {
    return this.read(work);
  }

  /** Refuses new calls, and waits for those already made. */
  end(): Awaitable<void> {
    this.hasEnded = true;
    return this.turns.take(Infinity);
  }
}

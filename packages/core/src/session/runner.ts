import { type Awaitable, andThen } from "../base/awaitable.js";
import type { Session, WriteSession } from "../contract/backend.js";
import type { TransactionMode } from "../types/modes.js";
import type { Gathering } from "./gathering.js";

/** A checked write, ready to run. It may run more than once. */
export interface Write<T = unknown, On = Session> {
  /** Tries the write as one statement. Undefined means that nothing changed, and `full` has to run. */
  readonly quick?: ((session: On) => Awaitable<T | undefined>) | undefined;
  /** `quick` can trip a unique index, which would end an open transaction before `full` could say why. */
  readonly quickMayConflict?: boolean;
  /** For `full`, where it starts a transaction of its own. */
  readonly mode?: TransactionMode | undefined;
  /** Runs inside a transaction. */
  full(session: On): Promise<T>;
}

/** A write of resources, which needs no more of a session than their rows. */
export type DataWrite = Write<unknown, WriteSession>;

/** Gives a store's calls their session, and their atomicity. A transaction has its own. */
export interface Runner {
  read<T>(work: (session: Session) => Awaitable<T>): Awaitable<T>;
  /** The same, for work that only reads and that a replica could do. */
  readAnywhere<T>(work: (session: Session) => Awaitable<T>): Awaitable<T>;
  /** Where reads can share a statement. */
  readonly gathering?: Gathering | undefined;
  /** `prepare` checks the input. It runs at once, so later changes to the input have no effect. */
  write<T>(prepare: () => Write<T>): Promise<T>;
  transaction<T>(work: (runner: InnerRunner) => Awaitable<T>, options: TransactionMode): Promise<T>;
  /** Only a transaction has it. */
  afterCommit?(callback: () => unknown): void;
}

export interface InnerRunner extends Runner {
  /** Stops the call that is under way. */
  interrupt(): void;
}

export async function atomically<T>(session: Session, options: TransactionMode, work: () => Awaitable<T>): Promise<T> {
  await session.begin(options);
  try {
    const result = await work();
    await session.commit();
    return result;
  } catch (error) {
    try {
      await session.rollback();
    } catch {
      // The first error says more, and a backend drops a connection that it could not roll back.
    }
    throw error;
  }
}

/** Runs a write inside a transaction that is already open. */
export function runWithin<T>(session: Session, write: Write<T>): Awaitable<T> {
  const quick = write.quickMayConflict ? undefined : write.quick?.(session);
  return andThen(quick, (result) => (result === undefined ? write.full(session) : result));
}

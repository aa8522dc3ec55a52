// Reads by id of one shape share a statement, if they arrive while the first of them waits for its connection.

import { type Awaitable, lastly } from "../base/awaitable.js";
import { hasCode } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { startTimer } from "../base/waiting.js";
import type { Session } from "../contract/backend.js";
import type { Bounds } from "../contract/meter.js";
import { isById } from "../model/ids.js";
import type { Plan, Values } from "../model/plan.js";
import { hasKind } from "../model/reach.js";
import type { Interruption } from "./interruption.js";

const MOST_CALLS = 500;
// A list may be long for one caller alone, and must not use up the others' time. So a statement that timed callers share
// is soon given up, each runs its own, and the plan is not shared for a while. In milliseconds.
const LONGEST_TRY = 50;
const SHARE_OF_TIME = 0.1;
const REST = 10_000;

export interface SharedRead {
  readonly values: Values;
  readonly bounds: Bounds;
  readonly interruption: Interruption | undefined;
}

interface Call extends SharedRead {
  resolve(items: unknown[]): void;
  reject(error: unknown): void;
}

type Answers = readonly (() => unknown[])[];

type Sharing = "always" | "on trial" | "never";

function sharingOf({ lists: [{ rows, select }, ...others] }: Plan): Sharing {
  if (others.length > 0 || !isById(rows)) return "never";
  return hasKind(select, ["many", "first", "aggregate"]) ? "on trial" : "always";
}

export class Gathering {
  private readonly waiting = new Map<Plan, Call[]>();
  private readonly sharings = new WeakMap<Plan, Sharing>();
  private readonly restsUntil = new WeakMap<Plan, number>();

  constructor(private readonly borrow: <T>(work: (session: Session) => Awaitable<T>) => Awaitable<T>) {}

  takes(plan: Plan, isTimed: boolean): boolean {
    const sharing = obtain(this.sharings, plan, sharingOf);
    return (
      sharing === "always" ||
      (sharing === "on trial" && (!isTimed || performance.now() >= (this.restsUntil.get(plan) ?? 0)))
    );
  }

  read(plan: Plan, { values, bounds, interruption }: SharedRead): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const call = { values, bounds, interruption, resolve, reject };
      const calls = this.waiting.get(plan);
      if (calls && calls.length < MOST_CALLS) return void calls.push(call);
      const first = [call];
      this.waiting.set(plan, first);
      void this.answer(plan, first);
    });
  }

  /** Those who come later start afresh. */
  shut(): void {
    this.waiting.clear();
  }

  private patienceFor(plan: Plan, calls: readonly Call[]): number {
    const deadline =
      this.sharings.get(plan) === "on trial" ? Math.min(...calls.map(({ bounds }) => bounds.deadline)) : Infinity;
    return deadline === Infinity
      ? Infinity
      : Math.min(LONGEST_TRY, Math.max(0, deadline - performance.now()) * SHARE_OF_TIME);
  }

  private async answer(plan: Plan, calls: readonly Call[]): Promise<void> {
    const shut = (): unknown => this.waiting.get(plan) === calls && this.waiting.delete(plan);
    let [wasShared, wasGivenUp] = [false, false];
    let answers: Answers;
    try {
      answers = await this.borrow((session) => {
        shut();
        wasShared = calls.length > 1;
        if (!wasShared) return alone(session, plan, calls[0] as Call);
        const cancelTimer = startTimer(this.patienceFor(plan, calls), () => {
          wasGivenUp = true;
          this.restsUntil.set(plan, performance.now() + REST);
          session.interrupt?.();
        });
        return lastly(() => together(session, plan, calls), cancelTimer);
      });
    } catch (error) {
      shut();
      // One caller's values may be at fault, so each gets a statement of its own.
      const isRetried = wasShared && !hasCode(error, "unavailable") && (wasGivenUp || !hasCode(error, "timeout"));
      for (const call of calls) isRetried ? void this.answer(plan, [call]) : call.reject(error);
      return;
    }
    for (const [i, { resolve, reject }] of calls.entries()) {
      try {
        resolve((answers[i] as Answers[number])());
      } catch (error) {
        reject(error);
      }
    }
  }
}

async function alone(session: Session, plan: Plan, { values, bounds, interruption }: Call): Promise<Answers> {
  const read = (): Awaitable<unknown[]> => session.read(plan, values, undefined, bounds);
  const items = await (interruption ? interruption.on(session, read) : read());
  return [() => items];
}

/** The statement is stopped only once nobody waits for it. Each caller hears of its own interruption by itself. */
function together(session: Session, plan: Plan, calls: readonly Call[]): Promise<Answers> {
  const bounds = { deadline: Infinity, size: Math.max(...calls.map((call) => call.bounds.size)) };
  const values = calls.map((call) => call.values);
  const answers = session.readEach?.(plan, values, bounds) as Promise<Answers>;
  if (calls.every(({ interruption }) => interruption)) {
    const left = new Set(calls);
    for (const call of calls) {
      const leave = (): boolean => {
        if (left.delete(call) && left.size === 0) session.interrupt?.();
        return false;
      };
      call.interruption?.race(answers, leave).catch(() => {});
    }
  }
  return answers;
}

import { type Awaitable, andThen } from "../../base/awaitable.js";
import type { Change, Changed, WriteSession } from "../../contract/backend.js";
import type { Values } from "../../model/plan.js";
import type { DataWrite } from "../../session/runner.js";

/** A write as one statement. */
export interface QuickWrite {
  /** Undefined if one statement won't do on this database. */
  run(session: WriteSession): Awaitable<Changed | undefined>;
  readonly mayConflict: boolean;
  /** It is safe only where no other transaction's changes can get in between. */
  readonly needsSerial?: boolean;
}

export function runChange(
  session: WriteSession,
  change: Change | undefined,
  values: Values,
): Awaitable<Changed | undefined> {
  if (!change || (change.checks && !session.takesChecks) || (!session.takesAnyChange && !isBasic(change)))
    return undefined;
  return session.change?.(change, values);
}

function isBasic({ action, computed, window, by, isBulk, returning }: Change): boolean {
  return !computed?.length && !window && (action === "upsert" || by.length === 0) && !(isBulk && returning);
}

export function withQuick(
  full: DataWrite["full"],
  quick: QuickWrite | undefined,
  resultOf: (changed: Changed) => unknown,
): DataWrite {
  if (!quick) return { full };
  const attempt = (session: WriteSession): Awaitable<unknown> =>
    andThen(quick.run(session), (changed) => (changed?.count || changed?.isFinal ? resultOf(changed) : undefined));
  if (!quick.needsSerial) return { full, quickMayConflict: quick.mayConflict, quick: attempt };
  return {
    full: async (session) => (session.house?.isReadCommitted ? undefined : await attempt(session)) ?? full(session),
  };
}

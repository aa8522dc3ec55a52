import { andThen } from "../backend/awaitable.js";
import type { Change, Changed } from "../backend/backend.js";
import type { HouseRules } from "../backend/house-rules.js";
import type { Values } from "../query/plan.js";
import type { DataWrite } from "../store/runner.js";

export interface QuickChange {
  /** Undefined if one statement won't do on this database. */
  changeUnder(house: HouseRules | undefined): Change | undefined;
  readonly values: Values;
  readonly mayConflict: boolean;
}

export function withQuick(
  full: DataWrite["full"],
  quick: QuickChange | undefined,
  resultOf: (changed: Changed) => unknown,
): DataWrite {
  if (!quick) return { full };
  return {
    full,
    quickMayConflict: quick.mayConflict,
    quick(session) {
      const change = session.change && quick.changeUnder(session.house);
      return andThen(change && session.change?.(change, quick.values), (changed) =>
        changed?.count ? resultOf(changed) : undefined,
      );
    },
  };
}

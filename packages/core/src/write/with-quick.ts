import { andThen } from "../backend/awaitable.js";
import type { Changed } from "../backend/backend.js";
import type { DataWrite } from "../store/runner.js";
import type { QuickChange } from "./quick-change.js";

export function withQuick(
  full: DataWrite["full"],
  quick: QuickChange | undefined,
  resultOf: (changed: Changed) => unknown,
): DataWrite {
  if (!quick) return { full };
  return {
    full,
    quickMayConflict: quick.mayConflict,
    quick: (session) =>
      andThen(session.change?.(quick.change, quick.values), (changed) =>
        changed?.count ? resultOf(changed) : undefined,
      ),
  };
}

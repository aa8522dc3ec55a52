// A client's `where`, `if` or `select` can cost as much in a write as in a query.

import type { Session, WriteSession } from "../contract/backend.js";
import { UNBOUNDED } from "../contract/meter.js";
import { forwarding } from "./forwarding.js";
import { Interruption } from "./interruption.js";
import type { DataWrite } from "./runner.js";

/** Gives each of the write's reads a time limit. */
export function timed(write: DataWrite, timeout: number): DataWrite {
  return { ...write, full: (session) => write.full(withTimedReads(session, timeout)) };
}

function withTimedReads(session: WriteSession, timeout: number): WriteSession {
  const read: Session["read"] = (plan, values, supplied, { size } = UNBOUNDED) =>
    Interruption.around([], timeout, (interruption) =>
      interruption.on(session, () => session.read(plan, values, supplied, { deadline: interruption.deadline, size })),
    );
  return { ...forwarding(session), read };
}

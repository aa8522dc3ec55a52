// A client's `where`, `if` or `select` can cost as much in a write as in a query.
import type { Session, WriteSession } from "../contract/backend.js";
import { UNBOUNDED } from "../contract/meter.js";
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

/** A plain object that passes each call on, so that some can be replaced. */
export function forwarding(session: WriteSession): WriteSession {
  return {
    read: (plan, values, supplied, bounds) => session.read(plan, values, supplied, bounds),
    findRows: (lookup) => session.findRows(lookup),
    countRows: (lookup) => session.countRows(lookup),
    reserveIds: (resource, count, above) => session.reserveIds(resource, count, above),
    write: (batch) => session.write(batch),
    interrupt: () => session.interrupt?.(),
    house: session.house,
  };
}

import type { WriteSession } from "../contract/backend.js";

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

// Lets a write find the sources' rows as it finds stored ones.

import type { KeyLookup, WriteSession } from "../contract/backend.js";
import type { Row } from "../model/model.js";
import { forwarding } from "../session/forwarding.js";
import type { DataWrite, Runner, Write } from "../session/runner.js";
import type { Supply } from "./supply.js";

type Ready = <T>(read: () => Promise<T> | undefined) => Promise<T> | undefined;

class SourceNeeded {
  constructor(readonly reading: Promise<unknown> | undefined) {
    // It is awaited only once the write has rolled back.
    reading?.catch(() => {});
  }
}

/** Outside a transaction, a write that turns out to need a source rolls back, waits for it, and runs again. */
export async function writeWithSources(
  runner: Runner,
  supply: Supply,
  prepare: () => DataWrite,
  isInTransaction: boolean,
): Promise<unknown> {
  let write: Write | undefined;
  for (;;) {
    try {
      return await runner.write(() => {
        write ??= supplied(prepare(), supply, !isInTransaction);
        return write;
      });
    } catch (error) {
      if (!(error instanceof SourceNeeded)) throw error;
      await error.reading;
    }
  }
}

/** With `letsGo`, the write doesn't wait for a source while it holds a connection, but throws `SourceNeeded`. */
export function supplied(write: DataWrite, supply: Supply, letsGo: boolean): Write {
  const ready: Ready = (read) => {
    const known = supply.sourcesRead;
    const reading = read();
    if (!letsGo || supply.sourcesRead === known) return reading;
    throw new SourceNeeded(reading);
  };
  return { ...write, full: (session) => write.full(around(session, supply, ready)) };
}

function around(session: WriteSession, supply: Supply, ready: Ready): WriteSession {
  const find = async (search: KeyLookup): Promise<Row[]> => (await ready(() => supply.find(search))) ?? [];
  return {
    ...forwarding(session),
    read: async (plan, values, _, bounds) => session.read(plan, values, await ready(() => supply.for(plan)), bounds),
    findRows: (lookup) => (lookup.table.isSource ? find(lookup) : session.findRows(lookup)),
    countRows: async (lookup) => (lookup.table.isSource ? (await find(lookup)).length : session.countRows(lookup)),
  };
}

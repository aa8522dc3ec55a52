import type { Lookup, Supplied, WriteSession } from "../backend/backend.js";
import { obtain } from "../maps.js";
import type { Plan } from "../query/plan.js";
import { tablesRead } from "../query/tables-read.js";
import { tokenAt, tokenOf } from "../schema/keys.js";
import type { Resource, Row, Table } from "../schema/model.js";
import type { Settings } from "../store/config.js";
import type { DataWrite, Runner, Write } from "../store/runner.js";
import { distinctKeys } from "../write/drafts.js";
import { readSource } from "./read-source.js";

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
        write ??= supply.serving(prepare(), !isInTransaction);
        return write;
      });
    } catch (error) {
      if (!(error instanceof SourceNeeded)) throw error;
      await error.reading;
    }
  }
}

/** The sources as one call sees them. Each is read when it is first needed, and at most once. */
export class Supply {
  private readonly bySource = new Map<Resource, Promise<Map<Table, Row[]>>>();
  private readonly byTable = new Map<Table, Promise<readonly Row[]>>();

  constructor(private readonly settings: Settings) {}

  /** Undefined if the plan reads no source. */
  for(plan: Plan): Promise<Supplied> | undefined {
    const tables = [...tablesRead(plan)].filter(({ isSource }) => isSource);
    if (tables.length === 0) return undefined;
    return Promise.all(tables.map(async (table) => [table, await this.rowsOf(table)] as const)).then(
      (entries) => new Map(entries),
    );
  }

  /**
   * The write, finding the sources' rows as it finds stored ones. With `letsGo`, it doesn't wait for a source
   * while it holds a connection, but throws `SourceNeeded`, to be run again.
   */
  serving(write: DataWrite, letsGo: boolean): Write {
    const ready = <T>(read: () => Promise<T> | undefined): Promise<T> | undefined => {
      const known = this.bySource.size;
      const reading = read();
      if (!letsGo || this.bySource.size === known) return reading;
      throw new SourceNeeded(reading);
    };
    return { ...write, full: (session) => write.full(this.around(session, ready)) };
  }

  private around(
    session: WriteSession,
    ready: <T>(read: () => Promise<T> | undefined) => Promise<T> | undefined,
  ): WriteSession {
    const find = async (lookup: Pick<Lookup, "table" | "columns" | "keys">): Promise<Row[]> =>
      (await ready(() => this.find(lookup))) ?? [];
    return {
      read: async (plan, values) => session.read(plan, values, await ready(() => this.for(plan))),
      findRows: (lookup) => (lookup.table.isSource ? find(lookup) : session.findRows(lookup)),
      countRows: async (lookup) => (lookup.table.isSource ? (await find(lookup)).length : session.countRows(lookup)),
      reserveIds: (resource, count, above) => session.reserveIds(resource, count, above),
      write: (batch) => session.write(batch),
    };
  }

  private async find({ table, columns, keys }: Pick<Lookup, "table" | "columns" | "keys">): Promise<Row[]> {
    const wanted = new Set(keys.map(tokenOf));
    return (await this.rowsOf(table)).filter((row) => wanted.has(tokenAt(row, columns)));
  }

  private rowsOf(table: Table): Promise<readonly Row[]> {
    return obtain(this.byTable, table, async () => {
      if (table.kind === "resource") return (await this.read(table)).get(table) ?? [];
      // Either side may name a pair.
      const { relationship } = table;
      const sides = await Promise.all(
        [relationship, relationship.inverse ?? relationship].map(({ owner }) => this.read(owner)),
      );
      return distinctKeys(sides.flatMap((tables) => tables.get(table) ?? []));
    });
  }

  private read(resource: Resource): Promise<Map<Table, Row[]>> {
    const { sources, limits } = this.settings;
    return obtain(this.bySource, resource, () =>
      readSource(resource, sources.get(resource.name) as () => unknown, limits),
    );
  }
}

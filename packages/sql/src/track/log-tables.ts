// The tables behind trackers. They are part of the stored format, described in docs/stored-format.md.
import { type EntryShape, EspalierError, type TrackerState } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Sql } from "../dialect/dialect.js";
import type { Context } from "../layout/survey.js";

export interface StoredTracker extends TrackerState {
  /** Every shape that its entries have had, by fingerprint. */
  readonly shapes: Readonly<Record<string, EntryShape>>;
}

export class LogTables {
  readonly trackers: Sql;
  readonly changes: Sql;

  constructor(
    private readonly context: Context,
    private readonly query: Query,
  ) {
    this.trackers = context.dialect.tables.qualified(context.names.trackers);
    this.changes = context.dialect.tables.qualified(context.names.changes);
  }

  async exist(): Promise<boolean> {
    return this.context.dialect.tables.exists(this.query, this.context.names.trackers);
  }

  async create(): Promise<void> {
    const { tables, triggers } = this.context.dialect;
    const [text, integer] = [tables.columnType("string", undefined), tables.columnType("integer", undefined)];
    const columns = (...names: string[]): Sql => names.map((name) => `${name} ${text} NOT NULL`).join(", ");
    const entry = `${columns("tracker", "action", "type", "shape", "cells")}, seq ${integer}`;
    const keys = triggers.numbersWhenRead
      ? `arrival ${tables.counterColumn("arrival", undefined)}, UNIQUE (tracker, seq)`
      : "PRIMARY KEY (tracker, seq)";
    await this.query(
      `CREATE TABLE IF NOT EXISTS ${this.trackers} (${columns("name", "types", "shapes")}, paused ${integer} NOT NULL, last_seq ${integer} NOT NULL, PRIMARY KEY (name))`,
    );
    await this.query(
      `CREATE TABLE IF NOT EXISTS ${this.changes} (${entry}, ${keys})${tables.tableOptions(triggers.numbersWhenRead)}`,
    );
  }

  /** Runs a statement whose parameters are written as `?`. */
  async run(text: Sql, ...params: (string | number)[]): Promise<unknown[][]> {
    const { typed, placeholder } = this.context.dialect.values;
    let used = 0;
    const sql = text.replace(/"[^"]*"|\?/g, (token) =>
      token === "?" ? typed(placeholder(used + 1), typeof params[used++] === "number" ? "integer" : "string") : token,
    );
    return this.query(sql, params);
  }

  /** All of them, or the one with this name. */
  async read(name?: string): Promise<StoredTracker[]> {
    const select = `SELECT name, types, paused, shapes FROM ${this.trackers}`;
    const rows = await (name === undefined ? this.run(select) : this.run(`${select} WHERE name = ?`, name));
    try {
      return (rows as string[][]).map(([found = "", types = "", paused, shapes = ""]) => ({
        name: found,
        types: JSON.parse(types),
        isPaused: Number(paused) === 1,
        shapes: JSON.parse(shapes),
      }));
    } catch (cause) {
      throw new EspalierError("database", `The store's records in ${this.trackers} are damaged.`, { cause });
    }
  }
}

/** The highest number that a tracker has given. Its own row remembers it once the entries are cleared. */
export function lastSeqSql({ dialect, names }: Context, tracker: Sql): Sql {
  const [trackers, changes] = [dialect.tables.qualified(names.trackers), dialect.tables.qualified(names.changes)];
  return `COALESCE((SELECT max(seq) FROM ${changes} WHERE tracker = ${tracker}), (SELECT last_seq FROM ${trackers} WHERE name = ${tracker}))`;
}

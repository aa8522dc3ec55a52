// Writes core's log rules as triggers.

import {
  type Column,
  columnAt,
  type Expression,
  groupBy,
  type LogRule,
  logRules,
  type Resource,
  type Table,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { fingerprint } from "../dialect/fingerprint.js";
import type { Trigger, TriggerSyntax } from "../dialect/trigger-syntax.js";
import { named } from "../layout/install-triggers.js";
import { type Layout, tableIn } from "../layout/layout.js";
import type { Context } from "../layout/survey.js";
import { asStored } from "../render/coded.js";
import { expressionSql } from "../render/expression.js";
import { Frame, matching } from "../render/frame.js";
import { MOST_ARGUMENTS } from "../render/select.js";
import { isOnShards } from "../render/shards.js";
import { Statement } from "../render/statement.js";
import { lastSeqSql } from "./log-tables.js";

type Events = Omit<Trigger, "name" | "table">;

/** What the names of a tracker's triggers start with, or of those for one of its types. */
export function triggerPrefix({ names }: Context, tracker: string, type?: string): string {
  const start = `espalier_${fingerprint(JSON.stringify([names.trackers, tracker]))}_`;
  return type === undefined ? start : `${start}${fingerprint(type)}_`;
}

export function shapeKey({ shape }: LogRule): string {
  return fingerprint(JSON.stringify(shape));
}

/** Each tracker has triggers of its own, so that making or dropping one can't disturb another. */
export function logTriggers(context: Context, layout: Layout, tracker: string, resource: Resource): Trigger[] {
  return Array.from(
    groupBy(logRules(resource), ({ table }) => table),
    ([table, rules]) => {
      const writer = new TriggerWriter(context, layout, tracker, resource.name);
      const events = rules.map((rule) => writer.eventsOf(rule));
      return named(triggerPrefix(context, tracker, resource.name), {
        table: tableIn(layout, table).found.name,
        onInsert: events.flatMap(({ onInsert }) => onInsert),
        onUpdate: events.flatMap(({ onUpdate }) => onUpdate),
        onDelete: events.flatMap(({ onDelete }) => onDelete),
        onTruncate: events.flatMap(({ onTruncate }) => onTruncate),
      });
    },
  );
}

class TriggerWriter {
  private readonly statement: Statement;

  constructor(
    private readonly context: Context,
    layout: Layout,
    private readonly tracker: string,
    private readonly type: string,
  ) {
    this.statement = new Statement(layout, { literals: [] });
  }

  eventsOf(rule: LogRule): Events {
    const { table } = rule;
    const [before, after] = [Frame.inPlace(this.statement, table, "OLD"), Frame.inPlace(this.statement, table, "NEW")];
    const every = Frame.of(this.statement, table);
    const compare = (columns: readonly Column[], sign: "=" | "<>"): Sql =>
      [before, after]
        .map((row) =>
          this.cellsSql(
            row,
            columns.map((column) => columnAt([], column)),
          ),
        )
        .join(` ${sign} `);

    if (rule.kind === "partner") {
      const { columns, target } = rule.foreignKey;
      // Locking the partner puts this entry in order with those of its own changes.
      const partnerOf = (row: Frame, ...tests: Sql[]): Sql => {
        const partner = Frame.of(this.statement, target);
        const { lockRows } = this.context.dialect;
        const isPartner = matching(partner, target.key, row, columns);
        const onShards = this.shardSyntax(target);
        if (!onShards) return this.append(rule, "update", partner, [isPartner, ...tests]) + lockRows;
        // Shards take no lock in an INSERT, nor in a statement that can match nothing.
        const isLinked = columns.map((column) => `${row.stored(column).sql} IS NOT NULL`);
        return onShards.forEachText(
          [...isLinked, ...tests].join(" AND "),
          `SELECT ${this.cellsOf(rule, partner)} FROM ${partner.from} WHERE ${isPartner}${lockRows}`,
          (cells) => this.insert(rule, "update", cells, "", []),
        );
      };
      const moved = compare(columns, "<>");
      return {
        onInsert: [partnerOf(after)],
        onUpdate: [partnerOf(before, moved), partnerOf(after, moved)],
        onDelete: [partnerOf(before)],
        onTruncate: [],
      };
    }

    const [added, removed] = rule.kind === "link" ? ["link", "unlink"] : ["create", "delete"];
    // An existing junction may hold a pair twice.
    const isGone =
      rule.kind === "link" && !tableIn(this.statement.layout, table).isUnique(table.key)
        ? [`NOT EXISTS (SELECT 1 FROM ${every.from} WHERE ${matching(every, table.key, before, table.key)})`]
        : [];
    // Only another program can change a key.
    const rekeyed = compare(table.key, "<>");
    const updated = this.append(rule, "update", after, [compare(table.key, "="), compare(table.columns, "<>")]);
    return {
      onInsert: [this.append(rule, added, after)],
      onUpdate: [
        this.append(rule, removed, before, [rekeyed, ...isGone]),
        this.append(rule, added, after, [rekeyed]),
        ...(rule.kind === "row" ? [updated] : []),
      ],
      onDelete: [this.append(rule, removed, before, isGone)],
      onTruncate: [
        this.shardSyntax(table)?.forEachText(
          "TRUE",
          `SELECT ${this.cellsOf(rule, every)} FROM ${every.from}`,
          (cells) => this.insert(rule, removed, cells, "", []),
        ) ?? this.append(rule, removed, every),
      ],
    };
  }

  /** In a trigger on shards, an INSERT that selects from a table may find no rows. */
  private shardSyntax(table: Table): TriggerSyntax["onShards"] {
    return isOnShards(this.statement.layout, [table]) ? this.context.dialect.triggers.onShards : undefined;
  }

  private cellsOf(rule: LogRule, row: Frame): Sql {
    return this.cellsSql(new Frame(this.statement, undefined, row.stored), rule.cells);
  }

  private append(rule: LogRule, action: string, row: Frame, tests: readonly Sql[] = []): Sql {
    return this.insert(rule, action, this.cellsOf(rule, row), row.from ? ` FROM ${row.from}` : "", tests);
  }

  private insert(rule: LogRule, action: string, cells: Sql, from: Sql, tests: readonly Sql[]): Sql {
    const {
      dialect: { values, tables, triggers },
      names,
    } = this.context;
    const texts = [this.tracker, action, this.type, shapeKey(rule)].map((text) => values.literal(text, "string"));
    const [name] = texts as [Sql];
    // A transaction whose snapshot is older than the tracker sees no row, and logs. One that sees a pause holds off the resume.
    const isTracking = `NOT EXISTS (SELECT 1 FROM ${tables.qualified(names.trackers)} WHERE name = ${name} AND paused = 1${triggers.shareRows})`;
    const seq = triggers.numbersWhenRead ? "NULL" : `${lastSeqSql(this.context, name)} + 1`;

    const select = `SELECT ${texts.join(", ")}, ${cells}, ${seq}${from} WHERE ${[...tests, isTracking].join(" AND ")}`;
    return `INSERT INTO ${tables.qualified(names.changes)} (tracker, action, type, shape, cells, seq) ${select}`;
  }

  private cellsSql(row: Frame, cells: readonly Expression[]): Sql {
    const { values, triggers } = this.context.dialect;
    let items = cells
      .map((cell) => asStored(this.statement, cell))
      .map((cell) => triggers.cell(expressionSql(row, cell), cell.type));
    // A reader flattens the lists.
    while (items.length > MOST_ARGUMENTS)
      items = [values.array(items.slice(0, MOST_ARGUMENTS)), ...items.slice(MOST_ARGUMENTS)];
    return `CAST(${values.array(items)} AS TEXT)`;
  }
}

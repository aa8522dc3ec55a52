import {
  type Applied,
  type Batch,
  type Cells,
  type Column,
  EspalierError,
  type HouseRules,
  type Json,
  type Key,
  keyOf,
  quoted,
  type Step,
  type Table,
} from "@espalier/core/backend";
import { blamesValue, constraintBrokenBy } from "../dialect/database-error.js";
import { decodeCell, hasLongNumber } from "../dialect/decode.js";
import type { Outcome } from "../dialect/driver.js";
import { hasUniqueKey } from "../layout/index-facts.js";
import { columnIn, type TableLayout, tableIn } from "../layout/layout.js";
import { hasOnlyKnownLinks } from "../layout/table-rules.js";
import { type Bound, deleteStatements, imageStatements, jsonTextStatements } from "../render/keyed.js";
import { insertStatements, updateStatements } from "../render/steps.js";
import { raiseCounters } from "./counters.js";
import { decodeRow } from "./find-rows.js";
import type { Workbench } from "./workbench.js";

/** How many taken ids one insert steps over, where a sequence is behind and the role may not move it. */
const MOST_TAKEN_IDS = 1000;

/** Stores the steps of a write that one statement can't make. */
export class SqlHouse implements HouseRules {
  constructor(
    private readonly bench: Workbench,
    readonly tables: HouseRules["tables"],
    readonly isReadCommitted: boolean,
    readonly locksRows: boolean,
  ) {}

  async enforcesForeignKeys(): Promise<boolean> {
    const test = this.bench.layout.dialect.tables.enforcesForeignKeys;
    return test !== undefined && (await this.bench.query(`SELECT 1 WHERE ${test}`)).length > 0;
  }

  async apply(step: Step): Promise<Applied> {
    const { layout } = this.bench;
    const expected =
      step.kind === "delete" ? (step.columns === step.table.key ? step.keys.length : 0) : step.rows.length;
    const applied =
      step.kind === "insert"
        ? await this.insert(step.table, step.rows)
        : {
            count: await this.count(
              step.table,
              step.kind === "update" ? updateStatements(layout, step) : deleteStatements(layout, step),
              expected,
            ),
          };
    if (applied.count < expected && !tableIn(layout, step.table).intervenes) this.bench.doubtCatalog();
    // A junction may hold a pair twice, and both are meant.
    if (expected > 0 && applied.count > expected && step.table.kind === "resource" && !hasUniqueKey(layout, step.table))
      throw sharedId(step.table);
    return applied;
  }

  async deferring({ steps, deferred, trading = [] }: Batch, work: () => Promise<void>): Promise<void> {
    const { layout, query } = this.bench;
    const syntax = layout.dialect.tables;
    const foundOf = (tables: readonly Table[]): TableLayout["found"][] =>
      [...new Set(tables)].map((table) => tableIn(layout, table).found);
    const tables = [
      ...foundOf(deferred.map(({ table }) => table)),
      ...foundOf(steps.length > 1 ? trading : []).filter(({ conduct }) => conduct?.checksLate),
    ];
    const [defer, check] = (tables.length > 0 ? syntax.deferForeignKeys(tables) : undefined) ?? [];
    if (!defer || !check) return work();
    // Where all checks are put off at once, so is RESTRICT, and no audit can see that of a row which is deleted too.
    const deleted = foundOf(steps.flatMap(({ kind, table }) => (kind === "delete" ? table : [])));
    const isRestricted = deleted.some(({ foreignKeys }) => foreignKeys.some(({ onDelete }) => onDelete === "RESTRICT"));
    if (syntax.auditForeignKeys && isRestricted) return work();

    // In others' tables, core leaves it to the database to refuse a delete.
    const areAllChecked =
      steps.every(({ kind }) => kind !== "delete") || [...this.tables.values()].every(({ isPlain }) => isPlain);
    const vouched = foundOf(
      [...this.tables.keys()].filter((table) => areAllChecked && hasOnlyKnownLinks(layout, table)),
    );
    const written = foundOf(steps.map(({ table }) => table));
    const audit = await syntax.auditForeignKeys?.(
      query,
      written,
      vouched.map(({ name }) => name),
    );
    if (syntax.auditForeignKeys && !audit) return work();
    await this.bench.script(defer);
    try {
      await work();
      await audit?.();
      await this.bench.script(check);
    } catch (error) {
      // On SQLite, a rollback to a savepoint would leave the checks put off.
      await this.bench.script(check).catch(() => {});
      throw error;
    }
  }

  async insertTogether(
    steps: readonly Extract<Step, { kind: "insert" }>[],
    { deferred, steps: all }: Batch,
  ): Promise<number[] | undefined> {
    const { layout } = this.bench;
    const { asOneStatement } = layout.dialect.tables;
    const isPlain = ({ table, rows }: (typeof steps)[number]): boolean => {
      const { conduct, sharding } = tableIn(layout, table).found;
      return (
        !sharding &&
        !conduct?.isRewritten &&
        !conduct?.fillsRows &&
        rows.every((row) => table.key.every(({ slot }) => row[slot] !== undefined))
      );
    };
    const areAdjacent = all.indexOf(steps.at(-1) as Step) - all.indexOf(steps[0] as Step) === steps.length - 1;
    // The store's own keys can all be put off.
    const isNeeded = deferred.some(({ table }) => !tableIn(layout, table).isOwn);
    if (!asOneStatement || !isNeeded || steps.length < 2 || !areAdjacent || !steps.every(isPlain)) return undefined;
    for (const { table, rows } of steps) await raiseCounters(this.bench, table, rows);
    const parts = steps.flatMap(({ table, rows }, step) =>
      Array.from(insertStatements(layout, table, rows, false), (part) => ({ ...part, step })),
    );
    const [counts = []] = (await this.bench.run((steps[0] as Step).table, asOneStatement(parts), "once")).rows;
    return steps.map((_, step) =>
      parts.reduce((sum, part, i) => sum + (part.step === step ? Number(counts[i]) : 0), 0),
    );
  }

  attempt<T>(work: () => Promise<T>): Promise<T> {
    return this.bench.attempt(work);
  }

  async defaultOf(table: Table, column: Column): Promise<Json> {
    const { layout } = this.bench;
    const { found, codec } = columnIn(tableIn(layout, table), column);
    if (found.default === undefined) return null;
    const cell = layout.dialect.values.output(codec.read("picked.value"), column.type, false);
    const sql = `WITH picked AS MATERIALIZED (SELECT ${found.default} AS value) SELECT ${cell} FROM picked`;
    return decodeCell((await this.bench.run(table, { sql, params: [] }, "once")).rows[0]?.[0], column.type);
  }

  readonly blamesValue = blamesValue;

  mayBlameKey(model: Table, error: unknown): boolean {
    const name = constraintBrokenBy(error);
    // A database that names no index has no sequence that could be behind.
    if (name === undefined) return this.tables.get(model)?.picked.length !== 0;
    const table = tableIn(this.bench.layout, model);
    const index = table.found.indexes.find((each) => each.name === name);
    return !index || model.key.some((column) => index.columns.includes(columnIn(table, column).found.name));
  }

  async hidesDigits(table: Table, column: Column, keys: readonly Key[]): Promise<boolean> {
    const { layout } = this.bench;
    const { isOwn, coder } = columnIn(tableIn(layout, table), column);
    if (isOwn || coder) return false;
    for (const statement of jsonTextStatements(layout, { table, columns: table.key, keys }, column)) {
      const { rows } = await this.bench.run(table, statement, "read");
      if (rows.some(([json]) => hasLongNumber(String(json)))) return true;
    }
    return false;
  }

  async imageOf(table: Table, key: Key): Promise<string> {
    const [statement] = imageStatements(this.bench.layout, { table, columns: table.key, keys: [key] });
    return JSON.stringify((await this.bench.run(table, statement as Bound, "read")).rows);
  }

  /** A step that needs no statement counts as made. */
  private async count(table: Table, statements: Iterable<Bound>, expected: number): Promise<number> {
    let count: number | undefined;
    for (const statement of statements) count = (count ?? 0) + (await this.bench.run(table, statement, "write")).count;
    return count ?? expected;
  }

  private async insert(model: Table, rows: readonly Cells[]): Promise<Applied> {
    const { layout } = this.bench;
    const table = tableIn(layout, model);
    const { fillsRows, isRewritten, hasRowSecurity, canRead = true } = table.found.conduct ?? {};
    const lacksKeys = rows.some((row) => model.key.some(({ slot }) => row[slot] === undefined));
    const hasDefaults = model.key.every((column) => columnIn(table, column).found.hasDefault);
    // With nothing to return, running it can show only that no trigger fills the key.
    if (lacksKeys && isRewritten && hasDefaults) return { count: 0 };
    const tellsKeys = !isRewritten && (lacksKeys || (fillsRows === true && canRead && !hasRowSecurity));
    await raiseCounters(this.bench, model, rows);

    const keys: Key[] = [];
    let count = 0;
    for (const statement of insertStatements(layout, model, rows, tellsKeys)) {
      const outcome = await (lacksKeys
        ? this.steppingOver(model, statement)
        : this.bench.run(model, statement, "write"));
      count += outcome.count;
      for (const cells of outcome.rows)
        keys.push(keyOf(decodeRow(table, model.key, statement.returned, cells, refuseDefault), model.key));
    }
    return { count, keys: tellsKeys ? keys : undefined };
  }

  /** Each try draws from the sequence, which is the only way that such a role has to move it. */
  private async steppingOver(model: Table, statement: Bound): Promise<Outcome> {
    const table = tableIn(this.bench.layout, model);
    const run = async (): Promise<Outcome> => this.bench.run(model, statement, "write");
    if (columnIn(table, model.key[0] as Column).found.counter?.canDraw !== false) return run();
    const primary = table.found.indexes.find(({ isKey }) => isKey)?.name;
    for (let taken = 0; ; taken++) {
      try {
        return await this.bench.attempt(run);
      } catch (error) {
        if (!primary || constraintBrokenBy(error) !== primary || taken >= MOST_TAKEN_IDS) throw error;
      }
    }
  }
}

function sharedId({ name }: Table): EspalierError {
  const message = `Two rows of ${quoted(name)} have the same id, so one can't be written without the other.`;
  const hint = "Give each its own id, and the table a unique index on it. The call has changed nothing.";
  return new EspalierError("database", message, { hint });
}

function refuseDefault({ issues }: EspalierError): never {
  throw new EspalierError("database", `A column's default gave a new row what can't be read. ${issues[0]?.message}`, {
    hint: "Give that field a value. The call has changed nothing.",
  });
}

import { createHash } from "node:crypto";
import type { Store } from "@espalier/core";
import { canonicalJson, type Fields, isRecord, type Json, type Resource } from "@espalier/core/backend";
import { quoteName, RECORD_TABLE, type SqlStore } from "@espalier/sql";
import { type Connection, inTransaction, withConnection } from "../database/connection.js";
import {
  type Description,
  describe,
  describeSkipped,
  openAsItIs,
  type SchemaOptions,
} from "../database/description.js";
import { lossesIn, omissionsIn } from "../database/losses.js";
import { Failure } from "../failure.js";
import { Loader } from "../load/loader.js";
import { Progress, printLines, rowCount, warn } from "../print/output.js";
import type { Incoming } from "../read/records.js";
import { fieldNames, isHolder, rowsOf, targetsFirst } from "../rows.js";
import { openForScan } from "./export.js";

export async function copy(
  from: string,
  to: string,
  options: SchemaOptions & { readonly allowDataLoss?: boolean },
): Promise<void> {
  const counts = await withConnection(from, "read", async (source) => {
    const description = await describe(source, options);
    if (description.model.resources.size === 0) throw new Failure("The database has no tables to copy.");
    const losses = (await lossesIn(source, description)).map((loss) => `- ${loss}`).join("\n");
    if (losses && !options.allowDataLoss)
      throw new Failure(`The copy would lose data:\n${losses}\nTo go on all the same, use --allow-data-loss.`);
    if (losses) warn(`The copy loses data:\n${losses}`);
    for (const item of await omissionsIn(source, description))
      warn(`Left out, with no loss of data: ${describeSkipped(item)}`);
    const reader = await openForScan(source, description);
    await source.begin();
    return withConnection(to, "create", (target) =>
      inTransaction(target, () => copyInto(target, source, reader, description)),
    );
  });
  await printLines([...Array.from(counts, ([type, count]) => `${type}: ${rowCount(count)}`), "The copy is verified."]);
}

async function copyInto(
  target: Connection,
  source: Connection,
  reader: Pick<Store, "stream">,
  description: Description,
): Promise<Map<string, number>> {
  const { schema, model } = description;
  const config = targetConfig(description, source.kind === target.kind);
  const store = target.open(schema, config);
  await checkIsNew(target, store, description);

  const resources = targetsFirst(model);
  const [sent, received] = [new Checksums(), new Checksums()];
  await store.transaction(async (tx) => {
    await new Loader(tx, model, new Progress("Copying")).load(sent.reading(reader, resources));
    const progress = new Progress("Verifying");
    for await (const _ of received.reading(tx, resources)) progress.add(1);
    progress.end();
  });
  const differing = resources.find(
    ({ name }) =>
      sent.sums.get(name) !== received.sums.get(name) || sent.counts.get(name) !== received.counts.get(name),
  );
  if (differing) throw new Failure(`The copy of ${differing.name} differs from the original, so nothing is kept.`);
  await copyMigrationRecords(source, store, description);
  return sent.counts;
}

/** Names stay. What is particular to one database, or only made up for its old columns, goes. */
function targetConfig({ config, origin }: Description, isSameKind: boolean): Fields {
  const {
    tableMapping,
    columnMapping = {},
    junctionMapping,
    tablePrefix,
    columnTypeOverrides,
    indexConfig = {},
    validator,
    sources,
  } = config;
  const mapValues = (setting: unknown, change: (value: unknown) => unknown): Fields =>
    Object.fromEntries(Object.entries(setting as Fields).map(([key, value]) => [key, change(value)]));
  // The copy is in one schema, so a table from another has that one's name before its own.
  const atHome = (table: unknown): unknown => (isRecord(table) ? `${table.schema}_${table.table}` : table);
  return {
    tableMapping: mapValues(tableMapping ?? {}, atHome),
    junctionMapping: mapValues(junctionMapping ?? {}, (junction) => ({
      ...(junction as Fields),
      table: atHome((junction as Fields).table),
    })),
    tablePrefix,
    validator,
    sources,
    columnMapping: mapValues(columnMapping, (column) =>
      origin === "tables" && isRecord(column) ? column.column : column,
    ),
    ...(isSameKind ? { columnTypeOverrides, indexConfig } : { indexConfig: mapValues(indexConfig, () => ({})) }),
  };
}

async function checkIsNew(target: Connection, store: SqlStore, { model, config }: Description): Promise<void> {
  const existing = await target.listTables();
  if (existing.size === 0) return;
  const steps = await store.migrations.plan();
  const created = steps.filter(({ sql }) => sql[0]?.startsWith("CREATE TABLE"));
  if (created.length === model.tables.length && !existing.has(`${config.tablePrefix ?? ""}${RECORD_TABLE}`)) return;
  throw new Failure(
    "The target already has some of these tables, or a schema of its own.",
    "Copy into a new file, database or ?schema=.",
  );
}

/** Or else the application would run its written migrations again, on data that has had them. */
async function copyMigrationRecords(source: Connection, store: SqlStore, description: Description): Promise<void> {
  const name = `${description.config.tablePrefix ?? ""}${RECORD_TABLE}`;
  if (!(await source.listTables()).has(name)) return;
  const { sql } = openAsItIs(source, description);
  for (const { key, value } of await sql.all(
    `SELECT "key", "value" FROM ${source.qualified(name)} WHERE "key" LIKE 'migration:%'`,
  ))
    await store.sql.run(`INSERT INTO ${quoteName(name)} ("key", "value") VALUES (?, ?)`, [key, value]);
}

/** For each type, a sum of its rows' hashes, which doesn't depend on their order. */
class Checksums {
  readonly sums = new Map<string, bigint>();
  readonly counts = new Map<string, number>();

  async *reading(store: Pick<Store, "stream">, resources: readonly Resource[]): AsyncGenerator<Incoming> {
    for (const resource of resources) {
      const lists = [...resource.relationships.values()].filter(
        (side) => isHolder(side) && side.cardinality === "many",
      );
      let [sum, count] = [0n, 0];
      for await (const row of rowsOf(store, resource, fieldNames(resource, isHolder))) {
        const sorted = lists.map(({ name }) => [name, (row[name] as Json[]).map(canonicalJson).sort()]);
        sum += createHash("sha256")
          .update(canonicalJson({ ...row, ...Object.fromEntries(sorted) }))
          .digest()
          .readBigUInt64BE();
        count++;
        yield { type: resource.name, row };
      }
      this.sums.set(resource.name, sum);
      this.counts.set(resource.name, count);
    }
  }
}

import { existsSync, readdirSync } from "node:fs";
import { extname, join, parse } from "node:path";
import type { Fields } from "@espalier/core/backend";
import type { Drift, MigrationStep, SqlStore } from "@espalier/sql";
import { type Connection, isUrl, type Mode, withConnection } from "../database/connection.js";
import { describe, importModule, isModule, type SchemaOptions } from "../database/description.js";
import { IN_MEMORY } from "../database/sqlite.js";
import { Failure } from "../failure.js";
import { printLines } from "../print/output.js";
import { readText } from "../read/text.js";

interface Options extends SchemaOptions {
  readonly plan?: boolean;
  readonly allowDataLoss?: boolean;
  readonly revert?: boolean;
  readonly down?: string;
  readonly migrations?: string;
}

export async function migrate(address: string, options: Options): Promise<void> {
  const { plan, allowDataLoss = false, revert = false, down } = options;
  const written = options.migrations === undefined ? {} : { migrations: await readMigrations(options.migrations) };
  const hasWork = options.schema !== undefined || options.migrations !== undefined;
  const isMissingFile = !isUrl(address) && !existsSync(address);
  // For PostgreSQL, "create" only allows for a schema that isn't there yet.
  const mode: Mode = plan && !isUrl(address) ? "read" : hasWork && down === undefined ? "create" : "write";

  await withConnection(plan && hasWork && isMissingFile ? IN_MEMORY : address, mode, async (connection) => {
    const { schema, config, origin } = await describe(connection, options);
    if (origin === "tables" && !hasWork)
      throw new Failure("The database has recorded no schema.", "Give --schema or --migrations.");
    // A schema made from the tables must not be recorded, or it would go on standing for them once they have changed.
    const { migrations } =
      origin === "tables"
        ? await openWithoutSchema(connection, { tablePrefix: options.tablePrefix, ...written })
        : connection.open(schema, { ...config, ...written });
    if (plan) {
      const steps = await migrations.plan();
      const drift = steps.length === 0 || revert ? await migrations.drift() : [];
      return drift.length > 0 ? printDrift(drift) : printSteps(steps, true);
    }
    if (down !== undefined) {
      await migrations.down(down);
      return printLines([`Reverted ${down}.`]);
    }
    await printSteps(await migrations.apply({ allowDataLoss, revert }), false);
    const kept = (await migrations.plan()).filter(({ losesData }) => losesData);
    await printLines(kept.map(({ description }) => `Not done without --allow-data-loss: ${description}.`));
  });
}

/** Opens a store that has only written migrations, unless that would retire the tables of a store that has recorded more. */
async function openWithoutSchema(connection: Connection, config: Fields): Promise<SqlStore> {
  const store = connection.open({ resources: {} }, config);
  if ((await store.migrations.plan()).some(({ losesData }) => losesData))
    throw new Failure("This database has a schema of its own.", "Give it with --schema.");
  return store;
}

const sqlLines = (sql: readonly string[]): string[] => sql.map((statement) => `    ${statement.replace(/;$/, "")};`);

function blockingNote(blocks: MigrationStep["blocks"] = []): string {
  return blocks.length === 0
    ? ""
    : ` This blocks ${blocks.map(({ table, access }) => `${access} on ${table}`).join(", ")}.`;
}

function printDrift(drift: readonly Drift[]): Promise<void> {
  const inFlags = (hint: string): string =>
    hint.replace(/store\.migrations\.apply\((.*)\)/, (_, options: string) =>
      [
        "migrate",
        ...(options.includes("revert") ? ["--revert"] : []),
        ...(options.includes("allowDataLoss") ? ["--allow-data-loss"] : []),
      ].join(" "),
    );
  return printLines([
    "The database differs from this schema.",
    ...drift.flatMap(({ description, sql, hint }) => [`- ${description}. ${inFlags(hint)}`, ...sqlLines(sql)]),
  ]);
}

function printSteps(steps: readonly MigrationStep[], showsSql: boolean): Promise<void> {
  const lines = steps.flatMap(({ description, sql, losesData, blocks }) =>
    showsSql
      ? [
          `- ${description}.${losesData ? " This needs --allow-data-loss." : ""}${blockingNote(blocks)}`,
          ...sqlLines(sql),
        ]
      : `- ${description}.`,
  );
  return printLines(steps.length === 0 ? ["The database is up to date."] : lines);
}

/** In the order of their names, with numbers by value. Each is named after its file. */
async function readMigrations(folder: string): Promise<Fields[]> {
  const files = readdirSync(folder).filter(
    (file) =>
      !file.startsWith(".") && !file.endsWith(".d.ts") && (extname(file).toLowerCase() === ".sql" || isModule(file)),
  );
  const migrations: Fields[] = [];
  for (const file of files.sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const path = join(folder, file);
    const exported = isModule(file) ? await importModule(path) : { up: await readText(path) };
    const { up, down, transaction } = (exported.up ? exported : (exported.default ?? {})) as Fields;
    migrations.push({ name: parse(file).name, up, down, transaction });
  }
  return migrations;
}

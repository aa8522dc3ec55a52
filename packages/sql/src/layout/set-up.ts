import type { Query } from "../catalog.js";
import type { SqlSettings } from "../config.js";
import type { Dialect, Sql } from "../dialect.js";
import { createIndexes } from "./create-indexes.js";
import { createTables, recordOf } from "./create-tables.js";
import { findTable, type Layout, resolveLayout, type Survey } from "./layout.js";
import type { Names, TableNames } from "./names.js";
import { createRecordTable, NO_RECORDS, readRecords, type TableRecord, writeRecords } from "./records.js";

export interface SetUp {
  readonly settings: SqlSettings;
  readonly dialect: Dialect;
  readonly names: Names;
  readonly query: Query;
  atomically<T>(work: () => Promise<T>): Promise<T>;
  /** Loads the initial data, if there is any. */
  readonly seed: ((layout: Layout) => Promise<void>) | undefined;
}

/** Finds the tables, and creates what is missing. When nothing is, it only reads, and takes no lock. */
export async function setUp(steps: SetUp): Promise<Layout> {
  const survey = await takeSurvey(steps);
  if (missingTables(survey).length === 0) {
    const layout = resolveLayout(survey);
    if (missingIndexes(survey, layout).length === 0 && !(await needsSeed(steps, survey))) return layout;
  }
  return steps.atomically(async () => {
    await steps.dialect.tables.prepareToCreate(steps.query, steps.settings.createTables);
    // Another process may have done the work while this one waited.
    return build(steps, await takeSurvey(steps));
  });
}

export async function takeSurvey({
  settings,
  dialect,
  names,
  query,
}: Pick<SetUp, "settings" | "dialect" | "names" | "query">): Promise<Survey> {
  const catalog = await dialect.tables.readCatalog(query, [...names.tables.map(({ name }) => name), names.record]);
  const hasRecords = findTable({ catalog, dialect }, names.record) !== undefined;
  const records = hasRecords ? await readRecords(query, dialect.tables.qualified(names.record)) : NO_RECORDS;
  return { settings, dialect, names, catalog, records };
}

function missingTables(survey: Survey): TableNames[] {
  return survey.settings.createTables ? survey.names.tables.filter(({ name }) => !findTable(survey, name)) : [];
}

function missingIndexes(survey: Survey, layout: Layout): Sql[] {
  return survey.settings.createTables ? createIndexes(survey, layout) : [];
}

/** A store is new if no table that it uses is on record, and it has tables to make or only empty ones. */
async function needsSeed({ seed, query, dialect }: SetUp, survey: Survey): Promise<boolean> {
  const { names, records } = survey;
  if (!seed || names.tables.some(({ name }) => records.tables.has(name) && findTable(survey, name))) return false;
  if (names.tables.some(({ name }) => !findTable(survey, name))) return true;
  for (const { name } of names.tables) {
    if (findTable(survey, name)?.isView) continue;
    if ((await query(`SELECT 1 FROM ${dialect.tables.qualified(name)} LIMIT 1`)).length > 0) return false;
  }
  return true;
}

async function build(steps: SetUp, before: Survey): Promise<Layout> {
  const { settings, dialect, names, query } = steps;
  const missing = missingTables(before);
  const seeds = await needsSeed(steps, before);
  for (const sql of createTables(before, missing)) await query(sql);

  if (settings.createTables && (missing.length > 0 || seeds)) {
    const table = dialect.tables.qualified(names.record);
    if (!findTable(before, names.record)) await query(createRecordTable(table));
    const records = names.tables
      .filter((named) => missing.includes(named) || !before.records.tables.has(named.name))
      .map((named): [string, TableRecord] => [
        named.name,
        missing.includes(named) ? recordOf(before, named) : { holds: named.table.name },
      ]);
    await writeRecords(query, dialect, table, settings.model.source, new Map(records));
  }

  const created = missing.length > 0 ? await takeSurvey(steps) : before;
  const indexes = missingIndexes(created, resolveLayout(created));
  for (const sql of indexes) await query(sql);
  const layout = resolveLayout(indexes.length > 0 ? await takeSurvey(steps) : created);
  if (seeds) await steps.seed?.(layout);
  return layout;
}

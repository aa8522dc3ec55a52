import { hasCode, quoted } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Sql } from "../dialect/dialect.js";
import type { SearchIndex } from "../dialect/search-syntax.js";
import type { Layout } from "../layout/layout.js";
import { searchPrefix, wantedSearch } from "../layout/search-index.js";
import type { Survey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { unfinishedDropped } from "./index-changes.js";
import { againstWrites, exclusively, type Step } from "./step.js";

/** An old index goes first, so that it is in the way of no rename. A table that the store didn't make gets one too. */
export function searchSteps(before: Survey, renamed: Survey, cleared: readonly string[]): Step[] {
  const syntax = before.dialect.search;
  if (!syntax) return [];
  const wanted = renamed.settings.model.tables.flatMap((table) => wantedSearch(renamed, table) ?? []);
  const existing = [...before.catalog.values()].flatMap((table) =>
    syntax.namesIn(table).map((name) => ({ name, table: table.name })),
  );
  const common = { isAutomatic: true, isForSpeed: true };
  return [
    ...existing
      .filter(
        ({ name }) =>
          name.startsWith(searchPrefix(before)) &&
          !wanted.some((index) => index.name === name && !cleared.includes(index.table)),
      )
      .map(
        ({ name, table }): Step => ({
          ...common,
          phase: cleared.includes(table) ? "clear" : "rename",
          description: `Drop the old search index of ${quoted(table)}`,
          sql: syntax.drop(name, table),
          locks: [exclusively(table)],
          stale: { table, name, isUnique: false },
        }),
      ),
    ...wanted
      .filter(({ name, table }) => cleared.includes(table) || !existing.some((index) => index.name === name))
      .map(
        (index): Step => ({
          ...common,
          phase: "index",
          description: `Create a search index on ${quoted(index.table)} (${index.columns.join(", ")})`,
          sql: [...unfinishedDropped(renamed, index.table, index.name), ...syntax.create(index)],
          locks: [againstWrites(index.table)],
          scans: index.table,
          search: index,
        }),
      ),
  ];
}

const indexesIn = ({ tables }: Layout): SearchIndex[] => tables.flatMap(({ search }) => search ?? []);

export async function hasBacklog(layout: Layout, query: Query): Promise<boolean> {
  const { backlog } = layout.dialect.search ?? {};
  for (const index of backlog ? indexesIn(layout) : [])
    if ((await query(backlog?.find(index) as Sql)).length > 0) return true;
  return false;
}

export async function clearBacklogs(layout: Layout, query: Query): Promise<void> {
  for (const sql of indexesIn(layout).flatMap((index) => layout.dialect.search?.backlog?.clear(index) ?? []))
    await query(sql);
}

/** A connection that can't write has no need of this. */
export async function attachToBacklogs(layout: Layout, session: TableSession): Promise<Layout> {
  try {
    for (const sql of indexesIn(layout).flatMap((index) => layout.dialect.search?.backlog?.attach(index) ?? []))
      await session.fitConnection(sql);
  } catch (error) {
    if (!hasCode(error, "forbidden")) throw error;
  }
  return layout;
}

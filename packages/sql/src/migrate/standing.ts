import type { Json } from "@espalier/core";
import type { Column, Table } from "@espalier/core/backend";
import { SCAFFOLD_PREFIX } from "../dialect/online.js";
import type { ColumnShape, TableShape } from "../dialect/shape.js";
import { type Layout, plainLayout, resolveLayout } from "../layout/layout.js";
import { plainColumn } from "../layout/stand-ins.js";
import { findTable, type Survey } from "../layout/survey.js";
import type { MigrationPlan } from "./plan.js";
import { firstStoredValue } from "./table-changes.js";

// The tables as they stand before a migration, seen by the names that they will have after it.

/** The name of whatever is yet to be made. */
export const ABSENT = `${SCAFFOLD_PREFIX}absent`;

export interface Standing {
  /** The schema, with the names that its tables and columns have now. */
  readonly survey: Survey;
  table(name: string): string;
  column(table: string, name: string): string;
  /** A column that is yet to be added reads as what it will hold. */
  layout(): Layout;
  /** Here it goes by its name, so that SQL which needs it says so. */
  layoutForIndexes(): Layout;
}

/** `others` gives the twin that stands for a column, or null for one that is as good as absent. */
export function standingOf(
  { before, renamed }: MigrationPlan,
  others: (table: string, column: string) => ColumnShape | null | undefined = () => undefined,
): Standing {
  const olds = [...before.records.shapes.values()];
  const pairs = new Map(
    Array.from(renamed.records.shapes, ([name, shape], i) => [name, [olds[i] as TableShape, shape] as const]),
  );
  const isFound = (name: string): boolean => !before.records.shapes.has(name) && findTable(before, name) !== undefined;
  const table = (name: string): string => pairs.get(name)?.[0].name ?? (isFound(name) ? name : ABSENT);
  const former = (owner: string, name: string): string => {
    const [old, shape] = pairs.get(owner) ?? [];
    if (!old || !shape) return isFound(owner) ? name : ABSENT;
    return old.columns[shape.columns.findIndex((each) => each.name === name)]?.name ?? ABSENT;
  };
  const column = (owner: string, name: string): string => {
    const other = others(owner, name);
    return other === undefined ? former(owner, name) : (other?.name ?? ABSENT);
  };

  const [shapes, catalog] = [new Map(before.records.shapes), new Map(before.catalog)];
  for (const [name, [old, shape]] of pairs) {
    const twins = shape.columns.flatMap((each) => others(name, each.name) ?? []);
    const found = findTable(before, old.name);
    if (twins.length === 0 || !found) continue;
    const listed = twins.map(({ name: twin, sqlType }) => ({
      ...plainColumn(twin),
      type: sqlType,
      baseType: sqlType.toLowerCase(),
    }));
    shapes.set(old.name, { ...old, columns: [...old.columns, ...twins] });
    catalog.set(before.dialect.tables.foldName(old.name), { ...found, columns: [...found.columns, ...listed] });
  }
  const tables = before.names.tables.map((names) => ({
    ...names,
    name: table(names.name),
    columns: names.columns.map((name) => column(names.name, name)),
  }));
  const survey = { ...before, catalog, records: { ...before.records, shapes }, names: { ...before.names, tables } };
  const foreseen = (_: Table, field: Column): Json => firstStoredValue(before, field);
  let layout: Layout | undefined;
  return {
    survey,
    table,
    column,
    layout: () => (layout ??= resolveLayout(survey, { unconverted: "old", foreseen })),
    layoutForIndexes: () => resolveLayout(survey, { unconverted: "old", foreseen: () => undefined }),
  };
}

/** The same, once all additions have been made. It is good only for showing what will be run then. */
export function standingLater({ renamed }: MigrationPlan): Standing {
  const layout = (): Layout => plainLayout(renamed);
  return { survey: renamed, table: (name) => name, column: (_, name) => name, layout, layoutForIndexes: layout };
}

import type { Obstacle } from "./clearing.js";
import { exclusively, type Step } from "./step.js";

// Gives the recorded tables and columns their new names, so that the rest of a plan can compare by name.

import { fullName, quoted, type Relationship } from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { type ColumnShape, columnNamed, type TableShape } from "../dialect/shape.js";
import { beside, placeOf } from "../dialect/table-name.js";
import { matchLinks, matchTypes } from "../layout/junction-names.js";
import { matchUp } from "../layout/match.js";
import { quoteName, shortened } from "../layout/names.js";
import { findTable, namesOf, type Survey } from "../layout/survey.js";
import { wantedShape } from "../layout/wanted-shape.js";

type NewNames = Map<string, string>;

export interface Renames {
  readonly steps: Step[];
  /** In the same order as the recorded ones, as are their columns. */
  readonly shapes: Map<string, TableShape>;
  /** Each renamed type's new name, by its old one. */
  readonly types: NewNames;
  /** What the previous schema kept under a name that a rename needs. */
  readonly obstacles: Obstacle[];
}

export function planRenames(survey: Survey): Renames {
  const { dialect, records } = survey;
  const olds = [...records.shapes.values()];
  const types = matchTypes(survey, olds);
  const renamedTypes = [...types].flatMap(([{ name }, { holds }]) => (name === holds ? [] : [[holds, name] as const]));
  const tableNames: NewNames = new Map();
  for (const [resource, old] of types) {
    const { name } = namesOf(survey, resource);
    // A type that is now mapped to someone else's table leaves its own behind.
    if (records.shapes.has(name) || !findTable(survey, name)) tableNames.set(old.name, name);
    else types.delete(resource);
  }
  const obstacles: Obstacle[] = inUse(olds, tableNames).map((table) => ({ table, losesData: false }));
  const steps = renameAll(
    survey,
    tableNames,
    olds,
    "the table",
    (from, to) =>
      dialect.tables.renameTable?.(from, to) ?? [
        `ALTER TABLE ${dialect.tables.qualified(from)} RENAME TO ${quoteName(to)}`,
      ],
    (from) => from,
  );

  const columnNames = new Map<string, NewNames>();
  for (const [resource, old] of types) {
    const wanted = wantedShape(survey, resource);
    const names: NewNames = new Map(
      Array.from(matchColumns(old, wanted, tableNames), ([to, from]) => [from.name, to.name]),
    );
    const rename = columnRenamer(survey, old.name, wanted.name);
    for (const column of inUse(old.columns, names))
      if (!old.key.includes(column)) obstacles.push({ table: old.name, column, losesData: false });
    steps.push(
      ...renameAll(survey, names, old.columns, `in ${quoted(wanted.name)}, the column`, rename, () => old.name),
    );
    columnNames.set(old.name, names);
  }

  const sides = new Map<unknown, Relationship>(
    Array.from(matchLinks(survey, olds), ([side, { link }]) => [link, side]),
  );
  const shapes = olds.map((old): TableShape => {
    const inTable = (table: string, names: readonly string[]): string[] =>
      names.map((name) => columnNames.get(table)?.get(name) ?? name);
    const links = old.links.map((link) => {
      const side = sides.get(link);
      if (side && old.isJunction && !link.name.endsWith(`.${side.name}`)) {
        steps.push({
          phase: "rename",
          isAutomatic: false,
          description: `Rename the relationship ${quoted(link.name)} to ${quoted(fullName(side))}`,
        });
      }
      const name = side ? fullName(side) : link.name;
      const isDisplaced = !side && [...sides.values()].some((other) => fullName(other) === name);
      return {
        ...link,
        name: isDisplaced ? `${name} (retired)` : name,
        owner: inTable(old.name, link.owner),
        target: inTable(old.name, link.target),
      };
    });
    return {
      ...old,
      name: tableNames.get(old.name) ?? old.name,
      columns: old.columns.map((column) => ({ ...column, name: inTable(old.name, [column.name])[0] as string })),
      key: inTable(old.name, old.key),
      links,
      foreignKeys: old.foreignKeys.map(({ columns, target, targetColumns, action }) => ({
        columns: inTable(old.name, columns),
        target: tableNames.get(target) ?? target,
        targetColumns: inTable(target, targetColumns),
        action,
      })),
    };
  });
  return {
    steps,
    obstacles,
    types: new Map(renamedTypes),
    shapes: new Map(shapes.map((shape) => [shape.name, shape])),
  };
}

type Stored = Pick<TableShape, "name" | "isRetired">;

function inUse(olds: readonly Stored[], names: NewNames): string[] {
  return olds.flatMap(({ name, isRetired }) =>
    !isRetired && !names.has(name) && [...names.values()].includes(name) ? name : [],
  );
}

/** Its statements have to run in the order that they are asked for. */
function columnRenamer(survey: Survey, before: string, table: string): (from: string, to: string) => Sql[] {
  const { qualified, folding } = survey.dialect.tables;
  const existing = new Set(findTable(survey, before)?.columns.map(({ name }) => name));
  const rename = (from: string, to: string): Sql =>
    `ALTER TABLE ${qualified(table)} RENAME COLUMN ${quoteName(from)} TO ${quoteName(to)}`;
  return (from, to) => {
    const [added = "", next = ""] = [from, to].map((name) => folding?.addedFor?.(name));
    if (!existing.delete(added)) return [rename(from, to)];
    existing.add(next);
    return [rename(from, to), rename(added, next)];
  };
}

function matchColumns(old: TableShape, wanted: TableShape, tableNames: NewNames): Map<ColumnShape, ColumnShape> {
  const choices = [...old.columns, ...wanted.columns].flatMap(({ choice, field, renamedFrom }) =>
    choice ? [field, renamedFrom] : [],
  );
  return matchUp(old.columns, wanted.columns, (column) => {
    const shape = columnNamed(old, column.name) === column ? old : wanted;
    // Where a to-one leads, or has led, to several types, its columns are told apart by their target.
    const foreignKey = [column.field, column.renamedFrom ?? ""].some((name) => choices.includes(name))
      ? shape.foreignKeys.find(({ columns }) => columns.includes(column.name))
      : undefined;
    const target = foreignKey && ((shape === old && tableNames.get(foreignKey.target)) || foreignKey.target);
    // A foreign key may have several columns.
    const part = foreignKey
      ? `${target}.${foreignKey.columns.indexOf(column.name)}`
      : column.choice
        ? column.name
        : shape.columns.filter(({ field }) => field === column.field).indexOf(column);
    return {
      logical: `${column.field}.${part}`,
      renamedFrom: column.renamedFrom && `${column.renamedFrom}.${part}`,
      physical: column.name,
    };
  });
}

/** Also moves aside whatever is left under a name that is needed, and adds that to `names`. */
function renameAll(
  survey: Survey,
  names: NewNames,
  olds: readonly Stored[],
  what: string,
  rename: (from: string, to: string) => Sql[],
  tableOf: (from: string) => string,
): Step[] {
  const existing = olds.map(({ name }) => name);

  const taken = new Set([...existing, ...names.values()]);
  const spare = (name: string, n = 1): string => {
    const next = beside(name, shortened(placeOf(name).table, survey.dialect.tables, `_old${n}`));
    return taken.size < taken.add(next).size ? next : spare(name, n + 1);
  };
  for (const name of existing) if (!names.has(name) && [...names.values()].includes(name)) names.set(name, spare(name));

  const moves = [...names].filter(([from, to]) => from !== to);
  const isBlocked = moves.some(([, to]) =>
    existing.map(survey.dialect.tables.foldName).includes(survey.dialect.tables.foldName(to)),
  );
  // Names that trade places go by way of spare ones.
  const stops = moves.map(([from]) => (isBlocked ? spare(from) : from));
  return moves.map(
    ([from, to], i): Step => ({
      phase: "rename",
      isAutomatic: false,
      description: `Rename ${what} ${quoted(from)} to ${quoted(to)}`,
      locks: [exclusively(tableOf(from))],
      sql: [
        ...(isBlocked && i === 0 ? moves.flatMap(([name], n) => rename(name, stops[n] as string)) : []),
        ...rename(stops[i] as string, to),
      ],
    }),
  );
}

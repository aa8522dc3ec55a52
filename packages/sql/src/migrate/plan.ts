import { type Attribute, type Column, quoted, type Relationship, type Table } from "@espalier/core/backend";
import { type ColumnShape, columnNamed, isSame, type TableShape, withoutForeignKey } from "../dialect/shape.js";
import { beside } from "../dialect/table-name.js";
import { indexName, wantedIndexes } from "../layout/indexes.js";
import type { StoredLink } from "../layout/junction-names.js";
import type { Records } from "../layout/records.js";
import { columnNames, findTable, fingerprintOf, namesOf, type Survey } from "../layout/survey.js";
import { sidesIn, wantedShape } from "../layout/wanted-shape.js";
import { isSamePlace, linkChanges } from "./link-changes.js";
import { planRenames } from "./renames.js";
import { searchSteps } from "./search-steps.js";
import { PHASES, type Step } from "./step.js";
import { retirements, suspectedRename, tableChanges } from "./table-changes.js";
import { writtenSteps } from "./written-steps.js";

export interface MigrationPlan {
  readonly steps: readonly Step[];
  /** The survey as it will be once the renames have run, but for its catalog. */
  readonly renamed: Survey;
  readonly wanted: ReadonlyMap<string, TableShape>;
}

export function planMigration(before: Survey): MigrationPlan {
  const { steps, shapes } = planRenames(before);
  const survey = { ...before, records: { ...before.records, shapes } };
  steps.unshift(...searchSteps(before, survey));
  const isOwn = (name: string): boolean =>
    shapes.has(name) || before.records.shapes.has(name) || !findTable(survey, name);
  const tables = survey.settings.model.tables.filter((table) => isOwn(namesOf(survey, table).name));
  const wanted = new Map(tables.map((table) => wantedShape(survey, table)).map((shape) => [shape.name, shape]));
  const gone = [...shapes.values()].filter(({ name }) => !wanted.has(name));
  const links = [...shapes.values()].flatMap((shape) => shape.links.map((link) => ({ shape, link })));
  const moved: StoredLink[] = [];

  for (const table of tables) {
    const shape = wanted.get(namesOf(survey, table).name) as TableShape;
    const old = shapes.get(shape.name);
    if (old) steps.push(...tableChanges(before, table, old, shape));
    else
      steps.push({
        phase: "create",
        isAutomatic: true,
        description: `Create the table ${quoted(shape.name)}`,
        create: shape,
      });
    steps.push(...indexChanges(survey, table, old, shape));

    for (const [i, link] of shape.links.entries()) {
      const [from, to] = [links.find((stored) => stored.link.name === link.name), { shape, link }];
      const { owner } = sidesIn(table)[i] as Relationship;
      steps.push(
        ...linkChanges(survey.dialect, from, to, owner.isSource ? undefined : shapes.get(namesOf(survey, owner).name)),
      );
      if (from && !isSamePlace(from, to)) moved.push(from);
    }
  }

  const isMoved = (shape: TableShape, column?: ColumnShape): boolean =>
    moved.some(
      (from) =>
        from.shape === shape &&
        (column
          ? !shape.key.includes(column.name) && [...from.link.owner, ...from.link.target].includes(column.name)
          : shape.isJunction),
    );
  for (const old of gone) {
    const twin =
      old.isRetired || isMoved(old)
        ? undefined
        : [...wanted.values()].find(
            (shape) => !shapes.has(shape.name) && looksLike(old, shape, gone.length < shapes.size),
          );
    if (twin) steps.push(suspectedRename(twin.holds, old.holds.split(".").at(-1) as string));
    steps.push(...retirements(old, old.columns));
  }
  steps.push(
    ...[...shapes.values()].flatMap((old) => drops(old, wanted.get(old.name), isMoved)),
    ...writtenSteps(survey),
  );
  return { steps: PHASES.flatMap((phase) => steps.filter((step) => step.phase === phase)), renamed: survey, wanted };
}

/** Two tables that hold only ids are alike, unless the schemas have nothing else in common. */
function looksLike(old: TableShape, shape: TableShape, sharesTables: boolean): boolean {
  const ends = ({ foreignKeys }: TableShape): string[] => foreignKeys.map(({ target }) => target).sort();
  if (old.isJunction || shape.isJunction) return old.isJunction === shape.isJunction && isSame(ends(old), ends(shape));
  const fields = old.columns.filter(({ name, isRetired }) => !isRetired && !old.key.includes(name));
  const shared = fields.filter(({ name, type }) => columnNamed(shape, name)?.type === type);
  return (
    shared.length * 2 > fields.length ||
    (sharesTables && fields.length === 0 && shape.columns.length === shape.key.length)
  );
}

function indexChanges(survey: Survey, table: Table, old: TableShape | undefined, wanted: TableShape): Step[] {
  const existing = (old && findTable(survey, wanted.name)?.indexes.map(({ name }) => name)) ?? [];
  const stale = (old?.indexes ?? [])
    .filter((name) => !wanted.indexes.includes(name))
    .map((name): Step => {
      return {
        phase: "loosen",
        isAutomatic: true,
        description: `Drop the index ${quoted(name)}`,
        sql: [`DROP INDEX IF EXISTS ${survey.dialect.tables.qualified(beside(wanted.name, name))}`],
      };
    });
  const lacking = wantedIndexes(survey, table).filter((index) => !existing.includes(indexName(survey, table, index)));
  const created = lacking.map((index): Step => {
    const names = columnNames(survey, table, index.columns);
    // A new column with no default is null in every row, and nulls never collide.
    const isEmpty = (name: string, i: number): boolean =>
      !old || (!columnNamed(old, name) && !isFilled(index.columns[i] as Column));
    const description = `Create ${index.unique ? "a unique" : "an"} index on ${quoted(wanted.name)} (${names.join(", ")})`;
    return { phase: "index", isAutomatic: !index.unique || names.some(isEmpty), description, index: [table, index] };
  });
  return [...stale, ...created];
}

function isFilled({ default: given = null, auto }: Partial<Attribute>): boolean {
  return given !== null || auto !== undefined;
}

/** Links that have been copied elsewhere are dropped at no loss. */
function drops(
  old: TableShape,
  wanted: TableShape | undefined,
  isMoved: (shape: TableShape, column?: ColumnShape) => boolean,
): Step[] {
  const drop = (what: string, losesData: boolean, change: (shape: TableShape) => TableShape | undefined): Step => {
    return {
      phase: "drop",
      isAutomatic: false,
      losesData,
      description: `Drop the ${what}`,
      reshape: [old.name, change],
    };
  };
  const columns = old.columns.filter((column) =>
    wanted ? !columnNamed(wanted, column.name) : !old.isJunction && isMoved(old, column),
  );
  return [
    ...columns.map(({ name }, i) =>
      drop(`column ${quoted(`${old.name}.${name}`)}`, !isMoved(old, columns[i]), (shape) => ({
        ...withoutForeignKey(
          shape,
          shape.foreignKeys.find((foreignKey) => foreignKey.columns.includes(name))?.columns ?? [],
        ),
        columns: shape.columns.filter((column) => column.name !== name),
      })),
    ),
    ...(wanted ? [] : [drop(`table ${quoted(old.name)}`, !isMoved(old), () => undefined)]),
  ];
}

/** What to record once the tables have these shapes. It adds what the schema says beyond their SQL. */
export function recordsAfter({ renamed, wanted }: MigrationPlan, shapes: ReadonlyMap<string, TableShape>): Records {
  const { records, settings, names } = renamed;
  const liveLinks = new Set([...wanted.values()].flatMap(({ links }) => links.map(({ name }) => name)));
  const described = Array.from(shapes, ([name, shape]): [string, TableShape] => {
    const live = wanted.get(name);
    const isThere = (column: string): boolean => columnNamed(shape, column) !== undefined;
    const links = shape.links.filter(
      (link) => !liveLinks.has(link.name) && [...link.owner, ...link.target].every(isThere),
    );
    if (!live) return [name, { ...shape, links, isRetired: true }];
    const columns = shape.columns.map((column) => {
      const current = columnNamed(live, column.name);
      return current ? { ...current, fill: column.fill } : column;
    });
    return [
      name,
      { ...live, key: shape.key, foreignKeys: shape.foreignKeys, columns, links: [...live.links, ...links] },
    ];
  });
  const latest = fingerprintOf(renamed);
  const isSameSchema = records.history.at(-1) === latest;
  return {
    shapes: new Map(described),
    found: [
      ...new Set([...records.found, ...names.tables.map(({ name }) => name).filter((name) => !shapes.has(name))]),
    ],
    schema: isSameSchema ? records.schema : settings.model.source,
    config: settings.layoutConfig,
    version: settings.model.version,
    history: isSameSchema ? records.history : [...records.history, latest],
    migrations: new Map([
      ...records.migrations,
      ...settings.migrations.map(({ name, fingerprint: mark }) => [name, mark] as const),
    ]),
  };
}

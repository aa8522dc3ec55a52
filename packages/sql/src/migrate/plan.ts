import { groupBy, quoted, type Relationship } from "@espalier/core/backend";
import { type ColumnShape, columnNamed, isSame, type TableShape, withoutColumn } from "../dialect/shape.js";
import type { StoredLink } from "../layout/junction-names.js";
import { findTable, isOutdated, namesOf, type Survey } from "../layout/survey.js";
import { sidesIn, wantedShape } from "../layout/wanted-shape.js";
import { clearAway, type Obstacle } from "./clearing.js";
import { indexChanges, validations } from "./index-changes.js";
import { isSamePlace, linkChanges } from "./link-changes.js";
import { planRenames, type Renames } from "./renames.js";
import { withRenamesReversed } from "./reversed-renames.js";
import { searchSteps } from "./search-steps.js";
import { byPhase, type Step } from "./step.js";
import { retirements, suspectedRename, tableChanges } from "./table-changes.js";
import { writtenSteps } from "./written-steps.js";

export interface MigrationPlan {
  readonly steps: readonly Step[];
  /** The survey once what is in the way has been cleared. */
  readonly before: Survey;
  /** The survey as it will be once the renames have run, but for its catalog. */
  readonly renamed: Survey;
  readonly wanted: ReadonlyMap<string, TableShape>;
  /** Each renamed type's new name, by its old one. */
  readonly renamedTypes: ReadonlyMap<string, string>;
  /** Some constraint can be checked against the stored rows only after these steps. */
  readonly defersChecks: boolean;
}

/** `unfit` is unused data that has to go for the schema to use its names. */
export function planMigration(found: Survey, unfit: readonly Obstacle[] = []): MigrationPlan {
  const renamesIn = (survey: Survey): Renames => planRenames(isOutdated(found) ? withRenamesReversed(survey) : survey);
  const first = renamesIn(found);
  const obstacles = [...unfit, ...first.obstacles];
  const { survey: before, steps: clearing } = clearAway(found, obstacles);
  const { steps, shapes, types } = obstacles.length > 0 ? renamesIn(before) : first;
  const survey = { ...before, records: { ...before.records, shapes } };
  steps.unshift(
    ...searchSteps(
      found,
      survey,
      obstacles.map(({ table }) => table),
    ),
    ...clearing,
  );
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
    if (old && found.records.unfinished?.unchecked.includes(shape.name))
      steps.push({
        phase: "tighten",
        isAutomatic: false,
        description: `Check the rows of ${quoted(shape.name)}`,
        verify: table,
      });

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
    steps.push(...retirements(survey, old, old.columns));
  }
  // A table that changes now may lose the constraint. Otherwise the next round sees to it.
  const isSettled = ({ name }: TableShape): boolean =>
    !steps.some(({ phase, reshape }) => phase === "rename" || reshape?.[0] === name);
  const bySettled = groupBy(shapes.values(), isSettled);
  const [checks = [], laterChecks = []] = [true, false].map((settled) =>
    bySettled.get(settled)?.flatMap((shape) => validations(survey, shape)),
  );
  steps.push(
    ...checks,
    ...[...shapes.values()].flatMap((old) => drops(old, wanted.get(old.name), isMoved)),
    ...writtenSteps(survey),
  );
  return {
    steps: byPhase(steps),
    before,
    renamed: survey,
    wanted,
    renamedTypes: types,
    defersChecks: laterChecks.length > 0,
  };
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
      drop(`column ${quoted(`${old.name}.${name}`)}`, !isMoved(old, columns[i]), (shape) => withoutColumn(shape, name)),
    ),
    ...(wanted ? [] : [drop(`table ${quoted(old.name)}`, !isMoved(old), () => undefined)]),
  ];
}

import type { CatalogTable } from "../dialect/catalog.js";
import { type ForeignKeyShape, isSame, type TableShape, withColumn, withoutColumn } from "../dialect/shape.js";
import { issuesOfFoundTables } from "../layout/layout.js";
import { findColumn, findTable, hasHad, isOutdated, type Survey } from "../layout/survey.js";
import type { MigrationStep } from "./describe.js";
import type { Step } from "./step.js";

/** One way in which a database differs from a store's schema. */
export interface Drift {
  /** The change that would end the difference, or else the difference itself. */
  readonly description: string;
  readonly sql: readonly string[];
  /** Ending it takes `allowDataLoss`. */
  readonly losesData: boolean;
  /** What to do about it. */
  readonly hint: string;
}

/** `steps` are those for the tables as they really are, and `recorded` those for the tables as the records have them. */
export function driftOf(survey: Survey, steps: readonly MigrationStep[], recorded: readonly Step[]): Drift[] {
  const hintFor = ({ description, losesData }: MigrationStep): string => {
    const isByHand = !recorded.some((step) => description.startsWith(step.description));
    const options = [
      ...(isOutdated(survey) || isByHand ? ["revert: true"] : []),
      ...(losesData ? ["allowDataLoss: true"] : []),
    ];
    const call = `store.migrations.apply(${options.length > 0 ? `{ ${options.join(", ")} }` : ""})`;
    if (!isOutdated(survey))
      return isByHand && !losesData
        ? `The table has been changed by hand. To put it back, run ${call}.`
        : `Run ${call}.`;
    const way = hasHad(survey) ? `run ${call}` : "give it a higher version";
    return `The database has moved past this schema. To go back to it, ${way}.`;
  };
  return [
    ...steps.map((step) => ({
      description: step.description,
      sql: step.sql,
      losesData: step.losesData,
      hint: hintFor(step),
    })),
    ...issuesOfFoundTables(survey).map(({ message, hint = "" }) => ({
      description: message.replace(/\.$/, ""),
      sql: [],
      losesData: false,
      hint,
    })),
  ];
}

/** The survey with its records corrected for columns, NOT NULLs and foreign keys that have been changed by hand. */
export function asItReallyIs(survey: Survey): Survey {
  const shapes = Array.from(survey.records.shapes.values(), (shape) =>
    realShape(survey, shape, findTable(survey, shape.name) as CatalogTable),
  );
  return { ...survey, records: { ...survey.records, shapes: new Map(shapes.map((shape) => [shape.name, shape])) } };
}

function realShape(survey: Survey, recorded: TableShape, found: CatalogTable): TableShape {
  let shape = recorded;
  for (const { name } of recorded.columns.filter((column) => !recorded.key.includes(column.name))) {
    const stored = findColumn(survey, found, name);
    shape = stored ? withColumn(shape, name, { nullable: stored.isNullable }) : withoutColumn(shape, name);
  }
  const foreignKeys = shape.foreignKeys.flatMap((foreignKey) =>
    found.foreignKeys
      .filter(({ columns }) => isSame(columns, foreignKey.columns))
      .slice(0, 1)
      .map(({ onDelete }) => ({ ...foreignKey, action: onDelete as ForeignKeyShape["action"] })),
  );
  return { ...shape, foreignKeys };
}

// The steps that take one of the store's tables from its recorded shape to the wanted one.
import {
  type Attribute,
  type Column,
  DEFAULT_RULES,
  firstValue,
  type Json,
  quoted,
  readValue,
  startClock,
  type Table,
  Unfit,
} from "@espalier/core/backend";
import {
  type ColumnShape,
  columnNamed,
  isSame,
  type TableShape,
  withColumn,
  withForeignKey,
  withoutForeignKey,
} from "../dialect/shape.js";
import { coderFor } from "../layout/coder.js";
import { fillSql } from "../layout/ddl.js";
import { quoteName } from "../layout/names.js";
import { findColumn, findTable, type Survey } from "../layout/survey.js";
import { isConversion, isWidening, takesAllTypes, takesAllValues } from "./loosening.js";
import { againstWrites, type Step } from "./step.js";

type Change = (shape: TableShape) => TableShape;

const quotedPlace = (table: TableShape, column: ColumnShape): string => quoted(`${table.name}.${column.name}`);

function loosening({ name }: TableShape, description: string, change: Change): Step {
  return { phase: "loosen", isAutomatic: true, description, reshape: [name, change] };
}

export function hasSameKey(old: TableShape, wanted: TableShape): boolean {
  const keyOf = (shape: TableShape): string[] =>
    shape.key.map((name) => `${name} ${columnNamed(shape, name)?.sqlType} ${columnNamed(shape, name)?.type}`);
  const sorted = (key: string[]): string[] => (old.isJunction ? key.sort() : key);
  return isSame(sorted(keyOf(old)), sorted(keyOf(wanted))) && old.hasCounter === wanted.hasCounter;
}

export function tableChanges(survey: Survey, table: Table, old: TableShape, wanted: TableShape): Step[] {
  if (!hasSameKey(old, wanted)) {
    const impossible =
      "Ids never change. Add a new type, copy the rows in a written migration, and remove the old type.";
    return [
      { phase: "tighten", isAutomatic: false, description: `Change the key of ${quoted(wanted.name)}`, impossible },
    ];
  }

  const steps = wanted.columns.flatMap((column) => columnChanges(survey, table, old, column));
  if (wanted.rules !== undefined && !isSame(old.rules, wanted.rules)) {
    steps.push({
      phase: "tighten",
      isAutomatic: false,
      description: `Check the rows of ${quoted(wanted.name)} against its new rules`,
      verify: table,
    });
  }
  steps.push(...requiredChoices(table, old, wanted));
  for (const foreignKey of wanted.foreignKeys) {
    const before = old.foreignKeys.find(({ columns }) => isSame(columns, foreignKey.columns));
    const description = `Point ${quoted(`${old.name}.${foreignKey.columns.join(", ")}`)} to ${quoted(foreignKey.target)}, with ON DELETE ${foreignKey.action}`;
    const step = loosening(old, description, (shape) => withForeignKey(shape, foreignKey));
    if (isSame(before, foreignKey)) continue;
    if (before?.target === foreignKey.target || !foreignKey.columns.some((name) => columnNamed(old, name)))
      steps.push(step);
    else steps.push({ ...step, phase: "tighten", isAutomatic: false });
  }
  for (const { columns, target } of old.foreignKeys) {
    const isStillWanted = wanted.foreignKeys.some((other) => other.target === target && isSame(other.columns, columns));
    if (isStillWanted || !columns.some((name) => columnNamed(wanted, name))) continue;
    steps.unshift(
      loosening(old, `Stop pointing ${quoted(`${old.name}.${columns.join(", ")}`)} to ${quoted(target)}`, (shape) =>
        withoutForeignKey(shape, columns),
      ),
    );
  }
  return [
    ...steps,
    ...undeclaredRenames(old, wanted),
    ...retirements(
      survey,
      old,
      old.columns.filter(({ name }) => !columnNamed(wanted, name)),
    ),
  ];
}

/** Rows may lack a to-one to several types if it wasn't required, or has lost a type. */
function requiredChoices(table: Table, old: TableShape, wanted: TableShape): Step[] {
  const fields = new Set(wanted.columns.flatMap(({ choice, field }) => (choice === "required" ? field : [])));
  return [...fields].flatMap((field): Step[] => {
    const kept = wanted.columns
      .filter((column) => column.field === field)
      .flatMap(({ name }) => columnNamed(old, name) ?? []);
    const before = old.columns.filter((column) => column.field === kept[0]?.field && !column.isRetired);
    const isSure =
      before.length > 0 &&
      before.every((column) => kept.includes(column) && (column.choice === "required" || !column.nullable));
    return isSure
      ? []
      : [
          {
            phase: "tighten",
            isAutomatic: false,
            description: `Require ${quoted(`${wanted.holds}.${field}`)}`,
            verify: table,
          },
        ];
  });
}

function columnChanges(survey: Survey, table: Table, old: TableShape, to: ColumnShape): Step[] {
  const place = quotedPlace(old, to);
  const tightening = (description: string, change: Partial<ColumnShape>): Step => ({
    phase: "tighten",
    isAutomatic: false,
    description,
    verify: table,
    reshape: [old.name, (shape) => withColumn(shape, to.name, change)],
  });
  const from = columnNamed(old, to.name);
  if (!from) {
    const found = findTable(survey, old.name);
    if (
      found &&
      findColumn(survey, found, to.name) &&
      !survey.records.shapes.get(old.name)?.columns.some(({ name }) => name === to.name)
    ) {
      return [
        {
          phase: "tighten",
          isAutomatic: false,
          description: `Add the column ${place}`,
          impossible: "It was added by hand. Drop or rename it, and let the store add it.",
        },
      ];
    }
    const fill = fillOf(survey, table.columns.find(({ name }) => name === to.field) as Column, to);
    const added = { ...to, nullable: to.nullable || fill === undefined, fill };
    const adding = loosening(old, `Add the column ${place}`, (shape) => ({
      ...shape,
      columns: [...shape.columns, added],
    }));
    // Older code would not give it a value.
    return added.nullable === to.nullable ? [adding] : [adding, tightening(`Require ${place}`, { nullable: false })];
  }

  const steps: Step[] = [];
  const { type, encoding, sqlType, isOverridden } = to;
  const retype: Change = (shape) =>
    withColumn(shape, to.name, {
      type,
      encoding,
      sqlType,
      isOverridden,
      fill: from.type === "integer" && type === "number" ? from.fill : undefined,
    });
  if (isWidening(from, to))
    steps.push({ ...loosening(old, `Widen ${place} to hold any number`, retype), widens: { table, from, to } });
  else if (isConversion(from, to)) {
    const description = `Convert ${place} from ${from.type} (${from.sqlType}) to ${type} (${sqlType})`;
    steps.push({
      phase: "convert",
      isAutomatic: false,
      description,
      convert: { table, from, to },
      reshape: [old.name, retype],
    });
  }
  if (from.choice !== to.choice || (to.choice && from.field !== to.field)) {
    const description = `Have ${place} be for ${to.choice ? "one of several types" : "the only type"}`;
    steps.push(
      loosening(old, description, (shape) =>
        withColumn(shape, to.name, { choice: to.choice, field: to.field, isLaterPart: to.isLaterPart }),
      ),
    );
  }
  if (to.choice && from.isRetired) steps.push(tightening(`Use ${place} again`, { isRetired: undefined }));
  if (to.nullable && !from.nullable)
    steps.push(loosening(old, `Let ${place} be null`, (shape) => withColumn(shape, to.name, { nullable: true })));
  if (!to.nullable && from.nullable) {
    // The default is of the new type, so it has to wait for a conversion.
    const phase = isConversion(from, to) ? "tighten" : "move";
    steps.push(...refills(survey, table, old, from, to, phase), tightening(`Require ${place}`, { nullable: false }));
  }
  const isOpaque = table.kind === "resource" && table.attributes.get(to.field)?.isOpaque;
  if (!takesAllValues(from, to) || (isOpaque && !takesAllTypes(from, to)))
    steps.push(tightening(`Check ${place} against its stricter schema`, {}));
  return steps;
}

/** Rows that were added while a column was unused get what they would have got in a new one. */
function refills(
  survey: Survey,
  table: Table,
  { name }: TableShape,
  from: ColumnShape,
  to: ColumnShape,
  phase: Step["phase"],
): Step[] {
  const fill =
    from.isRetired && from.fill === undefined
      ? fillOf(survey, table.columns.find((column) => column.name === to.field) as Column, to)
      : undefined;
  if (fill === undefined) return [];
  const [{ dialect }, column] = [survey, quoteName(to.name)];
  const sql = [
    `UPDATE ${dialect.tables.qualified(name)} SET ${column} = ${fillSql(dialect, { ...to, fill })} WHERE ${column} IS NULL`,
  ];
  return [
    {
      phase,
      isAutomatic: false,
      description: `Give ${quoted(`${name}.${to.name}`)} its default where it is null`,
      sql,
      locks: [againstWrites(name)],
      scans: name,
    },
  ];
}

/** What the stored rows get in a new column. */
export function firstStoredValue({ settings }: Survey, column: Column): Json {
  const { auto, default: given = null } = column as Partial<Attribute>;
  return auto ? firstValue(auto, startClock(settings.now)) : given;
}

function fillOf(survey: Survey, column: Column, { type, isOverridden }: ColumnShape): Json | undefined {
  const value = firstStoredValue(survey, column);
  const codec = survey.settings.columns.get(column)?.codec;
  if (codec && isOverridden) return undefined;
  return (codec ? coderFor(codec, column, type, column.name).toStored(value) : value) ?? undefined;
}

function undeclaredRenames(old: TableShape, wanted: TableShape): Step[] {
  const gone = old.columns.filter(({ name, isRetired }) => !isRetired && !columnNamed(wanted, name));
  const isAlike = (a: ColumnShape, b: ColumnShape): boolean =>
    !(b.choice && a.field === b.field) && a.type === b.type && (a.schema === undefined) === (b.schema === undefined);
  return wanted.columns.flatMap((column) => {
    const former = columnNamed(old, column.name) ? undefined : gone.find((other) => isAlike(column, other));
    return former ? [suspectedRename(`${wanted.holds}.${column.field}`, former.field)] : [];
  });
}

export function suspectedRename(name: string, former: string): Step {
  const description = `Start ${quoted(name)} empty, though it looks like a new name for ${quoted(former)}. To keep that data, give it renamedFrom: ${quoted(former)}`;
  return { phase: "rename", isAutomatic: false, description };
}

/** What the schema no longer names stays, in a form that can't get in the way of a write or a delete. */
export function retirements(survey: Survey, old: TableShape, columns: readonly ColumnShape[]): Step[] {
  return columns
    .filter(({ isRetired }) => !isRetired)
    .map((column) =>
      loosening(old, `Leave ${quotedPlace(old, column)} in place, unused`, (shape) => {
        const isKey = shape.key.includes(column.name);
        const foreignKey = shape.foreignKeys.find((candidate) => candidate.columns.includes(column.name));
        const retired = withColumn(shape, column.name, {
          isRetired: true,
          nullable: !isKey,
          fill: column.fill ?? (isKey ? undefined : partingFill(survey, old, column)),
        });
        return foreignKey
          ? withForeignKey(retired, { ...foreignKey, action: isKey ? "CASCADE" : "SET NULL" })
          : retired;
      }),
    );
}

/** Code that still knows a required attribute must find a value in the rows that newer code adds. */
function partingFill(
  { settings, records }: Survey,
  { holds }: TableShape,
  { field, type, nullable, schema }: ColumnShape,
): Json | undefined {
  const { default: given, auto } = (schema ?? {}) as Pick<Attribute, "default" | "auto">;
  const hasCodec = JSON.parse(records.config ?? "{}").columnMapping?.[`${holds}.${field}`]?.codec !== undefined;
  if (nullable || hasCodec || (given === undefined && !auto)) return undefined;
  const value = auto ? firstValue(auto, startClock(settings.now)) : readValue(type, given, DEFAULT_RULES, []);
  return value instanceof Unfit ? undefined : (value ?? undefined);
}

// SQLite can add a column, and little else. Any other change makes the table again, by the steps in its manual.

import {
  type Alteration,
  choiceChecks,
  columnNamed,
  columnSql,
  createTableSql,
  isSame,
  nameList,
  quoteName,
  referencesSql,
  type TableChange,
} from "@espalier/sql";
import { foldedColumnOf, triggersNaming } from "./folding.js";

const SPARE_NAME = "espalier_rebuilding";

export function alter(change: TableChange): Alteration {
  const { dialect, from, to } = change;
  const added = to.columns.filter(({ name }) => !columnNamed(from, name));
  const foreignKeyOf = (name: string) => to.foreignKeys.find(({ columns }) => isSame(columns, [name]));
  const keptKeys = to.foreignKeys.filter((foreignKey) => !added.some(({ name }) => foreignKeyOf(name) === foreignKey));
  const isKept = (old: (typeof from.columns)[number]): boolean => {
    const column = columnNamed(to, old.name);
    return (
      column !== undefined &&
      column.type === old.type &&
      column.encoding === old.encoding &&
      columnSql(dialect, column) === columnSql(dialect, old)
    );
  };
  const keepsKeys =
    keptKeys.length === from.foreignKeys.length &&
    keptKeys.every((kept) => from.foreignKeys.some((old) => isSame(old, kept)));
  if (!keepsKeys || !isSame(choiceChecks(from), choiceChecks(to)) || !from.columns.every(isKept))
    return { sql: rebuild(change), rebuilds: true };

  const sql = added.map((column) => {
    const foreignKey = foreignKeyOf(column.name);
    return `ALTER TABLE ${quoteName(to.name)} ADD COLUMN ${columnSql(dialect, column)}${foreignKey ? ` ${referencesSql(dialect, foreignKey)}` : ""}`;
  });
  return { sql, rebuilds: false };
}

function rebuild({ dialect, from, to, found, converted }: TableChange): string[] {
  const [table, spare] = [quoteName(to.name), quoteName(SPARE_NAME)];
  const dropped = from.columns.filter(({ name }) => !columnNamed(to, name)).map(({ name }) => name);
  const foreign = (found?.columns ?? []).filter(
    ({ name }) => !columnNamed(from, name) && !columnNamed(to, name) && !dropped.map(foldedColumnOf).includes(name),
  );
  const unkept = triggersNaming(
    found,
    dropped.flatMap((name) => [name, foldedColumnOf(name)]),
  );
  const copied = to.columns.flatMap((column) => {
    const old = columnNamed(from, column.name);
    if (!old) return [];
    return [
      {
        name: column.name,
        value:
          old.type === column.type && old.encoding === column.encoding ? quoteName(old.name) : converted(old, column),
      },
    ];
  });
  copied.push(...foreign.filter(({ isComputed }) => !isComputed).map(({ name }) => ({ name, value: quoteName(name) })));
  const isLost = (name: string): boolean =>
    found?.indexes.some((index) => index.name === name && index.columns.some((column) => dropped.includes(column))) ??
    false;
  const literal = (text: string): string => dialect.values.literal(text, "string");

  return [
    createTableSql(
      dialect,
      { ...to, name: SPARE_NAME },
      foreign.map(({ name }) => definitionOf(found?.definition ?? "", name)),
    ),
    // Ids must stay above those of deleted rows too.
    ...(to.hasCounter
      ? [
          `INSERT INTO sqlite_sequence (name, seq) SELECT ${literal(SPARE_NAME)}, seq FROM sqlite_sequence WHERE name = ${literal(to.name)}`,
        ]
      : []),
    `INSERT INTO ${spare} (${nameList(copied.map(({ name }) => name))}) SELECT ${copied.map(({ value }) => value).join(", ")} FROM ${table}`,
    `DROP TABLE ${table}`,
    // Otherwise SQLite would check, and refuse, every view and trigger that names the dropped table.
    "PRAGMA legacy_alter_table = ON",
    `ALTER TABLE ${spare} RENAME TO ${table}`,
    "PRAGMA legacy_alter_table = OFF",
    ...(found?.dependents ?? [])
      .filter((dependent) => !isLost(dependent.name) && !unkept.includes(dependent.name))
      .map(({ sql }) => sql),
  ];
}

/** The text that defines a column which someone else added, with all its constraints. */
function definitionOf(createTable: string, name: string): string {
  const parts = [""];
  let depth = 0;
  for (const [token] of createTable.matchAll(/'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*\n|\/\*.*?\*\/|./gs)) {
    if (token === ")") depth--;
    if (depth === 1 && token === ",") parts.push("");
    else if (depth >= 1) parts[parts.length - 1] += token;
    if (token === "(") depth++;
  }
  const spellings = [quoteName(name), `\`${name}\``, `[${name}]`, `'${name}'`, `${name} `];
  return (
    parts
      .map((part) => `${part.trim()} `)
      .find((part) => spellings.some((spelling) => part.replace(/\s/g, " ").startsWith(spelling))) ?? quoteName(name)
  );
}

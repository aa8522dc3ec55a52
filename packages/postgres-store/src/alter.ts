import {
  type Alteration,
  choiceChecks,
  columnNamed,
  columnSql,
  fillSql,
  foreignKeySql,
  isSame,
  quoteName,
  type TableChange,
} from "@espalier/sql";

export function alter({ dialect, from, to, found, converted, validatesLater }: TableChange): Alteration {
  const later = validatesLater ? " NOT VALID" : "";
  const hasOtherChecks = !isSame(choiceChecks(from), choiceChecks(to));
  const actions = hasOtherChecks ? choiceChecks(from).map(([name]) => `DROP CONSTRAINT IF EXISTS ${name}`) : [];
  for (const old of from.foreignKeys.filter(
    (foreignKey) => !to.foreignKeys.some((other) => isSame(other, foreignKey)),
  )) {
    const name = found?.foreignKeys.find(({ columns }) => isSame(columns, old.columns))?.name;
    if (name) actions.push(`DROP CONSTRAINT ${quoteName(name)}`);
  }
  for (const { name } of from.columns) if (!columnNamed(to, name)) actions.push(`DROP COLUMN ${quoteName(name)}`);

  for (const column of to.columns) {
    const old = columnNamed(from, column.name);
    const altering = `ALTER COLUMN ${quoteName(column.name)}`;
    if (!old) actions.push(`ADD COLUMN ${columnSql(dialect, column)}`);
    if (old?.fill !== undefined && column.fill === undefined) actions.push(`${altering} DROP DEFAULT`);
    if (old && (old.sqlType !== column.sqlType || old.type !== column.type || old.encoding !== column.encoding)) {
      const widens = old.type === "integer" && column.type === "number";
      actions.push(
        `${altering} TYPE ${column.sqlType}${widens ? "" : ` USING (${converted(old, column)})::${withoutCollation(column.sqlType)}`}`,
      );
    }
    if (old && old.fill === undefined && column.fill !== undefined)
      actions.push(`${altering} SET DEFAULT ${fillSql(dialect, column)}`);
    if (old && old.nullable !== column.nullable)
      actions.push(`${altering} ${column.nullable ? "DROP" : "SET"} NOT NULL`);
  }
  for (const foreignKey of to.foreignKeys) {
    if (!from.foreignKeys.some((old) => isSame(old, foreignKey)))
      actions.push(`ADD ${foreignKeySql(dialect, foreignKey)}${later}`);
  }
  if (hasOtherChecks) actions.push(...choiceChecks(to).map(([, check]) => `ADD ${check}${later}`));
  return {
    sql: actions.map((action) => `ALTER TABLE ${dialect.tables.qualified(to.name)} ${action}`),
    rebuilds: false,
  };
}

export function withoutCollation(sqlType: string): string {
  return sqlType.replace(/ COLLATE .*/i, "");
}

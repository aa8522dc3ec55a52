import {
  type Alteration,
  choiceChecks,
  columnNamed,
  columnSql,
  fillSql,
  foreignKeySql,
  isSame,
  quoteName,
  type Sql,
  type TableChange,
} from "@espalier/sql";
import { textLiteral } from "./values.js";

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

  const [before, after]: [Sql[], Sql[]] = [[], []];
  // USING takes no subquery, but may call a function that has one.
  const conversion: TableChange["converted"] = (old, column) => {
    const type = withoutCollation(column.sqlType);
    const value = `(${converted(old, column)})::${type}`;
    if (!value.includes("(SELECT ")) return value;
    const name = dialect.tables.qualified(`espalier_convert_${before.length}`);
    const signature = `${name}(${quoteName(old.name)} ${withoutCollation(old.sqlType)})`;
    before.push(`CREATE FUNCTION ${signature} RETURNS ${type} LANGUAGE sql AS ${textLiteral(`SELECT ${value}`)}`);
    after.push(`DROP FUNCTION ${signature}`);
    return `${name}(${quoteName(old.name)})`;
  };
  for (const column of to.columns) {
    const old = columnNamed(from, column.name);
    const altering = `ALTER COLUMN ${quoteName(column.name)}`;
    if (!old) actions.push(`ADD COLUMN ${columnSql(dialect, column)}`);
    if (old?.fill !== undefined && column.fill === undefined) actions.push(`${altering} DROP DEFAULT`);
    if (old && (old.sqlType !== column.sqlType || old.type !== column.type || old.encoding !== column.encoding)) {
      const widens = old.type === "integer" && column.type === "number";
      actions.push(`${altering} TYPE ${column.sqlType}${widens ? "" : ` USING ${conversion(old, column)}`}`);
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
    sql: [
      ...before,
      ...actions.map((action) => `ALTER TABLE ${dialect.tables.qualified(to.name)} ${action}`),
      ...after,
    ],
    rebuilds: false,
  };
}

export function withoutCollation(sqlType: string): string {
  return sqlType.replace(/ COLLATE .*/i, "");
}

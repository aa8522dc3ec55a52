import { beside, quoteName, SCAFFOLD_PREFIX, type Sql, type TwinSyntax } from "@espalier/sql";
import { shardBytes } from "./citus.js";
import { textLiteral } from "./values.js";

// Changing a column's type rewrites its table under a lock. A second column can be filled while others go on.

/** Few enough that nobody waits long for a row. */
const PAGES_AT_ONCE = 16;

// Before version 14, each range of pages would be a scan of the whole table. A subscriber would lack the second column.
const IS_POSSIBLE = `
  SELECT FROM pg_class AS t JOIN pg_attribute AS a ON attrelid = t.oid AND attname = $2
  WHERE t.oid = to_regclass($1::text) AND current_setting('server_version_num')::int >= 140000
    AND relkind = 'r' AND NOT (relhassubclass OR relrowsecurity OR relhasrules) AND attinhcount = 0
    AND attacl IS NULL AND COALESCE(attoptions::text, '') NOT LIKE '%n_distinct%' AND COALESCE(attstattarget, -1) = -1 AND col_description(t.oid, attnum) IS NULL
    AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = t.oid AND NOT tgisinternal AND NOT starts_with(tgname, 'espalier_'))
    AND NOT EXISTS (SELECT FROM pg_publication_tables WHERE tablename = relname AND to_regnamespace(quote_ident(schemaname)) = relnamespace)
    AND NOT EXISTS (
      SELECT FROM pg_depend AS d
      LEFT JOIN pg_class AS x ON classid = 'pg_class'::regclass AND x.oid = objid
      LEFT JOIN pg_constraint AS k ON classid = 'pg_constraint'::regclass AND k.oid = objid
      WHERE refclassid = 'pg_class'::regclass AND refobjid = t.oid AND refobjsubid = attnum AND classid <> 'pg_attrdef'::regclass
        AND (x.relname = ANY ($3::text[]) OR contype = 'n' OR starts_with(COALESCE(x.relname, conname), '${SCAFFOLD_PREFIX}')) IS NOT TRUE)`;

const PAGES = "SELECT pg_relation_size($1::regclass) / current_setting('block_size')::int";

export function twinSyntax(
  qualified: (name: string) => Sql,
): TwinSyntax & { dropTrigger(table: string, name: string): Sql } {
  const callOf = (table: string, name: string): Sql => `${qualified(beside(table, name))}()`;
  const dropTrigger = (table: string, name: string): Sql => `DROP FUNCTION IF EXISTS ${callOf(table, name)} CASCADE`;
  return {
    dropTrigger,
    isPossible: async (query, table, column, indexes) =>
      (await query(IS_POSSIBLE, [qualified(table), column, indexes])).length > 0 &&
      (await shardBytes(query, [qualified(table)]))[0] === undefined,
    add({ table, column, name, sqlType }) {
      const [where, twin, call] = [qualified(table), quoteName(name), callOf(table, name)];
      const body = `BEGIN NEW.${twin} := NEW.${quoteName(column)}; RETURN NEW; END`;
      return [
        `ALTER TABLE ${where} ADD COLUMN ${twin} ${sqlType}`,
        `CREATE OR REPLACE FUNCTION ${call} RETURNS trigger LANGUAGE plpgsql AS ${textLiteral(body)}`,
        `CREATE TRIGGER ${twin} BEFORE INSERT OR UPDATE ON ${where} FOR EACH ROW EXECUTE FUNCTION ${call}`,
        `ALTER TABLE ${where} ENABLE ALWAYS TRIGGER ${twin}`,
      ];
    },
    // A row that is added or moved from now on goes through the trigger, so the pages that there are will do.
    async copies(query, { table, column, name }) {
      const [twin, source] = [quoteName(name), quoteName(column)];
      const pages = Number((await query(PAGES, [qualified(table)]))[0]?.[0]);
      return Array.from({ length: Math.ceil(pages / PAGES_AT_ONCE) }, (_, i) => {
        const range = `ctid >= '(${i * PAGES_AT_ONCE},0)' AND ctid < '(${(i + 1) * PAGES_AT_ONCE},0)'`;
        return `UPDATE ${qualified(table)} SET ${twin} = ${source} WHERE ${range} AND ${twin} IS DISTINCT FROM ${source}`;
      });
    },
    replace({ table, column, name }, original, fill, isNullable) {
      const actions = [
        `DROP COLUMN ${quoteName(column)}`,
        `RENAME COLUMN ${quoteName(name)} TO ${quoteName(column)}`,
        ...(fill === undefined ? [] : [`ALTER COLUMN ${quoteName(column)} SET DEFAULT ${fill}`]),
        ...(isNullable ? [] : [`ALTER COLUMN ${quoteName(column)} SET NOT NULL`]),
      ];
      return [dropTrigger(original, name), ...actions.map((action) => `ALTER TABLE ${qualified(table)} ${action}`)];
    },
  };
}

import { fingerprint, type Query, quoteName, type Sql, type TableSyntax, type TriggerSyntax } from "@espalier/sql";
import { counterSyntax } from "./counters.js";
import { textLiteral, values } from "./values.js";

// A partition's copy of a trigger has a parent.
const LIST = `
SELECT proname, relname FROM pg_trigger JOIN pg_proc AS f ON f.oid = tgfoid JOIN pg_class AS t ON t.oid = tgrelid
  JOIN pg_namespace AS s ON s.oid = pronamespace
WHERE nspname = COALESCE($1::text, current_schema()) AND starts_with(proname, 'espalier_') AND tgname = proname AND tgparentid = 0`;

const SEARCH_PATH =
  "SELECT array_to_string(ARRAY(SELECT quote_ident(name) FROM unnest(current_schemas(false)) AS name) || 'pg_temp'::text, ', ')";

/** Each trigger is a function of the same name, in the store's schema. */
export function triggerSyntax(schemaName: string | undefined, tables: TableSyntax): TriggerSyntax {
  const { qualified } = tables;
  const firstValue = async (query: Query, sql: Sql, params?: unknown[]): Promise<string> =>
    String((await query(sql, params))[0]?.[0]);
  return {
    list: async (query) => new Map((await query(LIST, [schemaName ?? null])) as [string, string][]),

    async create(query, { name, table, onInsert, onUpdate, onDelete, onTruncate }) {
      const branches = Object.entries({
        INSERT: onInsert,
        UPDATE: onUpdate,
        DELETE: onDelete,
        TRUNCATE: onTruncate,
      }).map(
        ([event, statements]) => `WHEN '${event}' THEN ${statements.map((statement) => `${statement}; `).join("")}`,
      );
      // A column may have the name of one of PL/pgSQL's own variables, such as "found".
      const body = `#variable_conflict use_column\nBEGIN CASE TG_OP ${branches.join("")}END CASE; RETURN NULL; END`;
      // It runs as its owner, so that any role that may write the table can, and so must not follow that role's search path.
      const rights = `SECURITY DEFINER SET search_path = ${await firstValue(query, SEARCH_PATH)}`;
      const call = `${qualified(name)}()`;
      await query(
        `CREATE OR REPLACE FUNCTION ${call} RETURNS trigger LANGUAGE plpgsql ${rights} AS ${textLiteral(body)}`,
      );
      await query(
        `CREATE TRIGGER ${quoteName(name)} AFTER INSERT OR UPDATE OR DELETE ON ${qualified(table)} FOR EACH ROW EXECUTE FUNCTION ${call}`,
      );
      await query(
        `CREATE TRIGGER ${quoteName(`${name}_all`)} BEFORE TRUNCATE ON ${qualified(table)} EXECUTE FUNCTION ${call}`,
      );
      // Or else any role could attach it to a table of its own, and write to the log.
      await query(`REVOKE ALL ON FUNCTION ${call} FROM PUBLIC`);
    },
    drop: async (query, name) => void (await query(`DROP FUNCTION IF EXISTS ${qualified(name)}() CASCADE`)),
    lockTables: async (query, names) =>
      void (await query(`LOCK TABLE ${names.join(", ")} IN SHARE ROW EXCLUSIVE MODE`)),

    cell: (value, type) => values.output(value, type, true),
    numbersWhenRead: true,
    shareRows: " FOR SHARE",
    lastCommit: "SELECT pg_current_snapshot()::text",
    counters: counterSyntax(tables),
    announcements: {
      channel: async (query) =>
        `espalier_${fingerprint(schemaName ?? (await firstValue(query, "SELECT current_schema()")))}`,
      // Equal messages in one transaction are sent once.
      send: (channel, message) => `PERFORM pg_notify(${channel}, ${message})`,
    },
  };
}

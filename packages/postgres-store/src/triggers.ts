import {
  fingerprint,
  isSame,
  type Query,
  quoteName,
  type Sql,
  type TableSyntax,
  type TriggerSyntax,
} from "@espalier/sql";
import { LAST_COMMIT_ON_WORKERS } from "./citus.js";
import { partsOf } from "./conduct.js";
import { counterSyntax, shardCounterSyntax } from "./counters.js";
import { textLiteral, values } from "./values.js";

const IS_OWNER = "pg_has_role(t.relowner, 'USAGE')";

// The tables under the table t that inherit no triggers, as partitions do.
const HEIRS = `
SELECT heir.oid FROM pg_class AS heir WHERE heir.oid IN ${partsOf("t.oid")} AND heir.oid <> t.oid AND NOT heir.relispartition
  AND pg_has_role(heir.relowner, 'USAGE')`;

// A partition's copy of a trigger has a parent. A trigger that would miss some writes is listed with no table, to be made again.
const LIST = `
SELECT proname, CASE WHEN ${IS_OWNER} AND (tgenabled = 'O' AND $2::boolean OR EXISTS (
    ${HEIRS} AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = heir.oid AND tgfoid = f.oid))) THEN '' ELSE relname::text END
FROM pg_trigger JOIN pg_proc AS f ON f.oid = tgfoid JOIN pg_class AS t ON t.oid = tgrelid
  JOIN pg_namespace AS s ON s.oid = pronamespace
WHERE nspname = COALESCE($1::text, current_schema()) AND starts_with(proname, 'espalier_') AND tgname = proname AND NOT EXISTS (
    SELECT FROM pg_trigger AS other JOIN pg_inherits ON inhparent = other.tgrelid WHERE inhrelid = t.oid AND other.tgfoid = f.oid)`;

const PARTS = `
SELECT part.oid::regclass, part.oid = t.oid, part.relispartition, pg_has_role(part.relowner, 'USAGE')
FROM pg_class AS t JOIN pg_class AS part ON part.oid IN ${partsOf("t.oid")} WHERE t.oid = $1::regclass`;

const SEARCH_PATH =
  "SELECT array_to_string(ARRAY(SELECT quote_ident(name) FROM unnest(current_schemas(false)) AS name) || 'pg_temp'::text, ', ')";

/** Each trigger is a function of the same name, in the store's schema. */
export function triggerSyntax(schemaName: string | undefined, tables: TableSyntax): TriggerSyntax {
  const { qualified } = tables;
  const firstValue = async (query: Query, sql: Sql, params?: unknown[]): Promise<string> =>
    String((await query(sql, params))[0]?.[0]);
  return {
    list: async (query, upgrades = false) =>
      new Map((await query(LIST, [schemaName ?? null, upgrades])) as [string, string][]),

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
      const rights = `SECURITY DEFINER SET search_path = ${await firstValue(query, SEARCH_PATH)} SET extra_float_digits = 1`;
      const call = `${qualified(name)}()`;
      await query(
        `CREATE OR REPLACE FUNCTION ${call} RETURNS trigger LANGUAGE plpgsql ${rights} AS ${textLiteral(body)}`,
      );
      // A body that is the same for every event doesn't ask which rows go, so it serves for a part that is emptied too.
      const isAlike = isSame(onTruncate, onDelete);
      for (const [part, isWhole, isPartition, isOwner] of await query(PARTS, [qualified(table)])) {
        const attach = async (suffix: string, when: string, each: string): Promise<void> => {
          const trigger = quoteName(name + suffix);
          await query(`CREATE TRIGGER ${trigger} ${when} ON ${part} FOR EACH ${each} EXECUTE FUNCTION ${call}`);
          // Or else a session with session_replication_role = replica would pass it by.
          if (isOwner === "t") await query(`ALTER TABLE ${part} ENABLE ALWAYS TRIGGER ${trigger}`);
        };
        if (isWhole !== "t" && isOwner !== "t") continue;
        if (isWhole === "t" || isPartition !== "t")
          await attach(isWhole === "t" ? "" : "_heir", "AFTER INSERT OR UPDATE OR DELETE", "ROW");
        if (isWhole === "t" || isAlike) await attach("_all", "BEFORE TRUNCATE", "STATEMENT");
      }
      // Or else any role could attach it to a table of its own, and write to the log.
      await query(`REVOKE ALL ON FUNCTION ${call} FROM PUBLIC`);
    },
    drop: async (query, name) => void (await query(`DROP FUNCTION IF EXISTS ${qualified(name)}() CASCADE`)),
    lockTables: async (query, names) =>
      void (await query(`LOCK TABLE ${names.join(", ")} IN SHARE ROW EXCLUSIVE MODE`)),

    cell: (value, type) => values.output(value, type, true, type === "number"),
    isLogged: (table) =>
      `EXISTS (SELECT 1 FROM pg_trigger WHERE tgrelid = ${textLiteral(qualified(table))}::regclass AND tgname ~ '^espalier_(?!live_)')`,
    numbersWhenRead: true,
    shareRows: " FOR SHARE",
    lastCommit: "SELECT txid_current_snapshot()::text",
    onShards: {
      lastCommit: LAST_COMMIT_ON_WORKERS,
      counters: shardCounterSyntax(tables),
      forEachText: (condition, select, statement) =>
        `DECLARE espalier_text text; BEGIN IF ${condition} THEN FOR espalier_text IN ${select} LOOP ${statement("espalier_text")}; END LOOP; END IF; END`,
    },
    counters: counterSyntax(tables),
    announcements: {
      channel: async (query) =>
        `espalier_${fingerprint(schemaName ?? (await firstValue(query, "SELECT current_schema()")))}`,
      // Equal messages in one transaction are sent once.
      send: (channel, message) => `PERFORM pg_notify(${channel}, ${message})`,
      sendOr: (channel, message, otherwise) =>
        `IF pg_try_advisory_xact_lock(hashtext(${channel}), hashtext(${message})) THEN PERFORM pg_notify(${channel}, ${message}); ELSE ${otherwise}; END IF`,
    },
  };
}

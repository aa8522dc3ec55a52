import { quoted } from "@espalier/core/backend";
import { beside, type OnlineSyntax, quoteName, type Sql, type TableLock } from "@espalier/sql";
import { alsoOnWorkers, type Server, shardBytes } from "./citus.js";
import { partsOf } from "./conduct.js";
import { isLockTimeout } from "./errors.js";
import { describeSession, limitWaitsInStatement, limitWaitsInTransaction, SESSION_COLUMNS } from "./lock-waits.js";
import { twinSyntax } from "./twins.js";

// Changes tables while others go on using them.

const MODES: Record<TableLock["access"], Sql> = {
  writes: "SHARE ROW EXCLUSIVE",
  "reads and writes": "ACCESS EXCLUSIVE",
};

const ASKED =
  "unnest($1::text[]) WITH ORDINALITY AS asked (wanted, place) JOIN pg_class AS t ON t.oid = to_regclass(wanted)";

const LOCKABLE = `SELECT place FROM ${ASKED} WHERE relkind IN ('r', 'p') AND has_table_privilege(t.oid, 'UPDATE, DELETE, TRUNCATE')`;

// A table's size is read under a lock. A partitioned table can't be indexed concurrently.
const bulkSql = (lockTimeout: number): Sql => `
  SELECT place, (SELECT sum(pg_table_size(part)) FROM unnest(ARRAY${partsOf("t.oid")}) AS part), relkind IN ('r', 'm')
  FROM ${ASKED} WHERE ${limitWaitsInStatement(lockTimeout)}`;

// An index build also waits for transactions that have nothing to do with its table.
const BLOCKER = `
  SELECT ${SESSION_COLUMNS}, held FROM pg_stat_activity AS a, LATERAL (
    SELECT min(t.relname) AS held FROM ${ASKED} JOIN pg_locks AS l ON l.relation = t.oid AND l.granted AND l.pid = a.pid) AS locks
  WHERE pid <> pg_backend_pid() AND datname = current_database() AND (held IS NOT NULL OR backend_xmin IS NOT NULL OR backend_xid IS NOT NULL)
  ORDER BY CASE WHEN held IS NULL THEN 0.5 ELSE 1 END * (clock_timestamp() - xact_start) DESC NULLS FIRST, held LIMIT 1`;

const UNFINISHED = `
  SELECT indexrelid::regclass FROM pg_index JOIN pg_class AS x ON x.oid = indexrelid
  WHERE indrelid = to_regclass($2::text) AND relname = (parse_ident($1::text))[1]::name AND NOT indisvalid
    AND NOT EXISTS (SELECT FROM pg_stat_progress_create_index WHERE index_relid = indexrelid)`;

const NAME = String.raw`(?:"(?:[^"]|"")+"|[\p{L}_][\p{L}\d_$]*)`;
const BUILDS = new RegExp(
  String.raw`\bINDEX\s+CONCURRENTLY\s+(?:IF\s+NOT\s+EXISTS\s+)?(${NAME})\s+ON\s+(?:ONLY\s+)?(${NAME}(?:\.${NAME})?)`,
  "giu",
);

const START = String.raw`^(?:\s|--.*|/\*[^]*?\*/)*`;
const CREATES = new RegExp(
  String.raw`${START}(?:CREATE\s+(?:UNIQUE\s+)?INDEX(?:\s+CONCURRENTLY)?|CREATE\s+TABLE|ALTER\s+TYPE\s+\S+\s+ADD\s+VALUE|ALTER\s+TABLE\s+\S+\s+ADD\s+COLUMN)\s+(?!\s|(?:IF|ON|CONCURRENTLY)\s)`,
  "i",
);
const DROPS = new RegExp(
  String.raw`${START}(?:DROP\s+INDEX(?:\s+CONCURRENTLY)?|DROP\s+TABLE)\s+(?!\s|(?:IF|CONCURRENTLY)\s)`,
  "i",
);

export function onlineSyntax(qualified: (name: string) => Sql, server: Server): OnlineSyntax {
  const altering = (table: string): Sql => `ALTER TABLE ${qualified(table)}`;
  const twins = twinSyntax(qualified);
  return {
    async bulkOf(query, tables, lockTimeout) {
      const names = tables.map(qualified);
      const rows = await query(bulkSql(lockTimeout), [names]);
      const elsewhere = await shardBytes(query, names);
      return new Map(
        rows.map(([place, bytes, buildsOnline]) => [
          tables[Number(place) - 1] as string,
          { bytes: Number(bytes) + (elsewhere[Number(place) - 1] ?? 0), buildsOnline: buildsOnline === "t" },
        ]),
      );
    },
    async reserve(query, tables) {
      const lockable = (await query(LOCKABLE, [tables.map(qualified)])).map(
        ([place]) => tables[Number(place) - 1] as string,
      );
      // Autovacuum gives way only after a second's wait. Neither readers nor writers queue behind this mode.
      if (lockable.length > 0)
        await query(`LOCK TABLE ${lockable.map(qualified).join(", ")} IN SHARE UPDATE EXCLUSIVE MODE`);
      return lockable;
    },
    lock: ({ table, access }) => `LOCK TABLE ${qualified(table)} IN ${MODES[access]} MODE`,
    limitWaits: (milliseconds) =>
      server.hasCitus ? alsoOnWorkers(limitWaitsInTransaction(milliseconds)) : limitWaitsInTransaction(milliseconds),
    ranOutOfPatience: (error) => isLockTimeout((error as Error | undefined)?.cause),
    async blocker(query, tables) {
      const [row] = await query(BLOCKER, [tables.map(qualified)]);
      const held = row?.at(-1) as string | null;
      return row && `${describeSession(row)}${held === null ? "" : `, which has a lock on ${quoted(held)}`}`;
    },
    concurrently: (sql, name) =>
      sql.replace(
        /^(CREATE (?:UNIQUE )?INDEX) "(?:[^"]|"")*"/,
        (_, start) => `${start} CONCURRENTLY ${quoteName(name)}`,
      ),
    renameIndex: (table, from, to) => `ALTER INDEX ${qualified(beside(table, from))} RENAME TO ${quoteName(to)}`,
    addUnvalidated: (table, name, definition) =>
      `${altering(table)} ADD CONSTRAINT ${quoteName(name)} ${definition} NOT VALID`,
    validate: (table, name) => `${altering(table)} VALIDATE CONSTRAINT ${quoteName(name)}`,
    remove(table, { kind, name }) {
      if (kind === "index") return [`DROP INDEX CONCURRENTLY IF EXISTS ${qualified(beside(table, name))}`];
      const dropped = `${altering(table)} DROP ${kind.toUpperCase()} IF EXISTS ${quoteName(name)}`;
      return kind === "column" ? [twins.dropTrigger(table, name), dropped] : [dropped];
    },
    repeatable: (statement) => statement.replace(CREATES, "$&IF NOT EXISTS ").replace(DROPS, "$&IF EXISTS "),
    async unfinishedIn(query, text) {
      const drops: Sql[] = [];
      for (const [, name, table] of text.matchAll(BUILDS))
        for (const [index] of await query(UNFINISHED, [name, table]))
          drops.push(`DROP INDEX CONCURRENTLY IF EXISTS ${index}`);
      return drops;
    },
    twins,
  };
}

import type { Query, Sharding, Sql } from "@espalier/sql";

// What differs where Citus keeps a table's rows on other machines.

/** What a store has found out about its server. */
export interface Server {
  hasCitus: boolean;
}

export const HAS_CITUS = "SELECT FROM pg_extension WHERE extname = 'citus'";

const SHARD_BYTES = `
  SELECT CASE WHEN logicalrelid IS NOT NULL THEN citus_table_size(logicalrelid) END
  FROM unnest($1::text[]) WITH ORDINALITY AS asked (wanted, place) LEFT JOIN pg_dist_partition ON logicalrelid = to_regclass(wanted)
  ORDER BY place`;

/** The size of each table's shards, or undefined for one that has none. */
export async function shardBytes(query: Query, tables: readonly Sql[]): Promise<(number | undefined)[]> {
  if ((await query(HAS_CITUS)).length === 0) return [];
  return (await query(SHARD_BYTES, [tables])).map(([bytes]) => (bytes === null ? undefined : Number(bytes)));
}

const SHARDINGS = `
  SELECT place, colocationid, CASE WHEN partkey IS NOT NULL THEN column_to_column_name(logicalrelid, partkey) END
  FROM unnest($1::text[]) WITH ORDINALITY AS asked (wanted, place) JOIN pg_dist_partition ON logicalrelid = to_regclass(wanted)`;

/** By each table's place in the list. */
export async function readShardings(query: Query, tables: readonly Sql[]): Promise<Map<number, Sharding>> {
  const rows = await query(SHARDINGS, [tables]);
  return new Map(
    rows.map(([place, group, column]) => [
      Number(place) - 1,
      { group: Number(group), column: (column as string | null) ?? undefined },
    ]),
  );
}

/**
 * Has the transaction's workers run a script too. Citus passes on the whole text that a SET LOCAL is part of, and so
 * must not be left doing that for a caller's own SQL. The script needs exactly one.
 */
export function alsoOnWorkers(script: Sql): Sql {
  return `SET LOCAL citus.propagate_set_commands = 'local'; ${script}; SET LOCAL citus.propagate_set_commands = 'none'`;
}

/** Runs a statement on each node, outside any transaction. Gives each one's value as text, or undefined where it failed. */
export async function onEachNode(query: Query, sql: Sql): Promise<(string | undefined)[]> {
  const rows = await query("SELECT success, result FROM run_command_on_all_nodes($1) ORDER BY nodeid", [sql]);
  return rows.map(([hasRun, result]) => (hasRun === "t" ? String(result) : undefined));
}

export const LAST_COMMIT_ON_WORKERS =
  "SELECT txid_current_snapshot()::text UNION ALL SELECT result FROM run_command_on_workers('SELECT txid_current_snapshot()')";

const STATES_BY_MESSAGE: readonly [RegExp, string][] = [
  [/^could not serialize access/, "40001"],
  [/^deadlock detected/, "40P01"],
  [/^canceling statement due to lock timeout/, "55P03"],
  [/^(?:failure on connection marked|server closed the connection|connection not open|SSL SYSCALL error)/, "08006"],
];

/** Citus gives no state of its own to a lost worker, and loses a worker's where it has sent rows by COPY. */
export function stateLostByCitus(
  state: string | undefined,
  message: string,
  file: string | undefined,
): string | undefined {
  const isVague = state === "XX000" || file === "multi_copy.c";
  return isVague ? STATES_BY_MESSAGE.find(([words]) => words.test(message))?.[1] : undefined;
}

/** What Citus says of a worker that has not confirmed its COMMIT. It may be a mere warning, after one that has the reason. */
export function isUnconfirmedCommit(report: unknown): boolean {
  return /^(?:could not commit transaction (?:for shard|on any)|failed to commit transaction on )/.test(
    (report as Error).message,
  );
}

/** Or else a write that a worker has rolled back could pass for committed. */
export const HEAR_WARNINGS = "SET LOCAL client_min_messages = notice";

const PLANNER_FILES =
  /^(?:multi_(?!copy)|recursive_planning|query_pushdown|distributed_planner|insert_select|local_distributed)/;

/** For a statement that Citus has refused. Its words are about the statement's form, and hold no values. */
export function citusHint(state: string, message: string, file = ""): string | undefined {
  if (/^triggers are not supported on/.test(message))
    return "On Citus, trackers need citus.enable_unsafe_triggers = on, on every node.";
  if (/parallel|sequential/.test(message) && /distributed|reference table/.test(message))
    return "Set citus.multi_shard_modify_mode = 'sequential' for the store's connections.";
  if ((state === "0A000" || state === "XX000") && (PLANNER_FILES.test(file) || /distribut(?:ed|ion)/.test(message)))
    return "Name one tenant, by an equality on the distribution column, and follow only relationships that keep it.";
  return undefined;
}

import type { Query, Sql } from "@espalier/sql";

// What differs where Citus keeps a table's rows on other machines.

const HAS_CITUS = "SELECT FROM pg_extension WHERE extname = 'citus'";

const SHARD_BYTES = `
  SELECT CASE WHEN logicalrelid IS NOT NULL THEN citus_table_size(logicalrelid) END
  FROM unnest($1::text[]) WITH ORDINALITY AS asked (wanted, place) LEFT JOIN pg_dist_partition ON logicalrelid = to_regclass(wanted)
  ORDER BY place`;

/** The size of each table's shards, or undefined for one that has none. */
export async function shardBytes(query: Query, tables: readonly Sql[]): Promise<(number | undefined)[]> {
  if ((await query(HAS_CITUS)).length === 0) return [];
  return (await query(SHARD_BYTES, [tables])).map(([bytes]) => (bytes === null ? undefined : Number(bytes)));
}

import type { Conduct, Query, Sql } from "@espalier/sql";

/** A table and all that inherit from it, partitions included. */
export const partsOf = (table: Sql): Sql => `(
  WITH RECURSIVE part (id) AS (SELECT ${table} UNION SELECT inhrelid FROM pg_inherits JOIN part ON inhparent = id)
  SELECT id FROM part)`;

// The bits of tgtype are 1 for each row, 2 before, 4 insert, 8 delete and 16 update. An update that moves a row to
// another partition deletes and inserts it.
export const CONDUCT_OF_T = `(
  SELECT json_build_object(
    'reactsTo', ARRAY(
      SELECT event FROM (VALUES ('insert', 4, '3'), ('delete', 8, '4'), ('update', CASE t.relkind WHEN 'p' THEN 28 ELSE 16 END, '2'))
        AS events (event, bits, letter)
      WHERE fired & bits > 0 OR EXISTS (SELECT FROM pg_rewrite WHERE ev_class = t.oid AND ev_type::text = letter)),
    'fillsRows', COALESCE(fills, FALSE),
    'isRewritten', EXISTS (SELECT FROM pg_rewrite WHERE ev_class = t.oid AND ev_type = '3' AND is_instead),
    'hasHeirs', t.relkind <> 'p' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = t.oid),
    'hasRowSecurity', t.relrowsecurity,
    'checksLate', EXISTS (SELECT FROM pg_index WHERE indrelid = ANY (parts) AND NOT indimmediate),
    'canRead', has_any_column_privilege(t.oid, 'SELECT'),
    'canLock', has_any_column_privilege(t.oid, 'UPDATE'))
  FROM (SELECT ARRAY${partsOf("t.oid")} AS parts OFFSET 0) AS whole, LATERAL (
    SELECT bit_or(tgtype) AS fired, bool_or(tgtype & 7 = 7) AS fills FROM pg_trigger
    WHERE tgrelid = ANY (parts) AND NOT tgisinternal AND NOT starts_with(tgname, 'espalier_')) AS triggers)`;

export async function readConduct(query: Query, qualifiedName: string): Promise<Conduct | undefined> {
  const [[json] = []] = await query(`SELECT ${CONDUCT_OF_T} FROM pg_class AS t WHERE t.oid = to_regclass($1::text)`, [
    qualifiedName,
  ]);
  return json === undefined ? undefined : JSON.parse(json as string);
}

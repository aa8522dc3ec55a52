import type { Catalog, CatalogTable, Query } from "@espalier/sql";

// Each row is one table, already in the shape of a CatalogTable.
const TABLES = `
SELECT json_build_object(
  'name', t.relname,
  'isView', t.relkind IN ('v', 'm'),
  'remembersIds', FALSE,
  'columns', ARRAY(
    SELECT json_strip_nulls(json_build_object(
      'name', a.attname,
      'type', format_type(base.oid, CASE WHEN own.typtype = 'd' THEN own.typtypmod ELSE a.atttypmod END),
      'baseType', base.typname,
      'collation', CASE WHEN c.collname IN ('C', 'POSIX') THEN 'code point' WHEN NOT c.collisdeterministic THEN 'other equality' ELSE 'other order' END,
      'isNullable', NOT a.attnotnull,
      'hasDefault', a.atthasdef OR a.attidentity <> '' OR own.typdefault IS NOT NULL,
      'isComputed', a.attgenerated <> '',
      'counter', CASE WHEN s.oid IS NOT NULL THEN json_build_object(
        'sequence', s.oid::bigint,
        'canRaise', has_sequence_privilege(s.oid, 'UPDATE') AND has_sequence_privilege(s.oid, 'USAGE, SELECT'),
        'canDraw', has_sequence_privilege(s.oid, 'USAGE, UPDATE'),
        'refusesValues', a.attidentity = 'a') END))
    FROM pg_attribute AS a
    JOIN pg_type AS own ON own.oid = a.atttypid
    JOIN pg_type AS base ON base.oid = CASE WHEN own.typtype = 'd' THEN own.typbasetype ELSE own.oid END
    LEFT JOIN pg_collation AS c ON c.oid = a.attcollation
    LEFT JOIN LATERAL (
      SELECT d.objid AS oid FROM pg_depend AS d
      WHERE d.classid = 'pg_class'::regclass AND d.refclassid = 'pg_class'::regclass AND d.refobjid = t.oid AND d.refobjsubid = a.attnum AND d.deptype = 'i'
      UNION ALL
      SELECT q.seqrelid FROM pg_attrdef AS f
      JOIN pg_depend AS d ON d.classid = 'pg_attrdef'::regclass AND d.objid = f.oid AND d.refclassid = 'pg_class'::regclass
      JOIN pg_sequence AS q ON q.seqrelid = d.refobjid
      WHERE f.adrelid = t.oid AND f.adnum = a.attnum
      LIMIT 1) AS s ON TRUE
    WHERE a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped),
  'indexNames', ARRAY(SELECT x.relname FROM pg_index AS i JOIN pg_class AS x ON x.oid = i.indexrelid WHERE i.indrelid = t.oid),
  'uniqueColumns', ARRAY(
    SELECT to_json(ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = t.oid AND attnum = ANY ((i.indkey::int2[])[0:i.indnkeyatts - 1])))
    FROM pg_index AS i WHERE i.indrelid = t.oid AND i.indisunique AND i.indisvalid AND i.indimmediate AND i.indpred IS NULL AND i.indexprs IS NULL),
  'deferrable', ARRAY(
    SELECT connamespace::regnamespace || '.' || quote_ident(conname) FROM pg_constraint
    WHERE conrelid = t.oid AND contype = 'f' AND condeferrable AND NOT condeferred))
FROM unnest($1::text[]) AS wanted JOIN pg_class AS t ON t.oid = to_regclass(wanted) AND t.relkind IN ('r', 'p', 'v', 'm', 'f')`;

export async function readCatalog(query: Query, qualifiedNames: readonly string[]): Promise<Catalog> {
  const tables = (await query(TABLES, [qualifiedNames])).map(([json]) => JSON.parse(json as string) as CatalogTable);
  return new Map(tables.map((table) => [table.name, table]));
}

import { EspalierError } from "@espalier/core/backend";
import {
  type CaselessPart,
  type Catalog,
  type CatalogIndex,
  type CatalogTable,
  nameAt,
  type Place,
  placeOf,
  type Query,
  SCAFFOLD_PREFIX,
  type Scaffold,
  type Sql,
} from "@espalier/sql";
import { HAS_CITUS, readShardings, type Server } from "./citus.js";
import { CONDUCT_OF_T } from "./conduct.js";
import { textLiteral } from "./values.js";

const OLDEST_VERSION = 12;
// A default that only uses a sequence, as 'cus_' || nextval(...) does, is no counter.
const ONLY_NEXTVAL = textLiteral(`^"?nextval"?[(]'([^']|'')*'::"?regclass"?[)]$`);

const namesOf = (table: string, numbers: string): string => `ARRAY(
  SELECT COALESCE(attname, '') FROM unnest(${numbers}) WITH ORDINALITY AS listed (number, place)
  LEFT JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place)`;

// Each row is one table, already in the shape of a CatalogTable.
const TABLES = `
SELECT json_build_object(
  'place', position, 'schema', (SELECT nspname FROM pg_namespace WHERE oid = t.relnamespace), 'name', t.relname, 'isView', t.relkind IN ('v', 'm'),
  'remembersIds', FALSE,
  'conduct', ${CONDUCT_OF_T},
  'columns', ARRAY(
    SELECT json_strip_nulls(json_build_object(
      'name', a.attname,
      'type', format_type(base.oid, CASE WHEN own.typtype = 'd' THEN own.typtypmod ELSE a.atttypmod END),
      'baseType', base.typname,
      'labels', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = base.oid),
      'collation', CASE WHEN c.collname IN ('C', 'POSIX') THEN 'code point' WHEN NOT c.collisdeterministic THEN 'other equality' ELSE 'other order' END,
      'isNullable', NOT (a.attnotnull OR own.typnotnull),
      'hasDefault', a.atthasdef OR a.attidentity <> '' OR own.typdefault IS NOT NULL,
      'default', 'CAST(' || CASE WHEN s.oid IS NOT NULL THEN 'nextval(' || s.oid || '::oid)' ELSE COALESCE(fallback, own.typdefault) END
        || ' AS ' || format_type(a.atttypid, a.atttypmod) || ')',
      'canRead', has_column_privilege(t.oid, a.attnum, 'SELECT'),
      'canInsert', has_column_privilege(t.oid, a.attnum, 'INSERT'),
      'canUpdate', has_column_privilege(t.oid, a.attnum, 'UPDATE'),
      'isComputed', a.attgenerated <> '',
      'counter', CASE WHEN s.oid IS NOT NULL THEN json_build_object(
        'sequence', s.oid::bigint,
        'canRaise', has_sequence_privilege(s.oid, 'UPDATE') AND has_sequence_privilege(s.oid, 'USAGE, SELECT'),
        'canDraw', has_sequence_privilege(s.oid, 'USAGE, UPDATE'),
        'step', seqincrement,
        'highest', seqmax::text,
        'refusesValues', a.attidentity = 'a') END))
    FROM pg_attribute AS a
    JOIN pg_type AS own ON own.oid = a.atttypid
    JOIN pg_type AS base ON base.oid = CASE WHEN own.typtype = 'd' THEN own.typbasetype ELSE own.oid END
    LEFT JOIN pg_collation AS c ON c.oid = a.attcollation
    LEFT JOIN LATERAL (
      SELECT pg_get_expr(adbin, adrelid) AS fallback FROM pg_attrdef WHERE adrelid = t.oid AND adnum = a.attnum) AS given ON TRUE
    LEFT JOIN LATERAL (
      SELECT d.objid AS oid FROM pg_depend AS d
      WHERE d.classid = 'pg_class'::regclass AND d.refclassid = 'pg_class'::regclass AND d.refobjid = t.oid AND d.refobjsubid = a.attnum AND d.deptype = 'i'
      UNION ALL
      SELECT q.seqrelid FROM pg_attrdef AS f
      JOIN pg_depend AS d ON d.classid = 'pg_attrdef'::regclass AND d.objid = f.oid AND d.refclassid = 'pg_class'::regclass
      JOIN pg_sequence AS q ON q.seqrelid = d.refobjid
      WHERE f.adrelid = t.oid AND f.adnum = a.attnum AND base.typcategory = 'N' AND fallback ~ ${ONLY_NEXTVAL}
      LIMIT 1) AS s ON TRUE
    LEFT JOIN pg_sequence ON seqrelid = s.oid
    WHERE a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum),
  'indexes', ARRAY(
    SELECT json_build_object(
      'name', x.relname,
      'columns', ${namesOf("t.oid", "(i.indkey::int2[])[0:i.indnkeyatts - 1]")},
      'isUnique', i.indisunique,
      'isKey', i.indisprimary,
      'isPartial', i.indpred IS NOT NULL OR NOT i.indisvalid OR NOT i.indimmediate,
      'isDeferrable', i.indpred IS NULL AND i.indisvalid AND NOT i.indimmediate,
      'isUnfinished', NOT i.indisvalid,
        'predicate', pg_get_expr(i.indpred, t.oid),
      'parts', ARRAY(
        SELECT json_build_array(pg_get_indexdef(x.oid, place, TRUE), (SELECT collname FROM pg_collation WHERE oid = i.indcollation[place - 1]))
        FROM generate_series(1, i.indnkeyatts) AS place),
      'method', m.amname)
    FROM pg_index AS i JOIN pg_class AS x ON x.oid = i.indexrelid JOIN pg_am AS m ON m.oid = x.relam
    WHERE i.indrelid = t.oid ORDER BY x.relname),
  'foreignKeys', ARRAY(
    SELECT json_strip_nulls(json_build_object(
      'name', k.conname,
      'columns', ${namesOf("t.oid", "k.conkey")},
      'target', json_build_object('schema', (SELECT nspname FROM pg_namespace WHERE oid = r.relnamespace), 'table', r.relname),
      'targetColumns', ${namesOf("r.oid", "k.confkey")},
      'isEnforced', (SELECT bool_and(tgenabled IN ('O', 'A')) FROM pg_trigger WHERE tgconstraint = k.oid),
      'isDeferred', k.condeferred,
      'onDelete', CASE k.confdeltype WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' WHEN 'r' THEN 'RESTRICT' ELSE 'NO ACTION' END))
    FROM pg_constraint AS k JOIN pg_class AS r ON r.oid = k.confrelid
    WHERE k.conrelid = t.oid AND k.contype = 'f' AND NOT r.relispartition ORDER BY k.conkey),
  'deferrable', ARRAY(
    SELECT connamespace::regnamespace || '.' || quote_ident(conname) FROM pg_constraint
    WHERE conrelid = t.oid AND contype IN ('f', 'u') AND condeferrable AND NOT condeferred AND NOT starts_with(conname, '${SCAFFOLD_PREFIX}')),
    'constraints', ARRAY(
      SELECT json_build_object('name', conname, 'isUnfinished', NOT convalidated) FROM pg_constraint
      WHERE conrelid = t.oid AND contype IN ('c', 'f') AND (NOT convalidated OR starts_with(conname, '${SCAFFOLD_PREFIX}')) ORDER BY conname))
FROM unnest($1::text[]) WITH ORDINALITY AS asked (wanted, position) JOIN pg_class AS t ON t.oid = to_regclass(wanted) AND t.relkind IN ('r', 'p', 'v', 'm', 'f')`;

// I, the Kelvin sign, the long s, and a Cyrillic and a Greek letter.
const SERVER = `
SELECT current_setting('server_version_num'), CASE WHEN current_setting('server_encoding') = 'UTF8' THEN (
  SELECT lower('I' || chr(k) || chr(k - 7419) || chr(k - 7577)) = 'ik' || chr(k - 7387) || chr(k - 7545)
    AND upper('i' || chr(k - 8107) || chr(k - 7387)) = 'IS' || chr(k - 7419)
  FROM (SELECT 8490 + 0 * pg_backend_pid() AS k OFFSET 0) AS kelvin) END, EXISTS (${HAS_CITUS})`;

const PART = /^(?:(lower|upper)\()?\(?(?:"((?:[^"]|"")+)"|([^\s"():]+))\)?(?:::text)?\)?$/;

type ListedIndex = CatalogIndex & { readonly parts: readonly (readonly [text: string, collation: string | null])[] };

function withParts({ parts, predicate, ...index }: ListedIndex, foldsAlphabets: boolean): CatalogIndex {
  const [byCodePoint, caseless]: [string[], CaselessPart[]] = [[], []];
  for (const [text, collation] of index.method === "btree" ? parts : []) {
    const [, by, quoted, bare] = PART.exec(text) ?? [];
    const column = quoted?.replaceAll('""', '"') ?? bare;
    const isByCodePoint = collation === "C" || collation === "POSIX";
    if (column && !by && collation === "C") byCodePoint.push(column);
    if (!column || !by || !(isByCodePoint || collation === "default")) continue;
    const covers = isByCodePoint ? "ascii" : foldsAlphabets ? "alphabets" : "ascii but i";
    caseless.push({ column, by: by as "lower" | "upper", covers, isLocal: !isByCodePoint });
  }
  return { ...index, predicate: predicate ?? undefined, byCodePoint, caseless };
}

type Part = Pick<CatalogIndex, "name" | "isUnfinished">;

function withScaffoldsApart(table: CatalogTable, constraints: readonly Part[]): CatalogTable {
  const isScaffold = ({ name }: Part): boolean => name.startsWith(SCAFFOLD_PREFIX);
  const real = <Each extends Part>(parts: readonly Each[]): Each[] => parts.filter((part) => !isScaffold(part));
  const scaffolds = (kind: Scaffold["kind"], parts: readonly Part[]): Scaffold[] =>
    parts.filter(isScaffold).map(({ name, isUnfinished }) => ({ kind, name, isFinished: !isUnfinished }));
  const { columns, indexes, foreignKeys } = table;
  return {
    ...table,
    columns: real(columns),
    indexes: real(indexes),
    foreignKeys: real(foreignKeys),
    scaffolds: [
      ...scaffolds("column", columns),
      ...scaffolds("index", indexes),
      ...scaffolds("constraint", constraints),
    ],
    unvalidated: real(constraints).map(({ name }) => name),
  };
}

export async function readCatalog(
  query: Query,
  names: readonly string[],
  qualified: (name: string) => Sql,
  schemaName: string | undefined,
  server: Server,
): Promise<Catalog> {
  const [number, foldsAlphabets, hasCitus] = (await query(SERVER))[0] ?? [];
  const version = Math.floor(Number(number) / 10_000);
  if (version < OLDEST_VERSION)
    throw new EspalierError(
      "database",
      `This is PostgreSQL ${version}, and the store needs ${OLDEST_VERSION} or later.`,
    );
  const rows = (await query(TABLES, [names.map(qualified)])).map(([json]) => JSON.parse(json as string));
  server.hasCitus = hasCitus === "t";
  const shardings = server.hasCitus ? await readShardings(query, names.map(qualified)) : undefined;
  const asked = new Map(
    rows.map(({ place, schema, name }) => [nameAt({ schema, table: name }), names[place - 1] as string]),
  );
  const tables = rows.map(({ place, schema, constraints, ...table }): CatalogTable => {
    const name = names[place - 1] as string;
    const home = schemaName ?? (placeOf(name).schema === undefined ? schema : undefined);
    const nameOf = (target: Place): string =>
      asked.get(nameAt(target)) ?? (target.schema === home ? target.table : nameAt(target));
    return withScaffoldsApart(
      {
        ...table,
        name,
        sharding: shardings?.get(place - 1),
        indexes: table.indexes.map((index: ListedIndex) => withParts(index, foldsAlphabets === "t")),
        foreignKeys: table.foreignKeys.map((found: { target: Place }) => ({ ...found, target: nameOf(found.target) })),
      },
      constraints,
    );
  });
  return new Map(tables.map((table) => [table.name, table]));
}

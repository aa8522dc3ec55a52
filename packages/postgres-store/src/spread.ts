import type { CatalogTable, ColumnSpread, Query, TableSpread } from "@espalier/sql";

const FEW_ROWS = 1000;
const NUMBERS = ["int2", "int4", "int8", "numeric", "float4", "float8"];
const TIMES = ["date", "timestamp", "timestamptz"];

// A table may have grown since it was last analysed, and one with parts may never have been.
const SIZE = `
SELECT CASE WHEN relkind NOT IN ('r', 'm') OR relhassubclass THEN CASE WHEN reltuples > 0 THEN reltuples ELSE 'Infinity' END
    WHEN reltuples > 0 AND relpages > 0 THEN reltuples * pg_relation_size(oid) / 8192 / relpages
    ELSE pg_relation_size(oid) / 100 END::float8, has_table_privilege('pg_catalog.pg_stats', 'SELECT')
FROM pg_class WHERE oid = to_regclass($1::text)`;

const listed = (values: string): string => `to_json(ARRAY(
  SELECT CASE WHEN s.attname = ANY ($3::text[]) THEN (extract(epoch FROM v::timestamp) * 1000)::text ELSE left(v, 200) END
  FROM unnest(${values}::text::text[]) AS v))`;

const COLUMNS = `
SELECT s.attname, n_distinct, null_frac, ${listed("most_common_vals")}, to_json(most_common_freqs),
  CASE WHEN s.attname = ANY ($4::text[]) THEN ${listed("histogram_bounds")} END
FROM pg_class AS t JOIN pg_namespace AS n ON n.oid = relnamespace
  JOIN pg_catalog.pg_stats AS s ON schemaname = nspname AND tablename = relname
WHERE t.oid = to_regclass($1::text) AND s.attname = ANY ($2::text[]) ORDER BY inherited`;

export async function spreadOf(
  query: Query,
  qualified: string,
  { columns, sharding }: CatalogTable,
): Promise<TableSpread> {
  // Only the workers know what a sharded table holds.
  if (sharding) return { rows: Infinity, columns: new Map() };
  const [size = 0, mayLook] = (await query(SIZE, [qualified]))[0] ?? [];
  const rows = Number(size);
  if (rows < FEW_ROWS || mayLook !== "t") return { rows, columns: new Map() };
  const named = (keep: (type: string) => boolean): string[] =>
    columns.filter(({ baseType }) => keep(baseType)).map(({ name }) => name);
  const scalars = named((type) => !type.startsWith("_") && !["json", "jsonb", "bytea"].includes(type));
  const [times, ordered] = [
    named((type) => TIMES.includes(type)),
    named((type) => [...TIMES, ...NUMBERS].includes(type)),
  ];
  const found = (await query(COLUMNS, [qualified, scalars, times, ordered])) as (string | null)[][];

  const spreads = found.map(([name, distinct, nullShare, values, shares, quantiles]): [string, ColumnSpread] => {
    const baseType = columns.find((column) => column.name === name)?.baseType;
    const spell = (value: string): string =>
      quantiles ? String(Number(value)) : baseType === "bool" ? String(value === "t") : value;
    const each: number[] = JSON.parse(shares ?? "[]");
    const spread = {
      // A negative count is a share of the rows.
      distinct: Math.max(1, Number(distinct) < 0 ? -Number(distinct) * rows : Number(distinct)),
      nullShare: Number(nullShare),
      restShare: Math.max(
        0,
        each.reduce((rest, share) => rest - share, 1 - Number(nullShare)),
      ),
      common: new Map((JSON.parse(values ?? "[]") as string[]).map((value, i) => [spell(value), each[i] as number])),
      quantiles: quantiles ? (JSON.parse(quantiles) as string[]).map(Number) : undefined,
    };
    return [name as string, spread];
  });
  return { rows, columns: new Map(spreads) };
}

import type { Sql, TableSyntax } from "@espalier/sql";

const NAME_TEXT_OR_PARAMETER = /"[^"]*"|'[^']*'|\$(\d+)/g;

export const asOneStatement: NonNullable<TableSyntax["asOneStatement"]> = (inserts) => {
  const params: unknown[] = [];
  const parts = inserts.map(({ sql, params: own }, i): Sql => {
    const renumbered = sql.replace(NAME_TEXT_OR_PARAMETER, (text, n?: string) =>
      n ? `$${Number(n) + params.length}` : text,
    );
    params.push(...own);
    return `espalier_${i} AS (${renumbered} RETURNING 1)`;
  });
  return {
    sql: `WITH ${parts.join(", ")} SELECT ${parts.map((_, i) => `(SELECT count(*) FROM espalier_${i})`).join(", ")}`,
    params,
  };
};

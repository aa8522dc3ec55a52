// Each counter is a sequence, since a row would make a table's writers wait for each other.
import type { CounterSyntax, Sql, TableSyntax } from "@espalier/sql";
import { textLiteral } from "./values.js";

// `nextval` takes this lock, and keeps it until the transaction ends.
const BEING_RAISED = `
SELECT place - 1 FROM unnest($1::text[]) WITH ORDINALITY AS counter (name, place) JOIN pg_locks ON relation = to_regclass(name)
WHERE mode = 'RowExclusiveLock' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

export function counterSyntax({ qualified }: TableSyntax): CounterSyntax {
  const sequence = (name: string): Sql => qualified(`espalier_live_count_${name}`);
  return {
    async create(query, _, names) {
      for (const name of names) await query(`CREATE SEQUENCE IF NOT EXISTS ${sequence(name)}`);
    },
    raise: (_, name) => `PERFORM nextval(${textLiteral(sequence(name))})`,
    async read(query, _, names) {
      const counts = names.map((name) => `(SELECT last_value + is_called::int FROM ${sequence(name)})`);
      const [row = []] = await query(`SELECT ${counts.join(", ")}`);
      const settled = new Map(names.map((name, i) => [name, row[i]]));
      // Locks are read second, so whoever raised a count either shows here or has finished.
      for (const [place] of await query(BEING_RAISED, [names.map(sequence)]))
        settled.delete(names[Number(place)] as string);
      return settled;
    },
  };
}

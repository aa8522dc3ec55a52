// Each counter is a sequence, since a row would make a table's writers wait for each other.
import type { CounterSyntax, Sql, TableSyntax } from "@espalier/sql";
import { onEachNode } from "./citus.js";
import { textLiteral } from "./values.js";

const sequenceOf = ({ qualified }: TableSyntax, name: string): Sql => qualified(`espalier_live_count_${name}`);
const countOf = (sequence: Sql): Sql => `(SELECT last_value + is_called::int FROM ${sequence})`;

/** Selects the places in a list of the sequences that are being raised. `nextval` keeps this lock until the transaction ends. */
function beingRaised(sequences: Sql): Sql {
  return `SELECT place - 1 FROM unnest(${sequences}::text[]) WITH ORDINALITY AS counter (name, place) JOIN pg_locks ON relation = to_regclass(name)
WHERE mode = 'RowExclusiveLock' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
}

export function counterSyntax(tables: TableSyntax): CounterSyntax {
  const sequence = (name: string): Sql => sequenceOf(tables, name);
  return {
    async create(query, _, names) {
      for (const name of names) await query(`CREATE SEQUENCE IF NOT EXISTS ${sequence(name)}`);
    },
    raise: (_, name) => `PERFORM nextval(${textLiteral(sequence(name))})`,
    async read(query, _, names) {
      const [row = []] = await query(`SELECT ${names.map(sequence).map(countOf).join(", ")}`);
      const settled = new Map(names.map((name, i) => [name, row[i]]));
      // Locks are read second, so whoever raised a count either shows here or has finished.
      for (const [place] of await query(beingRaised("$1"), [names.map(sequence)]))
        settled.delete(names[Number(place)] as string);
      return settled;
    },
  };
}

/** A trigger runs where its shard is, so each node counts for itself. One that joins later has no count that can be trusted. */
export function shardCounterSyntax(tables: TableSyntax): CounterSyntax {
  const sequence = (name: string): Sql => sequenceOf(tables, name);
  return {
    async create(query, _, names) {
      for (const name of names)
        await onEachNode(
          query,
          `SET citus.enable_ddl_propagation = off; CREATE SEQUENCE IF NOT EXISTS ${sequence(name)}`,
        );
    },
    raise: (_, name) => `PERFORM nextval(to_regclass(${textLiteral(sequence(name))}))`,
    async read(query, _, names) {
      const sequences = names.map(sequence);
      const listsOf = async (array: Sql): Promise<(number[] | undefined)[]> =>
        (await onEachNode(query, `SELECT to_json(${array})`)).map((list) => list && JSON.parse(list));
      const counts = await listsOf(`ARRAY[${sequences.map(countOf).join(", ")}]`);
      const raised = await listsOf(`ARRAY(${beingRaised(`ARRAY[${sequences.map(textLiteral).join(", ")}]`)})`);
      const isSettled = (place: number): boolean =>
        !counts.includes(undefined) && raised.every((places) => places?.includes(place) === false);
      return new Map(
        names.flatMap((name, i) => (isSettled(i) ? [[name, counts.map((list) => list?.[i]).join()]] : [])),
      );
    },
  };
}

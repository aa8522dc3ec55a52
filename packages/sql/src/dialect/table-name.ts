// A table in another PostgreSQL schema goes by the name that SQL has for it. Records hold such names.

const QUOTED = '"((?:[^"]|"")+)"';
const PLACED = new RegExp(`^${QUOTED}\\.${QUOTED}$`);

export interface Place {
  /** Undefined for the store's own. */
  readonly schema?: string | undefined;
  readonly table: string;
}

export function placeOf(name: string): Place {
  const [, schema, table] = PLACED.exec(name)?.map((part) => part.replaceAll('""', '"')) ?? [];
  return table === undefined ? { table: name } : { schema, table };
}

export function nameAt({ schema, table }: Place): string {
  return schema === undefined ? table : [schema, table].map((part) => `"${part.replaceAll('"', '""')}"`).join(".");
}

/** The name of something that is in the same schema as a table. */
export function beside(table: string, name: string): string {
  return nameAt({ ...placeOf(table), table: name });
}

/** As people write it. */
export function shownName({ schema, table }: Place): string {
  return schema === undefined ? table : `${schema}.${table}`;
}

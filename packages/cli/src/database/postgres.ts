import { type Fields, isRecord } from "@espalier/core/backend";
import { createPostgresStore, introspectPostgres, type PostgresClient } from "@espalier/postgres-store";
import { dialectOf, nameAt, quoteName } from "@espalier/sql";
import { Failure } from "../failure.js";
import type { ScriptPart } from "../read/sql-script.js";
import { Spool } from "../spool.js";
import type { Connection, Mode } from "./connection.js";
import { loadDriver } from "./load-driver.js";
import { runScript, type ScriptTarget } from "./postgres-script.js";

interface Client extends PostgresClient {
  connect(): Promise<{ release?(): void } | undefined>;
  query(text: string, values?: readonly unknown[]): Promise<{ rows: { name: string; view: boolean }[] }>;
  end(): Promise<void>;
}

interface Driver {
  readonly Client: new (options: object) => Client;
  readonly Pool: new (options: object) => Client;
  readonly Query: new (sql: string, done: (error: unknown) => void) => object;
}

const CONNECT_WAIT = 15_000;
const SYSTEM_COLUMN = /^(?:[xc]m(?:in|ax)|ctid|tableoid)$/;

const LIST_TABLES = `
SELECT relname AS name, relkind IN ('v', 'm') AS view FROM pg_class JOIN pg_namespace AS s ON s.oid = relnamespace
WHERE nspname = COALESCE($1::text, current_schema()) AND relkind IN ('r', 'p', 'v', 'm', 'f')`;

// A plan made while a table is still small would scan it for every batch, and for every foreign key.
const BEGIN_WRITING = "BEGIN; SET LOCAL enable_seqscan = off; SET LOCAL jit = off";

const RAISE_SEQUENCES = `
DO $$ DECLARE c record; highest bigint; BEGIN
  FOR c IN SELECT * FROM (SELECT attrelid::regclass AS owner, attname, pg_get_serial_sequence(attrelid::regclass::text, attname) AS sequence
    FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped AND attrelid IN (SELECT relid FROM pg_stat_xact_user_tables WHERE n_tup_ins > 0) OFFSET 0) AS columns
    WHERE sequence IS NOT NULL AND has_sequence_privilege(sequence, 'UPDATE')
  LOOP
    EXECUTE format('SELECT max(%I) FROM %s', c.attname, c.owner) INTO highest;
    IF highest > COALESCE(pg_sequence_last_value(c.sequence), 0) THEN PERFORM setval(c.sequence, highest); END IF;
  END LOOP;
END $$`;

const HAS_LONG_NUMBER = `EXISTS (SELECT 1 FROM jsonb_path_query(to_jsonb(stored), 'strict $.** ? (@.type() == "number")') AS n
  WHERE n::numeric <> n::text::float8::text::numeric)`;
const IS_ROUNDED = { number: HAS_LONG_NUMBER, json: HAS_LONG_NUMBER, dateTime: "stored::text ~ '[.][0-9]{3}0*[1-9]'" };

/** Takes `?schema=` out of a URL, since pg has no such parameter. */
function splitSchema(address: string): { connectionString: string; schemaNames: string[] } {
  const [base, ...rest] = address.split("?");
  const parameters = rest.join("?").split("&");
  const others = parameters.filter((parameter) => parameter !== "" && !parameter.startsWith("schema="));
  return {
    connectionString: others.length > 0 ? `${base}?${others.join("&")}` : (base as string),
    schemaNames: new URLSearchParams(rest.join("?")).getAll("schema").filter(Boolean),
  };
}

function schemasNamedIn({ tableMapping }: Fields): string[] {
  return Object.values(tableMapping ?? {}).flatMap((table) => (isRecord(table) ? [table.schema as string] : []));
}

function driver(): Driver {
  const pg = loadDriver<Driver>("pg");
  if (pg) return pg;
  throw new Failure("PostgreSQL needs a driver.", "Install pg.");
}

async function connect(connectionString: string, mode: Mode): Promise<Client> {
  const pg = driver();
  let client: Client | undefined;
  try {
    // Only a pool connects again after a drop.
    client = new (mode === "watch" || mode === "serve" ? pg.Pool : pg.Client)({
      connectionString,
      connectionTimeoutMillis: CONNECT_WAIT,
    });
    client.on("error", () => {});
    (await client.connect())?.release?.();
    return client;
  } catch (error) {
    await client?.end();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Failure(`Can't connect to PostgreSQL: ${message || code}.`);
  }
}

export async function connectPostgres(address: string, mode: Mode): Promise<Connection> {
  const { connectionString, schemaNames } = splitSchema(address);
  const [schemaName] = schemaNames;
  const client = await connect(connectionString, mode);
  const run = async (script: string): Promise<void> => void (await client.query(script));
  const hasSchema = async (): Promise<boolean> =>
    schemaName === undefined ||
    (await client.query("SELECT 1 FROM pg_namespace WHERE nspname = $1", [schemaName])).rows.length > 0;
  if (mode !== "create" && !(await hasSchema())) {
    await client.end();
    throw new Failure(`The database has no schema ${JSON.stringify(schemaName)}.`);
  }
  // The user's own SQL names tables without their schema.
  if (schemaName !== undefined && (mode === "write" || mode === "create"))
    await run(`SET search_path = ${quoteName(schemaName)}, public`);
  // Where the tables are looked for. The URL has the first word, and then a schema file's config.
  let [home, ...others] = schemaNames;
  const syntaxAtHome = (): ReturnType<typeof dialectOf>["tables"] =>
    dialectOf(createPostgresStore({ resources: {} }, client, { schemaName: home })).tables;
  let syntax = syntaxAtHome();
  const qualified = (table: string): string => syntax.qualified(table);
  const copy: ScriptTarget["copy"] = (sql, handleCopyInResponse) =>
    new Promise((resolve, reject) => {
      const query = new (driver().Query)(sql, (error) => (error ? reject(error) : resolve()));
      void client.query(Object.assign(query, { handleCopyInResponse }) as never);
    });
  async function begin(): Promise<void> {
    await run(mode === "read" ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" : BEGIN_WRITING);
    if (!(await hasSchema())) await run(`CREATE SCHEMA ${quoteName(schemaName as string)}`);
  }

  return {
    kind: "PostgreSQL",
    columnType: (type) => syntax.columnType(type, undefined),
    counterColumn: syntax.counterColumn("id", undefined),
    columnName: ({ shortName }) => (SYSTEM_COLUMN.test(shortName) ? `${shortName}_` : shortName),
    introspect: (options) =>
      introspectPostgres(client, { ...options, schemaNames: schemaName === undefined ? undefined : schemaNames }),
    follow(config) {
      home ??= config.schemaName as string | undefined;
      syntax = syntaxAtHome();
      others = [...new Set([...others, ...schemasNamedIn(config)])];
    },
    open: (schema, config) =>
      createPostgresStore(schema, client, { ...config, schemaName: home ?? (config.schemaName as string | undefined) }),
    qualified,
    async listTables() {
      const tables = new Map<string, boolean>();
      for (const schema of [undefined, ...others])
        for (const { name, view } of (await client.query(LIST_TABLES, [schema ?? home ?? null])).rows)
          tables.set(nameAt({ schema, table: name }), view);
      return tables;
    },
    begin,
    run,
    async seed(script, first) {
      const parts = new Spool<ScriptPart>();
      for await (const part of script) parts.add(part);
      await begin();
      await first();
      await run("SET CONSTRAINTS ALL DEFERRED");
      await runScript({ run, copy }, parts.drain());
      await run(`${RAISE_SEQUENCES}; COMMIT`);
    },
    async hasRoundedValues(table, column, type) {
      const { rows } = await client.query(
        `SELECT 1 FROM (SELECT ${quoteName(column)} AS stored FROM ${qualified(table)}) AS cells WHERE ${IS_ROUNDED[type]} LIMIT 1`,
      );
      return rows.length > 0;
    },
    close: () => client.end(),
  };
}

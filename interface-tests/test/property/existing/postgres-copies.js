// Two copies of a world, in two schemas. Each has a session with the world's role and settings, and the owner reads both.
import { randomBytes } from "node:crypto";
import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import pg from "pg";
import { onTestFinished } from "vitest";
import { openClient, postgresUrl } from "../../support/stores.js";
import { contentsOf, ddlOf, hasBareJunction, LOGS } from "./ddl.js";
import { sequenceOf } from "./keys.js";

const uniqueName = () => `existing_${randomBytes(6).toString("hex")}`;

async function openCopy(owner, role, world, isPlain, cleanUps) {
  const schemaName = uniqueName();
  const grant = `GRANT USAGE ON SCHEMA ${schemaName} TO ${role}`;
  await owner.query(
    [`CREATE SCHEMA ${schemaName}`, grant, `SET LOCAL search_path = ${schemaName}`, ...ddlOf(world, isPlain)].join(";"),
  );
  cleanUps.push(() => owner.query(`DROP SCHEMA ${schemaName} CASCADE`));

  const client = new pg.Client({ connectionString: postgresUrl() });
  await client.connect();
  cleanUps.push(() => client.end());
  const settings = [["search_path", schemaName], ...world.settings, ...(world.hasRole ? [["role", role]] : [])];
  await client.query(settings.map(([name, value]) => `SET ${name} = ${value}`).join(";"));

  const counted = world.tables.filter(({ key }) => key.hasSequence);
  const sequence = (table) => `${schemaName}.${sequenceOf(table)}`;
  // The last column tells which partition or inheritance child holds the row.
  const holder = "(SELECT relname FROM pg_class WHERE oid = t.tableoid)";
  const everything = [
    ...contentsOf(world).map(
      ([name, columns]) =>
        `SELECT '${name}', json_build_object(${columns.map((column) => `'${column}', ${column}::text`)}, 'in', ${holder}) FROM ${schemaName}.${name} AS t`,
    ),
    ...counted.map(
      (table) => `SELECT 'next ${table.name}', to_json(last_value + is_called::int) FROM ${sequence(table)}`,
    ),
  ].join(" UNION ALL ");

  return {
    introspect: () => introspectPostgres(client, { schemaName }),
    open: (schema, config) => createPostgresStore(schema, client, { ...config, schemaName }),
    run: async (sql) => ({ count: (await client.query(sql)).rowCount }),
    rows: async (text) => (await client.query({ text, rowMode: "array" })).rows,
    checkDeferred: () => client.query("SET CONSTRAINTS ALL IMMEDIATE"),
    rollBack: () => client.query("ROLLBACK"),
    isInTransaction: async () => (await client.query("SELECT now() <> statement_timestamp() AS open")).rows[0].open,
    setNext: (table, next) => owner.query(`SELECT setval('${sequence(table)}', ${next}, FALSE)`),
    reset(next, isRestarted) {
      const state = isRestarted ? `${next}, FALSE` : next - 1;
      const emptied = LOGS.map((name) => `${name} AS (DELETE FROM ${schemaName}.${name})`);
      return owner.query(`WITH ${emptied} SELECT ${counted.map((table) => `setval('${sequence(table)}', ${state})`)}`);
    },
    async snapshot() {
      const snapshot = { rows: Object.fromEntries(contentsOf(world).map(([name]) => [name, []])), next: {} };
      for (const [name, value] of (await owner.query({ name: schemaName, text: everything, rowMode: "array" })).rows) {
        if (name.startsWith("next ")) snapshot.next[name.slice(5)] = value;
        else snapshot.rows[name].push(value);
      }
      return snapshot;
    },
  };
}

/** Gives a function that opens a world's copies. It adds to `cleanUps` what has to run afterwards, in reverse. */
export async function postgresCopies() {
  const owner = await openClient();
  const role = uniqueName();
  await owner.query(
    `CREATE ROLE ${role}; SET TimeZone = UTC; SET DateStyle = ISO; SET extra_float_digits = 3; SET jit = off`,
  );
  onTestFinished(() => owner.query(`DROP OWNED BY ${role}; DROP ROLE ${role}`));
  return async (world, cleanUps) => {
    const own = await openCopy(owner, role, world, false, cleanUps);
    const plain = await openCopy(owner, role, world, true, cleanUps);
    return { own, plain, ...(await (hasBareJunction(world) ? plain : own).introspect()) };
  };
}

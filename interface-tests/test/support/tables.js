// Tables that a test makes by hand, as another application would have.
import { randomBytes } from "node:crypto";
import { createPostgresStore, introspectPostgres } from "@espalier/postgres-store";
import { onTestFinished } from "vitest";
import { openClient, temporarySchema } from "./stores.js";

export const FAMILY = `
  CREATE TABLE parents (id INTEGER PRIMARY KEY, state TEXT);
  CREATE TABLE children (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES parents ON DELETE CASCADE);
  INSERT INTO parents VALUES (1, 'new'), (2, 'new');
  INSERT INTO children VALUES (1, 1), (2, 2);`;

/** Runs the statements, and opens a store on what introspection finds. */
export async function openTables(connect, ddl, config) {
  const database = await connect();
  await database.run(ddl);
  const found = await database.introspect();
  return { ...database, store: database.open(found.schema, { ...found.config, ...config }), found };
}

/** On PostgreSQL: tables in a schema of their own, which their owner and a role with no grants yet can connect to. */
export async function postgresTables(ddl) {
  const owner = await openClient();
  const role = `role_${randomBytes(6).toString("hex")}`;
  await owner.query(`CREATE ROLE ${role}`);
  onTestFinished(() => owner.query(`DROP OWNED BY ${role}; DROP ROLE ${role}`));
  const schemaName = temporarySchema(owner);
  await owner.query(
    `CREATE SCHEMA ${schemaName}; GRANT USAGE ON SCHEMA ${schemaName} TO ${role}; SET search_path = ${schemaName}`,
  );
  await owner.query(ddl.replaceAll("$role", role));
  const found = await introspectPostgres(owner);

  const connect = async (setUp = "", options = {}) => {
    const client = await openClient({ options: `-c search_path=${schemaName}`, ...options });
    await client.query(setUp.replaceAll("$role", role));
    return { client, store: createPostgresStore(found.schema, client, found.config) };
  };
  const rows = async (text) => (await owner.query({ text, rowMode: "array" })).rows;
  return { owner, found, rows, connect, asRole: () => connect("SET ROLE $role") };
}

export const trigger = (when, body, name = "acts") => `
  CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; END $$;
  CREATE TRIGGER ${name} ${when} FOR EACH ROW EXECUTE FUNCTION ${name}();`;

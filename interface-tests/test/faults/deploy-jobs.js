// Migrations that work outside their transaction, for a process to be killed in.
import { createPostgresStore } from "@espalier/postgres-store";
import { AUTOMATIC, allAutomatic, shop } from "../support/deploys.js";

const JOBS = {
  "automatic changes": () => ({ schema: allAutomatic() }),
  "a written migration": (schemaName) => ({
    schema: shop(AUTOMATIC["an attribute with a unique index"]),
    migrations: [
      {
        name: "by hand",
        transaction: false,
        up: `CREATE UNIQUE INDEX CONCURRENTLY one_code ON ${schemaName}.orders (code);
             CREATE INDEX CONCURRENTLY by_note ON ${schemaName}.orders (note)`,
      },
    ],
  }),
};
export const DEPLOYS = Object.keys(JOBS);

export function openDeploy(job, connection, config) {
  const { schema, migrations } = JOBS[job](config.schemaName);
  return createPostgresStore(schema, connection, { lockTimeout: 100_000, migrations, ...config });
}

import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import pg from "pg";
import scenario from "./scenario.cjs";
import schema from "./schema.json" with { type: "json" };
import validator from "./validators.js";

export default {
  async fetch(_, { DATABASE_URL: connectionString }) {
    const [client, schemaName] = [new pg.Client({ connectionString }), `worker_${Date.now()}`];
    await client.connect();
    const stores = [
      createMemoryStore(schema, { validator }),
      createPostgresStore(schema, client, { schemaName, validator }),
    ];
    const results = [];
    for (const store of stores) results.push(await scenario(store));
    await client.query(`DROP SCHEMA ${schemaName} CASCADE`);
    await client.end();
    const refusal = await (async () => createMemoryStore(schema))().catch(({ code }) => code);
    return Response.json({ results, refusal });
  },
};

// Serves on PostgreSQL if DATABASE_URL is set, and else from memory. From the examples folder, try:
//   npx tsx http-api/server.ts
//   curl -H "authorization: Bearer ann-token" localhost:3000/api/posts
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import pg from "pg";
import { serve } from "srvx";
import { createApp } from "./app.js";
import { initialData, schema } from "./schema.js";

const { DATABASE_URL: connectionString, PORT: port = 3000 } = process.env;
const db = connectionString
  ? createPostgresStore(schema, new pg.Pool({ connectionString }).on("error", console.error), { initialData })
  : createMemoryStore(schema, { initialData });

serve({ fetch: createApp(db), hostname: "127.0.0.1", port });

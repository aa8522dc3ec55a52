// Serves on PostgreSQL if DATABASE_URL is set, and else from memory. Try:
//   curl -H "authorization: Bearer ann-token" localhost:3000/posts
import { createMemoryStore } from "espalier/memory";
import { createPostgresStore } from "espalier/postgres";
import pg from "pg";
import { createApp } from "./app.js";
import { initialData, schema } from "./schema.js";

const { DATABASE_URL: connectionString, PORT: port = 3000 } = process.env;
const store = connectionString
  ? createPostgresStore(schema, new pg.Pool({ connectionString }).on("error", console.error), { initialData })
  : createMemoryStore(schema, { initialData });

createApp(store).listen(port, "127.0.0.1", (error) => console.log(error ?? `Listening on http://localhost:${port}`));

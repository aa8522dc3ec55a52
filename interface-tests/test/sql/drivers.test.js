import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import { expect, it } from "vitest";
import { library } from "../../src/fixtures.js";

// Only the names of a driver's methods count here. The system tests have some of these drivers themselves.
const withMethods = (...names) => Object.fromEntries(names.map((name) => [name, () => expect.unreachable()]));

it.each([
  ["Cloudflare D1", createSQLiteStore, withMethods("prepare", "batch", "exec", "dump")],
  ["@libsql/client", createSQLiteStore, withMethods("execute", "batch", "transaction")],
  ["libsql", createSQLiteStore, { ...withMethods("prepare", "exec", "function", "sync"), inTransaction: false }],
  ["sql.js", createSQLiteStore, withMethods("prepare", "exec", "create_function")],
  ["bun:sqlite", createSQLiteStore, { ...withMethods("prepare", "query", "fileControl"), inTransaction: false }],
  ["postgres.js", createPostgresStore, Object.assign(() => {}, withMethods("unsafe", "begin"))],
])("refuses %s at once, by name", (name, create, database) => {
  expect(() => create(library, database)).toThrow(
    expect.objectContaining({ code: "invalid_schema", message: expect.stringContaining(`${name} is not supported`) }),
  );
});

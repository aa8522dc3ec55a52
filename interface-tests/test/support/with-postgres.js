// Runs a command with a test server's address in TEST_DATABASE_URL.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startPostgres } from "./postgres-server.js";

const [command, ...args] = process.argv.slice(2);
const { url, stop } = await startPostgres();
try {
  const [code] = await once(
    spawn(command, args, { stdio: "inherit", env: { ...process.env, TEST_DATABASE_URL: url } }),
    "exit",
  );
  process.exitCode = code ?? 1;
} finally {
  await stop();
}

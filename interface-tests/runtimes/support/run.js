import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Runs an installed tool, or a program by its path. Gives what it has printed, and fails with that too. */
export async function run(tool, ...args) {
  const command = tool.includes("/") ? tool : `node_modules/.bin/${tool}`;
  const env = { ...process.env, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const { stdout, stderr } = await promisify(execFile)(command, args, { env, maxBuffer: 2 ** 28 }).catch((error) => {
    throw new Error(`${error.message.slice(-4000)}\n${error.stdout?.slice(-4000)}`);
  });
  return stdout + stderr;
}

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";

const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));

/** PostgreSQL and PgBouncer refuse to run as root. */
export const USER = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};

export function serverFolder() {
  const folder = mkdtempSync(join(tmpdir(), "espalier-server-"));
  if (USER.uid !== undefined) chownSync(folder, USER.uid, USER.gid);
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** A program that serves PostgreSQL's protocol at `url`. */
export class ServerProcess {
  #start;
  #running;

  constructor(command, args, options, url) {
    this.url = url;
    this.#start = () => spawn(command, args, { ...options, stdio: "ignore" });
  }

  async resume() {
    const child = this.#start();
    const interrupt = () => child.kill("SIGINT");
    process.once("exit", interrupt);
    this.#running = { child, exited: once(child, "exit").finally(() => process.off("exit", interrupt)) };
    for (let tries = 1; ; tries++) {
      const client = new pg.Client({ connectionString: this.url });
      try {
        await client.connect();
        return await client.end();
      } catch (error) {
        if (tries === 600) throw error;
        await sleep(50);
      }
    }
  }

  /** To PostgreSQL, SIGINT is a clean stop and SIGQUIT is as good as a crash. */
  async halt(signal = "SIGINT") {
    this.#running.child.kill(signal);
    await this.#running.exited;
  }
}

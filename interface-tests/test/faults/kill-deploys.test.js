import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { createPostgresStore } from "@espalier/postgres-store";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { expectError, range } from "../../src/fixtures.js";
import { SEED } from "../property/choices.js";
import { fillShop, leftovers, shop, structureOf } from "../support/deploys.js";
import { startOwnServer } from "../support/postgres-server.js";
import { openClient, openPool, temporarySchema } from "../support/stores.js";
import { DEPLOYS, openDeploy } from "./deploy-jobs.js";

const WORKER = fileURLToPath(new URL("deploy-worker.js", import.meta.url));
/** With 25, a connection is lost after every single statement. */
const ROUNDS = Number(process.env.KILL_ROUNDS ?? 2);
const STRIDE = Math.ceil(25 / ROUNDS);

// An index build waits for every transaction in its database, so these have a server to themselves.
let server;
beforeAll(async () => {
  server = await startOwnServer();
});
afterAll(() => server.stop());

/** Gives a function that runs a round: it lets `disturb` loose on a new database, and checks what `finish` makes of that. */
async function prepare(finish) {
  const pool = openPool({ connectionString: server.url });
  async function run(disturb, onStatement) {
    const schemaName = temporarySchema(pool);
    const old = await fillShop(pool, { schemaName });
    const before = await old.dump();
    await disturb(schemaName);
    expect(await old.dump()).toStrictEqual(before);
    const structure = await finish(pool, { schemaName, onStatement });
    expect([await leftovers(pool, schemaName), await old.dump()]).toStrictEqual([[], before]);
    return structure;
  }
  let statements = 0;
  const wanted = await run(
    () => {},
    () => statements++,
  );
  return { statements, round: async (disturb) => expect(await run(disturb)).toStrictEqual(wanted) };
}

/** To the server, this is a process that dies after so many statements. */
async function cutOff(after, work) {
  const client = await openClient({ connectionString: server.url });
  let statements = 0;
  await work(client, () => ++statements === after && client.connection.stream.destroy()).catch(({ code }) =>
    expect(code).toBe("unavailable"),
  );
  await client.end();
}

describe.each(DEPLOYS)("a deploy with %s", (job) => {
  /** Several stores open at once, and each finds all in place as soon as it has. */
  async function finish(pool, { schemaName, onStatement }) {
    const structures = await Promise.all(
      range(onStatement ? 1 : 3, async () => {
        await openDeploy(job, pool, { schemaName, onStatement }).ready();
        return structureOf(pool, schemaName);
      }),
    );
    for (const structure of structures) expect(structure).toStrictEqual(structures[0]);
    expect(await openDeploy(job, pool, { schemaName }).migrations.drift()).toStrictEqual([]);
    return structures[0];
  }

  it("is finished by the next open, wherever its connection is lost", { timeout: 0 }, async () => {
    const { statements, round } = await prepare(finish);
    for (let after = 1 + (SEED % STRIDE); after < statements; after += STRIDE)
      await round((schemaName) =>
        cutOff(after, (client, onStatement) => openDeploy(job, client, { schemaName, onStatement }).ready()),
      );
  });

  it("is finished by the next open, when several processes are killed in it", { timeout: 0 }, async () => {
    const { statements, round } = await prepare(finish);
    const death = fc.record({ after: fc.integer({ min: 1, max: statements }), delay: fc.nat(8) });
    for (const deaths of fc.sample(fc.noBias(fc.tuple(death, death, death)), { seed: SEED, numRuns: ROUNDS })) {
      await round((schemaName) =>
        Promise.all(
          deaths.map(async (each) => {
            const child = spawn(
              process.execPath,
              [WORKER, JSON.stringify({ job, url: server.url, schemaName, ...each })],
              { stdio: "inherit" },
            );
            expect((await once(child, "close"))[1]).toBe("SIGKILL");
          }),
        ),
      );
    }
  });
});

it("makes all of an apply or none, and the next open clears up after it", { timeout: 0 }, async () => {
  const stricter = shop((orders) => {
    orders.requiredAttributes.push("code");
    orders.indexes.push({ fields: ["code"], unique: true });
  });
  const { statements, round } = await prepare(async (pool, { schemaName, onStatement }) => {
    const open = (schema, config) => createPostgresStore(schema, pool, { schemaName, ...config });
    const steps = await open(stricter).migrations.plan();
    expect([0, 2]).toContain(steps.length);
    await (steps.length > 0 ? expectError(open(stricter).ready(), "migration_required") : open(stricter).ready());
    expect(await leftovers(pool, schemaName)).toStrictEqual([]);
    await open(stricter, { onStatement }).migrations.apply();
    return structureOf(pool, schemaName);
  });
  for (let after = 1 + (SEED % STRIDE); after < statements; after += STRIDE)
    await round((schemaName) =>
      cutOff(after, (client, onStatement) =>
        createPostgresStore(stricter, client, { schemaName, onStatement }).migrations.apply(),
      ),
    );
});

import type { Policy, Store } from "@espalier/core";
import { isRecord } from "@espalier/core/backend";
import { createHandler } from "@espalier/http";
import { withConnection } from "../database/connection.js";
import { describe, importModule, openAsItIs, type SchemaOptions } from "../database/description.js";
import { describeFailure, Failure } from "../failure.js";
import { printLines, warn } from "../print/output.js";
import { LOOPBACK, listenUntilStopped } from "../server/listen.js";

interface Options extends SchemaOptions {
  readonly host: string;
  readonly port: number;
  readonly policy?: string;
  readonly cors?: readonly string[];
}

type PolicyFor = (request: Request, store: Store) => Policy | Response | Promise<Policy | Response>;

export async function serve(address: string, options: Options): Promise<void> {
  const { host, port, policy: file, cors: origins } = options;
  if (file === undefined && !LOOPBACK.test(host))
    throw new Failure(`Serving on ${host} would let other machines read everything.`, "Give --policy FILE.");
  const given = file === undefined ? undefined : await readPolicyFile(file);
  await withConnection(address, given ? "serve" : "watch", async (connection) => {
    const description = await describe(connection, options);
    const store = openAsItIs(connection, description);
    const policyFor = given ?? readingLocally(description.model.resources.keys());
    try {
      await store.ready();
      const handler = createHandler({
        schema: description.schema,
        cors: origins && { origins: origins.join() === "*" ? "*" : origins },
        onError: (error) => warn(`espalier: ${describeFailure(error)}`),
        async store(request) {
          const policy = await policyFor(request, store);
          return policy instanceof Response ? policy : restrict(store, policy);
        },
      });
      const manner = given ? `under ${file}` : "read-only";
      await listenUntilStopped(handler, host, [port], (url) =>
        printLines([`Serving ${url}, ${manner}. Its routes are described at ${url}/$openapi.json`]),
      );
    } finally {
      await store.close();
    }
  });
}

/** A mistake in a policy is the server's, not the client's. */
function restrict(store: Store, policy: Policy): ReturnType<Store["restrict"]> {
  try {
    return store.restrict(policy);
  } catch (error) {
    throw new Failure(`The policy is not valid: ${describeFailure(error)}`);
  }
}

async function readPolicyFile(file: string): Promise<PolicyFor> {
  const exported = await importModule(file);
  const policy = exported.default ?? exported.policy;
  if (typeof policy === "function") return policy as PolicyFor;
  if (isRecord(policy)) return () => policy as Policy;
  throw new Failure(
    `${file} has no policy.`,
    "Expected its default export to be a function that gives one for a request.",
  );
}

function readingLocally(types: Iterable<string>): PolicyFor {
  const policy = Object.fromEntries(Array.from(types, (type) => [type, { read: true }]));
  // A web page can point its own name at this machine, and would then count as the same site.
  return ({ url }) => (LOOPBACK.test(new URL(url).hostname) ? policy : new Response(null, { status: 421 }));
}

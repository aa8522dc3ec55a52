import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { Failure } from "../failure.js";

export const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i;
/** In milliseconds: how long calls that are under way get to finish. A watch would never. */
const GRACE = 1000;

export type Handler = (request: Request) => Promise<Response>;

/** Listens on the first of the ports that is free, until the process is told to stop. */
export async function listenUntilStopped(
  handler: Handler,
  host: string,
  ports: readonly number[],
  onListening: (url: string) => Promise<void>,
): Promise<void> {
  // Loaded here, so that the other commands start no later for it.
  const { toNodeHandler } = await import("srvx/node");
  const server = createServer(toNodeHandler(handler) as RequestListener);
  await listen(server, host, ports);
  const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  try {
    await onListening(`http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`);
    await stopped;
  } finally {
    const timer = setTimeout(() => server.closeAllConnections(), GRACE);
    await once(server.close(), "close");
    clearTimeout(timer);
  }
}

async function listen(server: Server, host: string, [port, ...others]: readonly number[]): Promise<void> {
  await once(server.listen(port, host), "listening").catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code !== "EADDRINUSE") throw new Failure(`Can't listen on ${host}: ${message}.`);
    if (others.length === 0) throw new Failure(`Port ${port} is in use.`, "Choose another with --port.");
    return listen(server, host, others);
  });
}

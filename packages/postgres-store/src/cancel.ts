import { Backoff, startTimer } from "@espalier/core/backend";
import type { ClientInternals, Wire } from "./client.js";

/** After this many milliseconds, the server is taken not to be listening. */
const PATIENCE = 2000;

/** Asks again and again, since a request that overtakes its statement does nothing. False if the statement goes on. */
export async function cancel(client: ClientInternals, isRunning: () => boolean): Promise<boolean> {
  const backoff = new Backoff(PATIENCE);
  try {
    while (isRunning()) {
      await sendCancel(client);
      if (isRunning()) await backoff.pause(undefined);
    }
    return true;
  } catch {
    return !isRunning();
  }
}

/** The protocol's own request, which needs no login and which poolers pass on. The server hangs up once it has acted. */
function sendCancel({
  connection,
  host = "localhost",
  port = 5432,
  processID = 0,
  secretKey = 0,
}: ClientInternals): Promise<void> {
  return new Promise((resolve) => {
    const wire = new ((connection as Wire).constructor as new () => Wire)();
    const finish = (): void => {
      cancelTimer();
      wire.stream?.destroy();
      resolve();
    };
    const cancelTimer = startTimer(PATIENCE, finish);
    wire.on("connect", () => wire.cancel(processID, secretKey));
    wire.on("end", finish);
    wire.on("error", finish);
    if (host.startsWith("/")) wire.connect(`${host}/.s.PGSQL.${port}`);
    else wire.connect(port, host);
  });
}

import { obtain, startTimer } from "@espalier/core/backend";
import type { Connection, Driver } from "@espalier/sql";
import type { ClientInternals, PoolInternals } from "./client.js";

/** A connection that dies without a word is found out after twice this many milliseconds. */
const HEARTBEAT = 10_000;

type Listen = NonNullable<Driver["listen"]>;

const countsByClient = new WeakMap<ClientInternals, Map<string, number>>();

/** Gives a function that stops hearing. */
function hear(client: ClientInternals, ...[channel, onMessage, onLost]: Parameters<Listen>): () => void {
  const onNotification = (notification: { channel: string; payload: string }): void => {
    if (notification.channel === channel) onMessage(notification.payload);
  };
  client.on("notification", onNotification);
  client.on("end", onLost);
  client.on("error", onLost);
  return () => {
    client.removeListener("notification", onNotification);
    client.removeListener("end", onLost);
    client.removeListener("error", onLost);
  };
}

/** Listens on a connection made as the pool makes them, so that it takes none of the pool's own. */
export function listenBeside({ Client, options }: PoolInternals): Listen | undefined {
  if (!Client) return undefined;
  return async (channel, onMessage, onLost) => {
    const client = new Client(options);
    client.on("error", () => {});
    let cancelTimer = (): void => {};
    let isOpen = true;
    const close = async (): Promise<void> => {
      isOpen = false;
      stopHearing();
      cancelTimer();
      await client.end();
    };
    const lose = (): void => {
      if (!isOpen) return;
      close().catch(() => {});
      onLost();
    };
    const within = async (work: Promise<unknown>): Promise<void> => {
      cancelTimer = startTimer(HEARTBEAT, lose);
      await work;
      cancelTimer();
    };
    const beat = (): void => {
      if (isOpen) cancelTimer = startTimer(HEARTBEAT, () => within(client.query({ text: "SELECT" })).then(beat, lose));
    };
    let stopHearing = (): void => {};
    try {
      await within(client.connect().then(() => client.query({ text: `LISTEN ${channel}` })));
    } catch (error) {
      close().catch(() => {});
      throw error;
    }
    stopHearing = hear(client, channel, onMessage, lose);
    beat();
    return { close };
  };
}

/** Listens on the store's one connection, which other stores may be listening on too. */
export function listenOn(client: ClientInternals, connect: () => Promise<Connection>): Listen {
  const counts = obtain(countsByClient, client, () => new Map<string, number>());
  const count = async (channel: string, step: number): Promise<void> => {
    const connection = await connect();
    try {
      // The owner's rollback would undo it.
      if (connection.inCallerTransaction && step > 0) throw new Error("A transaction is open.");
      const listeners = (counts.get(channel) ?? 0) + step;
      if (step < 0) counts.set(channel, listeners);
      if (step > 0 || listeners === 0)
        await connection.execute(`${step > 0 ? "LISTEN" : "UNLISTEN"} ${channel}`, [], "script");
      counts.set(channel, listeners);
    } finally {
      connection.release(false);
    }
  };
  return async (channel, onMessage, onLost) => {
    await count(channel, 1);
    const stopHearing = hear(client, channel, onMessage, () => {
      stopHearing();
      onLost();
    });
    return {
      async close() {
        stopHearing();
        await count(channel, -1);
      },
    };
  };
}

import { lockTimedOut, obtain, startTimer, Turns } from "@espalier/core/backend";
import type { Connection, Driver } from "@espalier/sql";
import type { ClientInternals, PostgresClient, PostgresPool } from "./client.js";
import { PostgresConnection } from "./connection.js";
import { isLostRace, isStaleStatement, translate } from "./errors.js";
import { listenBeside, listenOn } from "./listen.js";

const turnsByClient = new WeakMap<object, Turns>();

export function postgresDriver(source: PostgresClient | PostgresPool, lockTimeout: number): Driver {
  const isPool = "totalCount" in source;
  const connect = isPool ? () => fromPool(source, lockTimeout) : () => inTurn(source as ClientInternals, lockTimeout);
  return {
    connect,
    listen: isPool ? listenBeside(source) : listenOn(source as ClientInternals, connect),
    isRetryable(error) {
      const { cause } = (error ?? {}) as Error;
      return isLostRace(cause) || isStaleStatement(cause);
    },
    close() {},
  };
}

function fromPool(pool: PostgresPool, lockTimeout: number): Promise<Connection> {
  return new Promise((resolve, reject) => {
    let isLate = false;
    const cancel = startTimer(lockTimeout, () => {
      isLate = true;
      reject(lockTimedOut());
    });
    const take = (pooled: PostgresClient): void => {
      const client = pooled as ClientInternals;
      cancel();
      if (isLate) client.release?.();
      else resolve(new PostgresConnection(client, false, (isBroken) => client.release?.(isBroken)));
    };
    pool.connect().then(take, (error: unknown) => {
      cancel();
      reject(translate(error));
    });
  });
}

async function inTurn(client: ClientInternals, lockTimeout: number): Promise<Connection> {
  const turns = obtain(turnsByClient, client, () => new Turns());
  await turns.take(lockTimeout);
  try {
    const status = client.getTransactionStatus?.();
    const isOpen = status ? status !== "I" : await askIfInTransaction(client);
    return new PostgresConnection(client, isOpen, () => turns.pass());
  } catch (error) {
    turns.pass();
    throw translate(error);
  }
}

/** For versions of pg that don't keep the status. The two times are equal only in a transaction's first statement. */
async function askIfInTransaction(client: ClientInternals): Promise<boolean> {
  const { rowCount } = await client.query({ text: "SELECT 1 WHERE transaction_timestamp() <> statement_timestamp()" });
  return rowCount === 1;
}

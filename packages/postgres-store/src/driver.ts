import { DEFAULT_LOCK_TIMEOUT } from "@espalier/core/backend";
import type { Connection, Driver } from "@espalier/sql";
import type { ClientInternals, PostgresClient, PostgresPool } from "./client.js";
import { checkOut, inTurn, pooled, surviveDrops } from "./connect.js";
import { isLostRace, isPoolerFault, isStaleStatement } from "./errors.js";
import { listenBeside, listenOn } from "./listen.js";
import { lockBeside, lockInSession } from "./migration-lock.js";
import { Replicas } from "./replicas.js";

export interface DriverSettings {
  readonly lockTimeout?: number;
  /** False behind a transaction pooler, where nothing outlasts a transaction: neither a statement nor a LISTEN. */
  readonly keepsSession?: boolean;
  readonly replicas?: readonly PostgresPool[];
  readonly sharesReads?: boolean;
  readonly schemaName?: string | undefined;
}

export function isPool(source: unknown): source is PostgresPool {
  return typeof source === "object" && source !== null && "totalCount" in source;
}

export function postgresDriver(source: PostgresClient | PostgresPool, settings: DriverSettings = {}): Driver {
  const { lockTimeout = DEFAULT_LOCK_TIMEOUT, keepsSession = true, replicas: pools = [], schemaName } = settings;
  for (const each of [source, ...pools]) surviveDrops(each);
  const replicas = isPool(source) && pools.length > 0 ? new Replicas(source, pools, keepsSession) : undefined;
  const connect = (): Promise<Connection> =>
    isPool(source)
      ? checkOut(source, lockTimeout).then((client) => pooled(source, client, keepsSession, replicas?.noteWrite))
      : inTurn(source as ClientInternals, lockTimeout, keepsSession);
  const listen = isPool(source) ? listenBeside(source) : listenOn(source as ClientInternals, connect);
  return {
    connect,
    sharesReads: isPool(source) && settings.sharesReads === true,
    connectReplica: replicas?.connect,
    listen: keepsSession ? listen : undefined,
    lockMigrations: keepsSession
      ? lockInSession(schemaName, lockTimeout)
      : isPool(source)
        ? lockBeside(source, schemaName)
        : undefined,
    isRetryable(error) {
      const { cause } = (error ?? {}) as Error;
      return isLostRace(cause) || (isStaleStatement(cause) && !isPoolerFault(error));
    },
    close() {},
  };
}

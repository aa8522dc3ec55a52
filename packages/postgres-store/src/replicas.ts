import { startTimer } from "@espalier/core/backend";
import type { Connection } from "@espalier/sql";
import type { ClientInternals, PostgresPool } from "./client.js";
import { checkOut, pooled } from "./connect.js";
import type { PostgresConnection } from "./connection.js";

// All in milliseconds.
/** A replica has to have what the primary had this long ago. */
const LONGEST_LAG = 1000;
const LONGEST_WAIT = 1000;
const REST = { behind: 20, down: 2000 };

// Positions in the write-ahead log, as numbers.
const WRITTEN = "SELECT pg_current_wal_insert_lsn() - '0/0'";
const REPLAYED = "SELECT COALESCE(pg_last_wal_replay_lsn(), pg_current_wal_insert_lsn()) - '0/0'";

interface Replica {
  readonly pool: PostgresPool;
  restsUntil: number;
}

/** What the primary had, once the store had made a number of writes. */
interface Mark {
  readonly writes: number;
  readonly askedAt: number;
  readonly position: Promise<bigint | undefined>;
}

/** Spreads reads over the replicas that have caught up. */
export class Replicas {
  private readonly replicas: Replica[];
  /** By connection, since one pool may reach several servers. */
  private readonly replayed = new WeakMap<ClientInternals, bigint>();
  private turn = 0;
  private writes = 0;
  private mark: Mark | undefined;

  constructor(
    private readonly primary: PostgresPool,
    pools: readonly PostgresPool[],
    private readonly prepares: boolean,
  ) {
    this.replicas = pools.map((pool) => ({ pool, restsUntil: 0 }));
  }

  readonly noteWrite = (): void => {
    this.writes++;
  };

  readonly connect = async (): Promise<Connection | undefined> => {
    const awake = this.replicas.filter(({ restsUntil }) => restsUntil <= performance.now());
    const needed = awake.length > 0 ? await this.neededPosition() : undefined;
    if (needed === undefined) return undefined;
    const first = this.turn++;
    for (let i = 0; i < awake.length; i++) {
      const connection = await this.ifCaughtUp(awake[(first + i) % awake.length] as Replica, needed);
      if (connection) return connection;
    }
    return undefined;
  };

  /** The primary is asked at the first read after a write, not by the write. While it is down, its last answer serves until the next write. */
  private neededPosition(): Promise<bigint | undefined> {
    const { mark, writes } = this;
    const current = mark?.writes === writes ? mark : undefined;
    if (current && performance.now() - current.askedAt < LONGEST_LAG) return current.position;
    const position = this.askPrimary().catch(() => current?.position);
    this.mark = { writes, askedAt: performance.now(), position };
    return position;
  }

  private async askPrimary(): Promise<bigint> {
    const client = await checkOut(this.primary, LONGEST_WAIT);
    const connection = pooled(this.primary, client, this.prepares);
    try {
      return await positionOf(client, connection, WRITTEN);
    } finally {
      connection.release(false);
    }
  }

  private async ifCaughtUp(replica: Replica, needed: bigint): Promise<Connection | undefined> {
    let connection: PostgresConnection | undefined;
    try {
      const client = await checkOut(replica.pool, LONGEST_WAIT);
      connection = pooled(replica.pool, client, this.prepares);
      if ((this.replayed.get(client) ?? -1n) < needed)
        this.replayed.set(client, await positionOf(client, connection, REPLAYED));
      if ((this.replayed.get(client) as bigint) >= needed) return connection;
      replica.restsUntil = performance.now() + REST.behind;
    } catch {
      replica.restsUntil = performance.now() + REST.down;
    }
    connection?.release(false);
    return undefined;
  }
}

/** A server that doesn't answer this at once is as good as gone. */
async function positionOf(client: ClientInternals, connection: Connection, sql: string): Promise<bigint> {
  const cancelTimer = startTimer(LONGEST_WAIT, () => client.connection?.stream?.destroy());
  try {
    return BigInt((await connection.execute(sql, [], "row")).rows[0]?.[0] as string);
  } finally {
    cancelTimer();
  }
}

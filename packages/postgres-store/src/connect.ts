import { lockTimedOut, obtain, startTimer, Turns } from "@espalier/core/backend";
import { type ClientInternals, checkSupported, type PostgresClient, type PostgresPool } from "./client.js";
import { PostgresConnection } from "./connection.js";
import { translate } from "./errors.js";
import { JitSuspects } from "./jit.js";

const turnsByClient = new WeakMap<object, Turns>();
const quietened = new WeakSet<object>();

/** pg ends the process when an idle connection drops and nobody is listening. The next call will say what there is to say. */
export function surviveDrops(source: PostgresClient | PostgresPool): void {
  if (!quietened.has(source)) source.on("error", () => {});
  quietened.add(source);
}

export function checkOut(pool: PostgresPool, timeout: number): Promise<ClientInternals> {
  return new Promise((resolve, reject) => {
    let isLate = false;
    const cancel = startTimer(timeout, () => {
      isLate = true;
      reject(lockTimedOut());
    });
    const take = (given: PostgresClient): void => {
      const client = given as ClientInternals;
      cancel();
      try {
        checkSupported(client);
        if (isLate) client.release?.();
        else resolve(client);
      } catch (error) {
        client.release?.();
        reject(error);
      }
    };
    pool.connect().then(take, (error: unknown) => {
      cancel();
      reject(translate(error));
    });
  });
}

export function pooled(
  pool: PostgresPool,
  client: ClientInternals,
  prepares: boolean,
  onWrite?: () => void,
): PostgresConnection {
  const giveBack = (isBroken: boolean, mayHaveWritten: boolean): void => {
    if (mayHaveWritten) onWrite?.();
    client.release?.(isBroken);
  };
  // Other code may have given it back in the middle of a transaction, which is not the store's to commit.
  const inCallerTransaction = client.readyForQuery !== false && (client.getTransactionStatus?.() ?? "I") !== "I";
  return new PostgresConnection({
    client,
    prepares,
    suspects: JitSuspects.on(pool),
    inCallerTransaction,
    isExpendable: true,
    giveBack,
  });
}

export async function inTurn(client: ClientInternals, timeout: number, prepares: boolean): Promise<PostgresConnection> {
  const turns = obtain(turnsByClient, client, () => new Turns());
  await turns.take(timeout);
  try {
    // pg reports an error before the status that follows it, and the owner may have statements under way.
    if (client.readyForQuery === false && client.getTransactionStatus) await client.query({ text: "" });
    const status = client.getTransactionStatus?.();
    const inCallerTransaction = status ? status !== "I" : await askIfInTransaction(client);
    return new PostgresConnection({
      client,
      prepares,
      suspects: JitSuspects.on(client),
      inCallerTransaction,
      isExpendable: false,
      giveBack: () => turns.pass(),
    });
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

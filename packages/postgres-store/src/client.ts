import { invalidSchema } from "@espalier/core/backend";

/** The part of a pg `Client`, or of a client from a pool, that the store uses. */
export interface PostgresClient {
  query(config: never): unknown;
  on(event: "error", listener: (error: Error) => void): unknown;
  removeListener(event: "error", listener: (error: Error) => void): unknown;
}

/** The part of a pg `Pool` that the store uses. */
export interface PostgresPool {
  readonly totalCount: number;
  connect(): Promise<PostgresClient>;
  on(event: "error", listener: (error: Error) => void): unknown;
}

/** How a pool makes its clients. */
export interface PoolInternals extends PostgresPool {
  readonly Client?: new (options: unknown) => ClientInternals;
  readonly options?: { readonly binary?: boolean };
}

type ClientEvent = "error" | "end" | "notice" | "notification";

/** What a client has beyond its published type. Older versions lack some of it. */
export interface ClientInternals {
  on(event: ClientEvent, listener: (detail: never) => void): unknown;
  removeListener(event: ClientEvent, listener: (detail: never) => void): unknown;
  connect(): Promise<unknown>;
  end(): Promise<void>;
  query(config: object): Promise<QueryResult>;
  getTransactionStatus?(): string | null;
  release?(destroy?: boolean): void;
  /** False while a statement is under way, and until the server has said what state that leaves. */
  readonly readyForQuery?: boolean;
  readonly _activeQuery?: { readonly text?: string } | null;
  readonly activeQuery?: { readonly text?: string } | null;
  readonly connectionParameters?: { readonly query_timeout?: number | false };
  /** It runs statements on the caller's own thread. */
  readonly cannotCancel?: boolean;
  readonly binary?: boolean;
  readonly native?: unknown;
  readonly connection?: Wire;
  readonly host?: string;
  readonly port?: number;
  readonly processID?: number;
  readonly secretKey?: number;
}

/** pg's own side of the protocol. */
export interface Wire {
  readonly parsedStatements?: Record<string, string>;
  readonly stream?: { destroy(): void };
  connect(portOrPath: number | string, host?: string): void;
  cancel(processId: number, secretKey: number): void;
  on(event: "connect" | "end" | "error", listener: () => void): unknown;
}

export interface QueryResult {
  readonly command?: string | null;
  readonly fields?: readonly { readonly name: string; readonly dataTypeID: number }[];
  readonly rows?: unknown[][];
  readonly rowCount?: number | null;
}

/** The text of the statement that the server is working on. */
export function runningOn(client: ClientInternals): string | undefined {
  return ("_activeQuery" in client ? client._activeQuery : client.activeQuery)?.text;
}

/** The store reads every cell as text, and needs pg's own side of the protocol. */
export function checkSupported(client: Pick<ClientInternals, "binary" | "native">): void {
  if (client.native)
    throw invalidSchema(["clientOrPool"], "pg-native is not supported.", "Use pg's own Client or Pool.");
  if (client.binary)
    throw invalidSchema(["clientOrPool"], "pg's binary mode is not supported.", "Leave out binary: true.");
}

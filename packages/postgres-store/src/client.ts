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
  readonly options?: unknown;
}

type ClientEvent = "error" | "end" | "notification";

/** What a client has beyond its published type. Older versions lack some of it. */
export interface ClientInternals {
  on(event: ClientEvent, listener: (detail: never) => void): unknown;
  removeListener(event: ClientEvent, listener: (detail: never) => void): unknown;
  connect(): Promise<unknown>;
  end(): Promise<void>;
  query(config: object): Promise<QueryResult>;
  getTransactionStatus?(): string | null;
  release?(destroy?: boolean): void;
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

// Makes a PGlite instance look like a pg Client. It speaks the protocol, since PGlite's own methods parse cells and drop tags.
import { isBytes, obtain, toBase64 } from "@espalier/core/backend";
import type { ClientInternals, QueryResult } from "./client.js";
import { arrayLiteral, encode } from "./values.js";

/** The part of a `PGlite` that the store uses. */
export interface PGliteInstance {
  readonly waitReady: Promise<void>;
  readonly closed: boolean;
  isInTransaction?(): boolean;
  runExclusive<T>(work: () => Promise<T>): Promise<T>;
  execProtocol(message: never, options: never): Promise<{ readonly messages: readonly unknown[] }>;
  onNotification(listener: (channel: string, payload: string) => void): () => void;
}

interface Query {
  readonly name?: string;
  readonly text: string;
  readonly values?: readonly unknown[];
  readonly types?: { getTypeParser(): (cell: string) => unknown };
}

interface Message {
  readonly name: string;
  readonly code?: string;
  readonly text?: string;
  readonly fields?: unknown[];
}

type Listener = (detail: never) => void;

const TOO_DEEP = Object.assign(new Error("stack depth limit exceeded"), { severity: "ERROR", code: "54001" });

const adapters = new WeakMap<PGliteInstance, ClientInternals>();

export function isPGlite(source: unknown): source is PGliteInstance {
  return typeof (source as Partial<PGliteInstance> | null | undefined)?.execProtocol === "function";
}

export function adaptPGlite(database: PGliteInstance): ClientInternals {
  return obtain(adapters, database, () => new Client(database));
}

class Client implements ClientInternals {
  readonly connection = { parsedStatements: {} } as NonNullable<ClientInternals["connection"]>;
  readonly cannotCancel = true;
  private readonly stops = new Map<Listener, () => void>();

  constructor(private readonly database: PGliteInstance) {}

  on(event: string, listener: Listener): void {
    if (event === "notification")
      this.stops.set(
        listener,
        this.database.onNotification((channel, payload) => listener({ channel, payload } as never)),
      );
  }

  removeListener(event: string, listener: Listener): void {
    if (event !== "notification") return;
    this.stops.get(listener)?.();
    this.stops.delete(listener);
  }

  async connect(): Promise<void> {}
  async end(): Promise<void> {}

  getTransactionStatus(): string | null {
    return this.database.isInTransaction ? (this.database.isInTransaction() ? "T" : "I") : null;
  }

  async query(query: Query): Promise<QueryResult> {
    const { database } = this;
    await database.waitReady;
    if (database.closed) throw new Error("PGlite is closed, and is not queryable");
    const prepared = this.connection.parsedStatements as Record<string, string>;
    return database.runExclusive(async () => {
      const isPrepared = query.name !== undefined && query.name in prepared;
      const bytes = messagesFor(query, isPrepared);
      const { messages } = (await database.execProtocol(bytes as never, { throwOnError: false } as never)) as {
        messages: Message[];
      };
      const has = (...names: string[]): boolean => messages.some(({ name }) => names.includes(name));
      if (query.name && has("parseComplete")) prepared[query.name] = query.text;
      // When a statement runs JavaScript's stack out, PGlite drops it without a word.
      const isUnparsed = !isPrepared && !has("parseComplete") && messages.some(({ code }) => code === "26000");
      if (isUnparsed || !has("commandComplete", "emptyQuery", "error")) throw TOO_DEEP;
      return resultOf(messages, query.types?.getTypeParser() ?? String);
    });
  }
}

/** Like pg, it gives a list where there were several statements. */
function resultOf(messages: readonly Message[], parse: (cell: string) => unknown): QueryResult {
  const results: QueryResult[] = [];
  let [fields, rows]: [unknown[], unknown[][]] = [[], []];
  for (const message of messages) {
    const { name, text = "", fields: parts = [] } = message;
    if (name === "error") throw message;
    if (name === "rowDescription") fields = parts;
    if (name === "dataRow") rows.push(parts.map((cell) => (cell === null ? null : parse(cell as string))));
    if (name !== "commandComplete") continue;
    const count = / (\d+)$/.exec(text)?.[1];
    results.push({
      command: text.split(" ")[0],
      rowCount: count === undefined ? null : Number(count),
      fields: fields as never,
      rows,
    });
    [fields, rows] = [[], []];
  }
  return (results.length > 1 ? results : (results[0] ?? {})) as QueryResult;
}

const int16 = (value: number): Uint8Array => Uint8Array.of(value >> 8, value);
const int32 = (value: number): Uint8Array => Uint8Array.of(value >> 24, value >> 16, value >> 8, value);
const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const lengthOf = (parts: readonly Uint8Array[]): number => parts.reduce((sum, { length }) => sum + length, 0);
const message = (kind: string, parts: readonly Uint8Array[] = []): Uint8Array[] => [
  utf8(kind),
  int32(4 + lengthOf(parts)),
  ...parts,
];

function parameter(value: unknown): Uint8Array[] {
  if (value === null || value === undefined) return [int32(-1)];
  const text = isBytes(value) ? encode(toBase64(value), "bytes") : Array.isArray(value) ? arrayLiteral(value) : value;
  const bytes = utf8(String(text));
  return [int32(bytes.length), bytes];
}

function messagesFor({ name = "", text, values = [] }: Query, isPrepared: boolean): Uint8Array {
  const parts =
    name === "" && values.length === 0
      ? message("Q", [utf8(`${text}\0`)])
      : [
          ...(isPrepared ? [] : message("P", [utf8(`${name}\0${text}\0`), int16(0)])),
          ...message("B", [
            utf8(`\0${name}\0`),
            int16(0),
            int16(values.length),
            ...values.flatMap(parameter),
            int16(0),
          ]),
          ...message("D", [utf8("P\0")]),
          ...message("E", [utf8("\0"), int32(0)]),
          ...message("S"),
        ];
  const bytes = new Uint8Array(lengthOf(parts));
  parts.reduce((at, part) => {
    bytes.set(part, at);
    return at + part.length;
  }, 0);
  return bytes;
}

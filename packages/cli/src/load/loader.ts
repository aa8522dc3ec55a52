import { EspalierError, type Store } from "@espalier/core";
import { type Fields, groupBy, hash, type Model, type Resource } from "@espalier/core/backend";
import { describeFailure, Failure, failureAt } from "../failure.js";
import type { Progress } from "../print/output.js";
import type { Incoming } from "../read/records.js";
import { Spool } from "../spool.js";
import { canWait, identityOf, Targets } from "./links.js";

const BATCH = { rows: 1000, characters: 1 << 20 };
/** Rows that can't be stored without each other go in one call, if there are no more than this. */
const LARGEST_CYCLE = 100_000;
const FILTER_BITS = 1 << 25;

type Rows = Iterable<Incoming> | AsyncIterable<Incoming>;

/**
 * Upserts any number of rows, in any order, a batch at a time. What links to a row that is yet to come waits on
 * disk for a later pass: only that link if the row can do without it, and else the whole row.
 */
export class Loader {
  constructor(
    private readonly store: Pick<Store, "query" | "load" | "upsertMany">,
    private readonly model: Model,
    private readonly progress: Progress,
    private readonly by?: readonly string[],
  ) {}

  /** Gives the number of rows of each type. */
  async load(rows: Rows): Promise<Map<string, number>> {
    const counts = new Map<string, number>();
    async function* counted(): AsyncGenerator<Incoming> {
      for await (const incoming of rows) {
        counts.set(incoming.type, (counts.get(incoming.type) ?? 0) + 1);
        yield incoming;
      }
    }
    let waiting = await this.pass(counted(), undefined);
    for (let isStuck = false; waiting.rows.length > 0 && !isStuck; isStuck = !waiting.hasWritten)
      waiting = await this.pass(waiting.rows.drain(), waiting);
    await this.writeTogether(waiting.rows);
    this.progress.end();
    return counts;
  }

  private resourceOf({ type }: Incoming): Resource {
    return this.model.resources.get(type) as Resource;
  }

  private async pass(rows: Rows, earlier: Waiting | undefined): Promise<Waiting> {
    const waiting = new Waiting();
    let batch = new Map<string | Incoming, Incoming>();
    let size = 0;
    const flush = async (): Promise<void> => {
      await this.writeWhatCanBe(batch, waiting);
      if (!earlier) this.progress.add(batch.size);
      [batch, size] = [new Map(), 0];
    };
    for await (const incoming of rows) {
      const resource = this.resourceOf(incoming);
      const identity = identityOf(resource, incoming.row);
      // A later row for the same resource applies after the earlier.
      if (batch.size >= BATCH.rows || size >= BATCH.characters || (identity && batch.has(identity))) await flush();
      // A generated id could be one that a later row brings, which would then overwrite this one.
      const needsLastId =
        !identity && resource.generatedId === "counter" && (earlier?.typesWithIds.has(incoming.type) ?? true);
      if (needsLastId || (identity && waiting.mayHold(identity))) waiting.add(incoming, identity);
      else {
        batch.set(identity ?? incoming, incoming);
        for (const value of Object.values(incoming.row))
          size +=
            typeof value === "string" ? value.length : typeof value === "object" ? JSON.stringify(value).length : 0;
      }
    }
    await flush();
    return waiting;
  }

  private async writeWhatCanBe(batch: ReadonlyMap<string | Incoming, Incoming>, waiting: Waiting): Promise<void> {
    const targets = await Targets.find(this.store, this.model, [...batch.values()]);
    const coming = new Set([...batch.keys()].filter((key) => typeof key === "string"));
    const unmet = (incoming: Incoming): ReturnType<Targets["unmet"]> =>
      targets.unmet(this.resourceOf(incoming), incoming.row, coming);
    const mustWait = (key: string | Incoming, incoming: Incoming): boolean =>
      unmet(incoming).some((link) => typeof key !== "string" || !canWait(link));
    // Each row that waits may hold back others that link to it.
    for (let size = -1; size !== coming.size; ) {
      size = coming.size;
      for (const key of coming) if (mustWait(key, batch.get(key) as Incoming)) coming.delete(key);
    }

    const ready: Incoming[] = [];
    for (const [key, incoming] of batch) {
      const identity = typeof key === "string" ? key : undefined;
      const later = unmet(incoming).map(({ name }) => name);
      const isKey = (name: string): boolean =>
        this.resourceOf(incoming).key.some((column) => column.name === name) || this.by?.includes(name) === true;
      const only = (keep: (name: string) => boolean): Fields =>
        Object.fromEntries(Object.entries(incoming.row).filter(([name]) => keep(name)));
      if (later.length === 0) ready.push(incoming);
      else if (mustWait(key, incoming) || incoming.isRest) waiting.add(incoming, identity);
      else {
        ready.push({ ...incoming, row: only((name) => !later.includes(name)) });
        waiting.add({ ...incoming, row: only((name) => later.includes(name) || isKey(name)), isRest: true }, identity);
      }
    }
    waiting.hasWritten ||= ready.length > 0;
    await this.write(ready);
  }

  /** What is left either links to nothing, which the store then says, or is a cycle of required links. */
  private async writeTogether(rows: Spool<Incoming>): Promise<void> {
    const left: Incoming[] = [];
    for (const incoming of rows.drain()) if (left.push(incoming) >= LARGEST_CYCLE && left.length < rows.length) break;
    try {
      await this.write(left);
    } catch (error) {
      if (left.length === rows.length) throw error;
      throw new Failure(
        describeFailure(error),
        `More than ${LARGEST_CYCLE} rows link to rows that are missing, or that need them in turn.`,
      );
    }
    if (left.length < rows.length)
      throw new Failure(`More than ${LARGEST_CYCLE} rows need each other through required links.`);
  }

  private async write(batch: readonly Incoming[]): Promise<void> {
    const byType = groupBy(batch, ({ type }) => type);
    const data = Object.fromEntries(Array.from(byType, ([type, group]) => [type, group.map(({ row }) => row)]));
    if (!this.by) return this.store.load(data).catch((error) => rethrowAt(error, byType, []));
    for (const [type, rows] of Object.entries(data))
      await this.store.upsertMany(type, rows, { by: this.by }).catch((error) => rethrowAt(error, byType, [type]));
  }
}

/** The rows that one pass leaves to the next. */
class Waiting {
  readonly rows = new Spool<Incoming>();
  readonly typesWithIds = new Set<string>();
  hasWritten = false;
  /** A bit for each identity. A row that shares one with another only waits when it need not. */
  private filter: Uint8Array | undefined;

  add(incoming: Incoming, identity: string | undefined): void {
    this.rows.add(incoming);
    if (identity === undefined) return;
    const bit = hash(identity) % FILTER_BITS;
    this.filter ??= new Uint8Array(FILTER_BITS / 8);
    this.filter[bit >> 3] = (this.filter[bit >> 3] as number) | (1 << (bit & 7));
    this.typesWithIds.add(incoming.type);
  }

  mayHold(identity: string): boolean {
    if (!this.filter) return false;
    const bit = hash(identity) % FILTER_BITS;
    return ((this.filter[bit >> 3] as number) & (1 << (bit & 7))) !== 0;
  }
}

/** Says where in the file the store's fault is. */
function rethrowAt(error: unknown, byType: ReadonlyMap<string, readonly Incoming[]>, start: readonly string[]): never {
  if (!(error instanceof EspalierError)) throw error;
  const [type, position, column, ...within] = [...start, ...error.path];
  const incoming = byType.get(type as string)?.[position as number];
  const message = `${within.length > 0 ? `At ${within.join(".")}: ` : ""}${error.issues[0]?.message}`;
  if (incoming?.line) throw failureAt({ line: incoming.line, column: column?.toString() }, message, error.hint);
  if (incoming)
    throw new Failure(
      `In ${type}, the row ${JSON.stringify(incoming.row).slice(0, 200)}, at ${column}: ${message}`,
      error.hint,
    );
  const lines = [...byType.values()]
    .flat()
    .flatMap(({ line }) => line ?? [])
    .sort((a, b) => a - b);
  if (lines.length === 0 || (error.code !== "conflict" && error.code !== "constraint")) throw error;
  throw new Failure(
    `${lines.length === 1 ? `line ${lines[0]}` : `lines ${lines[0]} to ${lines.at(-1)}`}: ${describeFailure(error)}`,
  );
}

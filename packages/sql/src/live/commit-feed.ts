import { type Awaitable, atomically, hasCode, startTimer, type Table } from "@espalier/core/backend";
import type { Query } from "../dialect/catalog.js";
import type { Driver, Listener } from "../dialect/driver.js";
import type { Signals } from "../dialect/trigger-syntax.js";
import { type Layout, tableIn } from "../layout/layout.js";
import type { Context } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { LiveTriggers, signalOf } from "./live-triggers.js";

// All in milliseconds.
const POLL_INTERVAL = 200;
/** While a new trigger waits for a table's writers, later writers wait behind it. */
const LONGEST_LOCK_WAIT = 100;
const INSTALL_INTERVAL = 5000;

/** What the feed needs of its store. */
interface Watchable {
  readonly context: Context;
  readonly settledTables: { readonly layout: Layout } | undefined;
  acquire(): Awaitable<TableSession>;
}

interface Observer {
  readonly tables: readonly Table[];
  readonly onCommit: () => void;
  /** What its tables' triggers send. Until they all have one, any commit may concern it. */
  signals: ReadonlySet<string> | undefined;
  nextInstall: number;
}

/**
 * Tells one store's live queries of commits. Triggers name the tables that changed, by message or by counter.
 * Where they can't be made, or while their messages can't be heard, it polls for any commit at all.
 */
export class CommitFeed {
  private readonly observers = new Set<Observer>();
  private queue: Promise<void> = Promise.resolve();
  private isQueued = false;
  private cancelTimer: (() => void) | undefined;
  private channel: string | undefined;
  private listener: Listener | undefined;
  private lastCommit: string | undefined;
  private counters = new Map<string, unknown>();

  constructor(
    private readonly backend: Watchable,
    private readonly driver: Driver,
  ) {}

  async observe(tables: ReadonlySet<Table>, onCommit: () => void): Promise<() => void> {
    const observer: Observer = {
      tables: [...tables],
      onCommit,
      signals: tables.size === 0 ? new Set() : undefined,
      nextInstall: 0,
    };
    this.observers.add(observer);
    await this.check();
    return () => {
      this.observers.delete(observer);
      if (this.observers.size === 0) void this.check();
    };
  }

  /** The store's own writes need not wait for the next poll. */
  afterWrite(): void {
    const isHeard = this.listener && [...this.observers].every(({ signals }) => signals);
    if (this.cancelTimer && this.observers.size > 0 && !isHeard) this.checkIn(0);
  }

  /** Core has stopped every live query by now. */
  close(): Promise<void> {
    return this.check();
  }

  private get isOnShards(): boolean {
    return this.backend.settledTables?.layout.tables.some(({ found }) => found.sharding) === true;
  }

  private get syntax(): Signals {
    const { triggers } = this.backend.context.dialect;
    return (this.isOnShards && triggers.onShards) || triggers;
  }

  private get hasMessages(): boolean {
    return this.syntax.announcements !== undefined && this.driver.listen !== undefined;
  }

  private get hasCounters(): boolean {
    return !this.hasMessages || this.syntax.announcements?.sendOr !== undefined;
  }

  private checkIn(milliseconds: number): void {
    if (milliseconds === 0 && this.isQueued) return;
    this.isQueued = milliseconds === 0;
    this.cancelTimer?.();
    this.cancelTimer = startTimer(milliseconds, () => void this.check());
  }

  /** Checks run one at a time, and never fail. */
  private check(): Promise<void> {
    this.queue = this.queue.then(async () => {
      this.cancelTimer?.();
      [this.cancelTimer, this.isQueued] = [undefined, false];
      if (this.observers.size > 0) await this.catchUp();
      if (this.observers.size === 0) await this.rest();
      else if (this.mustPoll) this.checkIn(POLL_INTERVAL);
    });
    return this.queue;
  }

  private get mustPoll(): boolean {
    return this.hasCounters || !this.listener || [...this.observers].some(({ signals }) => !signals);
  }

  private async rest(): Promise<void> {
    const { listener } = this;
    this.listener = undefined;
    await listener?.close().catch(() => {});
  }

  private async catchUp(): Promise<void> {
    for (const observer of this.observers)
      if (!observer.signals && performance.now() >= observer.nextInstall) await this.cover(observer);
    if (!this.listener) await this.listen().catch(() => {});
    try {
      if (this.mustPoll) await this.poll();
    } catch (error) {
      // A transaction holds the connection, and may yet commit. Of any other fault, the queries' own runs will tell.
      if (!hasCode(error, "timeout")) this.notify(() => true);
    }
  }

  private async cover(observer: Observer): Promise<void> {
    const { context, settledTables } = this.backend;
    const { settings } = context;
    const tables = settledTables && observer.tables.map((table) => tableIn(settledTables.layout, table).found);
    observer.nextInstall =
      !settings.createTables || tables?.some(({ isView, sharding }) => isView || sharding?.column)
        ? Infinity
        : performance.now() + INSTALL_INTERVAL;
    if (!tables || observer.nextInstall === Infinity) return;
    try {
      const session = await this.backend.acquire();
      try {
        if (session.inCallerTransaction) return;
        if (this.hasMessages) this.channel ??= await this.syntax.announcements?.channel(session.query);
        const triggers = new LiveTriggers(
          context,
          this.syntax,
          tables.map(({ name }) => name),
          this.channel,
        );
        const options = { isolation: "read committed", lockTimeout: LONGEST_LOCK_WAIT } as const;
        if (!(await triggers.exist(session.query)))
          await atomically(session, options, () => triggers.install(session.query));
      } finally {
        session.release();
      }
      observer.signals = new Set(tables.map(({ name }) => signalOf(name)));
      // A commit since the last poll has sent no signal, and one since the counters were read has no count to differ from.
      this.lastCommit = undefined;
      observer.onCommit();
    } catch (error) {
      if (hasCode(error, "forbidden") || (this.isOnShards && hasCode(error, "database")))
        observer.nextInstall = Infinity;
    }
  }

  private async listen(): Promise<void> {
    if (this.channel === undefined || !this.driver.listen) return;
    const onLost = (): void => {
      this.listener = undefined;
      this.lastCommit = undefined;
      void this.check();
    };
    this.listener = await this.driver.listen(
      this.channel,
      (signal) => this.notify(({ signals }) => signals?.has(signal) === true),
      onLost,
    );
    this.notify(() => true);
  }

  /** It goes straight to the driver, so that `onStatement` isn't flooded. */
  private async poll(): Promise<void> {
    const connection = await this.driver.connect();
    try {
      if (connection.inCallerTransaction) return;
      const query: Query = async (sql, params = []) => (await connection.execute(sql, params, "read")).rows;
      const lastCommit = JSON.stringify(await query(this.syntax.lastCommit));
      if (lastCommit === this.lastCommit) return;
      const before = this.counters;
      const wanted = new Set([...this.observers].flatMap(({ signals }) => [...(signals ?? [])]));
      if (this.hasCounters && wanted.size > 0)
        this.counters = await this.syntax.counters.read(query, this.backend.context.names.counters, [...wanted]);
      this.lastCommit = lastCommit;
      const mayHaveChanged = (signal: string): boolean =>
        (this.hasMessages && !this.listener) ||
        (this.hasCounters && (!this.counters.has(signal) || before.get(signal) !== this.counters.get(signal)));
      this.notify(({ signals }) => !signals || [...signals].some(mayHaveChanged));
    } finally {
      connection.release(false);
    }
  }

  private notify(isConcerned: (observer: Observer) => boolean): void {
    for (const observer of this.observers) if (isConcerned(observer)) observer.onCommit();
  }
}

// A store's line to whichever worker has the file.
import { EspalierError, SPENT, startTimer, storeClosed } from "@espalier/core/backend";
import {
  type Ending,
  type Failure,
  type Names,
  type News,
  namesFor,
  type Order,
  type Reply,
  type Request,
  type Task,
} from "./protocol.js";

/** In milliseconds. The first worker has to fetch SQLite. */
const LONGEST_START = 60_000;
const LONGEST_STOP = 5000;

export function errorOf({ code, message, hint, isSpent, cause }: Failure): EspalierError {
  return isSpent ? SPENT : new EspalierError(code, message, { hint, cause: cause && new Error(cause.message) });
}

export function checkSupported(): void {
  if (typeof navigator === "undefined" || !navigator.locks || !navigator.storage?.getDirectory)
    throw new EspalierError("unavailable", "There is no private file system here to keep the store in.", {
      hint: "It needs a browser, and a page on https or localhost.",
    });
}

export class Line {
  /** The worker that has the file, as far as is known. */
  holder: string | undefined;
  private readonly names: Names;
  private readonly client = Math.random().toString(36).slice(2) + Date.now().toString(36);
  private readonly awaited = new Map<number, (reply: Reply | undefined) => void>();
  private readonly waiting = new Set<(failure?: unknown) => void>();
  private lastId = 0;
  private joining: Promise<void> | undefined;
  private channels: BroadcastChannel[] = [];
  private worker: { readonly own: Worker; readonly ended: Promise<void> } | undefined;
  private leave = (): void => {};
  private isClosed = false;

  constructor(
    private readonly name: string,
    private readonly startWorker: () => Worker,
  ) {
    this.names = namesFor(name);
  }

  /** Gives the holder, once there is one. */
  async reach(): Promise<string> {
    this.joining ??= this.join().catch((error) => {
      this.joining = undefined;
      throw error;
    });
    await this.joining;
    if (this.isClosed) throw storeClosed();
    this.worker ??= this.employ();
    if (!this.holder) await this.news();
    return this.holder as string;
  }

  /** Undefined if that worker has gone, whether or not it has done the task. */
  ask(holder: string, task: Task): Promise<Reply | undefined> {
    if (holder !== this.holder) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      this.tell(holder, task);
      this.awaited.set(this.lastId, resolve);
    });
  }

  tell(holder: string | undefined, task: Task | undefined): void {
    this.channels[0]?.postMessage({ client: this.client, id: ++this.lastId, holder, task } satisfies Request);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.joining?.catch(() => {});
    const { worker } = this;
    if (worker) {
      worker.own.postMessage({ stop: true } satisfies Order);
      const cancelTimer = startTimer(LONGEST_STOP, () => worker.own.dispatchEvent(new Event("error")));
      await worker.ended.finally(cancelTimer);
    }
    for (const channel of this.channels.splice(0)) channel.close();
    this.leave();
  }

  private async join(): Promise<void> {
    checkSupported();
    const { names, client } = this;
    const left = new Promise<void>((resolve) => {
      this.leave = resolve;
    });
    const hold = (lock: string): Promise<void> =>
      new Promise((held, refused) => {
        const keep = (): Promise<void> => {
          held();
          return left;
        };
        navigator.locks
          .request(lock, { mode: "shared" }, keep)
          .catch((cause) => refused(new EspalierError("unavailable", "This page may not use storage.", { cause })));
      });
    await Promise.all([hold(names.open), hold(names.of(client))]);
    const [news, replies] = [new BroadcastChannel(names.news), new BroadcastChannel(names.of(client))];
    this.channels = [new BroadcastChannel(names.requests), news, replies];
    news.onmessage = ({ data }: MessageEvent<News>): void => this.passTo(data.holder);
    replies.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (data.turnAt && !this.awaited.has(data.id)) this.tell(data.turnAt, { kind: "release" });
      this.awaited.get(data.id)?.(data);
      this.awaited.delete(data.id);
    };
  }

  private news(): Promise<void> {
    return new Promise((resolve, reject) => {
      const hear = (failure?: unknown): void => {
        cancelTimer();
        this.waiting.delete(hear);
        failure ? reject(failure) : resolve();
      };
      const cancelTimer = startTimer(LONGEST_START, () =>
        hear(new EspalierError("unavailable", "The tab that has the database doesn't answer.")),
      );
      this.waiting.add(hear);
      this.tell(undefined, undefined);
    });
  }

  private passTo(holder: string | undefined, failure?: unknown): void {
    if (holder !== this.holder) {
      this.holder = holder;
      for (const settle of this.awaited.values()) settle(undefined);
      this.awaited.clear();
    }
    for (const hear of this.waiting) hear(failure);
  }

  private employ(): NonNullable<Line["worker"]> {
    const hint = "Install @sqlite.org/sqlite-wasm, and see that the bundler serves the worker, or give config.worker.";
    const unstarted = (cause: unknown): EspalierError =>
      new EspalierError("unavailable", "The store's worker could not be started.", { hint, cause });
    let own: Worker;
    try {
      own = this.startWorker();
    } catch (cause) {
      throw unstarted(cause);
    }
    const ended = new Promise<void>((resolve) => {
      const end = (failure: unknown): void => {
        own.terminate();
        this.worker = undefined;
        // It was to take over, or had done so. Another tab may yet.
        this.passTo(undefined, failure);
        resolve();
      };
      own.onmessage = ({ data: { failure } }: MessageEvent<Ending>): void =>
        end(failure && !this.isClosed ? errorOf(failure) : storeClosed());
      own.onerror = (event): void => end(unstarted(event.message));
    });
    own.postMessage({ open: this.name } satisfies Order);
    return { own, ended };
  }
}

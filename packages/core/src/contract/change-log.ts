import type { Awaitable } from "../base/awaitable.js";
import type { Resource } from "../model/model.js";
import type { TrackedChange } from "../types/tracker.js";

export interface TrackerState {
  readonly name: string;
  readonly types: readonly string[];
  readonly isPaused: boolean;
}

export interface LogWindow {
  readonly after: number;
  readonly limit: number | undefined;
  readonly types: readonly string[] | undefined;
}

/**
 * A session's trackers. `logRules` says what each one logs. Those methods that change something are called only
 * inside a transaction, and give false if there is no tracker of that name, or for `create`, if there is one.
 */
export interface ChangeLog {
  list(): Awaitable<TrackerState[]>;
  create(name: string, resources: readonly Resource[]): Awaitable<boolean>;
  drop(name: string): Awaitable<boolean>;
  setPaused(name: string, isPaused: boolean): Awaitable<boolean>;
  clear(name: string, through: number): Awaitable<boolean>;
  /** Each tracker counts from 1, with no gaps. No entry may appear later with a lower number than one that has been read. */
  read(name: string, window: LogWindow): Awaitable<TrackedChange[] | undefined>;
}

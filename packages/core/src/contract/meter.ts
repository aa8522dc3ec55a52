// A store that runs on the caller's thread hears no timer, so it has to keep an eye on its own work.
import { EspalierError } from "../base/errors.js";
import type { Json } from "../values/value.js";

/** What one read may use. */
export interface Bounds {
  /** By `performance.now()`. */
  readonly deadline: number;
  /** The most that its result may come to, by `sizeOf`. Core checks that, so a store only has to stop far past it. */
  readonly size: number;
}

export const UNBOUNDED: Bounds = { deadline: Infinity, size: Infinity };
export const SIZE_OF_A_VALUE = 16;
/** A database's form of a result may be longer than the result, though seldom by half. */
export const SLACK = 1.5;

/** What `Meter.visit` throws once an attempt has used up its allowance. It never reaches a caller. */
export const SPENT: EspalierError = new EspalierError("timeout", "The attempt has used up its allowance.");

export function timedOut(): EspalierError {
  return new EspalierError("timeout", "The read went past its queryTimeout.");
}

export function resultTooLarge(): EspalierError {
  const hint = "Read less at a time, or raise limits.resultSize.";
  return new EspalierError("limit_exceeded", "The result is too large.", { hint });
}

export function textTooLong(cause?: unknown): EspalierError {
  const hint = "Raise config.limits.textBytes if this is intended.";
  return new EspalierError("limit_exceeded", "A computed text is too long.", { hint, cause });
}

/** The length of every text and key, and a little for every value. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return SIZE_OF_A_VALUE + value.length;
  if (typeof value !== "object" || value === null) return SIZE_OF_A_VALUE;
  let size = SIZE_OF_A_VALUE;
  if (Array.isArray(value)) for (const item of value) size += sizeOf(item);
  else for (const key in value) size += key.length + sizeOf((value as Record<string, Json>)[key]);
  return size;
}

export function checkSize<T>(result: T, most: number): T {
  if (most !== Infinity && sizeOf(result) > most) throw resultTooLarge();
  return result;
}

/** Counts one read's work, and stops it by throwing. */
export class Meter {
  /** In rows, or what takes as long. */
  visited = 0;
  /** The current attempt ends once `visited` is past this. */
  allowance = Infinity;
  private held = 0;
  private announced = 0;

  constructor(readonly bounds: Bounds) {}

  /** It reads the clock, so call it for a few dozen rows at a time. */
  visit(rows: number): void {
    this.visited += rows;
    if (this.visited > this.allowance) throw SPENT;
    if (this.bounds.deadline !== Infinity && performance.now() > this.bounds.deadline) throw timedOut();
  }

  /** Counts a part of the result. */
  hold(size: number): void {
    this.held += size;
    if (this.held > this.bounds.size * SLACK) throw resultTooLarge();
  }

  /** Counts the long cells that a database has made, before they arrive and are held. */
  checkRoom(size: number): void {
    this.announced += size;
    if (this.announced > this.bounds.size * SLACK) throw resultTooLarge();
  }

  holdRow(cells: readonly unknown[]): void {
    let size = 0;
    for (const cell of cells)
      size += typeof cell === "string" ? Math.max(cell.length, SIZE_OF_A_VALUE) : SIZE_OF_A_VALUE;
    this.hold(size);
  }

  /** Forgets what an abandoned attempt had found. */
  startAttempt(allowance: number): void {
    this.allowance = this.visited + allowance;
    this.held = this.announced = 0;
  }
}

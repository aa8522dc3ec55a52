import type { Schema, StoreConfig } from "@espalier/core";

/**
 * Declares the tests that every store must pass. Call it from a vitest file.
 *
 * @param name What to call the store in the report.
 * @param createStore Gives a new, empty store. It is called inside a test, so it can clean up with vitest's `onTestFinished`.
 */
export function runInterfaceTests(
  name: string,
  createStore: (schema: Schema, config?: StoreConfig) => object | Promise<object>,
): void;

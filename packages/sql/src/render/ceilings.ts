// A limit is a parameter, so a statement's text doesn't say how many rows it is for. The best text
// depends on that, roughly, so a plan has one statement for each of a few sizes.
import type { Parameter, Rows, Values } from "@espalier/core/backend";

export const CEILINGS = [16, 128, 1024, 16_384] as const;

/** The limit of one arm of a condition also has to cover the rows that the whole will skip. */
export type Limit = Parameter & { readonly skipped?: Parameter | undefined };

/** What adds up to the number of rows that are read. */
export function countsOf({ limit, offset }: Rows): Parameter[] {
  return [limit, (limit as Limit | undefined)?.skipped, offset].filter((count) => count !== undefined);
}

/** The least ceiling that covers the rows that are read, if any does. */
export function ceilingFor(counts: readonly Parameter[], values: Values): number | undefined {
  let reach = 0;
  for (const { index } of counts) reach += values[index] as number;
  for (const ceiling of CEILINGS) if (reach <= ceiling) return ceiling;
  return undefined;
}

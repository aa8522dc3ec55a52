// A limit is a parameter, so a statement's text doesn't say how many rows it is for. The best text
// depends on that, roughly, so a plan has one statement for each of a few sizes.
import type { Rows, Values } from "@espalier/core/backend";

export const CEILINGS = [16, 128, 1024, 16_384] as const;

/** The least ceiling that covers the rows that are read, if any does. */
export function ceilingFor({ limit, offset }: Rows, values: Values): number | undefined {
  if (!limit) return undefined;
  const reach = (values[limit.index] as number) + (offset ? (values[offset.index] as number) : 0);
  for (const ceiling of CEILINGS) if (reach <= ceiling) return ceiling;
  return undefined;
}

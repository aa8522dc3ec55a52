import { EspalierError } from "../../base/errors.js";
import { groupBy } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import { quoted } from "../../input/did-you-mean.js";
import { type Edit, fieldPath } from "../parse/edit.js";
import type { Draft } from "./drafts.js";

/** Setting a place stores the whole JSON again, as it was read. That must not round the numbers around it. */
export async function refuseRounding(
  { house }: WriteSession,
  edits: readonly Edit[],
  owners: readonly Draft[],
): Promise<void> {
  const rewritten = edits.flatMap((edit, i) => {
    const { key, row, stored } = owners[i] as Draft;
    const changed = edit.places?.filter(({ attribute: { slot } }) => stored && row[slot] !== stored[slot]) ?? [];
    return changed.map(({ attribute }) => ({ edit, attribute, key }));
  });
  for (const [attribute, rows] of groupBy(rewritten, (each) => each.attribute)) {
    const { edit } = rows[0] as (typeof rows)[number];
    const keys = rows.map(({ key }) => key);
    if (!(await house?.hidesDigits?.(edit.resource, attribute, keys))) continue;
    const message = `The stored ${quoted(attribute.name)} has a number with more digits than a double, which this write would round.`;
    throw new EspalierError("constraint", message, {
      path: fieldPath(edit, attribute.name),
      hint: "Set the whole attribute, or use raw SQL.",
    });
  }
}

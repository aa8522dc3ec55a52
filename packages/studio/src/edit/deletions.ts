// What staged deletes need before they are saved: a second look at what they take, and an order that nothing blocks.
import type { Effect } from "@espalier/cli/protocol";
import { idOf } from "../data/schema.js";
import { ask, type Row } from "../data/server.js";
import { counted } from "../data/values.js";
import { type Change, type Deletion, revise } from "./staged.js";

const isBlocked = ({ effects }: Deletion): boolean => effects.some(({ action }) => action === "block");

/** Rows that were staged together, starting with those that nothing blocks. */
export function groupsOf(all: readonly Change[]): Change[][] {
  const deletions = new Set(all.flatMap(({ deletion }) => deletion ?? []));
  return [...deletions]
    .sort((a, b) => Number(isBlocked(a)) - Number(isBlocked(b)))
    .map((wanted) => all.filter(({ deletion }) => deletion === wanted));
}

/** If the group would now delete more than the user was told, it tells them, and the next save goes ahead. */
export async function hasGrown(group: readonly Change[]): Promise<boolean> {
  const [{ type, deletion }] = group as [Change];
  const { effects } = await ask(
    "effects",
    type.name,
    group.map(({ before }) => idOf(type, before as Row)),
  );
  const isTold = ({ type: other, field, count }: Effect): boolean =>
    deletion?.effects.some((told) => told.type === other && told.field === field && told.count >= count) ?? false;
  const more = effects.filter((effect) => effect.action === "delete" && !isTold(effect));
  if (more.length === 0) return false;
  const rows = more.map(({ count, type: other }) => `${counted(count, "row")} of ${other}`).join(" and ");
  const fault = { byField: new Map(), message: `This now also deletes ${rows}. Save again to go ahead.` };
  const told = { effects };
  for (const change of group) revise(change, () => ({ deletion: told, fault }));
  return true;
}

/** Moves a blocked group behind the others, until each has been tried in its place. */
export class DeleteOrder {
  private place = -1;
  private tries = 0;

  constructor(readonly groups: Change[][]) {}

  /** False if no other order can help. */
  postpone(change: Change): boolean {
    const place = this.groups.findIndex((group) => group.includes(change));
    if (place < 0 || place < this.place) return false;
    [this.tries, this.place] = [place === this.place ? this.tries + 1 : 1, place];
    if (this.tries >= this.groups.length - place) return false;
    this.groups.push(...this.groups.splice(place, 1));
    return true;
  }
}

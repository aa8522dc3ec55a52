import { effect, signal } from "@preact/signals";
import { revision } from "./loading.js";
import { totalIn, totalQuery } from "./queries.js";
import { types } from "./schema.js";
import { counting } from "./server.js";

/** Each type's number of rows. It is null where counting takes too long, or fails. */
export const counts = new Map(Array.from(types.keys(), (name) => [name, signal<number | null | undefined>(undefined)]));

export function noteCount(type: string, count: number | null): void {
  const known = counts.get(type);
  if (known) known.value = count;
}

// One at a time, and views last, so that the grid's own reads never wait long.
effect(() => {
  const current = revision.value;
  void (async () => {
    for (const type of [...types.values()].sort((a, b) => Number(a.isView) - Number(b.isView))) {
      const count = await counting
        .query(totalQuery(type, { page: "browse", type: type.name }))
        .then(totalIn, () => null);
      if (revision.peek() !== current) return;
      // The type's own page may have counted it, with more time.
      noteCount(type.name, count ?? counts.get(type.name)?.peek() ?? null);
    }
  })();
});

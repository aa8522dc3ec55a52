// A store lets reads by id share a statement if they start together, and a server hands over requests one by one.
const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };

/** In larger groups, the server would have nothing to do while the database works. */
const MOST_TOGETHER = 12;

let group: { size: number; readonly turn: Promise<void> } | undefined;

/** Settles, for several callers at once, when the server has handed over the requests that have arrived by now. */
export function withOthersJustArrived(): Promise<void> | undefined {
  if (!setImmediate) return undefined;
  if (!group || group.size >= MOST_TOGETHER) {
    const turn = new Promise<void>((resolve) =>
      setImmediate(() => {
        group = undefined;
        resolve();
      }),
    );
    group = { size: 0, turn };
  }
  group.size++;
  return group.turn;
}

// Each store has a worker, which waits for its turn to have the file, and then serves every tab.

import startSQLite from "@sqlite.org/sqlite-wasm";
import { openFile, type StartSQLite } from "./file.js";
import { failureOf, Holder } from "./holder.js";
import { type Ending, namesFor, type Order } from "./protocol.js";

const stopping = new AbortController();
const stopped = new Promise((resolve) => stopping.signal.addEventListener("abort", resolve));

async function hold(name: string): Promise<void> {
  const names = namesFor(name);
  await navigator.locks.request(names.file, { signal: stopping.signal }, async () => {
    const holder = new Holder(names, await openFile(startSQLite as unknown as StartSQLite, names.folder));
    await stopped;
    await holder.stop();
  });
}

self.onmessage = ({ data }: MessageEvent<Order>): void => {
  if ("stop" in data) stopping.abort();
  else
    hold(data.open).then(
      () => self.postMessage({} satisfies Ending),
      (error) => self.postMessage({ failure: failureOf(error) } satisfies Ending),
    );
};

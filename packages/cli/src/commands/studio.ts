import { spawn } from "node:child_process";
import { basename } from "node:path";
import { isUrl } from "../database/connection.js";
import { describe } from "../database/description.js";
import { Failure } from "../failure.js";
import { printLines } from "../print/output.js";
import { Gate } from "../server/gate.js";
import { listenUntilStopped } from "../server/listen.js";
import { openStudio } from "../server/studio-routes.js";
import { isSheet, type SheetOptions, withDatabaseOrSheet } from "./sheet.js";

const USUAL_PORT = 4800;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

interface Options extends SheetOptions {
  readonly port?: number;
  readonly write?: boolean;
  readonly open: boolean;
}

export async function studio(address: string, options: Options): Promise<void> {
  const { port, write: canWrite = false } = options;
  if (canWrite && isSheet(address)) throw new Failure("--write needs a database.", "Import the file first.");
  await withDatabaseOrSheet(address, canWrite ? "serve" : "watch", options, async (connection) => {
    const gate = new Gate();
    // SQLite doesn't hold a column to its declared scale, so there a decimal could be unreadable.
    const description = await describe(connection, { exact: isUrl(address), ...options });
    const { handler, close } = await openStudio(connection, description, gate, { title: titleOf(address), canWrite });
    try {
      await listenUntilStopped(handler, "127.0.0.1", port === undefined ? [USUAL_PORT, 0] : [port], async (url) => {
        await printLines([
          `The studio is at ${url}/${gate.token}/`,
          canWrite
            ? "It can change the data. Stop it with Ctrl-C."
            : "It is read-only, unless started with --write. Stop it with Ctrl-C.",
        ]);
        if (options.open && process.stdout.isTTY) openBrowser(url + gate.newTicket());
      });
    } finally {
      await close();
    }
  });
}

function titleOf(address: string): string {
  return isUrl(address)
    ? (/\/\/.*\/([^/?@]+)(?:\?|$)/.exec(address.split("?")[0] as string)?.[1] ?? "postgres")
    : basename(address);
}

/** Where nothing can, the printed address is enough. */
function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

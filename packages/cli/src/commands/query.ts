import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Store } from "@espalier/core";
import type { Fields } from "@espalier/core/backend";
import JSON5 from "json5";
import { describe, openAsItIs } from "../database/description.js";
import { Failure } from "../failure.js";
import { csvLines } from "../print/csv.js";
import { jsonLines, jsonText } from "../print/json.js";
import { print, printLines } from "../print/output.js";
import { tableLines } from "../print/table.js";
import { readText } from "../read/text.js";
import { isSheet, type SheetOptions, withDatabaseOrSheet } from "./sheet.js";

const CLEAR_SCREEN = "\u001b[H\u001b[2J";

interface Options extends SheetOptions {
  readonly format?: "json" | "jsonl" | "csv" | "table";
  readonly explain?: boolean;
  readonly watch?: boolean;
}

export async function query(address: string, given: string, options: Options): Promise<void> {
  const input = (await readQuery(given)) as never;
  const format = options.format ?? (process.stdout.isTTY ? "table" : "json");
  if (isSheet(address) && options.watch) throw new Failure("--watch needs a database.", "Import the file first.");

  await withDatabaseOrSheet(address, options.watch ? "watch" : "read", options, async (connection) => {
    const store = openAsItIs(connection, await describe(connection, options));
    try {
      if (options.watch) await watch(store, input, format);
      else if (!options.explain) await print(formatted(await store.query(input), format, 2));
      else {
        const { sql, params, plan } = await store.explain(input);
        await printLines(
          format === "table"
            ? [`${sql}`, "", `Parameters: ${JSON.stringify(params)}`, "", ...plan]
            : [jsonText({ sql, params, plan }, 2)],
        );
      }
    } finally {
      await store.close();
    }
  });
}

async function readQuery(given: string): Promise<unknown> {
  if (given.trimStart().startsWith("{")) return parseQuery(given, "The query");
  if (given === "-" || existsSync(given)) return parseQuery(await readText(given), given === "-" ? "The query" : given);
  throw new Failure("The query is neither a JSON object nor a file.", `Write it like '{"type": "books"}'.`);
}

/** Keys need no quotes, and texts may have single ones, as people type them in a shell. */
function parseQuery(text: string, name: string): unknown {
  try {
    return JSON5.parse(text);
  } catch (error) {
    const hint = `Texts need quotes, as in "{type: 'books'}", and so do keys with a dot.`;
    throw new Failure(`${name} is not valid JSON: ${(error as Error).message.replace("JSON5: ", "")}.`, hint);
  }
}

function formatted(
  result: unknown,
  format: NonNullable<Options["format"]>,
  indent?: number,
): Iterable<string> | AsyncIterable<string> {
  const rows = [result ?? []].flat() as Fields[];
  switch (format) {
    case "json":
      return [`${jsonText(result, indent)}\n`];
    case "jsonl":
      return jsonLines(rows);
    case "csv":
      return csvLines(Object.keys(rows[0] ?? {}), rows);
    case "table":
      return tableLines(rows, process.stdout.columns || undefined);
  }
}

/** As JSON, each result is one line. In the other formats, an empty line follows it. */
async function watch(
  store: Pick<Store, "watch" | "close">,
  input: never,
  format: NonNullable<Options["format"]>,
): Promise<void> {
  void Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]).then(() => store.close());
  for await (const result of store.watch(input)) {
    if (process.stdout.isTTY && format === "table") await print([CLEAR_SCREEN]);
    await print(formatted(result, format));
    if (format !== "json") await print(["\n"]);
  }
}

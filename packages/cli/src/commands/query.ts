import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Store } from "@espalier/core";
import type { Fields } from "@espalier/core/backend";
import { withConnection } from "../database/connection.js";
import { describe, openAsItIs, type SchemaOptions } from "../database/description.js";
import { IN_MEMORY } from "../database/sqlite.js";
import { describeFailure, Failure } from "../failure.js";
import { csvLines } from "../print/csv.js";
import { jsonLines, jsonText } from "../print/json.js";
import { print, printLines } from "../print/output.js";
import { tableLines } from "../print/table.js";
import { DEFAULT_MAX_RECORD } from "../read/options.js";
import { parseJson, readText } from "../read/text.js";
import { importInto } from "./import.js";

const CLEAR_SCREEN = "\u001b[H\u001b[2J";

interface Options extends SchemaOptions {
  readonly format?: "json" | "jsonl" | "csv" | "table";
  readonly explain?: boolean;
  readonly watch?: boolean;
}

export async function query(address: string, given: string, options: Options): Promise<void> {
  const input = (await readQuery(given)) as never;
  const format = options.format ?? (process.stdout.isTTY ? "table" : "json");
  const isSheet = /\.[ct]sv$/i.test(address);
  if (isSheet && options.watch) throw new Failure("--watch needs a database.", "Import the file first.");

  await withConnection(
    isSheet ? IN_MEMORY : address,
    isSheet ? "create" : options.watch ? "watch" : "read",
    async (connection) => {
      if (isSheet) {
        await importInto(connection, address, { ...options, format: "csv", maxRecord: DEFAULT_MAX_RECORD }).catch(
          (error) => {
            const message = describeFailure(error);
            throw new Failure(message, message.includes(" --") ? "Those are flags of espalier import." : undefined);
          },
        );
      }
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
    },
  );
}

async function readQuery(given: string): Promise<unknown> {
  if (given.trimStart().startsWith("{")) return parseJson(given, "The query");
  if (given === "-" || existsSync(given)) return parseJson(await readText(given), given === "-" ? "The query" : given);
  throw new Failure("The query is neither a JSON object nor a file.", `Write it like '{"type": "books"}'.`);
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

import type { Store } from "@espalier/core";
import { type Fields, type Resource, resourceNamed } from "@espalier/core/backend";
import { placeOf, shownName } from "@espalier/sql";
import { type Connection, inTransaction, withConnection } from "../database/connection.js";
import { type Description, describe, mappedTable, openAsItIs, type SchemaOptions } from "../database/description.js";
import { lossesIn } from "../database/losses.js";
import { Failure } from "../failure.js";
import { csvLines } from "../print/csv.js";
import { jsonLines, jsonList, jsonText } from "../print/json.js";
import { Progress, print, warn } from "../print/output.js";
import { fieldNames, isDumped, rowsOf, targetsFirst } from "../rows.js";

interface Options extends SchemaOptions {
  readonly type?: string;
  readonly format: "json" | "jsonl" | "csv";
}

type Reader = (resource: Resource) => AsyncIterable<Fields>;

export async function exportData(address: string, options: Options): Promise<void> {
  const { type, format } = options;
  if (format === "csv" && type === undefined) throw new Failure("A CSV file holds one type.", "Name it with --type.");
  await withConnection(address, "read", async (connection) => {
    const description = await describe(connection, options);
    const only = type === undefined ? undefined : resourceNamed(description.model, type, "invalid_query", ["--type"]);
    const store = await openForScan(connection, description);
    const { model, config, skipped } = description;
    const exported = only
      ? {
          ...description,
          skipped: skipped.filter(({ table }) => table === shownName(placeOf(mappedTable(config, only.name) ?? ""))),
          model: { ...model, resources: new Map([[only.name, only]]) },
        }
      : description;
    for (const loss of await lossesIn(connection, exported)) warn(`Not exported in full: ${loss}`);
    const progress = new Progress("Exporting", !process.stdout.isTTY);
    async function* read(resource: Resource): AsyncGenerator<Fields> {
      for await (const row of rowsOf(store, resource, fieldNames(resource, isDumped))) {
        progress.add(1);
        yield row;
      }
    }
    const pieces = only
      ? oneType(only, read, format)
      : everything(await storedTypes(connection, description), read, format);
    await inTransaction(connection, () => print(pieces));
    progress.end();
  });
}

/** Any order of ids will do here, and a column's own collation lets each batch use its index. */
export async function openForScan(connection: Connection, description: Description): Promise<Pick<Store, "stream">> {
  const store = openAsItIs(connection, {
    ...description,
    config: { ...description.config, collation: "database", limits: undefined },
  });
  await store.ready();
  return store;
}

/** A view's rows could not be imported again. */
async function storedTypes(connection: Connection, { model, config }: Description): Promise<Resource[]> {
  const tables = await connection.listTables();
  return targetsFirst(model).filter(({ name }) => !tables.get(mappedTable(config, name) as string));
}

async function* oneType(resource: Resource, read: Reader, format: Options["format"]): AsyncGenerator<string> {
  const jsonColumns = [...resource.attributes.values()].filter(({ type }) => type === "json").map(({ name }) => name);
  if (format === "csv") yield* csvLines(fieldNames(resource, isDumped), read(resource), jsonColumns);
  else if (format === "jsonl") yield* jsonLines(read(resource));
  else {
    yield* jsonList(read(resource));
    yield "\n";
  }
}

async function* everything(
  resources: readonly Resource[],
  read: Reader,
  format: Options["format"],
): AsyncGenerator<string> {
  for (const [i, resource] of resources.entries()) {
    if (format === "jsonl") for await (const row of read(resource)) yield `${jsonText(withType(resource, row))}\n`;
    else {
      yield `${i === 0 ? "{" : ",\n"}${jsonText(resource.name)}: `;
      yield* jsonList(read(resource));
    }
  }
  if (format === "json") yield resources.length === 0 ? "{}\n" : "}\n";
}

function withType({ name, attributes }: Resource, row: Fields): Fields {
  const part = (isAttribute: boolean): Fields =>
    Object.fromEntries(Object.entries(row).filter(([field]) => attributes.has(field) === isAttribute));
  return { type: name, attributes: part(true), relationships: part(false) };
}

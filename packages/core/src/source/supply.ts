import { obtain } from "../base/maps.js";
import type { KeyLookup, Supplied } from "../contract/backend.js";
import { distinctKeys, tokenAt, tokenOf } from "../model/keys.js";
import type { Resource, Row, Table } from "../model/model.js";
import type { Plan } from "../model/plan.js";
import { tablesRead } from "../model/tables-read.js";
import type { Settings } from "../schema/settings.js";
import { readSource } from "./read-source.js";

/** The sources as one call sees them. Each is read when it is first needed, and at most once. */
export class Supply {
  private readonly bySource = new Map<Resource, Promise<Map<Table, Row[]>>>();
  private readonly byTable = new Map<Table, Promise<readonly Row[]>>();

  constructor(private readonly settings: Settings) {}

  get sourcesRead(): number {
    return this.bySource.size;
  }

  /** Undefined if the plan reads no source. */
  for(plan: Plan): Promise<Supplied> | undefined {
    const tables = [...tablesRead(plan)].filter(({ isSource }) => isSource);
    if (tables.length === 0) return undefined;
    return Promise.all(tables.map(async (table) => [table, await this.rowsOf(table)] as const)).then(
      (entries) => new Map(entries),
    );
  }

  async find({ table, columns, keys }: KeyLookup): Promise<Row[]> {
    const wanted = new Set(keys.map(tokenOf));
    return (await this.rowsOf(table)).filter((row) => wanted.has(tokenAt(row, columns)));
  }

  private rowsOf(table: Table): Promise<readonly Row[]> {
    return obtain(this.byTable, table, async () => {
      if (table.kind === "resource") return (await this.read(table)).get(table) ?? [];
      // Either side may name a pair.
      const { relationship } = table;
      const sides = await Promise.all(
        [relationship, relationship.inverse ?? relationship].map(({ owner }) => this.read(owner)),
      );
      return distinctKeys(sides.flatMap((tables) => tables.get(table) ?? []));
    });
  }

  private read(resource: Resource): Promise<Map<Table, Row[]>> {
    const { sources, limits } = this.settings;
    return obtain(this.bySource, resource, () =>
      readSource(resource, sources.get(resource.name) as () => unknown, limits),
    );
  }
}

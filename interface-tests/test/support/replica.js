import { deepStrictEqual } from "node:assert";

/** A copy of a dump, kept up from a tracker's log by plain assignments. */
export class Replica {
  seq = 0;

  constructor(schema, dump) {
    this.schema = schema;
    this.tables = Object.fromEntries(Object.entries(dump).map(([type, rows]) => [type, this.byId(type, rows)]));
  }

  byId(type, rows) {
    return new Map(rows.map((row) => [row[this.schema.resources[type].idAttribute ?? "id"], { ...row }]));
  }

  async catchUp(tracker) {
    for (const { seq, action, type, id, resource, relationship, relatedId } of await tracker.changes({
      after: this.seq,
    })) {
      deepStrictEqual(seq, ++this.seq);
      const rows = this.tables[type];
      const row = rows.get(id) ?? {};
      if (action === "delete") rows.delete(id);
      else if (action === "link") rows.set(id, { ...row, [relationship]: [...(row[relationship] ?? []), relatedId] });
      else if (action === "unlink") row[relationship] = row[relationship]?.filter((other) => other !== relatedId);
      else {
        const links = Object.entries(resource.relationships).map(([name, ref]) => [name, ref?.id ?? null]);
        rows.set(id, { ...row, ...resource.attributes, ...Object.fromEntries(links) });
      }
    }
  }

  checkAgainst(dump) {
    for (const [type, rows] of Object.entries(dump)) {
      const { relationships = {} } = this.schema.resources[type];
      const lists = Object.keys(relationships).filter((name) => relationships[name].cardinality === "many");
      const comparable = (table) =>
        new Map(
          Array.from(table, ([id, row]) => [
            id,
            { ...row, ...Object.fromEntries(lists.map((name) => [name, (row[name] ?? []).toSorted()])) },
          ]),
        );
      deepStrictEqual({ [type]: comparable(this.tables[type]) }, { [type]: comparable(this.byId(type, rows)) });
    }
  }
}

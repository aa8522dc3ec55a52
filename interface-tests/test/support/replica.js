import { deepStrictEqual } from "node:assert";

/** An id, or its fields' values, as a key for a map. */
const tokenOf = (id) => JSON.stringify([id].flat(2));

/** A copy of a dump, kept up from a tracker's log by plain assignments. */
export class Replica {
  seq = 0;

  constructor(schema, dump) {
    this.schema = schema;
    this.tables = Object.fromEntries(Object.entries(dump).map(([type, rows]) => [type, this.byId(type, rows)]));
  }

  byId(type, rows) {
    const names = [this.schema.resources[type].idAttribute ?? "id"].flat();
    return new Map(rows.map((row) => [tokenOf(names.map((name) => row[name])), { ...row }]));
  }

  async catchUp(tracker) {
    for (const { seq, action, type, id, resource, relationship, relatedId } of await tracker.changes({
      after: this.seq,
    })) {
      deepStrictEqual(seq, ++this.seq);
      const [rows, key] = [this.tables[type], tokenOf(id)];
      const row = rows.get(key) ?? {};
      if (action === "delete") rows.delete(key);
      else if (action === "link") rows.set(key, { ...row, [relationship]: [...(row[relationship] ?? []), relatedId] });
      else if (action === "unlink")
        row[relationship] = row[relationship]?.filter((other) => tokenOf(other) !== tokenOf(relatedId));
      else {
        const takesRef = (name) => Array.isArray(this.schema.resources[type].relationships[name].type);
        const links = Object.entries(resource.relationships).map(([name, ref]) => [
          name,
          takesRef(name) ? ref : (ref?.id ?? null),
        ]);
        rows.set(key, { ...row, ...resource.attributes, ...Object.fromEntries(links) });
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
            {
              ...row,
              ...Object.fromEntries(
                lists.map((name) => [name, (row[name] ?? []).map((other) => JSON.stringify(other)).sort()]),
              ),
            },
          ]),
        );
      deepStrictEqual({ [type]: comparable(this.tables[type]) }, { [type]: comparable(this.byId(type, rows)) });
    }
  }
}

import type { Path } from "../base/errors.js";
import { type Fields, isPlainObject } from "../input/objects.js";
import { resourceNamed } from "../model/lookup.js";
import type { Column, Resource } from "../model/model.js";
import type { Planner } from "../query/planner.js";
import type { DataWrite } from "../session/runner.js";
import { applyEdits } from "./draft/apply-edits.js";
import { EditParser, invalidResource, readFields } from "./parse/parse-edit.js";

/** `load`, and a store's initial data. */
export function planLoad(planner: Planner, data: unknown, base: Path): DataWrite {
  const parser = new EditParser(planner);
  for (const [type, rows] of Object.entries(readFields(data, base))) {
    if (type === "$comment") continue;
    const path = [...base, type];
    const resource = resourceNamed(planner.model, type, "invalid_resource", path);
    if (isPlainObject(rows)) parseGraph(parser, resource, rows, path);
    else if (rows !== undefined) parser.each(rows, path, (row, at) => parser.flat(resource, "upsert", row, at));
  }
  parser.finish();
  return {
    full: async (session) =>
      void (await applyEdits(session, parser.edits, { mustAgree: true, policy: planner.policy })),
  };
}

/** The other spelling of data: each resource under its id. */
function parseGraph(parser: EditParser, resource: Resource, resources: Fields, base: Path): void {
  if (resource.hasListId) throw invalidResource(base, "Expected a list of rows, since this type has a composite id.");
  const { name, type } = resource.key[0] as Column;
  for (const [key, input] of Object.entries(resources)) {
    if (key === "$comment" && typeof input === "string") continue;
    const path = [...base, key];
    const id = type === "integer" && String(Number(key)) === key ? Number(key) : key;
    const tree = readFields(input, path);
    if ((tree.type ?? resource.name) !== resource.name)
      throw invalidResource([...path, "type"], "The type differs from its key.");
    if (String(tree.id ?? id) !== key) throw invalidResource([...path, "id"], `The ${name} differs from its key.`);
    parser.structured(resource, "upsert", { ...tree, id }, path);
  }
}

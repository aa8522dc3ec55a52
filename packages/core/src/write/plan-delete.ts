import type { WriteSession } from "../contract/backend.js";
import { readOptions } from "../input/objects.js";
import { idOf } from "../model/keys.js";
import { resourceNamed } from "../model/lookup.js";
import type { Planner } from "../query/planner.js";
import type { DataWrite } from "../session/runner.js";
import { Deletion, deleteOne } from "./draft/delete-rows.js";
import { respelledKey } from "./draft/respell.js";
import { checkCondition, readResults } from "./draft/results.js";
import { EditParser, readFields } from "./parse/parse-edit.js";
import { parseId } from "./parse/parse-link.js";
import { parseOptions } from "./parse/parse-options.js";
import { quickDelete } from "./quick/quick-delete.js";
import { withQuick } from "./quick/with-quick.js";

/** `delete`, as `(type, id, options)` or as `({ type, id }, options)`. */
export function planDelete(planner: Planner, first: unknown, second: unknown, third: unknown): DataWrite {
  const isFlat = typeof first === "string";
  // A whole resource will do as a ref, so that a write's result can be passed straight in.
  const ref = isFlat
    ? { type: first, id: second }
    : readOptions({ ...readFields(first, []) }, ["type", "id", "attributes", "relationships"], "invalid_resource", []);
  const resource = resourceNamed(planner.model, ref.type, "invalid_resource", ["type"]);
  const options = parseOptions(planner, resource, "delete", isFlat ? third : second);
  const key = parseId(new EditParser(planner), resource, ref.id, ["id"]);
  const id = idOf(resource, key);
  const { select } = options.parsed;

  const full = async (session: WriteSession): Promise<unknown> => {
    const keys = [respelledKey(session, resource, key)] as const;
    const deletion = new Deletion(session, planner.policy, options);
    const found = await deletion.start(keys);
    await checkCondition(session, options, keys);
    const [selected = null] =
      select && found > 0 ? await readResults(session, options, [{ key: keys[0], replaced: [] }]) : [];
    if (found > 0) await deleteOne(session, deletion, resource, keys[0]);
    return select ? selected : { type: resource.name, id };
  };
  return withQuick(full, quickDelete(options, key), ({ results }) =>
    select ? results[0] : { type: resource.name, id },
  );
}

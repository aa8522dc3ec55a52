// Checks the input of each kind of write, and says how to run it.
import { andThen } from "../backend/awaitable.js";
import type { Changed, Session } from "../backend/backend.js";
import { invalidQuery, type Path } from "../errors.js";
import { type Fields, isPlainObject, readFlag, readOptions } from "../input/objects.js";
import { groupBy } from "../maps.js";
import { idAttributeOf } from "../schema/keys.js";
import { resourceNamed } from "../schema/lookup.js";
import type { Index, Resource } from "../schema/model.js";
import type { Planner } from "../store/planner.js";
import type { Write } from "../store/runner.js";
import type { Json } from "../values/value.js";
import { applyEdits, type EditRules } from "./apply-edits.js";
import { Deletion } from "./delete-rows.js";
import { type Action, type Edit, fieldPath } from "./edit.js";
import { EditParser, invalidResource, readFields } from "./parse-edit.js";
import { parseId } from "./parse-link.js";
import { parseKeeps, parseOptions, type WriteOptions } from "./parse-options.js";
import { type QuickChange, quickChange, quickDelete } from "./quick-change.js";
import { checkCondition, matchingIds, readResults } from "./results.js";
import { missing } from "./validate.js";

/** `create`, `update` or `upsert`, as `(type, row, options)` or as `(resource, options)`. */
export function planOne(
  { model, limits, clauses }: Planner,
  action: Action,
  first: unknown,
  second: unknown,
  third: unknown,
): Write {
  const isFlat = typeof first === "string";
  const resource = resourceNamed(model, isFlat ? first : readFields(first, []).type, "invalid_resource", ["type"]);
  const options = parseOptions(clauses, resource, action, isFlat ? third : second);
  const parser = new EditParser(limits);
  const edit = isFlat
    ? parser.flat(resource, action, second, [], options.keeps)
    : parser.structured(resource, action, first as Fields, [], options.keeps);
  if (action === "update") parser.requireId(edit);
  requireBy(parser, options.by);
  parser.finish();

  const full = async (session: Session): Promise<unknown> =>
    (await writeRoots(session, parser.edits, [{ edit, options }], { by: options.by }))[0];
  return withQuick(full, quickChange(edit, options, false), ({ results }) => results[0]);
}

export function planMany(
  { model, limits, clauses }: Planner,
  action: Action,
  type: unknown,
  rows: unknown,
  input: unknown,
): Write {
  const resource = resourceNamed(model, type, "invalid_resource", ["type"]);
  const options = parseOptions(clauses, resource, action, input);
  const parser = new EditParser(limits);
  parser.each(rows, [], (row, path) => parser.flat(resource, action, row, path, options.keeps));
  requireBy(parser, options.by);
  parser.finish();

  const { edits } = parser;
  return {
    async full(session) {
      const { select, condition } = options.parsed;
      if (select)
        return writeRoots(
          session,
          edits,
          edits.map((edit) => ({ edit, options })),
          { by: options.by },
        );
      const guard: EditRules["guard"] = condition && ((idOf) => checkCondition(session, options, edits.map(idOf)));
      return edits.map(await applyEdits(session, edits, { by: options.by, guard }));
    },
  };
}

export function planMerge({ model, limits, clauses }: Planner, trees: unknown, input: unknown): Write {
  if (input !== undefined) readOptions(input, ["select", "only", "except", "if"], "invalid_query", ["options"]);
  const parser = new EditParser(limits, true);
  const optionsByType = new Map<Resource, WriteOptions>();
  const roots: Root[] = [];
  const parseRoot = (tree: unknown, path: Path): void => {
    const resource = resourceNamed(model, readFields(tree, path).type, "invalid_resource", [...path, "type"]);
    const options = optionsByType.get(resource) ?? parseOptions(clauses, resource, "upsert", input);
    optionsByType.set(resource, options);
    roots.push({ edit: parser.structured(resource, "upsert", tree as Fields, path, options.keeps), options });
  };
  const isList = Array.isArray(trees);
  if (isList) parser.each(trees, [], parseRoot);
  else parseRoot(trees, []);
  parser.finish();

  return {
    async full(session) {
      const results = await writeRoots(session, parser.edits, roots, { mustAgree: true });
      return isList ? results : results[0];
    },
  };
}

/** `delete`, as `(type, id, options)` or as `({ type, id }, options)`. */
export function planDelete(
  { model, limits, clauses }: Planner,
  first: unknown,
  second: unknown,
  third: unknown,
): Write {
  const isFlat = typeof first === "string";
  // A whole resource will do as a ref, so that a write's result can be passed straight in.
  const ref = isFlat
    ? { type: first, id: second }
    : readOptions({ ...readFields(first, []) }, ["type", "id", "attributes", "relationships"], "invalid_resource", []);
  const resource = resourceNamed(model, ref.type, "invalid_resource", ["type"]);
  const options = parseOptions(clauses, resource, "delete", isFlat ? third : second);
  const key = parseId(new EditParser(limits), resource, ref.id, ["id"]);
  const id = key[0] as Json;
  const { select } = options.parsed;

  const full = async (session: Session): Promise<unknown> => {
    const deletion = new Deletion(session);
    await deletion.start(resource, [key]);
    await checkCondition(session, options, [id]);
    const [result] = select
      ? await readResults(session, options, [{ id, replaced: [] }])
      : [{ type: resource.name, id }];
    await deletion.finish();
    return result;
  };
  return withQuick(full, quickDelete(options, id), ({ results }) =>
    select ? results[0] : { type: resource.name, id },
  );
}

export function planUpdateMany(planner: Planner, input: unknown, filter: unknown): Write {
  const options = parseBulk(planner, input, ["set"]);
  const { resource } = options.parsed;
  const keeps = parseKeeps(
    resource,
    readOptions(filter ?? {}, ["only", "except"], "invalid_query", ["options"]),
    false,
  );
  const parser = new EditParser(planner.limits);
  const edit = parser.flat(resource, "update", (input as Fields).set, ["set"], keeps);
  parser.finish();
  const { name, slot } = idAttributeOf(resource);
  if (edit.cells[slot] !== undefined) throw invalidResource(fieldPath(edit, name), "Ids never change.");

  const full = async (session: Session): Promise<number> => {
    const ids = await matchingIds(session, options);
    await applyEdits(
      session,
      ids.map((id) => ({ ...edit, cells: edit.cells.with(slot, id) })),
      { mustAgree: true },
    );
    return ids.length;
  };
  return withQuick(full, quickChange(edit, options, true), ({ count }) => count);
}

export function planDeleteMany(planner: Planner, input: unknown): Write {
  const options = parseBulk(planner, input, []);
  const full = async (session: Session): Promise<number> => {
    const deletion = new Deletion(session);
    const count = await deletion.start(
      options.parsed.resource,
      (await matchingIds(session, options)).map((id) => [id]),
    );
    await deletion.finish();
    return count;
  };
  return withQuick(full, quickDelete(options, undefined), ({ count }) => count);
}

/** `load`, and a store's initial data. */
export function planLoad({ model, limits }: Planner, data: unknown, base: Path): Write {
  const parser = new EditParser(limits);
  for (const [type, rows] of Object.entries(readFields(data, base))) {
    const path = [...base, type];
    const resource = resourceNamed(model, type, "invalid_resource", path);
    if (isPlainObject(rows)) parseGraph(parser, resource, rows, path);
    else if (rows !== undefined) parser.each(rows, path, (row, at) => parser.flat(resource, "upsert", row, at));
  }
  parser.finish();
  return { full: async (session) => void (await applyEdits(session, parser.edits, { mustAgree: true })) };
}

/** The other spelling of data: each resource under its id. */
function parseGraph(parser: EditParser, resource: Resource, resources: Fields, base: Path): void {
  const { name, type } = idAttributeOf(resource);
  for (const [key, input] of Object.entries(resources)) {
    const path = [...base, key];
    const id = type === "integer" && String(Number(key)) === key ? Number(key) : key;
    const tree = readFields(input, path);
    if ((tree.type ?? resource.name) !== resource.name)
      throw invalidResource([...path, "type"], "The type differs from its key.");
    if (String(tree.id ?? id) !== key) throw invalidResource([...path, "id"], `The ${name} differs from its key.`);
    parser.structured(resource, "upsert", { ...tree, id }, path);
  }
}

interface Root {
  readonly edit: Edit;
  readonly options: WriteOptions;
}

/** Applies the edits, and reads back those that the call returns. */
async function writeRoots(
  session: Session,
  edits: readonly Edit[],
  roots: readonly Root[],
  rules: EditRules,
): Promise<unknown[]> {
  const groups = groupBy(roots, ({ options }) => options);
  const guard: EditRules["guard"] = async (idOf) => {
    for (const [options, group] of groups)
      await checkCondition(
        session,
        options,
        group.map(({ edit }) => idOf(edit)),
      );
  };
  const idOf = await applyEdits(session, edits, { ...rules, guard });

  const results = new Map<Root, unknown>();
  for (const [options, group] of groups) {
    const written = group.map(({ edit }) => ({
      id: idOf(edit),
      replaced: (edit.links ?? []).filter(({ replaces }) => replaces).map(({ relationship }) => relationship),
    }));
    for (const [i, result] of (await readResults(session, options, written)).entries())
      results.set(group[i] as Root, result);
  }
  return roots.map((root) => results.get(root));
}

function withQuick(
  full: Write["full"],
  quick: QuickChange | undefined,
  resultOf: (changed: Changed) => unknown,
): Write {
  if (!quick) return { full };
  return {
    full,
    quickMayConflict: quick.mayConflict,
    quick: (session) =>
      andThen(session.change?.(quick.change, quick.values), (changed) =>
        changed?.count ? resultOf(changed) : undefined,
      ),
  };
}

function requireBy({ edits, issues }: EditParser, by: Index | undefined): void {
  if (!by || issues.length > 0) return;
  for (const edit of edits) {
    const unnamed = by.columns.find(({ slot }) => edit.cells[slot] === undefined);
    if (unnamed)
      return void issues.push({
        ...missing(edit, unnamed.name),
        hint: 'An upsert needs a value for each field in "by".',
      });
  }
}

function parseBulk({ clauses, model }: Planner, input: unknown, ownKeys: readonly string[]): WriteOptions {
  const bulk = readOptions(input, ["type", "where", "all", ...ownKeys], "invalid_query", []);
  const { name: type } = resourceNamed(model, bulk.type, "invalid_query", ["type"]);
  const { parsed, values } = clauses.prepare(bulk.where === undefined ? { type } : { type, where: bulk.where });
  if (!readFlag(bulk.all, "invalid_query", ["all"]) && parsed.mayMatchEverything) {
    throw invalidQuery(
      ["where"],
      "The condition is missing, or does not depend on the data.",
      "To change every resource, add all: true.",
    );
  }
  return { parsed, values, keeps: undefined, by: undefined };
}

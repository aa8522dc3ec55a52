import type { Path } from "../base/errors.js";
import { groupBy } from "../base/maps.js";
import type { WriteSession } from "../contract/backend.js";
import { checkExpansion } from "../input/expansion.js";
import { expected, type Fields, isRecord, readFlag, readOptions } from "../input/objects.js";
import { idOf } from "../model/keys.js";
import { resourceNamed } from "../model/lookup.js";
import type { Resource } from "../model/model.js";
import type { Planner } from "../query/planner.js";
import type { DataWrite } from "../session/runner.js";
import { applyEdits, type EditRules } from "./draft/apply-edits.js";
import { insertPlainly, insertTrusting } from "./draft/insert-plainly.js";
import { checkCondition, readResults } from "./draft/results.js";
import { createSkipping } from "./draft/skip-existing.js";
import { leftOutside } from "./draft/write-guard.js";
import type { Action, Edit } from "./parse/edit.js";
import { deletesItsResult } from "./parse/faults.js";
import { EditParser, invalidResource, readFields } from "./parse/parse-edit.js";
import {
  markComputed,
  parseOptions,
  requireBy,
  settleBy,
  sharedMode,
  type WriteOptions,
} from "./parse/parse-options.js";
import { quickChange } from "./quick/quick-change.js";
import { quickLink } from "./quick/quick-link.js";
import { withQuick } from "./quick/with-quick.js";

/** Fewer rows than this have their links looked up in less time than it takes to ask whether the database will. */
const WORTH_TRUSTING = 100;

/** `create`, `update` or `upsert`, as `(type, row, options)` or as `(resource, options)`. */
export function planOne(planner: Planner, action: Action, first: unknown, second: unknown, third: unknown): DataWrite {
  const isFlat = typeof first === "string";
  const resource = resourceNamed(planner.model, isFlat ? first : readFields(first, []).type, "invalid_resource", [
    "type",
  ]);
  if (isFlat && !isRecord(second)) {
    throw invalidResource([], expected("a row", second), `The id goes in the row: ${action}(type, { id, ...fields }).`);
  }
  const given = parseOptions(planner, resource, action, isFlat ? third : second);
  const parser = new EditParser(planner);
  const edit = isFlat
    ? parser.flat(resource, action, second, [], given.keeps)
    : parser.structured(resource, action, first as Fields, [], given.keeps);
  const options = settleBy(given, parser.edits);
  if (action === "update" && !options.by) parser.requireId(edit);
  requireBy(parser, options.by);
  markComputed(parser, edit, options.parsed);
  parser.finish();

  const full = async (session: WriteSession): Promise<unknown> =>
    (
      await writeRoots(session, parser.edits, [{ edit, options }], {
        by: options.by,
        policy: planner.policy,
        computing: options,
      })
    )[0];
  const quick = edit.links ? quickLink(edit, options) : quickChange(edit, options, false);
  return withQuick(full, quick, ({ results, isOutside }) => {
    if (isOutside) throw leftOutside(resource, edit.path);
    return results[0];
  });
}

export function planMany(planner: Planner, action: Action, type: unknown, rows: unknown, input: unknown): DataWrite {
  const resource = resourceNamed(planner.model, type, "invalid_resource", ["type"]);
  const given = parseOptions(planner, resource, action === "create" ? "createMany" : action, input);
  const skips = readFlag((input as Fields | undefined)?.skipExisting, "invalid_query", ["options", "skipExisting"]);
  const parser = new EditParser(planner);
  parser.each(rows, [], (row, path) => parser.flat(resource, action, row, path, given.keeps));
  const options = settleBy(given, parser.edits);
  requireBy(parser, options.by);
  parser.finish();

  const rules = { by: options.by, policy: planner.policy };
  const { select, condition } = options.parsed;
  const isPlain = action === "create" && !rules.policy;
  const store = async (session: WriteSession, edits: readonly Edit[]): Promise<unknown[]> => {
    if (select)
      return writeRoots(
        session,
        edits,
        edits.map((edit) => ({ edit, options })),
        rules,
      );
    const inserted = isPlain ? await insertPlainly(session, resource, edits) : undefined;
    if (inserted) return inserted;
    const check: EditRules["check"] = condition && ((keyOf) => checkCondition(session, options, edits.map(keyOf)));
    const { keyFor } = await applyEdits(session, edits, { ...rules, check });
    return edits.map((edit) => idOf(resource, keyFor(edit)));
  };
  const { edits } = parser;
  if (skips)
    return {
      mode: sharedMode(planner),
      full: (session) => createSkipping(session, resource, edits, (free) => store(session, free)),
    };
  return {
    quick:
      isPlain && !select && edits.length >= WORTH_TRUSTING
        ? (session) => insertTrusting(session, resource, edits)
        : undefined,
    quickMayConflict: true,
    full: (session) => store(session, edits),
  };
}

/** `merge`, as `(trees, options)` or as `(type, flatTrees, options)`. */
export function planMerge(planner: Planner, first: unknown, second: unknown, third: unknown): DataWrite {
  const flatType =
    typeof first === "string" ? resourceNamed(planner.model, first, "invalid_resource", ["type"]) : undefined;
  const [trees, input] = flatType ? [second, third] : [first, second];
  if (input !== undefined) readOptions(input, ["select", "only", "except", "if"], "invalid_query", ["options"]);
  checkExpansion(trees, []);
  const parser = new EditParser(planner, flatType ? "flat trees" : "trees");
  const optionsByType = new Map<Resource, WriteOptions>();
  const roots: Root[] = [];
  const parseRoot = (tree: unknown, path: Path): void => {
    const resource =
      flatType ?? resourceNamed(planner.model, readFields(tree, path).type, "invalid_resource", [...path, "type"]);
    const options = optionsByType.get(resource) ?? parseOptions(planner, resource, "upsert", input);
    optionsByType.set(resource, options);
    const edit = parser[flatType ? "flat" : "structured"](resource, "upsert", tree as Fields, path, options.keeps);
    roots.push({ edit, options });
  };
  const isList = Array.isArray(trees);
  if (isList) parser.each(trees, [], parseRoot);
  else parseRoot(trees, []);
  parser.finish();

  return {
    async full(session) {
      const results = await writeRoots(session, parser.edits, roots, { mustAgree: true, policy: planner.policy });
      return isList ? results : results[0];
    },
  };
}

interface Root {
  readonly edit: Edit;
  readonly options: WriteOptions;
}

/** Applies the edits, and reads back those that the call returns. */
async function writeRoots(
  session: WriteSession,
  edits: readonly Edit[],
  roots: readonly Root[],
  rules: EditRules,
): Promise<unknown[]> {
  const groups = groupBy(roots, ({ options }) => options);
  const check: EditRules["check"] = async (keyOf) => {
    for (const [options, group] of groups)
      await checkCondition(
        session,
        options,
        group.map(({ edit }) => keyOf(edit)),
      );
  };
  const { keyFor, isDeleted } = await applyEdits(session, edits, { ...rules, check });
  const gone = roots.find(({ edit }) => isDeleted(edit));
  if (gone) throw deletesItsResult(gone.edit);
  const results = new Map<Root, unknown>();
  for (const [options, group] of groups) {
    const written = group.map(({ edit }) => ({
      key: keyFor(edit),
      replaced: (edit.links ?? []).filter(({ replaces }) => replaces).map(({ relationship }) => relationship),
    }));
    for (const [i, result] of (await readResults(session, options, written)).entries())
      results.set(group[i] as Root, result);
  }
  return roots.map((root) => results.get(root));
}

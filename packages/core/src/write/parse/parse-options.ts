import { invalidQuery } from "../../base/errors.js";
import { quoted } from "../../input/did-you-mean.js";
import { expected, type Fields, readOptions } from "../../input/objects.js";
import { columnsAffecting } from "../../model/index-filter.js";
import { sameColumns } from "../../model/keys.js";
import { columnsOf, fieldsNamed, findField } from "../../model/lookup.js";
import type { Column, Field, Index, Resource } from "../../model/model.js";
import { forbidden } from "../../policy/access.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Planner } from "../../query/planner.js";
import { checkRows } from "../../query/row-limit.js";
import type { Prepared } from "../../query/shape-cache.js";
import type { TransactionMode } from "../../types/modes.js";
import { type Edit, fieldPath, workedOut } from "./edit.js";
import type { EditParser, Keeps } from "./parse-edit.js";
import { missing } from "./validate.js";

export interface WriteOptions extends Prepared<Clauses> {
  readonly keeps: Keeps;
  readonly by: Index | undefined;
  /** If `by` names a to-one to several types: the index for each, of which `settleBy` picks one. */
  readonly byChoices?: readonly Index[];
}

const SHAPING = ["select", "only", "except"];
const KEYS = {
  create: SHAPING,
  createMany: [...SHAPING, "skipExisting"],
  update: [...SHAPING, "if", "by", "compute"],
  upsert: [...SHAPING, "if", "by"],
  delete: ["select", "if", "by"],
};

export function parseOptions(
  planner: Planner,
  resource: Resource,
  action: keyof typeof KEYS,
  input: unknown,
): WriteOptions {
  if (input === undefined) {
    const { parsed, values } = planner.clauses({ type: resource.name });
    return { parsed, values, keeps: undefined, by: undefined };
  }
  const {
    only,
    except,
    by: names,
    skipExisting: _,
    ...options
  } = readOptions(input, KEYS[action], "invalid_query", ["options"]);
  const { parsed, values } = planner.clauses({ type: resource.name, options });
  if (parsed.select) checkRows(planner.limits, parsed.select, values, ["options", "select"]);
  const byChoices = names === undefined ? [] : parseBy(resource, names);
  const [by] = byChoices;
  const masked = byChoices.flatMap(columnsAffecting).find((column) => parsed.access?.fields.masks.has(column));
  // The outcome would tell whether a row has that value.
  if (masked)
    throw forbidden(`The policy masks ${quoted(masked.name)}, so it can't find a resource.`, ["options", "by"]);
  // An upsert that may not name the id is a create.
  const matchesById = action === "update" || (action === "upsert" && except === undefined);
  const matched = by?.columns ?? (matchesById ? resource.key : []);
  return { parsed, values, by, byChoices, keeps: parseKeeps(resource, { only, except }, matched) };
}

/** The `matched` columns say which resource is meant, so they are left in. */
export function parseKeeps(resource: Resource, { only, except }: Fields, matched: readonly Column[]): Keeps {
  if (only === undefined && except === undefined) return undefined;
  if (only !== undefined && except !== undefined)
    throw invalidQuery(["options", "except"], 'Give "only" or "except", not both.');
  const listed = new Set(
    readFieldList(resource, only ?? except, only === undefined ? "except" : "only").map(({ name }) => name),
  );
  for (const { name } of matched) only === undefined ? listed.delete(name) : listed.add(name);
  const namesId =
    only === undefined
      ? resource.key.some(({ name }) => listed.has(name))
      : resource.key.every(({ name }) => listed.has(name));
  if (namesId && !findField(resource, "id")) listed.add("id");
  // A place in a JSON attribute goes with the attribute.
  return (name) => listed.has(name.split(".", 1)[0] as string) === (only !== undefined);
}

/** None when the fields are the id's, which is how a write matches anyway. */
function parseBy(resource: Resource, input: unknown): Index[] {
  const fields = readFieldList(resource, typeof input === "string" ? [input] : input, "by");
  const variants = fields.filter((field) => field.kind === "relationship" && field.choice);
  const common = fields.filter((field) => !variants.includes(field)).flatMap(columnsOf);
  if (fields.length > 0 && fields.every((field) => columnsOf(field).length > 0)) {
    if (variants.length === 0 && sameColumns(resource.key, common)) return [];
    const found = (variants.length > 0 ? variants.map(columnsOf) : [[]]).map((own) => {
      const matching = resource.indexes.filter(
        (index) => index.unique && sameColumns(index.columns, [...common, ...own]),
      );
      return matching.find(({ filter }) => !filter) ?? matching[0];
    });
    if (!found.includes(undefined)) return found as Index[];
  }
  throw invalidQuery(["options", "by"], "No unique index has exactly these fields.", 'Declare one under "indexes".');
}

/** Picks the index for the type that the rows lead to. */
export function settleBy(options: WriteOptions, edits: readonly Edit[]): WriteOptions {
  if ((options.byChoices?.length ?? 0) < 2) return options;
  const isLedTo = ({ columns }: Index): boolean =>
    edits.some(({ cells }) =>
      columns.some(({ slot, foreignKey }) => foreignKey?.relationship.choice && (cells[slot] ?? null) !== null),
    );
  const [by = options.by, other] = options.byChoices?.filter(isLedTo) ?? [];
  if (other)
    throw invalidQuery(
      ["options", "by"],
      "The rows of one call have to lead to one type.",
      "Make a call for each type.",
    );
  return { ...options, by };
}

function readFieldList(resource: Resource, input: unknown, key: string): Field[] {
  if (!Array.isArray(input)) throw invalidQuery(["options", key], expected("a list of fields", input));
  return Array.from(input, (name, i) => fieldsNamed(resource, name, "invalid_query", ["options", key, i])).flat();
}

/** Each edit has to say which entry of the index it means. */
export function requireBy({ edits, issues }: EditParser, by: Index | undefined): void {
  if (!by || issues.length > 0) return;
  for (const edit of edits) {
    const unnamed = by.columns.find(({ slot }) => edit.cells[slot] === undefined);
    if (unnamed)
      return void issues.push({
        ...missing(edit, unnamed.name),
        hint: 'The row needs a value for each field in "by".',
      });
  }
}

/** Tells an edit which of its columns are computed. */
export function markComputed({ issues }: EditParser, edit: Edit, { computations }: Clauses): void {
  if (computations.length === 0) return;
  const [computed, others] = [computations.flatMap(([field]) => columnsOf(field)), workedOut(edit)];
  const twice = computed.find((column) => edit.cells[column.slot] !== undefined || others.includes(column));
  if (twice)
    issues.push({ path: fieldPath(edit, twice.name), message: `${quoted(twice.name)} is both given and computed.` });
  edit.computed = computed;
}

/** For a write that expects rivals, which would keep a serializable transaction starting again. A policy may need one. */
export function sharedMode({ policy }: Planner): TransactionMode | undefined {
  return policy ? undefined : { isolation: "read committed" };
}

import {
  collect,
  collecting,
  EspalierError,
  type Issue,
  MOST_ISSUES,
  type Path,
  throwIssues,
} from "../../base/errors.js";
import { quoted } from "../../input/did-you-mean.js";
import { checkLimit, type Limits } from "../../input/limits.js";
import { expected, type Fields, isPlainObject, isRecord, readOptions } from "../../input/objects.js";
import { type Clock, startClock } from "../../model/auto.js";
import { holderOf } from "../../model/links.js";
import { columnsOf, findField, unknownField } from "../../model/lookup.js";
import type { Attribute, Choice, Column, Field, Relationship, Resource } from "../../model/model.js";
import { type Access, checkWritable, type RowAction, readOnlySource, shownOf } from "../../policy/access.js";
import type { Planner } from "../../query/planner.js";
import { readRef } from "../../query/refs.js";
import { isDecimalType } from "../../values/decimal.js";
import type { JsonRules } from "../../values/json.js";
import { readValue } from "../../values/read-value.js";
import { isNumeric, Unfit } from "../../values/value.js";
import { type Action, type Edit, fieldPath } from "./edit.js";
import { parseId, parseLink, takeOwnId } from "./parse-link.js";
import { applyPlaces, checkPlaces, parsePlace } from "./places.js";
import { completeNewRow, missing, readAttribute } from "./validate.js";

const NEEDED: Record<Action, readonly RowAction[]> = {
  create: ["create"],
  update: ["update"],
  upsert: ["create", "update"],
};
const DELETE: readonly RowAction[] = ["delete"];

/** Says whether a write keeps a field that its input names. */
export type Keeps = ((name: string) => boolean) | undefined;

export function invalidResource(path: Path, message: string, hint?: string): EspalierError {
  return new EspalierError("invalid_resource", message, { path, hint });
}

export function readFields(input: unknown, path: Path): Fields {
  if (isRecord(input)) return input;
  throw invalidResource(path, expected("an object", input));
}

/** Turns one call's input into edits, and gathers every fault on the way. */
export class EditParser {
  /** Each resource before those nested in it. */
  readonly edits: Edit[] = [];
  readonly issues: Issue[] = [];
  readonly rules: JsonRules;

  readonly limits: Limits;
  private readonly clock: Clock | undefined;
  private readonly access: Access | undefined;

  /**
   * In trees, a relationship may hold whole resources, or flat rows. The rows of a `source` are parsed in the same way as
   * others, though nothing may write them. A `finder` only says which resource to delete.
   */
  constructor(
    { limits, policy, now }: Pick<Planner, "limits" | "policy" | "now">,
    readonly form?: "trees" | "flat trees" | "source" | "finder",
  ) {
    this.limits = limits;
    this.clock = form === "source" ? undefined : startClock(now);
    this.access = policy?.access;
    this.rules = { limits, dropsUndefined: true };
  }

  /** Parses each item of a list. */
  each(input: unknown, path: Path, parse: (item: unknown, path: Path) => void): void {
    if (!Array.isArray(input)) throw invalidResource(path, expected("a list", input));
    checkLimit(this.limits, "listLength", input.length, path);
    for (let i = 0; i < input.length && this.issues.length < MOST_ISSUES; i++) {
      try {
        parse(input[i], path.length === 0 ? [i] : [...path, i]);
      } catch (error) {
        collect(this.issues, "invalid_resource", error);
      }
    }
  }

  finish(): void {
    if (this.issues.length === 0) return;
    // A write that goes no further still lists what its new resources lack.
    const faulted = new Set(
      this.issues.flatMap(({ path }) => path.map((_, i) => JSON.stringify(path.slice(0, i + 1)))),
    );
    for (const edit of this.edits) {
      const lacking: Issue[] = [];
      if (edit.action === "create" && this.issues.length < MOST_ISSUES) completeNewRow(edit, [...edit.cells], lacking);
      this.issues.push(...lacking.filter(({ path }) => !faulted.has(JSON.stringify(path))));
    }
    throwIssues("invalid_resource", this.issues);
  }

  flat(resource: Resource, action: Action, input: unknown, path: Path, keeps?: Keeps, depth = 0): Edit {
    if (depth > 0) checkLimit(this.limits, "depth", depth, path);
    const row = readFields(input, path);
    const edit = this.start(resource, action, path, true);
    for (const name of Object.keys(row)) {
      const value = row[name];
      if (value === undefined || keeps?.(name) === false) continue;
      const field = findField(resource, name) ?? resource.choices?.get(name);
      if (field) this.field(edit, field, value, depth);
      else if (name !== "id" && !this.place(edit, name, value))
        this.issues.push(unknownField(resource, name, [...path, name], this.access));
    }
    if (row.id !== undefined && keeps?.("id") !== false && !findField(resource, "id")) this.id(edit, row.id);
    return this.end(edit);
  }

  /** Parses `{ type, id, attributes, relationships }`, whose type the caller has checked. */
  structured(resource: Resource, action: Action, input: Fields, path: Path, keeps?: Keeps, depth = 0): Edit {
    checkLimit(this.limits, "depth", depth, path);
    const parts = readOptions({ ...input }, ["type", "id", "attributes", "relationships"], "invalid_resource", path);
    const edit = this.start(resource, action, path, false);

    for (const part of ["attributes", "relationships"] as const) {
      if (parts[part] === undefined) continue;
      const fields = readFields(parts[part], [...path, part]);
      for (const name of Object.keys(fields)) {
        if (fields[name] === undefined || keeps?.(name) === false) continue;
        const found = findField(resource, name) ?? resource.choices?.get(name);
        const field = (found?.kind === "attribute") === (part === "attributes") ? found : undefined;
        if (field) this.field(edit, field, fields[name], depth);
        else if (part === "relationships" || !this.place(edit, name, fields[name]))
          this.issues.push(misplaced(resource, name, [...path, part, name], this.access));
      }
    }
    if (parts.id !== undefined && resource.key.every(({ name }) => keeps?.(name) !== false)) this.id(edit, parts.id);
    return this.end(edit);
  }

  /** An update or delete has to say which resource it means. */
  requireId(edit: Edit): void {
    const unnamed = edit.resource.key.find(({ slot }) => edit.cells[slot] === undefined);
    if (unnamed && this.issues.length === 0) this.issues.push(missing(edit, unnamed.name));
  }

  /** Takes the id as a whole, after any of its fields. */
  private id(edit: Edit, input: unknown): void {
    const { resource, cells } = edit;
    const key = collecting(this.issues, "invalid_resource", () => parseId(this, resource, input, [...edit.path, "id"]));
    for (const [i, { name, slot }] of key ? resource.key.entries() : []) {
      const attribute = resource.attributes.get(name);
      const value = attribute ? readAttribute(edit, attribute, key?.[i], this.rules, this.issues) : key?.[i];
      cells[slot] ??= value;
      if (value === undefined || value === cells[slot]) continue;
      const path = [...edit.path, ...(edit.isFlat ? [] : [attribute ? "attributes" : "relationships"]), name];
      this.issues.push({ path, message: "The id is given twice, with different values.", hint: "Ids never change." });
    }
  }

  private start(resource: Resource, action: Action, path: Path, isFlat: boolean): Edit {
    if (this.form !== "source")
      checkWritable(resource, this.access, this.form === "finder" ? DELETE : NEEDED[action], path);
    const cells = new Array(resource.columns.length);
    const edit: Edit = {
      resource,
      action,
      cells,
      increments: undefined,
      places: undefined,
      clock: this.clock,
      links: undefined,
      path,
      isFlat,
    };
    this.edits.push(edit);
    return edit;
  }

  private end(edit: Edit): Edit {
    if (!edit.places) return edit;
    checkPlaces(edit, this.issues);
    if (edit.action !== "create") return edit;
    applyPlaces(edit, edit.cells, this.issues);
    edit.places = undefined;
    return edit;
  }

  /** False unless the name starts with an attribute's. */
  private place(edit: Edit, name: string, input: unknown): boolean {
    const attribute = edit.resource.attributes.get(name.split(".", 1)[0] as string);
    if (!attribute) return false;
    this.access?.checkField(attribute, fieldPath(edit, attribute.name));
    const place = collecting(this.issues, "invalid_resource", () =>
      parsePlace(edit, attribute, name, input, this.rules),
    );
    edit.places ??= [];
    if (place) checkLimit(this.limits, "fields", edit.places.push(place), edit.path);
    return true;
  }

  private field(edit: Edit, field: Field | Choice, input: unknown, depth: number): void {
    if (field.kind === "choice")
      return void collecting(this.issues, "invalid_resource", () => this.choice(edit, field, input, depth));
    this.access?.checkField(field, fieldPath(edit, field.name));
    if (field.kind === "relationship") {
      if (holderOf(field).isSource && this.form !== "source")
        throw readOnlySource(field.target, fieldPath(edit, field.name));
      if (takeOwnId(this, edit, field, input)) return;
      collecting(this.issues, "invalid_resource", () => parseLink(this, edit, field, input, depth));
    } else if (
      typeof input === "object" &&
      (isNumeric(field.type) || isDecimalType(field.type)) &&
      isPlainObject(input) &&
      "increment" in input
    ) {
      collecting(this.issues, "invalid_resource", () => this.increment(edit, field, input));
    } else if (input === null && edit.action !== "create" && this.access?.fields.masks.has(field)) {
      // It may be what the client has read, even if the attribute is required. Only the row can tell.
      edit.cells[field.slot] = null;
    } else {
      edit.cells[field.slot] = readAttribute(edit, field, input, this.rules, this.issues);
    }
  }

  /** It sets one variant, and clears the others. */
  private choice(edit: Edit, { name, required, variants }: Choice, input: unknown, depth: number): void {
    const path = fieldPath(edit, name);
    const shown = shownOf(variants, this.access);
    if (shown.length === 0) this.access?.checkField(variants[0] as Relationship, path);
    if (input === null && required) throwIssues("invalid_resource", [missing(edit, name)]);
    const isTree = this.form === "trees" && isRecord(input);
    const ref = input === null ? undefined : readRef(variants, isTree ? { type: input.type } : input);
    if (ref instanceof Unfit) throw invalidResource([...path, ...ref.within], ref.message);
    for (const variant of variants)
      if (variant !== ref?.[0]) for (const { slot } of columnsOf(variant)) edit.cells[slot] = null;
    if (!ref) return;
    const [variant, id] = ref;
    this.access?.checkField(variant, path);
    if (isTree) this.field(edit, variant, input, depth);
    else
      for (const [i, part] of parseId(this, variant.target, id, [...path, "id"]).entries())
        edit.cells[(columnsOf(variant)[i] as Column).slot] = part;
  }

  private increment(edit: Edit, attribute: Attribute, input: Fields): void {
    const path = fieldPath(edit, attribute.name);
    if (edit.resource.key.includes(attribute)) throw invalidResource(path, "Ids never change.");
    if (edit.action === "create") throw invalidResource(path, "A new resource has nothing to increment.");
    const { increment } = readOptions(input, ["increment"], "invalid_resource", path);
    const step = readValue(attribute.type, increment, this.rules, path);
    if (step instanceof Unfit) throw invalidResource([...path, "increment"], step.message);
    edit.increments ??= [];
    edit.increments.push([attribute, step as number | string]);
  }
}

function misplaced(resource: Resource, name: string, path: Path, access: Access | undefined): Issue {
  const kind = resource.choices?.has(name) ? "relationship" : findField(resource, name)?.kind;
  if (!kind) return unknownField(resource, name, path, access);
  return { path, message: `${quoted(name)} is in the wrong place.`, hint: `Put it under "${kind}s".` };
}

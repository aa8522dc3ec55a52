import { EspalierError, type Path } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { quoted } from "../input/did-you-mean.js";
import type { Attribute, Column, Computed, Derived, Field, ForeignKey, Resource, Table } from "../model/model.js";
import { ALWAYS, all, NEVER } from "../model/nodes.js";
import type { Condition, Values } from "../model/plan.js";
import { crossesTo, relationshipsCrossed, tablesCrossed } from "../model/tables-read.js";

export const ROW_ACTIONS = ["create", "update", "delete"] as const;

/** What a write does to one row. */
export type RowAction = (typeof ROW_ACTIONS)[number];

/** Which of a type's rows each action is allowed on. Undefined forbids the type, where `NEVER` only matches no row. */
export interface Rule extends Readonly<Record<"read" | RowAction, Condition | undefined>> {
  readonly resource: Resource;
}

/** What a policy says of single fields. */
export interface FieldRules {
  readonly hidden: ReadonlySet<Field | Computed | Derived>;
  /** Of a relationship, only the side that the policy names. */
  readonly readOnly: ReadonlySet<Field>;
  /** By attribute: the rows in which it shows. */
  readonly masks: ReadonlyMap<Column, Condition>;
}

const DOING = { create: "creating", update: "updating", delete: "deleting" };

export function forbidden(message: string, path: Path, hint?: string): EspalierError {
  return new EspalierError("forbidden", message, { path, hint });
}

/** A policy with its values taken out. They are the first parameters of every plan that it applies to. */
export class Access {
  private readonly guardedByResource = new Map<Resource, readonly Column[]>();

  /** There is a rule for every type. */
  constructor(
    private readonly rules: ReadonlyMap<Resource, Rule>,
    readonly fields: FieldRules,
  ) {}

  ruleFor(resource: Resource): Rule {
    return this.rules.get(resource) as Rule;
  }

  allowed(resource: Resource, action: "read" | RowAction): Condition {
    return this.ruleFor(resource)[action] ?? NEVER;
  }

  readable(resource: Resource): Condition {
    return this.allowed(resource, "read");
  }

  /** What a stored row has to meet, to be changed. */
  changeable(resource: Resource, action: RowAction): Condition {
    return all([...new Set([this.readable(resource), this.allowed(resource, action)])]);
  }

  /** What a row has to meet for the column to show. */
  unmasked(column: Column): Condition {
    return this.fields.masks.get(column.folds ?? column) ?? ALWAYS;
  }

  /** The conditions that decide about a write to the type, apart from `read`. */
  writeConditions(resource: Resource): Condition[] {
    const masks = [...resource.attributes.values()].flatMap((attribute) => this.fields.masks.get(attribute) ?? []);
    return [...new Set(ROW_ACTIONS.map((action) => this.allowed(resource, action))), ...masks];
  }

  get readsSource(): boolean {
    return [...this.rules.keys()]
      .flatMap((resource) => [this.readable(resource), ...this.writeConditions(resource)])
      .some((condition) => crossesTo(condition, ({ isSource }) => isSource));
  }

  shows(field: Field): boolean {
    return (
      !this.fields.hidden.has(field) && (field.kind === "attribute" || this.ruleFor(field.target).read !== undefined)
    );
  }

  isReadOnly(field: Field | undefined): boolean {
    return field !== undefined && (this.fields.readOnly.has(field) || (field as Attribute).auto !== undefined);
  }

  /** Whether either side of a relationship is. */
  hasReadOnlySide({ relationship }: Pick<ForeignKey, "relationship">): boolean {
    return this.isReadOnly(relationship) || this.isReadOnly(relationship.inverse);
  }

  /** The columns that a write may name only if the stored row allows it. */
  guardedColumns(resource: Resource): readonly Column[] {
    return obtain(this.guardedByResource, resource, () =>
      resource.columns.filter((column) =>
        column.foreignKey
          ? this.hasReadOnlySide(column.foreignKey)
          : this.isReadOnly(column as Attribute) || this.fields.masks.has(column),
      ),
    );
  }

  /**
   * Whether a rule looks from this end of a junction to the other, so that a new pair could grant something.
   * The end's own `read` can't, since only a readable row can be linked.
   */
  looksFrom(end: ForeignKey): boolean {
    const conditions = [...this.rules.keys()].flatMap((resource) => [
      resource === end.target ? NEVER : this.readable(resource),
      ...this.writeConditions(resource),
    ]);
    return conditions.some((condition) =>
      [...relationshipsCrossed(condition)].some(
        ({ link, inverse }) =>
          link.kind === "junction" && (link.near === end || (link.far === end && inverse?.link === link)),
      ),
    );
  }

  /**
   * Whether the check of a write to this table depends, at any remove, on writes whose checks read it in turn.
   * Two such writes could each pass, and break a rule together, unless they are serializable.
   */
  isInCircle(table: Table): boolean {
    const guarded = (written: Table): Table[] =>
      (written.kind === "junction" ? written.foreignKeys.map(({ target }) => target) : [written])
        .flatMap((end) => this.writeConditions(end))
        .flatMap((condition) => [...tablesCrossed(condition)]);
    const reached = new Set(guarded(table));
    for (const each of reached) for (const next of guarded(each)) reached.add(next);
    return reached.has(table);
  }

  checkRead(resource: Resource, path: Path): void {
    if (!this.ruleFor(resource).read)
      throw forbidden(`The policy does not allow reading ${quoted(resource.name)}.`, path);
  }

  /** One of the `actions` has to be allowed. */
  checkWrite(resource: Resource, actions: readonly RowAction[], path: Path): void {
    const rule = this.ruleFor(resource);
    if (actions.some((action) => rule[action])) return;
    const doing = ROW_ACTIONS.some((action) => rule[action]) ? actions.map((action) => DOING[action]) : ["writing"];
    throw forbidden(`The policy does not allow ${doing.join(" or ")} ${quoted(resource.name)}.`, path);
  }

  checkField(field: Field | Computed | Derived, path: Path): void {
    if (this.fields.hidden.has(field)) throw forbidden(`The policy hides ${quoted(field.name)}.`, path);
    if (field.kind === "relationship" || field.kind === "derived") this.checkRead(field.target, path);
  }
}

export function shownOf<F extends Field>(fields: Iterable<F>, access: Access | undefined): F[] {
  return [...fields].filter((field) => !access || access.shows(field));
}

export function readOnlySource({ name }: Table, path: Path): EspalierError {
  return forbidden(`${quoted(name)} comes from a source, so it is read-only.`, path);
}

export function checkWritable(
  resource: Resource,
  access: Access | undefined,
  actions: readonly RowAction[],
  path: Path,
): void {
  if (resource.isSource) throw readOnlySource(resource, path);
  access?.checkWrite(resource, actions, path);
}

/** A policy with its values. */
export interface Policy {
  readonly access: Access;
  readonly values: Values;
}

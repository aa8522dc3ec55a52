import { EspalierError, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import type { Computed, Derived, Field, ForeignKey, Resource, Table } from "../model/model.js";
import { all, NEVER } from "../model/nodes.js";
import type { Condition, Values } from "../model/plan.js";
import { crossesTo, relationshipsCrossed, tablesCrossed } from "../model/tables-read.js";

/** Which of a type's rows may be read and written. Undefined forbids the type, where `NEVER` only matches no row. */
export interface Rule {
  readonly resource: Resource;
  readonly read: Condition | undefined;
  readonly write: Condition | undefined;
}

export function forbidden(message: string, path: Path, hint?: string): EspalierError {
  return new EspalierError("forbidden", message, { path, hint });
}

/** A policy with its values taken out. They are the first parameters of every plan that it applies to. */
export class Access {
  /** There is a rule for every type. */
  constructor(
    private readonly rules: ReadonlyMap<Resource, Rule>,
    readonly hidden: ReadonlySet<Field | Computed | Derived>,
  ) {}

  ruleFor(resource: Resource): Rule {
    return this.rules.get(resource) as Rule;
  }

  readable(resource: Resource): Condition {
    return this.ruleFor(resource).read ?? NEVER;
  }

  get readsSource(): boolean {
    return [...this.rules.values()].some(({ read, write }) =>
      [read, write].some((condition) => condition && crossesTo(condition, ({ isSource }) => isSource)),
    );
  }

  /** What a stored row has to meet, to be changed. */
  changeable(resource: Resource): Condition {
    return all([...new Set([this.readable(resource), this.ruleFor(resource).write ?? NEVER])]);
  }

  shows(field: Field): boolean {
    return !this.hidden.has(field) && (field.kind === "attribute" || this.ruleFor(field.target).read !== undefined);
  }

  /**
   * Whether a rule looks from this end of a junction to the other, so that a new pair could grant something.
   * The end's own `read` can't, since only a readable row can be linked.
   */
  looksFrom(end: ForeignKey): boolean {
    const conditions = [...this.rules.values()].flatMap(({ resource, read, write }) => [
      resource === end.target ? undefined : read,
      write,
    ]);
    return conditions.some(
      (condition) =>
        condition &&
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
      (written.kind === "junction" ? written.foreignKeys.map(({ target }) => target) : [written]).flatMap((end) => [
        ...tablesCrossed(this.ruleFor(end).write ?? NEVER),
      ]);
    const reached = new Set(guarded(table));
    for (const each of reached) for (const next of guarded(each)) reached.add(next);
    return reached.has(table);
  }

  checkRead(resource: Resource, path: Path): void {
    if (!this.ruleFor(resource).read)
      throw forbidden(`The policy does not allow reading ${quoted(resource.name)}.`, path);
  }

  checkWrite(resource: Resource, path: Path): void {
    if (!this.ruleFor(resource).write)
      throw forbidden(`The policy does not allow writing ${quoted(resource.name)}.`, path);
  }

  checkField(field: Field | Computed | Derived, path: Path): void {
    if (this.hidden.has(field)) throw forbidden(`The policy hides ${quoted(field.name)}.`, path);
    if (field.kind === "relationship" || field.kind === "derived") this.checkRead(field.target, path);
  }
}

export function shownOf<F extends Field>(fields: Iterable<F>, access: Access | undefined): F[] {
  return [...fields].filter((field) => !access || access.shows(field));
}

export function readOnlySource({ name }: Table, path: Path): EspalierError {
  return forbidden(`${quoted(name)} comes from a source, so it is read-only.`, path);
}

export function checkWritable(resource: Resource, access: Access | undefined, path: Path): void {
  if (resource.isSource) throw readOnlySource(resource, path);
  access?.checkWrite(resource, path);
}

/** A policy with its values. */
export interface Policy {
  readonly access: Access;
  readonly values: Values;
}

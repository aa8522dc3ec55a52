import type { Store } from "@espalier/core";
import {
  columnsOf,
  type Fields,
  isPlainObject,
  type Model,
  obtain,
  type Relationship,
  type Resource,
} from "@espalier/core/backend";
import type { Incoming } from "../read/records.js";
import { idFrom, keyFields } from "../rows.js";

/** The same text for a row and for a link to it. Undefined for a row with no id. */
export function identityOf(resource: Resource, row: Fields): string | undefined {
  const parts = keyFields(resource).map((field) => idIn(row[field]));
  return parts.some((part) => part === undefined || part === null)
    ? undefined
    : identity(resource.name, idFrom(resource, parts));
}

function identity(type: string, id: unknown): string {
  return JSON.stringify([type, id]);
}

function idIn(link: unknown): unknown {
  return isPlainObject(link) ? link.id : link;
}

function idsIn({ cardinality, choice, target }: Relationship, value: unknown): unknown[] {
  if (choice && !(isPlainObject(value) && value.type === target.name)) return [];
  const links = cardinality === "one" ? [value] : isPlainObject(value) ? value.add : value;
  return Array.isArray(links) ? links.map(idIn).filter((id) => id !== null && id !== undefined) : [];
}

/** Whether a row is valid without this link. */
export function canWait(relationship: Relationship): boolean {
  const { required, owner } = relationship;
  return (
    !required &&
    !relationship.choice?.required &&
    !columnsOf(relationship).some((column) => owner.rules?.dependsOn.has(column))
  );
}

/** Knows which of the resources that a batch links to are stored. */
export class Targets {
  private constructor(private readonly absent: ReadonlySet<string>) {}

  static async find(store: Pick<Store, "query">, model: Model, batch: readonly Incoming[]): Promise<Targets> {
    const wanted = new Map<Resource, Map<string, unknown>>();
    for (const { type, row } of batch) {
      for (const relationship of model.resources.get(type)?.relationships.values() ?? []) {
        const { name } = relationship;
        const ids = obtain(wanted, relationship.target, () => new Map());
        for (const id of Object.hasOwn(row, name) ? idsIn(relationship, row[name]) : [])
          ids.set(identity(relationship.target.name, id), id);
      }
    }
    const absent = new Set<string>();
    for (const [target, ids] of wanted) {
      const select = keyFields(target);
      // An id of the wrong type is for the write to refuse, which can say where it is.
      const found =
        ids.size === 0
          ? []
          : await store.query({ type: target.name, ids: [...ids.values()] as never, select }).catch(skipInvalid);
      for (const row of found ?? []) ids.delete(identityOf(target, row) as string);
      for (const key of found ? ids.keys() : []) absent.add(key);
    }
    return new Targets(absent);
  }

  /** The row's relationships that lead to something neither stored nor `coming`. */
  unmet({ relationships }: Resource, row: Fields, coming: ReadonlySet<string | undefined>): Relationship[] {
    if (this.absent.size === 0) return [];
    const isMissing = (key: string): boolean => this.absent.has(key) && !coming.has(key);
    return [...relationships.values()].filter(
      (link) =>
        Object.hasOwn(row, link.name) &&
        idsIn(link, row[link.name]).some((id) => isMissing(identity(link.target.name, id))),
    );
  }
}

function skipInvalid(error: { code?: string }): undefined {
  if (error.code !== "invalid_query") throw error;
}

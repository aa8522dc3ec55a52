import type { EspalierError, Path } from "../../base/errors.js";
import { obtain } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import { quoted } from "../../input/did-you-mean.js";
import { distinctKeys, type KeyToken, keyOf, tokenOf } from "../../model/keys.js";
import type { ForeignKey, Key, Resource, Table } from "../../model/model.js";
import { ALWAYS, NEVER, not } from "../../model/nodes.js";
import { forbidden, type Policy } from "../../policy/access.js";
import type { StoredKeys } from "../parse/pending-keys.js";
import { type Draft, isChanged } from "./drafts.js";
import { keysMeeting } from "./keyed-reads.js";

interface Touched {
  readonly key: Key;
  readonly path: Path;
  readonly isNew?: boolean;
}

type Tokens = ReadonlySet<KeyToken | null>;

const LEFT_OUTSIDE = "The write would leave a resource outside the policy for";

export function leftOutside({ name }: Resource, path: Path): EspalierError {
  return forbidden(`${LEFT_OUTSIDE} ${quoted(name)}.`, path);
}

/** Holds one write to a policy. Every check looks for stored rows that fail, so a row that isn't there passes. */
export class WriteGuard {
  private readonly touched = new Map<Resource, Map<KeyToken | null, Touched>>();

  constructor(
    private readonly session: WriteSession,
    private readonly policy: Policy,
  ) {}

  /** Those of the keys whose rows are stored, but don't exist for this store. */
  unreadable(resource: Resource, keys: Iterable<Key>): Promise<Tokens> {
    return this.failing(resource, "read", distinctKeys(keys));
  }

  /** Checks rows before they change, and keeps them to check again. */
  async touch(resource: Resource, rows: readonly Touched[]): Promise<void> {
    const known = obtain(this.touched, resource, () => new Map());
    const added: Key[] = [];
    for (const row of rows) {
      const token = tokenOf(row.key);
      if (token === null || known.has(token)) continue;
      known.set(token, row);
      if (!row.isNew) added.push(row.key);
    }
    await this.refuseUnwritable(resource, added, "The policy does not allow changing a resource of");
  }

  /** Checks the changed rows, and those whose own relationships change with them. */
  async beforeStoring(changed: ReadonlyMap<Table, readonly Draft[]>): Promise<void> {
    const touch = (resource: Resource, keys: readonly Key[]): Promise<void> =>
      this.touch(
        resource,
        keys.map((key) => ({ key, path: [] })),
      );
    for (const [table, drafts] of changed) {
      if (table.kind === "resource")
        await touch(
          table,
          drafts.map(({ key }) => key),
        );
      for (const { columns, target } of table.foreignKeys.filter((foreignKey) => this.touchesTarget(foreignKey))) {
        const moved = drafts.filter((draft) => draft.isDeleted || columns.some((column) => isChanged(draft, column)));
        await touch(
          target,
          moved.flatMap(({ stored = [], row }) => [keyOf(stored, columns), keyOf(row, columns)]),
        );
      }
    }
  }

  async afterStoring(storedKeys: StoredKeys): Promise<void> {
    for (const [resource, rows] of this.touched) {
      const keys = Array.from(rows.values(), ({ key }) => storedKeys.keyFor(resource, key));
      await this.refuseUnwritable(resource, keys, LEFT_OUTSIDE);
    }
  }

  /**
   * A one-to-one belongs to both ends, whichever holds it. A many-to-many belongs to each end that the policy
   * looks from, or else anyone could add themselves to the members of anything that they can see.
   */
  private touchesTarget(foreignKey: ForeignKey): boolean {
    const { table, target, unique } = foreignKey;
    return !target.isSource && (table.kind === "resource" ? unique : this.policy.access.looksFrom(foreignKey));
  }

  private async refuseUnwritable(resource: Resource, keys: readonly Key[], message: string): Promise<void> {
    const [token] = await this.failing(resource, "write", keys);
    if (token !== undefined)
      throw forbidden(`${message} ${quoted(resource.name)}.`, this.touched.get(resource)?.get(token)?.path ?? []);
  }

  private async failing(resource: Resource, kind: "read" | "write", keys: readonly Key[]): Promise<Tokens> {
    const { access, values } = this.policy;
    const rule = access.ruleFor(resource);
    if (keys.length === 0 || rule[kind] === ALWAYS) return new Set();
    return keysMeeting(this.session, { parsed: rule, values }, kind, keys, not(rule[kind] ?? NEVER));
  }
}

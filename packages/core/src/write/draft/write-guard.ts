import type { EspalierError, Path } from "../../base/errors.js";
import { groupBy, obtain } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import { quoted } from "../../input/did-you-mean.js";
import { distinctKeys, type KeyToken, keyOf, tokenOf } from "../../model/keys.js";
import type { Attribute, ForeignKey, Key, Resource, Table } from "../../model/model.js";
import { ALWAYS, not } from "../../model/nodes.js";
import type { Condition } from "../../model/plan.js";
import { type Access, forbidden, type Policy, ROW_ACTIONS, type RowAction } from "../../policy/access.js";
import type { StoredKeys } from "../parse/pending-keys.js";
import { type Draft, isChanged } from "./drafts.js";
import { keysMeeting } from "./keyed-reads.js";
import { checkReadOnlyLinks } from "./read-only-links.js";

interface Touched {
  readonly key: Key;
  readonly path: Path;
}

type Rows = Map<KeyToken | null, Touched>;

type Tokens = ReadonlySet<KeyToken | null>;

const LEFT_OUTSIDE = "The write would leave a resource outside the policy for";

export function leftOutside({ name }: Resource, path: Path): EspalierError {
  return forbidden(`${LEFT_OUTSIDE} ${quoted(name)}.`, path);
}

export function isMasked({ name }: Attribute, path: Path): EspalierError {
  return forbidden(`The policy masks ${quoted(name)} in this resource, so it can't be written.`, path);
}

function notAllowed(action: RowAction): string {
  return `The policy does not allow ${action === "delete" ? "deleting" : "changing"} a resource of`;
}

function actionOn({ stored, isDeleted }: Draft): RowAction {
  return isDeleted ? "delete" : stored ? "update" : "create";
}

/** Holds one write to a policy. Every check looks for stored rows that fail, so a row that isn't there passes. */
export class WriteGuard {
  private readonly touched = new Map<Resource, Record<RowAction, Rows>>();
  private readonly unmasked: {
    readonly resource: Resource;
    readonly attribute: Attribute;
    readonly rows: readonly Touched[];
  }[] = [];

  constructor(
    private readonly session: WriteSession,
    private readonly policy: Policy,
  ) {}

  get access(): Access {
    return this.policy.access;
  }

  /** Those of the keys whose rows are stored, but don't exist for this store. */
  unreadable(resource: Resource, keys: Iterable<Key>): Promise<Tokens> {
    return this.failing(resource, "read", this.access.readable(resource), distinctKeys(keys));
  }

  /** Those of the keys whose rows don't show the attribute. */
  masking(resource: Resource, attribute: Attribute, keys: readonly Key[]): Promise<Tokens> {
    return this.failing(resource, `mask ${attribute.name}`, this.access.unmasked(attribute), distinctKeys(keys));
  }

  /** The new rows will have to show the attribute, once they are stored. */
  expectUnmasked(resource: Resource, attribute: Attribute, rows: readonly Touched[]): void {
    if (rows.length > 0) this.unmasked.push({ resource, attribute, rows });
  }

  /** Checks rows before they change, and keeps them to check again. */
  async touch(resource: Resource, action: RowAction, rows: readonly Touched[]): Promise<void> {
    const known = obtain(this.touched, resource, () => ({ create: new Map(), update: new Map(), delete: new Map() }));
    const added: Key[] = [];
    for (const row of rows) {
      const token = tokenOf(row.key);
      if (token === null || known[action].has(token)) continue;
      // A row that comes or goes is judged for that alone.
      if (action === "update" && (known.create.has(token) || known.delete.has(token))) continue;
      known[action].set(token, row);
      added.push(row.key);
    }
    if (action !== "create") await this.refuseFailing(resource, action, added, notAllowed(action));
    else if (added.length > 0) this.access.checkWrite(resource, [action], rows[0]?.path ?? []);
  }

  /** Checks the changed rows, and those whose own relationships change with them. */
  async beforeStoring(changed: ReadonlyMap<Table, readonly Draft[]>): Promise<void> {
    const rowsAt = (keys: readonly Key[]): Touched[] => keys.map((key) => ({ key, path: [] }));
    for (const [table, drafts] of changed)
      for (const [action, group] of table.kind === "resource" ? groupBy(drafts, actionOn) : [])
        await this.touch(table as Resource, action, rowsAt(group.map(({ key }) => key)));
    for (const [{ foreignKeys }, drafts] of changed) {
      for (const { columns, target } of foreignKeys.filter((foreignKey) => this.touchesTarget(foreignKey))) {
        const moved = drafts.filter((draft) => draft.isDeleted || columns.some((column) => isChanged(draft, column)));
        const keys = moved.flatMap(({ stored = [], row }) => [keyOf(stored, columns), keyOf(row, columns)]);
        await this.touch(target, "update", rowsAt(keys));
      }
    }
    const remains = (resource: Resource, token: KeyToken | null): boolean =>
      token !== null && !this.touched.get(resource)?.delete.has(token);
    if (this.access.fields.readOnly.size > 0) await checkReadOnlyLinks(this.session, this.access, changed, remains);
  }

  async afterStoring(storedKeys: StoredKeys): Promise<void> {
    const keysOf = (resource: Resource, rows: Iterable<Touched>): Key[] =>
      Array.from(rows, ({ key }) => storedKeys.keyFor(resource, key));
    for (const [resource, known] of this.touched)
      for (const action of ROW_ACTIONS)
        await this.refuseFailing(resource, action, keysOf(resource, known[action].values()), LEFT_OUTSIDE);
    for (const { resource, attribute, rows } of this.unmasked) {
      const keys = keysOf(resource, rows);
      const masked = await this.masking(resource, attribute, keys);
      const row = rows.find((_, i) => masked.has(tokenOf(keys[i] as Key)));
      if (row) throw isMasked(attribute, row.path);
    }
  }

  /**
   * A one-to-one belongs to both ends, whichever holds it. A many-to-many belongs to each end that the policy
   * looks from, or else anyone could add themselves to the members of anything that they can see.
   */
  private touchesTarget(foreignKey: ForeignKey): boolean {
    const { table, target, unique } = foreignKey;
    return !target.isSource && (table.kind === "resource" ? unique : this.access.looksFrom(foreignKey));
  }

  private async refuseFailing(
    resource: Resource,
    action: RowAction,
    keys: readonly Key[],
    message: string,
  ): Promise<void> {
    const [token] = await this.failing(resource, action, this.access.allowed(resource, action), keys);
    if (token !== undefined)
      throw forbidden(
        `${message} ${quoted(resource.name)}.`,
        this.touched.get(resource)?.[action].get(token)?.path ?? [],
      );
  }

  /** `name` stands for the condition, among those of the resource. */
  private async failing(resource: Resource, name: string, condition: Condition, keys: readonly Key[]): Promise<Tokens> {
    if (keys.length === 0 || condition === ALWAYS) return new Set();
    const subject = { parsed: this.access.ruleFor(resource), values: this.policy.values };
    return keysMeeting(this.session, subject, name, keys, not(condition));
  }
}

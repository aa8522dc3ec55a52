import { type Issue, type Path, throwIssues } from "../../base/errors.js";
import { groupBy, obtain } from "../../base/maps.js";
import type { WriteSession } from "../../contract/backend.js";
import type { Clock } from "../../model/auto.js";
import { type KeyToken, keyOf, tokenAt, tokenOf } from "../../model/keys.js";
import { rivalsOf } from "../../model/links.js";
import type { Column, Index, Key, Resource } from "../../model/model.js";
import type { Policy } from "../../policy/access.js";
import type { Clauses } from "../../query/parse-clauses.js";
import type { Prepared } from "../../query/shape-cache.js";
import { type Edit, fieldPath, idPath, isEdit, type Target } from "../parse/edit.js";
import { notFound, notFoundBy } from "../parse/faults.js";
import { invalidResource } from "../parse/parse-edit.js";
import { applyAttributes } from "./apply-attributes.js";
import { storeDrafts } from "./check-drafts.js";
import { type Draft, Drafts } from "./drafts.js";
import { fillComputed } from "./fill-computed.js";
import { guardMasked, guardReadOnly } from "./guard-attributes.js";
import { guardEdits, refuseHighIds, sparingUnreadable, unreadableEdits } from "./guard-edits.js";
import { refuseRounding } from "./hidden-digits.js";
import { applyLink, type LinkChange, loadLinked, stillHolds } from "./links.js";
import { deleteOrphans } from "./orphans.js";
import { resolveKeys } from "./resolve-keys.js";
import { respell } from "./respell.js";
import type { Tolerance } from "./store-steps.js";
import { WriteGuard } from "./write-guard.js";

const NONE: readonly never[] = [];

export interface EditRules {
  readonly policy: Policy | undefined;
  /** How the edits find their rows, if not by id. They are then all of one resource. */
  readonly by?: Index | undefined;
  /** The edits describe one state, so a link that undoes another is an error, not a later step. */
  readonly mustAgree?: boolean;
  /** Runs once every edit has its key, before anything changes. */
  readonly check?: ((keyFor: (edit: Edit) => Key) => Promise<void>) | undefined;
  readonly tolerates?: Tolerance;
  /** The call's `compute`, which every edit shares. */
  readonly computing?: Prepared<Clauses> | undefined;
}

/** What became of each edit's resource. */
export interface Outcome {
  keyFor(edit: Edit): Key;
  /** The same call has deleted it, as an orphan or by a cascade from one. */
  isDeleted(edit: Edit): boolean;
}

/** Applies the edits in order. */
export async function applyEdits(session: WriteSession, edits: readonly Edit[], rules: EditRules): Promise<Outcome> {
  respell(session, edits);
  const drafts = new Drafts(session, rules.policy && new WriteGuard(session, rules.policy), edits);
  const keys = await resolveKeys(drafts, edits, rules.by);
  const keyFor = (edit: Edit): Key => keys.get(edit) as Key;

  const unreadable = drafts.guard && (await unreadableEdits(drafts.guard, edits, keyFor));
  const isAbsent = (edit: Edit): boolean =>
    unreadable?.has(edit) || !drafts.in(edit.resource).has(tokenOf(keyFor(edit)));
  const absent = edits.find((edit) => edit.action === "update" && isAbsent(edit));
  if (absent) throw rules.by ? notFoundBy(absent, rules.by) : notFound(absent.resource, idPath(absent));
  if (drafts.guard) {
    await guardEdits(drafts.guard, drafts, edits, keyFor, unreadable);
    refuseHighIds(drafts, edits);
  }
  const spared = drafts.guard && (await guardMasked(drafts.guard, drafts, edits, keyFor));
  await rules.check?.(keyFor);

  const issues: Issue[] = [];
  if (rules.computing) await fillComputed(session, rules.computing, edits, keyFor, issues);
  const owners = edits.map((edit) => {
    const draft = applyAttributes(drafts, edit, keyFor(edit), rules.by, issues, spared?.get(edit));
    if (rules.policy && issues.length === 0) guardReadOnly(rules.policy.access, edit, draft);
    return draft;
  });
  throwIssues("invalid_resource", issues);
  if (edits.some(({ places }) => places)) await refuseRounding(session, edits, owners);
  await applyLinks(drafts, edits, owners, keyFor, rules.mustAgree === true);
  const spreads = await deleteOrphans(drafts, edits, owners);
  const storedKeys = await storeDrafts(drafts, {
    clock: edits[0]?.clock as Clock,
    amend: (steps) => [...spreads.flatMap((spread) => spread.junctionSteps()), ...steps],
    tolerates: rules.tolerates,
  });
  return {
    keyFor: (edit) => storedKeys.keyFor(edit.resource, keyFor(edit)),
    isDeleted: (edit) => spreads.length > 0 && drafts.in(edit.resource).get(tokenOf(keyFor(edit)))?.isDeleted === true,
  };
}

async function applyLinks(
  drafts: Drafts,
  edits: readonly Edit[],
  owners: readonly Draft[],
  keyFor: (edit: Edit) => Key,
  mustAgree: boolean,
): Promise<void> {
  const needed = new NeededResources(drafts);
  const changes: (LinkChange & { readonly edit: Edit })[] = [];
  const keyOfTarget = ({ to }: Target): Key => (isEdit(to) ? keyFor(to) : to);

  for (const [i, edit] of edits.entries()) {
    const owner = owners[i] as Draft;
    for (const foreignKey of edit.resource.foreignKeys) {
      const { columns, relationship, target } = foreignKey;
      if (edit.cells[columns[0]?.slot as number] === undefined) continue;
      // A link in the id of a stored row only says which row is meant.
      if (edit.action === "update" && edit.resource.key.includes(columns[0] as Column)) continue;
      const key = keyOf(edit.cells, columns);
      const add = key.includes(null) ? NONE : [key];
      // The variant that is set clears the others.
      if (
        add.length === 0 &&
        rivalsOf(foreignKey).some((rival) => edit.cells[rival.columns[0]?.slot as number] !== null)
      )
        continue;
      if (add.length > 0) needed.add(target, key, () => fieldPath(edit, relationship.name));
      changes.push({ edit, owner, relationship, replaces: true, add, remove: NONE });
    }
    for (const { relationship, replaces, add, remove } of edit.links ?? NONE) {
      for (const target of add) needed.add(relationship.target, keyOfTarget(target), () => target.path);
      changes.push({ edit, owner, relationship, replaces, add: add.map(keyOfTarget), remove: remove.map(keyOfTarget) });
    }
  }

  for (const [relationship, group] of groupBy(changes, (change) => change.relationship))
    await loadLinked(drafts, relationship, group);
  await needed.check();
  const allowed = drafts.guard ? await sparingUnreadable(drafts.guard, drafts, changes) : changes;
  for (const change of allowed) applyLink(drafts, change);
  const undone = mustAgree ? allowed.find((change) => !stillHolds(drafts, change)) : undefined;
  if (undone)
    throw invalidResource(
      fieldPath(undone.edit, undone.relationship.name),
      "Another part of the same write contradicts this link.",
    );
}

/** The resources that a write links to, each with the first place that names it. */
class NeededResources {
  private readonly places = new Map<Resource, Map<KeyToken | null, { readonly key: Key; path(): Path }>>();

  constructor(private readonly drafts: Drafts) {}

  add(resource: Resource, key: Key, path: () => Path): void {
    const places = obtain(this.places, resource, () => new Map());
    const token = tokenOf(key);
    if (!places.has(token)) places.set(token, { key, path });
  }

  async check(): Promise<void> {
    for (const [table, places] of this.places) {
      const known = this.drafts.in(table);
      const keysLeft = (): Key[] => Array.from(places.values(), ({ key }) => key);
      const unreadable = await this.drafts.guard?.unreadable(table, keysLeft());
      const settle = (token: KeyToken | null): void => void (unreadable?.has(token) || places.delete(token));
      for (const token of places.keys()) if (known.has(token)) settle(token);
      if (places.size === 0) continue;
      const keys = keysLeft();
      const found = await this.drafts.session.findRows({
        table,
        columns: table.key,
        keys,
        wanted: table.key,
        lock: false,
      });
      for (const row of found) settle(tokenAt(row, table.key));
      for (const { path } of places.values()) throw notFound(table, path());
    }
  }
}

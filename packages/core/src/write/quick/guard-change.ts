// Puts a policy into the one statement that makes a write. Where the policy says no, the statement
// changes nothing, and the long way finds the words for it.
import type { Change } from "../../contract/backend.js";
import { relatedId } from "../../model/ids.js";
import type { ForeignKey } from "../../model/model.js";
import { ALWAYS, all, any, isNull, related } from "../../model/nodes.js";
import type { Condition } from "../../model/plan.js";
import { columnsRead } from "../../model/reach.js";
import { crossesTo } from "../../model/tables-read.js";
import type { Access } from "../../policy/access.js";

/** `cleared` are the links that it sets to null. Undefined if one statement can't check the policy. */
export function guardChange(change: Change, access: Access, cleared: readonly ForeignKey[] = []): Change | undefined {
  const { action, resource, updates, needs, where, isBulk, returning, checks } = change;
  const onRow = action === "insert" ? "create" : action === "delete" ? "delete" : "update";
  const write = access.allowed(resource, onRow);
  if (action === "upsert" && access.allowed(resource, "create") !== write) return undefined;
  if (access.isInCircle(resource)) return undefined;
  // Databases differ in whether a statement sees its own changes.
  if (action !== "delete" && returning && crossesTo(returning, (table) => table === resource)) return undefined;
  if (isBulk && updates.some(([column]) => columnsRead(write).has(column))) return undefined;
  const after = action === "delete" || write === ALWAYS ? undefined : write;

  // A link to a resource that the policy doesn't show has to stay.
  const spared = cleared.map(({ relationship, target }): Condition => {
    const shown = access.readable(target);
    return shown === ALWAYS ? ALWAYS : any([isNull(relatedId([], relationship)), related([relationship], shown)]);
  });
  const needed = needs.map(({ resource: target }) => access.readable(target));
  if (isBulk) {
    const each = all([checks?.each ?? ALWAYS, write, ...spared]);
    return { ...change, checks: { ...checks, needed, ...(each !== ALWAYS && { each, mayFail: true }) } };
  }
  const before = action === "insert" ? [] : [access.changeable(resource, onRow), ...spared];
  return { ...change, where: all([where, ...before]), checks: { needed, after } };
}

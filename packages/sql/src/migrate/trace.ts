import { type ForeignKeyShape, isSame, type TableShape } from "../dialect/shape.js";
import { choiceChecks } from "../layout/ddl.js";
import { namesOf } from "../layout/survey.js";
import { locksFor } from "./locks.js";
import type { MigrationPlan } from "./plan.js";
import { alteration } from "./statements.js";
import { againstWrites, type Step } from "./step.js";

/** A step, with the shapes of its table before and after it. */
export interface TracedStep extends Step {
  readonly shapes?: readonly [from: TableShape, to: TableShape | undefined];
}

/** Follows the tables through the steps, to fill in what each one locks and reads. */
export function traced({ renamed }: MigrationPlan, steps: readonly Step[]): TracedStep[] {
  const shapes = new Map(renamed.records.shapes);
  return steps.map((step): TracedStep => {
    const { create, reshape, verify, convert, widens } = step;
    const scans = verify ?? convert?.table ?? widens?.table;
    const known = scans ? { ...step, scans: namesOf(renamed, scans).name } : step;
    if (create) return { ...step, locks: create.foreignKeys.map(({ target }) => againstWrites(target)) };
    if (!reshape) return known;
    const from = shapes.get(reshape[0]) as TableShape;
    const to = reshape[1](from);
    if (to) shapes.set(to.name, to);
    const { sql, rebuilds } = alteration(renamed, from, to);
    // An unknown foreign key has no statement yet, so the shapes are compared too.
    const alters = sql.length > 0 || !isSame(from.foreignKeys, to?.foreignKeys);
    const constrains = to && (addedKeys(from, to).length > 0 || !isSame(choiceChecks(from), choiceChecks(to)));
    return {
      ...known,
      shapes: [from, to],
      rebuilds,
      locks: alters ? locksFor(from, to) : [],
      ...((rebuilds || constrains) && { scans: from.name }),
    };
  });
}

export function addedKeys(from: TableShape, to: TableShape): ForeignKeyShape[] {
  return to.foreignKeys.filter((key) => !from.foreignKeys.some((old) => isSame(old, key)));
}

// Gets from a row to its related rows, by map lookups alone.

import { hopBack, hopOver, mayDangle, type Relationship, type Row, tokenAt, walkOf } from "@espalier/core/backend";
import type { Chunks } from "../storage/sorted-rows.js";
import { compileCondition } from "./condition.js";
import { compileWalk, followJoin, followWalk } from "./follow-derived.js";
import { type Getter, type Run, storedIn, visit } from "./run.js";

const NONE: Chunks = [];

export function followOne(relationship: Relationship): Getter<Row | undefined> {
  if (relationship.derivation) {
    const follow = followAll(relationship);
    return (row, run) => follow(row, run)[0]?.[0];
  }
  const { link, owner, target } = relationship;
  if (link.kind === "junction") throw new TypeError("A to-one relationship has no junction.");
  const { foreignKey } = link;
  if (link.kind === "own") return (row, run) => storedIn(run, target).rows.get(tokenAt(row, foreignKey.columns));
  return (row, run) => storedIn(run, target).pointingTo(foreignKey, tokenAt(row, owner.key))?.chunks[0]?.[0];
}

export function followPath(path: readonly Relationship[]): Getter<Row | undefined> {
  return path.map(followOne).reduce((first, next) => (row, run) => {
    const reached = first(row, run);
    return reached && next(reached, run);
  });
}

/** The related rows, by id. */
export function followAll(relationship: Relationship): Getter<Chunks> {
  const { derivation, owner, target } = relationship;
  if (derivation) return derivation.kind === "join" ? followJoin(target, derivation) : followWalk(target, derivation);
  const { link } = relationship;
  if (link.kind === "junction") {
    const { near, far } = link;
    return (row, run) => {
      const { rows } = storedIn(run, target);
      const pairs = storedIn(run, near.table).pointingTo(near, tokenAt(row, owner.key))?.chunks ?? NONE;
      for (const { length } of pairs) visit(run, length);
      const found = pairs.map((chunk) => chunk.map((pair) => rows.get(tokenAt(pair, far.columns)) as Row));
      return mayDangle(far) ? found.map((chunk) => chunk.filter(Boolean)).filter(({ length }) => length > 0) : found;
    };
  }
  const { foreignKey } = link;
  if (link.kind === "inverse")
    return (row, run) => storedIn(run, target).pointingTo(foreignKey, tokenAt(row, owner.key))?.chunks ?? NONE;
  return (row, run) => {
    const found = storedIn(run, target).rows.get(tokenAt(row, foreignKey.columns));
    return found ? [[found]] : NONE;
  };
}

/** Finds the rows that lead to any of some rows. */
export function followBack(relationship: Relationship): (rows: readonly Row[], run: Run) => Row[] {
  const back = hopBack(hopOver(relationship));
  const { derivation } = back.relationship;
  if (derivation?.kind !== "walk") return compileWalk(walkOf([back]));
  // One walk from all of them passes no row twice.
  const [mayStart, reach] = [compileCondition(back.before), compileWalk(derivation)];
  return (rows, run) =>
    reach(
      rows.filter((row) => mayStart(row, run)),
      run,
    );
}

export function countAll(relationship: Relationship): Getter<number> | undefined {
  if (relationship.derivation) return undefined;
  const { link, owner } = relationship;
  if (link.kind === "own" || (link.kind === "junction" && mayDangle(link.far))) return undefined;
  const foreignKey = link.kind === "junction" ? link.near : link.foreignKey;
  return (row, run) => storedIn(run, foreignKey.table).pointingTo(foreignKey, tokenAt(row, owner.key))?.size ?? 0;
}

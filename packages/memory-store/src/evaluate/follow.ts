// Gets from a row to its related rows, by map lookups alone.
import { mayDangle, type Relationship, type Row, tokenAt } from "@espalier/core/backend";
import type { Chunks } from "../storage/sorted-rows.js";
import { type Getter, storedIn, visit } from "./run.js";

const NONE: Chunks = [];

export function followOne({ link, owner, target }: Relationship): Getter<Row | undefined> {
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
export function followAll({ link, owner, target }: Pick<Relationship, "link" | "owner" | "target">): Getter<Chunks> {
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

/** The rows that lead to a row, whether or not the schema names that side. */
export function followBack({ link, owner, target }: Relationship): Getter<Chunks> {
  const back: Relationship["link"] =
    link.kind === "junction"
      ? { kind: "junction", near: link.far, far: link.near }
      : { ...link, kind: link.kind === "own" ? "inverse" : "own" };
  return followAll({ link: back, owner: target, target: owner });
}

export function countAll({ link, owner }: Relationship): Getter<number> | undefined {
  if (link.kind === "own" || (link.kind === "junction" && mayDangle(link.far))) return undefined;
  const foreignKey = link.kind === "junction" ? link.near : link.foreignKey;
  return (row, run) => storedIn(run, foreignKey.table).pointingTo(foreignKey, tokenAt(row, owner.key))?.size ?? 0;
}

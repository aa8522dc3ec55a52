import { EspalierError } from "../base/errors.js";
import type { Derivation, Hop, Join, Relationship, Walk } from "./model.js";
import { ALWAYS, all } from "./nodes.js";
import type { Condition } from "./plan.js";

type Ends = Pick<Relationship, "name" | "owner" | "target" | "cardinality">;

export function derivedRelationship({ name, owner, target, cardinality }: Ends, derivation: Derivation): Relationship {
  const relationship = {
    kind: "relationship",
    name,
    owner,
    target,
    cardinality,
    inverse: undefined,
    required: false,
    onDelete: "unlink",
    derivation,
  };
  const get = (): never => {
    throw new EspalierError("database", "This store has no support for derived relationships.");
  };
  return Object.defineProperty(relationship, "link", { get }) as Relationship;
}

export function hopOver(relationship: Relationship, after: Condition = ALWAYS): Hop {
  return { before: ALWAYS, relationship, after };
}

/** A walk that doesn't repeat has its condition in its last hop. */
export function walkOf(hops: readonly Hop[], repeats = false, where: Condition = ALWAYS): Walk {
  if (repeats) return { kind: "walk", hops, repeats, where };
  const last = hops.at(-1) as Hop;
  return { kind: "walk", hops: hops.with(-1, { ...last, after: all([last.after, where]) }), repeats, where: ALWAYS };
}

export function isRepeated({ derivation }: Relationship): boolean {
  return derivation?.kind === "walk" && derivation.repeats;
}

/** The columns that tie two rows directly. Undefined where there are rows in between. */
export function joinOf(relationship: Relationship): Pick<Join, "own" | "other"> | undefined {
  const { derivation, owner, target } = relationship;
  if (derivation) return derivation.kind === "join" ? derivation : undefined;
  const { link } = relationship;
  if (link.kind === "junction") return undefined;
  const { columns } = link.foreignKey;
  return link.kind === "own" ? { own: columns, other: target.key } : { own: owner.key, other: columns };
}

/** The way back, whether or not the schema names it. */
export function hopBack({ before, relationship, after }: Hop): Hop {
  const { derivation } = relationship;
  const ends: Ends = {
    name: relationship.name,
    owner: relationship.target,
    target: relationship.owner,
    cardinality: "many",
  };
  const back = (way: Relationship, where = ALWAYS): Hop => ({
    before: all([after, where]),
    relationship: way,
    after: before,
  });
  if (derivation?.kind === "join")
    return back(derivedRelationship(ends, { kind: "join", own: derivation.other, other: derivation.own }));
  if (derivation)
    return back(
      derivedRelationship(ends, walkOf(derivation.hops.map(hopBack).reverse(), derivation.repeats)),
      derivation.where,
    );
  const { link } = relationship;
  if (link.kind === "junction")
    return back({ ...relationship, ...ends, link: { kind: "junction", near: link.far, far: link.near } });
  const isOwn = link.kind === "inverse";
  return back({
    ...relationship,
    ...ends,
    cardinality: isOwn ? "one" : "many",
    link: { ...link, kind: isOwn ? "own" : "inverse" },
  });
}

import { quoted } from "../input/did-you-mean.js";
import { expected, isRecord } from "../input/objects.js";
import { partsOf, relatedId } from "../model/ids.js";
import type { Relationship } from "../model/model.js";
import type { Expression, Selection } from "../model/plan.js";
import { Unfit } from "../values/value.js";
// The value of a to-one to several types. No plan holds one: whatever uses it takes it apart.

/** Each variant's id, one after another. At most one of them is not null. */
export type RefValue = Expression & {
  readonly kind: "list";
  readonly variants: readonly Relationship[];
  /** The way to the row that has the relationship. */
  readonly from: readonly Relationship[];
};

export function isRefValue(value: Expression): value is RefValue {
  return "variants" in value;
}

export function refValue(from: readonly Relationship[], variants: readonly Relationship[]): RefValue {
  return {
    kind: "list",
    type: "json",
    of: variants.flatMap((variant) => partsOf(relatedId(from, variant))),
    variants,
    from,
  };
}

export function idsIn({ of, variants }: RefValue): (readonly [variant: Relationship, id: Expression])[] {
  const parts = [...of];
  return variants.map((variant) => {
    const own = parts.splice(0, variant.target.key.length);
    return [variant, variant.target.hasListId ? { kind: "list", type: "json", of: own } : (own[0] as Expression)];
  });
}

export function refSelection(value: RefValue): Selection {
  return { kind: "either", of: idsIn(value).map(([{ target }, id]) => ({ kind: "ref", type: target.name, id })) };
}

/** Which variant a given ref is for, and its id. */
export function readRef(variants: readonly Relationship[], input: unknown): readonly [Relationship, unknown] | Unfit {
  const types = variants.map(({ target }) => quoted(target.name)).join(", ");
  if (!isRecord(input)) return new Unfit(expected("a ref, with a type and an id", input));
  const variant = variants.find(({ target }) => target.name === input.type);
  if (!variant) return new Unfit(`Expected one of the types ${types}.`, ["type"]);
  const other = Object.keys(input).find((key) => key !== "type" && key !== "id" && input[key] !== undefined);
  return other === undefined ? [variant, input.id] : new Unfit("Expected a ref, with only a type and an id.", [other]);
}

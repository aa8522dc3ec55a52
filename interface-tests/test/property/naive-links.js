// Checks what one call does to links, given all rows before and after it: each `onDelete`, and to-ones to several types.
import { deepStrictEqual, ok } from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";
import { idNames, idOfRow, includesId, linksOf } from "./ids.js";
import { clashes, own } from "./naive-rows.js";
import { findRow, valuesUnder } from "./side-effects.js";
import { variantsOf } from "./ways.js";

const ruleOf = (link) => {
  const { onDelete, required } = link.choice ?? link;
  return onDelete ?? (required ? "restrict" : "unlink");
};

/** The rows that have a to-one to this one, each with that `link`. */
function referrersOf(types, data, type, row) {
  return types
    .flatMap((owner) => [...owner.relationships, ...variantsOf(owner)])
    .filter(({ target, cardinality }) => target === type && cardinality === "one")
    .flatMap((link) =>
      data[link.owner.name]
        .filter((other) => includesId(linksOf(link, other[link.name]), idOfRow(type, row)))
        .map((other) => ({ link, other })),
    );
}

/** A delete takes just the rows that cascade from it, and is refused just where a row that stays restricts it. */
export function checkDelete({ types, operation, code, before, after }, tally) {
  const [method, name, id, options = {}] = operation;
  const type = types.find((each) => each.name === name);
  const first = method === "delete" && !options.if && !options.by && findRow(before, type, id);
  if (!first) return;
  const [gone, touched] = [new Map([[first, type]]), []];
  for (const [row, itsType] of gone) {
    for (const { link, other } of referrersOf(types, before, itsType, row)) {
      touched.push({ link, other });
      if (ruleOf(link) === "cascade") gone.set(other, link.owner);
    }
  }
  const staying = touched.filter(({ other }) => !gone.has(other));
  const restricting = staying.filter(({ link }) => ruleOf(link) === "restrict");
  // An unlinked row may break its type's rules, or come under a unique index with a condition.
  const isChecked = ({ link: { owner } }) => owner.rules || owner.indexes.some(({ unique, where }) => unique && where);
  if (code && staying.some(isChecked)) return;
  deepStrictEqual({ operation, code }, { operation, code: restricting.length > 0 ? "constraint" : undefined });
  for (const { link } of code ? restricting : touched) if (link.choice) tally.add(`${ruleOf(link)} over a choice`);
  if (code) return;
  const idsIn = (data) =>
    types.map((each) => data[each.name].filter((row) => !gone.has(row)).map((row) => idOfRow(each, row)));
  deepStrictEqual({ operation, left: idsIn(after) }, { operation, left: idsIn(before) });
}

/** A choice changes only where a call names it or its other side, or deletes what it leads to. */
export function checkChoices({ types, operation, before, after }, tally) {
  if (operation[0] === "rotate") return;
  for (const { name, owner, variants } of types.flatMap(({ choices }) => choices)) {
    const given = valuesUnder(operation, name);
    const isNamedBack = variants.some(({ inverse }) => inverse && valuesUnder(operation, inverse.name).length > 0);
    for (const row of after[owner.name]) {
      const [was, is] = [findRow(before, owner, idOfRow(owner, row))?.[name] ?? null, row[name]];
      if (isDeepStrictEqual(was, is)) continue;
      const left = was && variants.find(({ target }) => target.name === was.type);
      const isDeleted = left && !is && !findRow(after, left.target, was.id);
      // A one-to-one loses its link to the row that takes it.
      const isTaken = !is && left.inverse?.cardinality === "one" && given.length > 0;
      const isGiven = given.some((ref) => ref?.type === is?.type);
      ok(
        isGiven || isNamedBack || isDeleted || isTaken,
        `${owner.name}.${name} changed by itself in ${inspect(operation, { depth: 9 })}`,
      );
      if (isGiven) tally.add("a choice set");
      else if (isNamedBack && given.length === 0) tally.add("a choice set from the other side");
      if (was && is && was.type !== is.type) tally.add("a choice moved to another type");
    }
  }
}

/** An update of nothing but a choice is refused for just these reasons. */
export function checkChoiceUpdate({ types, operation, code, before }, tally) {
  const [method, name, row, options = {}] = operation;
  const type = method === "update" && types.find((each) => each.name === name);
  if (!type || type.rules || options.if || options.by || options.compute) return;
  const stored = findRow(before, type, idOfRow(type, row));
  const [key, ...others] = Object.keys(row).filter((each) => !idNames(type).includes(each));
  const choice = type.choices.find((each) => each.name === key);
  if (!stored || !choice || others.length > 0) return;
  const ref = own(row, key);
  const variant = choice.variants.find(({ target }) => target.name === ref?.type);
  // Taking a one-to-one changes two more rows.
  if (choice.variants.some(({ inverse }) => inverse?.cardinality === "one")) return;
  const reasons = {
    invalid_resource: ref === null ? choice.required : !variant,
    not_found: variant && !findRow(before, variant.target, ref.id),
    conflict: before[name].some((other) => other !== stored && clashes(type, { ...stored, [key]: ref }, other)),
  };
  deepStrictEqual({ operation, code }, { operation, code: Object.keys(reasons).find((each) => reasons[each]) });
  if (code) tally.add("a choice refused");
}

// A key such as "prefs.theme" names one place in a JSON attribute.

import type { Issue } from "../../base/errors.js";
import { groupBy } from "../../base/maps.js";
import { quoted } from "../../input/did-you-mean.js";
import { checkLimit } from "../../input/limits.js";
import type { Attribute } from "../../model/model.js";
import { admits } from "../../query/readers.js";
import { type JsonRules, readJson, STORED_RULES, withValueAt } from "../../values/json.js";
import { isStorableText, UNSTORABLE_TEXT } from "../../values/text.js";
import { type Json, Unfit } from "../../values/value.js";
import { type Edit, fieldPath, type Place } from "./edit.js";
import { invalidResource } from "./parse-edit.js";
import { readAttribute } from "./validate.js";

export function parsePlace(edit: Edit, attribute: Attribute, name: string, input: unknown, rules: JsonRules): Place {
  const path = [...fieldPath(edit, attribute.name).slice(0, -1), name];
  const steps = name.split(".").slice(1);
  if (attribute.type !== "json" || !(admits(attribute.schema, "object") || admits(attribute.schema, "array")))
    throw invalidResource(path, `${quoted(attribute.name)} is not an object or array, so a path can't go into it.`);
  if (steps.includes("")) throw invalidResource(path, "A path can't have an empty step.");
  if (!isStorableText(name)) throw invalidResource(path, UNSTORABLE_TEXT);
  checkLimit(rules.limits, "nesting", steps.length, path);
  const value = readJson(
    input,
    { ...rules, limits: { ...rules.limits, nesting: rules.limits.nesting - steps.length } },
    path,
  );
  if (value instanceof Unfit) throw invalidResource([...path, ...value.within], value.message);
  return { attribute, steps, value };
}

/** The keys of a row have no order, so no two of them may name one place. */
export function checkPlaces(edit: Edit, issues: Issue[]): void {
  const { cells, places = [] } = edit;
  const names = new Set(places.map(({ attribute, steps }) => [attribute.name, ...steps].join(".")));
  for (const { attribute, steps } of places) {
    const isInside = steps.some((_, i) =>
      i === 0 ? cells[attribute.slot] !== undefined : names.has([attribute.name, ...steps.slice(0, i)].join(".")),
    );
    if (isInside)
      issues.push({
        path: [...fieldPath(edit, attribute.name), ...steps],
        message: "The row also sets what holds this place.",
      });
  }
}

/** Sets the places in a row. An attribute that the row lacks starts from its default. */
export function applyPlaces(edit: Edit, row: (Json | undefined)[], issues: Issue[]): void {
  for (const [attribute, places] of groupBy(edit.places ?? [], (place) => place.attribute)) {
    let whole = row[attribute.slot] === undefined ? (attribute.default ?? null) : (row[attribute.slot] as Json);
    for (const { steps, value } of places) {
      const changed = withValueAt(whole, steps, value);
      if (changed !== undefined) whole = changed;
      else
        issues.push({
          path: [...fieldPath(edit, attribute.name), ...steps],
          message: "What is on the way to this place is no object, or a list with no such position.",
        });
    }
    row[attribute.slot] = readAttribute(edit, attribute, whole, STORED_RULES, issues);
  }
}

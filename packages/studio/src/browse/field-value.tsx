import type { VNode } from "preact";
import type { BrowseView } from "../data/address.js";
import { linkLabel } from "../data/queries.js";
import { type Field, idOf, refOf } from "../data/schema.js";
import { absenceOf, type Subject, shownValue } from "../edit/staged.js";
import { Chip, Value, viewOfMany, viewOfOne } from "../parts/value.js";

/** Where a row's relationship leads, if anywhere. */
export function viewBehind(subject: Subject, field: Field): BrowseView | undefined {
  const { type, before } = subject;
  if (field.kind === "many") return before && viewOfMany(type, idOf(type, before), field);
  const { value = null } = shownValue(subject, field.name);
  return field.kind === "one" && value !== null ? viewOfOne(field, value) : undefined;
}

/** What a row's field holds, or will once it is saved. */
export function FieldValue({
  subject,
  field,
  isInGrid = false,
}: {
  subject: Subject;
  field: Field;
  isInGrid?: boolean;
}): VNode | null {
  const { value, label } = shownValue(subject, field.name);
  const to = viewBehind(subject, field);
  if (field.kind === "many") return to ? <Chip to={to} label={field.name} isInGrid={isInGrid} /> : null;
  if (field.kind === "one" && to) {
    const name = (label ?? linkLabel(field, subject.before ?? {})) || (field.targets.length > 1 ? to.type : "");
    return <Chip to={to} id={refOf(field, value).id} label={name} isInGrid={isInGrid} />;
  }
  return value === undefined ? <span class="nothing">{absenceOf(subject, field)}</span> : <Value value={value} />;
}

// The errors of a write whose input is valid. They name types and fields, and never values.

import { EspalierError, type Path } from "../../base/errors.js";
import { quoted } from "../../input/did-you-mean.js";
import { fullName } from "../../model/links.js";
import type { Column, Index, Relationship, Table } from "../../model/model.js";
import { forbidden } from "../../policy/access.js";
import { type Edit, fieldPath } from "./edit.js";

export function notFound(table: Table, path: Path): EspalierError {
  return new EspalierError("not_found", `No ${quoted(table.name)} resource has this id.`, { path });
}

export function notFoundBy(edit: Edit, { columns }: Index): EspalierError {
  const path = fieldPath(edit, (columns[0] as Column).name);
  return new EspalierError("not_found", `No ${quoted(edit.resource.name)} resource has this ${namesOf(columns)}.`, {
    path,
  });
}

export function severalFound({ name }: Table, { columns }: Index): EspalierError {
  const hint = "The schema declares a unique index that the table doesn't have.";
  return new EspalierError("conflict", `Several ${quoted(name)} resources have this ${namesOf(columns)}.`, {
    path: ["options", "by"],
    hint,
  });
}

function namesOf(columns: readonly Column[]): string {
  return [...new Set(columns.map(({ name }) => quoted(name)))].join(" and ");
}

export function duplicate(table: Table, columns: readonly Column[], path: Path, hint?: string): EspalierError {
  return new EspalierError("conflict", `Another ${quoted(table.name)} resource has the same ${namesOf(columns)}.`, {
    path,
    hint,
  });
}

export function conditionFailed(): EspalierError {
  return new EspalierError("conflict", 'The "if" condition does not hold.', { path: ["options", "if"] });
}

export function linkLost(relationship: Relationship): EspalierError {
  const hint = "Link that resource to another, or delete it, first.";
  return new EspalierError(
    "constraint",
    `A resource would be left without its required ${quoted(`${relationship.owner.name}.${relationship.name}`)}.`,
    { hint },
  );
}

export function restricted(relationship: Relationship): EspalierError {
  const hint = 'Delete or relink those resources first, or set onDelete: "cascade".';
  return new EspalierError("constraint", `${quoted(fullName(relationship))} still points to what is being deleted.`, {
    hint,
  });
}

export function deletesItsResult({ resource, path }: Edit): EspalierError {
  const message = `By deleteOrphans, the write would delete the ${quoted(resource.name)} resource that it has to return.`;
  return new EspalierError("constraint", message, { path, hint: "Delete that resource in a call of its own." });
}

export function declined({ name }: Table, verb: "store" | "change" | "delete"): EspalierError {
  const hint = "A trigger, a rule or row security passed over it. The call has changed nothing.";
  return forbidden(`The database did not ${verb} a row of ${quoted(name)}.`, [], hint);
}

export function keyNotPicked({ name }: Table): EspalierError {
  return new EspalierError("constraint", `The database did not give the id of a new row of ${quoted(name)}.`, {
    hint: "Give an id.",
  });
}

export function pendingCycle({ name }: Table): EspalierError {
  const message = `A new row of ${quoted(name)} and another need each other's ids, which the database has yet to pick.`;
  return new EspalierError("constraint", message, { hint: "Give one of them an id." });
}

export function unreadableNumber({ name }: Column, path: Path): EspalierError {
  return new EspalierError("database", `The stored value of ${quoted(name)} is not a number to add to.`, { path });
}

export function unreadableJson({ name }: Column, path: Path): EspalierError {
  return new EspalierError("database", `The stored value of ${quoted(name)} is not JSON to change.`, { path });
}

export function outOfSight({ name }: Table): EspalierError {
  const hint = "A trigger, a rule or row security has moved or hidden it. The call has changed nothing.";
  return forbidden(`The row of ${quoted(name)} can't be read once it is written.`, [], hint);
}

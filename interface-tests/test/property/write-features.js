// Names what a write has shown, so that a run can tell that each feature did more than get refused.
import { isDeepStrictEqual } from "node:util";
import { isDecimal } from "./values.js";

export const WRITE_FEATURES = [
  ...["a decimal", "a decimal increment", "a decimal refused", "a place", "a place refused", "compute"],
  ...["update by", "update by with no match", "delete by", "delete by with no match", "by in another case"],
  ...["a folded unique index refusing", "skipExisting skipping", "skipExisting creating", "flat merge"],
  ...["updateMany with order", "updateMany with limit", "updateMany with select", "updateMany with skipLocked"],
  ...["updateMany with compute", "deleteMany with order", "deleteMany with limit", "deleteMany with select"],
  ...["deleteMany with skipLocked", "auto on create", "auto on change", "auto given", "auto from the other side"],
  ...["auto on an unlink by delete", "an orphan deleted"],
  ...["a choice set", "a choice set from the other side", "a choice moved to another type", "a choice refused"],
  ...["unlink over a choice", "cascade over a choice", "restrict over a choice"],
];

/** `twin` is the write's plain twin. */
export function featuresOf({ types, operation, code, value, before, after }, twin) {
  const [method, first, second, third = {}] = operation;
  const type = types.find(({ name }) => name === (first.type ?? first));
  const row = method === "delete" ? {} : (first.set ?? second ?? {});
  const decimals = type.attributes.filter(
    (field) => field !== type.id && isDecimal(field.kind) && Object.hasOwn(row, field.name),
  );
  const hasPlace = Object.keys(row).some((key) => key.includes("."));
  const isInvalid = twin.code === "invalid_resource" && !third.compute && !first.compute;
  const hasChanged = !isDeepStrictEqual(before, after);
  const isSpelledSo = (stored) =>
    third.by.every((name) => typeof second[name] !== "string" || stored[name] === second[name]);
  const folded = type.indexes.filter(({ unique, ignoreCase }) => unique && ignoreCase).flatMap(({ fields }) => fields);
  const texts = type.attributes.filter(
    ({ name, kind }) => kind === "text" && folded.includes(name) && Object.hasOwn(row, name),
  );
  const isNewSpelling = ({ name }) => !before[type.name].some((stored) => stored[name] === row[name]);
  const found = {
    "a decimal": hasChanged && decimals.length > 0,
    "a decimal increment": hasChanged && decimals.some(({ name }) => row[name]?.increment),
    "a decimal refused": isInvalid && decimals.length > 0 && !hasPlace,
    "a place": hasChanged && hasPlace,
    "a place refused": isInvalid && hasPlace && decimals.length === 0,
    compute: hasChanged && third.compute,
    [`${method} by`]: hasChanged && third.by,
    [`${method} by with no match`]: third.by && (twin.code === "not_found" || value === null),
    "by in another case":
      !code && method === "update" && third.by && texts.some(isNewSpelling) && !before[type.name].some(isSpelledSo),
    "a folded unique index refusing":
      code === "conflict" && method === "update" && !third.if && texts.some(isNewSpelling),
    "skipExisting skipping": !code && twin.skipped?.length > 0,
    "skipExisting creating": hasChanged && third.skipExisting,
    "flat merge": hasChanged && method === "merge",
  };
  if (twin.picked && hasChanged)
    for (const key of Object.keys({ ...first, ...second })) found[`${method} with ${key}`] = true;
  return Object.keys(found).filter((name) => found[name]);
}

import { v7 as uuid } from "uuid";
import { EspalierError, type Issue, type Path, throwIssues } from "../../base/errors.js";
import type { WriteSession } from "../../contract/backend.js";
import { rulesFor } from "../../contract/house-rules.js";
import { quoted } from "../../input/did-you-mean.js";
import { generatedAttribute } from "../../model/keys.js";
import type { Key, Resource } from "../../model/model.js";
import type { Json } from "../../values/value.js";
import { type Edit, idPath } from "../parse/edit.js";
import { pendingValue } from "../parse/pending-keys.js";
import { missing } from "../parse/validate.js";

const EPOCH = Date.UTC(2020, 0);
const RANDOM_BITS = 22;
let lastBigId = 0n;

/** For a type whose `generatedId` is `uuid`. */
export function newId({ key }: Resource): string {
  if (key[0]?.type === "string") return uuid();
  // The time and then random bits, in 63 bits until 2089. Those of one process always rise.
  const drawn =
    (BigInt(Math.max(0, Date.now() - EPOCH)) << BigInt(RANDOM_BITS)) +
    BigInt(Math.floor(Math.random() * 2 ** RANDOM_BITS));
  lastBigId = drawn > lastBigId ? drawn : lastBigId + 1n;
  return String(lastBigId);
}

/** A new row's edit, and its key with a null for each part that it lacks. */
export type Keyless = readonly [Edit, Key];

/** Completes the keys of one type's new rows. `given` are the ids of the call's other rows. */
export async function completeKeys(
  session: WriteSession,
  lacking: readonly Keyless[],
  given: readonly Json[],
): Promise<readonly Key[]> {
  const [[first] = []] = lacking;
  if (!first) return [];
  const { resource } = first;
  const { picked } = rulesFor(session.house, resource);
  if (resource.generatedId && picked.length === 0)
    return (await makeIds(session, resource, lacking.length, given, idPath(first))).map((id) => [id]);

  return lacking.map(([edit, key], serial) => {
    const unnamed = resource.key.filter((column, i) => key[i] === null && !picked.includes(column));
    throwIssues(
      "invalid_resource",
      Array.from(new Set(unnamed.map(({ name }) => name)), (name) => missing(edit, name)),
    );
    return resource.key.map((column, i) => key[i] ?? pendingValue(resource, column, serial));
  });
}

/** For a type that has a `generatedId`. */
export async function makeIds(
  session: WriteSession,
  resource: Resource,
  count: number,
  given: readonly Json[],
  path: Path = [],
): Promise<readonly Json[]> {
  let ids: readonly Json[];
  if (resource.generatedId === "uuid") ids = Array.from({ length: count }, () => newId(resource));
  else {
    const highest = given.reduce((most: number, id) => Math.max(most, id as number), 0);
    ids = highest < Number.MAX_SAFE_INTEGER ? await session.reserveIds(resource, count, highest) : [];
    if (!Number.isSafeInteger(ids.at(-1))) {
      throw new EspalierError("limit_exceeded", `${quoted(resource.name)} has run out of integer ids.`, {
        path,
        hint: "Give an id.",
      });
    }
  }
  const validate = generatedAttribute(resource)?.validate;
  const unfit: Issue = { path, message: "A generated id does not fit the id's schema.", hint: "Give an id." };
  throwIssues("invalid_resource", validate && ids.some((id) => validate(id)) ? [unfit] : []);
  return ids;
}

// Judges one write. A fault is a kind, and lines that show it.
import { isDeepStrictEqual } from "node:util";
import { EspalierError } from "@espalier/core";
import { idOf, readingOf } from "./columns.js";
import { difference } from "./difference.js";
import { canSee, findRow, linkedId, pairedIds } from "./rows.js";
import { fieldName, toStoreId } from "./through-store.js";

const show = JSON.stringify;
const fault = (kind, ...lines) => ({ kind, lines });
const SINGLE = ["create", "update", "increment", "save back", "upsert"];

function compare(kind, actual, expected, expectedName) {
  const lines = difference(actual, expected, expectedName);
  return lines.length > 0 ? fault(kind, ...lines) : undefined;
}

function judgeResource({ copies, after: { rows }, outcome: { result }, write }, table, id) {
  const row = findRow(rows, table, id);
  const returned = {};
  const stored = {};
  for (const column of [...table.key.parts, ...table.columns].filter(({ read }) => read)) {
    stored[column.name] = readingOf(column, row);
    returned[column.name] = result.attributes[column.name];
  }
  for (const link of table.links) {
    const other = linkedId(link, row);
    stored[link.name] = other.includes(null) ? null : toStoreId(other);
    returned[link.name] = result.relationships[fieldName(copies, table, link)]?.id ?? null;
  }
  for (const many of table.manys.filter(({ name }) => write.kind !== "merge" && Array.isArray(write.rows?.[0][name]))) {
    const others = pairedIds(rows, many, id).filter((other) => canSee(rows, many.other.target, other));
    stored[many.name] = others.map(toStoreId).sort();
    returned[many.name] = result.relationships[fieldName(copies, table, many)]?.map((ref) => ref.id).sort();
  }
  const wrong = Object.keys(stored).filter((name) => !isDeepStrictEqual(returned[name], stored[name]));
  const lines = wrong.map((name) => `${name}: returned ${show(returned[name])}, stored ${show(stored[name])}`);
  return wrong.length > 0 ? fault("returned other values than are stored", ...lines) : undefined;
}

/** An update that a trigger skips is as good as made if the row has every value that it names. */
function heldAlready({ before, write: { table }, outcome: { call, result }, plain }) {
  const idsIn = (link) => (Array.isArray(link) ? link.map(({ id }) => id) : (link?.id ?? null));
  const held = (name) => (name in result.attributes ? result.attributes[name] : idsIn(result.relationships[name]));
  const [, , row] = call;
  return (
    findRow(before, table, plain.ids[0]) !== undefined &&
    Object.keys(row).every((name) => isDeepStrictEqual(held(name), row[name]))
  );
}

function judgeResult(step) {
  const { write, outcome, plain, before, after } = step;
  const { kind, id } = write;
  const table = write.isFromChild ? write.child : write.table;
  if (kind === "delete") {
    const isThere =
      canSee(before, table, id) && isDeepStrictEqual(findRow(before, table, id), findRow(after.rows, table, id));
    return isThere ? fault("a delete left its row as it was") : undefined;
  }
  if (write.where)
    return outcome.result === (plain.count ?? 0) ? undefined : fault("wrong count", `plain SQL: ${plain.count}`);
  if (SINGLE.includes(kind) && !plain.isWhole && !heldAlready(step))
    return fault("succeeded though the database skips the row");
  const isMany = kind.endsWith("Many");
  if (!isDeepStrictEqual(isMany ? outcome.result : [outcome.result?.id], plain.ids.map(toStoreId)))
    return fault("wrong ids", `plain SQL: ${show(plain.ids.map(toStoreId))}`);
  if (plain.ids.some((each) => !findRow(after.rows, table, each))) return fault("returned an id that is not stored");
  return isMany ? undefined : judgeResource(step, table, plain.ids[0]);
}

function judgeSuccess(step) {
  const { write, outcome, plain, before, after, plainAfter } = step;
  const { kind, table } = write;
  // With no row to change, the store need not run the statement that the database would refuse.
  const isIdle = kind === "delete" ? !canSee(before, table, write.id) : outcome.result === 0;
  if (plain.error && !isIdle) return fault("succeeded where plain SQL fails");
  // Only for one row of one table does the number of statements have to be the same.
  const hasPairs = table.manys.some(({ name }) => write.rows?.[0][name]);
  const isOneRow = plain.isWhole && !isIdle && !hasPairs && [...SINGLE, "delete"].includes(kind);
  const judged = ({ marks: _, statements, ...rest }) => ({
    ...rest,
    statements: statements.filter(({ source }) => isOneRow && source === table.name),
  });
  return compare("the copies differ", judged(after.rows), judged(plainAfter.rows), "plain") ?? judgeResult(step);
}

function judgeSequences({ world, after, next, isKept }) {
  for (const table of world.tables.filter(({ key }) => key.hasSequence)) {
    const now = after.next[table.name];
    if (now < next) return fault("a sequence went back", `${table.name}: from ${next} to ${now}`);
    const isBehind = () => after.rows[table.name].some((row) => idOf(table, row)[0] >= now);
    if (isKept && !world.hasRole && table.key.ownsSequence && isBehind())
      return fault("a sequence is behind a given id", `${table.name}: ${now}`);
  }
}

function judgeCaller({ write, outcome: { error, callerError }, plain, after, isLeftOpen }) {
  if (isLeftOpen) return fault("left a transaction open");
  // A deferred constraint may fail the caller's COMMIT, as it would after plain SQL.
  if (callerError && (error || !plain.error || write.mode !== "own COMMIT"))
    return fault("spoilt the caller's transaction", callerError.message);
  const marks = write.mode === "own COMMIT" && !callerError ? 2 : 0;
  return after.rows.marks.length === marks ? undefined : fault("ended the caller's transaction");
}

export function judge(step) {
  const { outcome, before, after, isKept } = step;
  if (outcome.error && !(outcome.error instanceof EspalierError))
    return fault("threw another kind of error", outcome.error.stack);
  const unchanged = () =>
    compare("changed rows though it failed or was rolled back", { ...after.rows, marks: [] }, before, "before");
  return judgeCaller(step) ?? (isKept ? judgeSuccess(step) : unchanged()) ?? judgeSequences(step);
}

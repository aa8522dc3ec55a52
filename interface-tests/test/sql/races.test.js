// At read committed, another session changes a row after the store has read it, and before the store writes.
import { describe, expect, it } from "vitest";
import { eventually } from "../../src/fixtures.js";
import { FAMILY, postgresTables } from "../support/tables.js";

const PAY = "UPDATE parents SET state = 'paid' WHERE id = 1";
const REMOVE = "DELETE FROM parents WHERE id = 1";
const isNew = { state: "new" };
// A condition on other rows keeps a call from being one statement.
const hasChildren = { ...isNew, children: { some: {} } };

// What the other session does, the call, its result or error code, and then the parents and children.
const RACES = {
  "a bulk delete": [PAY, (on) => on.deleteMany({ type: "parents", where: isNew }), 1, "1 paid", "1 of 1"],
  "a bulk delete by relationship": [
    PAY,
    (on) => on.deleteMany({ type: "parents", where: hasChildren }),
    1,
    "1 paid",
    "1 of 1",
  ],
  "a bulk update": [
    PAY,
    (on) => on.updateMany({ type: "parents", where: hasChildren, set: { state: "late" } }),
    1,
    "1 paid, 2 late",
    "1 of 1, 2 of 2",
  ],
  "a bulk update of a deleted row": [
    REMOVE,
    (on) => on.updateMany({ type: "parents", where: isNew, set: { children: [] } }),
    1,
    "2 new",
    "2 of -",
  ],
  "a delete with a condition": [
    PAY,
    (on) => on.delete("parents", 1, { if: hasChildren }),
    "conflict",
    "1 paid, 2 new",
    "1 of 1, 2 of 2",
  ],
  "an update with a condition": [
    PAY,
    (on) => on.update("parents", { id: 1, children: [] }, { if: isNew }),
    "conflict",
    "1 paid, 2 new",
    "1 of 1, 2 of 2",
  ],
  "an update of a deleted row": [
    REMOVE,
    (on) => on.update("parents", { id: 1, children: [2] }),
    "not_found",
    "2 new",
    "2 of 2",
  ],
  "a write under a policy": [
    PAY,
    (on) =>
      on
        .restrict({ parents: { read: true, write: isNew }, children: { read: true, write: true } })
        .delete("parents", 1),
    "forbidden",
    "1 paid, 2 new",
    "1 of 1, 2 of 2",
  ],
  "the removal of a child that has moved": [
    "UPDATE children SET parent_id = 2 WHERE id = 1",
    (on) => on.update("parents", { id: 1, children: { remove: [1] } }).then(({ id }) => id),
    1,
    "1 new, 2 new",
    "1 of 2, 2 of 2",
  ],
  "a cascade to a child that has moved": [
    "UPDATE children SET parent_id = 2 WHERE id = 1",
    (on) => on.deleteMany({ type: "parents", where: { id: 1, children: { some: {} } } }),
    1,
    "2 new",
    "1 of 2, 2 of 2",
  ],
};

const TRANSACTIONS = {
  "a transaction at read committed": ({ store }, call) => store.transaction(call, { isolation: "read committed" }),
  "the caller's own BEGIN": async ({ store, client }, call) => {
    await client.query("BEGIN");
    return call(store).finally(() => client.query("COMMIT"));
  },
};

describe.each(Object.entries(TRANSACTIONS))("in %s", (_, inTransaction) => {
  it.each(Object.entries(RACES))(
    "%s goes by what is committed",
    async (_, [other, call, outcome, parents, children]) => {
      const { connect, rows } = await postgresTables(FAMILY);
      const [mine, theirs] = [await connect(), await connect(`BEGIN; ${other}`)];
      await mine.store.ready();
      const racing = inTransaction(mine, call).catch((error) => error.code);
      await eventually(async () =>
        expect(await rows(`SELECT pg_blocking_pids(${mine.client.processID})`)).toStrictEqual([
          [[theirs.client.processID]],
        ]),
      ).finally(() => theirs.client.query("COMMIT"));

      expect(await racing).toBe(outcome);
      const listed = async (text) => (await rows(`${text} ORDER BY id`)).join(", ");
      expect(await listed("SELECT id || ' ' || state FROM parents")).toBe(parents);
      expect(await listed("SELECT id || ' of ' || coalesce(parent_id::text, '-') FROM children")).toBe(children);
    },
  );
});

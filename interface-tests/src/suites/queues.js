import { expect, it } from "vitest";
import { expectError, expectRefused, fieldOf, idsOf, integer, one, range, string } from "../fixtures.js";

const schema = {
  resources: {
    jobs: {
      attributes: {
        id: integer,
        key: string,
        state: { ...string, default: "ready" },
        priority: integer,
        worker: integer,
      },
      relationships: { owner: one("owners") },
      indexes: [{ fields: ["key"], unique: true }, { fields: ["state", "priority"] }],
    },
    owners: { attributes: { name: string } },
  },
};
const data = {
  owners: [{ id: "o", name: "Ann" }],
  jobs: [3, 1, null, 2, 1].map((priority, i) => ({ id: i + 1, key: `k${i + 1}`, priority, owner: "o" })),
};
const ready = { type: "jobs", where: { state: "ready" }, order: { priority: "asc" } };

export function queueTests(open) {
  it("leaves out the rows whose id or unique value is taken, also by an earlier row", async () => {
    const store = await open(schema, data);
    const rows = [
      { id: 1, key: "x" },
      { id: 7, key: "k2" },
      { id: 8, key: "x" },
      { id: 9, key: "x" },
      { id: 8 },
      { id: 9 },
    ];
    expect(await store.createMany("jobs", rows, { skipExisting: true })).toStrictEqual([null, null, 8, null, null, 9]);
    expect(
      await store.createMany("jobs", [{ id: 8 }, { key: "y" }], { skipExisting: true, select: ["key"] }),
    ).toStrictEqual([null, { key: "y" }]);
    await expectRefused(
      store,
      () => store.createMany("jobs", [{ id: 1 }, { owner: "nobody" }], { skipExisting: true }),
      "not_found",
      [1, "owner"],
    );
  });

  it("gives each row to one of several callers that skip existing ones", async () => {
    const store = await open(schema);
    const rows = range(20, (i) => ({ key: `k${i}` }));
    const results = await Promise.all(
      [rows, rows.toReversed(), rows].map((list) => store.createMany("jobs", list, { skipExisting: true })),
    );
    expect(
      results
        .flat()
        .filter((id) => id !== null)
        .sort((a, b) => a - b),
    ).toStrictEqual(await idsOf(store, "jobs"));
    expect(await store.count({ type: "jobs" })).toBe(20);
  });

  it.each([
    [["id", "state"], {}],
    [["id", "state", "owner.name"], { "owner.name": "Ann" }],
  ])("changes the first matches, and gives %j in that order", async (select, more) => {
    const store = await open(schema, data);
    const rows = (state, ...ids) => ids.map((id) => ({ id, state, ...more }));
    expect(await store.updateMany({ ...ready, limit: 3, set: { state: "run" } }, { select })).toStrictEqual(
      rows("run", 2, 5, 4),
    );
    expect(await store.updateMany({ ...ready, limit: 0, set: { state: "run" } })).toBe(0);
    expect(await store.deleteMany({ ...ready, order: { priority: "desc" }, limit: 1 }, { select })).toStrictEqual(
      rows("ready", 3),
    );
    expect(
      await store.updateMany(
        { type: "jobs", all: true, order: { priority: "desc" }, set: { priority: 0 } },
        { select: ["id"] },
      ),
    ).toStrictEqual([1, 4, 5, 2].map((id) => ({ id })));
    expect(await store.deleteMany({ type: "jobs", all: true, limit: 2 })).toBe(2);
    expect(await idsOf(store, "jobs")).toStrictEqual([4, 5]);
  });

  it("gives the rows too where the condition reads other rows, or a transaction is open", async () => {
    const store = await open(schema, data);
    const [owned, select] = [{ ...ready, where: { owner: { name: "Ann" } }, limit: 1 }, ["id"]];
    expect(await store.deleteMany(owned, { select })).toStrictEqual([{ id: 2 }]);
    const compute = { worker: { $get: "id" } };
    expect(await store.transaction((tx) => tx.updateMany({ ...ready, limit: 1, compute }, { select }))).toStrictEqual([
      { id: 5 },
    ]);
  });

  it("refuses a limit that isn't one, and a limit with no condition", async () => {
    const store = await open(schema, data);
    for (const limit of [undefined, null, -1, 1.5, "1"])
      await expectRefused(store, () => store.deleteMany({ ...ready, limit }), "invalid_query", ["limit"]);
    await expectRefused(store, () => store.deleteMany({ type: "jobs", limit: 1 }), "invalid_query", ["where"]);
  });

  it.each([
    ["no", undefined],
    ["a", { jobs: { read: true, write: { owner: "o" } }, owners: { read: true } }],
  ])("hands each job to one worker, under %s policy", async (_, policy) => {
    const whole = await open(schema, { ...data, jobs: range(40, (i) => ({ id: i, priority: i % 3, owner: "o" })) });
    const store = policy ? whole.restrict(policy) : whole;
    const work = async (worker) => {
      const [job] = await store.updateMany(
        { ...ready, limit: 1, set: { state: "run", worker } },
        { select: ["id", "worker"], skipLocked: true },
      );
      return job ? [job, ...(await work(worker))] : [];
    };
    const claimed = (await Promise.all(range(4, work))).flat().sort((a, b) => a.id - b.id);
    expect(claimed).toStrictEqual(await whole.query({ type: "jobs", select: ["id", "worker"] }));
  });

  it("picks only among readable rows, and refuses those that may not be written", async () => {
    const store = await open(schema, data);
    const mine = store.restrict({ jobs: { read: { id: { ne: 2 } }, write: { id: { ne: 4 } }, hide: ["key"] } });
    await expectRefused(store, () => mine.deleteMany({ ...ready, limit: 2 }), "forbidden");
    await expectRefused(store, () => mine.deleteMany({ ...ready, order: { key: "asc" }, limit: 1 }), "forbidden");
    expect(await mine.deleteMany({ ...ready, limit: 1 }, { select: "*" })).toStrictEqual([
      { id: 5, state: "ready", priority: 1, worker: null },
    ]);
  });

  it("changes a row whose id is a link to one that the policy doesn't show", async () => {
    const notes = { idAttribute: "owner", attributes: { text: string }, relationships: { owner: one("owners") } };
    const store = await open({ resources: { owners: {}, notes } }, { owners: [{ id: "o" }], notes: [{ owner: "o" }] });
    const mine = store.restrict({ owners: { read: { id: "other" } }, notes: { read: true, write: true } });
    expect(await mine.updateMany({ type: "notes", all: true, set: { text: "New" } })).toBe(1);
    expect(await mine.update("notes", { id: "o", text: "Newer" }, { select: ["text"] })).toStrictEqual({
      text: "Newer",
    });
  });

  it("keeps other writers off locked rows until the transaction ends", async () => {
    const store = await open(schema, data);
    const addOne = () =>
      store.transaction(
        async (tx) => {
          const { priority } = await tx.first({ type: "jobs", where: { key: "k1" } }, { lock: true });
          await tx.update("jobs", { id: 1, priority: priority + 1 });
        },
        { isolation: "read committed" },
      );
    await Promise.all(range(6, addOne));
    expect(await fieldOf(store, "jobs", 1, "priority")).toBe(9);
    const query = { ...ready, select: ["id", { owner: ["name"] }], offset: 1, limit: 2 };
    expect(await store.transaction((tx) => tx.query(query, { lock: true }))).toStrictEqual(
      [5, 4].map((id) => ({ id, owner: { name: "Ann" } })),
    );
  });

  it("refuses a lock that could hold nothing", async () => {
    const store = await open(schema, data);
    await expectError(store.query(ready, { lock: true }), "invalid_query", ["options", "lock"]);
    await expectError(
      store.transaction((tx) => tx.query({ type: "jobs", group: { by: "state" } }, { lock: true })),
      "invalid_query",
    );
    await expectError(
      store.transaction((tx) => tx.query(ready, { lock: true }), { readOnly: true }),
      "forbidden",
    );
  });

  it("runs afterCommit once the outermost transaction has committed, and never after a rollback", async () => {
    const store = await open(schema, data);
    const calls = [];
    const failing = (tx) => {
      tx.afterCommit(() => calls.push("undone"));
      throw new Error("No.");
    };
    await expect(store.transaction(failing)).rejects.toThrow("No.");
    await store.transaction(async (tx) => {
      await tx.delete("jobs", 1);
      tx.afterCommit(async () => calls.push(await store.count({ type: "jobs" })));
      await tx.transaction(failing).catch(() => {});
      await tx.transaction((inner) => inner.restrict({}).afterCommit(() => calls.push("inner")));
      calls.push("end");
    });
    expect(calls).toStrictEqual(["end", 4, "inner"]);
    expect(() => store.afterCommit(() => {})).toThrow(/Only a transaction/);
  });

  it("runs afterCommit only for the attempt that commits", async () => {
    const store = await open(schema, data);
    const seen = [];
    const addOne = () =>
      store.transaction(async (tx) => {
        const priority = await fieldOf(tx, "jobs", 1, "priority");
        tx.afterCommit(() => seen.push(priority));
        await tx.update("jobs", { id: 1, priority: priority + 1 });
      });
    await Promise.all(range(4, addOne));
    expect(seen.sort()).toStrictEqual([3, 4, 5, 6]);
  });
}

// What a writer does until it is killed. `countSteps` checks that only whole steps are stored, and counts them.
import { deepStrictEqual } from "node:assert";

const [integer, string] = [{ type: "integer" }, { type: "string" }];
const range = (length, make) => Array.from({ length }, (_, i) => make(i + 1));

const ledger = {
  resources: {
    orders: {
      attributes: { id: integer, paid: integer },
      relationships: { lines: { type: "lines", cardinality: "many", inverse: "order" } },
    },
    lines: {
      attributes: { text: string },
      relationships: { order: { type: "orders", cardinality: "one", required: true } },
    },
  },
};

async function countOrders(open, linesOf) {
  const store = open(ledger);
  const orders = await store.query({ type: "orders", select: ["id", "paid", { lines: { $count: "lines" } }] });
  deepStrictEqual(
    orders,
    range(orders.length, (id) => ({ id, paid: 1, lines: linesOf(id) })),
  );
  return orders.length;
}

const tree = (id, paid) => ({
  type: "orders",
  id,
  attributes: { paid },
  relationships: { lines: range(3, () => ({ type: "lines", attributes: {} })) },
});

// Each version renames a column, adds a required one that a written migration fills, and so makes SQLite copy the table.
const versionOf = (n) => ({
  version: n,
  resources: {
    notes: {
      attributes: { id: integer, [`text${n}`]: { ...string, renamedFrom: `text${n - 1}` }, [`step${n}`]: integer },
      requiredAttributes: [`step${n}`],
    },
    marks: { relationships: { note: { type: "notes", cardinality: "one", required: true, onDelete: "cascade" } } },
  },
});
const NOTES = 300;

export const JOBS = {
  writes: {
    start(open) {
      const store = open(ledger);
      const inSteps = (id) =>
        store.transaction(async (tx) => [
          await tx.merge(tree(id, 0)),
          await tx.update("orders", { id, paid: { increment: 1 } }),
        ]);
      return (id) =>
        [() => store.create("orders", { id, paid: 1 }), () => store.merge(tree(id, 1)), () => inSteps(id)][id % 3]();
    },
    countSteps: (open) => countOrders(open, (id) => (id % 3 === 0 ? 0 : 3)),
  },
  "bulk loads": {
    start(open) {
      const store = open(ledger);
      return (id) =>
        store.load({ lines: range(2000, (i) => ({ text: `Line ${i}`, order: id })), orders: [{ id, paid: 1 }] });
    },
    countSteps: (open) => countOrders(open, () => 2000),
  },
  migrations: {
    start: (open) => (n) => {
      const initialData =
        n > 1
          ? undefined
          : {
              notes: range(NOTES, (id) => ({ id, text1: "kept", step1: 1 })),
              marks: range(NOTES, (note) => ({ note })),
            };
      const migrations = [
        { name: `fill ${n}`, up: (tx) => tx.updateMany({ type: "notes", all: true, set: { [`step${n}`]: n } }) },
      ];
      return open(versionOf(n), { initialData, migrations }).migrations.apply({ allowDataLoss: true });
    },
    async countSteps(open, introspect) {
      const { version } = (await introspect()).schema;
      const store = open(versionOf(version));
      deepStrictEqual(await store.migrations.plan(), []);
      deepStrictEqual(
        await store.query({ type: "notes" }),
        range(NOTES, (id) => ({ id, [`text${version}`]: "kept", [`step${version}`]: version })),
      );
      deepStrictEqual(await store.count({ type: "marks" }), NOTES);
      return version;
    },
  },
};

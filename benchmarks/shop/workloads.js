import { PAYMENTS, STATUSES, scatter, sizesAt, timeOfOrder } from "./data.js";

export const BULK_ROWS = 10_000;

/** For each workload: its title, and the arguments of its nth call. Every contender has a method of the same name. */
export function workloadsAt(scale) {
  const sizes = sizesAt(scale);
  const idIn = (type, n, margin = 0) => 1 + scatter(n, sizes[type] - margin);
  const payment = (n) => ({ note: `Note ${n}`, amount: scatter(n, 10_000) / 100, customer: idIn("customers", n) });
  const deepOrder = (n) => sizes.orders - 1000 - scatter(n, 2000);
  return {
    reads: {
      byId: ["by id", (n) => [idIn("products", n)]],
      page: ["sorted page of 50, with a to-one chain", (n) => [STATUSES[n % 5], scatter(n, 100)]],
      tree: ["three-level tree", (n) => [idIn("customers", n)]],
      topThree: ["top 3 children of 20 parents", (n) => [idIn("categories", n, 20)]],
      manyToMany: ["many-to-many for 50", (n) => [idIn("products", n, 50)]],
      related: ["relationship filter", (n) => [idIn("countries", n), 800 + scatter(n, 100)]],
      byCount: ["order by a count", (n) => [idIn("categories", n)]],
      sums: ["group 5,000 rows, with sums", (n) => [idIn("orders", n, 5000), idIn("orders", n, 5000) + 5000]],
      cursor: ["deep cursor page of 50", (n) => [timeOfOrder(deepOrder(n)), deepOrder(n)]],
      large: ["10,000 rows", (n) => [idIn("items", n, 10_000)]],
    },
    writes: {
      create: ["create", (n) => [payment(n)]],
      update: ["update", (n) => [1 + scatter(n, PAYMENTS), `Note ${n}`]],
      upsert: ["upsert", (n) => [1 + scatter(n, PAYMENTS), payment(n)]],
      transfer: [
        "transaction of three writes",
        (n) => [1 + scatter(n, PAYMENTS), 1 + scatter(n + 1, PAYMENTS), payment(n)],
      ],
      bulk: ["10,000 rows in bulk", (n) => [Array.from({ length: BULK_ROWS }, (_, i) => payment(n * BULK_ROWS + i))]],
    },
  };
}

import { describe, expect, it } from "vitest";
import { idsOf, integer, many, one, range, string } from "../../src/fixtures.js";
import { connectPostgres, DATABASES } from "../support/databases.js";

const posts = {
  attributes: { id: integer, score: integer, rank: integer, title: string, day: integer },
  requiredAttributes: ["rank"],
  relationships: { user: one("users") },
};
const schemaWith = (indexes) => ({
  resources: {
    users: { attributes: { id: integer }, relationships: { posts: many("posts", "user") } },
    posts: { ...posts, indexes },
  },
});
const data = {
  users: range(20, (id) => ({ id })),
  posts: range(20_000, (id) => ({ id, score: id % 5 === 0 ? null : id % 50, rank: id % 7, user: id % 20 })),
};

const ORDERS = ["score", "rank"].flatMap((field) =>
  ["asc", "desc"].flatMap((direction) =>
    ["first", "last"].flatMap((nulls) => {
      const bounds = [{ [field]: 3, id: 9003 }, ...(field === "score" ? [{ score: null, id: 9000 }] : [])];
      return [{}, ...bounds.flatMap((bound) => [{ after: bound }, { before: bound }])].map((clauses) => ({
        order: { [field]: { direction, nulls } },
        limit: 10,
        ...clauses,
      }));
    }),
  ),
);

/** The plan's sorts that read a table, rather than the few rows that a limit has left. */
function sortsOfTables(plan) {
  const depthOf = (line) => line.search(/\S/);
  return plan.filter((line, i) => {
    if (/TEMP B-TREE/.test(line))
      return plan
        .slice(0, i)
        .findLast((other) => depthOf(other) <= depthOf(line))
        ?.match(/ USING /);
    return /Sort {2}\(/.test(line) && /Scan .*on posts/.test(plan.slice(i + 1).find((other) => other.includes("->")));
  });
}

describe.each(DATABASES)("%s", (_, connect) => {
  it("serves an order from its index in both directions, with nulls at either end, and from any cursor", async () => {
    const database = await connect();
    const store = database.open(
      schemaWith([{ fields: ["score"] }, { fields: ["rank"] }, { fields: ["user", "day"] }]),
      { initialData: data },
    );
    await store.ready();
    await database.run("ANALYZE posts");
    const planOf = async (query) => (await store.explain({ type: "posts", ...query })).plan;
    expect(sortsOfTables(await planOf({ where: { user: 1 }, order: { title: "asc" }, limit: 10 }))).toHaveLength(1);
    for (const query of ORDERS) {
      const plan = await planOf(query);
      expect({
        query,
        sorts: sortsOfTables(plan),
        scans: plan.filter((line) => /Seq Scan|SCAN t0$/.test(line)),
      }).toStrictEqual({ query, sorts: [], scans: [] });
    }
    expect(
      sortsOfTables(await planOf({ type: "users", select: { posts: { order: { day: "desc" }, limit: 3 } } })),
    ).toStrictEqual([]);
  });

  it("cuts the parents before it gathers their children", async () => {
    const { sql } = await (await connect())
      .open(schemaWith([]))
      .explain({ type: "users", select: ["posts"], limit: 2, offset: 5 });
    expect(sql).toMatch(
      /"posts".* FROM \(SELECT [^"]*"id" AS c0 FROM "users"|"posts".* FROM \(SELECT \* FROM \(SELECT [^"]*"id" AS c0 FROM "users"/,
    );
  });

  async function runQueries(store) {
    await store.query({ type: "posts", id: 1, where: { day: 1 } });
    await store.query({ type: "posts", where: { rank: 1, score: { gt: 1 } } });
    await store.query({ type: "posts", where: { rank: 1 } });
    await store.query({ type: "posts", where: { score: 1 } });
    await store.query({
      type: "users",
      select: { posts: { order: { day: "desc" }, limit: 1 } },
      where: { posts: { some: { rank: 1 } } },
    });
    await store.query({ type: "posts", where: { title: "x" } });
  }

  it("advises the indexes that its queries lacked, until they exist", async () => {
    const database = await connect();
    const store = database.open(schemaWith([{ fields: ["score"] }]));
    await runQueries(store);
    const advice = await store.indexAdvice();
    expect(advice.map(({ type, fields }) => `${type}: ${fields}`)).toStrictEqual([
      "posts: rank,score",
      "posts: user,day",
      "posts: title",
    ]);
    for (const { sql } of advice) await database.run(sql);
    expect(await store.indexAdvice()).toStrictEqual([]);
  });

  it("builds them with autoIndex, and still takes long text", async () => {
    const store = (await connect()).open(schemaWith([]), { autoIndex: true });
    await store.transaction(runQueries);
    expect(await store.indexAdvice()).toStrictEqual([]);
    const title = range(3000, (i) => Math.sin(i).toString(36).slice(4, 8)).join("");
    await store.create("posts", { id: 1, rank: 1, title });
    expect(await idsOf(store, "posts", { where: { title } })).toStrictEqual([1]);
  });

  it("only advises for a table that it did not create", async () => {
    const database = await connect();
    await database.run("CREATE TABLE items (id INTEGER PRIMARY KEY, value INTEGER)");
    const store = database.open(
      { resources: { items: { attributes: { id: integer, value: integer } } } },
      { autoIndex: true },
    );
    await store.count({ type: "items", where: { value: 1 } });
    expect(await store.indexAdvice()).toMatchObject([{ type: "items", fields: ["value"] }]);
  });
});

it("lets PostgreSQL keep one plan for a query with a limit", async () => {
  const database = await connectPostgres();
  const store = database.open(schemaWith([{ fields: ["score"] }]), { initialData: data });
  await store.ready();
  await database.run("ANALYZE posts");
  for (const limit of range(12)) await store.query({ type: "posts", order: { score: "asc" }, select: ["user"], limit });
  expect(
    await database.rows("SELECT generic_plans > 0 FROM pg_prepared_statements WHERE statement LIKE '%LIMIT%'"),
  ).toStrictEqual([[true]]);
});

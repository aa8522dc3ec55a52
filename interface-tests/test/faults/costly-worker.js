// Runs costly queries on a restricted store, and prints how each ended. Its parent caps its heap and its time.
import { createMemoryStore } from "@espalier/memory-store";
import { createPostgresStore } from "@espalier/postgres-store";
import { createSQLiteStore } from "@espalier/sqlite-store";
import fc from "fast-check";
import pg from "pg";
import { Choices, SCALE, SEED, tapes } from "../property/choices.js";
import { Database } from "../support/sqlite-driver.js";

const [kind, url, schemaName] = process.argv.slice(2);
const [integer, string] = [{ type: "integer" }, { type: "string" }];
const link = (type, cardinality, inverse) => ({ type, cardinality, inverse });
const attributes = { id: integer, name: string, notes: { type: "array" } };
const schema = {
  resources: {
    genres: { attributes, relationships: { tracks: link("tracks", "many", "genre") } },
    lists: { attributes, relationships: { tracks: link("tracks", "many", "lists") } },
    tracks: {
      attributes,
      relationships: { genre: link("genres", "one", "tracks"), lists: link("lists", "many", "tracks") },
    },
  },
};
const rows = (length, more) =>
  Array.from({ length }, (_, id) => ({
    id,
    name: `Name ${id} `.repeat(id % 50 ? 2 : 500),
    notes: Array(id % 200).fill(id),
    ...more?.(id),
  }));
const initialData = {
  genres: rows(3),
  lists: rows(6),
  tracks: rows(3000, (id) => ({ genre: id % 3, lists: [0, 1, (id % 4) + 2] })),
};

const pool = kind === "PostgreSQL" ? new pg.Pool({ connectionString: url }) : undefined;
const store = pool
  ? createPostgresStore(schema, pool, { initialData, schemaName })
  : kind === "SQLite"
    ? createSQLiteStore(schema, new Database(":memory:"), { initialData })
    : createMemoryStore(schema, { initialData });
await store.ready();
const policy = { genres: { read: true }, lists: { read: true }, tracks: { read: { id: { gte: 0 } } } };

function drawQuery(choose) {
  const step = (type) => choose.pick(Object.entries(schema.resources[type].relationships));
  const path = (type, length) => {
    const [name, { type: next, cardinality }] = step(type);
    return length <= 1 && cardinality === "many" ? name : `${name}.${path(next, length - 1)}`;
  };
  const text = (name) => ({
    $concat: choose.list(1, 60, () =>
      choose.chance(0.1) ? "x".repeat(choose.pick([10, 5000, 200_000])) : { $get: name },
    ),
  });
  const test = () =>
    choose.either(
      () => ({ name: "nothing" }),
      () => ({ name: { matches: "(a|e| |\\d)*(.*1){9}z" } }),
      () => ({ name: { like: `${"%a".repeat(choose.below(9))}%z` } }),
      () => ({ notes: { hasAny: Array.from({ length: 2000 }, (_, i) => -1 - i) } }),
      () => ({ $eq: [text("name"), "nothing"] }),
      () => ({ or: Array.from({ length: 300 }, (_, i) => ({ name: { contains: `z${i}` } })) }),
    );
  const where = (type, depth) => {
    if (depth === 0) return test();
    const [name, { type: next, cardinality }] = step(type);
    return {
      [name]:
        cardinality === "one"
          ? where(next, depth - 1)
          : { [choose.pick(["some", "some", "none"])]: where(next, depth - 1) },
    };
  };
  const list = (type, depth) => {
    const [name, { type: next, cardinality }] = step(type);
    const inner = depth > 0 && list(next, depth - 1);
    const fields = choose.list(1, 8, (i) => [
      `f${i}`,
      choose.either(
        () => "name",
        () => "notes",
        () => text("name"),
        () => ({ $count: path(type, choose.below(4)) }),
      ),
    ]);
    const select = {
      ...Object.fromEntries(fields),
      ...(inner && { [name]: cardinality === "one" ? { select: inner.select } : inner }),
    };
    const sorted = choose.chance(0.3) && fields[0][1] !== "notes";
    return {
      select,
      ...(choose.chance(0.3) && { where: where(type, choose.below(5)) }),
      ...(sorted && { order: { f0: "desc" } }),
      ...(choose.chance(0.5) && { limit: choose.pick([1, 30, 1000]) }),
    };
  };
  const group = (name, depth) => ({ by: { k: text(name) }, ...(depth > 0 && { group: group("k", depth - 1) }) });
  const type = choose.pick(["tracks", "tracks", "genres", "lists"]);
  return choose.either(
    () => ({ type, ...list(type, choose.below(5)) }),
    () => ({ type, ...list(type, choose.below(3)) }),
    () => ({ type, where: where(type, choose.below(6)), select: ["id"], limit: 1 }),
    () => ({ type, group: group("name", choose.below(6)) }),
  );
}

for (const tape of fc.sample(tapes(4000), { seed: SEED, numRuns: Math.ceil(60 * SCALE) })) {
  const query = drawQuery(new Choices(tape));
  const began = performance.now();
  const outcome = await store
    .restrict(policy, { queryTimeout: Number(process.env.TIMEOUT ?? 150) })
    .query(query)
    .then(
      () => "answered",
      (error) => error.code ?? error.stack,
    );
  console.log(
    JSON.stringify({
      outcome,
      milliseconds: Math.round(performance.now() - began),
      query: JSON.stringify(query).slice(0, 300),
    }),
  );
}
await pool?.end();

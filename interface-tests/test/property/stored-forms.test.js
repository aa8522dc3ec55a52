// A filter or an order that goes by what an indexed column stores gives just what the values that are read would give.
import { createMemoryStore } from "@espalier/memory-store";
import fc from "fast-check";
import { it } from "vitest";
import { dateTime, integer, number, range, string } from "../../src/fixtures.js";
import { connectPostgres, connectSQLite } from "../support/databases.js";
import { Choices, SCALE, SEED, tapes } from "./choices.js";
import { expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";

const date = { type: "string", format: "date" };
const alike = { type: "things", cardinality: "many", on: { v: "v" } };
const text = (...values) => values.map((value) => `'${value}'`);
const DAYS = ["2024-02-29", "2024-03-01", "2024-03-02"];
const CLOCKS = ["00:00:00", "09:30:00.123", "09:30:00.1234", "09:30:00.123999", "09:30:00.124", "23:59:59.9995"];
const MOMENTS = DAYS.flatMap((day) => CLOCKS.map((clock) => `${day} ${clock}`));
const ZONED = DAYS.flatMap((day) => [
  day,
  `${day}T23:30:00-14:00`,
  `${day} 00:30+14:00`,
  `${day}T09:30:00.123Z`,
  `${day}  23:00:00`,
]);
const EPOCHS = [0, -1, -86_401, 1_709_251_199, 1_709_251_200, 1_709_285_400, 1_709_285_401, 1_709_337_600];
const DIGITS = [
  "0",
  "1",
  "9",
  "10",
  "19",
  "2",
  "99",
  "100",
  "555",
  "5550",
  "-1",
  "-10",
  "-9",
  "9007199254740993",
  "9223372036854775807",
];
const WORDS = text(
  "kiss",
  "KISS",
  "\u212aiſs",
  "Kiss me",
  "ıİi",
  "III",
  "iii",
  "Straße",
  "STRASSE",
  "straẞe",
  "ΟΔΟΣ",
  "οδος",
  "Οδοσ",
  "Ёлка",
  "ёЛКА",
  "a@",
  "aZ",
  "a[",
  "",
  "a ",
  "ſſſſſſſSSSSSSSs",
  "sssssssssssssss",
);
const UUIDS = text(
  ...["0", "9", "a", "f"].flatMap((digit) => [1, 2].map((n) => `${digit.repeat(8)}-0000-4000-8000-00000000000${n}`)),
);
const OBJECTS = text(
  '{"a":{"b":"x"}}',
  '{"a":{"b":["x"]}}',
  '{"a":[{"b":"x"}]}',
  '{"a":{"b":1.0}}',
  '{"a":{"b":"1"}}',
  '{"a":{"b":[["x"],1,true]}}',
  '{"a":"x"}',
  "{}",
);

// The column's type, its attribute, what it holds, what its index holds, and its encoding.
const COLUMNS = {
  SQLite: [
    ["DATETIME", dateTime, text(...MOMENTS, ...ZONED)],
    ["TEXT", date, text(...MOMENTS, ...ZONED)],
    ["INTEGER", dateTime, [...EPOCHS, 1_709_285_400.1235, 1_709_285_400.9996], "v", "epoch-s"],
    ["INTEGER", date, EPOCHS.flatMap((seconds) => [seconds * 1000, seconds * 1000 + 999]), "v", "epoch-ms"],
    ["BIGINT", string, [...DIGITS, 9.5, "'abc'"]],
    ["UUID", string, [...UUIDS, "12", "x'6162'", "'ab'", "1.5"]],
    ["TEXT COLLATE NOCASE", string, WORDS],
    ["TEXT", string, WORDS, "lower(v)"],
    ["TEXT", string, WORDS, "upper(v)"],
    ["TEXT", string, WORDS],
    ["TEXT COLLATE NOCASE", string, WORDS, "id) WHERE (v = 'kiss'"],
  ],
  PostgreSQL: [
    ["timestamptz", dateTime, text(...MOMENTS.map((moment) => `${moment}Z`))],
    ["timestamp", dateTime, text(...MOMENTS, "1969-12-31 23:59:59.9995")],
    ["timestamp(3)", dateTime, text(...MOMENTS)],
    ["timestamptz", date, text(...MOMENTS.map((moment) => `${moment}Z`))],
    ["integer", dateTime, EPOCHS, "v", "epoch-s"],
    ["bigint", date, EPOCHS.flatMap((seconds) => [seconds * 1000, seconds * 1000 + 999]), "v", "epoch-ms"],
    ["numeric", dateTime, [...EPOCHS, 1_709_285_400.1235, -0.0005], "v", "epoch-s"],
    [
      "numeric(19,4)",
      number,
      [
        "0",
        "-0.1",
        "0.1",
        "19.99",
        "123456789012345.6789",
        "123456789012345.6790",
        "123456789012345.7",
        "-123456789012345.6789",
      ],
    ],
    ["real", number, ["0", "0.1", "-0.1", "1e-40", "16777216", "3.4e38"]],
    ["integer", number, ["0", "-1", "1", "2", "2147483647"]],
    ["bigint", string, DIGITS],
    ["smallint", string, [...DIGITS.slice(0, 13), "32767"]],
    ["uuid", string, UUIDS],
    ["mood", string, text("sad", "ok", "happy")],
    ["char(4)", string, text("a", "A", "ab", "kiss")],
    ["text", string, WORDS, "lower(v)"],
    ["varchar(30)", string, WORDS, "upper(v)"],
    ['text COLLATE "C"', string, WORDS, "lower(v)"],
    ["text[]", { type: "array" }, text("{}", "{x}", "{x,y}", "{{x},{y}}", "{y,NULL}", "{1}"), "gin"],
    ["integer[]", { type: "array" }, text("{}", "{1}", "{1,2}", "{{1}}"), "gin"],
    ["jsonb", {}, [...OBJECTS, ...text('"x"', '["x",1]', '[["x"]]')], "gin"],
  ],
};

function nearby(choose, value) {
  if (typeof value === "number") return choose.pick([value, value, value + 0.5, value * (1 + 2 ** -52), -value, 1e30]);
  if (/^\d{4}-.*Z$/.test(value)) return new Date(Date.parse(value) + choose.pick([0, 0, 1, -1, 500])).toISOString();
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return value;
  // A uuid column is found by any spelling, where memory's text is not.
  if (value.length === 36) return choose.pick([value, value, value.slice(0, 2), `${value}0`]);
  return choose.pick([
    value,
    value,
    value.toUpperCase(),
    value.toLowerCase(),
    value.slice(0, 2),
    `${value}0`,
    `${value}x`,
  ]);
}

function callOn(choose, attribute) {
  const v = { $get: "v" };
  if (attribute === string)
    return choose.pick([{ $lower: v }, { $upper: v }, { $length: v }, { $trim: v }, { $substring: [v, 1, 3] }]);
  if (attribute === number) return choose.pick([{ $abs: v }, { $floor: v }, { $ceil: v }, { $modulo: [v, 0.3] }]);
  const hours = attribute === dateTime ? ["hour"] : [];
  const zones = choose.list(0, 1, () => choose.pick(["Asia/Kathmandu", "America/New_York"]));
  return choose.chance(0.5)
    ? { $dateTrunc: [choose.pick(["month", "week", "day", ...hours]), v, ...zones] }
    : { $datePart: [choose.pick(["quarter", "weekday", "day", ...hours]), v, ...zones] };
}

/** Joins, lists, searches and calls have to go by the value too. */
function drawComputing(choose, attribute, value) {
  const listing = (out) => ({ type: "things", select: { out } });
  return choose.either(
    () => listing(callOn(choose, attribute)),
    () => ({ type: "things", group: { by: { key: callOn(choose, attribute) }, aggregates: { all: { $list: "v" } } } }),
    () => ({
      type: "groups",
      select: { out: { $list: { from: "things", value: "v", order: { v: "desc" }, limit: 9 } } },
    }),
    () => ({ ...listing({ $count: choose.pick(["alike", "allAlike"]) }), limit: 20 }),
    () => ({ ...listing("id"), where: { [choose.pick(["alike", "allAlike"])]: { some: { id: choose.below(90) } } } }),
    attribute === string && (() => ({ ...listing({ $rank: value() }), where: { $search: value() } })),
  );
}

function drawQuery(choose, attribute, values) {
  const base = { type: "things", select: ["id"] };
  if (attribute.type === "array" || !attribute.type) {
    const item = () => choose.pick(["x", "y", 1, "1", true, 2 ** 40]);
    const holds = () => choose.pick([{ has: item() }, { hasAny: [item(), item()] }, { hasAll: [item(), item()] }]);
    const where = choose.either(
      () => ({ v: holds() }),
      ...(attribute.type
        ? []
        : [
            () => ({ "v.a.b": holds() }),
            () => ({ "v.a.b": item() }),
            () => ({ "v.a.b": { in: [item(), item()] } }),
            () => ({ "v.a.0.b": item() }),
          ]),
    );
    return { ...base, where: choose.chance(0.3) ? { not: where } : where };
  }
  const value = () => nearby(choose, choose.pick(values));
  if (choose.chance(0.15)) return drawComputing(choose, attribute, value);
  const isText = attribute === string;
  const test = choose.either(
    () => undefined,
    () => ({ [choose.pick(["eq", "ne", "gt", "gte", "lt", "lte"])]: value() }),
    () => ({ gte: value(), lt: value() }),
    () => ({ [choose.pick(["in", "nin"])]: choose.list(1, 11, value) }),
    () => ({ exists: choose.chance(0.7) }),
    isText && (() => ({ [choose.pick(["eq", "eq", "startsWith"])]: value(), ignoreCase: choose.chance(0.7) })),
    isText && (() => ({ eq: value(), ignoreCase: true })),
  );
  const where = test && { where: { v: test } };
  if (choose.chance(0.1))
    return { type: "things", ...where, group: { by: [], aggregates: { least: { $min: "v" }, most: { $max: "v" } } } };
  const order = { v: { direction: choose.pick(["asc", "desc"]), nulls: choose.pick(["first", "last"]) } };
  const place = () => ({ v: choose.chance(0.1) ? null : value(), id: choose.below(90) });
  const bound = choose.either(
    () => ({}),
    () => ({ after: place() }),
    () => ({ before: place() }),
  );
  const query = { ...base, ...where, order, ...bound, limit: choose.pick([1, 4, 30]), offset: choose.pick([0, 0, 3]) };
  const { type: _, ...list } = query;
  return choose.chance(0.15) ? { type: "groups", select: { things: list } } : query;
}

it.each([
  ["SQLite", connectSQLite],
  ["PostgreSQL", connectPostgres],
])("compares stored forms on %s as their values compare", NO_TIME_LIMIT, async (dialect, connect) => {
  const database = await connect();
  if (dialect === "PostgreSQL")
    await database.run("CREATE TYPE mood AS ENUM ('sad', 'ok', 'happy'); SET enable_seqscan = off");
  await database.run("CREATE TABLE groups (id integer PRIMARY KEY); INSERT INTO groups VALUES (0), (1)");
  for (const [n, [type, attribute, stored, indexed = "v", encoding]] of COLUMNS[dialect].entries()) {
    const seed = SEED * 1000 + n;
    const choose = new Choices(fc.sample(tapes(300), { seed, numRuns: 1 })[0]);
    const rows = range(90, (id) => `(${id}, ${id % 2}, ${choose.chance(0.1) ? "NULL" : choose.pick(stored)})`);
    await database.run(`
      DROP TABLE IF EXISTS things; CREATE TABLE things (id integer PRIMARY KEY, group_id integer, v ${type});
      INSERT INTO things VALUES ${rows}; CREATE INDEX sought ON things ${indexed === "gin" ? "USING gin (v)" : `(${indexed})`};
      ${indexed === "v" ? "CREATE INDEX within ON things (group_id, v)" : ""}`);
    const schema = {
      resources: {
        groups: {
          attributes: { id: integer },
          relationships: { things: { type: "things", cardinality: "many", inverse: "group" } },
        },
        things: {
          attributes: { id: integer, v: attribute },
          relationships: {
            group: { type: "groups", cardinality: "one" },
            ...(attribute.type && attribute.type !== "array" && { alike, allAlike: { ...alike, repeat: true } }),
          },
          search: attribute === string ? { v: 1 } : undefined,
        },
      },
    };
    const store = database.open(schema, {
      createTables: false,
      columnMapping: { "things.v": { column: "v", encoding } },
    });
    const data = await store.dump();
    const memory = createMemoryStore(schema, { initialData: data });
    const values = data.things.map(({ v }) => v).filter((v) => v !== null);
    await forAll(
      seed,
      Math.ceil(100 * SCALE),
      (drawn) => drawQuery(drawn, attribute, values),
      async (query) => expectSame(`${type}, by ${indexed}`, await store.query(query), await memory.query(query)),
    );
  }
});

// The kinds of column. `seeds` are SQL for the first rows, `values` are what a write may give, `steps` are its
// increments, `literal` spells a value in SQL, and `read` says what a stored text reads as.
export const literal = (value) => (typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value));
export const unquote = (text) => (text.startsWith("'") ? text.slice(1, -1).replaceAll("''", "'") : text);

function readTime(text) {
  const [, day, time, fraction = ""] = /([\d-]+)[ T]([\d:]+)(?:\.(\d+))?/.exec(text);
  return `${day}T${time}.${fraction.padEnd(3, "0").slice(0, 3)}Z`;
}

const hexOf = (base64) => Buffer.from(base64, "base64").toString("hex");
const column = (name, type, read, values, more) => ({ name, type, read, values, literal, ...more });
export const text = (name, type, values, more) => column(name, type, unquote, values, more);
export const number = (name, type, values, more) => column(name, type, Number, values, more);
export const time = (name, type, more) =>
  column(
    name,
    type,
    readTime,
    ["2024-03-01T09:30:00.123Z", "2025-11-02T05:00:00.000Z", "1999-12-31T23:59:59.999Z"],
    more,
  );
const json = (type, seeds) =>
  column("doc", type, (stored) => JSON.parse(unquote(stored)), [{ v: 1.5 }, { v: "it's" }, [1, null]], {
    seeds,
    literal: (value) => literal(JSON.stringify(value)),
  });
const bytes = (type, spell) =>
  column(
    "raw",
    type,
    (stored) => Buffer.from(stored.replace(/^\\x|^X|'/g, ""), "hex").toString("base64"),
    ["AFz/", "YQ=="],
    {
      literal: (value) => spell(hexOf(value)),
    },
  );

/** Triggers, rules and policies each single out the rows with one of these labels. */
export const LABELS = ["a", "b", "c", "d", "e", "f"];

export const BASIC_COLUMNS = [
  text("label", "text", LABELS),
  number("n", "integer", [0, 1, 2, 5, 7, 40, -3], { steps: [1, -2, 10], seeds: ["0", "1", "2", "5", "7"] }),
  number("stamp", "integer NOT NULL DEFAULT 0", [0, 3], { isNeverNull: true }),
];

const unique = (type) => text("code", type, [], { isUnique: true });
const generated = (name, how) => number(name, `integer GENERATED ALWAYS AS (n * 2) ${how}`, [], { isGenerated: true });

const SHARED = {
  default: text("note", "text DEFAULT 'None'", ["Hello", "it's", "", "None"]),
  "required column": text("title", "text NOT NULL", ["One", "Two"], { isNeverNull: true, isRequired: true }),
  check: number("stock", "integer DEFAULT 1 CHECK (stock >= 0)", [0, 1, 4, 9, 12, -1], {
    steps: [3, -2],
    seeds: ["1", "6"],
  }),
  unique: unique("text UNIQUE"),
  "generated column": generated("twice", "STORED"),
  double: number("ratio", "double precision", [0.1, 1 / 3, 1234567890123456, 2], { steps: [1, 0.2] }),
  bigint: number("big", "bigint", [1234567890123456, 3], { steps: [1, -7] }),
  boolean: column("flag", "boolean DEFAULT TRUE", (stored) => ["1", "true"].includes(stored), [true, false]),
  date: text("day", "date", ["2024-02-03", "1999-12-31"]),
};

const MICROSECONDS = ["'2024-03-01 09:30:00.123456'", "'1999-12-31 23:59:59.999999'"];

export const POSTGRES_COLUMNS = {
  ...SHARED,
  "deferrable unique": unique("text UNIQUE DEFERRABLE"),
  "deferred unique": unique("text UNIQUE DEFERRABLE INITIALLY DEFERRED"),
  "long decimal": number("amount", "numeric(19,4)", [1.5, 0.0001, 19.99], {
    seeds: ["123456789012345.6789", "99999999999999.0001", "0.1"],
    steps: [1, 0.0001, -0.2],
  }),
  decimal: number("price", "numeric(10,2) DEFAULT 9.99", [0.1, 19.99, 5], { steps: [0.2, -1] }),
  real: number("weight", "real", [0.1, 1234.5677, 8]),
  microseconds: time("seen", "timestamptz DEFAULT '2020-01-01 00:00:00.000001+00'", {
    seeds: MICROSECONDS.map((seed) => `${seed.slice(0, -1)}+00'`),
  }),
  "time with no zone": time("local", "timestamp", { seeds: MICROSECONDS }),
  json: json("jsonb", [`'{"v": 12345678901234567890}'`, `'{"v": 1.50}'`]),
  bytes: bytes("bytea", (hex) => `decode('${hex}', 'hex')`),
  // Its spelling is the server's, so it is only ever read and saved back.
  interval: column("span", "interval", undefined, [], { seeds: ["'-1 day +02:03:04.000005'", "'1 year -2 days'"] }),
};

export const SQLITE_COLUMNS = {
  ...SHARED,
  "virtual column": generated("doubled", "VIRTUAL"),
  // Introspection takes these columns' types from the first row, which gets the first seed.
  "untyped numbers": number("loose", "", [7, 2.5, 0], { seeds: ["7", "7.0", "2.5"], steps: [1, 0.5] }),
  "untyped text": text("mixed", "", ["abc", "7", "08"], { seeds: ["'abc'", "7", "'7'"] }),
  decimal: number("price", "numeric(10,2) DEFAULT 9.99", [0.1, 19.99, 5], { steps: [0.25, -1] }),
  microseconds: time("seen", "datetime DEFAULT '2020-01-01 00:00:00'", {
    seeds: MICROSECONDS,
    literal: (value) => literal(value.replace("T", " ").replace(/(\.000)?Z/, "")),
  }),
  "default of another type": number("made", "datetime DEFAULT '2020-01-01 00:00:00'", [1709285400123, 946684799999], {
    isMostlyGiven: true,
  }),
  json: json("json", [`'{ "v": 12345678901234567890 }'`, `'{"v": 1.50}'`]),
  bytes: bytes("blob", (hex) => `X'${hex}'`),
};

export const spell = (column, value) => (value === null ? "NULL" : column.literal(value));
export const readingOf = (column, row) => (row[column.name] === null ? null : column.read(row[column.name]));
export const idOf = (table, row) => table.key.parts.map((part) => readingOf(part, row));

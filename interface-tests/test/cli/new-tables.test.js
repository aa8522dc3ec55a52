// Files that come with no schema.
import { describe, expect, it } from "vitest";
import { integer, number, string } from "../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../support/command.js";

/** Gives the rows without the ids that were made up, and the notices. */
async function read(content, ...flags) {
  const { status, stdout, stderr } = await commandIn({ "t.csv": content }).start(
    "query",
    "t.csv",
    "{type: 't'}",
    ...flags,
  ).ended;
  expect(status, stderr).toBe(0);
  return {
    rows: JSON.parse(stdout).map(({ id, ...row }) => (content.startsWith("id") ? { id, ...row } : row)),
    stderr,
  };
}

const refusal = (content, ...flags) => commandIn({ "t.csv": content }).fail("query", "t.csv", "{type: 't'}", ...flags);
const column = (name, ...values) => values.map((value) => ({ [name]: value }));

it.each([
  [
    "no header",
    "2025-01-31;Rent;-9,50\n2025-02-01;Pay;20,00\n",
    [
      { column1: "2025-01-31", column2: "Rent", column3: -9.5 },
      { column1: "2025-02-01", column2: "Pay", column3: 20 },
    ],
    "--columns",
  ],
  ["one row and no header", "7,Ann,0.5\n", [{ column1: 7, column2: "Ann", column3: 0.5 }], "holds values"],
  [
    "a row that groups the names",
    "who,size,\nname,m,kg\nAnn,2,60\nBo,1,70\n",
    [
      { name: "Ann", m: 2, kg: 60 },
      { name: "Bo", m: 1, kg: 70 },
    ],
    "Line 2",
  ],
  ["one year for a name", "land,2019\nPeru,1.5\n", [{ land: "Peru", 2019: 1.5 }], "--no-header"],
  ["a name among its own values", "name,kind\nname,text\n", [{ name: "name", kind: "text" }], ""],
  ["years for names", "land,2019,2020\nPeru,1.5,2\n", [{ land: "Peru", 2019: 1.5, 2020: 2 }], ""],
  ["names that differ in a sign", "Gain %,Gain,#\n1,2,3\n", [{ gainPercent: 1, gain: 2, number: 3 }], '"Gain percent"'],
  ["a name twice", "tag,tag,tag 2\na,b,c\n", [{ tag: "a", tag3: "b", tag2: "c" }], '"tag 3"'],
  [
    "columns with no name",
    ",who,,\n0,Ann,x,\n1,Bo,,\n",
    [
      { column1: 0, who: "Ann", column3: "x" },
      { column1: 1, who: "Bo", column3: null },
    ],
    "Column 3 has no name",
  ],
  [
    "short rows",
    "who,n,note\nAnn\nBo,2\nCy,3,x\n",
    [
      { who: "Ann", n: null, note: null },
      { who: "Bo", n: 2, note: null },
      { who: "Cy", n: 3, note: "x" },
    ],
    "line 2",
  ],
  ["a name over two lines", '"Unit\nprice",who\n2,Ann\n', [{ unitPrice: 2, who: "Ann" }], ""],
  [
    "commas in values between semicolons",
    "who;where\nLee, Ann;Quay, Leith\n",
    [{ who: "Lee, Ann", where: "Quay, Leith" }],
    "",
  ],
  ["numbers that a zero tells apart", "n\n2.10\n2.1\n", column("n", "2.10", "2.1"), "--as"],
  ["versions", "release\n2.9\n2.10\n", column("release", "2.9", "2.10"), "--as"],
  ["prices that only look so", "price\n2.10\n2.1\n", column("price", 2.1, 2.1), ""],
  ["a currency", 'sum\n£3\n"-£1,000.25"\n(£2.00)\n', column("sum", 3, -1000.25, -2), "without its £"],
  ["a currency after the number", "n;sum\n1;1.000,25 €\n", [{ n: 1, sum: 1000.25 }], "without its €"],
  ["two currencies", "sum\n£3\n$3\n", column("sum", "£3", "$3"), ""],
  ["percentages", "share\n5%\n12.5%\n", column("share", 5, 12.5), "without its %"],
  ["plus signs", "gain\n+3\n-2\n", column("gain", 3, -2), "plus signs"],
  ["dialling codes and charts", "dial,chart\n+44,TOP 10\n", [{ dial: "+44", chart: "TOP 10" }], ""],
  ["a date that a later one settles", "day\n3/4/2021\n25/4/2021\n", column("day", "2021-04-03", "2021-04-25"), ""],
  ["ids with a point", "id,n\n3.0,1.0\n", [{ id: 3, n: 1 }], ""],
])("reads %s", async (_, content, rows, told) => {
  const found = await read(content);
  expect(found.rows).toStrictEqual(rows);
  if (told) expect(found.stderr).toContain(told);
  else expect(found.stderr).toBe("");
});

it.each([
  ["Ann,1985\nBo,1990\n", /line 1:.*--header 1.*--no-header/, ["--columns", "who, born"], { who: "Ann", born: 1985 }],
  ["ID,n\n1,2\n1,3\n", /same id.*--rename/, ["--rename", "id=code"], { code: 1, n: 2 }],
  ["who,mass\n,kg\nAnn,60\nBo,70\n", /line 2.*--first-line 3/, ["--first-line", "3"], { who: "Ann", mass: 60 }],
  ["Ann,Oslo\nBo,Oslo\n", /--no-header/, ["--no-header"], { column1: "Ann", column2: "Oslo" }],
  ["who,1,2\nAnn,2,1\n", /--header 1/, ["--header", "1"], { who: "Ann", 1: 2, 2: 1 }],
  ["day\n3/4/2021\n25/4/2021\n4/25/2021\n", /line 2.*--dates/, ["--as", "day=text"], { day: "3/4/2021" }],
  ["who,n\nAnn,1\nFigures are rounded down\n", /line 3:.*--last-line 2/, ["--last-line", "2"], { who: "Ann", n: 1 }],
  [
    "who,n,\nAnn,1,2,\n",
    /line 2: The row has 4 values/,
    ["--header", "1", "--columns", "a,b,c,"],
    { a: "Ann", b: 1, c: 2 },
  ],
])("asks about %j", async (content, message, flags, first) => {
  expect(await refusal(content)).toMatch(message);
  expect((await read(content, ...flags)).rows[0]).toStrictEqual(first);
});

it("leaves out just the column that it is told to", async () => {
  for (const [name, row] of [
    ["Gain %", { gain: 1 }],
    ["Gain", { gainPercent: 2 }],
    ["2", { gain: 1 }],
  ])
    expect((await read("Gain,Gain %\n1,2\n", "--ignore", name)).rows).toStrictEqual([row]);
});

it("reads the same forms into a schema's attributes", async () => {
  const attributes = {
    id: integer,
    sum: number,
    share: { ...string, format: "decimal", scale: 3 },
    day: { ...string, format: "date" },
  };
  const later = Array.from({ length: 3000 }, (_, i) => `${i + 1},${i + 2}.0,+1.5,1%,5/5/2021\n`).join("");
  const { fail, json, run } = commandIn({
    "schema.json": { resources: { t: { attributes } } },
    "t.csv": `,id,sum,share,day\n0,1.0,$2.50,12.5%,3/4/2021\n${later}3001,3002,,,4/25/2021\n`,
    "t.jsonl": '{"id": 1, "day": "1/2/2021"}\n{"id": 2, "day": "13/2/2021"}\n',
    "mixed.csv": "sum\n$1\n€1\n",
    "bare.csv": "9,0.5\n",
  });
  const first = () => json("query", "new.db", "{type: 't', id: 1}");
  expect(await fail("import", "new.db", "t.csv", "--schema", "schema.json")).toMatch(
    /line 2, column "share".*--percent/,
  );
  await run("import", "new.db", "t.csv", "--schema", "schema.json", "--percent", "fraction");
  expect(await first()).toStrictEqual({ id: 1, sum: 2.5, share: "0.125", day: "2021-03-04" });
  await run("import", "new.db", "t.jsonl");
  expect((await first()).day).toBe("2021-02-01");
  expect(await fail("import", "new.db", "mixed.csv", "--type", "t")).toMatch(/line 3.*is in €/);
  expect(await fail("import", "new.db", "bare.csv", "--type", "t")).toContain("--columns");
  expect(await run("import", "new.db", "bare.csv", "--type", "t", "--columns", "id,sum")).toContain("1 row");
});

describe.each(ADDRESSES)("%s", (_, newAddress) => {
  it("takes any header, and the same file again", async () => {
    const [db, question] = [newAddress(), "Wie zufrieden waren Sie überhaupt mit der Beratung in der Filiale am"];
    const { json, run } = commandIn({ "t.csv": `id,xmin,${question} Montag,${question} Freitag,a,a\n1,2,3,4,5,6\n` });
    await run("import", db, "t.csv");
    await run("import", db, "t.csv");
    expect((await json("export", db)).t.map(Object.values)).toStrictEqual([[1, 2, 3, 4, 5, 6]]);
  });

  it("makes tables for JSON rows, and keeps each value what it is", async () => {
    const db = newAddress();
    const { json, run } = commandIn({
      "posts.jsonl":
        '{"tags": ["a"], "zip": "01", "n": 1, "at": "2021-01-01T01:00:00+01:00", "ref": 1234567890123456789, "any": 1}\n{"n": 0.5, "any": "1", "is new": true}\n',
      "dump.json": { users: [{ id: "ann", born: "1980-02-29" }], teams: [{ id: 4 }, { id: null }] },
    });
    await run("import", db, "posts.jsonl");
    await run("import", db, "dump.json", "--create");
    expect(await json("export", db)).toStrictEqual({
      posts: [
        {
          id: 1,
          tags: ["a"],
          zip: "01",
          n: 1,
          at: "2021-01-01T00:00:00.000Z",
          ref: "1234567890123456789",
          any: 1,
          isNew: null,
        },
        { id: 2, tags: null, zip: null, n: 0.5, at: null, ref: null, any: "1", isNew: true },
      ],
      teams: [{ id: 4 }, { id: 5 }],
      users: [{ id: "ann", born: "1980-02-29" }],
    });
  });
});

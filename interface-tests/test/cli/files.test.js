// The ways in which people, Windows and spreadsheets save a file.
import { describe, expect, it } from "vitest";
import { dateTime, integer, number, string } from "../../src/fixtures.js";
import { commandIn } from "../support/command.js";

const attributes = {
  id: integer,
  title: string,
  unitPrice: number,
  day: { ...string, format: "date" },
  isSold: { type: "boolean" },
};
const schema = {
  resources: {
    books: { attributes },
    events: { attributes: { id: integer, at: dateTime, state: { ...string, enum: ["Open"] } } },
  },
};
const rows = [
  { id: 1, title: "Émile’s €", unitPrice: 1234.5, day: "2020-02-29", isSold: true },
  { id: 2, title: 'Moss, 5" high', unitPrice: 0.125, day: "2021-06-13", isSold: null },
];
const csv = 'id,title,unitPrice,day,isSold\n1,Émile’s €,1234.5,2020-02-29,true\n2,"Moss, 5"" high",0.125,2021-06-13,\n';
const withDelimiter = (delimiter) => csv.replace(/,(?! )/g, delimiter);
const jsonl = `${rows.map((row) => JSON.stringify(row)).join("\n")}\n`;

const ENCODINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 with no mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("’", "\x92").replace("€", "\x80"), "latin1"),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
};

async function imported(name, content, ...flags) {
  const { run, json } = commandIn({ "schema.json": schema, [name]: content });
  await run("import", "new.db", name, "--schema", "schema.json", ...flags);
  return Object.values(await json("export", "new.db")).flat();
}

function refused(name, content, ...flags) {
  return commandIn({ "schema.json": schema, [name]: content }).fail(
    "import",
    "new.db",
    name,
    "--schema",
    "schema.json",
    ...flags,
  );
}

describe.each([
  ["books.csv", csv],
  ["books.json", JSON.stringify(rows, null, 2)],
  ["books.jsonl", jsonl],
])("%s", (name, text) => {
  it.each(Object.keys(ENCODINGS))("reads %s", async (encoding) => {
    expect(await imported(name, ENCODINGS[encoding](text))).toStrictEqual(rows);
  });
});

it.each([
  ["tabs", withDelimiter("\t")],
  ["semicolons and decimal commas", withDelimiter(";").replace("1234.5", "1.234,5").replace("0.125", "0,125")],
  ["a line that names the delimiter", `sep=|\n${withDelimiter("|")}`],
  ["a title above the header", `Books, by "id\n,,,,\n${csv}`],
  ["empty rows and an empty column", `${csv.replaceAll("\n", ",\n  \n")},,,,,\n`],
  ["headers as words", csv.replace("id,title,unitPrice,day,isSold", "ID, Title ,Unit price,DAY,is_sold")],
  [
    "quotes on everything",
    '"id","title","unitPrice","day","isSold"\n"1","Émile’s €","1,234.5","2020-02-29","TRUE"\n"2","Moss, 5"" high","0.125","2021-06-13",""',
  ],
  [
    "other dates and booleans",
    csv.replace("2020-02-29,true", "29/02/2020,Yes").replace("2021-06-13", '"June 13th, 2021"'),
  ],
  ["dotted dates and midnight", csv.replace("2020-02-29", "29.2.2020").replace("2021-06-13", "2021/6/13 00:00")],
])("reads a CSV file with %s", async (_, content) => {
  expect(await imported("books.csv", content)).toStrictEqual(rows);
});

it.each([
  ["books", "day", "03/04/2026", ["--dates", "mdy"], "2026-03-04"],
  ["books", "day", "46085", ["--dates", "excel"], "2026-03-04"],
  ["books", "unitPrice", "1,234", ["--decimal", "point"], 1234],
  ["books", "unitPrice", "1.234", ["--decimal", "comma"], 1234],
  ["books", "unitPrice", "n/a", ["--null", "n/a"], null],
  ["events", "at", "2026-07-01 9:30 PM", ["--time-zone", "Europe/Paris"], "2026-07-01T19:30:00.000Z"],
])("refuses the %s %s %s until a flag settles it", async (type, column, text, flags, value) => {
  const content = `id;${column}\n\n1;${text}\n`;
  expect(await refused(`${type}.csv`, content)).toMatch(new RegExp(`line 3, column "${column}".*${flags[0]}`));
  expect((await imported(`${type}.csv`, content, ...flags))[0][column]).toBe(value);
});

it("takes a doubtful number as the file's other numbers show, and not against them", async () => {
  expect((await imported("books.csv", "id;unitPrice\n1;2,5\n2;1.234\n"))[1].unitPrice).toBe(1234);
  expect(await refused("books.csv", "id\tunitPrice\n1\t1.234\n2\t2,5\n")).toContain('line 2, column "unitPrice"');
});

it("refuses a time that the clocks repeat", async () => {
  expect(await refused("events.csv", "at\n2026-10-25 02:30\n", "--time-zone", "Europe/Paris")).toContain("comes twice");
});

it("reads an enum's value in another case", async () => {
  expect((await imported("events.csv", "id,state\n1,OPEN\n"))[0].state).toBe("Open");
});

it("asks for a code page that is not Western", async () => {
  const content = Buffer.from("id,title\n1,\xcc\xe8\xf0\n", "latin1");
  expect(await refused("books.csv", content)).toMatch(/line 2:.*--encoding/);
  expect((await imported("books.csv", content, "--encoding", "windows-1251"))[0].title).toBe("Мир");
});

it("keeps characters whole, and lines counted, across the chunks of a long file", async () => {
  const title = `${"é🚀".repeat(30_000)}\r\nend`;
  expect((await imported("books.csv", `title\r\n"${title}"\r\n`))[0].title).toBe(title);
  expect(await refused("books.csv", `title,id\r\n"${title}",1\r\nx,y\r\n`)).toContain('line 4, column "id"');
  expect(await refused("books.json", `[\r\n${JSON.stringify({ title })},\r\n{\r\n"id": 1.5}]`)).toContain(
    'line 3, column "id"',
  );
});

it.each([
  [
    "a column that would be lost",
    "books.csv",
    "id,titel\n1,a\n",
    /line 1, column "titel".*Did you mean "title".*--ignore/,
  ],
  ["a column twice", "books.csv", "id,title,Title\n1,a,b\n", /given twice/],
  ["a note below the table", "books.csv", "id,title\n1,a\n* as of May\n", /line 3: The row has 1 value/],
  ["an open quote", "books.csv", 'id,title\n1,a\n2,"b\n3,c\n', /line 3: A quote is never closed/],
  ["a total", "books.csv", "title,unitPrice\na,1\nTotal,1\n", /line 3.*--last-line 2/],
  ["a workbook", "books.csv", Buffer.from("504b030414000600080000002100a4", "hex"), /Save it as CSV/],
  ["JSON that is cut off", "books.json", '[{"id": 1},\n{"id": 2}', /line 2: Expected , or \]/],
])("refuses %s", async (_, name, content, message) => {
  expect(await refused(name, content)).toMatch(message);
});

it("leaves out what it is told to", async () => {
  const found = await imported("books.csv", "title,remark\na,x\nTotal,\n", "--ignore", "Remark", "--last-line", "2");
  expect(found.map(({ title }) => title)).toStrictEqual(["a"]);
});

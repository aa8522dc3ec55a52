import { createMemoryStore } from "@espalier/memory-store";
import { describe, expect, it } from "vitest";
import { dateTime, library, many, one, range, shelf, string } from "../../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../../support/command.js";
import { notes, withShelf } from "./fixtures.js";

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
  it.each(["json", "jsonl"])("imports its own %s export as the same data", async (format) => {
    const [db, other] = [newAddress(), newAddress()];
    const { json, run, save } = await withShelf(db);
    save(`all.${format}`, await run("export", db, "--format", format));
    await run("import", other, `all.${format}`, "--schema", "schema.json");
    expect(await json("export", other)).toStrictEqual(await createMemoryStore(library, { initialData: shelf }).dump());
  });

  it("imports its own CSV as the same data, and hands a spreadsheet no formula", async () => {
    const schema = notes({
      text: string,
      any: {},
      n: { type: "number" },
      at: dateTime,
      bytes: { ...string, contentEncoding: "base64" },
    });
    schema.resources.notes.relationships = { seen: many("notes"), next: one("notes") };
    const texts = ["=1+1", "-2", "@x", "'=kept", "'plain", " =pad ", "\tx", "", null, 'a,"b";\r\nc', "Total"];
    const rows = texts.map((text, i) => ({
      id: i + 1,
      text,
      any: [text, -1, { a: [] }][i % 3],
      n: -1.234,
      at: null,
      bytes: i ? "+/8=" : "",
      seen: i ? [1, 2] : [],
      next: 11,
    }));
    const [db, other] = [newAddress(), newAddress()];
    const { json, run, save } = commandIn({ "schema.json": schema, "notes.json": rows });
    await run("import", db, "notes.json", "--schema", "schema.json");
    const csv = await run("export", db, "--type", "notes", "--format", "csv");
    expect(
      csv
        .split("\n")
        .slice(1, 5)
        .map((line) => line.split(",")[1]),
    ).toStrictEqual(["'=1+1", "'-2", "'@x", "''=kept"]);
    save("notes.csv", csv);
    await run("import", other, "notes.csv", "--schema", "schema.json");
    expect(await json("export", other, "--type", "notes")).toStrictEqual(rows);
  });

  it("imports rows that link to far later ones, and never overwrites one whose id it generated", async () => {
    const schema = notes({ text: string });
    schema.resources.notes.relationships = {
      twin: one("notes", "twin"),
      box: one("boxes", undefined, { required: true }),
    };
    schema.resources.boxes = { relationships: { label: one("notes") } };
    const linked = range(2400, (i) => ({ id: i + 1, twin: 2400 - i, box: `b${i % 2}` }));
    const data = {
      notes: [{ text: "no id", box: "b0" }, ...linked, { id: 1, text: "later" }],
      boxes: [{ id: "b0", label: 7 }, { id: "b1" }],
    };
    const db = newAddress();
    const { json, run } = commandIn({ "schema.json": schema, "data.json": data });
    await run("import", db, "data.json", "--schema", "schema.json");
    const stored = await json("export", db);
    expect(stored.notes.slice(0, -1)).toStrictEqual(
      linked.map((row) => ({ ...row, text: row.id === 1 ? "later" : null })),
    );
    expect([stored.notes.at(-1).text, stored.boxes[0].label]).toStrictEqual(["no id", 7]);
  });

  it("stores nothing if a row is bad, and names its line and column", async () => {
    const db = newAddress();
    const { fail, run, save } = await withShelf(db);
    const before = await run("export", db);
    const good = range(1500, (i) => `${i + 10},1,ann\n`).join("");
    save("books.csv", `id,price,author\n${good}9,-1,ann\n`);
    expect(await fail("import", db, "books.csv")).toContain('line 1502, column "price"');
    save("books.csv", `id,price,author\n9,1,nobody\n${good}`);
    expect(await fail("import", db, "books.csv")).toContain(
      'line 2, column "author": No "authors" resource has this id.',
    );
    expect(await run("export", db)).toBe(before);
  });

  it("matches rows by a unique field", async () => {
    const db = newAddress();
    const { json, run, save } = await withShelf(db);
    save("authors.csv", "email,name\nann@example.com,Anne\n");
    await run("import", db, "authors.csv", "--by", "email");
    expect(await json("query", db, { type: "authors", select: ["name"] })).toStrictEqual([
      { name: "Anne" },
      { name: "Bo" },
      { name: "Cy" },
    ]);
  });

  it("makes tables for spreadsheets, and links them", async () => {
    const db = newAddress();
    const { json, run } = commandIn({
      "authors.csv": "Our authors\n\nID;Full name;Zip;Born\n7;Ann;01234;29.02.1980\n",
      "books.csv": "title,price,author id,in stock\nTides,9.5,7,true\nMoss,3,7,FALSE\n",
    });
    await run("import", db, "authors.csv");
    await run("import", db, "books.csv", "--link", "author id=authors");
    expect(await json("query", db, { type: "authors", select: ["*", { books: "*" }] })).toStrictEqual([
      {
        id: 7,
        fullName: "Ann",
        zip: "01234",
        born: "1980-02-29",
        books: [
          { id: 1, title: "Tides", price: 9.5, inStock: true },
          { id: 2, title: "Moss", price: 3, inStock: false },
        ],
      },
    ]);
  });

  it("runs a seed file as one transaction, whatever it says itself", async () => {
    const db = newAddress();
    const { fail, json, run, save } = commandIn({
      "schema.json": notes({ text: string }),
      "notes.csv": "text\nnext\n",
    });
    const seed = "BEGIN TRANSACTION;\nINSERT INTO notes VALUES (5, '; COMMIT; ?');\nCOMMIT;\n";
    save("seed.sql", seed);
    await run("import", db, "seed.sql", "--schema", "schema.json");
    save("seed.sql", `${seed.replace("5", "50")}INSERT INTO nowhere VALUES (1);`);
    expect(await fail("import", db, "seed.sql")).toContain("nowhere");
    await run("import", db, "notes.csv");
    expect((await json("export", db)).notes).toStrictEqual([
      { id: 5, text: "; COMMIT; ?" },
      { id: 6, text: "next" },
    ]);
  });

  it("doesn't let an import's schema take the place of a fuller one", async () => {
    const db = newAddress();
    const { fail, save } = await withShelf(db);
    save("other.json", notes({}));
    save("notes.csv", "id\n1\n");
    expect(await fail("import", db, "notes.csv", "--schema", "other.json")).toContain("espalier migrate");
  });
});

it("keeps codes as text when it makes a table, and loses no row", async () => {
  const { fail, json, save } = commandIn({
    "t.csv": "ip,phone,long\n192.168.100.200,612 345 678,1234567890123456.78\n",
  });
  expect(await json("query", "t.csv", { type: "t" })).toStrictEqual([
    { id: 1, ip: "192.168.100.200", phone: "612 345 678", long: "1234567890123456.78" },
  ]);
  for (const [content, message] of [
    ["name,city\nAnn,Oslo,Norway\n", "3 values"],
    ["id,name\n1,a\n1,b\n", "same id"],
  ]) {
    save("t.csv", content);
    expect(await fail("import", "new.db", "t.csv")).toContain(message);
  }
});

it.each([
  ["csv", 'title\n"', "x"],
  ["csv", "title\n", ","],
  ["json", '[{"title": "', "x"],
])("refuses an endless %s record", async (format, opening, filler) => {
  const { child, ended } = commandIn({ "schema.json": library }).start(
    "import",
    "new.db",
    "-",
    "--schema",
    "schema.json",
    "--type",
    "books",
    "--format",
    format,
    "--max-record",
    "1",
  );
  child.stdin.write(opening + filler.repeat(3 << 20));
  expect((await ended).stderr).toContain("The record is over 1 MiB");
});

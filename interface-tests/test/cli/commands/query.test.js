import { describe, expect, it } from "vitest";
import { eventually } from "../../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../../support/command.js";
import { withShelf } from "./fixtures.js";

const nested = { type: "authors", id: "ann", select: ["name", { books: ["title"] }] };
const answer = { name: "Ann", books: [{ title: "Tides" }, { title: "Moss" }] };

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
  it("queries with the recorded schema, from text, a file or standard input", async () => {
    const db = newAddress();
    const { json, run, save, start } = await withShelf(db);
    save("query.json", nested);
    expect([await json("query", db, nested), await json("query", db, "query.json")]).toStrictEqual([answer, answer]);
    const { child, ended } = start("query", db, "-", "--format", "jsonl");
    child.stdin.end(JSON.stringify({ type: "tags", limit: 2 }));
    expect((await ended).stdout).toBe('{"id":"art"}\n{"id":"sea"}\n');
    expect(await run("query", db, nested, "--format", "table")).toBe(
      "name  books\n────  ────────────\nAnn   title: Tides\n      title: Moss\n(1 row)\n",
    );
    expect((await json("query", db, nested, "--explain")).params).toStrictEqual(["ann"]);
  });

  it("watches until it is interrupted", async () => {
    const db = newAddress();
    const { run, save, start } = await withShelf(db);
    const { child, output, ended } = start("query", db, { type: "tags", where: { id: { gt: "v" } } }, "--watch");
    await eventually(() => expect(output.stdout).toBe('[{"id":"war"}]\n'));
    save("tags.csv", "id\nzen\n");
    await run("import", db, "tags.csv");
    await eventually(() => expect(output.stdout).toBe('[{"id":"war"}]\n[{"id":"war"},{"id":"zen"}]\n'));
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });
});

it("answers from a spreadsheet alone", async () => {
  const { json } = commandIn({ "Sales 2026.csv": "region,amount\nnorth,0.1\nnorth,0.2\n" });
  const query = { type: "sales2026", group: { by: "region", aggregates: { total: { $sum: "amount" } } } };
  expect(await json("query", "Sales 2026.csv", query)).toStrictEqual([{ region: "north", total: 0.3 }]);
});

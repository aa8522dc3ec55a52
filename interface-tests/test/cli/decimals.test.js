import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { decimal } from "../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../support/command.js";
import { openSQLite } from "../support/stores.js";

const schema = { resources: { bills: { attributes: { id: decimal(0), total: decimal(3) } } } };
const bills = [
  { id: "1", total: "-1.234" },
  { id: "9007199254740993", total: "1234567890123456.789" },
];

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
  it("imports decimals with every digit, and exports them as a spreadsheet's numbers", async () => {
    const db = newAddress();
    const { run, fail, save } = commandIn({
      "schema.json": schema,
      "bills.json": '[{"id": 9007199254740993, "total": 1234567890123456.789}]',
      "bills.csv": "id;total\n1;-1,2340\n",
    });
    await run("import", db, "bills.json", "--schema", "schema.json");
    await run("import", db, "bills.csv");
    expect(await run("export", db, "--type", "bills", "--format", "csv")).toBe(
      `id,total\n${bills.map(({ id, total }) => `${id},${total}\n`).join("")}`,
    );
    save("bills.csv", "id,total\n9.00719E+15,1\n");
    expect(await fail("import", db, "bills.csv")).toContain("all its digits");
  });

  it("copies an existing database's big integers and decimals with --exact", async () => {
    const db = newAddress();
    const { folder, run, json } = commandIn();
    openSQLite(join(folder, "old.db")).exec(
      "CREATE TABLE bills (id BIGINT PRIMARY KEY, total DECIMAL(9, 3)); INSERT INTO bills VALUES (9007199254740993, 0.1)",
    );
    await run("copy", "old.db", db, "--exact");
    expect(await json("query", db, { type: "bills" })).toStrictEqual([{ id: "9007199254740993", total: "0.100" }]);
  });
});

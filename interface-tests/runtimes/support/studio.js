import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { createPostgresStore } from "espalier/postgres";
import { createSQLiteStore } from "espalier/sqlite";
import pg from "pg";
import { chromium } from "playwright";
import { afterAll, expect, onTestFinished } from "vitest";
import { LAUNCH } from "./chromium.js";

const [integer, string] = [{ type: "integer" }, { type: "string" }];
export const MARKUP = '<img src="x" onerror="document.title = 1">';

const schema = {
  resources: {
    authors: {
      attributes: { id: integer, name: string },
      relationships: { books: { type: "books", cardinality: "many", inverse: "author", deleteOrphans: true } },
    },
    books: {
      attributes: {
        id: integer,
        title: { ...string, minLength: 1 },
        price: { ...string, format: "decimal", scale: 2 },
        state: { ...string, enum: ["draft", "out"] },
        extra: { type: "object" },
      },
      requiredAttributes: ["title"],
      relationships: {
        author: { type: "authors", cardinality: "one", onDelete: "cascade" },
        tags: { type: "tags", cardinality: "many" },
        pages: { type: "pages", cardinality: "many", inverse: "book" },
      },
    },
    pages: {
      idAttribute: ["book", "number"],
      attributes: { number: integer, text: string },
      relationships: {
        book: { type: "books", cardinality: "one", onDelete: "cascade" },
        about: { type: ["authors", "tags"], cardinality: "one" },
      },
    },
    tags: {
      attributes: { not: string },
      relationships: { parent: { type: "tags", cardinality: "one", onDelete: "restrict" } },
    },
  },
};
const counting = (length, make) => Array.from({ length }, (_, i) => make(i + 1));
const initialData = {
  authors: [
    { id: 1, name: "Ann" },
    { id: 2, name: "Bo" },
    { id: 3, name: MARKUP },
  ],
  books: counting(250, (id) => ({
    id,
    title: `Book ${id}`,
    price: id % 50 ? id % 7 : null,
    state: "out",
    extra: { id },
    author: id > 3 ? 2 : 1,
    tags: id === 1 ? ["sea"] : [],
  })),
  pages: counting(120, (number) => ({ book: 1, number, about: { type: "authors", id: 2 } })),
  tags: [{ id: "art" }, { id: "sea" }],
};

export const DATABASES = {
  SQLite() {
    const folder = mkdtempSync(join(tmpdir(), "espalier-studio-"));
    const db = new Database(join(folder, "shop.db"));
    onTestFinished(() => {
      db.close();
      rmSync(folder, { recursive: true });
    });
    return [db.name, createSQLiteStore(schema, db, { initialData })];
  },
  PostgreSQL() {
    const [url, schemaName] = [process.env.TEST_DATABASE_URL, `studio_${process.pid}_${Date.now()}`];
    const pool = new pg.Pool({ connectionString: url, options: `-c search_path=${schemaName}` });
    onTestFinished(() => pool.query(`DROP SCHEMA ${schemaName} CASCADE`).then(() => pool.end()));
    return [`${url}?schema=${schemaName}`, createPostgresStore(schema, pool, { schemaName, initialData })];
  },
};

const browser = await chromium.launch(LAUNCH);
afterAll(() => browser.close());

/** Gives the page, and a store on the same database in this process. The page may not throw, break its policy or leave its server. */
export async function openStudio(database, view, ...flags) {
  const [address, store] = DATABASES[database]();
  await store.ready();
  const child = spawn("node_modules/.bin/espalier", ["studio", address, "--port", "0", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [url] = /http:\S+/.exec(await once(child.stdout, "data"));
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });

  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security|Trusted/i.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    child.kill();
    await once(child, "close");
    expect(faults).toStrictEqual([]);
  });
  await page.goto(`${url}#/${view}`);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  /** Waits until the grid's first rows have these texts in one column. */
  const expectColumn = (column, texts) =>
    expect
      .poll(async () =>
        (await page.locator(`.grid-body [data-place$=" ${column}"]`).allTextContents()).slice(0, texts.length),
      )
      .toStrictEqual(texts);
  const click = (name, role = "button") =>
    page
      .getByRole(role, { name, exact: role === "button" })
      .last()
      .click();
  return {
    page,
    store,
    press,
    expectColumn,
    click,
    cell: (row, column) => page.locator(`[data-place="${row} ${column}"]`),
  };
}

import { describe, expect, it } from "vitest";
import { DATABASES, MARKUP, openStudio } from "./support/studio.js";

describe.each(Object.keys(DATABASES))("on %s", (database) => {
  it("sorts, pages, searches and filters, and keeps all that in the address", async () => {
    const { page, expectColumn, click } = await openStudio(database, "browse/books");
    await page.getByRole("link", { name: "pages 120" }).waitFor();
    await click("price", "columnheader");
    await expectColumn(1, ["7", "14"]);
    await click("Next page");
    await expectColumn(1, ["219", "226"]);
    await page.reload();
    await expectColumn(1, ["219", "226"]);
    await click("Previous page");
    await expectColumn(1, ["7", "14"]);
    await page.getByLabel("Search books").fill("OOK 24");
    await page.getByText("11 rows").waitFor();
    await click("Filter");
    await page.getByLabel("Field").selectOption("price");
    await page.getByLabel("Test").selectOption(">");
    await page.getByLabel("Value").fill("4.5");
    await click("Apply");
    await expectColumn(1, ["243", "244"]);
    await page.goBack();
    await expectColumn(1, ["245", "246"]);
    expect(await page.getByRole("button", { name: "Add row" }).count()).toBe(0);
  });

  it("follows each kind of link, shows text as text, and hears of others' commits", async () => {
    const { page, store, expectColumn, click, cell } = await openStudio(database, "browse/authors");
    await expectColumn(2, ["Ann", "Bo", MARKUP]);
    await cell(0, 3).getByRole("link").click();
    await expectColumn(2, ["Book 1", "Book 2", "Book 3"]);
    await store.update("books", { id: 2, title: "Moss" });
    await expectColumn(2, ["Book 1", "Moss"]);
    await page.getByRole("row").nth(1).getByRole("link", { name: "pages" }).click();
    await page.getByText("120 rows").waitFor();
    await click("Next page");
    await expectColumn(1, ["101", "102"]);
    await cell(0, 4).getByRole("link").click();
    await page.getByRole("complementary").getByRole("link", { name: "247 rows" }).waitFor();
  });

  it("saves its changes together or not at all, with each error at its field", async () => {
    const { page, store, press, expectColumn, click, cell } = await openStudio(database, "browse/books", "--write");
    await cell(1, 3).dblclick();
    await page.keyboard.type("9.5\n");
    await cell(1, 6).click({ position: { x: 3, y: 3 } });
    await press("F2");
    await page.getByRole("option", { name: "Ann" }).waitFor();
    await page.keyboard.type("bo");
    await page.getByRole("option", { name: "Ann" }).waitFor({ state: "detached" });
    await page.locator('[role="listbox"][aria-busy="false"]').waitFor();
    await press("Enter");
    await click("Add row");
    await page.getByRole("complementary").getByLabel("price").fill("1.234");
    await click("Save");
    await page.getByRole("dialog", { name: "Nothing was saved" }).getByText('"title" is required').waitFor();
    expect((await store.query({ type: "books", id: 2 })).price).toBe("2.00");
    await press("Escape");
    const form = page.getByRole("complementary");
    expect(
      await form.locator('[aria-invalid="true"]').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel)),
    ).toStrictEqual(["title", "price"]);
    await form.getByLabel("title").fill("New");
    await form.getByLabel("price").fill("1.23");
    await form.getByLabel("state").selectOption("draft");
    await click("Link tags");
    await click("art", "option");
    await press("Control+s");
    await page.getByText("not saved").waitFor({ state: "detached" });
    await expectColumn(3, ["1.00", "9.50"]);
    expect(
      await store.query({ type: "books", ids: [2, 251], select: ["title", "price", "state", "author", "tags"] }),
    ).toStrictEqual([
      { title: "Book 2", price: "9.50", state: "out", author: 2, tags: [] },
      { title: "New", price: "1.23", state: "draft", author: null, tags: ["art"] },
    ]);
  });

  it("takes a row that has changed meanwhile for a conflict", async () => {
    const { page, store, press, expectColumn, click, cell } = await openStudio(database, "browse/books", "--write");
    await cell(0, 2).dblclick();
    await page.keyboard.type("Mine");
    await store.update("books", { id: 1, price: 8 });
    await expectColumn(3, ["8.00"]);
    await press("Control+s");
    await page.getByText("is now 8.00").waitFor();
    expect((await store.query({ type: "books", id: 1 })).title).toBe("Book 1");
    await click("Keep my change");
    await click("Save");
    await page.getByText("not saved").waitFor({ state: "detached" });
    expect(await store.query({ type: "books", id: 1, select: ["title", "price"] })).toStrictEqual({
      title: "Mine",
      price: "8.00",
    });
  });

  it("shows what a delete takes with it, and unlinks", async () => {
    const { page, store, click, cell } = await openStudio(database, 'browse/tags?from=["books",1,"tags"]', "--write");
    await cell(0, 0).getByRole("checkbox").check();
    await click("Unlink 1");
    await click("Save");
    await page.getByText("No rows match").waitFor();
    await click("pages 120", "link");
    await cell(1, 0).getByRole("checkbox").check();
    await click("Delete 1");
    await click("Stage the delete");
    await click("authors 3", "link");
    await page.getByRole("grid", { name: "authors" }).waitFor();
    await cell(0, 0).getByRole("checkbox").check();
    await click("Delete 1");
    await page.getByText("Also deletes").first().waitFor();
    expect(await page.getByRole("listitem").allTextContents()).toStrictEqual([
      "Also deletes 3 rows of books, by author",
      "Also deletes 120 rows of pages, by book",
    ]);
    await click("Stage the delete");
    expect(await store.count({ type: "books" })).toBe(250);
    await click("Save");
    await page.getByRole("link", { name: "books 247" }).waitFor();
    expect([await store.count({ type: "pages" }), await store.count({ type: "tags" })]).toStrictEqual([0, 2]);
  });

  it("asks again if a delete has come to take more, and offers no unlink that would delete", async () => {
    const { page, store, click, cell, press } = await openStudio(
      database,
      'browse/books?from=["authors",1,"books"]',
      "--write",
    );
    await page.getByRole("button", { name: "Link a row" }).waitFor();
    await cell(0, 0).getByRole("checkbox").check();
    await page.getByRole("button", { name: "Delete 1" }).waitFor();
    expect(await page.getByRole("button", { name: "Unlink 1" }).count()).toBe(0);
    await click("Delete 1");
    await click("Stage the delete");
    await store.create("pages", { book: 1, number: 121 });
    await click("Save");
    await page.getByText("now also deletes 121 rows of pages").waitFor();
    expect(await store.count({ type: "pages" })).toBe(121);
    await press("Control+s");
    await expect.poll(() => store.count({ type: "pages" })).toBe(0);
  });

  it.each([[[0, 1, 2, 3]], [[3, 2, 1, 0]], [[1, 3, 0, 2]]])(
    "deletes a chain that restricts, staged in the order %j",
    async (order) => {
      const { page, store, click, cell, expectColumn } = await openStudio(
        database,
        'browse/tags?filters=[["not","=","t"]]',
        "--write",
      );
      await store.createMany(
        "tags",
        ["a", "b", "c", "d"].map((id, i, all) => ({ id, not: "t", parent: all[i - 1] ?? null })),
      );
      await expectColumn(1, ["a", "b", "c", "d"]);
      for (const row of order) {
        await cell(row, 0).getByRole("checkbox").check();
        await click("Delete 1");
        await click("Stage the delete");
      }
      await click("Save");
      await page.getByText("No rows match").waitFor();
      expect(await store.count({ type: "tags" })).toBe(2);
    },
  );
});

it("shows a page without a value that can't be read, and lets it be mended", async () => {
  const { page, store, press, expectColumn, cell } = await openStudio("SQLite", "browse/books", "--write");
  await store.sql.run("UPDATE books SET extra = '{broken' WHERE id = 2");
  await page.getByText("shown without extra").waitFor();
  await expectColumn(2, ["Book 1", "Book 2"]);
  await cell(1, 5).dblclick();
  await page.keyboard.type('{"n": 9007199254740993}');
  await press("Control+Enter");
  await page.getByText("more digits than").waitFor();
  await page.getByLabel("extra").fill("{}");
  await press("Control+s");
  await expectColumn(5, ['{"id":1}', "{}"]);
});

it("saves a row whose JSON it can't read exactly, and leaves that alone", async () => {
  const { page, store, press, expectColumn, cell } = await openStudio("PostgreSQL", "browse/books", "--write");
  await store.sql.run(`UPDATE books SET extra = '{"id": 9007199254740993}' WHERE id = 1`);
  await expectColumn(5, ['{"id":9007199254740992}']);
  await cell(0, 2).dblclick();
  await page.keyboard.type("Moss");
  await press("Control+s");
  await expect
    .poll(() => store.sql.all(`SELECT title, extra ->> 'id' AS n FROM books WHERE id = 1`))
    .toStrictEqual([{ title: "Moss", n: "9007199254740993" }]);
});

it("keeps an edit in its row while others' rows come and go", async () => {
  const { page, store, press, expectColumn, cell } = await openStudio("SQLite", "browse/books", "--write");
  await cell(2, 2).dblclick();
  await page.keyboard.type("Mo");
  await store.delete("books", 2);
  await expectColumn(1, ["1", "3"]);
  await page.keyboard.type("ss");
  await press("Control+s");
  await expect.poll(() => store.query({ type: "books", id: 3, select: ["title"] })).toStrictEqual({ title: "Moss" });
});

it("can be used with the keyboard alone", async () => {
  const { page, store, press, expectColumn } = await openStudio("SQLite", "", "--write");

  await expectColumn(2, ["Ann"]);
  await press("Control+k", "b", "o", "Enter");
  await expectColumn(2, ["Book 1"]);

  await press("ArrowUp", "Enter");
  await page.locator('[aria-sort="ascending"]').waitFor();
  await page.locator('.workspace[aria-busy="false"]').waitFor();
  await press("Enter");
  await expectColumn(1, ["250"]);
  await press("Control+End");
  await page.getByRole("gridcell", { name: "Book 151" }).waitFor({ state: "attached" });
  await press("Home", "ArrowRight", "ArrowRight", "Control+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("Book 151");
  await press("Enter", "X", "Escape", "Enter", "Y", "Enter", "ArrowRight", "Delete", "Control+s");
  await expect
    .poll(() => store.query({ type: "books", id: 151, select: ["title", "price"] }))
    .toStrictEqual({ title: "Y", price: null });
  await press("o");
  await page.getByRole("complementary").getByRole("heading", { name: "Y" }).waitFor();
  await press("Escape", "ArrowRight", "ArrowRight", "ArrowRight", "Enter");
  await page.getByRole("complementary").getByRole("heading", { name: "Bo" }).waitFor();
});

it("completes names, marks a mistake at its path, and explains a query", async () => {
  const { page, press, click } = await openStudio("SQLite", "query");
  const editor = page.getByRole("textbox", { name: "Query" });
  // Typed over a selection, Chromium itself may try to keep the old text's style inline, which the page's policy refuses.
  const write = async (text) => {
    await editor.focus();
    await press("Control+a", "Delete");
    await expect.poll(() => editor.textContent()).toBe("");
    await page.keyboard.insertText(text);
    await expect.poll(() => editor.textContent()).toBe(text);
  };
  const expectOffered = async (text, labels) => {
    await write(text);
    // The editor may notice the new text only after the key, and then drops that request.
    await expect
      .poll(
        async () => {
          const shown = await page.locator(".cm-completionLabel").allTextContents();
          if (shown.length === 0) await press("Control+Space");
          return shown;
        },
        { interval: 500 },
      )
      .toStrictEqual(labels);
    await press("Escape");
  };
  await expectOffered('{type: "', ["authors", "books", "pages", "tags"]);
  await expectOffered("{type: 'authors', where: {books: {some: {pri", ["price"]);
  await expectOffered("{type: 'books', where: {state: {ne: ", ["draft", "out"]);
  await expectOffered("{type: 'pages', select: [{book: ['author.na", ["author.name"]);

  await write("{type: 'authors', select: ['name', {books: {order: {titel: 'asc'}}}]}");
  await page.getByRole("alert").getByText('Did you mean "title"?').waitFor();
  await expect.poll(() => page.locator(".cm-lintRange-error").allTextContents()).toStrictEqual(["titel"]);

  await write("{type: 'books', where: {state: 'out'}, group: {by: 'author.name', aggregates: {n: {$count: null}}}}");
  await page.getByRole("alert").waitFor({ state: "detached" });
  await press("Control+Enter");
  await page.getByRole("img", { name: /^n by / }).waitFor();
  await click("Table", "radio");
  await expect.poll(() => page.getByRole("gridcell").allTextContents()).toStrictEqual(["Ann", "3", "Bo", "247"]);
  for (const [name, text] of [
    ["SQL", "GROUP BY"],
    ["Plan", "SCAN"],
    ["Indexes", '["state"]'],
    ["TypeScript", "await store.query({"],
  ]) {
    await click(name, "radio");
    await expect.poll(() => page.locator("pre").textContent()).toContain(text);
  }
});

it("draws the schema, which pans and zooms", async () => {
  const { page, press, click } = await openStudio("SQLite", "schema");
  const card = page.getByRole("application").getByRole("link", { name: "books" });
  const first = await card.boundingBox();
  expect(await page.locator(".line").count()).toBe(6);
  await page.getByRole("application").focus();
  await press("ArrowRight");
  expect((await card.boundingBox()).x).toBeLessThan(first.x);
  await click("Zoom in");
  expect((await card.boundingBox()).width).toBeGreaterThan(first.width);
  await card.click();
  await page.getByRole("grid", { name: "books" }).waitFor();
});

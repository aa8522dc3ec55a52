// Several tabs on one database, under a Content-Security-Policy. The callbacks of `evaluate` run in the page.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, expect, it, vi } from "vitest";
import { newProfile, serveSite } from "./support/site.js";

const site = await serveSite("chromium");
afterAll(site.close);

async function openTab(context) {
  const tab = await context.newPage();
  await tab.goto(site.url);
  await tab.evaluate(() => {
    globalThis.store = globalThis.openStore();
    return globalThis.store.ready();
  });
  return tab;
}

/** The first has the file. */
async function openTabs(count) {
  const [context, tabs] = [await newProfile()(), []];
  while (tabs.length < count) tabs.push(await openTab(context));
  return tabs;
}

async function crash(tab) {
  const crashed = tab.waitForEvent("crash");
  (await tab.context().newCDPSession(tab)).send("Page.crash").catch(() => {});
  await crashed;
}

const textsIn = (tab) => tab.evaluate(async () => (await store.query({ type: "notes" })).map(({ text }) => text));
const add = (tab, text) => tab.evaluate((given) => store.create("notes", { text: given }), text);

it("shows each tab's commits in the other's live query, also after the first has closed", async () => {
  const [first, second] = await openTabs(2);
  for (const tab of [first, second])
    await tab.evaluate(
      () =>
        void store
          .watch({ type: "notes", select: ["text"] })
          .subscribe((notes) => Object.assign(globalThis, { notes })),
    );
  const shows = (tab, count) =>
    vi.waitFor(async () => expect(await tab.evaluate(() => globalThis.notes?.length)).toBe(count), 20_000);
  await add(first, "a");
  await shows(second, 1);
  await add(second, "b");
  await shows(first, 2);
  await first.close();
  await add(await openTab(second.context()), "c");
  await shows(second, 3);
});

it("keeps its data over a reload and a restart, migrates it, and deletes it", async () => {
  const start = newProfile();
  const context = await start();
  const tab = await openTab(context);
  await add(tab, "\ufeffkept");
  await tab.reload();
  expect(
    await tab.evaluate(() =>
      openStore({ pinned: { type: "boolean", default: true } }).sql.all("SELECT text, pinned FROM notes"),
    ),
  ).toStrictEqual([{ text: "\ufeffkept", pinned: true }]);
  await context.close();
  const later = await openTab(await start());
  expect(await textsIn(later)).toStrictEqual(["\ufeffkept"]);
  await later.evaluate(async () => {
    await store.close();
    await deleteBrowserStore("tabs");
    globalThis.store = openStore();
  });
  expect(await textsIn(later)).toStrictEqual([]);
});

it("loses no acknowledged write, and makes none twice, while the tabs that have the file are killed", async () => {
  const tabs = await openTabs(7);
  const writer = tabs.pop();
  const writing = writer.evaluate(async () => {
    const tally = { done: 0, unknown: 0, refused: 0 };
    globalThis.tally = tally;
    const count = (on) => on.update("counters", { id: "c", count: { increment: 1 } });
    const calls = [
      () => count(store),
      () =>
        store.transaction(async (tx) => [
          await count(tx),
          await tx.create("notes", {}),
          await tx.deleteMany({ type: "notes", all: true }),
        ]),
    ];
    for (let i = 0; !globalThis.isDone; i++)
      tally[
        await calls[i % 2]().then(
          () => "done",
          ({ outcomeUnknown }) => (outcomeUnknown ? "unknown" : "refused"),
        )
      ]++;
    return {
      ...tally,
      stored: (await store.query({ type: "counters", id: "c" })).count,
      notes: await store.count({ type: "notes" }),
    };
  });
  const doneSoFar = () => writer.evaluate(() => globalThis.tally?.done ?? 0);
  const afterMoreWrites = async () => {
    const before = await doneSoFar();
    await vi.waitUntil(async () => (await doneSoFar()) > before + 100, 120_000);
  };
  for (const [i, tab] of tabs.entries()) {
    await afterMoreWrites();
    await (i % 2 ? tab.close() : crash(tab));
  }
  await afterMoreWrites();
  await writer.evaluate(() => Object.assign(globalThis, { isDone: true }) && undefined);
  const { done, unknown, refused, stored, notes } = await writing;
  console.log({ done, unknown, refused, stored });
  expect([stored >= done, stored <= done + unknown, refused, notes]).toStrictEqual([true, true, 0, 0]);
});

it.each(["has the file", "doesn't have the file"])(
  "undoes the large transaction of a killed tab that %s",
  async (which) => {
    const tabs = await openTabs(2);
    const [victim, other] = which === "has the file" ? tabs : tabs.reverse();
    await other.evaluate(() =>
      store.createMany(
        "notes",
        Array.from({ length: 30 }, () => ({ text: "a".repeat(1_000_000) })),
      ),
    );
    // More than SQLite's cache holds, so that the file itself has been changed.
    await victim.evaluate(
      () =>
        new Promise((written) =>
          store.transaction((tx) =>
            tx
              .updateMany({ type: "notes", all: true, set: { text: "b".repeat(1_000_000) } })
              .then(written)
              .then(() => new Promise(() => {})),
          ),
        ),
    );
    await crash(victim);
    expect(
      await other.evaluate(async () => [
        await store.count({ type: "notes", where: { text: { startsWith: "a" } } }),
        await store.sql.all("PRAGMA integrity_check"),
      ]),
    ).toStrictEqual([30, [{ integrity_check: "ok" }]]);
  },
);

it("calls a full quota storage_full, and goes on", async () => {
  const context = await newProfile()();
  const session = await context.newCDPSession(await context.newPage());
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize: 12_000_000 });
  const tab = await openTab(context);
  expect(await tab.evaluate(() => codeOf(store.create("notes", { text: "x".repeat(20_000_000) })))).toBe(
    "storage_full",
  );
  await add(tab, "small");
  expect(await textsIn(tab)).toStrictEqual(["small"]);
});

it("keeps nobody waiting for a store whose own worker fails", async () => {
  const [first, second] = await openTabs(2);
  await second.evaluate(async () => {
    const broken = openStore({}, { worker: () => new Worker("/missing.js", { type: "module" }) });
    for (let i = 0; i < 20; i++) await codeOf(broken.count({ type: "notes" }));
  });
  await add(first, "a");
  expect(await textsIn(second)).toStrictEqual(["a"]);
});

it("keeps nobody waiting for a store whose own worker fails in the middle of a transaction", async () => {
  const [first, second] = await openTabs(2);
  const outcome = await second.evaluate(async () => {
    let worker;
    const broken = openStore(
      {},
      { worker: () => (worker = Object.assign(new EventTarget(), { postMessage() {}, terminate() {} })) },
    );
    let hasFailed = false;
    return codeOf(
      broken.transaction(async (tx) => {
        await tx.create("notes", { text: "x" });
        if (!hasFailed) worker.onerror({ message: "404" });
        hasFailed = true;
        await tx.create("notes", { text: "y" });
      }),
    );
  });
  expect([outcome, (await textsIn(first)).sort()]).toStrictEqual(["done", ["x", "y"]]);
});

it("goes on with a write whose tab is replaced between its statements", async () => {
  const [first, second] = await openTabs(2);
  await second.exposeFunction("closeFirst", () => first.close());
  const outcome = await second.evaluate(async () => {
    // The short way finds no row. Only then does the long way begin, to find out why.
    const post = BroadcastChannel.prototype.postMessage;
    BroadcastChannel.prototype.postMessage = function (request) {
      if (request.task?.purpose !== "begin") return post.call(this, request);
      BroadcastChannel.prototype.postMessage = post;
      void closeFirst();
    };
    return codeOf(store.update("notes", { id: "missing", text: "x" }));
  });
  expect(outcome).toBe("not_found");
});

it("keeps its search index up after another worker has taken over", async () => {
  const [tab] = await openTabs(1);
  const found = await tab.evaluate(async () => {
    const schema = { resources: { notes: { attributes: { text: { type: "string" } }, search: { text: 1 } } } };
    const holder = createBrowserStore(schema, { name: "search" });
    await holder.ready();
    const other = createBrowserStore(schema, { name: "search" });
    const backlog = await other.sql.value("SELECT name FROM sqlite_schema WHERE name LIKE '%backlog'");
    await holder.close();
    await other.count({ type: "notes" });
    await other.create("notes", { text: "sea" });
    const waiting = await other.sql.value(`SELECT count(*) FROM ${backlog}`);
    return [waiting, await other.count({ type: "notes", where: { $search: "sea" } })];
  });
  expect(found).toStrictEqual([0, 1]);
});

it("refuses a sqlite-wasm that can't undo a killed tab's transaction", async () => {
  const pathOf = (name) => fileURLToPath(new URL(`node_modules/${name}`, import.meta.url));
  const { outputFiles } = await build({
    entryPoints: ["espalier/browser/worker"],
    alias: { "@sqlite.org/sqlite-wasm": pathOf("sqlite-wasm-3.53/dist/index.mjs") },
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  const context = await newProfile()();
  await context.route("**/old/worker.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: outputFiles[0].text }),
  );
  await context.route("**/old/sqlite3.wasm", (route) =>
    route.fulfill({ path: pathOf("sqlite-wasm-3.53/dist/sqlite3.wasm") }),
  );
  const tab = await context.newPage();
  await tab.goto(site.url);
  const message = await tab.evaluate(() =>
    openStore({}, { worker: () => new Worker("/old/worker.js", { type: "module" }) })
      .ready()
      .catch((error) => error.message),
  );
  expect(message).toMatch(/^unavailable: sqlite-wasm 3\.53\.4 can lose data/);
});

it("is unavailable with no storage, or no worker", async () => {
  const tab = await (await newProfile()()).newPage();
  await tab.goto(site.url);
  expect(
    await tab.evaluate(() =>
      codeOf(openStore({}, { worker: () => new Worker("/missing.js", { type: "module" }) }).ready()),
    ),
  ).toBe("unavailable");
  await tab.evaluate(() => delete StorageManager.prototype.getDirectory);
  expect(await tab.evaluate(() => codeOf(openStore().ready()))).toBe("unavailable");
});

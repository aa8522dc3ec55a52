// The notes example.
import { createServer } from "vite";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { run } from "./support/run.js";
import { newProfile, serveSite } from "./support/site.js";

const site = await serveSite("notes");
afterAll(site.close);

async function write(tab, text) {
  await tab.getByLabel("New note").fill(text);
  await tab.keyboard.press("Enter");
}

it("type-checks", async () => {
  expect(await run("tsc", "--project", "notes")).toBe("");
});

it("keeps notes in step between tabs, with no network", async () => {
  const context = await newProfile()({ viewport: { width: 720, height: 560 } });
  const [first, second] = [await context.newPage(), await context.newPage()];
  for (const tab of [first, second]) await tab.goto(site.url).then(() => tab.getByText("No notes yet").waitFor());
  await context.setOffline(true);
  for (const [i, text] of ["Water the pear tree", "Buy twine and two canes", "Prune in late winter"].entries()) {
    await write(first, text);
    await second.getByRole("listitem").nth(i).waitFor();
  }
  await second.getByRole("button", { name: "Pin Water" }).click();
  await first.getByRole("button", { name: "Pin Water", pressed: true }).waitFor();
  expect(await first.getByRole("listitem").first().textContent()).toContain("Water");
  for (const colorScheme of process.env.SCREENSHOTS ? ["light", "dark"] : [])
    await first
      .emulateMedia({ colorScheme })
      .then(() => first.screenshot({ path: `${process.env.SCREENSHOTS}/${colorScheme}.png` }));
  await first.getByLabel("Search").fill("twi");
  await first.getByText("Prune").waitFor({ state: "detached" });
  await first.getByRole("button", { name: "Delete Buy" }).click();
  await second.getByText("Buy twine").waitFor({ state: "detached" });
});

it("runs on Vite's development server", async () => {
  const server = await (
    await createServer({
      root: "notes",
      logLevel: "error",
      server: { host: "127.0.0.1", port: 0, fs: { allow: [process.cwd()] } },
    })
  ).listen();
  onTestFinished(() => server.close());
  const tab = await (await newProfile()()).newPage();
  await tab.goto(server.resolvedUrls.local[0]);
  await tab.getByText("No notes yet").waitFor();
  await write(tab, "Hello");
  expect(await tab.getByRole("listitem").textContent()).toContain("Hello");
});

import { createBrowserStore, deleteBrowserStore } from "espalier/browser";
import { onTestFinished } from "vitest";
import { runInterfaceTests } from "../suite/index.js";

runInterfaceTests("browser", (schema, config) => {
  const name = crypto.randomUUID();
  const store = createBrowserStore(schema, { name, ...config });
  onTestFinished(() => store.close().then(() => deleteBrowserStore(name)));
  return store;
});

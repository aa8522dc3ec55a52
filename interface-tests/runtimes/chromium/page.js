import { createBrowserStore, deleteBrowserStore } from "espalier/browser";

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const schemaWith = (more) => ({
  resources: { notes: { attributes: { text: string, ...more } }, counters: { attributes: { count: integer } } },
});

Object.assign(globalThis, {
  createBrowserStore,
  deleteBrowserStore,
  openStore: (more, config) =>
    createBrowserStore(schemaWith(more), {
      name: "tabs",
      initialData: { counters: [{ id: "c", count: 0 }] },
      ...config,
    }),
  codeOf: (call) =>
    call.then(
      () => "done",
      ({ code }) => code,
    ),
});

import { defineSchema } from "espalier";
import { createBrowserStore } from "espalier/browser";

const schema = defineSchema({
  resources: {
    notes: {
      attributes: {
        text: { type: "string" },
        pinned: { type: "boolean", default: false },
        createdAt: { type: "string", format: "date-time", auto: "created" },
      },
      requiredAttributes: ["text", "pinned"],
      search: { text: 1 },
    },
  },
});

export const store = createBrowserStore(schema, { name: "notes" });

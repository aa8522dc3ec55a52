import { defineSchema } from "espalier";

export const schema = defineSchema({
  resources: {
    users: {
      attributes: { name: { type: "string" }, token: { type: "string" } },
      relationships: { posts: { type: "posts", cardinality: "many", inverse: "author" } },
      indexes: [{ fields: ["token"], unique: true }],
    },
    posts: {
      attributes: {
        id: { type: "integer" },
        title: { type: "string", minLength: 1, maxLength: 200 },
        published: { type: "boolean", default: false },
      },
      requiredAttributes: ["title"],
      relationships: { author: { type: "users", cardinality: "one", required: true } },
    },
  },
});

export const initialData = {
  users: [
    { id: "ann", name: "Ann", token: "ann-token" },
    { id: "bo", name: "Bo", token: "bo-token" },
  ],
  posts: [
    { id: 1, title: "Tides", published: true, author: "ann" },
    { id: 2, title: "Ann's draft", author: "ann" },
    { id: 3, title: "Salt", published: true, author: "bo" },
  ],
};

/** Everyone reads what is published. Only its author reads a draft, or writes a post. */
export const policyFor = (me) => ({
  users: { read: true, hide: ["token"] },
  posts: { read: { or: [{ published: true }, { author: me }] }, write: { author: me } },
});

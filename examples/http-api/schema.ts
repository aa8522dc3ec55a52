import { type Data, defineSchema, type Policy } from "espalier";

export const schema = defineSchema({
  resources: {
    users: {
      attributes: {
        name: { type: "string" },
        email: { type: "string", format: "email" },
        role: { type: "string", enum: ["member", "editor"], default: "member" },
        token: { type: "string" },
      },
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

export const initialData: Data<typeof schema> = {
  users: [
    { id: "ann", name: "Ann", email: "ann@example.com", token: "ann-token" },
    { id: "bo", name: "Bo", email: "bo@example.com", token: "bo-token" },
  ],
  posts: [
    { id: 1, title: "Tides", published: true, author: "ann" },
    { id: 2, title: "Ann's draft", author: "ann" },
    { id: 3, title: "Salt", published: true, author: "bo" },
  ],
};

export function policyFor(me: string): Policy<typeof schema> {
  return {
    // Users may edit their own profile, but not its role, and may not delete it.
    users: { read: true, update: { id: me }, readOnly: ["role"], mask: { email: { id: me } }, hide: ["token"] },
    // Only its author sees a draft, and only a draft can be deleted.
    posts: {
      read: { or: [{ published: true }, { author: me }] },
      write: { author: me },
      delete: { author: me, published: false },
      readOnly: ["id"],
    },
  };
}

// With the server running: npx tsx http-api/client.ts
import { createRemoteStore } from "espalier/client";
import type { schema } from "./schema.js";

const remote = createRemoteStore<typeof schema>(process.argv[2] ?? "http://127.0.0.1:3000/api", {
  headers: { authorization: "Bearer bo-token" },
});

const [post] = await remote.batch([
  ["create", "posts", { title: "Kelp", author: "bo", published: true }, { select: ["id"] }],
  ["update", "users", { id: "bo", name: "Bob" }],
]);

for await (const found of remote.watch({ type: "posts", id: post.id, select: ["title", { author: ["name"] }] })) {
  console.log(`${found?.title}, by ${found?.author.name}`);
  break;
}

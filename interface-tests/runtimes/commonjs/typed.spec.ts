import { defineSchema, EspalierError } from "espalier";
import { createRemoteStore } from "espalier/client";
import { createHandler } from "espalier/http";
import { createMemoryStore } from "espalier/memory";

const schema = defineSchema({ resources: { notes: { attributes: { text: { type: "string" } } } } });

test("infers its types", async () => {
  const fetch = createHandler({ schema, store: createMemoryStore(schema), trusted: true });
  const remote = createRemoteStore<typeof schema>("http://test", { fetch });
  await remote.create("notes", { text: "Hello" });
  const notes: { text: string | null }[] = await remote.query({ type: "notes", select: ["text"] });
  expect(notes).toEqual([{ text: "Hello" }]);
  // @ts-expect-error
  await expect(remote.query({ type: "notes", select: ["txet"] })).rejects.toBeInstanceOf(EspalierError);
});

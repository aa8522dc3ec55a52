import { SpanKind, SpanStatusCode } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { describe, expect, it } from "vitest";
import { collect, expectError, follow, library, shelf } from "../src/fixtures.js";
import { STORES } from "./support/stores.js";

const exporter = new InMemorySpanExporter();
const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
provider.register();
const tracer = provider.getTracer("test");
const parentOf = (span) =>
  exporter.getFinishedSpans().find((other) => other.spanContext().spanId === span.parentSpanContext?.spanId);
const spansOf = (kind) => exporter.getFinishedSpans().filter((span) => span.kind === kind);

describe.each([["memory"], ["SQLite", "sqlite"], ["PostgreSQL pool", "postgresql"]])("on %s", (name, system) => {
  async function start() {
    const store = STORES[name](library, { initialData: shelf, tracer });
    await store.ready();
    exporter.reset();
    return store;
  }

  it("makes a span for each call, under whatever is active", async () => {
    const store = await start();
    await tracer.startActiveSpan("request", { kind: SpanKind.SERVER }, async (span) => {
      await store
        .restrict({ books: { read: true } })
        .from("books")
        .run();
      await store.transaction((tx) => tx.create({ type: "tags" }));
      await collect(store.stream({ type: "tags" }));
      await follow(store.watch({ type: "tags", id: "sea" })).reaches({ id: "sea" });
      span.end();
    });
    expect(
      spansOf(SpanKind.INTERNAL)
        .slice(0, 5)
        .map((span) => [span.name, parentOf(span)?.name]),
    ).toStrictEqual([
      ["query books", "request"],
      ["create tags", "transaction"],
      ["transaction", "request"],
      ["stream tags", "request"],
      ["watch tags", undefined],
    ]);
    expect(spansOf(SpanKind.INTERNAL)[0].attributes).toStrictEqual({
      "db.query.summary": "query books",
      "db.operation.name": "query",
      "db.collection.name": "books",
    });
  });

  it("makes a span for each statement, under its call", async () => {
    await (await start()).query({ type: "books", id: 1 });
    const attributes = {
      "db.system.name": system,
      "db.query.summary": "SELECT books",
      "db.operation.name": "SELECT",
      "db.collection.name": "books",
      "db.query.text": expect.stringContaining('"books"'),
    };
    expect(spansOf(SpanKind.CLIENT).map((span) => [span.name, parentOf(span).name, span.attributes])).toStrictEqual(
      system ? [["SELECT books", "query books", attributes]] : [],
    );
  });

  it("marks a failure by its code, and holds no value", async () => {
    const store = await start();
    await store.create("authors", { id: "secret", name: "secret", email: "secret@example.com" });
    await expectError(store.create("authors", { name: "secret", email: "secret@example.com" }), "conflict");
    await expectError(store.query({ type: "secret" }), "invalid_query");
    await store
      .restrict({ authors: { read: { name: "secret" } } })
      .query({ type: "authors", where: { id: { startsWith: "secret" } } });
    await expect(store.transaction(() => Promise.reject(new RangeError("secret")))).rejects.toThrow();
    await store.sql?.run("UPDATE secret SET name = 'secret'").catch(() => {});
    const failed = spansOf(SpanKind.INTERNAL).filter(({ status }) => status.code === SpanStatusCode.ERROR);
    expect(failed.map(({ attributes }) => attributes["error.type"])).toStrictEqual([
      "conflict",
      "invalid_query",
      "RangeError",
    ]);
    expect(
      JSON.stringify(exporter.getFinishedSpans().map((span) => [span.name, span.attributes, span.status, span.events])),
    ).not.toContain("secret");
  });

  it("refuses what is no tracer", () => {
    expect(() => STORES[name](library, { tracer: provider })).toThrow("config.tracer");
  });
});

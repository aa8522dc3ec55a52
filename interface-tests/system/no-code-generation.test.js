// Its process runs with --disallow-code-generation-from-strings. The command, which writes the validators, doesn't.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { EspalierError, validatorFor } from "@espalier/core";
import { describe, expect, it } from "vitest";
import { library, string } from "../src/fixtures.js";
import { runInterfaceTests } from "../src/index.js";
import { STORES, temporaryFile } from "../test/support/stores.js";

const BIN = fileURLToPath(new URL("../../packages/cli/bin.js", import.meta.url));
const written = new Map();

async function validatorOf(schema) {
  const text = JSON.stringify(schema);
  if (!written.has(text)) {
    const file = `${temporaryFile()}.json`;
    writeFileSync(file, text);
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, "validators", file], {
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    // The command has refused the schema, as a store would have.
    if (status !== 0) throw refusalOf(stderr);
    written.set(
      text,
      (await import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(stdout).toString("base64")}`))
        .default,
    );
  }
  return written.get(text);
}

function refusalOf(message) {
  const [, code, place = ""] = /^espalier: (\w+)(?: at (.*?))?: /.exec(message);
  return new EspalierError(code, message, {
    path: place.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
  });
}

async function openAhead(create, schema, config) {
  try {
    return create(schema, config);
  } catch (error) {
    if (!error.hint?.includes("espalier validators")) throw error;
    return create(schema, { ...config, validator: await validatorOf(schema) });
  }
}

for (const name of ["memory", "SQLite", "PostgreSQL pool"])
  runInterfaceTests(`${name} with no code generation`, (schema, config) => openAhead(STORES[name], schema, config));

describe("with no code generation", () => {
  it("is so", () => {
    expect(() => new Function("")).toThrow(EvalError);
  });

  it("says what a schema with keywords needs, also when its validator is out of date", async () => {
    const validator = await validatorOf({
      resources: { notes: { attributes: { text: { ...string, maxLength: 5 } } } },
    });
    for (const config of [{}, { validator }])
      expect(() => STORES.memory(library, config)).toThrow(
        expect.objectContaining({ code: "invalid_schema", hint: expect.stringContaining("espalier validators") }),
      );
  });

  it("checks a row by the rules that its fields decide", async () => {
    const schema = {
      resources: {
        spans: {
          attributes: { from: { type: "number", multipleOf: 0.1 }, to: { type: "number" } },
          schema: { properties: { to: { minimum: { $data: "1/from" } } } },
        },
      },
    };
    const { validate } = validatorFor(schema, "spans", "update", { validator: await validatorOf(schema) })["~standard"];
    expect(
      [{ from: 0.3, to: 1 }, { to: 1 }, { from: 0.35 }, { from: 2, to: 1 }].map(
        (row) => validate({ id: "a", ...row }).issues?.[0].path,
      ),
    ).toStrictEqual([undefined, undefined, ["from"], ["to"]]);
  });
});

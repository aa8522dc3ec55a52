import { expected, hash, invalidSchema, type Path, quoted, readFlag, readOptions } from "@espalier/core/backend";
import { readName } from "./config.js";

/** SQL text, or a function of a transaction. */
export type Script = string | ((tx: unknown, facts: { readonly isNew: boolean }) => unknown);

export interface Written {
  readonly name: string;
  readonly up: Script;
  readonly down: Script | undefined;
  readonly fingerprint: string;
  readonly inTransaction: boolean;
}

const MARKER = /^[ \t]*--[ \t]*(up|down)[ \t]*\r?$/gim;
const NO_TRANSACTION = /^[ \t]*--[ \t]*transaction:[ \t]*false[ \t]*\r?$/im;

export function readMigrations(input: unknown = [], base: Path): Written[] {
  if (!Array.isArray(input)) throw invalidSchema(base, expected("a list", input));
  const seen = new Set<string>();
  return Array.from(input, (item, i) => {
    const path = [...base, i];
    const given = readOptions(item, ["name", "up", "down", "transaction"], "invalid_schema", path);
    const name = readName(given.name, [...path, "name"]);
    if (seen.size === seen.add(name).size)
      throw invalidSchema([...path, "name"], `Two migrations are named ${quoted(name)}.`);
    const parts = typeof given.up === "string" ? splitText(given.up) : { up: given.up, down: undefined };
    const [up, down] = [readScript(parts.up, [...path, "up"]), given.down ?? parts.down];
    // Line endings and indentation differ between checkouts.
    const fingerprint = hash(String(up).replace(/\s+/g, " ").trim()).toString(36);
    const inTransaction = readFlag(
      given.transaction ?? !(typeof given.up === "string" && NO_TRANSACTION.test(given.up)),
      "invalid_schema",
      [...path, "transaction"],
    );
    return {
      name,
      up,
      inTransaction,
      down: down === undefined ? undefined : readScript(down, [...path, "down"]),
      fingerprint,
    };
  });
}

function readScript(input: unknown, path: Path): Script {
  if (typeof input === "string" || typeof input === "function") return input as Script;
  throw invalidSchema(path, expected("SQL text or a function", input));
}

/** Takes a text apart at its `-- Up` and `-- Down` lines, if it has any. */
function splitText(text: string): { up: string; down: string | undefined } {
  const [start = "", ...rest] = text.split(MARKER);
  const under = (word: string): string[] => rest.filter((_, i) => i % 2 === 1 && rest[i - 1]?.toLowerCase() === word);
  return {
    up: [start, ...under("up")].join("\n"),
    down: under("down").length > 0 ? under("down").join("\n") : undefined,
  };
}

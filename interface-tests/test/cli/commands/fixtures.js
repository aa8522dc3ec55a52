import { integer, library, shelf } from "../../../src/fixtures.js";
import { commandIn } from "../../support/command.js";

export const notes = (attributes) => ({ resources: { notes: { attributes: { id: integer, ...attributes } } } });

export async function withShelf(db) {
  const command = commandIn({ "schema.json": library, "shelf.json": shelf });
  await command.run("import", db, "shelf.json", "--schema", "schema.json");
  return command;
}

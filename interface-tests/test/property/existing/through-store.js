// Runs a write through the store, under the names that introspection chose.
import { isDeepStrictEqual } from "node:util";

export const toStoreId = (id) => (id?.length === 1 ? id[0] : id);

/** The schema's name for a link or a many-to-many. */
export function fieldName({ schema, config }, table, { name, columns, own }) {
  const mappings = Object.entries(own ? config.junctionMapping : config.columnMapping);
  const isIt = own
    ? ({ table: junction }) => junction === "pairs"
    : (mapping, path) =>
        path.startsWith(`${table.name}.`) &&
        isDeepStrictEqual(
          [mapping].flat(),
          columns.map((column) => column.name),
        );
  const [type, field] = mappings.find(([path, mapping]) => isIt(mapping, path))[0].split(".");
  return name === "nears" ? schema.resources[type].relationships[field].inverse : field;
}

function flatRow(copies, table, row) {
  const flat = { ...row };
  for (const field of [...table.links, ...table.manys].filter(({ name }) => name in row)) {
    const value = row[field.name];
    delete flat[field.name];
    const ids = (list) => list.map(toStoreId);
    flat[fieldName(copies, table, field)] = !field.own
      ? toStoreId(value)
      : Array.isArray(value)
        ? ids(value)
        : Object.fromEntries(Object.entries(value).map(([how, list]) => [how, ids(list)]));
  }
  return flat;
}

function tree(copies, table, row, nested) {
  const resource = { type: table.name, attributes: {}, relationships: { ...nested } };
  for (const [name, value] of Object.entries(row)) {
    const link = table.links.find((other) => other.name === name);
    if (!link) resource.attributes[name] = value;
    else
      resource.relationships[fieldName(copies, table, link)] = value && {
        type: link.target.name,
        id: toStoreId(value),
      };
  }
  return resource;
}

function mergeTree(copies, { table, rows: [row], child, children, isFromChild }) {
  const up = fieldName(copies, child, child.links[0]);
  if (isFromChild) return tree(copies, child, children[0], { [up]: tree(copies, table, row) });
  const down = copies.schema.resources[child.name].relationships[up].inverse;
  return tree(copies, table, row, { [down]: children.map((each) => tree(copies, child, each)) });
}

function filterOf(copies, { table, where: { label, labels, above, firstParts, link, linkedLabel, all } }) {
  if (all) return { all };
  if (firstParts) return { where: { id: { in: firstParts } } };
  if (!link) return { where: above ? { n: { gt: above } } : { label: label ?? labels } };
  return {
    where: {
      [fieldName(
        copies,
        table,
        table.links.find(({ name }) => name === link),
      )]: { label: linkedLabel },
    },
  };
}

/** The store's method, and its arguments. */
async function callOf(store, copies, write) {
  const { kind, table } = write;
  const type = table.name;
  const rows = write.rows?.map((row) => flatRow(copies, table, row));
  if (kind === "delete") return [kind, type, toStoreId(write.id)];
  if (kind === "merge") return [kind, mergeTree(copies, write)];
  if (kind === "deleteMany") return [kind, { type, ...filterOf(copies, write) }];
  if (kind === "updateMany")
    return [kind, { type, ...filterOf(copies, write), set: flatRow(copies, table, write.set) }];
  if (kind.endsWith("Many")) return [kind, type, rows];
  if (kind !== "save back") return [["create", "upsert"].includes(kind) ? kind : "update", type, rows[0]];
  const links = table.links.map((link) => fieldName(copies, table, link));
  const select = [...Object.keys(copies.schema.resources[type].attributes), ...links];
  return ["update", type, { ...(await store.query({ type, id: toStoreId(write.id), select })), ...write.edit }];
}

/** Gives the `call`, its `result` or `error`, and `callerError` if the caller's own statements failed. */
export async function runThroughStore(store, copies, write) {
  const { mode } = write;
  const outcome = {};
  const perform = async (on) => {
    outcome.call = await callOf(on, copies, write);
    const [method, ...input] = outcome.call;
    return on[method](...input);
  };
  const attempt = async () => {
    try {
      const isOwnTransaction = mode === "serializable" || mode === "read committed";
      outcome.result = await (isOwnTransaction ? store.transaction(perform, { isolation: mode }) : perform(store));
    } catch (error) {
      outcome.error = error;
    }
  };
  if (!mode.startsWith("own ")) return attempt().then(() => outcome);

  const { own } = copies;
  await own.run("BEGIN");
  await own.run("INSERT INTO marks VALUES ('caller', 'before')");
  await attempt();
  try {
    await own.run("INSERT INTO marks VALUES ('caller', 'after')");
    await own.run(mode.slice(4));
  } catch (error) {
    outcome.callerError = error;
    await own.rollBack();
  }
  return outcome;
}

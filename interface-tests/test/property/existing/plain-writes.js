// What each kind of write means, in plain statements.
import { literal } from "./columns.js";
import { AS_STORED, givenId, hasId } from "./plain-statements.js";
import { keyOf } from "./rows.js";

function conditionOf({ table, where: { label, labels, above, firstParts, link, linkedLabel, all } }) {
  if (all) return "TRUE";
  if (firstParts) return `id IN (${firstParts.map(literal)})`;
  if (!link) return above ? `n > ${above}` : `label IN (${(labels ?? [label]).map(literal)})`;
  const { target, columns } = table.links.find(({ name }) => name === link);
  const joined = columns.map(({ name }, i) => `other.${target.key.parts[i].name} = ${table.name}.${name}`);
  return `EXISTS (SELECT 1 FROM ${target.name} AS other WHERE ${joined.join(" AND ")} AND other.label = '${linkedLabel}')`;
}

async function withLinks(sql, table, row, id) {
  for (const many of table.manys) if (many.name in row) await sql.setLinks(many, id, row[many.name]);
  return id;
}

const create = async (sql, table, row) => withLinks(sql, table, row, await sql.insert(table, row));

async function update(sql, table, row) {
  const id = givenId(table, row);
  const count = await sql.update(table, row, hasId(table, id));
  if (count === undefined ? !(await sql.exists(table, id)) : count === 0) sql.isWhole = false;
  return withLinks(sql, table, row, id);
}

const upsert = async (sql, table, row) =>
  ((await sql.exists(table, givenId(table, row))) ? update : create)(sql, table, row);

const each =
  (write) =>
  async (sql, { table, rows }) => {
    const ids = [];
    for (const row of rows) ids.push(await write(sql, table, row));
    return { ids };
  };

const WRITES = {
  create: each(create),
  createMany: each(create),
  upsert: each(upsert),
  upsertMany: each(upsert),

  async "save back"(sql, { table, id, edit }, schema) {
    const read = table.columns.filter(
      ({ name, isGenerated }) => !isGenerated && name in schema.resources[table.name].attributes,
    );
    const same = Object.fromEntries([...read, ...table.links].map(({ name }) => [name, AS_STORED]));
    return { ids: [await update(sql, table, { ...keyOf(table, id), ...same, ...edit })] };
  },

  async delete(sql, { table, id }) {
    const stamps = async () => String(await sql.read(table, "stamp", hasId(table, id)));
    const before = await stamps();
    await sql.run(`DELETE FROM ${table.name} WHERE ${hasId(table, id)}`);
    if (before !== "" && before === (await stamps())) sql.isWhole = false;
    return {};
  },

  async updateMany(sql, write) {
    const aimed = await sql.read(write.table, "1", conditionOf(write));
    const count = await sql.update(write.table, write.set, conditionOf(write));
    sql.isWhole = count === aimed.length;
    return { count };
  },

  async deleteMany(sql, write, _, { isPostgres }) {
    const ids = async (where) =>
      (
        await sql.read(
          write.table,
          write.table.key.parts.map(({ name }) => name),
          where,
        )
      ).map(String);
    const aimed = await ids(conditionOf(write));
    const { count: changes } = await sql.run(`DELETE FROM ${write.table.name} WHERE ${conditionOf(write)}`);
    // SQLite doesn't count a matching row that a cascade took first.
    const left = isPostgres ? undefined : await ids("TRUE");
    const count = left ? aimed.filter((id) => !left.includes(id)).length : changes;
    sql.isWhole = count === aimed.length;
    return { count };
  },

  async merge(sql, { table, rows: [row], child, children, isFromChild }) {
    const parent = await upsert(sql, table, row);
    const { ids } = await each(upsert)(sql, { table: child, rows: children.map((own) => ({ ...own, parent })) });
    return { ids: isFromChild ? ids : [parent] };
  },
};

/** Gives the `ids` or `count` that the write should return, or the database's `error`. It commits only if told to. */
export async function runPlain(sql, write, { schema, world, shouldCommit }) {
  const { copy } = sql;
  await copy.run("BEGIN");
  try {
    const outcome = await (WRITES[write.kind] ?? each(update))(sql, write, schema, world.dialect);
    await (shouldCommit ? copy.run("COMMIT") : copy.checkDeferred());
    if (!shouldCommit) await copy.rollBack();
    return { ...outcome, isWhole: sql.isWhole };
  } catch (error) {
    await copy.rollBack();
    // A slip in the SQL above must not pass for the database's refusal.
    if (
      !/violates|denied|too low|constraint failed|generated column|non-DEFAULT|updated to DEFAULT|referential|already modified/.test(
        error.message,
      )
    )
      throw new Error(`${error.message}\n${sql.log.join("\n")}`, { cause: error });
    return { error, isWhole: false };
  }
}

// Draws a world: a few tables, how they are linked, what guards them, and the session's settings.
import { drawAccess } from "./access.js";
import { BASIC_COLUMNS, LABELS, spell } from "./columns.js";
import { hasBareJunction } from "./ddl.js";
import { ACTIONS, JUNCTION_ACTIONS } from "./dialects.js";
import { idAt } from "./keys.js";
import { routeToChild } from "./triggers.js";

const NAMES = ["shops", "orders", "lines", "notes"];
// The gap leaves room for given ids below the highest rowid.
const SEED_NUMBERS = [1, 2, 3, 4, 5, 6, 500];

const some = (choose, kinds, probability) => Object.keys(kinds).filter(() => choose.chance(probability));
const seedId = (choose, table) => idAt(table, choose.pick(SEED_NUMBERS));

function linkTo(name, target, action) {
  const columns = target.key.parts.map((part) => ({ ...part, name: `${name}_${part.name}`, type: part.linkType }));
  return { name, target, action, columns };
}

function drawLink(choose, dialect, name, target) {
  const link = linkTo(name, target, choose.pick(["CASCADE", ...ACTIONS]));
  link.isRequired = name === "parent" && !link.action.startsWith("SET") && choose.chance(0.3);
  link.timing = choose.chance(0.3) ? choose.pick(dialect.timings) : "";
  target.features.push(`${name} ${link.action}`, link.timing);
  return link;
}

function drawSeeds(choose, table) {
  return SEED_NUMBERS.map((n, i) => {
    // Later parts of the key are left to their defaults.
    const row = { id: spell(table.key.parts[0], table.key.valueAt(n)) };
    for (const column of table.columns.filter(({ isGenerated }) => !isGenerated)) {
      const seeds = column.isUnique ? [`'k${n}'`] : (column.seeds ?? column.values.map(column.literal));
      row[column.name] = i === 0 ? seeds[0] : !column.isNeverNull && choose.chance(0.1) ? "NULL" : choose.pick(seeds);
    }
    row.label = `'${choose.pick(LABELS)}'`;
    for (const { target, columns, isRequired } of table.links) {
      const id = isRequired || choose.chance(0.6) ? seedId(choose, target) : undefined;
      for (const [at, column] of columns.entries()) row[column.name] = spell(column, id?.[at] ?? null);
    }
    return row;
  });
}

function drawTable(choose, dialect, name, earlier) {
  const keyKind = choose.pick(Object.keys(dialect.keys));
  const key = dialect.keys[keyKind]({ name });
  const byName = new Map(some(choose, dialect.columns, 0.22).map((kind) => [dialect.columns[kind].name, kind]));
  const columns = [...BASIC_COLUMNS, ...[...byName.values()].map((kind) => dialect.columns[kind])];
  const table = { name, key, columns, links: [], manys: [], features: [keyKind, ...byName.values()] };

  const layout = choose.chance(0.3) && !key.isRowId ? choose.pick(dialect.layouts) : undefined;
  // A partition's unique columns must hold its key, and a trigger may not move a row to another partition.
  if (layout !== "partitions" || !(byName.has("code") || key.filledBy)) table.layout = layout;

  // With two parents, the outcome of a delete could depend on the order in which the database visits rows.
  const parents = earlier.filter((other) => !other.key.isLossy);
  const parent = choose.chance(0.7) ? parents.at(-1) : choose.pick(parents);
  if (parent) table.links.push(drawLink(choose, dialect, "parent", parent));
  parent?.links.find((link) => link.name === "parent")?.target.features.push("three levels");
  if (!key.isLossy && choose.chance(0.4)) table.links.push(drawLink(choose, dialect, "boss", table));

  const linkColumns = table.links.flatMap((link) => link.columns);
  table.stored = [...key.parts, ...columns, ...linkColumns];
  table.audited = ["id", "label", "n", ...linkColumns.map((column) => column.name)];
  table.seeds = drawSeeds(choose, table);
  const triggers = some(choose, dialect.triggers, choose.pick([0.03, 0.12, 0.2]));
  if (!triggers.includes("row audit") && choose.chance(0.4)) triggers.push("row audit");
  table.guards = triggers.flatMap((kind) => dialect.triggers[kind](table, choose));
  if (table.layout === "inheritance") table.guards.push(...routeToChild(table, choose));
  table.features.push(table.layout, ...triggers);
  return table;
}

function drawJunction(choose, dialect, tables) {
  // A foreign key can't see the rows of an inheritance child.
  const ends = tables.filter(({ key, layout }) => !key.isLossy && layout !== "inheritance");
  if (ends.length === 0) return undefined;
  const action = choose.pick(JUNCTION_ACTIONS);
  const links = ["near", "far"].map((name) => linkTo(name, choose.pick(ends), action));
  const stored = links.flatMap(({ columns }) => columns);
  const junction = {
    name: "pairs",
    links,
    stored,
    audited: stored.map(({ name }) => name),
    hasKey: choose.chance(0.7),
  };
  for (const [own, other] of [links, links.toReversed()]) {
    own.target.manys.push({ name: `${other.name}s`, own, other });
    own.target.features.push(`junction ${action}`, !junction.hasKey && "junction with no key");
  }
  const pairs = choose.list(3, 7, () => links.flatMap(({ target }) => seedId(choose, target)));
  junction.seeds = (junction.hasKey ? [...new Map(pairs.map((pair) => [String(pair), pair])).values()] : pairs).map(
    (pair) => Object.fromEntries(stored.map((column, i) => [column.name, spell(column, pair[i])])),
  );
  junction.guards = choose.chance(0.5) ? dialect.triggers["row audit"](junction) : [];
  return junction;
}

export function drawWorld(choose, dialect) {
  const tables = [];
  for (const name of NAMES.slice(0, 2 + choose.below(3))) tables.push(drawTable(choose, dialect, name, tables));
  const junction = choose.chance(0.7) ? drawJunction(choose, dialect, tables) : undefined;
  const hasRole = dialect.isPostgres && choose.chance(0.5);
  if (hasRole) {
    for (const table of tables) {
      const isLeaf = table === tables.at(-1) && table.links[0]?.name === "parent" && table.manys.length === 0;
      // No key spans an inheritance child, so an upsert of a hidden row would store its id twice. And with no foreign
      // key, nothing could remove the pairs of a hidden row that a cascade takes.
      const mayHide = table.layout !== "inheritance" && !hasBareJunction({ junction });
      table.guards.push(...drawAccess(choose, table, { isLeaf, mayHide }));
    }
    junction?.guards.push(`GRANT ${choose.pick(["ALL", "SELECT, INSERT, DELETE"])} ON pairs TO PUBLIC`);
  }
  const settings = some(choose, dialect.settings, 0.25).map((name) => [name, choose.pick(dialect.settings[name])]);
  for (const table of tables) table.features.push(...settings.map(([name]) => name));
  return { dialect, tables, junction, hasRole, settings };
}

// Keeps a relationship's links when a change of schema stores them somewhere else.
import { quoted } from "@espalier/core/backend";
import type { Dialect, Sql } from "../dialect/dialect.js";
import { isSame, type LinkShape, type TableShape } from "../dialect/shape.js";
import type { StoredLink } from "../layout/junction-names.js";
import { nameList, quoteName } from "../layout/names.js";
import { againstWrites, type Step } from "./step.js";

const turned = (link: LinkShape): LinkShape => ({ ...link, owner: link.target, target: link.owner });

export function isSamePlace(a: StoredLink, b: StoredLink): boolean {
  return a.shape.name === b.shape.name && isSame([a.link.owner, a.link.target], [b.link.owner, b.link.target]);
}

export function linkChanges(
  dialect: Dialect,
  from: StoredLink | undefined,
  to: StoredLink,
  ownerTable: TableShape | undefined,
): Step[] {
  const steps: Step[] = [];
  const name = quoted(to.link.name);
  const copy = (source: StoredLink, description: string): void => {
    const fits =
      source.link.owner.length === to.link.owner.length && source.link.target.length === to.link.target.length;
    const work = fits
      ? {
          sql: [copySql(dialect, source, to)],
          objection: `${pairsSql(dialect, source)} EXCEPT ${pairsSql(dialect, to)}`,
          locks: [againstWrites(to.shape.name)],
          scans: source.shape.name,
        }
      : { impossible: "Give the relationship a new name." };
    steps.push({ phase: "move", isAutomatic: false, description, ...work });
  };
  if (from && !isSamePlace(from, to))
    copy(from, `Move the links of ${name} from ${quoted(from.shape.name)} to ${quoted(to.shape.name)}`);
  if (from && to.link.isMirrored && !from.link.isMirrored)
    copy({ ...to, link: turned(to.link) }, `Make each link of ${name} mutual`);

  // The side that holds the foreign key is required by its column.
  if (ownerTable && to.link.isRequired && !from?.link.isRequired && !isSame(to.link.owner, to.shape.key)) {
    const owners = `SELECT ${nameList(ownerTable.key)} FROM ${dialect.tables.qualified(ownerTable.name)}`;
    const objection = `${owners} EXCEPT SELECT ${nameList(to.link.owner)} FROM ${dialect.tables.qualified(to.shape.name)}`;
    steps.push({
      phase: "tighten",
      isAutomatic: false,
      description: `Require ${name}`,
      objection,
      scans: ownerTable.name,
      requires: { link: to.link.name, isInPlace: from !== undefined && isSamePlace(from, to) },
    });
  }
  return steps;
}

function pairsSql({ tables }: Dialect, { shape, link }: StoredLink): Sql {
  const columns = [...link.owner, ...link.target].map(quoteName);
  return `SELECT ${columns.map((column, i) => `${column} AS p${i}`).join(", ")} FROM ${tables.qualified(shape.name)} WHERE ${columns.map((column) => `${column} IS NOT NULL`).join(" AND ")}`;
}

function copySql(dialect: Dialect, from: StoredLink, { shape, link }: StoredLink): Sql {
  const table = dialect.tables.qualified(shape.name);
  const columns = [...link.owner, ...link.target];
  if (shape.isJunction)
    return `INSERT INTO ${table} (${nameList(columns)}) ${pairsSql(dialect, from)} ON CONFLICT DO NOTHING`;

  const ownerIsRow = isSame(link.owner, shape.key);
  const [key, held] = ownerIsRow ? [link.owner, link.target] : [link.target, link.owner];
  const [keyStart, heldStart] = ownerIsRow ? [0, key.length] : [held.length, 0];
  const sets = held.map((column, i) => `${quoteName(column)} = pairs.p${heldStart + i}`);
  const tests = [
    ...key.map((column, i) => `held.${quoteName(column)} = pairs.p${keyStart + i}`),
    `held.${quoteName(held[0] as string)} IS NULL`,
  ];
  return `UPDATE ${table} AS held SET ${sets.join(", ")} FROM (${pairsSql(dialect, from)}) AS pairs WHERE ${tests.join(" AND ")}`;
}

import { compareText } from "../values/text.js";
import { tokenAt } from "./keys.js";
import { columnsOf } from "./lookup.js";
import type {
  Cells,
  Choice,
  Column,
  ForeignKey,
  Junction,
  Relationship,
  Resource,
  Table,
  Unfinished,
} from "./model.js";

/**
 * Decides which rows hold a relationship and its inverse, and adds the columns or the junction.
 * `wantsColumn` marks the sides that something needs in their owner's row, such as an index.
 */
export function storeRelationship(
  relationship: Unfinished<Relationship>,
  tables: Table[],
  wantsColumn: (relationship: Relationship) => boolean,
): void {
  const inverse: Unfinished<Relationship> | undefined = relationship.inverse;
  if (
    relationship.link ||
    (inverse && inverse !== relationship && compareClaims(relationship, inverse, wantsColumn) < 0)
  )
    return;
  holdRelationship(relationship, tables);
}

/** Stores a relationship on its own side. */
export function holdRelationship(relationship: Unfinished<Relationship>, tables: Table[]): void {
  const inverse: Unfinished<Relationship> | undefined = relationship.inverse;
  if (relationship.cardinality === "one") {
    const { owner, target, required, onDelete } = relationship;
    const unique = inverse?.cardinality === "one";
    const foreignKey = addForeignKey(owner, target, { relationship, required, onDelete, unique });
    if (unique)
      (owner as Unfinished<Resource>).indexes.push({ columns: foreignKey.columns, unique, filter: undefined });
    if (inverse) inverse.link = { kind: "inverse", foreignKey };
    relationship.link = { kind: "own", foreignKey };
    return;
  }

  const junction: Unfinished<Junction> = {
    kind: "junction",
    name: fullName(relationship),
    position: tables.length,
    isSource: relationship.owner.isSource && (inverse?.owner.isSource ?? true),
    relationship,
    columns: [],
    key: [],
    foreignKeys: [],
    indexes: [],
  };
  const rules = { relationship, required: true, unique: false, onDelete: "cascade" } as const;
  const near = addForeignKey(junction, relationship.owner, rules);
  const far = addForeignKey(junction, relationship.target, rules);
  junction.key = junction.columns;
  tables.push(junction);
  if (inverse) inverse.link = { kind: "junction", near: far, far: near };
  relationship.link = { kind: "junction", near, far };
}

export function holderOf({ link }: Relationship): Table {
  return (link.kind === "junction" ? link.near : link.foreignKey).table;
}

/** Nothing keeps a source and the rows around it in step. */
export function mayDangle({ table, target }: ForeignKey): boolean {
  return table.isSource || target.isSource;
}

export function fullName(relationship: Relationship): string {
  return `${relationship.owner.name}.${localName(relationship)}`;
}

/** The variants of a to-one to several types share a name, so each has its type's after it. */
export function localName({ name, choice, target }: Relationship): string {
  return choice ? `${name}.${target.name}` : name;
}

/** The foreign keys that have to be null while this one is set. */
export function rivalsOf(foreignKey: ForeignKey): ForeignKey[] {
  const { choice } = foreignKey.relationship;
  return choice
    ? foreignKey.table.foreignKeys.filter((other) => other !== foreignKey && other.relationship.choice === choice)
    : [];
}

/** A required to-one to several types, of which the row has none. */
export function lackedChoice({ choices }: Resource, row: Cells): Choice | undefined {
  const isSet = (variant: Relationship): boolean => tokenAt(row, columnsOf(variant)) !== null;
  return choices && [...choices.values()].find(({ required, variants }) => required && !variants.some(isSet));
}

/** Positive when `a` is the better side to hold the pair. It never depends on the order of declaration. */
function compareClaims(a: Relationship, b: Relationship, wantsColumn: (side: Relationship) => boolean): number {
  const claims = [
    (side: Relationship): boolean => side.cardinality === "one" && side.choice !== undefined,
    (side: Relationship): boolean => side.cardinality === "one",
    (side: Relationship): boolean => side.cardinality === "one" && wantsColumn(side),
    (side: Relationship): boolean => side.required && side.target.isSource && !side.owner.isSource,
    (side: Relationship): boolean => side.cardinality === "one" && side.owner.isSource,
    (side: Relationship): boolean => side.required,
    (side: Relationship): boolean => side.onDelete !== "unlink",
  ];
  const deciding = claims.find((claim) => claim(a) !== claim(b));
  if (deciding) return deciding(a) ? 1 : -1;
  return compareText(fullName(b), fullName(a));
}

function addForeignKey(
  table: Table,
  target: Resource,
  rules: Pick<ForeignKey, "relationship" | "required" | "unique" | "onDelete">,
): ForeignKey {
  const open = table as Unfinished<Table>;
  const columns: Column[] = [];
  const foreignKey: ForeignKey = { table, columns, target, ...rules };
  for (const [i, mirrors] of target.key.entries()) {
    const { name } = rules.relationship;
    columns.push({
      mirrors,
      foreignKey,
      name,
      slot: table.columns.length + i,
      type: mirrors.type,
      nullable: !rules.required,
    });
  }
  open.columns.push(...columns);
  open.foreignKeys.push(foreignKey);
  (target as Unfinished<Resource>).referencedBy.push(foreignKey);
  return foreignKey;
}

/** The side of a one-to-one that doesn't hold the foreign key. A source's rules bind nothing that is stored. */
export function farSideOf(foreignKey: ForeignKey): Relationship | undefined {
  const { unique, relationship } = foreignKey;
  return unique && !mayDangle(foreignKey) && relationship.inverse !== relationship ? relationship.inverse : undefined;
}

// What a PostgreSQL role may do to a table. The schema is open to one role only, so grants can go to PUBLIC.
import { LABELS } from "./columns.js";
import { sequenceOf } from "./keys.js";

const allBut = (table, left) => table.stored.map(({ name }) => name).filter((name) => !left.includes(name));

export const GRANTS = {
  "no DELETE grant": () => "SELECT, INSERT, UPDATE",
  "no UPDATE grant": () => "SELECT, INSERT, DELETE",
  "column grants": (table) => {
    const key = table.key.parts.map(({ name }) => name);
    return `SELECT, DELETE, INSERT (${allBut(table, ["stamp"])}), UPDATE (${allBut(table, ["stamp", ...key])})`;
  },
};

export const SEQUENCE_GRANTS = {
  "no sequence grant": "",
  "sequence USAGE": "USAGE",
  "sequence USAGE, SELECT": "USAGE, SELECT",
  "sequence ALL": "ALL",
};

const open = (...commands) =>
  commands.map((command) => `FOR ${command} ${command === "INSERT" ? "WITH CHECK" : "USING"} (TRUE)`);
const isNot = (label) => `(label IS DISTINCT FROM '${label}')`;

export const POLICIES = {
  "policy that hides": (label) => [`USING ${isNot(label)}`],
  "policy that guards": (label) => [
    ...open("SELECT", "INSERT"),
    `FOR UPDATE USING ${isNot(label)} WITH CHECK (TRUE)`,
    `FOR DELETE USING ${isNot(label)}`,
  ],
  "no DELETE policy": () => open("SELECT", "INSERT", "UPDATE"),
};

/** Gives the DDL, and notes on the table what the role can't see. */
export function drawAccess(choose, table, { isLeaf, mayHide }) {
  const { name, features } = table;
  const draw = (kinds) => {
    features.push(choose.pick(Object.keys(kinds)));
    return kinds[features.at(-1)];
  };
  if (isLeaf && choose.chance(0.5)) {
    table.isClosed = true;
    table.links[0].target.features.push("child with no grant");
    return [];
  }
  const ddl = [`GRANT ${choose.chance(0.5) ? draw(GRANTS)(table) : "ALL"} ON ${name} TO PUBLIC`];
  const onSequence = table.key.hasSequence && draw(SEQUENCE_GRANTS);
  if (onSequence) ddl.push(`GRANT ${onSequence} ON SEQUENCE ${sequenceOf(table)} TO PUBLIC`);
  if (choose.chance(0.55)) {
    const { "policy that hides": _, ...others } = POLICIES;
    const label = choose.pick(LABELS);
    const policies = draw(mayHide ? POLICIES : others)(label).map(
      (policy, i) => `CREATE POLICY p${i} ON ${name} ${policy}`,
    );
    ddl.push(`ALTER TABLE ${name} ENABLE ROW LEVEL SECURITY`, ...policies);
    if (features.at(-1) === "policy that hides") table.hiddenLabel = label;
  }
  return ddl;
}

export const isVisible = (table, row) => !table.isClosed && row.label !== table.hiddenLabel;

// Triggers and rules. Each maker gives the DDL for one table. None reads another row, so the order of rows can't matter.
import { LABELS } from "./columns.js";

const EVENTS = ["INSERT", "UPDATE", "DELETE"];
const rowOf = (event) => (event === "DELETE" ? "OLD" : "NEW");
const singlesOut = (choose, row) => `${row}.label = '${choose.pick(LABELS)}'`;
const sameRow = ({ key }, row) => key.parts.map(({ name }) => `${name} = ${row}.${name}`).join(" AND ");
const entry = (into, { name }, event, values) =>
  `INSERT INTO ${into} VALUES ('${name}', concat_ws(' ', ${[`'${event}'`, ...values]}))`;
const audit = (table, event) =>
  entry(
    "audit",
    table,
    event,
    table.audited.map((name) => `${rowOf(event)}.${name}`),
  );
const softDelete = (table) => `UPDATE ${table.name} SET stamp = -1 WHERE ${sameRow(table, "OLD")}`;
const restamp = (table) => `UPDATE ${table.name} SET stamp = stamp + 100 WHERE ${sameRow(table, "NEW")}`;
const forEvents = (label, make) =>
  Object.fromEntries(EVENTS.map((event) => [`${label} ${event}`, (table, choose) => make(table, choose, event)]));

export function postgresTrigger({ name: table }, name, timing, condition, body, each = "ROW") {
  const run = `${table}_${name}()`;
  return [
    `CREATE FUNCTION ${run} RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN ${body}; END $$`,
    `CREATE TRIGGER ${name} ${timing} ON ${table} FOR EACH ${each} ${condition ? `WHEN (${condition}) ` : ""}EXECUTE FUNCTION ${run}`,
  ];
}

const rule = ({ name: table }, name, event, condition, action) => [
  `CREATE RULE ${name} AS ON ${event} TO ${table} ${condition ? `WHERE ${condition} ` : ""}DO ${action}`,
];

export const POSTGRES_TRIGGERS = {
  "row audit": (table) =>
    EVENTS.flatMap((event) =>
      postgresTrigger(table, `audit_${event}`, `AFTER ${event}`, "", `${audit(table, event)}; RETURN NULL`),
    ),
  "statement audit": (table) =>
    postgresTrigger(
      table,
      "statements",
      `AFTER ${EVENTS.join(" OR ")}`,
      "",
      `INSERT INTO statements VALUES ('${table.name}', TG_OP); RETURN NULL`,
      "STATEMENT",
    ),
  ...forEvents("skip", (table, choose, event) =>
    postgresTrigger(table, `skip_${event}`, `BEFORE ${event}`, singlesOut(choose, rowOf(event)), "RETURN NULL"),
  ),
  raise(table, choose) {
    const event = choose.pick(EVENTS);
    const timing = `${choose.pick(["BEFORE", "AFTER"])} ${event}`;
    return postgresTrigger(table, "refuse", timing, singlesOut(choose, rowOf(event)), "RAISE 'balance too low'");
  },
  "change before": (table) =>
    postgresTrigger(
      table,
      "change",
      "BEFORE INSERT OR UPDATE",
      "",
      "NEW.stamp := NEW.stamp + 1; NEW.n := abs(NEW.n); RETURN NEW",
    ),
  "change after": (table) =>
    postgresTrigger(table, "restamp", "AFTER INSERT OR UPDATE OF label, n", "", `${restamp(table)}; RETURN NULL`),
  "soft delete": (table, choose) =>
    postgresTrigger(
      table,
      "soften",
      "BEFORE DELETE",
      choose.pick(["", singlesOut(choose, "OLD")]),
      `${softDelete(table)}; RETURN NULL`,
    ),
  "redirect to another table": (table, choose) =>
    postgresTrigger(
      table,
      "redirect",
      "BEFORE INSERT",
      singlesOut(choose, "NEW"),
      `${entry("elsewhere", table, "INSERT", ["NEW.n"])}; RETURN NULL`,
    ),
  // A rule would evaluate a default again for each mention, so these leave the id out.
  "rule that also audits": (table) =>
    EVENTS.flatMap((event) =>
      rule(
        table,
        `also_${event}`,
        event,
        "",
        `ALSO ${entry("audit", table, `rule ${event}`, [`${rowOf(event)}.label`])}`,
      ),
    ),
  "rule that redirects": (table, choose) =>
    rule(
      table,
      "redirect",
      "INSERT",
      singlesOut(choose, "NEW"),
      `INSTEAD ${entry("elsewhere", table, "rule", ["NEW.n"])}`,
    ),
  "rule that skips": (table, choose) =>
    rule(table, "skip", choose.pick(["UPDATE", "DELETE"]), singlesOut(choose, "OLD"), "INSTEAD NOTHING"),
  "rule that soft-deletes": (table) => rule(table, "soften", "DELETE", "", `INSTEAD ${softDelete(table)}`),
};

/** Partitioning as it was done before PostgreSQL had it. */
export function routeToChild(table, choose) {
  const names = table.stored.filter(({ isGenerated }) => !isGenerated).map(({ name }) => name);
  const insert = `INSERT INTO ${table.name}_old (${names}) VALUES (${names.map((name) => `NEW.${name}`)})`;
  return postgresTrigger(
    table,
    "route",
    "BEFORE INSERT",
    choose.pick(["", "NEW.label < 'd'"]),
    `${insert}; RETURN NULL`,
  );
}

const sqliteTrigger = ({ name: table }, name, timing, condition, body) => [
  `CREATE TRIGGER ${table}_${name} ${timing} ON ${table} ${condition ? `WHEN ${condition} ` : ""}BEGIN ${body}; END`,
];
const IGNORE = "SELECT RAISE(IGNORE)";

const raise = (how) => (table, choose) => {
  const event = choose.pick(EVENTS);
  const timing = `${choose.pick(["BEFORE", "AFTER"])} ${event}`;
  // FAIL keeps what the statement has done so far, such as this entry.
  const body = `${entry("audit", table, how, [])}; SELECT RAISE(${how}, 'balance too low')`;
  return sqliteTrigger(table, how, timing, singlesOut(choose, rowOf(event)), body);
};

export const SQLITE_TRIGGERS = {
  "row audit": (table) =>
    EVENTS.flatMap((event) => sqliteTrigger(table, `audit_${event}`, `AFTER ${event}`, "", audit(table, event))),
  ...forEvents("skip", (table, choose, event) =>
    sqliteTrigger(table, `skip_${event}`, `BEFORE ${event}`, singlesOut(choose, rowOf(event)), IGNORE),
  ),
  "raise ABORT": raise("ABORT"),
  "raise FAIL": raise("FAIL"),
  "change after": (table) =>
    ["INSERT", "UPDATE OF label, n"].flatMap((event, i) =>
      sqliteTrigger(table, `restamp_${i}`, `AFTER ${event}`, "", restamp(table)),
    ),
  "soft delete": (table, choose) =>
    sqliteTrigger(
      table,
      "soften",
      "BEFORE DELETE",
      choose.pick(["", singlesOut(choose, "OLD")]),
      `${softDelete(table)}; ${IGNORE}`,
    ),
  "redirect to another table": (table, choose) =>
    sqliteTrigger(
      table,
      "redirect",
      "BEFORE INSERT",
      singlesOut(choose, "NEW"),
      `${entry("elsewhere", table, "INSERT", ["NEW.n"])}; ${IGNORE}`,
    ),
};

// What a world can be made of, on each database.
import { GRANTS, POLICIES, SEQUENCE_GRANTS } from "./access.js";
import { POSTGRES_COLUMNS, SQLITE_COLUMNS } from "./columns.js";
import { POSTGRES_KEYS, SQLITE_KEYS } from "./keys.js";
import { POSTGRES_TRIGGERS, SQLITE_TRIGGERS } from "./triggers.js";

export const ACTIONS = ["CASCADE", "SET NULL", "SET DEFAULT", "RESTRICT", "NO ACTION"];
export const JUNCTION_ACTIONS = ["CASCADE", "NO ACTION", "RESTRICT", "missing"];

export const POSTGRES = {
  name: "PostgreSQL",
  isPostgres: true,
  keys: POSTGRES_KEYS,
  columns: POSTGRES_COLUMNS,
  triggers: POSTGRES_TRIGGERS,
  layouts: ["partitions", "inheritance"],
  timings: ["DEFERRABLE", "DEFERRABLE INITIALLY DEFERRED"],
  access: ["child with no grant", ...Object.keys({ ...GRANTS, ...SEQUENCE_GRANTS, ...POLICIES })],
  settings: {
    extra_float_digits: ["0", "-3"],
    DateStyle: ["'SQL, DMY'", "German", "'Postgres, MDY'"],
    TimeZone: ["'Asia/Kathmandu'", "'Pacific/Kiritimati'"],
    IntervalStyle: ["sql_standard", "iso_8601", "postgres_verbose"],
    bytea_output: ["escape"],
    default_transaction_isolation: ["'repeatable read'", "serializable"],
    standard_conforming_strings: ["off"],
    array_nulls: ["off"],
    transform_null_equals: ["on"],
    plan_cache_mode: ["force_generic_plan"],
  },
};

export const SQLITE = {
  name: "SQLite",
  isPostgres: false,
  keys: SQLITE_KEYS,
  columns: SQLITE_COLUMNS,
  triggers: SQLITE_TRIGGERS,
  layouts: ["WITHOUT ROWID"],
  timings: ["DEFERRABLE INITIALLY DEFERRED"],
  access: [],
  settings: {
    recursive_triggers: ["ON"],
    reverse_unordered_selects: ["ON"],
    case_sensitive_like: ["ON"],
    automatic_index: ["OFF"],
  },
};

/** Everything that a run has to reach. */
export const featuresOf = ({ keys, columns, triggers, layouts, timings, access, settings }) => [
  ...Object.keys({ ...keys, ...columns, ...triggers, ...settings }),
  ...layouts,
  ...timings,
  ...access,
  ...ACTIONS.flatMap((action) => [`parent ${action}`, `boss ${action}`]),
  ...JUNCTION_ACTIONS.map((action) => `junction ${action}`),
  "junction with no key",
  "three levels",
];

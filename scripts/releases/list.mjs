// Add each release here, and never take one out. Its paths are those of its own commit.
export const RELEASES = [
  {
    version: "0.1.0",
    commit: "84873e818f31244c8edff74db9673cd612a11b6c",
    stores: ["packages/memory-store", "packages/sqlite-store", "packages/postgres-store"],
    globals: "packages/core/src/platform.d.ts",
    suite: ["test/memory.test.js", "test/sqlite.test.js", "test/postgres-pool.test.js"],
    tests: ["test/memory-store.test.js", "test/schema.test.js", "test/sql/", "test/cli/", "test/types/"],
    // A measure of cost, which the current tests keep up.
    leftOut: "type-checks 100 resources and 200 nested queries within its budget",
    // Tests that expect a result since found to be wrong, as { test, reason }. Name a test as the check does.
    corrected: [
      ...[
        "test/memory.test.js > memory",
        "test/sqlite.test.js > SQLite",
        "test/postgres-pool.test.js > PostgreSQL pool",
      ].map((suite) => ({
        test: `${suite} > constraints > swaps unique values, unless they are required`,
        reason: "A swap of required values was refused with no need.",
      })),
      ...["SQLite", "PostgreSQL"].map((database) => ({
        test: `test/sql/existing-tables.test.js > ${database} > says that a write was made, if only its result can't be read`,
        reason: "A call that throws has now changed nothing.",
      })),
      {
        test: "test/sql/existing-tables.test.js > PostgreSQL alone > finds nothing for text that is no UUID, and refuses to round a decimal",
        reason: "A UUID in upper case was not found.",
      },
      {
        test: "test/sql/introspection.test.js > maps PostgreSQL's types, domains and partitioned tables",
        reason: "Columns such as an interval were skipped, and so blocked creates.",
      },
      ...["SQLite", "PostgreSQL"].map((database) => ({
        test: `test/sql/introspection.test.js > ${database} > finds keys, relationships and junctions, and lists what it leaves out`,
        reason: "A foreign key to a unique column was skipped. It now gives a derived relationship.",
      })),
      ...["SQLite", "PostgreSQL"].map((database) => ({
        test: `test/sql/migrations.test.js > ${database} > renames nothing over a field that is in use`,
        reason: "A rename over a column of nothing but nulls was refused with no need.",
      })),
      {
        test: "test/cli/files.test.js > refuses a short row",
        reason: "A row that leaves off its last empty cells was refused with no need.",
      },
      {
        test: "test/cli/commands.test.js > the command > keeps codes as text when it makes a table, and loses no row",
        reason: "A column with no name was refused with no need.",
      },
    ],
  },
];

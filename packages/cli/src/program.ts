import { createRequire } from "node:module";
import { Command, InvalidArgumentError, Option } from "commander";
import { copy } from "./commands/copy.js";
import { diagram } from "./commands/diagram.js";
import { exportData } from "./commands/export.js";
import { importFile } from "./commands/import.js";
import { introspect } from "./commands/introspect.js";
import { migrate } from "./commands/migrate.js";
import { query } from "./commands/query.js";
import { serve } from "./commands/serve.js";
import { studio } from "./commands/studio.js";
import { validators } from "./commands/validators.js";
import { warn } from "./print/output.js";
import { DEFAULT_MAX_RECORD } from "./read/options.js";

const DATABASE = "a SQLite file, or a URL like postgres://user@host/database?schema=public";

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);
const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  espalier ${line}`).join("\n")}`;
const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function count(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 1.");
}

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 0 to 65535.");
}

function withReadingFlags(command: Command, title: string): void {
  command
    .optionsGroup(title)
    .option("--encoding <name>", "such as windows-1251 or shift_jis (default: UTF-8, UTF-16 or Western European)")
    .option("--delimiter <character>", 'such as ";" or "tab" (default: the one in the header)')
    .option("--header <line>", "the line that has the column names (default: the one that names fields)", count)
    .option("--no-header", "the first row holds values")
    .option(
      "--columns <names>",
      "the columns' names, with commas between. Without --header, the file has none of its own",
      (text) => text.split(",").map((name) => name.trim()),
    )
    .option("--first-line <line>", "start the values at this line, to leave out a row of units", count)
    .option("--last-line <line>", "stop after this line, to leave out totals or notes", count)
    .option("--ignore <column>", "leave out a column or key, by its name or number (repeatable)", repeated)
    .option("--rename <column=name>", "read a column or key under another name (repeatable)", repeated)
    .option("--null <text>", 'a text that means no value, such as "n/a" (repeatable)', repeated)
    .addOption(choice("--decimal <mark>", "settles numbers like 1,234", ["point", "comma"]))
    .addOption(
      choice("--dates <order>", "settles dates like 03/04/2026, or takes Excel's day numbers", ["dmy", "mdy", "excel"]),
    )
    .addOption(choice("--percent <reading>", "whether 5% is 5 or 0.05", ["whole", "fraction"]))
    .option(
      "--as <column=type>",
      "a new column's type: text, integer, number, boolean, date, date-time or json (repeatable)",
      repeated,
    )
    .option("--time-zone <zone>", "for times that have none, such as UTC, +01:00 or Europe/Paris")
    .option("--max-record <MiB>", "the largest record to accept", count, DEFAULT_MAX_RECORD);
}

export function createProgram(): Command {
  const program = new Command("espalier")
    .description("Browse, query, import, export, copy, migrate and serve SQLite and PostgreSQL databases.")
    .version((createRequire(import.meta.url)("#manifest") as { version: string }).version)
    .exitOverride()
    .configureOutput({ outputError: (text) => warn(text.trimEnd()) })
    .showHelpAfterError("(Add --help for usage.)")
    .addHelpText(
      "after",
      examples(
        `query shop.db '{"type": "authors", "select": ["name", {"books": ["title"]}]}'`,
        "import shop.db books.csv",
        "copy shop.db postgres://localhost/shop",
      ),
    );
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .option("--schema <file>", "a schema, as JSON or a module (default: the recorded one, or else the tables')")
      .option("--table-prefix <prefix>", "which recorded schema to use, where a database has several")
      .option("--from-tables", "describe the tables as they are, even if a schema is recorded")
      .option("--exact", "describe bigint and numeric columns as exact decimals");

  const querying = command("query", "run a query")
    .argument("<db>", `${DATABASE}, or a CSV file`)
    .argument("<query>", "JSON, whose keys need no quotes, or a file, or - for standard input")
    .addOption(
      choice("--format <format>", "(default: table on a terminal, else json)", ["json", "jsonl", "csv", "table"]),
    )
    .option("--explain", "print the SQL and the database's plan instead")
    .addOption(new Option("--watch", "print the result again whenever it changes").conflicts("explain"))
    .addHelpText(
      "after",
      examples(
        `query shop.db "{type: 'books', where: {price: {lt: 10}}, limit: 5}"`,
        "query postgres://localhost/shop report.json --format csv > report.csv",
      ),
    )
    .action(query);
  withReadingFlags(querying, "How to read a CSV file:");

  const browsing = command("studio", "browse, query and edit the data in a web page")
    .argument("<db>", `${DATABASE}, or a CSV file`)
    .option("--write", "allow changes")
    .option("--port <number>", "(default: 4800, or any that is free)", port)
    .option("--no-open", "only print the address")
    .addHelpText("after", examples("studio shop.db", "studio postgres://localhost/shop --write"))
    .action(studio);
  withReadingFlags(browsing, "How to read a CSV file:");

  command("introspect", "print the schema")
    .argument("<db>", DATABASE)
    .addOption(choice("--format <format>", "a TypeScript module, or JSON", ["ts", "json"]).default("ts"))
    .addHelpText("after", examples("introspect shop.db > schema.ts"))
    .action(introspect);

  command("migrate", "bring the tables up to a schema")
    .argument("<db>", DATABASE)
    .option("--plan", "print the steps, and change nothing")
    .option("--allow-data-loss", "also drop what the schema no longer names")
    .option("--revert", "go back to a schema that the database has had before")
    .addOption(
      new Option("--down <name>", "revert one written migration").conflicts(["plan", "allowDataLoss", "revert"]),
    )
    .option("--migrations <dir>", "a folder of written migrations: .sql files, or modules that export up and down")
    .addHelpText(
      "after",
      examples(
        "migrate shop.db --schema schema.json --plan",
        "migrate shop.db --schema schema.js --migrations migrations",
      ),
    )
    .action(migrate);

  const importing = command("import", "upsert a file's rows, or run its SQL, in one transaction")
    .argument("<db>", DATABASE)
    .argument("<file>", "a CSV, JSON, JSON Lines or SQL file, or - for standard input")
    .option("--type <type>", "the type of the rows (default: the file's name, if that is a type)")
    .addOption(
      choice("--format <format>", "(default: by the file's name, or its first character)", [
        "csv",
        "json",
        "jsonl",
        "sql",
      ]),
    )
    .option("--by <field>", "match rows by a unique field, not by id (repeat for several)", repeated)
    .option("--create", "make a table for the file (the default in an empty database)")
    .option("--link <column=type>", "with --create: a column that holds ids of another type (repeatable)", repeated)
    .addHelpText(
      "after",
      examples(
        "import shop.db books.csv --dates dmy",
        "import shop.db books.csv --create --link author=authors",
        "import new.db backup.json --schema schema.json",
      ),
    )
    .action(importFile);
  withReadingFlags(importing, "How to read the file:");

  command("export", "print every row, from one snapshot")
    .argument("<db>", DATABASE)
    .option("--type <type>", "only this type")
    .addOption(choice("--format <format>", "csv needs --type", ["json", "jsonl", "csv"]).default("json"))
    .addHelpText(
      "after",
      examples("export shop.db > backup.json", "export shop.db --type books --format csv > books.csv"),
    )
    .action(exportData);

  command("copy", "copy schema and data to a new database, and verify the copy")
    .argument("<from>", DATABASE)
    .argument("<to>", "likewise. It must not have the tables yet")
    .option("--allow-data-loss", "go on though some tables or columns would be left out, or values rounded")
    .addHelpText("after", examples("copy shop.db postgres://localhost/shop"))
    .action(copy);

  command("serve", "serve a database over HTTP, read-only unless there is a policy")
    .argument("<db>", DATABASE)
    .option("--port <number>", "0 picks a free one", port, 3000)
    .option("--host <address>", "any other than loopback needs --policy", "127.0.0.1")
    .option("--policy <file>", "a module whose default export gives a policy for a request")
    .option("--cors <origin>", "a site whose pages may call it, such as http://localhost:5173 (repeatable)", repeated)
    .addHelpText(
      "after",
      examples("serve shop.db", "serve postgres://localhost/shop --policy policy.mjs --host 0.0.0.0"),
    )
    .action(serve);

  command("diagram", "print a Mermaid diagram of the types and relationships")
    .argument("<db>", DATABASE)
    .addHelpText("after", examples("diagram shop.db > shop.mmd"))
    .action(diagram);

  program
    .command("validators")
    .description("print a module for config.validator, for where code generation is forbidden")
    .argument("<schema>", "a schema, as JSON or a module")
    .addHelpText("after", examples("validators schema.json > validators.js"))
    .action(validators);
  return program;
}

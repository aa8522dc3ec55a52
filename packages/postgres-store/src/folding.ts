// PostgreSQL's own lower() follows the locale and its library's version, so the store spells the folding out.

import { caseFolds } from "@espalier/core/backend";
import { type Folding, quoteName, type Sql } from "@espalier/sql";
import { isAsciiSql } from "./calls.js";
import { textLiteral } from "./values.js";

let foldLiterals: Sql[] | undefined;

export function foldSql(text: Sql): Sql {
  foldLiterals ??= [caseFolds().keys(), caseFolds().values()].map((characters) =>
    textLiteral([...characters].join("")),
  );
  const [from, to] = foldLiterals;
  const plain = `${text} COLLATE "C"`;
  return `(CASE WHEN ${isAsciiSql(text)} THEN lower(${plain}) ELSE translate(${plain}, ${from}, ${to}) END)`;
}

/** The expression is too long for an index's definition, so there it is a function in the store's schema. */
export function folding(qualified: (name: string) => Sql): Folding {
  const name = qualified("espalier_fold");
  return {
    prepare: () => [
      `CREATE OR REPLACE FUNCTION ${name}(text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS ${textLiteral(`BEGIN RETURN ${foldSql("$1")}; END`)}`,
    ],
    indexed: (column, prefix) => `${name}(${prefix}${quoteName(column)} COLLATE "C")`,
    isDirect: () => true,
  };
}

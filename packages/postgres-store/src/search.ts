import { changesOf, eachCharacter, isInWord, isWholeWord, plainCharacter } from "@espalier/core/backend";
import type { SearchIndex, SearchSyntax, Sql, TableSyntax } from "@espalier/sql";
import { beside, INDEXED_LENGTH, quoteName, reusing, SEARCH_PREFIX } from "@espalier/sql";
import { isAsciiSql, mappedSql } from "./calls.js";
import { textLiteral } from "./values.js";

// PostgreSQL's own parser has other ideas of a word, so the store spells the rules out. A GIN index holds what a
// function makes of a row's texts, which keeps it up for every writer. This is part of the stored format.

/** A longer text might have more words than a tsvector holds. The index has it under "!", which every search asks for. */
const MOST_INDEXED_BYTES = 300_000;

/** The inside of a bracket expression. */
function rangesOf(test: (character: string) => boolean): string {
  const ranges: [first: string, last: string][] = [];
  let isOpen = false;
  for (const character of eachCharacter()) {
    const isIn = test(character);
    if (isIn && !isOpen) ranges.push([character, character]);
    if (isIn) (ranges.at(-1) as string[])[1] = character;
    isOpen = isIn;
  }
  return ranges.map(([first, last]) => `${first}-${last}`).join("");
}

let classes: readonly [between: Sql, alone: Sql] | undefined;

/** A text's words, with spaces around each. */
function spacedSql(text: Sql): Sql {
  classes ??= [textLiteral(`[^${rangesOf(isInWord)}]+`), textLiteral(`[${rangesOf(isWholeWord)}]`)];
  const plain = `${mappedSql(text, changesOf(plainCharacter))} COLLATE "C"`;
  const inAscii = `regexp_replace(lower(${text} COLLATE "C"), '[^a-z0-9]+', ' ', 'g')`;
  const inOthers = `regexp_replace(regexp_replace(${plain}, ${classes[0]}, ' ', 'g'), ${classes[1]}, ${textLiteral(" \\& ")}, 'g')`;
  return `(' ' || CASE WHEN ${isAsciiSql(text)} THEN ${inAscii} ELSE ${inOthers} END || ' ')`;
}

function textOf({ columns }: SearchIndex, prefix: Sql): Sql {
  return `(${columns.map((column) => `COALESCE(${prefix}${quoteName(column)}::text COLLATE "C", '')`).join(" || ' ' || ")})`;
}

export function searchSyntax({ qualified }: TableSyntax): SearchSyntax {
  const [spaced, lexemes] = [qualified("espalier_words"), qualified("espalier_lexemes")];
  const defined = (name: Sql, type: Sql, body: Sql): Sql =>
    `CREATE OR REPLACE FUNCTION ${name}(text) RETURNS ${type} LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 200 AS ${textLiteral(`BEGIN RETURN ${body}; END`)}`;
  return {
    hits: (given, { words, count, isPrepared }) =>
      reusing(`(${given})`, (text) => {
        const needles = `${words((list) => list.map((word, i) => ` ${word}${i < list.length - 1 ? " " : ""}`))}::text[]`;
        const named = `(SELECT ${isPrepared ? `${spaced}(${text})` : spacedSql(text)} AS words OFFSET 0) AS spaced`;
        const slowly = `(SELECT count(*) FROM ${named}, unnest(${needles}) AS needle WHERE strpos(spaced.words, needle) > 0)`;
        if (!count) return slowly;
        const lower = `lower(${text} COLLATE "C")`;
        const each = Array.from({ length: count }, (_, i) => {
          const pattern = words((list) => `(?:^|[^a-z0-9])${list[i]}${i < count - 1 ? "(?:[^a-z0-9]|$)" : ""}`);
          return `(strpos(${lower}, ${words((list) => list[i])}::text) > 0 AND ${lower} ~ ${pattern}::text)::integer`;
        });
        return `(CASE WHEN ${isAsciiSql(text)} THEN ${each.join(" + ")} ELSE ${slowly} END)`;
      }),

    finds(index, prefix, words, test) {
      const query = words((list) => `(${list.map((word) => `'${word}'`).join(" & ")}:*) | '!'`);
      const size = index.columns
        .map((column) => `COALESCE(octet_length(${prefix}${quoteName(column)}), 0) + 1`)
        .join(" + ");
      return `(${lexemes}(${textOf(index, prefix)}) @@ ${query}::tsquery AND (${size} < ${MOST_INDEXED_BYTES} OR ${test(prefix)}))`;
    },

    isWeighed: true,

    namesIn: ({ indexes }) =>
      indexes.flatMap(({ name, isPartial }) => (name.startsWith(SEARCH_PREFIX) && !isPartial ? name : [])),

    create(index) {
      // Neither function calls the other, since an index is built with no search path.
      const words = `ARRAY(SELECT left(word, ${INDEXED_LENGTH}) FROM unnest(string_to_array(${spacedSql("$1")}, ' ')) AS word WHERE word <> '')`;
      return [
        defined(spaced, "text", spacedSql("$1")),
        defined(
          lexemes,
          "tsvector",
          `array_to_tsvector(CASE WHEN octet_length($1) > ${MOST_INDEXED_BYTES} THEN ARRAY['!'] ELSE ${words} END)`,
        ),
        `CREATE INDEX ${quoteName(index.name)} ON ${qualified(index.table)} USING gin (${lexemes}(${textOf(index, "")}))`,
      ];
    },

    drop: (name, table) => [`DROP INDEX IF EXISTS ${qualified(beside(table, name))}`],
  };
}

import { changesOf, eachCharacter, isInWord, isWholeWord, plainCharacter } from "@espalier/core/backend";
import {
  beside,
  INDEXED_LENGTH,
  quoteName,
  reusing,
  SEARCH_PREFIX,
  type SearchIndex,
  type SearchSyntax,
  type Sql,
  type TableSyntax,
} from "@espalier/sql";
import { isAsciiSql, mappedSql } from "./calls.js";
import { textLiteral } from "./values.js";
import { patternsOf } from "./word-patterns.js";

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

const needlesOf = (words: readonly string[]): string[] =>
  words.map((word, i) => ` ${word}${i < words.length - 1 ? " " : ""}`);

function hitsSql(text: Sql, needles: Sql): Sql {
  return `(SELECT count(*) FROM (SELECT ${spacedSql(text)} AS words OFFSET 0) AS spaced, unnest(${needles}) AS needle WHERE strpos(spaced.words, needle) > 0)`;
}

/** The same as a function, which also takes `patternsOf` the words. */
function hitsBody(): Sql {
  return `DECLARE spaced text; hits integer := 0; BEGIN
    FOR i IN 1 .. cardinality($2) LOOP
      CONTINUE WHEN $1 !~ $3[2 * i - 1];
      IF $1 ~ $3[2 * i] THEN hits := hits + 1; CONTINUE; END IF;
      IF spaced IS NULL THEN spaced := ${spacedSql("$1")}; END IF;
      hits := hits + (strpos(spaced, $2[i]) > 0)::integer;
    END LOOP;
    RETURN hits; END`;
}

function textOf({ columns }: SearchIndex, prefix: Sql): Sql {
  return `(${columns.map((column) => `COALESCE(${prefix}${quoteName(column)}::text COLLATE "C", '')`).join(" || ' ' || ")})`;
}

export function searchSyntax({ qualified }: TableSyntax): SearchSyntax {
  const [hits, lexemes] = [qualified("espalier_hits"), qualified("espalier_lexemes")];
  const defined = (signature: Sql, type: Sql, body: Sql, parallel = "SAFE"): Sql =>
    `CREATE OR REPLACE FUNCTION ${signature} RETURNS ${type} LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL ${parallel} COST 200 AS ${textLiteral(body)}`;
  return {
    hits: (given, { words, count, isPrepared }) =>
      reusing(`(${given})`, (text) => {
        const needles = `${words(needlesOf)}::text[]`;
        const slowly = isPrepared
          ? `${hits}(${text} COLLATE "C", ${needles}, ${words(patternsOf)}::text[])`
          : hitsSql(text, needles);
        if (!count) return slowly;
        const lower = `lower(${text} COLLATE "C")`;
        // Most words stand between spaces, or are not there at all. Only the others need a pattern compiled.
        const each = Array.from({ length: count }, (_, i) => {
          const [word, needle] = [words((list) => list[i]), words((list) => needlesOf(list)[i])];
          const pattern = words((list) => `(?:^|[^a-z0-9])${list[i]}${i < count - 1 ? "(?:[^a-z0-9]|$)" : ""}`);
          return `(strpos(${lower}, ${word}::text) > 0 AND (strpos(' ' || ${lower} || ' ', ${needle}::text) > 0 OR ${lower} ~ ${pattern}::text))::integer`;
        });
        return `(CASE WHEN ${isAsciiSql(text)} THEN ${each.join(" + ")} ELSE ${slowly} END)`;
      }),
    finds(index, prefix, words, test, _tick, isOnlyWay) {
      const given = `${words((list) => `(${list.map((word) => `'${word}'`).join(" & ")}:*) | '!'`)}::tsquery`;
      // A planner that can't see the words keeps one plan for them all.
      const query = isOnlyWay ? `(SELECT ${given})` : given;
      const size = index.columns
        .map((column) => `COALESCE(octet_length(${prefix}${quoteName(column)}), 0) + 1`)
        .join(" + ");
      return `(${lexemes}(${textOf(index, prefix)}) @@ ${query} AND (${size} < ${MOST_INDEXED_BYTES} OR ${test(prefix)}))`;
    },

    isWeighed: true,

    namesIn: ({ indexes }) =>
      indexes.flatMap(({ name, isPartial }) => (name.startsWith(SEARCH_PREFIX) && !isPartial ? name : [])),

    create(index) {
      // Neither function calls the other, since an index is built with no search path.
      const words = `ARRAY(SELECT left(word, ${INDEXED_LENGTH}) FROM unnest(string_to_array(${spacedSql("$1")}, ' ')) AS word WHERE word <> '')`;
      return [
        // Guessing at many dear calls, the planner would start workers for a few rows.
        defined(`${hits}(text, text[], text[])`, "integer", hitsBody(), "UNSAFE"),
        defined(
          `${lexemes}(text)`,
          "tsvector",
          `BEGIN RETURN array_to_tsvector(CASE WHEN octet_length($1) > ${MOST_INDEXED_BYTES} THEN ARRAY['!'] ELSE ${words} END); END`,
        ),
        `CREATE INDEX ${quoteName(index.name)} ON ${qualified(index.table)} USING gin (${lexemes}(${textOf(index, "")}))`,
      ];
    },

    drop: (name, table) => [`DROP INDEX IF EXISTS ${qualified(beside(table, name))}`],
  };
}

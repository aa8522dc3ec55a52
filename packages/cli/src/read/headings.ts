// Gives each column of a file a name that no other has.

import { groupBy } from "@espalier/core/backend";
import { folded } from "./names.js";
import { pairIn, type ReadOptions } from "./options.js";

const SIGNS: Readonly<Record<string, string>> = {
  "%": "percent",
  "#": "number",
  $: "dollars",
  "€": "euros",
  "£": "pounds",
  "¥": "yen",
  "+": "plus",
  "<": "below",
  ">": "above",
};
/** PostgreSQL would cut a longer name short. This leaves room for a number. */
const LONGEST_NAME = 58;

export interface Heading {
  /** As the file has it, or as `--rename` has, which may be empty. */
  readonly given: string;
  /** The same, unless that is empty or too like another. */
  readonly name: string;
  /** The same again, within the bytes that any database takes. */
  readonly shortName: string;
  readonly position: number;
  readonly isIgnored: boolean;
}

const spelt = (name: string): string =>
  name
    .replace(/[%#$€£¥+<>]/g, (sign) => ` ${SIGNS[sign]} `)
    .replace(/\s+/g, " ")
    .trim();

export function headingsOf(inFile: readonly string[], { rename = [], ignore = [] }: ReadOptions): Heading[] {
  const given = [...inFile];
  const before = headingsFor(inFile);
  for (const [from, to] of rename.map(pairIn))
    for (const { position } of headingsNamed(before, from).slice(0, 1)) given[position] = to;
  const headings = headingsFor(given);
  const ignored = ignore.flatMap((name) => headingsNamed(headings, name));
  return headings.map((heading) => ({ ...heading, isIgnored: ignored.includes(heading) }));
}

function headingsFor(given: readonly string[]): Heading[] {
  const spellings = groupBy(given, folded);
  const names = distinct(
    given.map((name, i) => {
      const needsSigns = folded(name) === "" || new Set(spellings.get(folded(name))).size > 1;
      const better = needsSigns && spelt(name) !== name.replace(/\s+/g, " ").trim() ? spelt(name) : name;
      return folded(better) === "" ? `column ${i + 1}` : better;
    }),
  );
  const shortNames = distinct(names.map(shortened));
  return names.map((name, position) => ({
    given: given[position] as string,
    name,
    shortName: shortNames[position] as string,
    position,
    isIgnored: false,
  }));
}

/** The columns that a flag means: by their exact name, else by one like it, else by their number. */
export function headingsNamed<H extends Heading>(headings: readonly H[], wanted: string): H[] {
  const tests = [
    ({ given }: H): boolean => given === wanted,
    ({ name }: H): boolean => folded(name) === folded(wanted),
    ({ given }: H): boolean => folded(given) !== "" && folded(given) === folded(wanted),
    ({ position }: H): boolean => `${position + 1}` === wanted,
  ];
  return tests.map((test) => headings.filter(test)).find((found) => found.length > 0) ?? [];
}

/** A name that an earlier one has gets the first number that is free. */
function distinct(names: readonly string[]): string[] {
  const [taken, seen] = [new Set(names.map(folded)), new Set<string>()];
  return names.map((name) => {
    if (seen.size < seen.add(folded(name)).size) return name;
    let number = 2;
    while (taken.has(folded(`${name} ${number}`))) number++;
    taken.add(folded(`${name} ${number}`));
    return `${name} ${number}`;
  });
}

function shortened(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME + 5) return name;
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_NAME)).read).trimEnd();
}

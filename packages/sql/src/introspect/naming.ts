export function camelCase(name: string): string {
  const words = name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, " ")
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);
  return words.map((word, i) => (i === 0 ? word.toLowerCase() : capitalised(word.toLowerCase()))).join("") || "unnamed";
}

export function capitalised(word: string): string {
  return word.replace(/^./u, (letter) => letter.toUpperCase());
}

/** Good enough for a name that its owner can change. */
export function plural(word: string): string {
  if (/(?:ss|x|ch|sh|us)$/.test(word)) return `${word}es`;
  return /(?:s|people|children|data)$/i.test(word) ? word : `${word.replace(/(?<=[^aeiou])y$/, "ie")}s`;
}

/** Hands out names, each once. */
export class NameSpace {
  private readonly taken = new Set<string>();

  /** The first free choice, or else the last one with a number after it. */
  take(...choices: readonly string[]): string {
    let name = choices.find((choice) => !this.taken.has(choice));
    for (let n = 2; name === undefined; n++)
      if (!this.taken.has(`${choices.at(-1)}${n}`)) name = `${choices.at(-1)}${n}`;
    this.taken.add(name);
    return name;
  }
}

/** SQLite ignores the case of ASCII letters in names, and only theirs. */
export function foldName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

// The other spellings that the parser accepts. No later stage sees them.

const OTHER_NAMES: ReadonlyMap<string, string> = new Map([
  ["$matchesRegex", "matches"],
  ["$matchesLike", "like"],
  ["$isPresent", "exists"],
  ["$mean", "avg"],
  ["$lowercase", "lower"],
  ["$uppercase", "upper"],
]);

/** An operator's own name, however the key spells it. */
export function operatorName(key: string): string {
  return OTHER_NAMES.get(key) ?? (key.startsWith("$") ? key.slice(1) : key);
}

/** Counts how often each name is added. */
export class Tally extends Map {
  add(name) {
    this.set(name, (this.get(name) ?? 0) + 1);
  }

  /** Those of the names that were added fewer times than that. */
  rarerThan(least, names) {
    return names.filter((name) => (this.get(name) ?? 0) < least);
  }

  describe(names = [...this.keys()].sort()) {
    return names.map((name) => `${name}: ${this.get(name) ?? 0}`).join("\n");
  }
}

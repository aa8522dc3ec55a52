/** A type, field or link, as a schema names it and as it is stored. */
export interface Named {
  readonly logical: string;
  readonly renamedFrom: string | undefined;
  /** Undefined where the stored name says nothing about what it is. */
  readonly physical?: string | undefined;
}

/**
 * Finds what each wanted thing was before: by its `renamedFrom`, else by its name, else by where it is
 * stored. A rename is recorded when it is made, so leaving `renamedFrom` in a schema does nothing more.
 */
export function matchUp<Old, Wanted>(
  olds: readonly Old[],
  wanteds: readonly Wanted[],
  describe: (item: Old | Wanted) => Named,
): Map<Wanted, Old> {
  const matches = new Map<Wanted, Old>();
  const unclaimed = new Map(olds.map((old) => [old, describe(old)]));
  const isRenamed = ({ logical, renamedFrom }: Named): boolean =>
    olds.map(describe).some((old) => old.logical === logical && old.renamedFrom === renamedFrom);
  const tests: ((old: Named, wanted: Named) => boolean)[] = [
    (old, wanted) => old.logical === wanted.renamedFrom && !isRenamed(wanted),
    (old, wanted) => old.logical === wanted.logical,
    (old, wanted) => old.physical !== undefined && old.physical === wanted.physical,
  ];
  for (const test of tests) {
    for (const wanted of wanteds.filter((item) => !matches.has(item))) {
      const named = describe(wanted);
      const [old] = [...unclaimed].find(([, candidate]) => test(candidate, named)) ?? [];
      if (old === undefined) continue;
      matches.set(wanted, old);
      unclaimed.delete(old);
    }
  }
  return matches;
}

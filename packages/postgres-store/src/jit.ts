// PostgreSQL compiles a statement to machine code, on every run, if it guesses that it is dear. For nested subqueries its guesses
// multiply, above all on tables too small to be analysed. Compiling them all can take minutes, during which it ignores a cancel.
import { BoundedCache, obtain } from "@espalier/core/backend";

const SELECT = "SELECT ";
const MOST_SUBQUERIES = 12;
const MOST_SUSPECTS = 200;
// Both in milliseconds. No statement that is quicker than the first has spent much on compiling.
const SLOW = 10;
const TRUST = 60_000;

export const HAS_JIT = "SELECT pg_catalog.pg_jit_available()";
export const WITHOUT_JIT = "SET LOCAL jit = off";

function hasMoreSubqueries(text: string, most: number): boolean {
  let found = 0;
  for (let at = text.indexOf(SELECT, 1); at >= 0 && found <= most; at = text.indexOf(SELECT, at + 1))
    // One that only passes rows on adds nothing to compile.
    if (text[at + SELECT.length] !== "*") found++;
  return found > most;
}

export function isSlowToCompile(text: string): boolean {
  return hasMoreSubqueries(text, MOST_SUBQUERIES);
}

interface Suspect {
  isCompiled: boolean;
  hasBeenSlow: boolean;
  trustedUntil: number;
}

const suspectsBySource = new WeakMap<object, JitSuspects>();

/** The nested reads that have been slow on one pool or client, and whether its server compiles them. */
export class JitSuspects {
  private readonly known = new BoundedCache<string, Suspect>(MOST_SUSPECTS);

  static on(source: object): JitSuspects {
    return obtain(suspectsBySource, source, () => new JitSuspects());
  }

  has(text: string): boolean {
    const suspect = this.known.get(text);
    return suspect !== undefined && (suspect.isCompiled || isInDoubt(suspect));
  }

  noteRun(text: string, milliseconds: number): void {
    if (milliseconds < SLOW || !hasMoreSubqueries(text, 0)) return;
    this.known.obtain(text, () => ({ isCompiled: false, hasBeenSlow: true, trustedUntil: 0 })).hasBeenSlow = true;
  }

  /** It asks for the plan only now and then. A plan with no subquery for each row may well gain by being compiled. */
  async isCompiled(text: string, explain: () => Promise<string>): Promise<boolean> {
    const suspect = this.known.get(text);
    if (suspect && isInDoubt(suspect)) {
      // Other callers go on with what is known meanwhile.
      suspect.trustedUntil = performance.now() + TRUST;
      const plan = await explain();
      suspect.isCompiled = /^JIT:/m.test(plan) && /^ *SubPlan /m.test(plan);
      suspect.hasBeenSlow = false;
    }
    return suspect?.isCompiled === true;
  }
}

function isInDoubt({ isCompiled, hasBeenSlow, trustedUntil }: Suspect): boolean {
  return (isCompiled || hasBeenSlow) && performance.now() >= trustedUntil;
}

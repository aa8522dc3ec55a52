// PostgreSQL compiles a statement to machine code if it guesses that it is dear. For nested subqueries its guesses
// multiply, and compiling them all can take minutes, during which it ignores a cancel.

const MOST_SUBQUERIES = 12;

export const HAS_JIT = "SELECT pg_catalog.pg_jit_available()";
export const WITHOUT_JIT = "SET LOCAL jit = off";

export function isSlowToCompile(text: string): boolean {
  let at = 0;
  for (let found = 0; found <= MOST_SUBQUERIES && at >= 0; found++) at = text.indexOf("SELECT ", at + 1);
  return at >= 0;
}

// sqlite-wasm's own interface gives an aggregate no place for its state. So a plain function keeps each row's values,
// SQLite groups their numbers, and another plain function folds each group.

/** As better-sqlite3 takes it. */
export interface Aggregate {
  readonly start: (() => unknown) | null;
  step(state: unknown, ...values: unknown[]): unknown;
  result(state: unknown): unknown;
}

const TOKEN = /'[^']*'|"[^"]*"|\)\s*FILTER\s*\(|\w*\(|\)/g;

export class Aggregates {
  private readonly byName = new Map<string, Aggregate>();
  private kept: (readonly unknown[])[] = [];

  /** The plain functions, by name. */
  readonly functions = {
    espalier_keep: (...values: unknown[]): number => this.kept.push(values) - 1,
    espalier_fold_kept: (name: string, numbers: string | null): unknown => {
      const { start, step, result } = this.byName.get(name) as Aggregate;
      const rows = numbers?.split(",").map((number) => this.kept[Number(number)] ?? []) ?? [];
      return result(rows.reduce((state: unknown, values) => step(state, ...values), start?.() ?? null));
    },
  };

  define(name: string, aggregate: Aggregate): void {
    this.byName.set(name, aggregate);
  }

  /** For when a statement has ended. */
  forget(): void {
    if (this.kept.length > 0) this.kept = [];
  }

  rewrite(sql: string): string {
    if (![...this.byName.keys()].some((name) => sql.includes(name))) return sql;
    /** For each open parenthesis, what closes it. */
    const closers: string[] = [];
    return sql.replace(TOKEN, (token) => {
      if (token.startsWith("'") || token.startsWith('"')) return token;
      if (token === ")") return closers.pop() ?? token;
      if (token.startsWith(")")) {
        const isOwn = closers.at(-1) !== ")";
        if (isOwn) closers[closers.length - 1] = "))";
        return isOwn ? `)${token}` : token;
      }
      const name = token.slice(0, -1);
      closers.push(this.byName.has(name) ? ")))" : ")");
      return this.byName.has(name) ? `espalier_fold_kept('${name}', group_concat(espalier_keep(` : token;
    });
  }
}

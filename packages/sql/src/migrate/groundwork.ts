import type { Table } from "@espalier/core/backend";
import type { Scaffold } from "../dialect/catalog.js";
import type { Sql } from "../dialect/dialect.js";
import { fingerprint } from "../dialect/fingerprint.js";
import { type OnlineSyntax, SCAFFOLD_PREFIX, type TableLock, type Twin } from "../dialect/online.js";
import type { Context, Survey } from "../layout/survey.js";
import type { TableSession } from "../layout/table-session.js";
import { inShortAttempts, namingBlocker } from "./locks.js";
import type { Standing } from "./standing.js";
import { againstWrites, exclusively, type Step } from "./step.js";
import { checkObjection, fitting, verifyRows } from "./verify.js";

// The long work that a migration does before its transaction. None of it keeps others waiting, and all of it can be undone.

/** In the order that it runs. Names are those that things have before the migration. */
const KINDS = ["column", "rows", "objection", "constraint", "validation", "index"] as const;

export type Groundwork = { readonly table: string; readonly name: string } & (
  | { readonly kind: "column"; readonly twin: Twin }
  | { readonly kind: "rows"; readonly of: Table }
  | { readonly kind: "objection"; readonly sql: Sql }
  | { readonly kind: "constraint"; readonly definition: Sql; readonly target?: string }
  | { readonly kind: "validation" }
  | { readonly kind: "index"; readonly sql: readonly Sql[] }
);

export function scaffoldName(...about: unknown[]): string {
  return SCAFFOLD_PREFIX + fingerprint(JSON.stringify(about));
}

/** `statements` end in a CREATE INDEX. */
export function indexWork(online: OnlineSyntax, table: string, statements: readonly Sql[]): Groundwork {
  const create = statements.at(-1) as Sql;
  const name = scaffoldName(online.concurrently(create, ""));
  return { kind: "index", table, name, sql: [...statements.slice(0, -1), online.concurrently(create, name)] };
}

export function groundworkSql(online: OnlineSyntax, work: Groundwork): readonly Sql[] {
  const { table, name } = work;
  if (work.kind === "validation") return [online.validate(table, name)];
  if (work.kind === "column") return online.twins.add(work.twin);
  if (work.kind === "constraint")
    return [online.addUnvalidated(table, name, work.definition), online.validate(table, name)];
  return work.kind === "index" ? work.sql : [];
}

export function scaffoldsIn({ catalog }: Survey): [table: string, Scaffold][] {
  return [...catalog.values()].flatMap(({ name, scaffolds = [] }) =>
    scaffolds.map((scaffold): [string, Scaffold] => [name, scaffold]),
  );
}

const keyOf = ({ kind, table, name }: Groundwork): string => JSON.stringify([kind, table, name]);

/** Does groundwork, on a session that has the lock on migrations and no transaction open. */
export class Builder {
  private readonly done = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly session: TableSession,
    private readonly online: OnlineSyntax,
  ) {}

  hasDone(list: readonly Groundwork[]): boolean {
    return list.every((work) => this.done.has(keyOf(work)));
  }

  /** It goes on from whatever an earlier try has left, and removes what is of no use. */
  async build(survey: Survey, standing: Standing, list: readonly (readonly [Step, Groundwork])[]): Promise<void> {
    const isWanted = ({ kind, name, isFinished }: Scaffold): boolean =>
      (isFinished || kind !== "index") && list.some(([, work]) => work.name === name);
    const kept = await this.sweep(survey, isWanted);
    for (const [step, work] of KINDS.flatMap((kind) => list.filter(([, each]) => each.kind === kind))) {
      if (this.done.has(keyOf(work))) continue;
      await fitting(step.description, () =>
        namingBlocker(this.context, this.session, [work.table], () =>
          this.run(step, work, standing, kept.includes(work.name)),
        ),
      );
      this.done.add(keyOf(work));
    }
  }

  /** Removes scaffolds, and gives the names of those that it has kept. */
  async sweep(survey: Survey, isWanted: (scaffold: Scaffold) => boolean = () => false): Promise<string[]> {
    const found = scaffoldsIn(survey);
    // A column takes its indexes and constraints with it, so it goes last.
    for (const kind of ["index", "constraint", "column"]) {
      for (const [table, scaffold] of found.filter(([, each]) => each.kind === kind && !isWanted(each))) {
        const remove = (): Promise<void> => this.execute(this.online.remove(table, scaffold));
        await (kind === "index"
          ? namingBlocker(this.context, this.session, [table], remove)
          : this.briefly([exclusively(table)], remove));
        this.done.clear();
      }
    }
    return found.flatMap(([, scaffold]) => (isWanted(scaffold) ? scaffold.name : []));
  }

  private async run(step: Step, work: Groundwork, standing: Standing, exists: boolean): Promise<void> {
    const { online, session } = this;
    const { table, name } = work;
    switch (work.kind) {
      case "column":
        if (!exists) await this.briefly([exclusively(table)], () => this.execute(online.twins.add(work.twin)));
        for (const sql of await online.twins.copies(session.query, work.twin))
          await this.briefly([], () => this.execute([sql]));
        return;
      case "rows":
        session.use(standing.layout(), { isFinal: false });
        return verifyRows(session, work.of);
      case "objection":
        return checkObjection(session.query, step, work.sql);
      case "constraint": {
        const locks = [exclusively(table), ...(work.target === undefined ? [] : [againstWrites(work.target)])];
        if (!exists)
          await this.briefly(locks, () => this.execute([online.addUnvalidated(table, name, work.definition)]));
        return this.execute([online.validate(table, name)]);
      }
      case "validation":
        return this.execute([online.validate(table, name)]);
      case "index":
        return exists ? undefined : this.execute(work.sql);
    }
  }

  private briefly(locks: readonly TableLock[], work: () => Promise<void>): Promise<void> {
    return inShortAttempts(this.context, this.session, locks, work);
  }

  private async execute(statements: readonly Sql[]): Promise<void> {
    for (const sql of statements) await this.session.query(sql);
  }
}

// Chooses, for one plan, the statement that suits each call's values.
import {
  type Awaitable,
  andThen,
  type Bounds,
  conjunctsOf,
  isById,
  Meter,
  obtain,
  ownColumn,
  type Plan,
  Race,
  recovering,
  type Supplied,
  type Table,
  tablesRead,
  UNBOUNDED,
  type Values,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import type { Handling, Outcome } from "../dialect/driver.js";
import { canBeSought } from "../layout/index-facts.js";
import { columnIn, type Layout, tableIn } from "../layout/layout.js";
import { leadingColumn } from "../render/order.js";
import { type RenderedRead, renderRead } from "../render/read.js";
import { isTooLong, type Recurring, recurringIn } from "../render/recurring.js";
import type { Route } from "../render/route.js";
import { isOnShards } from "../render/shards.js";
import type { ValueTest } from "../render/statement.js";
import { Variants } from "../render/variants.js";
import { helpedRoute, routesToRace, type TopRows, topRows } from "./routes.js";
import { FEW_ROWS, type Spreads } from "./spreads.js";

/** What a read needs of its session. */
export interface Desk {
  /** For a look at the planner's statistics, or at a route, which no observer hears of. */
  readonly unobserved: (sql: Sql, params?: readonly unknown[], handling?: Handling) => Awaitable<unknown[][]>;
  runRead(read: RenderedRead, params: readonly unknown[], handling: Handling | undefined): Awaitable<Outcome>;
}

interface Choice {
  readonly read: RenderedRead;
  readonly replans: boolean;
}

export class PlanReader {
  private readonly rows: TopRows;
  /** The first is the planner's own. */
  private readonly routes: readonly (Route | undefined)[];
  private race: Race | undefined;
  private recurring: readonly Recurring[];
  private isShallow = false;
  private readonly isOneRow: boolean;
  /** By route and bounds. */
  private readonly texts = new Map<number, Variants<RenderedRead>>();
  private readonly sharedTexts = new Map<number, Variants<RenderedRead>>();
  private readonly riskyTests = new WeakMap<RenderedRead, readonly ValueTest[]>();
  private tested: readonly Table[] | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly plan: Plan,
    private readonly spreads: Spreads,
  ) {
    const { steering, spreadOf } = layout.dialect;
    this.rows = topRows(plan);
    this.isOneRow = isById(this.rows);
    const recurring = recurringIn(layout, plan);
    this.recurring = recurring.length > 0 && isTooLong(plan, () => renderRead(layout, plan, {}).sql) ? recurring : [];
    // Beside a pass over whole tables, a route gains little.
    const isRouted = this.recurring.length === 0;
    const split = isRouted && spreadOf && helpedRoute(layout, this.rows);
    const raced = isRouted && steering ? routesToRace(layout, plan) : [];
    this.routes = raced.length > 0 ? raced : split ? [undefined, split] : [undefined];
    this.race = raced.length > 1 ? new Race(raced.length) : undefined;
  }

  /** Whether an index gives the rows that follow a place in the order. */
  get seeksOrder(): boolean {
    const column = this.rows === this.plan.lists[0].rows ? leadingColumn(this.layout, this.rows) : undefined;
    return column !== undefined && canBeSought(this.layout, column);
  }

  read(desk: Desk, values: Values, supplied: Supplied | undefined, bounds: Bounds): Awaitable<unknown[]> {
    const run = (): Awaitable<unknown[]> => this.readChosen(desk, values, supplied, bounds);
    const { steering } = this.layout.dialect;
    if (this.isShallow || !steering) return run();
    return recovering(run, (error) => {
      if (!steering.isTooDeep(error)) throw error;
      this.isShallow = true;
      this.race = undefined;
      this.recurring = recurringIn(this.layout, this.plan);
      this.texts.clear();
      return run();
    });
  }

  private readChosen(desk: Desk, values: Values, supplied: Supplied | undefined, bounds: Bounds): Awaitable<unknown[]> {
    const { race } = this;
    const meter = race || bounds !== UNBOUNDED ? new Meter(bounds) : undefined;
    const run = (read: RenderedRead, replans: boolean): Awaitable<unknown[]> => {
      const outcome = desk.runRead(
        read,
        read.bind(values, supplied),
        meter || replans ? { meter, replans } : undefined,
      );
      return outcome instanceof Promise ? outcome.then(({ rows }) => read.decode(rows)) : read.decode(outcome.rows);
    };
    if (race) return race.run(values, meter as Meter, (route) => run(this.textFor(route, bounds, values), false));
    if (this.isOneRow || !this.layout.dialect.spreadOf) return run(this.textFor(0, bounds, values), false);
    return andThen(this.choose(desk, values, bounds), ({ read, replans }) => run(read, replans));
  }

  private async readOneByOne(desk: Desk, callers: readonly Values[], bounds: Bounds): Promise<(() => unknown[])[]> {
    const answers: (() => unknown[])[] = [];
    for (const values of callers) {
      const read = this.textFor(0, bounds, values);
      const { rows } = await desk.runRead(
        read,
        read.bind(values),
        bounds === UNBOUNDED ? undefined : { meter: new Meter(bounds) },
      );
      answers.push(() => read.decode(rows));
    }
    return answers;
  }

  /** The statement that would give the answer. Where that takes a race, it runs a short one. */
  async explained(desk: Desk, values: Values, supplied: Supplied | undefined, bounds: Bounds): Promise<RenderedRead> {
    if (this.race) {
      const route = await this.race.scout(values, (each, meter) => {
        const { sql, bind } = this.textFor(each, bounds, values);
        return desk.unobserved(sql, bind(values, supplied), { meter });
      });
      return this.textFor(route, bounds, values);
    }
    if (this.isOneRow || !this.layout.dialect.spreadOf) return this.textFor(0, bounds, values);
    this.spreads.forget();
    return (await this.choose(desk, values, bounds)).read;
  }

  /** One statement for the callers whose values have the same text. */
  async readEach(desk: Desk, callers: readonly Values[], bounds: Bounds): Promise<(() => unknown[])[]> {
    // A shared statement would have to go to every shard, and would make each caller's sets all the same.
    if (this.recurring.length > 0 || isOnShards(this.layout, tablesRead(this.plan)))
      return this.readOneByOne(desk, callers, bounds);
    const texts = obtain(
      this.sharedTexts,
      bounds.size,
      () => new Variants((sample) => this.renderShared(sample, bounds)),
    );
    const positions = new Map<RenderedRead, number[]>();
    for (const [i, values] of callers.entries()) obtain(positions, texts.for(values), () => []).push(i);
    const answers: (() => unknown[])[] = [];
    for (const [read, group] of positions) {
      const each = group.map((i) => read.bind(callers[i] as Values));
      const params = (each[0] as unknown[]).map((_, n) =>
        this.layout.dialect.callersValues?.(each.map((own) => own[n])),
      );
      const size = bounds.size * group.length;
      const meter = size === Infinity ? undefined : new Meter({ ...bounds, size: Math.min(size, 2 * bounds.size) });
      const found = group.map((): unknown[][] => []);
      for (const row of (await desk.runRead(read, params, meter && { meter })).rows)
        found[Number(row.pop()) - 1]?.push(row);
      for (const [n, i] of group.entries()) answers[i] = () => read.decode(found[n] as unknown[][]);
    }
    return answers;
  }

  private renderShared(sample: Values, { size }: Bounds): RenderedRead {
    const render = (placeholder?: (position: number) => Sql): RenderedRead =>
      renderRead(this.layout, this.plan, { sample, size }, placeholder);
    const alone = render();
    const sql = this.layout.dialect.forEachCaller?.(
      alone.bind(sample).length,
      (parameter) => render(parameter).sql,
    ) as Sql;
    return { ...alone, sql, isOneRow: false };
  }

  private textFor(route: number, { deadline, size }: Bounds, values: Values): RenderedRead {
    const { steering } = this.layout.dialect;
    const isTimed = steering !== undefined && deadline !== Infinity;
    const ticks = isTimed || this.race !== undefined;
    // A plan belongs to one set of limits, so the size is the same whenever there is one.
    const key = route * 4 + (isTimed ? 2 : 0) + (size === Infinity ? 0 : 1);
    let texts = this.texts.get(key);
    if (!texts) {
      texts = new Variants((sample) =>
        renderRead(this.layout, this.plan, {
          sample,
          route: this.routes[route],
          recurring: this.recurring,
          ticks,
          isTimed,
          isShallow: this.isShallow,
          size,
        }),
      );
      this.texts.set(key, texts);
    }
    return texts.for(values);
  }

  private choose(desk: Desk, values: Values, bounds: Bounds): Awaitable<Choice> {
    const plain = this.textFor(0, bounds, values);
    const tests = obtain(this.riskyTests, plain, () =>
      plain.tests.filter((test) => !this.isHarmless(test, plain.tests)),
    );
    const subject = this.routes.length > 1 ? [this.rows.source.resource] : [];
    this.tested ??= [...new Set([...subject, ...tests.map(({ column }) => column.owner)])].filter(
      ({ isSource }) => !isSource,
    );
    return andThen(this.spreads.refresh(this.tested, desk.unobserved), () => ({
      read: this.routes.length > 1 && !this.isNarrow(plain.tests, values) ? this.textFor(1, bounds, values) : plain,
      replans: this.spreads.areUnusual(tests, values, this.rows.limit && this.rows.source.resource),
    }));
  }

  /** One plan serves any range of the first key of an order. Without a limit, it serves any closed range of an id too. */
  private isHarmless({ column, kind }: ValueTest, tests: readonly ValueTest[]): boolean {
    const { source, order, limit } = this.rows;
    // A search's index is the only way, unless that of the order could fill a limit.
    if (kind === "search") return !(limit && order[0] && ownColumn(order[0].value)) && column.owner === source.resource;
    if (!/^[gl]te?$/.test(kind)) return false;
    const sorted = limit ? order[0] && ownColumn(order[0].value) : source.resource.key[0];
    if (!sorted || column !== columnIn(tableIn(this.layout, source.resource), sorted)) return false;
    return limit !== undefined || tests.filter((test) => test.column === column).length > 1;
  }

  /** Whether the table, or what an equality leaves of it, is too small for the order of the other tests to matter. */
  private isNarrow(tests: readonly ValueTest[], values: Values): boolean {
    const { source, where } = this.rows;
    const parameters = conjunctsOf(where).map((part) =>
      part.kind === "oneOf"
        ? part.list
        : part.kind === "compare" && part.op === "eq" && part.right.kind === "parameter"
          ? part.right.index
          : -1,
    );
    const isAnchor = (test: ValueTest): boolean =>
      test.column.owner === source.resource &&
      parameters.includes(test.index) &&
      this.spreads.rowsMeeting(test, values) < FEW_ROWS;
    return this.spreads.rowsIn(source.resource) < FEW_ROWS || tests.some(isAnchor);
  }
}

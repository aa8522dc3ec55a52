import {
  type Aggregate,
  ALWAYS,
  type Condition,
  canonicalJson,
  comparatorFor,
  DecimalSum,
  ExactSum,
  Gathered,
  type Groups,
  isDecimalType,
  type Json,
  type Row,
  readDecimal,
  SIZE_OF_A_VALUE,
  scaleOf,
  sortingsOf,
} from "@espalier/core/backend";
import { compileCondition } from "./condition.js";
import { compileExpression } from "./expression.js";
import { countAll, followAll } from "./follow.js";
import { compileHeld } from "./held-text.js";
import { type Getter, NO_ROW, type Run, visit } from "./run.js";

/** Takes the values that are not null, one at a time. */
interface Fold {
  add(value: Json): void;
  result(): Json;
}

type Feed = (row: Row, run: Run, fold: Fold) => void;

class Count implements Fold {
  private count = 0;
  add(): void {
    this.count++;
  }
  result(): Json {
    return this.count;
  }
}

class DistinctCount implements Fold {
  private readonly seen = new Set<Json>();
  constructor(private readonly isJson: boolean) {}
  add(value: Json): void {
    this.seen.add(this.isJson ? canonicalJson(value) : value);
  }
  result(): Json {
    return this.seen.size;
  }
}

class Sum implements Fold {
  private readonly sum = new ExactSum();
  private count = 0;
  constructor(private readonly isMean: boolean) {}
  add(value: Json): void {
    this.sum.add(value as number);
    this.count++;
  }
  result(): Json {
    const result = this.sum.total() / (this.isMean ? this.count : 1);
    return Number.isFinite(result) ? result + 0 : null;
  }
}

class SumOfDecimals implements Fold {
  private readonly sum = new DecimalSum();
  private count = 0;

  constructor(
    private readonly isMean: boolean,
    private readonly scale: number,
  ) {}

  add(value: Json): void {
    this.sum.add(value as string);
    this.count++;
  }

  result(): Json {
    const total = this.sum.total() ?? (readDecimal(0, this.scale) as string);
    return !this.isMean ? total : this.count === 0 ? null : Number(total) / this.count;
  }
}

class Extreme implements Fold {
  private best: Json = null;
  constructor(private readonly beats: (a: Json, b: Json) => boolean) {}
  add(value: Json): void {
    if (this.best === null || this.beats(value, this.best)) this.best = value;
  }
  result(): Json {
    return this.best;
  }
}

function foldMaker({ function: name, value: { type }, order = [], limit }: Aggregate): (run: Run) => Fold {
  const compare = comparatorFor(type);
  const beats = (a: Json, b: Json): boolean => (name === "min" ? compare(a, b) < 0 : compare(a, b) > 0);
  switch (name) {
    case "count":
      return () => new Count();
    case "countDistinct":
      return () => new DistinctCount(type === "json");
    case "sum":
    case "avg":
      return isDecimalType(type)
        ? () => new SumOfDecimals(name === "avg", scaleOf(type))
        : () => new Sum(name === "avg");
    case "list":
      return (run) => new Gathered(sortingsOf(order), limit && (run.values[limit.index] as number));
    case "min":
    case "max":
      return () => new Extreme(beats);
  }
}

function compileFeed({ function: name, via, onTheWay, where, value, order, limit }: Aggregate): Feed {
  const keys = order?.map((key) => compileHeld(key.value));
  const test = where === ALWAYS ? undefined : compileCondition(where);
  const get = name === "countDistinct" || keys ? compileHeld(value) : compileExpression(value);
  const last: Feed = (row, run, fold) => {
    const found = test === undefined || test(row, run) ? get(row, run) : null;
    if (found === null) return;
    if (keys && !limit) run.meter.checkRoom(SIZE_OF_A_VALUE);
    fold.add(keys ? [found, ...keys.map((key) => key(row, run))] : found);
  };
  return via.map(followAll).reduceRight<Feed>((next, follow, i) => {
    const passes = (onTheWay?.[i] ?? ALWAYS) === ALWAYS ? undefined : compileCondition(onTheWay?.[i] as Condition);
    return (row, run, fold) => {
      for (const chunk of follow(row, run)) {
        for (const related of chunk) {
          visit(run);
          if (passes === undefined || passes(related, run)) next(related, run, fold);
        }
      }
    };
  }, last);
}

export function compileAggregate(aggregate: Aggregate): Getter {
  const [first, ...further] = aggregate.via;
  const isPlainCount = aggregate.value.kind === "true" && aggregate.function === "count" && aggregate.where === ALWAYS;
  const counted = isPlainCount && first && further.length === 0 ? countAll(first) : undefined;
  if (counted) return counted;

  const [feed, makeFold] = [compileFeed(aggregate), foldMaker(aggregate)];
  return (row, run) => {
    const fold = makeFold(run);
    feed(row, run, fold);
    return fold.result();
  };
}

/** A node for each prefix of the keys that occurs. */
interface Branch {
  next: Map<Json, Branch> | undefined;
  folds: Fold[] | undefined;
}

export function compileGroups({ keys, aggregates }: Groups, input: Getter<readonly Row[]>): (run: Run) => Row[] {
  const [getKeys, feeds, makers] = [
    keys.map(compileExpression),
    aggregates.map(compileFeed),
    aggregates.map(foldMaker),
  ];
  const holdKeys = keys.map(compileHeld);
  return (run) => {
    const groups: (readonly [keys: Json[], folds: Fold[]])[] = [];
    const start = (row: Row): Fold[] => {
      const folds = makers.map((make) => make(run));
      groups.push([holdKeys.map((get) => get(row, run)), folds]);
      return folds;
    };
    const root: Branch = { next: undefined, folds: keys.length === 0 ? start(NO_ROW) : undefined };

    for (const row of input(NO_ROW, run)) {
      visit(run, 1 + feeds.length);
      let branch = root;
      for (const get of getKeys) branch = branchAt(branch, get(row, run));
      branch.folds ??= start(row);
      for (let i = 0; i < feeds.length; i++) (feeds[i] as Feed)(row, run, branch.folds[i] as Fold);
    }
    return groups.map(([cells, folds]) => cells.concat(folds.map((fold) => fold.result())));
  };
}

function branchAt(parent: Branch, key: Json): Branch {
  parent.next ??= new Map();
  let branch = parent.next.get(key);
  if (!branch) {
    branch = { next: undefined, folds: undefined };
    parent.next.set(key, branch);
  }
  return branch;
}

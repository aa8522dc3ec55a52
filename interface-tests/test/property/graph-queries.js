// Generates queries for a world whose rows are still to be written. Each depends on a derived relationship, a choice or a search.
import { idNames } from "./ids.js";
import { idsOf } from "./pools.js";
import { QueryMaker } from "./queries.js";
import { refOutput, refTest } from "./refs.js";
import { searchText } from "./search.js";

class PooledQueryMaker extends QueryMaker {
  id(type) {
    return this.choose.pick(idsOf(type));
  }
}

/** Operands are drawn from the `samples`, which are rows by type. */
export function graphQueries(choose, types, samples, count) {
  const maker = new PooledQueryMaker(choose, samples, new Set());
  const on = (type, output, where = {}) => ({ type: type.name, select: [...idNames(type), output], where });
  const overDerived = ({ name, owner, target, cardinality }) =>
    choose.either(
      () => on(owner, name),
      () => on(owner, { [name]: maker.list(maker.scopeOf(target), 0) }),
      () => on(owner, { n: { $count: name } }),
      () =>
        on(
          owner,
          {},
          { [name]: cardinality === "one" ? { exists: true } : { some: maker.where(maker.scopeOf(target), 0) } },
        ),
    );
  const overChoice = (choice) =>
    choose.chance(0.5)
      ? on(choice.owner, refOutput(maker, { name: choice.name, choice }, 1))
      : on(choice.owner, {}, { [choice.name]: refTest(maker, choice, 0) });
  const searching = (type) => {
    const text = choose.chance(0.6) ? choose.pick(["a", "te", "B", "s"]) : searchText(choose, maker.scopeOf(type));
    return on(type, { rank: { $rank: text } }, choose.chance(0.7) ? { $search: text } : {});
  };
  const derived = types.flatMap((type) => type.derived);
  const makers = [
    () => (derived.length > 0 ? overDerived(choose.pick(derived)) : maker.query(types)),
    () => overChoice(choose.pick(types.flatMap(({ choices }) => choices))),
    () => searching(choose.pick(types.filter(({ search }) => search))),
    () => (derived.length > 0 && choose.chance(0.5) ? overDerived(choose.pick(derived)) : maker.query(types)),
  ];
  return choose.list(count, count, (i) => makers[i % makers.length]());
}

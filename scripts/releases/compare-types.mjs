// Walks a released type and its current version side by side. Assignability won't do: it lets an optional
// member go, and refuses a new kind of node, and any class that has private fields.
//
// A pair's `flow` is "out" for what the library gives, "in" for what it is given, and "named" for an
// exported type, which may be either.
import { counterpartOf, isNewKind } from "./counterpart.mjs";
import { foreignName, isGeneric, isObject, isOptional, membersOf, optionsOf, ts } from "./typescript.mjs";

const REVERSED = { out: "in", in: "out", named: "named" };
// A builder's methods lead to new types for ever.
const MOST_DEPTH = 10;

class Walk {
  faults = [];
  /** New required members of what is passed in. They are no fault if the library makes that object itself. */
  demands = [];
  seen = { out: new Map(), in: new Map(), named: new Map() };

  constructor(checker, pairs) {
    Object.assign(this, { checker, queue: pairs.map((pair) => ({ ...pair, depth: 0 })) });
  }

  isNew({ old, now, flow }) {
    const met = this.seen[flow].get(old) ?? new Set();
    this.seen[flow].set(old, met);
    return old !== now && !met.has(now) && met.add(now);
  }

  follow(pair, step, old, now, flow = pair.flow) {
    if (pair.depth < MOST_DEPTH) this.queue.push({ old, now, flow, path: pair.path + step, depth: pair.depth + 1 });
  }

  fault({ path }, text) {
    this.faults.push(`${path}${text}.`);
  }

  compare(pair) {
    const { checker } = this;
    const [before, after] = [optionsOf(pair.old), optionsOf(pair.now)];
    if ([...before, ...after].some(isGeneric)) return;
    if (pair.flow !== "out" && pair.now.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any)) return;
    const [mine, others] = pair.flow === "out" ? [after, before] : [before, after];
    for (const option of mine) {
      const isOnlyObject = isObject(option) && [mine, others].every((all) => all.filter(isObject).length === 1);
      const other = isOnlyObject ? others.find(isObject) : counterpartOf(checker, option, others);
      const [old, now] = pair.flow === "out" ? [other, option] : [option, other];
      if (!now) this.fault(pair, ` can no longer be ${checker.typeToString(old)}`);
      else if (old) {
        if (isObject(old) && (old === pair.old || this.isNew({ ...pair, old, now })))
          this.compareObjects({ ...pair, old, now });
      } else if (!checker.isTypeAssignableTo(now, pair.old) && !isNewKind(checker, now, before))
        this.fault(pair, ` may now be ${checker.typeToString(now)}`);
    }
  }

  compareObjects(pair) {
    const { checker } = this;
    const { old, now, flow } = pair;
    if ([old, now].some((type) => foreignName(type) || checker.isTupleType(type))) return this.compareContainers(pair);
    const [before, after] = [membersOf(old), membersOf(now)];
    for (const [name, member] of before) {
      if (!after.has(name)) this.fault(pair, `.${name} is gone`);
      else this.follow(pair, `.${name}`, checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(after.get(name)));
    }
    for (const [name, member] of after) {
      if (flow === "in" && !before.has(name) && !isOptional(member))
        this.demands.push([pair, `.${name} is now required`]);
    }
    for (const { keyType, type } of checker.getIndexInfosOfType(old)) {
      const index = checker.getIndexInfosOfType(now).find((other) => other.keyType === keyType);
      if (index) this.follow(pair, "[]", type, index.type);
      else this.fault(pair, " has lost its index signature");
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const overloads = checker.getSignaturesOfType(now, kind);
      for (const [i, signature] of checker.getSignaturesOfType(old, kind).entries()) {
        if (overloads[i]) this.compareCalls(pair, signature, overloads[i]);
        else this.fault(pair, " has lost a signature");
      }
    }
  }

  compareContainers(pair) {
    const { checker } = this;
    const [from, to] = pair.flow === "out" ? [pair.now, pair.old] : [pair.old, pair.now];
    const nameOf = (type) =>
      foreignName(type) ?? (checker.isTupleType(type) && (type.target.readonly ? "ReadonlyArray" : "Array"));
    if (![nameOf(from), `Readonly${nameOf(from)}`].includes(nameOf(to)))
      return this.fault(pair, ` has become ${checker.typeToString(pair.now)}`);
    const [before, after] = [pair.old, pair.now].map((type) => (type.target ? checker.getTypeArguments(type) : []));
    for (const [i, type] of before.entries()) this.follow(pair, "[]", type, after[i] ?? after.at(-1));
  }

  compareCalls(pair, old, now) {
    const { checker } = this;
    if (pair.flow === "out" && now.minArgumentCount > old.minArgumentCount) this.fault(pair, " needs more arguments");
    for (const [i, parameter] of old.parameters.entries()) {
      const types = [old, now].map(
        (signature) => signature.parameters[i] && checker.getTypeOfSymbol(signature.parameters[i]),
      );
      if (types[1]) this.follow(pair, `(${parameter.name})`, ...types, REVERSED[pair.flow]);
      else this.fault(pair, `(${parameter.name}) is gone`);
    }
    // Nobody uses a result that was void.
    if (pair.flow === "out" && old.getReturnType().flags & ts.TypeFlags.Void) return;
    this.follow(pair, "()", old.getReturnType(), now.getReturnType());
  }
}

/** Gives the faults in pairs of `{ old, now, path, flow }`. */
export function compareTypes(checker, pairs) {
  const walk = new Walk(checker, pairs);
  for (const pair of walk.queue) if (walk.isNew(pair)) walk.compare(pair);
  for (const [pair, text] of walk.demands) if (!walk.seen.out.has(pair.old)) walk.fault(pair, text);
  return [...new Set(walk.faults)];
}

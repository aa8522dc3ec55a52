// Finds which option of a union an option of another version of it has become.
import { foreignName, isObject, membersOf, optionsOf, ts } from "./typescript.mjs";

/** The values of a member such as `kind`, or undefined if it isn't one of a few strings. */
function tagsOf(checker, member) {
  const options = member ? optionsOf(checker.getTypeOfSymbol(member)) : [];
  return options.length > 0 && options.every((option) => option.isStringLiteral()) ? options : undefined;
}

/** Above 0 if two objects may be versions of each other. */
function likeness(checker, a, b) {
  const isList = (type) => checker.isArrayType(type) || checker.isTupleType(type);
  if (isList(a) || isList(b)) return isList(a) && isList(b) ? 1 + (a.symbol === b.symbol) : 0;
  if (foreignName(a) || foreignName(b)) {
    const [first, second] = [a, b].map((type) => foreignName(type)?.replace(/^Readonly/, ""));
    return Number(first === second);
  }
  const [ours, theirs] = [membersOf(a), membersOf(b)];
  const shared = [...ours.keys()].filter((name) => theirs.has(name));
  const isOtherKind = shared.some((name) => {
    const [first, second] = [ours, theirs].map((members) => tagsOf(checker, members.get(name)));
    return first && second && !first.some((tag) => second.includes(tag));
  });
  const isCallable = (type) => type.getCallSignatures().length > 0;
  if (isOtherKind || isCallable(a) !== isCallable(b)) return 0;
  return ours.size === 0 ? 1 / (1 + theirs.size) : shared.length / (ours.size + theirs.size - shared.length);
}

/** The closest object among the options, or, for any other type, an option that takes its values. */
export function counterpartOf(checker, type, options) {
  if (!isObject(type)) return options.find((option) => !isObject(option) && checker.isTypeAssignableTo(type, option));
  const objects = options.filter(isObject);
  const scores = objects.map((option) => likeness(checker, type, option));
  const best = Math.max(0, ...scores);
  return best > 0 ? objects[scores.indexOf(best)] : undefined;
}

/** Whether a union's new option is one more kind of what it already told apart, such as an error code, a value type or a node. */
export function isNewKind(checker, option, former) {
  if (option.isStringLiteral() || option.flags & ts.TypeFlags.TemplateLiteral)
    return former.some((other) => other.isStringLiteral());
  const isTagged = (type) => isObject(type) && [...membersOf(type).values()].some((member) => tagsOf(checker, member));
  return isTagged(option) && former.some(isTagged);
}

// Generates the expressions on text, numbers and times. `maker` is a ConditionMaker, and `part` makes an operand of a kind.
const ZONES = [
  ...["America/New_York", "Europe/Paris", "Asia/Kathmandu", "Australia/Lord_Howe", "Pacific/Apia", "UTC"],
  ...["America/Sao_Paulo", "America/St_Johns", "Pacific/Kiritimati", "Africa/Monrovia", "Asia/Calcutta"],
];
const UNITS = ["year", "quarter", "month", "week", "day"];
const PARTS = ["year", "quarter", "month", "weekday", "day"];
// The years on which time zone databases agree.
const AGREED = { gte: "1970-01-02T00:00:00.000Z", lt: "2037-12-31T00:00:00.000Z" };

const made = (name, operand, kind) => ({ given: { [name]: operand }, kind });

/** `$if` and `$case` take objects with a `then`, which are safe only as long as that is no function. */
export const branch = (...parts) => Object.fromEntries(parts.map((part, i) => [["if", "then", "else"][i], part]));

export function textCall(maker, scope, part) {
  const { choose } = maker;
  const name = choose.pick(["$lower", "$upper", "$lowercase", "$uppercase", "$trim", "$substring", "$substring"]);
  const text = choose.chance(0.03) ? null : part("text").given;
  if (name !== "$substring") return made(name, text, "text");
  const count = () =>
    choose.either(
      ...Array(3).fill(() => choose.pick([1, 0, 2, 3, 2 ** 31, 2 ** 53 - 1])),
      () => maker.get(scope, ["integer", "number", "mixed", "huge", "extreme"])?.given ?? 1,
      () => ({ $subtract: [{ $length: text }, 2] }),
    );
  return made(name, [text, ...choose.list(1, 2, count)], "text");
}

/** Unless the result is `wanted` for more arithmetic, it may be of any size. */
export function numberCall(maker, scope, part, wanted) {
  const { choose } = maker;
  const name = choose.pick(["$length", "$abs", "$floor", "$ceil", "$modulo", "$modulo"]);
  if (name === "$length") return made(name, part("text").given, "integer");
  const isLarge = !wanted && choose.chance(0.3);
  const number = () => (isLarge && maker.get(scope, ["huge", "extreme"])) || part("number");
  const parts = name === "$modulo" ? [number(), number()] : [number()];
  const [modest, large] = parts.every(({ kind }) => kind === "integer" || kind === "huge")
    ? ["integer", "huge"]
    : ["number", "extreme"];
  return made(name, parts.length > 1 ? parts.map(({ given }) => given) : parts[0].given, isLarge ? large : modest);
}

export function calendarCall(maker, scope, truncates) {
  const { choose } = maker;
  const time = (choose.chance(0.5) && maker.get(scope, ["dateTime"])) || maker.get(scope, ["date", "dateTime"]);
  if (!time) return undefined;
  const hasHours = time.kind === "dateTime";
  const unit = hasHours && choose.chance(0.3) ? "hour" : choose.pick(truncates ? UNITS : PARTS);
  const zones = choose.chance(hasHours ? 0.6 : 0.2) ? [choose.pick(ZONES)] : [];
  const isZoned = hasHours && zones.some((zone) => zone !== "UTC");
  const given = isZoned ? { $if: branch({ [time.name]: AGREED }, time.given, null) } : time.given;
  const call = truncates
    ? made("$dateTrunc", [unit, given, ...zones], unit === "hour" ? "dateTime" : "date")
    : made("$datePart", [unit, given, ...zones], "integer");
  if (isZoned) maker.mark("a time zone", call.given);
  return call;
}

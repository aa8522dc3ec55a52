// Names what a query uses of derived relationships, choices, search and the later expressions, and in which clause.
const OPERATORS = [
  ...["$search", "$rank", "$is", "$case", "$lower", "$upper", "$trim", "$length", "$substring", "$abs", "$floor"],
  ...["$ceil", "$modulo", "$dateTrunc", "$datePart", "$list", "$lowercase", "$uppercase", "$between", "$literal"],
  ...["$matchesAll", "$matchesAny", "recurse"],
];
const USES = {
  where: "a filter",
  order: "an order",
  after: "a bound",
  before: "a bound",
  by: "a group's key",
  select: "a select",
  ...Object.fromEntries(
    ["$count", "$countDistinct", "$sum", "$avg", "$min", "$max", "$list"].map((name) => [name, "an aggregate"]),
  ),
};

export const GRAPH_FEATURES = [
  ...OPERATORS,
  ...["on", "through", "repeat", "a derived to-one", "a derived where", "derived over derived", "several types"],
  ...[...new Set(Object.values(USES))].flatMap((use) => [`derived in ${use}`, `several types in ${use}`]),
];

function featuresOfName(types, name, use) {
  if (OPERATORS.includes(name)) return [name];
  if (/^about\d$/.test(name)) return ["several types", `several types in ${use}`];
  const way = types.flatMap(({ derived }) => derived).find((each) => each.name === name);
  if (!way) return [];
  return [
    ...["on", "through", "repeat"].filter((key) => way[key]),
    way.cardinality === "one" && "a derived to-one",
    way.where && "a derived where",
    way.isLayered && "derived over derived",
    `derived in ${use}`,
  ].filter(Boolean);
}

export function graphFeaturesOf(types, part, use = USES.where) {
  if (typeof part === "string") return part.split(".").flatMap((name) => featuresOfName(types, name, use));
  if (typeof part !== "object" || part === null) return [];
  return Object.entries(part).flatMap(([key, value]) => [
    ...graphFeaturesOf(types, key, use),
    ...graphFeaturesOf(types, value, Object.hasOwn(USES, key) ? USES[key] : use),
  ]);
}

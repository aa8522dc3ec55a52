// Spoils valid input in small ways, which reaches further into a parser than noise does.
const nested = (depth, wrap, seed) => Array.from({ length: depth }).reduce(wrap, seed);

function cyclic(key) {
  const object = {};
  object[key] = key === "and" ? [object] : object;
  return object;
}

// The same part twice at each level: small in memory, and astronomically large as a tree.
const doubling = (wrap) => nested(40, (inner) => wrap([inner, inner]), {});

const WORDS = [
  "__proto__",
  "constructor",
  "toString",
  "length",
  "",
  "*",
  ".",
  "a..b",
  "$",
  "$get",
  "$if",
  "$sum",
  "not",
  "and",
  "select",
  "where",
  "type",
  "id",
  "$ref",
  "items",
  "\0",
  "\ud800",
  "🚀",
];

const ODD_VALUES = [
  ...[
    null,
    undefined,
    true,
    0,
    -0,
    -1,
    1.5,
    Number.NaN,
    Infinity,
    2 ** 53,
    1e308,
    1n,
    Symbol("odd"),
    () => {},
    ...WORDS,
  ].map((value) => () => value),
  () => [],
  () => ({}),
  () => new Array(3),
  () => new Array(2 ** 31),
  () => new Date(Number.NaN),
  () => new Map(),
  () => Object.create(null),
  () => JSON.parse('{"__proto__": {"polluted": true}}'),
  () => "x".repeat(100_000),
  () => "a.".repeat(20_000),
  () => nested(20_000, (inner) => [inner], []),
  ...["not", "select", "$add", "properties"].map((key) => () => nested(20_000, (inner) => ({ [key]: inner }), {})),
  ...["not", "and", "group", "items"].map((key) => () => cyclic(key)),
  () => doubling((parts) => parts),
  () => doubling((or) => ({ or })),
  () => doubling(([a, b]) => ({ a, b })),
];

function placesIn(holder, places = []) {
  for (const key of Object.keys(holder)) {
    places.push([holder, key]);
    if (typeof holder[key] === "object" && holder[key] !== null) placesIn(holder[key], places);
  }
  return places;
}

export function mutateValue(choose, valid) {
  const root = { value: structuredClone(valid) };
  const places = placesIn(root);
  const other = () => choose.pick(places);
  const put = (holder, key, value) =>
    key !== "length" &&
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  for (const [holder, key] of choose.list(1, 2, other)) {
    choose.either(
      () => put(holder, key, choose.pick(ODD_VALUES)()),
      () => put(holder, key, choose.pick(ODD_VALUES)()),
      () =>
        put(
          holder,
          key,
          other().reduce((part, name) => part[name]),
        ),
      () => put(holder, key, mutateText(choose, typeof holder[key] === "string" ? holder[key] : "", WORDS)),
      () => put(holder, choose.pick([...WORDS, other()[1]]), holder[key]),
      () => delete holder[key],
    );
  }
  return root.value;
}

export function mutateText(choose, text, pieces) {
  return choose
    .list(1, 4, () => choose.below(text.length + 1))
    .reduce((current, at) => {
      const piece = choose.either(
        () => choose.pick(pieces),
        () => choose.pick(pieces),
        () => "",
        () => choose.pick(pieces).repeat(choose.pick([2, 30, 1100, 20_000])),
      );
      return current.slice(0, at) + piece + current.slice(at + choose.below(3));
    }, text);
}

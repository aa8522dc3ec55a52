// Draws one write, and the way in which it is called.
import { LABELS } from "./columns.js";
import { canSee, distinct, keyOf, pairedIds } from "./rows.js";

export const MODES = ["alone", "serializable", "read committed", "own COMMIT", "own ROLLBACK"];

/** Gives a maker of keys for new rows. Given ids stay clear of those that the database picks in the same call. */
function newKeys({ choose, maker, next }, table, mayCollide) {
  const { key } = table;
  const given = () => keyOf(table, maker.freshId(table));
  let high = next + 10;
  const later = () => Object.fromEntries(key.parts.slice(1).map(({ name, values }) => [name, choose.pick(values)]));
  const picked = () => (choose.chance(0.3) ? later() : {});
  const hasRoom = !key.isRowId || maker.ids(table).some(([id]) => id >= 500);
  // Plain SQL would store a taken id again beside an inheritance child, or beside a time with more digits.
  if (mayCollide && table.layout !== "inheritance" && !key.isLossy && choose.chance(0.06))
    return () => (choose.chance(0.6) ? keyOf(table, maker.someId(table)) : given());
  if (key.mustBeGiven) return given;
  return choose.pick([
    picked,
    picked,
    given,
    hasRoom ? () => choose.either(picked, given) : picked,
    key.ownsSequence ? () => keyOf(table, maker.freshId(table, high++)) : given,
  ]);
}

function newRow(context, table, newKey, options) {
  const row = { ...newKey(), ...context.maker.fields(table, options) };
  const many = context.choose.chance(0.15) && context.choose.pick(table.manys);
  return many ? { ...row, [many.name]: context.maker.someIds(many.other.target, 2) } : row;
}

const changedRow = ({ maker }, table, id, options) => ({
  ...keyOf(table, id),
  ...maker.fields(table, { isUpdate: true, ...options }),
});

/** Each is a change to a row that exists, or a new row, and no key comes twice. */
function upsertRows(context, table, count) {
  const { choose, maker } = context;
  const [ids, newKey, options] = [maker.ids(table), newKeys(context, table), { isBulk: count > 1 }];
  return Array.from({ length: count }, () =>
    ids.length > 0 && choose.chance(0.5)
      ? changedRow(context, table, ids.splice(choose.below(ids.length), 1)[0], options)
      : { ...newKey(), ...maker.fields(table, options) },
  );
}

function drawWhere({ choose, maker }, table) {
  const link = choose.pick(table.links);
  return choose.either(
    () => ({ label: choose.pick(LABELS) }),
    () => ({ labels: distinct(choose.list(2, 3, () => choose.pick(LABELS))) }),
    () => ({ above: choose.pick([1, 4, 6]) }),
    () => ({ firstParts: distinct(choose.list(1, 3, () => maker.someId(table)[0])) }),
    link && (() => ({ link: link.name, linkedLabel: choose.pick(LABELS) })),
    choose.chance(0.2) && (() => ({ all: true })),
  );
}

function changeLinks(context, table, how) {
  const { choose, maker } = context;
  const many = choose.pick(table.manys);
  if (!many) return undefined;
  const id = maker.someId(table);
  const linked = pairedIds(maker.rows, many, id).sort();
  // Whether a link to a hidden row is the caller's to remove is left open.
  if (linked.some((other) => !canSee(maker.rows, many.other.target, other))) return undefined;
  const [kept, others] = [linked.filter(() => choose.chance(0.5)), maker.someIds(many.other.target, 3)];
  const both = distinct([...kept, ...others]);
  const value = { add: { add: both }, remove: { remove: both }, replace: both }[how];
  const row = choose.chance(0.3) ? changedRow(context, table, id) : keyOf(table, id);
  return { rows: [{ ...row, [many.name]: value }] };
}

/** The root is the `row`, or the one child. A parent with children is new, so that it has none to unlink. */
function merge(context, table) {
  const { choose, maker, world } = context;
  const child = choose.pick(
    world.tables.filter(
      ({ links, isClosed }) => !isClosed && links.some(({ name, target }) => name === "parent" && target === table),
    ),
  );
  if (!child) return undefined;
  const isFromChild = choose.chance(0.5);
  const children = upsertRows(context, child, isFromChild ? 1 : 1 + choose.below(3)).map(
    ({ parent: _, ...row }) => row,
  );
  const rows = isFromChild ? upsertRows(context, table, 1) : [{ ...newKeys(context, table)(), ...maker.fields(table) }];
  return { rows, child, children, isFromChild };
}

const MAKERS = {
  create: (context, table) => ({ rows: [newRow(context, table, newKeys(context, table, true), { mayBeEmpty: true })] }),
  update: (context, table) => ({ rows: [changedRow(context, table, context.maker.someId(table))] }),
  increment: ({ choose, maker }, table) => {
    const { name, steps } = choose.pick(table.columns.filter((column) => column.steps));
    return { rows: [{ ...keyOf(table, maker.someId(table)), [name]: { increment: choose.pick(steps) } }] };
  },
  "save back": ({ choose, maker }, table) => {
    const id = maker.someId(table);
    const edit = choose.chance(0.6) ? { label: choose.pick(LABELS) } : {};
    return canSee(maker.rows, table, id) && { id, edit };
  },
  upsert: (context, table) => ({ rows: upsertRows(context, table, 1) }),
  delete: ({ maker }, table) => ({ id: maker.someId(table) }),
  createMany: (context, table) => {
    const newKey = newKeys(context, table, true);
    return { rows: context.choose.list(1, 4, () => newRow(context, table, newKey, { mayBeEmpty: true })) };
  },
  upsertMany: (context, table) => ({ rows: upsertRows(context, table, 2 + context.choose.below(3)) }),
  updateMany: (context, table) => ({
    where: drawWhere(context, table),
    set: context.maker.fields(table, { isUpdate: true, isBulk: true }),
  }),
  deleteMany: (context, table) => ({ where: drawWhere(context, table) }),
  "add links": (context, table) => changeLinks(context, table, "add"),
  "remove links": (context, table) => changeLinks(context, table, "remove"),
  "replace links": (context, table) => changeLinks(context, table, "replace"),
  merge,
};

export const KINDS = Object.keys(MAKERS);

export function drawWrite(context) {
  const { choose, world } = context;
  const table = choose.pick(world.tables.filter(({ isClosed }) => !isClosed));
  const kind = choose.pick([...KINDS, "create", "update", "delete"]);
  const write = MAKERS[kind](context, table);
  if (!write) return drawWrite(context);
  return { kind, table, mode: choose.pick(["alone", "alone", "alone", "own COMMIT", ...MODES]), ...write };
}

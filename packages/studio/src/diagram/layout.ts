// Places the types, and the lines between them.
import { Graph, layout } from "@dagrejs/dagre";
import { describeField, type Field, isLink, type Link, type Type } from "../data/schema.js";

export const TITLE_HEIGHT = 36;
export const FIELD_HEIGHT = 22;
const MOST_FIELDS = 14;
const GAP = 70;
const TALLEST = 4000;
/** A line leaves and arrives straight, for its arrow to sit on. */
const STUB = 12;

interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  readonly type: Type;
  readonly fields: readonly Field[];
  /** How many more it has. */
  readonly hidden: number;
  readonly width: number;
  readonly height: number;
}

interface Line {
  readonly link: Link;
  readonly from: Box;
  readonly to: Box;
  /** Where it bends, to pass other boxes. */
  bends: Point[];
}

export interface Drawing {
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
  readonly width: number;
  readonly height: number;
}

function boxOf(type: Type): Box {
  const drawn = type.fields.filter((field) => !isLink(field) || field.isFirstSide);
  // A line starts at its field, so those are kept first.
  const kept = drawn
    .toSorted((a, b) => Number(isLink(b) || type.key.includes(b.name)) - Number(isLink(a) || type.key.includes(a.name)))
    .slice(0, MOST_FIELDS);
  const fields = drawn.filter((field) => kept.includes(field));
  const longest = Math.max(
    type.name.length + 8,
    ...fields.map((field) => field.name.length + describeField(field).length),
  );
  const hidden = drawn.length - fields.length;
  return {
    type,
    fields,
    hidden,
    x: 0,
    y: 0,
    width: Math.max(170, longest * 7.2 + 44),
    height: TITLE_HEIGHT + (fields.length + Number(hidden > 0)) * FIELD_HEIGHT + 10,
  };
}

/** The sets of boxes that lines join, the largest first. */
function islandsOf(boxes: readonly Box[], lines: readonly Line[]): Box[][] {
  const islands = new Map(boxes.map((box) => [box, [box]]));
  for (const { from, to } of lines) {
    const joined = [...new Set([from, to].flatMap((box) => islands.get(box) ?? []))];
    for (const box of joined) islands.set(box, joined);
  }
  return [...new Set(islands.values())].sort((a, b) => b.length - a.length);
}

function arrange(boxes: readonly Box[], all: readonly Line[]): Drawing {
  const lines = all.filter(({ from, to }) => from !== to && boxes.includes(from));
  const graph = new Graph().setGraph({
    rankdir: "RL",
    nodesep: 34,
    ranksep: 96,
    edgesep: 14,
    ranker: boxes.length > 60 ? "tight-tree" : "network-simplex",
  });
  const name = (box: Box): string => String(boxes.indexOf(box));
  for (const box of boxes) graph.setNode(name(box), { width: box.width, height: box.height });
  for (const { from, to } of lines) graph.setEdge(name(from), name(to), {});
  layout(graph);
  for (const box of boxes) {
    const { x, y } = graph.node(name(box));
    Object.assign(box, { x: x - box.width / 2, y: y - box.height / 2 });
  }
  for (const line of lines) {
    const points: Point[] = graph.edge(name(line.from), name(line.to)).points.slice(1, -1);
    line.bends = points.length > 1 ? points.map((point) => ({ ...point })) : [];
  }
  const { width = 0, height = 0 } = graph.graph();
  return height > TALLEST && height > 2 * width ? folded(boxes, lines) : { boxes, lines, width, height };
}

/** Sets a long column of boxes as several, so that a large schema is no thin strip. Its lines then pass behind boxes. */
function folded(boxes: readonly Box[], lines: readonly Line[]): Drawing {
  const tallest = Math.sqrt(boxes.reduce((sum, box) => sum + (box.width + GAP) * (box.height + GAP / 2), 0) / 1.5);
  const placed = boxes
    .map((box) => ({ box, rank: Math.round(box.x + box.width / 2), order: box.y }))
    .sort((a, b) => a.rank - b.rank || a.order - b.order);
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const [i, { box, rank }] of placed.entries()) {
    if (i > 0 && (rank !== placed[i - 1]?.rank || y + box.height > tallest)) [x, y] = [width + GAP, 0];
    Object.assign(box, { x, y });
    [width, height, y] = [Math.max(width, x + box.width), Math.max(height, y + box.height), y + box.height + GAP / 2];
  }
  for (const line of lines) line.bends = [];
  return { boxes, lines, width, height };
}

/** Each island is laid out by itself, and they are then set in rows. */
export function draw(types: readonly Type[]): Drawing {
  const byName = new Map(types.map((type) => [type.name, boxOf(type)]));
  const boxes = [...byName.values()];
  const lines = boxes.flatMap((from) =>
    from.type.fields
      .filter(isLink)
      .filter(({ isFirstSide }) => isFirstSide)
      .flatMap((link) =>
        link.targets.map((target): Line => ({ link, from, to: byName.get(target) as Box, bends: [] })),
      ),
  );
  const islands = islandsOf(boxes, lines).map((island) => arrange(island, lines));
  const area = islands.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const widest = Math.max(Math.sqrt(area * 1.8), ...islands.map(({ width }) => width));
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const island of islands) {
    if (x > 0 && x + island.width > widest) [x, y] = [0, height + GAP];
    for (const point of [...island.boxes, ...island.lines.flatMap(({ bends }) => bends)])
      Object.assign(point, { x: point.x + x, y: point.y + y });
    [width, height, x] = [
      Math.max(width, x + island.width),
      Math.max(height, y + island.height),
      x + island.width + GAP,
    ];
  }
  return { boxes, lines, width, height };
}

/** A curve from a relationship's row to the title of the type that it leads to. */
export function pathOf({ link, from, to, bends }: Line): string {
  const row = from.fields.indexOf(link);
  const y = from.y + TITLE_HEIGHT + 5 + ((row < 0 ? from.fields.length : row) + 0.5) * FIELD_HEIGHT;
  const end = to.y + TITLE_HEIGHT / 2;
  if (from === to)
    return `M${from.x},${y}h${-STUB}C${from.x - 40},${y} ${from.x - 40},${end} ${from.x - STUB},${end}H${from.x}`;
  const goesLeft = to.x < from.x;
  const [start, finish, stub] = goesLeft ? [from.x, to.x + to.width, -STUB] : [from.x + from.width, to.x, STUB];
  const points = [{ x: start + stub, y }, ...bends, { x: finish - stub, y: end }];
  const curves = points.map((point, i) => {
    const previous = points[i - 1];
    const middle = previous && (previous.x + point.x) / 2;
    return previous ? `C${middle},${previous.y} ${middle},${point.y} ${point.x},${point.y}` : "";
  });
  return `M${start},${y}h${stub}${curves.join("")}H${finish}`;
}

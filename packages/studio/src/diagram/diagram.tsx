import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { hrefOf } from "../data/address.js";
import { counts } from "../data/counts.js";
import { describeField, isLink, types } from "../data/schema.js";
import { counted } from "../data/values.js";
import { Button } from "../parts/controls.js";
import { type Box, type Drawing, draw, FIELD_HEIGHT, pathOf, TITLE_HEIGHT } from "./layout.js";
import "./diagram.css";

const MARGIN = 48;
const STEP = 80;
const ZOOM = 1.3;

let drawing: Drawing | undefined;

export function Diagram(): VNode {
  drawing ??= draw([...types.values()]);
  const { boxes, lines, width, height } = drawing;
  const [surface, sheet] = [useRef<SVGSVGElement>(null), useRef<SVGGElement>(null)];
  const [behaviour] = useState(() =>
    zoom<SVGSVGElement, unknown>()
      .scaleExtent([0.02, 2.5])
      .on("zoom", ({ transform }) => sheet.current?.setAttribute("transform", String(transform))),
  );
  const [pointed, setPointed] = useState<Box>();
  const selection = () => select(surface.current as SVGSVGElement);
  const scale = (factor: number): void => behaviour.scaleBy(selection(), factor);

  function show(area: Pick<Box, "x" | "y" | "width" | "height">): void {
    const { clientWidth, clientHeight } = surface.current as SVGSVGElement;
    const factor = Math.max(
      0.02,
      Math.min(1, (clientWidth - MARGIN) / (area.width + MARGIN), (clientHeight - MARGIN) / area.height),
    );
    const centred = zoomIdentity.translate(clientWidth / 2, clientHeight / 2).scale(factor);
    behaviour.transform(selection(), centred.translate(-area.x - area.width / 2, -area.y - area.height / 2));
  }
  const fit = (): void => show({ x: 0, y: 0, width, height });
  useLayoutEffect(() => {
    selection().call(behaviour);
    fit();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    const pan = (x: number, y: number) => (): void => behaviour.translateBy(selection(), x, y);
    const actions: Record<string, () => void> = {
      ArrowLeft: pan(STEP, 0),
      ArrowRight: pan(-STEP, 0),
      ArrowUp: pan(0, STEP),
      ArrowDown: pan(0, -STEP),
      "+": () => scale(ZOOM),
      "=": () => scale(ZOOM),
      "-": () => scale(1 / ZOOM),
      0: fit,
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }
  const turnTo = (box: Box | undefined): void => {
    setPointed(box);
    if (box) show(box);
  };
  const cards = useMemo(
    () => boxes.map((box) => <Card key={box.type.name} box={box} onPoint={setPointed} onTab={turnTo} />),
    [],
  );

  return (
    <>
      <header class="toolbar">
        <h1>Schema</h1>
        <span class="quiet hint">
          {counted(boxes.length, "type")}, {counted(lines.length, "relationship")}
        </span>
        <span class="spacer" />
        <select
          aria-label="Go to a type"
          onChange={({ currentTarget }) => turnTo(boxes[currentTarget.selectedIndex - 1])}
        >
          <option>Go to a type…</option>
          {boxes.map(({ type }) => (
            <option key={type.name}>{type.name}</option>
          ))}
        </select>
        <Button look="bare" icon="minus" label="Zoom out" keys="-" onClick={() => scale(1 / ZOOM)} />
        <Button look="bare" icon="plus" label="Zoom in" keys="+" onClick={() => scale(ZOOM)} />
        <Button look="bare" icon="fit" label="Fit" keys="0" onClick={fit} />
      </header>
      <svg
        ref={surface}
        class="diagram"
        role="application"
        aria-label="Diagram of the schema"
        tabindex={0}
        onKeyDown={onKeyDown}
      >
        <marker
          id="arrow"
          viewBox="0 0 10 10"
          refX="9"
          refY="5"
          markerWidth="11"
          markerHeight="11"
          markerUnits="userSpaceOnUse"
          orient="auto-start-reverse"
        >
          <path d="M2 1 9 5 2 9" />
        </marker>
        <g ref={sheet}>
          {lines.map((line) => {
            const { link, from, to } = line;
            const classes = `line ${link.isDerived ? "derived" : ""} ${from === pointed || to === pointed ? "lit" : ""}`;
            return (
              <path
                key={`${from.type.name} ${link.name} ${to.type.name}`}
                class={classes}
                d={pathOf(line)}
                marker-end="url(#arrow)"
                marker-start={link.kind === "many" && link.inverse ? "url(#arrow)" : undefined}
              />
            );
          })}
          {cards}
        </g>
      </svg>
    </>
  );
}

function Card({
  box,
  onPoint,
  onTab,
}: {
  box: Box;
  onPoint: (box: Box | undefined) => void;
  onTab: (box: Box) => void;
}): VNode {
  const { type, fields, hidden, x, y, width, height } = box;
  const baseline = (row: number): number => TITLE_HEIGHT + 20 + row * FIELD_HEIGHT;
  return (
    <g
      class="card"
      transform={`translate(${x} ${y})`}
      onPointerEnter={() => onPoint(box)}
      onPointerLeave={() => onPoint(undefined)}
    >
      <rect class="body" width={width} height={height} rx={8} />
      <a
        href={hrefOf({ page: "browse", type: type.name })}
        onFocus={({ currentTarget }) => currentTarget.matches(":focus-visible") && onTab(box)}
      >
        <path class="title" d={`M.5 ${TITLE_HEIGHT}V8q0-7.5 7.5-7.5H${width - 8}q7.5 0 7.5 7.5V${TITLE_HEIGHT}z`} />
        <text class="name" x={12} y={23}>
          {type.name}
        </text>
        <text class="note" x={width - 12} y={23}>
          {counts.get(type.name)?.value?.toLocaleString("en")}
        </text>
      </a>
      {fields.map((field, row) => (
        <g key={field.name} class={isLink(field) ? "link" : type.key.includes(field.name) ? "key" : undefined}>
          <text x={12} y={baseline(row)}>
            {field.name}
          </text>
          <text class="note" x={width - 12} y={baseline(row)}>
            {describeField(field)}
          </text>
        </g>
      ))}
      {hidden > 0 && (
        <text class="note" x={width - 12} y={baseline(fields.length)}>
          and {hidden} more
        </text>
      )}
    </g>
  );
}

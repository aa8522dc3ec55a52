// A grid that draws only the rows in sight, and is one stop for Tab, with the arrow keys inside.
// biome-ignore-all lint/a11y/useSemanticElements: a table can't place its rows freely.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell.
import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from "@tanstack/virtual-core";
import type { ComponentChildren, RefObject, VNode } from "preact";
import { useEffect, useId, useLayoutEffect, useReducer, useRef, useState } from "preact/hooks";
import "./grid.css";

const ROW_HEIGHT = 33;
const HEADER_HEIGHT = 36;
const NARROWEST = 56;
/** The header counts as a row. */
const HEADER = -1;

export interface Column {
  readonly key: string;
  readonly header: ComponentChildren;
  readonly width: number;
  readonly class?: string | undefined;
  readonly sort?: "ascending" | "descending" | undefined;
  /** It stays in sight, and keeps its width. */
  readonly isFrozen?: boolean;
}

export interface Cell {
  readonly content: ComponentChildren;
  readonly class?: string | undefined;
  readonly title?: string | undefined;
  /** What Ctrl-C copies. */
  readonly text?: () => string;
}

interface GridProps {
  readonly label: string;
  readonly columns: readonly Column[];
  readonly rowCount: number;
  readonly cell: (row: number, column: number) => Cell;
  /** What a row is known by, so that an edit in it survives rows that come and go above it. */
  readonly rowKey?: (row: number) => string;
  readonly rowClass?: (row: number) => string;
  /** When it changes, the grid goes back to its top. */
  readonly page?: string;
  readonly onHeader?: (column: number) => void;
  /** A key on a cell, or "double click". It gives true if that has meant something. */
  readonly onAction?: (action: string, row: number, column: number) => boolean;
}

/** About what the longest of some texts needs. */
export function widthFor(header: string, texts: readonly string[], extra = 0): number {
  const longest = Math.max(0, ...texts.slice(0, 100).map(({ length }) => length));
  return Math.round(Math.max(header.length * 6.4 + 42, Math.min(longest * 7.4 + 28 + extra, 300), 72));
}

function useVirtualRows(scroller: RefObject<HTMLElement | null>, count: number): Virtualizer<HTMLElement, Element> {
  const [, redraw] = useReducer((n: number, _: unknown) => n + 1, 0);
  const options = {
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    scrollMargin: HEADER_HEIGHT,
    observeElementRect,
    observeElementOffset,
    scrollToFn: elementScroll,
    onChange: redraw,
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLElement, Element>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}

export const focusGrid = (): void => document.querySelector<HTMLElement>(".grid")?.focus();

export function Grid({ label, columns, rowCount, cell, rowKey, rowClass, page, onHeader, onAction }: GridProps): VNode {
  const [scroller, id] = [useRef<HTMLDivElement>(null), useId()];
  const rows = useVirtualRows(scroller, rowCount);
  const [chosen, setChosen] = useState({ row: 0, column: columns[0]?.isFrozen ? 1 : 0 });
  const [resized, setResized] = useState<ReadonlyMap<string, number>>(new Map());
  const active = { row: Math.min(chosen.row, rowCount - 1), column: Math.min(chosen.column, columns.length - 1) };
  const widths = columns.map(({ key, width }) => resized.get(key) ?? width);
  useEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
    setChosen(({ row, column }) => ({ row: Math.min(row, 0), column }));
  }, [page]);

  function moveTo(wantedRow: number, wantedColumn: number): void {
    const [row, column] = [
      Math.max(HEADER, Math.min(wantedRow, rowCount - 1)),
      Math.max(0, Math.min(wantedColumn, columns.length - 1)),
    ];
    const element = scroller.current as HTMLElement;
    const right = widths.slice(0, column + 1).reduce((sum, width) => sum + width, 0);
    const left = right - (widths[column] as number) - (columns[0]?.isFrozen ? columns[0].width : 0);
    const bottom = HEADER_HEIGHT + (row + 1) * ROW_HEIGHT;
    element.scrollTo({
      left: Math.min(Math.max(element.scrollLeft, right - element.clientWidth), left),
      top: Math.min(Math.max(element.scrollTop, bottom - element.clientHeight), row * ROW_HEIGHT),
    });
    setChosen({ row, column });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== scroller.current || event.altKey) return;
    const { row, column } = active;
    const [isFar, screen] = [
      event.ctrlKey || event.metaKey,
      Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2,
    ];
    const moves: Record<string, [number, number]> = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [Math.max(row - screen, 0), column],
      PageDown: [row + screen, column],
      Home: [isFar ? 0 : row, 0],
      End: isFar ? [rowCount, column] : [row, columns.length],
    };
    const move = moves[event.key];
    if (move) moveTo(...move);
    else if (isFar && event.key === "c" && row !== HEADER && getSelection()?.isCollapsed !== false)
      void navigator.clipboard.writeText(cell(row, column).text?.() ?? "");
    else if (row === HEADER && (event.key === "Enter" || event.key === " ")) onHeader?.(column);
    else if (row === HEADER || isFar || !onAction?.(event.key, row, column)) return;
    event.preventDefault();
  }

  /** One listener serves all cells. */
  function onPointer(event: MouseEvent): void {
    const target = event.target as HTMLElement;
    const place = target.closest<HTMLElement>("[data-place]")?.dataset.place;
    if (!place || target.closest(".resizer, .in-place")) return;
    const [row, column] = place.split(" ").map(Number) as [number, number];
    const isPlain = !target.closest("a, button, input");
    setChosen({ row, column });
    if (event.type === "click" && row === HEADER && isPlain) onHeader?.(column);
    if (event.type === "dblclick" && row !== HEADER && isPlain) onAction?.("double click", row, column);
  }

  function resize(event: PointerEvent, column: number): void {
    const [handle, start] = [event.target as HTMLElement, event.clientX - (widths[column] as number)];
    handle.setPointerCapture(event.pointerId);
    handle.onpointermove = ({ clientX, buttons }) => {
      if (buttons)
        setResized((known) =>
          new Map(known).set((columns[column] as Column).key, Math.max(NARROWEST, clientX - start)),
        );
    };
  }

  const placed = (row: number, column: number, more = ""): Record<string, string> => ({
    id: `${id}-${row}-${column}`,
    "data-place": `${row} ${column}`,
    class: `cell ${columns[column]?.class ?? ""} ${columns[column]?.isFrozen ? "frozen" : ""} ${row === active.row && column === active.column ? "active" : ""} ${more}`,
  });
  const gridTemplateColumns = `${widths.join("px ")}px`;
  return (
    <div
      ref={scroller}
      class="grid"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rowCount + 1}
      aria-activedescendant={`${id}-${active.row}-${active.column}`}
      onKeyDown={onKeyDown}
      onClick={onPointer}
      onDblClick={onPointer}
    >
      <div
        class="grid-row grid-header"
        role="row"
        aria-rowindex={1}
        style={{ gridTemplateColumns, height: `${HEADER_HEIGHT}px` }}
      >
        {columns.map(({ key, header, sort, isFrozen }, column) => (
          <div key={key} role="columnheader" aria-sort={sort} {...placed(HEADER, column)}>
            {header}
            {!isFrozen && <span class="resizer" onPointerDown={(event) => resize(event, column)} />}
          </div>
        ))}
      </div>
      <div class="grid-body" role="rowgroup" style={{ height: `${rows.getTotalSize()}px` }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <div
            key={rowKey?.(index) ?? index}
            role="row"
            aria-rowindex={index + 2}
            class={`grid-row ${rowClass?.(index) ?? ""}`}
            style={{ gridTemplateColumns, height: `${ROW_HEIGHT}px`, top: `${start - HEADER_HEIGHT}px` }}
          >
            {columns.map(({ key }, column) => {
              const { content, class: more, title } = cell(index, column);
              return (
                <div key={key} role="gridcell" title={title} {...placed(index, column, more)}>
                  {content}
                </div>
              );
            })}
          </div>
        ))}
      </div>
    </div>
  );
}

import type { VNode } from "preact";

const PATHS = {
  table: "M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13",
  view: "M1.5 8Q8 0 14.5 8Q8 16 1.5 8zM8 6.3a1.7 1.7 0 1 0 0 3.4a1.7 1.7 0 0 0 0-3.4z",
  code: "M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5",
  diagram: "M2 2.5h5v4H2zM9 9.5h5v4H9zM4.5 6.5v5H9",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9zM10.4 10.4 13.5 13.5",
  filter: "M2.5 4h11M4.5 8h7M6.5 12h3",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  close: "M4 4l8 8M12 4l-8 8",
  left: "M10 3.5 5.5 8l4.5 4.5",
  right: "M6 3.5 10.5 8 6 12.5",
  first: "M11.5 3.5 7 8l4.5 4.5M4.5 3.5v9",
  up: "M8 13V3M4.5 6.5 8 3l3.5 3.5",
  down: "M8 3v10M4.5 9.5 8 13l3.5-3.5",
  arrow: "M3 8h10M9.5 4.5 13 8l-3.5 3.5",
  key: "M5 7.5a3 3 0 1 0 0 6a3 3 0 0 0 0-6zM7.2 8.3 13 2.5M11 4.5l2 2",
  expand: "M9.5 2.5h4v4M13.5 2.5 9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  undo: "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  refresh: "M13.2 9a5.3 5.3 0 1 1-1-4.2L13.5 6.3M13.5 2.5v3.8H9.7",
  copy: "M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1",
  check: "M3 8.5 6.5 12 13 4.5",
  play: "M4.5 3v10L13 8z",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  theme: "M13.3 9.6A5.6 5.6 0 1 1 6.4 2.7a4.9 4.9 0 0 0 6.9 6.9z",
  warning: "M8 2.5 14 13H2zM8 6.5v3M8 11.2v.1",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

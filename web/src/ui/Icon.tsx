// The page's icons, drawn on a grid of 16 by 16.

const STROKES = {
  over: "M2 9a6 6 0 0 1 11.5-2M14 3v4.5H9.5M8 13h.01",
  into: "M8 1.5v8M4.5 6 8 9.5 11.5 6M8 13.5h.01",
  backOut: "M13 13V8a3 3 0 0 0-3-3H3M6 2 3 5l3 3",
  out: "M8 10V2M4.5 5.5 8 2l3.5 3.5M8 13.5h.01",
  back: "M14 8H3M7 4 3 8l4 4",
  restart: "M3.5 5.5A5.5 5.5 0 1 1 2.6 9M3 2v4h4",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  tree: "M8 2.5v4M3.5 13.5v-4L8 6.5l4.5 3v4M8 2.5h.01",
  bin: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  close: "M4 4l8 8M12 4l-8 8",
  down: "M4 6l4 4 4-4",
  right: "M6 4l4 4-4 4",
  check: "M3 8.5 6.5 12 13 4.5",
  more: "M3 8h.01M8 8h.01M13 8h.01",
  folder: "M1.5 3.5h4.5l1.5 2h7v7.5h-13z",
  open: "M8 10V2.5M5 5.5l3-3 3 3M2.5 10v3.5h11V10",
  save: "M8 2.5V10M5 7l3 3 3-3M2.5 10v3.5h11V10",
  link: "M6.5 9.5l3-3M7 4.5l1-1a3 3 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3 3 0 0 1 3.5 8l1-1",
  book: "M8 4C6.5 2.8 4 2.5 2 3v9.5c2-.5 4.5-.2 6 1 1.5-1.2 4-1.5 6-1V3c-2-.5-4.5-.2-6 1v9.5",
  help: "M5.5 5.5a2.5 2.5 0 1 1 3.8 2.1C8.5 8.1 8 8.7 8 9.8M8 13h.01",
  sliders: "M2 4.5h6M12 4.5h2M2 11.5h2M8 11.5h6M10 2.5v4M6 9.5v4",
  contrast: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h4.5M8 8h6M8 11h4.5",
  error: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
  warning: "M8 2 1.5 13.5h13zM8 6.5v3M8 11.5h.01",
  eye: "M1 8c4-6.5 10-6.5 14 0-4 6.5-10 6.5-14 0M8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3",
};

const FILLS = {
  play: "M4 2.5v11L13.5 8z",
  pause: "M3.5 2.5h3v11h-3zM9.5 2.5h3v11h-3z",
  stop: "M3 3h10v10H3z",
};

export type IconName = keyof typeof STROKES | keyof typeof FILLS;

export function Icon({ name, isMirrored = false }: { name: IconName; isMirrored?: boolean }) {
  const path = { ...STROKES, ...FILLS }[name];
  const classes = ["icon", name in FILLS && "filled", isMirrored && "mirrored"];
  return (
    <svg class={classes.filter(Boolean).join(" ")} viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

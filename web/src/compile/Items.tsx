// The items of a phase, one in each row: a table, an indented tree, or lines of code.

import { useMemo } from "preact/hooks";
import { litRange, reveal } from "../editor/places.ts";
import type { Phase, PhaseItem } from "../engine/types.ts";
import { LongList } from "../ui/LongList.tsx";
import { say } from "../words/say.ts";
import type { PhaseInfo } from "./phases.ts";

const WIDEST_CELL = 40;

/** Colours for a listing, by the look of its words alone. */
export function CodeLine({ text }: { text: string }) {
  const parts = text.split(/("(?:[^"\\]|\\.)*"|[#;].*|[$%][\w.]+|^[\w.]+:|\B-\d+|\b\d\w*)/);
  const kindOf = (part: string) =>
    ({ '"': "string", "#": "comment", ";": "comment", $: "register", "%": "register" })[
      part.charAt(0)
    ] ?? (part.endsWith(":") ? "label" : "number");
  return (
    <>
      {parts.map((part, index) =>
        index % 2 ? <span class={`word-${kindOf(part)}`}>{part}</span> : part,
      )}
    </>
  );
}

function widthsOf({ items, columns }: Phase): number[] {
  const widths = [0, ...columns.map(({ length }) => length)];
  for (const { text, details, depth } of items)
    ["  ".repeat(depth) + text, ...details].forEach((cell, index) => {
      widths[index] = Math.min(WIDEST_CELL, Math.max(widths[index] ?? 0, cell?.length ?? 0));
    });
  return widths;
}

function Cells({ cells, widths }: { cells: (string | null)[]; widths: number[] }) {
  return cells.map((cell, index) => (
    <span class="table-cell" style={{ minWidth: `${(widths[index] ?? 0) + 2}ch` }}>
      {cell}
    </span>
  ));
}

function Contents({
  item,
  shape,
  widths,
}: {
  item: PhaseItem;
  shape: PhaseInfo["shape"];
  widths: number[];
}) {
  const { text, details, depth } = item;
  if (shape === "code") return <CodeLine text={text} />;
  if (shape === "table")
    return <Cells cells={["  ".repeat(depth) + text, ...details]} widths={widths} />;
  return (
    <>
      <span class="indent" style={{ width: `${2 * depth}ch` }} />
      {details[0] && <span class="role">{details[0]} </span>}
      {text}
    </>
  );
}

export function Items({ phase, info, lit }: { phase: Phase; info: PhaseInfo; lit: number[] }) {
  const widths = useMemo(() => (info.shape === "table" ? widthsOf(phase) : []), [phase]);
  const litSet = useMemo(() => new Set(lit), [lit]);
  const hasTitles = info.shape === "table" && phase.columns.length > 0;
  const offset = hasTitles ? 1 : 0;
  // The column that is pointed at must not move under the pointer.
  const isPointedAt = phase.items.some(
    ({ source }) => source !== null && source === litRange.value,
  );
  const first = isPointedAt ? undefined : lit[0];
  const target = useMemo(() => (first === undefined ? null : { row: first + offset }), [first]);
  const row = (rank: number) => {
    const item = phase.items[rank];
    if (!item)
      return (
        <div class="row titles">
          <Cells cells={["", ...phase.columns]} widths={widths} />
        </div>
      );
    return (
      <div
        class={litSet.has(rank) ? "row lit" : "row"}
        onMouseEnter={() => (litRange.value = item.source)}
        onClick={() => getSelection()?.isCollapsed && reveal(item.source, false)}
      >
        <span class="contents">
          <Contents item={item} shape={info.shape} widths={widths} />
        </span>
      </div>
    );
  };
  return (
    <div class={`items ${info.id}`} onMouseLeave={() => (litRange.value = null)}>
      <LongList label={say(info.label)} count={phase.items.length + offset} target={target}>
        {(start, count) => Array.from({ length: count }, (_, index) => row(start + index - offset))}
      </LongList>
    </div>
  );
}

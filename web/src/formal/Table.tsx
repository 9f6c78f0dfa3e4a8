// A table of a study. Its titles stay in sight, and of a long one only the rows that show are drawn.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { preferences } from "../work/preferences.ts";
import { cellOf, range, toneOf } from "./parts.ts";
import { bringIntoSight, type Scene } from "./scene.ts";
import type { Part } from "./types.ts";

/** A table with more rows is drawn in part, so its cells do not wrap. */
const WHOLE_ROW_LIMIT = 80;
const WRAPPED_WIDTH = 44;
const BLOCK = 16;
// `.sheet` has the same.
const LINE_REMS = 1.25;
const ROW_PADDING_REMS = 0.375;

interface TableProps {
  table: Part;
  label: string;
  scene: Scene;
  /** With these, each row's title is a button. */
  selected?: number;
  onSelect?: (row: number) => void;
}

function Row({
  table,
  scene,
  row,
  selected,
  onSelect,
}: Omit<TableProps, "label"> & { row: number }) {
  const rowLook = scene.look(table.index, row);
  const cells = table.columns.map(({ isRightAligned, startsGroup }, column) => {
    const look = rowLook === "hidden" ? rowLook : scene.look(table.index, row, column);
    const final = cellOf(table, row, column);
    const text = look === "hidden" ? "" : (scene.text(table.index, row, column) ?? final);
    const isTitle = column === 0 && text !== "";
    const Cell = isTitle ? "th" : "td";
    const classes = [
      isRightAligned && "number",
      startsGroup && "group",
      final.length > WRAPPED_WIDTH && !final.includes("\n") && "wraps",
      text && toneOf(table, row, column),
    ];
    return (
      <Cell
        scope={isTitle ? "row" : undefined}
        class={classes.filter(Boolean).join(" ")}
        data-look={look}
      >
        {isTitle && onSelect ? (
          <button type="button" aria-pressed={row === selected} onClick={() => onSelect(row)}>
            {text}
          </button>
        ) : (
          text
        )}
      </Cell>
    );
  });
  return (
    <tr data-look={row === selected ? "lit" : rowLook} aria-rowindex={row + 2}>
      {cells}
    </tr>
  );
}

export function Table({ label, ...props }: TableProps) {
  const { table, scene } = props;
  const frame = useRef<HTMLDivElement>(null);
  const followed = useRef<Scene | null>(null);
  const [block, setBlock] = useState(0);
  const isLong = table.rowCount > WHOLE_ROW_LIMIT;
  const rem = (16 * preferences.value.textSize) / 100;
  const topOf = (row: number) =>
    rem * (LINE_REMS * (table.linesAbove[row] ?? 0) + ROW_PADDING_REMS * row);
  const blockAt = (top: number) => {
    let [low, high] = [0, table.rowCount];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (topOf(middle) <= top) low = middle;
      else high = middle;
    }
    return Math.floor(low / BLOCK);
  };
  const drawnCount = Math.ceil(innerHeight / rem / LINE_REMS) + 3 * BLOCK;
  const first = isLong
    ? Math.max(0, Math.min((block - 1) * BLOCK, table.rowCount - drawnCount))
    : 0;
  const end = isLong ? Math.min(table.rowCount, first + drawnCount) : table.rowCount;

  // Each step brings its row into sight once. A row that is not drawn takes a second pass.
  useLayoutEffect(() => {
    const cue = scene.step?.cues.findLast(({ part }) => part === table.index);
    if (!cue || !frame.current || followed.current === scene) return;
    if (cue.first < first || cue.first >= end) {
      frame.current.scrollTop = topOf(cue.first);
      setBlock(Math.floor(cue.first / BLOCK));
      return;
    }
    followed.current = scene;
    const row = frame.current.querySelector(`[aria-rowindex="${cue.first + 2}"]`);
    bringIntoSight(cue.second === null ? row : row?.children[cue.second]);
  });

  const gap = (height: number) =>
    height > 0 && <tr aria-hidden="true" style={{ height: `${height}px` }} />;
  return (
    <div
      ref={frame}
      class={isLong ? "sheet long" : "sheet"}
      role="group"
      aria-label={label}
      tabIndex={0}
      onScroll={({ currentTarget }) => isLong && setBlock(blockAt(currentTarget.scrollTop))}
    >
      <table aria-label={label} aria-rowcount={table.rowCount + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {table.columns.map(({ title, isRightAligned, startsGroup }, column) => {
              const width = Math.min(table.widths[column] ?? 0, isLong ? Infinity : WRAPPED_WIDTH);
              return (
                <th
                  scope="col"
                  class={`${isRightAligned ? "number" : ""} ${startsGroup ? "group" : ""}`}
                  style={{ minWidth: `${width}ch` }}
                >
                  {title}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {gap(topOf(first))}
          {range(first, end).map((row) => (
            <Row key={row} {...props} row={row} />
          ))}
          {gap(topOf(table.rowCount) - topOf(end))}
        </tbody>
      </table>
    </div>
  );
}

// A list of rows of one height, of which only those in sight are drawn.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { preferences } from "../work/preferences.ts";

/** Rows are asked for in blocks, so that a small scroll asks for nothing new. */
const BLOCK = 16;
const ROW_REMS = 1.25; // `.long-list .row` has the same

interface LongListProps {
  label: string;
  count: number;
  /** A row to bring into sight. A new object asks for it again. */
  target?: { row: number; isAtTop?: boolean } | null;
  /** Draws `count` rows from `first`, each with the class `row`. */
  children: (first: number, count: number) => ComponentChildren;
}

export function LongList({ label, count, target, children }: LongListProps) {
  const element = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);
  const [height, setHeight] = useState(0);
  const rowHeight = (16 * ROW_REMS * preferences.value.textSize) / 100;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setHeight(element.current?.clientHeight ?? 0));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    const list = element.current;
    if (!list || !target) return;
    const top = target.row * rowHeight;
    const isSeen = top >= list.scrollTop && top + rowHeight <= list.scrollTop + list.clientHeight;
    if (target.isAtTop) list.scrollTop = top;
    else if (!isSeen) list.scrollTop = top - list.clientHeight / 3;
  }, [target, rowHeight]);

  const start = Math.max(0, Math.min(first, count - 1));
  const shown = Math.min(count - start, Math.ceil(height / rowHeight) + 3 * BLOCK);
  return (
    <div
      ref={element}
      class="long-list"
      role="group"
      aria-label={label}
      tabIndex={0}
      onScroll={({ currentTarget }) =>
        setFirst(Math.max(0, Math.floor(currentTarget.scrollTop / rowHeight / BLOCK) - 1) * BLOCK)
      }
    >
      <div style={{ height: `${count * rowHeight}px`, paddingTop: `${start * rowHeight}px` }}>
        {children(start, shown)}
      </div>
    </div>
  );
}

// Small pieces that the models' views share.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { litRange, reveal } from "../editor/places.ts";
import type { Range } from "../engine/types.ts";
import type { TimedInstruction } from "./types.ts";

export function hexadecimal(number: number, digits = 8): string {
  return `0x${number.toString(16).padStart(digits, "0")}`;
}

/** For an element that stands for an instruction: pointing at it lights its line in the editor. */
export function pointsAt(place: Range | null) {
  return {
    onPointerEnter: () => (litRange.value = place),
    onPointerLeave: () => (litRange.value = null),
    onClick: () => reveal(place, false),
  };
}

interface FollowerProps {
  label: string;
  class: string;
  /** Whenever it changes, the end comes into sight. */
  content: unknown;
  children: ComponentChildren;
}

/** A scroller that stays at its bottom right, where the newest is. */
export function Follower({ label, content, children, ...rest }: FollowerProps) {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const scroller = element.current;
    if (!scroller) return;
    const follow = () => scroller.scrollTo(scroller.scrollWidth, scroller.scrollHeight);
    const observer = new ResizeObserver(follow);
    observer.observe(scroller);
    follow();
    return () => observer.disconnect();
  }, [content]);
  return (
    <div
      ref={element}
      class={`scroller ${rest.class}`}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      {children}
    </div>
  );
}

interface HistoryProps<Item> {
  title: string;
  items: Item[];
  isBad: (item: Item) => boolean;
  /** What comes after the instruction. */
  children: (item: Item) => ComponentChildren;
}

/** The last accesses or branches, the newest first. */
export function History<Item extends TimedInstruction>(props: HistoryProps<Item>) {
  const { title, items, isBad, children } = props;
  return (
    <div class="scroller history" role="group" aria-label={title} tabIndex={0}>
      <h3>{title}</h3>
      <ul>
        {[...items].reverse().map((item) => (
          <li class={isBad(item) ? "bad" : "good"} {...pointsAt(item.place)}>
            <code>{item.text}</code>
            {children(item)}
          </li>
        ))}
      </ul>
    </div>
  );
}

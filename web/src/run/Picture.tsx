// The stack as frames with named slots, and the heap as boxes, with an arrow for each pointer.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Frame, HeapObject, Slot, Value } from "../engine/types.ts";
import { quietly } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say } from "../words/say.ts";
import { preferences } from "../work/preferences.ts";
import { type Arrow, measureArrows } from "./arrows.ts";
import { hexadecimal, STACK_POINTER } from "./bases.ts";
import { Cell } from "./Cell.tsx";
import { columnsOf } from "./heap-layout.ts";
import { HeapMap } from "./HeapMap.tsx";
import { hasChanged, inspect } from "./inspection.ts";
import { chosenFrame, isAssembly, level, placeName, revision } from "./session.ts";

const FRAMES_SHOWN = 12;
const OBJECTS_SHOWN = 40;

interface Contents {
  /** The outermost first, as the stack lies in memory from the top down. */
  frames: { frame: Frame; level: number; slots: Slot[] }[];
  hiddenFrames: number;
  stackPointer: number;
  globals: Value[];
  objects: HeapObject[];
  hasMoreObjects: boolean;
}

async function gather(first: number, scale: number): Promise<Contents> {
  const { frames, total } = await inspect("frames", { first, count: scale * FRAMES_SHOWN });
  const drawn = await Promise.all(
    frames.map(async (frame, index) => ({
      frame,
      level: first + index,
      slots: (await quietly(inspect("slots", { level: first + index }))) ?? [],
    })),
  );
  const globals = (await quietly(inspect("variables", { level: total - 1 }))) ?? [];
  const isDrawn = ({ address }: Value) =>
    drawn.some(({ slots }) => slots.some(({ value }) => value.address === address));
  const heap = await quietly(inspect("heap", { count: scale * OBJECTS_SHOWN }));
  return {
    frames: drawn.reverse(),
    stackPointer: (await inspect("registers", {})).general[STACK_POINTER] ?? 0,
    hiddenFrames: total - first - frames.length,
    globals: globals.filter((value) => !isDrawn(value)),
    objects: heap?.objects ?? [],
    hasMoreObjects: heap?.hasMore ?? false,
  };
}

/** An arrow says more than the contents of what it points to, and a line more than an address. */
function shortened({ value, target, memberCount }: Value, callLine = 0): string {
  if (target && memberCount) return "";
  return callLine ? say("call, line {line}", { line: String(callLine) }) : value;
}

interface LineProps {
  value: Value;
  kind?: Slot["kind"];
  offset?: number;
  callLine?: number;
  /** An expression means something only in the chosen call. */
  isInScope: boolean;
}

function Line({ value, kind, offset, callLine, isInScope }: LineProps) {
  const { name, address, size, target } = value;
  const byAddress = size === 4 ? `*${hexadecimal(address)}` : null;
  return (
    <div
      class={`slot ${kind ?? ""}`}
      data-address={address}
      data-size={size}
      data-target={target || undefined}
    >
      {offset !== undefined && (
        <>
          <span class="address">{hexadecimal(address)}</span>
          <span class="offset" title={`${offset}($sp)`}>
            +{offset}
          </span>
        </>
      )}
      <span class="name">{name}</span>
      <Cell
        text={shortened(value, callLine)}
        expression={(isInScope ? value.expression : null) ?? byAddress}
        isChanged={hasChanged(value)}
        address={address}
      />
    </div>
  );
}

function FrameBox({ frame, level: own, slots }: Contents["frames"][number]) {
  const [top, bottom] = [slots[0], slots.at(-1)];
  const start = bottom ? bottom.value.address - bottom.offset : 0;
  const size = top ? top.value.address + top.value.size - start : 0;
  return (
    <div class={own === level.value ? "box chosen" : "box"}>
      <h3 data-frame data-address={start} data-size={size}>
        <button
          type="button"
          onClick={() => (chosenFrame.value = own ? { level: own, frame } : null)}
        >
          {frame.name}
          {frame.place && <span>{placeName(frame.place)}</span>}
        </button>
      </h3>
      {slots.map((slot) => (
        <Line {...slot} isInScope={own === level.value} />
      ))}
    </div>
  );
}

function ObjectBox({ address, size, type, members, memberCount }: HeapObject) {
  return (
    <div class="box object" data-address={address} data-size={size}>
      <h3 title={hexadecimal(address)}>{type ?? hexadecimal(address)}</h3>
      {members.map((value) => (
        <Line value={value} isInScope={false} />
      ))}
      {memberCount > members.length && (
        <div class="slot other">{say("{count} more", { count: memberCount - members.length })}</div>
      )}
    </div>
  );
}

function Arrows({ arrows }: { arrows: Arrow[] }) {
  return (
    <svg class="arrows" aria-hidden="true">
      <marker
        id="arrow-head"
        viewBox="0 0 8 8"
        refX="7"
        refY="4"
        markerWidth="6"
        markerHeight="6"
        orient="auto"
      >
        <path d="M0 0 8 4 0 8z" />
      </marker>
      {arrows.map(({ path, isStaticLink }) => (
        <path class={isStaticLink ? "static-link" : ""} d={path} marker-end="url(#arrow-head)" />
      ))}
    </svg>
  );
}

export function Picture() {
  const element = useRef<HTMLDivElement>(null);
  const [scale, setScale] = useState(1);
  const [arrows, setArrows] = useState<Arrow[]>([]);
  const first = Math.max(0, level.value - FRAMES_SHOWN / 2);
  const contents = useAnswer(() => gather(first, scale), [revision.value, first, scale]).value;
  useLayoutEffect(() => {
    setArrows(element.current ? measureArrows(element.current) : []);
  }, [contents, preferences.value]);
  useLayoutEffect(() => {
    element.current
      ?.querySelector(".chosen")
      ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [contents?.frames.length, contents?.hiddenFrames, level.value, preferences.value]);
  if (!contents) return null;
  const more = (label: string) => (
    <Button label={label} look="outlined" onClick={() => setScale(scale + 1)} />
  );
  return (
    <>
      <div class="scroller" role="group" aria-label={say("Stack and heap")} tabIndex={0}>
        <div class={contents.objects.length ? "picture" : "picture stack-alone"} ref={element}>
          <div class="stack">
            {contents.globals.length > 0 && (
              <h2>{say(isAssembly.value ? "Data" : "Global variables")}</h2>
            )}
            <div class="box" hidden={!contents.globals.length}>
              {contents.globals.map((value) => (
                <Line value={value} isInScope={isAssembly.value} />
              ))}
            </div>
            <h2>{say("Stack")}</h2>
            {contents.hiddenFrames > 0 &&
              more(say("{count} more", { count: contents.hiddenFrames }))}
            {contents.frames.map((frame) => (
              <FrameBox key={frame.level} {...frame} />
            ))}
            {first === 0 && (
              <p class="stack-pointer">↑ $sp = {hexadecimal(contents.stackPointer)}</p>
            )}
          </div>
          <div class="heap-side" hidden={!contents.objects.length}>
            <h2>{say("Heap")}</h2>
            <div class="heap">
              {columnsOf(contents.objects).map((column) => (
                <div>
                  {column.map((object) => (
                    <ObjectBox key={object.address} {...object} />
                  ))}
                </div>
              ))}
            </div>
            {contents.hasMoreObjects && more(say("Show more"))}
          </div>
          <Arrows arrows={arrows} />
        </div>
      </div>
      {!isAssembly.value && <HeapMap />}
    </>
  );
}

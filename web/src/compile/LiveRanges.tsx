// A routine's code on virtual registers, with a bar beside it wherever each of them is live.

import { useMemo, useRef, useState } from "preact/hooks";
import { litRange, reveal } from "../editor/places.ts";
import type { Range } from "../engine/types.ts";
import { LongList } from "../ui/LongList.tsx";
import { say } from "../words/say.ts";
import { CodeLine } from "./Items.tsx";
import { type Allocation, type Lanes, lanesOf } from "./survey.ts";

const LANE_REMS = 1.9;
const NARROWEST_CODE = 22;
const GOLDEN_ANGLE = 137.5;

const hueOf = (number: number) => ({ "--hue": (number * GOLDEN_ANGLE + 230) % 360 });

function Instruction({ text }: { text: string }) {
  return text.split(/\bv(\d+)\b/).map((part, index) =>
    index % 2 ? (
      <span class="virtual" style={hueOf(Number(part))}>
        v{part}
      </span>
    ) : (
      <CodeLine text={part} />
    ),
  );
}

interface BarsProps {
  routine: Allocation;
  lanes: Lanes;
  rank: number;
  pointed: number | null;
  onPoint: (number: number | null) => void;
}

/** An instruction reads in the upper half of its row, and writes in the lower half. */
function Bars({ routine, lanes, rank, pointed, onPoint }: BarsProps) {
  const { instructions, blocks, registers } = routine;
  const after = instructions[rank]?.live_out ?? [];
  const block = blocks[instructions[rank]?.block ?? 0];
  const before = (block?.first === rank ? block.live_in : instructions[rank - 1]?.live_out) ?? [];
  const bars = [...new Set([...before, ...after])].map((number) => {
    const { ranges = [], slot, saved } = registers[number] ?? {};
    const range = ranges.find(([start, end]) => start <= 2 * rank + 1 && 2 * rank < end);
    if (!range) return null;
    const starts = range[0] >= 2 * rank;
    const looks = [starts && "starts", range[1] === 2 * rank + 1 && "ends", saved && "saved"];
    return (
      <span
        class={["range", ...looks, number === pointed && "pointed"].filter(Boolean).join(" ")}
        style={{ ...hueOf(number), left: `${(lanes.of[number] ?? 0) * LANE_REMS}rem` }}
        title={
          typeof slot === "number"
            ? say("{name} is spilled to {place}", { name: `v${number}`, place: `${slot}($sp)` })
            : saved
              ? say("{name} is saved around a call", { name: `v${number}` })
              : `v${number}`
        }
        onMouseEnter={() => onPoint(number)}
        onMouseLeave={() => onPoint(null)}
      >
        {starts && <b>v{number}</b>}
      </span>
    );
  });
  const place = (number: number) => `v${number} ${lanes.titles[lanes.of[number] ?? 0] ?? ""}`;
  return (
    <span
      class="lanes"
      role="img"
      aria-label={say("Live after it: {names}", { names: after.map(place).join(", ") })}
      style={{ width: `${lanes.titles.length * LANE_REMS}rem` }}
    >
      {bars}
    </span>
  );
}

interface LiveRangesProps {
  routine: Allocation;
  label: string;
  /** Of each instruction. */
  sources: (Range | null)[];
  lit: number[];
}

export function LiveRanges({ routine, label, sources, lit }: LiveRangesProps) {
  const { instructions, blocks } = routine;
  const [pointed, setPointed] = useState<number | null>(null);
  const titles = useRef<HTMLDivElement>(null);
  const memory = say("stack");
  const lanes = useMemo(() => lanesOf(routine, memory), [routine, memory]);
  const width = useMemo(
    () => instructions.reduce((widest, { text }) => Math.max(widest, text.length), 0),
    [routine],
  );
  const code = { width: `min(${width + 1}ch, max(${NARROWEST_CODE}ch, 45cqw))` };
  const first = sources.includes(litRange.value) && litRange.value ? undefined : lit[0];
  const target = useMemo(() => (first === undefined ? null : { row: first }), [first]);
  const row = (rank: number) => {
    const { text = "", block = 0 } = instructions[rank] ?? {};
    const startsBlock = blocks[block]?.first === rank;
    return (
      <div
        class={`row${lit.includes(rank) ? " lit" : ""}${startsBlock ? " starts-block" : ""}`}
        onMouseEnter={() => (litRange.value = sources[rank] ?? null)}
        onClick={() => getSelection()?.isCollapsed && reveal(sources[rank] ?? null, false)}
      >
        <span class="block-name">{startsBlock && `b${block}`}</span>
        <span
          class="instruction"
          style={code}
          title={text.length > NARROWEST_CODE ? text : undefined}
        >
          <Instruction text={text} />
        </span>
        <Bars routine={routine} lanes={lanes} rank={rank} pointed={pointed} onPoint={setPointed} />
      </div>
    );
  };
  return (
    <div
      class="items live-ranges"
      style={{ "--lane": `${LANE_REMS}rem` }}
      onMouseLeave={() => (litRange.value = null)}
      onScrollCapture={({ target }) => titles.current?.scrollTo((target as Element).scrollLeft, 0)}
    >
      {lanes.titles.some(Boolean) && (
        <div ref={titles} class="lane-titles" aria-hidden="true">
          <span class="block-name" />
          <span class="instruction" style={code} />
          {lanes.titles.map((title) => (
            <b>{title}</b>
          ))}
        </div>
      )}
      <LongList label={label} count={instructions.length} target={target}>
        {(start, count) => Array.from({ length: count }, (_, index) => row(start + index))}
      </LongList>
    </div>
  );
}

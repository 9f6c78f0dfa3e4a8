// The heap as the garbage collector sees it: a row for each block, and a square for each slot.

import { useRef } from "preact/hooks";
import type { HeapBlock } from "../engine/types.ts";
import { Button } from "../ui/Button.tsx";
import { say, sayCount, type Sentence } from "../words/say.ts";
import { changeSettings } from "../work/projects.ts";
import { hexadecimal } from "./bases.ts";
import { restart } from "./control.ts";
import { useInspection } from "./inspection.ts";
import { runFile } from "./session.ts";

const BLOCKS_SHOWN = 24;

/** The map unfolds at the first collection, except here, where it would hide the picture. */
const PHONE = matchMedia("(max-width: 44rem)");

type SlotState = "live" | "new" | "freed" | "free";

const LEGEND: [SlotState, Sentence][] = [
  ["live", "live at the last collection"],
  ["new", "allocated since"],
  ["freed", "just freed"],
  ["free", "free"],
];

function hasBit(bits: number, slot: number): boolean {
  return ((bits >>> slot) & 1) === 1;
}

/** Whether some object of those blocks lay in the range. */
function wasInUse(blocks: HeapBlock[], start: number, end: number): boolean {
  return blocks.some(({ address, slotSize, slotCount, free }) =>
    Array.from({ length: slotCount }, (_, slot) => address + slot * slotSize).some(
      (object, slot) => !hasBit(free, slot) && object < end && start < object + slotSize,
    ),
  );
}

function stateOf(block: HeapBlock, slot: number, before: HeapBlock[]): SlotState {
  if (hasBit(block.live, slot)) return "live";
  if (!hasBit(block.free, slot)) return "new";
  const start = block.address + slot * block.slotSize;
  return wasInUse(before, start, start + block.slotSize) ? "freed" : "free";
}

function BlockRow({ block, before }: { block: HeapBlock; before: HeapBlock[] }) {
  const { address, slotSize, slotCount } = block;
  return (
    <li>
      <span class="address">{hexadecimal(address)}</span>
      <span class="slots">
        {Array.from({ length: slotCount }, (_, slot) => (
          <span
            class={stateOf(block, slot, before)}
            title={hexadecimal(address + slot * slotSize)}
          />
        ))}
      </span>
      <span>
        {slotCount > 1 && `${slotCount} × `}
        {say("{count} bytes", { count: slotSize })}
      </span>
    </li>
  );
}

/** A small program never fills the heap, so it would show no collection. */
function StressOffer() {
  const file = runFile.value;
  if (!file || file.settings.collection === "always") return null;
  const stress = () => {
    changeSettings(file.id, { collection: "always" });
    restart();
  };
  return <Button label={say("Collect at every allocation")} look="outlined" onClick={stress} />;
}

export function HeapMap() {
  const map = useInspection("heapMap", { count: BLOCKS_SHOWN }).value;
  const shown = useRef({ last: map, before: [] as HeapBlock[] });
  if (map !== shown.current.last) {
    const { last } = shown.current;
    const hasCollected = map && last && map.collections > last.collections;
    shown.current = { last: map, before: hasCollected ? last.blocks : [] };
  }
  if (!map?.size) return null;
  const { collections, liveBytes, newBytes, size, blocks, hasMore } = map;
  const counts = say("{live} bytes live, {fresh} allocated since, {free} free", {
    live: liveBytes,
    fresh: newBytes,
    free: size - liveBytes - newBytes,
  });
  return (
    <details class="heap-map" open={collections > 0 && !PHONE.matches}>
      <summary>
        <h2>{say("Garbage collector")}</h2>
        {sayCount(collections, "{count} collection", "{count} collections")}
      </summary>
      <p>{counts}</p>
      <ul class="legend">
        {LEGEND.map(([state, label]) => (
          <li>
            <span class={state} />
            {say(label)}
          </li>
        ))}
      </ul>
      <ol class="blocks" aria-hidden="true">
        {blocks.map((block) => (
          <BlockRow key={block.address} block={block} before={shown.current.before} />
        ))}
      </ol>
      {hasMore && (
        <p class="note">
          {say("Only the first {count} blocks are drawn.", { count: BLOCKS_SHOWN })}
        </p>
      )}
      {collections === 0 && <StressOffer />}
    </details>
  );
}

// Memory as rows of words, with their labels and their bytes as characters.

import { useMemo } from "preact/hooks";
import type { Region } from "../engine/types.ts";
import { attempt } from "../ui/attempt.ts";
import { Choice, Entry } from "../ui/Fields.tsx";
import { LongList } from "../ui/LongList.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say, type Sentence } from "../words/say.ts";
import { base, BINARY, character, hexadecimal, STACK_POINTER } from "./bases.ts";
import { Cell } from "./Cell.tsx";
import { hasChanged, inspect, useInspection } from "./inspection.ts";
import { memoryTarget, showInMemory } from "./panels.ts";
import { BaseChoice } from "./Registers.tsx";
import { refreshTick, level, revision, session } from "./session.ts";

/** A browser cannot scroll over a whole heap, so the list spans this many bytes around the target. */
const SPAN = 1 << 20;
const LEAST_SPAN = 512;

const REGION_NAMES = new Map<string, Sentence>([
  ["text", "Code"],
  ["data", "Data"],
  ["heap", "Heap"],
  ["stack", "Stack"],
  ["kernel text", "Kernel's code"],
  ["kernel data", "Kernel's data"],
]);

function regionName({ name }: Region): string {
  const sentence = REGION_NAMES.get(name);
  return sentence ? say(sentence) : name;
}

function Word({ address, bytes, marks }: { address: number; bytes: number[]; marks: Region[] }) {
  const word = bytes.reduceRight((value, byte) => value * 256 + byte, 0);
  const names = marks.filter(({ start }) => start >>> 2 === address >>> 2).map(({ name }) => name);
  return (
    <span
      class={`word ${word ? "" : "zero"} ${names.length ? "marked" : ""}`}
      title={names.join(", ")}
    >
      {bytes.length === 4 && !bytes.includes(-1) && (
        <Cell
          text={base.value.write(word)}
          word={word}
          expression={`*${hexadecimal(address)}`}
          isChanged={hasChanged({ name: "", address, size: 4 })}
        />
      )}
    </span>
  );
}

function Rows({ address, count, width }: { address: number; count: number; width: number }) {
  const size = count * width;
  // The bytes come with their address, since they may arrive after the list has scrolled further.
  const read = useAnswer(
    async () => ({ address, bytes: await inspect("memory", { address, size }) }),
    [revision.value, refreshTick.value, address, size],
  ).value;
  const pointer = useInspection("registers", {}).value?.general[STACK_POINTER] ?? 0;
  const marks = [
    ...(session.value?.facts.labels ?? []),
    { name: "$sp", start: pointer, end: pointer },
  ].filter(({ start }) => start >= address && start < address + size);
  return Array.from({ length: count }, (_, row) => {
    const first = address + row * width;
    const bytes =
      read && first >= read.address ? read.bytes.slice(first - read.address).slice(0, width) : [];
    const here = marks.filter(({ start }) => start >= first && start < first + width);
    return (
      <div class="row" key={first}>
        <span class="address">{hexadecimal(first)}</span>
        {Array.from({ length: width / 4 }, (_, index) => (
          <Word
            address={first + 4 * index}
            bytes={bytes.slice(4 * index, 4 * index + 4)}
            marks={here}
          />
        ))}
        <span class="characters">
          {bytes.map((byte) => (byte < 0 ? " " : character(byte))).join("")}
        </span>
        <span class="labels">{here.map(({ name }) => name).join(", ")}</span>
      </div>
    );
  });
}

async function goTo(expression: string): Promise<void> {
  showInMemory(await inspect("evaluateAddress", { level: level.value, expression }));
}

export function Memory() {
  const regions = useInspection("regions", {}).value ?? [];
  const wanted = memoryTarget.value?.address ?? session.value?.facts.dataStart ?? 0;
  const region = regions.find(({ start, end }) => wanted >= start && wanted <= end);
  const width = base.value === BINARY ? 4 : 16;
  const align = (address: number) => address - (address % width);
  const start = align(
    Math.max((region?.start ?? wanted) - (region?.name === "stack" ? 64 : 0), wanted - SPAN / 2),
  );
  const end = Math.min(Math.max(region?.end ?? 0, start + LEAST_SPAN), start + SPAN, 2 ** 32);
  const target = useMemo(
    () => ({ row: (align(wanted) - start) / width, isAtTop: true }),
    [memoryTarget.value, width, regions.length],
  );
  return (
    <>
      <div class="bar">
        <Choice
          label={say("Part of memory")}
          hidesLabel
          value={region?.start ?? wanted}
          choices={[
            ...regions.map((part) => [part.start, regionName(part)] as const),
            ...(region ? [] : [[wanted, hexadecimal(wanted)] as const]),
          ]}
          onChange={showInMemory}
        />
        <Entry
          label={say("Go to a label, $sp or 0x…")}
          onEnter={(expression) => (attempt(goTo(expression)), Promise.resolve(false))}
        />
        <BaseChoice />
      </div>
      <div class={width === 4 ? "memory wide" : "memory"}>
        <LongList label={say("Memory")} count={Math.ceil((end - start) / width)} target={target}>
          {(first, count) => <Rows address={start + first * width} count={count} width={width} />}
        </LongList>
      </div>
    </>
  );
}

// The real instructions, with their addresses, their words and the lines that they come from.

import { useMemo } from "preact/hooks";
import { litRange } from "../editor/places.ts";
import type { Instruction, ProgramFacts } from "../engine/types.ts";
import { attempt } from "../ui/attempt.ts";
import { LongList } from "../ui/LongList.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say } from "../words/say.ts";
import { hexadecimal } from "./bases.ts";
import { inspect } from "./inspection.ts";
import { lineCaptions } from "./lines.ts";
import { addressPoints, toggleAddressPoint } from "./points.ts";
import { chosenFrame, progress, type Session } from "./session.ts";

/** Instructions are listed by address, so the rank of one is found by halving. */
async function rankOf(address: number, { instructionCount }: ProgramFacts): Promise<number> {
  let [low, high] = [0, instructionCount - 1];
  while (low < high) {
    const first = Math.ceil((low + high) / 2);
    const [found] = await inspect("instructions", { first, count: 1 });
    if (found && found.address <= address) low = first;
    else high = first - 1;
  }
  return low;
}

function Row({
  instruction,
  line,
  isNext,
}: {
  instruction: Instruction;
  line: string;
  isNext: boolean;
}) {
  const { address, word, text, source } = instruction;
  return (
    <div
      class={isNext ? "row next" : "row"}
      onMouseEnter={() => (litRange.value = source)}
      onMouseLeave={() => (litRange.value = null)}
    >
      <button
        type="button"
        class="margin"
        aria-label={say("Breakpoint at {address}", { address: hexadecimal(address) })}
        aria-pressed={addressPoints.value.has(address)}
        onClick={() => attempt(toggleAddressPoint(address))}
      />
      <span class="address">{hexadecimal(address)}</span>
      <span class="address">{hexadecimal(word).slice(2)}</span>
      <span class="instruction">{text}</span>
      <span class="labels">{line}</span>
    </div>
  );
}

function Rows({
  first,
  count,
  pc,
  session,
}: {
  first: number;
  count: number;
  pc: number;
  session: Session;
}) {
  const captionOf = useMemo(() => lineCaptions(session.launch.source), [session]);
  const read = useAnswer(
    async () => ({ first, list: await inspect("instructions", { first, count }) }),
    [session, first, count],
  ).value;
  return Array.from({ length: count }, (_, row) => {
    const index = first + row - (read?.first ?? 0);
    const instruction = read?.list[index];
    if (!instruction) return <div class="row" />;
    const line = captionOf(read.list, index) ?? instruction.label ?? "";
    return (
      <Row
        key={instruction.address}
        instruction={instruction}
        line={line}
        isNext={instruction.address === pc}
      />
    );
  });
}

export function Code({ session }: { session: Session }) {
  const pc = chosenFrame.value?.frame.pc ?? progress.value?.stop.pc ?? session.facts.entry;
  const isStill = !progress.value?.isMoving;
  const target = useAnswer(
    () => (isStill ? rankOf(pc, session.facts).then((row) => ({ row })) : null),
    [session, pc, isStill],
  ).value;
  return (
    <div class="memory code">
      <LongList label={say("Machine code")} count={session.facts.instructionCount} target={target}>
        {(first, count) => <Rows first={first} count={count} pc={pc} session={session} />}
      </LongList>
    </div>
  );
}

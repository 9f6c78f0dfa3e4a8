// Above a program's machine code: its labels, and whose assembler was followed and why.

import type { ProgramFacts } from "../engine/types.ts";
import { hexadecimal } from "../run/bases.ts";
import { LongList } from "../ui/LongList.tsx";
import { PanelButton } from "../ui/Popover.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";

export function AssemblyFacts({
  facts: { labels, dialect, dialectReason },
}: {
  facts: ProgramFacts;
}) {
  const rows = (first: number, count: number) =>
    labels.slice(first, first + count).map(({ name, start }) => (
      <div class="row">
        <span class="address">{hexadecimal(start)}</span> {name}
      </div>
    ));
  return (
    <>
      <PanelButton label={say("Labels")} look="outlined" hasArrow>
        {() => (
          <div class="memory label-table">
            <LongList label={say("Labels")} count={labels.length}>
              {rows}
            </LongList>
          </div>
        )}
      </PanelButton>
      <span class="note">
        {dialect.toUpperCase()}: <Prose text={dialectReason ?? ""} />
      </span>
    </>
  );
}

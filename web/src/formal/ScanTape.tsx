// The text of a scan: the tokens taken so far, then the match in hand and what was read past it.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { say } from "../words/say.ts";
import { bringIntoSight } from "./scene.ts";
import type { ScanPlace, Step } from "./types.ts";

const SIGNS = new Map([
  [" ", "␣"],
  ["\n", "↵"],
  ["\t", "⇥"],
]);

/** Between two offsets of bytes. A character goes with its first byte. */
function useSlices(text: string) {
  return useMemo(() => {
    const encoder = new TextEncoder();
    const byByte = Array.from(text).flatMap((character) =>
      Array.from(encoder.encode(character), (_, index) =>
        index ? "" : (SIGNS.get(character) ?? character),
      ),
    );
    return (start: number, end?: number) => byByte.slice(start, end).join("");
  }, [text]);
}

function Token({ place, text, isNew }: { place: ScanPlace; text: string; isNew: boolean }) {
  const kind = place.rule === 0 ? "unmatched" : place.token === null ? "skipped" : "returned";
  return (
    <li class={kind} data-look={isNew ? "lit" : ""}>
      <span class="lexeme">{text || " "}</span>
      <span class="caption">{place.token ?? `#${place.rule}`}</span>
    </li>
  );
}

interface ScanTapeProps {
  text: string;
  steps: Step[];
  /** Past the last step, all is taken. */
  position: number;
}

export function ScanTape({ text, steps, position }: ScanTapeProps) {
  const slice = useSlices(text);
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => bringIntoSight(list.current?.querySelector("[data-look=lit]")), [position]);
  const present = steps[position]?.place;
  const taken = steps.slice(0, position + 1).flatMap(({ place }) => (place.isTaken ? place : []));
  const isReading = present && !present.isTaken;
  const readTo = isReading ? present.readTo : (taken.at(-1)?.matchedTo ?? 0);
  const blockedTo = readTo + (present?.isBlocked ? 1 : 0);
  return (
    <div class="scan-tape">
      <ol ref={list} aria-label={say("The text, cut into tokens")} tabIndex={0}>
        {taken.map((place) => (
          <Token
            place={place}
            text={slice(place.start, place.matchedTo)}
            isNew={place === present}
          />
        ))}
        {isReading && (
          <li class="reading" data-look="lit">
            <span class="lexeme">
              <span class="matched">{slice(present.start, present.matchedTo)}</span>
              <span class="ahead">{slice(present.matchedTo, readTo)}</span>
              <span class="head" />
              <span class="blocked">{slice(readTo, blockedTo)}</span>
              {slice(blockedTo)}
            </span>
          </li>
        )}
        {!isReading && slice(blockedTo) && (
          <li class="unread">
            <span class="lexeme">{slice(blockedTo)}</span>
          </li>
        )}
      </ol>
      {present && (
        <p class="legend note" aria-hidden="true">
          <span class="matched">{say("longest match so far")}</span>
          <span class="ahead">{say("read past it")}</span>
          <span class="blocked">{say("no transition")}</span>
        </p>
      )}
    </div>
  );
}

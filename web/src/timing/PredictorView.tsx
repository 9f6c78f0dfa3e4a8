// The predictor: its last guess, the states that an entry goes through, and its table.

import { useMemo } from "preact/hooks";
import { LongList } from "../ui/LongList.tsx";
import { say } from "../words/say.ts";
import { History, pointsAt } from "./parts.tsx";
import { useTimedInspection } from "./state.ts";
import type { Entry, Guess, Predictor, Recent } from "./types.ts";

const [SPACING, RADIUS, MIDDLE, SIDE] = [150, 24, 74, 130];

function outcomeOf({ isTaken }: Guess): string {
  return say(isTaken ? "taken" : "not taken");
}

function verdictOf({ isWrong }: Guess): string {
  return say(isWrong ? "wrong guess" : "right guess");
}

/** As the textbook numbers it: in two bits, or in one. */
function bitsOf(state: number, states: Entry[]): string {
  const rank = states.findIndex((each) => each.state === state);
  return rank.toString(2).padStart(Math.log2(states.length), "0");
}

/** Those for a taken branch go above, and the others below. One to the same state is a loop. */
function Transition(props: { from: number; to: number; isTaken: boolean; isOn: boolean }) {
  const { from, to, isTaken, isOn } = props;
  const side = isTaken ? -1 : 1;
  const [y, bend] = [MIDDLE + side * 17, side * 26 * (Math.abs(to - from) / SPACING)];
  const edge = from - side * 21;
  const path =
    from === to
      ? `M${edge} ${MIDDLE - 12}c${-side * 44} -22 ${-side * 44} 46 0 24`
      : `M${from - side * 17} ${y}Q${(from + to) / 2} ${y + 1.5 * bend} ${to + side * 17} ${y}`;
  const label =
    from === to
      ? { x: edge - side * 68, y: MIDDLE + 4 }
      : { x: (from + to) / 2, y: y + 0.75 * bend + side * 9 + 4 };
  return (
    <g class={`transition ${isOn ? "on" : ""}`}>
      <path d={path} />
      <text {...label}>{say(isTaken ? "taken" : "not taken")}</text>
    </g>
  );
}

function Automaton({ states, guess }: { states: Entry[]; guess?: Guess }) {
  const xOf = (state: number) => SIDE + SPACING * states.findIndex((each) => each.state === state);
  const before = states.find(({ state }) => state === guess?.state);
  const after = guess?.isTaken ? before?.ifTaken : before?.ifNotTaken;
  const width = 2 * SIDE + SPACING * (states.length - 1);
  return (
    <svg
      class="automaton"
      viewBox={`0 0 ${width} 148`}
      role="img"
      aria-label={say("States of an entry")}
    >
      {["idle", "used"].map((kind) => (
        <marker
          id={`tip-${kind}`}
          class={kind}
          markerUnits="userSpaceOnUse"
          markerWidth={8}
          markerHeight={8}
          refX={7}
          refY={4}
          orient="auto"
        >
          <path d="M0 0L8 4L0 8z" />
        </marker>
      ))}
      {states.map(({ state, meaning, ifTaken, ifNotTaken }) => (
        <>
          {[false, true].map((isTaken) => (
            <Transition
              from={xOf(state)}
              to={xOf(isTaken ? ifTaken : ifNotTaken)}
              isTaken={isTaken}
              isOn={state === guess?.state && isTaken === guess.isTaken}
            />
          ))}
          <g class={`state state-${state} ${state === after ? "on" : ""}`}>
            <title>{meaning}</title>
            <circle cx={xOf(state)} cy={MIDDLE} r={RADIUS} />
            <text x={xOf(state)} y={MIDDLE + 5}>
              {bitsOf(state, states)}
            </text>
          </g>
        </>
      ))}
    </svg>
  );
}

function Entries({ guesses, ...request }: { first: number; count: number; guesses: Guess[] }) {
  const table = useTimedInspection("predictor", request);
  const last = guesses.at(-1);
  return table?.entries.map(({ state, meaning }, index) => {
    const number = table.first + index;
    const users = new Set(guesses.filter(({ entry }) => entry === number).map(({ text }) => text));
    return (
      <div class={`row first-way ${last?.entry !== number ? "" : last.isWrong ? "bad" : "good"}`}>
        <span class="flag set">{number}</span>
        <span class="flag">
          <span class={`chip state-${state}`}>{bitsOf(state, table.states)}</span>
        </span>
        <span class="meaning">{meaning}</span>
        <span>{[...users].join(" · ")}</span>
      </div>
    );
  });
}

function Table({ table, guesses }: { table: Predictor; guesses: Guess[] }) {
  const row = guesses.at(-1)?.entry ?? 0;
  const target = useMemo(() => ({ row }), [row]);
  return (
    <>
      <Automaton states={table.states} guess={guesses.at(-1)} />
      <div class="titles">
        <span class="flag">{say("Entry")}</span>
        <span class="flag">{say("State")}</span>
        <span class="meaning">{say("Guess")}</span>
        <span>{say("Lately used by")}</span>
      </div>
      <LongList label={say("Entries")} count={table.entryCount} target={target}>
        {(first, count) => <Entries first={first} count={count} guesses={guesses} />}
      </LongList>
    </>
  );
}

export function PredictorView({ recent: { guesses } }: { recent: Recent }) {
  const table = useTimedInspection("predictor", { first: 0, count: 0 });
  const guess = guesses.at(-1);
  if (!table) return <div class="empty" />;
  const history = table.history.toString(2).padStart(table.historyBits, "0");
  return (
    <div class="model">
      <div class="main">
        <div class="last" aria-live="polite">
          {guess ? (
            <p {...pointsAt(guess.place)}>
              <code class="subject">{guess.text}</code> {outcomeOf(guess)}{" "}
              <strong class={`outcome ${guess.isWrong ? "bad" : "good"}`}>
                {verdictOf(guess)}
              </strong>
            </p>
          ) : (
            <p class="note">{say("There is no branch among the last instructions.")}</p>
          )}
          {table.historyBits > 0 && (
            <p>
              {say("History, with the newest outcome last:")} <code>{history}</code>
            </p>
          )}
        </div>
        {table.entryCount > 0 ? (
          <Table table={table} guesses={guesses} />
        ) : (
          <p class="empty">{say("This predictor learns nothing, so it has no table.")}</p>
        )}
      </div>
      <History title={say("Last branches")} items={guesses} isBad={({ isWrong }) => isWrong}>
        {(each) => (
          <span>
            {outcomeOf(each)} · <strong>{verdictOf(each)}</strong>
          </span>
        )}
      </History>
    </div>
  );
}

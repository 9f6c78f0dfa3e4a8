// One exercise: its question, its forms, what is wrong in them, and its worked answer.

import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useResult } from "../formal/Inquiry.tsx";
import { Parts, Verdict } from "../formal/Report.tsx";
import type { Part, Result, StudyRequest, Tone } from "../formal/types.ts";
import { Graph } from "../graphs/Graph.tsx";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Fields.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say, sayCount } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import {
  answerText,
  type Entries,
  firstLines,
  keyOf,
  readEntries,
  writeEntries,
} from "./answers.ts";
import { Form } from "./Form.tsx";
import type { Mistake } from "./types.ts";

/** A cell is not called wrong while it is being typed: only once it is left, or after this pause. */
const PAUSE_MILLISECONDS = 1200;
const LISTED_LIMIT = 4;

function Statement({ result, parts }: { result: Result; parts: Part[] }) {
  return (
    <>
      {parts.map((part) =>
        part.kind !== "tree" && part.kind !== "automaton" ? (
          <Parts result={result} parts={[part]} />
        ) : (
          part.text && (
            <div class="figure fitted">
              <Graph
                dot={part.text}
                name={say(part.kind === "tree" ? "Tree" : "Automaton")}
                nodeCount={part.nodeCount}
              />
            </div>
          )
        ),
      )}
    </>
  );
}

function splitAtAnswer({ parts }: Result): [Part[], Part[]] {
  const heading = parts.findIndex(({ topic }) => topic === "answer");
  return [parts.slice(1, heading), parts.slice(heading + 1)];
}

function WorkedAnswer({ request }: { request: StudyRequest }) {
  const result = useResult({ ...request, showsAnswer: true }).value;
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    section.current?.scrollIntoView({ block: "start" });
  }, [!result]);
  return (
    <section ref={section} class="report worked" aria-label={say("Worked answer")}>
      {result && <Statement result={result} parts={splitAtAnswer(result)[1]} />}
    </section>
  );
}

function Reasons({ mistakes }: { mistakes: Mistake[] }) {
  const goTo = (mistake: Mistake) => document.getElementById(`cell-${keyOf(mistake)}`)?.focus();
  return (
    <ul class="reasons">
      {mistakes.slice(0, LISTED_LIMIT).map((mistake) => (
        <li onClick={() => goTo(mistake)}>
          <Verdict tone="bad">
            <Prose text={mistake.message.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase())} />
          </Verdict>
        </li>
      ))}
      {mistakes.length > LISTED_LIMIT && (
        <li class="note">{say("and {count} more", { count: mistakes.length - LISTED_LIMIT })}</li>
      )}
    </ul>
  );
}

/** The cell that is being typed, until a pause. */
function useTyping(entries: Entries) {
  const [typing, setTyping] = useState<string | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setTyping(null), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [typing && entries[typing]]);
  return [typing, setTyping] as const;
}

interface SheetProps {
  file: WorkFile;
  /** Under which its answer is kept. */
  name: string;
  result: Result;
  /** What to offer once it is right. */
  next?: ComponentChildren;
}

export function Sheet({ file, name, result, next }: SheetProps) {
  const { answers, hasHintsOnly } = file.settings;
  const [question, rest] = splitAtAnswer(result);
  const forms = rest.filter(({ topic }) => topic === "form");
  const entries = readEntries(answers, name);
  const marks = useResult({ ...result.request, answer: answerText(forms, entries), hasHintsOnly })
    .value?.marks;
  const [typing, setTyping] = useTyping(entries);
  const [focused, setFocused] = useState<string | null>(null);
  const [isHandedIn, setHandedIn] = useState(false);
  const [showsAnswer, setShowsAnswer] = useState(false);

  // What is merely not filled in yet is no mistake until the student says that they have finished.
  const isFilled = (key: string) => !!entries[key]?.trim();
  const all = marks?.mistakes ?? [];
  const shown = all.filter(
    (mistake) => keyOf(mistake) !== typing && (isHandedIn || isFilled(keyOf(mistake))),
  );
  const [wrong, flagged] = [new Set(all.map(keyOf)), new Set(shown.map(keyOf))];
  const right = new Set(
    marks?.checked.map(keyOf).filter((key) => isFilled(key) && !wrong.has(key)),
  );
  const toneOf = (key: string): Tone =>
    flagged.has(key)
      ? "bad"
      : right.has(key) || (marks?.isRight && isFilled(key))
        ? "good"
        : "plain";
  const isHere = (mistake: Mistake) => Number(keyOf(mistake) === focused);

  const change = (changed: Entries) => {
    setHandedIn(false);
    changeSettings(file.id, { answers: writeEntries(answers, name, changed) });
  };
  const form = {
    entries,
    toneOf,
    onType: (key: string, text: string) => {
      setTyping(key);
      change({ ...entries, [key]: text });
    },
    onFocus: (key: string | null) => {
      setTyping(null);
      setFocused(key);
    },
  };
  const starts = firstLines(forms);
  return (
    <div class="scroller exercise" tabIndex={-1}>
      <div class="halves">
        <section class="report question" aria-label={say("Question")}>
          <Statement result={result} parts={question} />
        </section>
        <section
          class="report forms"
          aria-label={say("Your answer")}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
            event.stopPropagation();
            setTyping(null);
            setHandedIn(true);
          }}
        >
          {rest
            .filter(({ kind }) => kind === "sentence")
            .map(({ text }) => (
              <p class="note">
                <Prose text={text} />
              </p>
            ))}
          {forms.map((part, index) => (
            <Form form={part} firstLine={starts[index] ?? 0} {...form} />
          ))}
          <div class="remark">
            <Button
              label={say("I have finished")}
              hint={say("Shows what is missing too (Ctrl+Enter)")}
              look="primary"
              isDisabled={marks?.isRight}
              onClick={() => setHandedIn(true)}
            />
            <Button
              label={say("Worked answer")}
              icon="eye"
              look="outlined"
              isPressed={showsAnswer}
              onClick={() => setShowsAnswer(!showsAnswer)}
            />
            <Checkbox
              label={say("Hints only")}
              hint={say("Says where each mistake is, but not why")}
              value={hasHintsOnly}
              onChange={(hasHintsOnly) => changeSettings(file.id, { hasHintsOnly })}
            />
            <Button
              label={say("Start again")}
              icon="restart"
              isDisabled={!Object.keys(entries).length}
              onClick={() => change({})}
            />
          </div>
          <div class="feedback" role="status">
            {marks?.isRight ? (
              <p class="card good remark">
                <Verdict tone="good">{say("All right. Well done!")}</Verdict>
                {next}
              </p>
            ) : shown.length ? (
              <Reasons mistakes={shown.toSorted((one, other) => isHere(other) - isHere(one))} />
            ) : (
              right.size > 0 && (
                <Verdict tone="good">
                  {sayCount(
                    right.size,
                    "{count} cell is right so far.",
                    "{count} cells are right so far.",
                  )}
                </Verdict>
              )
            )}
          </div>
        </section>
      </div>
      {showsAnswer && <WorkedAnswer request={result.request} />}
    </div>
  );
}

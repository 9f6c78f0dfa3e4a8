// The parts of a mark: a case with what it expected, a rule, and remarks on the student's lines.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { PlaceLink } from "../editor/ProblemList.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Prose } from "../ui/Prose.tsx";
import { formatNumber, say } from "../words/say.ts";
import type { CaseMark, Mismatch, Remark, Rule } from "./types.ts";

export function capitalised(sentence: string): string {
  return sentence.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}

export function Remarks({ remarks }: { remarks: Remark[] }) {
  return (
    <>
      {remarks.map(({ message, file, line, quotation, notes }) => (
        <div class="remark">
          <p>
            {file && <PlaceLink range={{ file, line, column: 1, endLine: line, endColumn: 1 }} />}{" "}
            <Prose text={capitalised(message)} />
          </p>
          {quotation && <pre>{quotation}</pre>}
          {notes.map((note) => (
            <p class="note">
              <Prose text={note} />
            </p>
          ))}
        </div>
      ))}
    </>
  );
}

/** `marked` is the index of a line, or negative. */
function Side({ label, text, marked = -1 }: { label: string; text: string; marked?: number }) {
  const lines = text
    .split("\n")
    .map((line, index) => (index === marked ? <mark>{line}</mark> : <span>{line}</span>));
  return (
    <div>
      <span class="note">{label}</span>
      <pre>{text ? lines : <i>{say("nothing")}</i>}</pre>
    </div>
  );
}

function Difference({ mismatch }: { mismatch: Mismatch }) {
  const { subject, expected, got, first_line: first, different_line: different } = mismatch;
  const marked = different ? different - first : -1;
  return (
    <div class="mismatch">
      <p>
        <Prose text={capitalised(subject)} />
        {first > 1 && <span class="note"> {say("from line {line}", { line: first })}</span>}
      </p>
      <Side label={say("Expected")} text={expected} marked={marked} />
      <Side label={say("Got")} text={got} marked={marked} />
    </div>
  );
}

interface RowProps {
  /** Undefined while nothing is marked. */
  isGood?: boolean;
  title: ComponentChildren;
  verdict?: string;
  points: string;
  startsOpen?: boolean;
  /** Drawn only while the row is open. */
  details?: () => ComponentChildren;
}

export function Row({ isGood, title, verdict, points, startsOpen = false, details }: RowProps) {
  const [chosen, choose] = useState<boolean>();
  const isOpen = chosen ?? startsOpen;
  const heading = (
    <>
      <Icon name={isGood === undefined ? "minus" : isGood ? "check" : "close"} />
      <span class="title">{title}</span>
      <span class="verdict">{verdict}</span>
      <span class="points">{points}</span>
      <span class="chevron">{details && <Icon name={isOpen ? "down" : "right"} />}</span>
    </>
  );
  return (
    <li class={isGood === undefined ? "" : isGood ? "passed" : "failed"}>
      {details ? (
        <button
          type="button"
          class="heading"
          aria-expanded={isOpen}
          onClick={() => choose(!isOpen)}
        >
          {heading}
        </button>
      ) : (
        <div class="heading">{heading}</div>
      )}
      {details && isOpen && <div class="details">{details()}</div>}
    </li>
  );
}

export function CaseTitle({ name, isHidden }: { name: string; isHidden: boolean }) {
  return (
    <>
      {name} {isHidden && <span class="note">{say("hidden")}</span>}
    </>
  );
}

export function CaseRow({ mark, startsOpen }: { mark: CaseMark; startsOpen: boolean }) {
  const { call, input, mismatches, remarks } = mark;
  const details = () => (
    <>
      {call && <code class="call">{call}</code>}
      {input && <Side label={say("Input")} text={input} />}
      {mismatches.map((mismatch) => (
        <Difference mismatch={mismatch} />
      ))}
      <Remarks remarks={remarks} />
    </>
  );
  return (
    <Row
      isGood={mark.verdict === "pass"}
      title={<CaseTitle name={mark.name} isHidden={mark.hidden} />}
      verdict={mark.summary}
      points={`${formatNumber(mark.score)} / ${formatNumber(mark.total)}`}
      startsOpen={startsOpen}
      details={(call ?? input ?? mismatches[0] ?? remarks[0]) ? details : undefined}
    />
  );
}

/** `remarks` are those of its deduction, if it is broken. */
export function RuleRow({
  rule,
  isJudged,
  remarks,
}: {
  rule: Rule;
  isJudged: boolean;
  remarks?: Remark[];
}) {
  return (
    <Row
      isGood={isJudged ? !remarks : undefined}
      title={<Prose text={rule.text} />}
      verdict={isJudged ? say(remarks ? "broken" : "followed") : undefined}
      points={
        remarks
          ? `−${formatNumber(rule.cost)}`
          : isJudged
            ? ""
            : say("costs {cost}", { cost: rule.cost })
      }
      startsOpen
      details={remarks && (() => <Remarks remarks={remarks} />)}
    />
  );
}

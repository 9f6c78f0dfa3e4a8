// The assignment's view: what is asked, and how the project's files do on it as they are typed.

import { useLayoutEffect } from "preact/hooks";
import { ProblemList } from "../editor/ProblemList.tsx";
import { findings } from "../editor/problems.ts";
import { studyEngine } from "../engine/engines.ts";
import { Button } from "../ui/Button.tsx";
import { Prose } from "../ui/Prose.tsx";
import { StudyState, useStudy } from "../ui/useStudy.tsx";
import { formatNumber, say } from "../words/say.ts";
import { textOf, type WorkFile } from "../work/file.ts";
import { activeFile, files } from "../work/projects.ts";
import {
  assignmentFile,
  isAssignmentShown,
  readAssignment,
  wantsAssignment,
} from "./assignment.ts";
import { capitalised, CaseRow, CaseTitle, Remarks, Row, RuleRow } from "./Feedback.tsx";
import type { Facts, Mark } from "./types.ts";

/** The failed cases that show their details at first. */
const OPEN_FAILURES = 3;

export function AssignmentButton() {
  if (!assignmentFile.value) return null;
  return (
    <Button
      label={say("Assignment")}
      icon="check"
      showsLabel="wide"
      look="outlined"
      isPressed={isAssignmentShown.value}
      isDisabled={activeFile.value === assignmentFile.value}
      onClick={() => (wantsAssignment.value = !wantsAssignment.value)}
    />
  );
}

function Heading({ facts, mark }: { facts: Facts; mark?: Mark }) {
  const total = formatNumber(facts.total);
  return (
    <div class="summary-line">
      <h2>{facts.title || say("Assignment")}</h2>
      <p class={`score ${mark?.score === facts.total ? "full" : ""}`} role="status">
        {mark ? `${formatNumber(mark.score)} / ${total}` : say("out of {total}", { total })}
      </p>
    </div>
  );
}

function Cases({ facts, mark }: { facts: Facts; mark?: Mark }) {
  const failures = mark?.cases.filter(({ verdict }) => verdict !== "pass").slice(0, OPEN_FAILURES);
  return (
    <ul class="rows" aria-label={say("Cases")}>
      {mark && !mark.problem
        ? mark.cases.map((each) => (
            <CaseRow key={each.name} mark={each} startsOpen={!!failures?.includes(each)} />
          ))
        : facts.cases.map((each) => (
            <Row
              key={each.name}
              title={<CaseTitle {...each} />}
              points={formatNumber(each.points)}
            />
          ))}
    </ul>
  );
}

function Rules({ facts, mark }: { facts: Facts; mark?: Mark }) {
  if (facts.rules.length === 0) return null;
  return (
    <>
      <h3>{say("Rules")}</h3>
      <ul class="rows" aria-label={say("Rules")}>
        {facts.rules.map((rule) => (
          <RuleRow
            rule={rule}
            isJudged={!!mark && !mark.problem}
            remarks={mark?.deductions.find(({ text }) => text === rule.text)?.remarks}
          />
        ))}
      </ul>
    </>
  );
}

interface SheetProps {
  facts: Facts;
  mark?: Mark;
  onHandOut: () => void;
}

function Sheet({ facts, mark, onHandOut }: SheetProps) {
  return (
    <>
      <Heading facts={facts} mark={mark} />
      {facts.description.split(/\n\s*\n/).map((paragraph) => (
        <p class="description">
          <Prose text={paragraph} />
        </p>
      ))}
      {facts.hasSecrets && (
        <p class="secrets">
          <span>
            {say(
              "This is the teacher's copy. A link leaves out the reference and the hidden cases.",
            )}
          </span>
          <Button label={say("Hand out")} icon="link" look="outlined" onClick={onHandOut} />
        </p>
      )}
      {mark?.problem && (
        <p class="problem-text">
          <Prose text={capitalised(mark.problem)} />
        </p>
      )}
      {mark && <Remarks remarks={mark.remarks} />}
      <h3>{say("Cases")}</h3>
      <Cases facts={facts} mark={mark} />
      <Rules facts={facts} mark={mark} />
    </>
  );
}

export function AssignmentView({ file, onHandOut }: { file: WorkFile; onHandOut: () => void }) {
  const study = useStudy(
    studyEngine,
    async () => ({ text: textOf(file), ...(await readAssignment(file)) }),
    [files.value],
  );
  const reading = study.value;
  const isEdited = activeFile.value?.id === file.id;
  useLayoutEffect(() => {
    if (reading && isEdited)
      findings.value = { fileId: file.id, text: reading.text, diagnostics: reading.diagnostics };
  }, [reading, isEdited]);
  return (
    <>
      <StudyState study={{ ...study, problem: study.problem ?? reading?.obstacle }} />
      <section class="assignment scroller" aria-label={say("Assignment")} tabIndex={0}>
        {reading?.facts && (
          <Sheet facts={reading.facts} mark={reading.mark} onHandOut={onHandOut} />
        )}
        {reading && !reading.facts && (
          <p class="problem-text">{say("The assignment has errors.")}</p>
        )}
        {reading && !isEdited && <ProblemList diagnostics={reading.diagnostics} />}
      </section>
    </>
  );
}

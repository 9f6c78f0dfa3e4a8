// What every view does first: it asks the library about its file, hands the errors to the editor,
// and says why if there is no result.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { findings } from "../editor/problems.ts";
import { studyEngine } from "../engine/engines.ts";
import type { Diagnostic } from "../engine/types.ts";
import { Button } from "../ui/Button.tsx";
import { Prose } from "../ui/Prose.tsx";
import { StudyState, useStudy } from "../ui/useStudy.tsx";
import { say } from "../words/say.ts";
import { textOf, type WorkFile } from "../work/file.ts";
import { changeSettings, files } from "../work/projects.ts";
import { withControls } from "./parts.ts";
import { STATE_LIMITS, type Subject } from "./settings.ts";
import type { Question, Result, StudyRequest } from "./types.ts";

/** The limit on an expression's size goes up with the one on states. */
const SIZE_PER_STATE = 20;

/** These errors come with a result, which shows where they happen. */
const FAULTS_OF_A_RUN = ["scan-failed", "failed-action"];

export interface ViewProps {
  file: WorkFile;
  subject: Subject;
}

export function requestOf({ file, subject }: ViewProps, question: Question): StudyRequest {
  const { notation, isEbnf, hasCourseSyntax, syntax, stateLimit } = file.settings;
  const options = { notation, isEbnf, hasCourseSyntax, syntax, stateLimit };
  const text = { name: file.name, contents: textOf(file) };
  return { subject, ...text, ...options, sizeLimit: SIZE_PER_STATE * stateLimit, ...question };
}

export function useResult(request: StudyRequest) {
  return useStudy(studyEngine, () => studyEngine.call("study", request), [JSON.stringify(request)]);
}

function unreadLines({ subject, name, contents }: StudyRequest): Diagnostic[] {
  const lines = subject === "regex" ? contents.split("\n") : [];
  const index = lines.findIndex((line, index) => index > 0 && line.trim());
  if (index < 0) return [];
  const endColumn = (lines[index]?.length ?? 0) + 1;
  const range = { file: name, line: index + 1, column: 1, endLine: index + 1, endColumn };
  const message = say("the expression is the first line; the others are not read");
  return [{ severity: "warning", code: "unread-line", range, message, notes: [], repairs: [] }];
}

function publish(fileId: string, { request, diagnostics, highlights }: Result): void {
  const own = diagnostics
    .filter(({ range }) => range?.file === request.name)
    .map((diagnostic) => ({
      ...diagnostic,
      message: withControls(diagnostic.message),
      notes: diagnostic.notes.map((note) => ({ ...note, message: withControls(note.message) })),
    }));
  const all = [...own, ...unreadLines(request)];
  findings.value = { fileId, text: request.contents, diagnostics: all, highlights };
}

/** A limit, or a fault in one of the view's own fields. */
function Obstacle({ file, diagnostic }: { file: WorkFile; diagnostic: Diagnostic }) {
  const stateLimit = STATE_LIMITS.find((limit) => limit > file.settings.stateLimit);
  const { range } = diagnostic;
  const isInProject = range && files.value.some(({ name }) => name === range.file);
  const sentences = [diagnostic, ...diagnostic.notes].map(({ message }) =>
    withControls(message).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()),
  );
  return (
    <p class="banner" role="status">
      <span>
        {isInProject && `${range.file}:${range.line}: `}
        <Prose text={sentences.join(". ")} />
      </span>
      {diagnostic.code === "study-limit" && stateLimit && (
        <Button
          label={say("Allow {limit} states", { limit: stateLimit })}
          look="outlined"
          onClick={() => changeSettings(file.id, { stateLimit })}
        />
      )}
    </p>
  );
}

interface InquiryProps extends ViewProps {
  question: Question;
  /** The view's own controls, which stay whatever becomes of the study. */
  controls?: ComponentChildren;
  children: (result: Result) => ComponentChildren;
}

/** While the file has an error, the last result stays, greyed and out of reach. */
export function Inquiry({ file, subject, question, controls, children }: InquiryProps) {
  const study = useResult(requestOf({ file, subject }, question));
  const latest = study.value;
  useLayoutEffect(() => {
    if (latest) publish(file.id, latest);
  }, [latest]);
  const kept = useRef<Result | undefined>(undefined);
  const isInFile = ({ range }: Diagnostic) => range?.file === latest?.request.name;
  const errors = latest?.diagnostics.filter(({ severity }) => severity === "error") ?? [];
  if (latest && !errors.some(({ range, code }) => range && !FAULTS_OF_A_RUN.includes(code)))
    kept.current = latest;
  const isOutdated = kept.current !== latest || study.problem !== undefined;
  return (
    <section class="formal">
      {controls && <div class="bar controls">{controls}</div>}
      <StudyState study={study} />
      {errors.some(isInFile) && (
        <p class="banner" role="status">
          {say("The file has an error. It is explained under the editor.")}
        </p>
      )}
      {latest?.diagnostics
        .filter((diagnostic) => !isInFile(diagnostic))
        .map((diagnostic) => (
          <Obstacle file={file} diagnostic={diagnostic} />
        ))}
      <div class="answer" inert={isOutdated}>
        {kept.current && kept.current.parts.length > 0 && children(kept.current)}
      </div>
    </section>
  );
}

// Whether another expression has the same words, with the two minimal automata.

import { say } from "../words/say.ts";
import { changeSettings } from "../work/projects.ts";
import { Field } from "./Field.tsx";
import { Inquiry, useResult, type ViewProps } from "./Inquiry.tsx";
import { operandOf } from "./operands.ts";
import { partOf } from "./parts.ts";
import { Figure, Sentence } from "./Report.tsx";
import type { Result, StudyRequest } from "./types.ts";

function OtherFigure({ request: { other = {}, ...request } }: { request: StudyRequest }) {
  const result = useResult(
    other.file
      ? { ...request, subject: "automaton", ...other.file }
      : { ...request, subject: "regex", contents: other.expression ?? "" },
  ).value;
  return result ? (
    <Figure result={result} topic="minimal" title={say("Second: the other expression")} />
  ) : null;
}

function Comparison({ result }: { result: Result }) {
  const verdict = partOf(result, "comparison", "sentence");
  return (
    <>
      <p class="narration" role="status">
        {verdict ? (
          <Sentence part={verdict} />
        ) : (
          say("If the two differ, you get a shortest word that only one accepts.")
        )}
      </p>
      <Figure
        result={result}
        topic="minimal"
        title={say("First: {name}", { name: result.request.name })}
      />
      {verdict && <OtherFigure request={result.request} />}
    </>
  );
}

export function ComparisonView(props: ViewProps) {
  const { id, settings } = props.file;
  const field = (
    <Field
      label={say("Compare with")}
      hint={say("an expression, or file:NAME")}
      value={settings.other}
      onChange={(other) => changeSettings(id, { other })}
    />
  );
  return (
    <Inquiry
      {...props}
      question={{
        views: ["minimal"],
        other: settings.other ? operandOf(settings.other) : undefined,
      }}
      controls={field}
    >
      {(result) => <Comparison result={result} />}
    </Inquiry>
  );
}

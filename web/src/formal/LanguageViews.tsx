// The language of an expression or an automaton: its words, and the operations on it.

import { Button } from "../ui/Button.tsx";
import { Choice } from "../ui/Fields.tsx";
import { Split } from "../ui/Split.tsx";
import { say } from "../words/say.ts";
import { changeSettings } from "../work/projects.ts";
import { Field } from "./Field.tsx";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { operandOf } from "./operands.ts";
import { partOf, partsOf } from "./parts.ts";
import { Player, usePlayback } from "./Player.tsx";
import { openExpression } from "./RegexViews.tsx";
import { Figure, Parts, Report, Sentence } from "./Report.tsx";
import type { Result } from "./types.ts";

export function LanguageView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{ views: ["minimal", "words"] }}>
      {(result) => (
        <Split
          direction="column"
          share={62}
          first={
            <Report>
              <Parts result={result} parts={partsOf(result, "language", "pumping").slice(1)} />
            </Report>
          }
          second={<Figure result={result} topic="minimal" />}
        />
      )}
    </Inquiry>
  );
}

function Operation({ result }: { result: Result }) {
  const playback = usePlayback(result.walkthroughs.find(({ topic }) => topic === "operation"));
  const { scene } = playback;
  const parts = partsOf(result, "operation");
  const method = parts
    .filter(({ kind }) => kind === "sentence")
    .map((part) => (
      <>
        <Sentence part={part} />{" "}
      </>
    ));
  const expression = partOf(result, "expression", "listing");
  const figure = (topic: string, title: string) => (
    <Figure result={result} topic={topic} scene={scene} title={title} />
  );
  const operands = (
    <div class="side-by-side">
      {figure("first operand", result.request.name)}
      {figure("second operand", say("The other language"))}
    </div>
  );
  const table = (
    <Report>
      <Parts result={result} parts={parts.filter(({ kind }) => kind === "table")} scene={scene} />
    </Report>
  );
  return (
    <>
      {playback.walkthrough ? (
        <Player playback={playback}>{method}</Player>
      ) : (
        <p class="narration">
          <span>{method}</span>
        </p>
      )}
      <Split
        direction="column"
        share={34}
        first={operands}
        second={
          <Split
            direction="row"
            share={60}
            first={figure("operation", say("Result"))}
            second={table}
          />
        }
      />
      {expression && (
        <div class="bar outcome-expression">
          <code>{expression.text}</code>
          <Button
            label={say("Open as a new file")}
            look="outlined"
            onClick={() => openExpression(result, expression)}
          />
        </div>
      )}
    </>
  );
}

export function OperationsView(props: ViewProps) {
  const { id, settings } = props.file;
  const { operation, operand, alphabet } = settings;
  const isBinary = operation !== "complement" && operation !== "reverse";
  const controls = (
    <>
      <Choice<typeof operation>
        label={say("Operation")}
        hidesLabel
        value={operation}
        choices={[
          ["complement", say("Complement")],
          ["reverse", say("Reversal")],
          ["intersect", say("Intersection with")],
          ["union", say("Union with")],
          ["minus", say("Without the words of")],
        ]}
        onChange={(operation) => changeSettings(id, { operation })}
      />
      {isBinary && (
        <Field
          label={say("The other language")}
          hint={say("an expression, or file:NAME")}
          value={operand}
          onChange={(operand) => changeSettings(id, { operand })}
        />
      )}
      {operation === "complement" && (
        <Field
          label={say("Alphabet")}
          hint={say("the letters that the file names")}
          value={alphabet}
          onChange={(alphabet) => changeSettings(id, { alphabet })}
        />
      )}
    </>
  );
  const question =
    isBinary && !operand
      ? { views: ["minimal"] }
      : {
          views: ["operations", "expression"],
          operations: [{ kind: operation, ...(isBinary ? operandOf(operand) : {}) }],
          alphabet: (operation === "complement" && alphabet) || undefined,
        };
  return (
    <Inquiry {...props} question={question} controls={controls}>
      {(result) =>
        result.request.operations ? (
          <Operation result={result} />
        ) : (
          <div class="empty">
            <p>{say("Give the other language above, to see the product of the two automata.")}</p>
          </div>
        )
      }
    </Inquiry>
  );
}

// The constructions on an expression or an automaton.

import { Button } from "../ui/Button.tsx";
import { Split } from "../ui/Split.tsx";
import { say } from "../words/say.ts";
import { addFile } from "../work/projects.ts";
import { DEFAULT_SETTINGS } from "../work/settings.ts";
import { hasRoomForFiles } from "../work/transfer.ts";
import { Construction } from "./Construction.tsx";
import { stemOf } from "../work/file.ts";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { partOf, partsOf } from "./parts.ts";
import { Figure, Parts, Report } from "./Report.tsx";
import type { Scene } from "./scene.ts";
import type { Part, Result } from "./types.ts";

/** All of those topics but their headings, which the drawings bear. */
function Tables({ result, topics, scene }: { result: Result; topics: string[]; scene: Scene }) {
  const parts = partsOf(result, ...topics).filter(({ kind }) => kind !== "heading");
  return (
    <Report fills={topics.length === 1}>
      <Parts result={result} parts={parts} scene={scene} />
    </Report>
  );
}

export function TreeView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{ views: ["tree"] }}>
      {(result) => (
        <>
          <div class="bar">
            <Parts result={result} parts={result.parts.filter(({ kind }) => kind === "sentence")} />
          </div>
          <Figure result={result} topic="tree" />
        </>
      )}
    </Inquiry>
  );
}

export function NfaView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{ views: ["nfa"] }}>
      {(result) => (
        <Construction
          result={result}
          topic="nfa"
          purpose={say(
            "Each part of the expression becomes an automaton with one start and one end.",
          )}
          share={50}
          first={(scene) => <Figure result={result} topic="nfa" scene={scene} />}
          second={(scene) => <Tables result={result} topics={["nfa"]} scene={scene} />}
        />
      )}
    </Inquiry>
  );
}

export function SubsetsView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{ views: ["nfa", "dfa"] }}>
      {(result) => (
        <Construction
          result={result}
          topic="dfa"
          purpose={say(
            "Each new state stands for all the states that the first automaton could be in.",
          )}
          share={66}
          first={(scene) => (
            <>
              <Figure result={result} topic="nfa" scene={scene} />
              <Figure result={result} topic="dfa" scene={scene} />
            </>
          )}
          second={(scene) => <Tables result={result} topics={["dfa"]} scene={scene} />}
        />
      )}
    </Inquiry>
  );
}

export function MinimalView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{ views: ["dfa", "minimal"] }}>
      {(result) => (
        <Construction
          result={result}
          topic="minimal"
          purpose={say("States that no word tells apart become one.")}
          share={42}
          first={(scene) => (
            <Split
              direction="row"
              share={50}
              first={
                <Figure
                  result={result}
                  topic="dfa"
                  scene={scene}
                  title={say("Deterministic automaton")}
                />
              }
              second={<Figure result={result} topic="minimal" scene={scene} />}
            />
          )}
          second={(scene) => (
            <Tables result={result} topics={["rounds", "minimal"]} scene={scene} />
          )}
        />
      )}
    </Inquiry>
  );
}

export function openExpression({ request }: Result, { text }: Part): void {
  const name = `${stemOf(request.name)}.regex`;
  if (hasRoomForFiles(1)) addFile({ name, contents: text, settings: DEFAULT_SETTINGS });
}

function Elimination({ result, scene }: { result: Result; scene: Scene }) {
  const expression = partOf(result, "expression", "listing");
  const table = partOf(result, "expression", "table");
  return (
    <Report>
      {expression && !scene.step && (
        <div class="remark">
          <Parts result={result} parts={[expression]} />
          <Button
            label={say("Open as a new file")}
            look="outlined"
            onClick={() => openExpression(result, expression)}
          />
        </div>
      )}
      {table && <Parts result={result} parts={[table]} scene={scene} />}
    </Report>
  );
}

export function ExpressionView(props: ViewProps) {
  return (
    <Inquiry {...props} question={{ views: ["expression"] }}>
      {(result) => (
        <Construction
          result={result}
          topic="expression"
          purpose={say("States are removed one by one, until a single edge bears the expression.")}
          share={45}
          first={(scene) => <Figure result={result} topic="expression" scene={scene} />}
          second={(scene) => <Elimination result={result} scene={scene} />}
        />
      )}
    </Inquiry>
  );
}

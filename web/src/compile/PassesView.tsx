// Each pass of the optimiser that changed a routine, as a difference.

import { useMemo, useState } from "preact/hooks";
import { studyEngine } from "../engine/engines.ts";
import type { PassEffect, Source } from "../engine/types.ts";
import { followArrows } from "../ui/arrows.ts";
import { Choice } from "../ui/Fields.tsx";
import { LongList } from "../ui/LongList.tsx";
import { Prose } from "../ui/Prose.tsx";
import { StudyState, useStudy } from "../ui/useStudy.tsx";
import { say } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { differenceOf } from "./difference.ts";
import { CodeLine } from "./Items.tsx";
import { LevelChoice } from "./PhasesView.tsx";

const SIGNS = { kept: " ", added: "+", removed: "−" };
const CONTEXT_LINES = 3;

function Difference({ effect }: { effect: PassEffect }) {
  const lines = useMemo(() => differenceOf(effect.before, effect.after), [effect]);
  const target = useMemo(
    () => ({
      row: lines.findIndex(({ change }) => change !== "kept") - CONTEXT_LINES,
      isAtTop: true,
    }),
    [lines],
  );
  return (
    <div class="items difference">
      <p class="summary">
        <strong>{effect.pass}</strong> <Prose text={effect.summary} />
      </p>
      <LongList label={say("What the pass changed")} count={lines.length} target={target}>
        {(first, count) =>
          lines.slice(first, first + count).map(({ text, change }) => (
            <div class={`row ${change}`}>
              <span class="contents">
                {SIGNS[change]} <CodeLine text={text} />
              </span>
            </div>
          ))
        }
      </LongList>
      <p class="summary note">
        <Prose
          text={say(
            "Each value, such as `%3`, is computed once. `phi` takes its first operand when control comes from the first block after `after`, and so on. A name with ′ is gone after this pass.",
          )}
        />
      </p>
    </div>
  );
}

export function PassesView({ file, source }: { file: WorkFile; source: Source }) {
  const [level, setLevel] = useState(2);
  const [wanted, setRoutine] = useState("");
  const [chosen, setChosen] = useState(0);
  const { omitsChecks } = file.settings;
  const study = useStudy(
    studyEngine,
    () => studyEngine.call("passEffects", source, { level, omitsChecks }),
    [JSON.stringify(source), level, omitsChecks],
  );
  const routines = [...new Set(study.value?.map(({ routine }) => routine))];
  const routine = routines.includes(wanted) ? wanted : (routines[0] ?? "");
  const effects = study.value?.filter((effect) => effect.routine === routine) ?? [];
  const shown = effects[chosen] ?? effects[0];
  return (
    <section class={study.problem === undefined ? "phase" : "phase outdated"}>
      <div class="bar">
        <LevelChoice level={level} from={1} onChange={setLevel} />
        <Choice
          label={say("Routine")}
          value={routine}
          choices={routines.map((name) => [name, name])}
          onChange={(name) => {
            setRoutine(name);
            setChosen(0);
          }}
        />
      </div>
      <StudyState study={study} />
      {study.value && !shown && <p class="empty">{say("No pass changes this program.")}</p>}
      {shown?.isRoutineRemoved && (
        <p class="banner">
          <Prose
            text={say(
              "No call of `{routine}` is left in the end. If there was one, `inline` copied the routine into its caller, and the later passes are that caller's.",
              { routine },
            )}
          />
        </p>
      )}
      <div class="passes" hidden={!shown}>
        <ol
          class="calls"
          aria-label={say("Optimiser's passes")}
          onKeyDown={(event) => followArrows(event, "button")?.click()}
        >
          {effects.map((effect, index) => (
            <li>
              <button
                type="button"
                aria-current={effect === shown}
                title={effect.summary}
                onClick={() => setChosen(index)}
              >
                <code>{effect.pass}</code>
              </button>
            </li>
          ))}
        </ol>
        {shown && <Difference effect={shown} />}
      </div>
    </section>
  );
}

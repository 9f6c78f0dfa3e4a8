// Words to accept or reject, and the way of one of them through the automaton.

import { useState } from "preact/hooks";
import { Choice, TextField } from "../ui/Fields.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { changeSettings } from "../work/projects.ts";
import { Export } from "./Export.tsx";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { cellOf, partOf, toneOf } from "./parts.ts";
import { Player, usePlayback } from "./Player.tsx";
import { Figure, Report, Verdict } from "./Report.tsx";
import { FINISHED } from "./scene.ts";
import { Table } from "./Table.tsx";
import { Tapes } from "./Tapes.tsx";
import type { Result } from "./types.ts";

function Words({ result }: { result: Result }) {
  const [wanted, setWanted] = useState(0);
  const table = partOf(result, "words", "table");
  const row = Math.min(wanted, (table?.rowCount ?? 0) - 1);
  const playback = usePlayback(result.walkthroughs.filter(({ topic }) => topic === "words")[row]);
  const { scene } = playback;
  const tone = table && toneOf(table, row, 1);
  return (
    <>
      <Player playback={playback}>
        {table && tone && (
          <Verdict tone={tone}>
            <Prose
              text={say(tone === "good" ? "`{word}` is accepted." : "`{word}` is rejected.", {
                word: cellOf(table, row, 0),
              })}
            />
          </Verdict>
        )}
      </Player>
      {scene.step && <Tapes step={scene.step} />}
      <Figure result={result} topic={result.request.views?.[0] ?? ""} scene={scene} />
      {table && (
        <div class="answers">
          <Report fills>
            <div class="exportable">
              <Table
                table={table}
                label={say("Words")}
                scene={FINISHED}
                selected={row}
                onSelect={setWanted}
              />
              <Export result={result} part={table} />
            </div>
          </Report>
        </div>
      )}
    </>
  );
}

export function WordsView(props: ViewProps) {
  const { file, subject } = props;
  const { words, wordsIn } = file.settings;
  const usual = subject === "regex" ? "minimal" : "nfa";
  const automaton = wordsIn === "usual" ? usual : wordsIn;
  const controls = (
    <>
      <TextField
        label={say("Words to try, one on each line")}
        hint={say("ε is the empty word")}
        rows={3}
        value={words}
        onChange={(words) => changeSettings(file.id, { words })}
      />
      <Choice<typeof automaton>
        label={say("Follow them in")}
        value={automaton}
        choices={[
          ["nfa", say(subject === "regex" ? "Thompson's automaton" : "The automaton as given")],
          ["minimal", say("Minimal automaton")],
        ]}
        onChange={(wordsIn) => changeSettings(file.id, { wordsIn })}
      />
    </>
  );
  return (
    <Inquiry
      {...props}
      question={{ views: [automaton], words: words.split("\n").filter(Boolean) }}
      controls={controls}
    >
      {(result) => <Words result={result} />}
    </Inquiry>
  );
}

// The reference of each language, which comes from the library, and the keys.

import { useState } from "preact/hooks";
import { WordHelp } from "../editor/assistance.tsx";
import { EDITOR_COMMANDS } from "../editor/commands.ts";
import { editorEngine } from "../engine/engines.ts";
import type { Language, Word } from "../engine/types.ts";
import { RUN_COMMANDS } from "../run/commands.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { VERBATIM } from "../ui/Fields.tsx";
import { keyName } from "../ui/keys.ts";
import { Tabs } from "../ui/Tabs.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say, type Sentence } from "../words/say.ts";
import { languageOf } from "../work/file.ts";
import { activeFile } from "../work/projects.ts";

interface Topic {
  label: Sentence;
  language?: Language;
  kind?: Word["kind"];
}

const KEYS: Topic = { label: "Keys" };
const TOPICS: Topic[] = [
  { label: "Instructions", language: "assembly", kind: "instruction" },
  { label: "System calls", language: "assembly", kind: "system-call" },
  { label: "Directives", language: "assembly", kind: "directive" },
  { label: "Registers", language: "assembly", kind: "register" },
  { label: "MiniLangage", language: "minilangage" },
  { label: "CTigre", language: "ctigre" },
  KEYS,
];

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Those whose name starts with the text come first. */
function search(words: Word[], text: string): Word[] {
  const wanted = plain(text.trim());
  const found = words.filter(({ name, signature, help }) =>
    plain([name, signature, help].join(" ")).includes(wanted),
  );
  const rank = ({ name }: Word) => (plain(name).startsWith(wanted) ? 0 : 1);
  return found.sort((one, other) => rank(one) - rank(other));
}

function Reference({ language, kind, filter }: Topic & { language: Language; filter: string }) {
  const words = useAnswer(() => editorEngine.call("vocabulary", language), [language]).value ?? [];
  return search(
    words.filter((word) => !kind || word.kind === kind),
    filter,
  ).map((word) => <WordHelp word={word} />);
}

function Keys() {
  const rows: [Sentence, string[]][] = [
    ...Object.values(RUN_COMMANDS).map(({ label, keys }): [Sentence, string[]] => [label, keys]),
    ...EDITOR_COMMANDS.map(({ label, key }): [Sentence, string[]] => [label, [key]]),
    ["Complete the word", ["Tab"]],
    ["Go to the next error", ["F8"]],
    ["Leave the editor", ["Esc-Tab"]],
    ["Open files", ["Mod-o"]],
    ["Save the file", ["Mod-s"]],
    ["Help", ["F1"]],
  ];
  return rows.map(([label, keys]) => (
    <div class="word-help">
      <pre>{keys.map(keyName).join("   ")}</pre>
      <p>{say(label)}</p>
    </div>
  ));
}

export function Help({ onClose }: { onClose: () => void }) {
  const spoken = activeFile.value && languageOf(activeFile.value);
  const [topic, setTopic] = useState(TOPICS.find(({ language }) => language === spoken) ?? KEYS);
  const [filter, setFilter] = useState("");
  return (
    <Dialog title={say("Help")} isLarge onClose={onClose}>
      <div class="strip">
        <Tabs
          label={say("Topics")}
          tabs={TOPICS.map((id) => ({ id, label: say(id.label) }))}
          selected={topic}
          onSelect={setTopic}
        />
      </div>
      <input
        {...VERBATIM}
        type="search"
        hidden={!topic.language}
        aria-label={say("Search")}
        placeholder={say("Search")}
        value={filter}
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
      />
      <div class="scroller reference" role="group" aria-label={say(topic.label)} tabIndex={0}>
        {topic.language ? (
          <Reference {...topic} language={topic.language} filter={filter} />
        ) : (
          <Keys />
        )}
      </div>
    </Dialog>
  );
}

// The reference of each language, which comes from the library, and the page's tips and keys. It
// stands beside the editor, so that one can read it while typing.

import { useEffect, useRef, useState } from "preact/hooks";
import { WordHelp } from "../editor/assistance.tsx";
import { EDITOR_COMMANDS } from "../editor/commands.ts";
import { editorEngine } from "../engine/engines.ts";
import type { Language, Word } from "../engine/types.ts";
import { subjectOf } from "../formal/FormalViews.tsx";
import { RUN_COMMANDS } from "../run/commands.ts";
import { Button } from "../ui/Button.tsx";
import { VERBATIM } from "../ui/Fields.tsx";
import { keyName } from "../ui/keys.ts";
import { Tabs } from "../ui/Tabs.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { language as spokenLanguage, say, type Sentence } from "../words/say.ts";
import { languageOf } from "../work/file.ts";
import { activeFile } from "../work/projects.ts";

interface Topic {
  label: Sentence;
  language?: Language;
  kind?: Word["kind"];
  /** For a topic that is the page's own. */
  entries?: () => Entry[];
}

type Entry = Pick<Word, "name" | "signature" | "help">;

const TIPS: [Sentence, Sentence][] = [
  [
    "Breakpoints",
    "Click a line's number to stop there, and right-click it to give a condition, such as `$a0 == 3`.",
  ],
  [
    "Going back",
    "Every step can be undone, back to the start, even after an error. The slider goes to any moment.",
  ],
  ["Values", "Click a value to change it, to watch it, or to find who wrote it."],
  ["Check for mistakes", "Warn of unset registers, overrun arrays and broken calling conventions"],
  [
    "Bitmap display",
    "Tick Display. Each unit is a word `0x00RRGGBB`, row after row, from the base address.",
  ],
  [
    "Keyboard",
    "Bit 0 of the word at `0xffff0000` says that a key has come, and the word at `0xffff0004` holds it. A byte stored at `0xffff000c` is printed.",
  ],
  [
    "Stack and heap",
    "While a program is stopped, Inspect draws its calls and its objects. To watch the garbage collector, unfold its map, press Collect at every allocation, then step.",
  ],
  [
    "Timing",
    "The margin gives each line's cost, with stalls and misses in red. Change a setting of the pipeline or of a cache, and the figures compare the two runs.",
  ],
  [
    "Compilation",
    "Each column shows a phase, from tokens to liveness, registers and machine code, at the level that you choose. Point at a line to light it in the others.",
  ],
  [
    "Exercises",
    "New file, then Exercises, makes up questions and marks your answers. Practise does so for your own grammar, expression or automaton.",
  ],
  [
    "Assignment",
    "Open your teacher's link, or the `.yaml` file with those that it names. Your work is marked as you type; after a run, press Assignment to see the mark again.",
  ],
  [
    "Files",
    "A program includes and opens the project's files by their names. Double-click a tab to rename its file.",
  ],
];

const NOTATIONS: [Sentence, Sentence][] = [
  [
    "Grammar",
    "Write a rule on each line, as `E -> E + T | T`, with spaces between the symbols. `ε` is the empty word. The first rule gives the start symbol, and a symbol with no rule is a terminal.",
  ],
  [
    "Precedence",
    "`%left +` then `%left *` makes `*` bind tighter. There are also `%right` and `%nonassoc`.",
  ],
  [
    "Regular expression",
    "`a|b` is a choice, `a*` any number, `a+` at least one, `a?` at most one, and `[a-z]` a set. Where JFLAP writes `a+b` for a choice, write `a|b`.",
  ],
  [
    "Automaton",
    "Write `start 1`, `final 2 4`, and a line such as `1 a 2` for each transition. Its letter may be `ε`.",
  ],
  [
    "Scanner",
    "A `.l` file is read as flex reads it, and a `.mll` file as ocamllex does. Actions are not run, but `return TOKEN`, `BEGIN` and calls of entry points are followed.",
  ],
];

function entriesFrom(rows: [Sentence, Sentence][]): () => Entry[] {
  return () =>
    rows.map(([title, text]) => ({ name: say(title), signature: null, help: say(text) }));
}

function keys(): Entry[] {
  const rows: [Sentence, string[]][] = [
    ...Object.values(RUN_COMMANDS).map(({ label, keys }): [Sentence, string[]] => [label, keys]),
    ...EDITOR_COMMANDS.map(({ label, key }): [Sentence, string[]] => [label, [key]]),
    ["Complete the word", ["Tab"]],
    ["Go to the next error", ["F4"]],
    ["Leave the editor", ["Esc-Tab"]],
    ["Open files", ["Mod-o"]],
    ["Save the file", ["Mod-s"]],
    ["Help", ["F1"]],
  ];
  return rows.map(([label, keys]) => ({
    name: keys.map(keyName).join("   "),
    signature: null,
    help: say(label),
  }));
}

const GUIDE: Topic = { label: "Tips", entries: entriesFrom(TIPS) };
const FORMAL: Topic = { label: "Grammars and automata", entries: entriesFrom(NOTATIONS) };
const TOPICS: Topic[] = [
  { label: "Instructions", language: "assembly", kind: "instruction" },
  { label: "System calls", language: "assembly", kind: "system-call" },
  { label: "Directives", language: "assembly", kind: "directive" },
  { label: "Registers", language: "assembly", kind: "register" },
  { label: "MiniLangage", language: "minilangage" },
  { label: "CTigre", language: "ctigre" },
  { label: "Tiger", language: "tiger" },
  FORMAL,
  GUIDE,
  { label: "Keys", entries: keys },
];

async function entriesOf({ language, kind, entries }: Topic): Promise<Entry[]> {
  const words = language ? await editorEngine.call("vocabulary", language) : [];
  return entries?.() ?? words.filter((word) => !kind || word.kind === kind);
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Those whose name starts with the text come first. */
function search(words: Entry[], text: string): Entry[] {
  const wanted = plain(text.trim());
  const found = words.filter(({ name, signature, help }) =>
    plain([name, signature, help].join(" ")).includes(wanted),
  );
  const rank = ({ name }: Entry) => (plain(name).startsWith(wanted) ? 0 : 1);
  return found.sort((one, other) => rank(one) - rank(other));
}

/** A search goes through every topic but those of the other languages. */
export function Help({ onClose }: { onClose: () => void }) {
  const written = activeFile.value && languageOf(activeFile.value);
  const [topic, setTopic] = useState(
    TOPICS.find(({ language }) => written && language === written) ??
      (subjectOf(activeFile.value) ? FORMAL : GUIDE),
  );
  const [filter, setFilter] = useState("");
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  const searched = TOPICS.filter(
    ({ language }) => !language || language === (topic.language ?? written),
  );
  const entries = useAnswer(
    async () => (await Promise.all((filter ? searched : [topic]).map(entriesOf))).flat(),
    [topic, filter === "", spokenLanguage.value],
  ).value;
  const found = search(entries ?? [], filter);
  const isProse = !filter && (topic === FORMAL || topic === GUIDE);
  return (
    <>
      <div class="strip">
        <Tabs
          label={say("Topics")}
          tabs={TOPICS.map((id) => ({ id, label: say(id.label) }))}
          selected={filter ? undefined : topic}
          onSelect={(chosen) => {
            setTopic(chosen);
            setFilter("");
          }}
        />
      </div>
      <div class="bar">
        <input
          {...VERBATIM}
          ref={field}
          class="entry"
          aria-label={say("Search")}
          placeholder={say("Search")}
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
          onKeyDown={({ key }) => key === "Escape" && onClose()}
        />
        <Button label={say("Close the help")} icon="close" look="outlined" onClick={onClose} />
      </div>
      <div
        class={`scroller reference ${isProse ? "prose" : ""}`}
        role="group"
        aria-label={say("Help")}
        tabIndex={0}
      >
        {found.map((word) => (
          <WordHelp word={word} />
        ))}
        {entries && found.length === 0 && <p class="empty">{say("Nothing matches.")}</p>}
      </div>
    </>
  );
}

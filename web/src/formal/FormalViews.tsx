// The right half of the page for a grammar, an expression or an automaton.

import type { FunctionComponent } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { clearFindings } from "../editor/problems.ts";
import { MadeUpExercise, PracticeView } from "../exercises/ExerciseViews.tsx";
import { Button } from "../ui/Button.tsx";
import { Checkbox, Choice, TextField } from "../ui/Fields.tsx";
import { PanelButton } from "../ui/Popover.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { formatNumber, say, type Sentence } from "../words/say.ts";
import { kindOf, type WorkFile } from "../work/file.ts";
import { changeSettings, files } from "../work/projects.ts";
import type { Settings } from "../work/settings.ts";
import { ComparisonView } from "./ComparisonView.tsx";
import { ConflictsView } from "./ConflictsView.tsx";
import * as grammar from "./GrammarViews.tsx";
import { GrammarWordsView } from "./GrammarWords.tsx";
import type { ViewProps } from "./Inquiry.tsx";
import { LanguageView, OperationsView } from "./LanguageViews.tsx";
import { ParseView } from "./ParseView.tsx";
import * as regex from "./RegexViews.tsx";
import * as scanner from "./ScannerViews.tsx";
import { STATE_LIMITS, type Subject } from "./settings.ts";
import { WordsView } from "./WordsView.tsx";

/** The first is its name in the file's settings. */
type View = [id: string, label: Sentence, FunctionComponent<ViewProps>];

const FROM_AN_AUTOMATON: View[] = [
  ["subsets", "Subsets", regex.SubsetsView],
  ["minimal", "Minimisation", regex.MinimalView],
  ["expression", "Expression", regex.ExpressionView],
  ["language", "Language", LanguageView],
  ["operations", "Operations", OperationsView],
  ["compare", "Compare", ComparisonView],
  ["practice", "Practise", PracticeView],
];

const VIEWS: Record<Subject, [View, ...View[]]> = {
  grammar: [
    ["summary", "Summary", grammar.SummaryView],
    ["sets", "Sets", grammar.SetsView],
    ["states", "Automaton", grammar.StatesView],
    ["table", "Table", grammar.TableView],
    ["conflicts", "Conflicts", ConflictsView],
    ["parse", "Parse", ParseView],
    ["words", "Words", GrammarWordsView],
    ["transform", "Transform", grammar.TransformView],
    ["compaction", "Compaction", grammar.CompactionView],
    ["practice", "Practise", PracticeView],
  ],
  regex: [
    ["words", "Words", WordsView],
    ["tree", "Tree", regex.TreeView],
    ["nfa", "Thompson", regex.NfaView],
    ...FROM_AN_AUTOMATON,
  ],
  scanner: [
    ["scan", "Scan", scanner.ScanView],
    ["rules", "Rules", scanner.RulesView],
    ["nfa", "Thompson", scanner.automataView("nfa")],
    ["subsets", "Subsets", scanner.automataView("dfa")],
    ["minimal", "Minimisation", scanner.automataView("minimal")],
    ["compare", "Compare", scanner.CompareView],
  ],
  automaton: [
    ["words", "Words", WordsView],
    ["nfa", "Automaton", regex.NfaView],
    ...FROM_AN_AUTOMATON,
  ],
};

export function subjectOf(file: WorkFile | undefined): Subject | null {
  if (!file) return null;
  const kind = kindOf(file) === "text" ? file.settings.readAs : kindOf(file);
  return kind in VIEWS ? (kind as Subject) : null;
}

function Options({ file, subject }: ViewProps) {
  const setting = <Key extends keyof Settings>(key: Key) => ({
    value: file.settings[key],
    onChange: (value: Settings[Key]) => changeSettings(file.id, { [key]: value }),
  });
  return (
    <div class="form">
      {subject === "grammar" ? (
        <>
          <Choice
            label={say("Notation")}
            choices={[
              ["guessed", say("Automatic")],
              ["words", say("Blanks between symbols")],
              ["letters", say("Each letter is a symbol")],
              ["yacc", "Bison, Yacc"],
              ["menhir", "Menhir, ocamlyacc"],
              ["antlr", "ANTLR"],
              ["jflap", "JFLAP"],
            ]}
            {...setting("notation")}
          />
          <Checkbox
            label={say("EBNF: brackets, *, + and ? are operators")}
            {...setting("isEbnf")}
          />
        </>
      ) : subject === "scanner" ? (
        <TextField
          label={say("Start in")}
          hint={say("the first condition")}
          {...setting("start")}
        />
      ) : (
        <>
          <Choice<Settings["syntax"]>
            label={say("Syntax")}
            choices={[
              ["usual", say("Usual: | is union")],
              ["textbook", say("Textbook: + is union")],
              ["lex", say("Lex's patterns")],
            ]}
            value={file.settings.syntax}
            onChange={(syntax) => changeSettings(file.id, { syntax, hasCourseSyntax: false })}
          />
          {file.settings.syntax === "usual" && (
            <Checkbox
              label={say("Course syntax: 0 is the empty language, and blanks are ignored")}
              {...setting("hasCourseSyntax")}
            />
          )}
        </>
      )}
      <Choice
        label={say("Most states")}
        choices={STATE_LIMITS.map((limit) => [limit, formatNumber(limit)])}
        {...setting("stateLimit")}
      />
    </div>
  );
}

function Views({ file, subject }: ViewProps) {
  const views = VIEWS[subject];
  const [selected, , View] = views.find(([id]) => id === file.settings.study) ?? views[0];
  // A file that becomes plain text has nothing left to replace its errors and colours.
  useLayoutEffect(
    () => () => {
      const now = files.peek().find(({ id }) => id === file.id);
      if (now && kindOf(now) === "text" && !subjectOf(now)) clearFindings(now);
    },
    [],
  );
  return (
    <>
      <div class="strip">
        <Tabs
          label={say("Views")}
          tabs={views.map(([id, label]) => ({ id, label: say(label) }))}
          selected={selected}
          onSelect={(study) => changeSettings(file.id, { study })}
        />
        <span class="spring" />
        <PanelButton label={say("Settings")} icon="sliders" showsLabel="wide">
          {() => <Options file={file} subject={subject} />}
        </PanelButton>
      </div>
      <View key={selected} file={file} subject={subject} />
    </>
  );
}

/** Null for a file of another kind. */
export function formalViewsOf(file: WorkFile | undefined) {
  if (file && kindOf(file) === "exercise") return <MadeUpExercise key={file.id} file={file} />;
  const subject = subjectOf(file);
  return file && subject ? (
    <Views key={`${file.id} ${subject}`} file={file} subject={subject} />
  ) : null;
}

const READINGS = [
  ["text", "Plain text"],
  ["grammar", "Grammar"],
  ["regex", "Regular expression"],
  ["automaton", "Automaton"],
  ["scanner", "Scanner"],
] as const;

/** Over the editor, for a file whose suffix does not say what it holds. */
export function ReadAs({ file }: { file: WorkFile | undefined }) {
  if (!file || kindOf(file) !== "text") return null;
  return (
    <div class="bar read-as" role="group" aria-label={say("Read as")}>
      <span class="note">{say("Read as")}</span>
      {READINGS.map(([readAs, label]) => (
        <Button
          label={say(label)}
          isPressed={file.settings.readAs === readAs}
          onClick={() => changeSettings(file.id, { readAs })}
        />
      ))}
    </div>
  );
}

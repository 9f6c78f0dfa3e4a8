// What a parse needs: a parser, an input, perhaps a scanner to cut it, and whether actions run.

import { Checkbox, Choice, TextField } from "../ui/Fields.tsx";
import { say } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { asOperand, companionsOf } from "./companions.ts";
import { Field } from "./Field.tsx";
import { METHOD_TITLES } from "./MethodChoice.tsx";
import { type FormalSettings, METHODS } from "./settings.ts";
import type { Question } from "./types.ts";

const OTHER_PARSERS = [
  ["descent", "Recursive descent"],
  ["backtrack", "Descent with backtracking"],
  ["earley", "Earley, for any grammar"],
  ["pda", "Pushdown automaton"],
] as const;

function scannerOf(file: WorkFile): WorkFile | undefined {
  return companionsOf(file, "scanner").find(({ name }) => name === file.settings.scanner);
}

export function parseQuestion(file: WorkFile): Question {
  const { parser, method, tokens, evaluates } = file.settings;
  const scanner = asOperand(scannerOf(file));
  const input = (scanner ? tokens : tokens.trim()) || undefined;
  if (!input && parser !== "descent" && parser !== "pda") return { method: "ll1" };
  const questions: Record<FormalSettings["parser"], Question> = {
    table: { views: ["table"], method },
    descent: { views: ["procedures", "program"], method: "ll1" },
    backtrack: { views: ["rules"], method: "backtrack" },
    earley: { views: ["rules"], method: "earley" },
    pda: { views: ["pda"], method: "earley" },
  };
  return { ...questions[parser], input, scanner, evaluates };
}

function ParserChoice({ file }: { file: WorkFile }) {
  const { parser, method } = file.settings;
  const choose = (chosen: string) => {
    const other = OTHER_PARSERS.find(([id]) => id === chosen)?.[0];
    changeSettings(file.id, {
      parser: other ?? "table",
      method: METHODS.find((id) => id === chosen) ?? method,
    });
  };
  return (
    <Choice<string>
      label={say("Parser")}
      choices={[
        ...METHODS.map((id) => [id, METHOD_TITLES[id]] as const),
        ...OTHER_PARSERS.map(([id, label]) => [id, say(label)] as const),
      ]}
      value={parser === "table" ? method : parser}
      onChange={choose}
    />
  );
}

export function ParseControls({ file }: { file: WorkFile }) {
  const scanners = companionsOf(file, "scanner");
  const scanner = scannerOf(file);
  const input = {
    value: file.settings.tokens,
    onChange: (tokens: string) => changeSettings(file.id, { tokens }),
  };
  return (
    <>
      <ParserChoice file={file} />
      {scanners.length > 0 && (
        <Choice
          label={say("Scanner")}
          choices={[["", say("No scanner")], ...scanners.map(({ name }) => [name, name] as const)]}
          value={scanner?.name ?? ""}
          onChange={(scanner) => changeSettings(file.id, { scanner })}
        />
      )}
      {!scanner && <Field label={say("Input")} hint={say("terminals, or ε")} {...input} />}
      <Checkbox
        label={say("Run the actions")}
        hint={say("Those that are arithmetic on integers, such as $$ = $1 + $3")}
        value={file.settings.evaluates}
        onChange={(evaluates) => changeSettings(file.id, { evaluates })}
      />
      {scanner && <TextField label={say("Text to scan and parse")} rows={2} {...input} />}
    </>
  );
}

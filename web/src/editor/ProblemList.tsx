// Errors and warnings, each with its advice and a button for each repair.

import type { Diagnostic, Range } from "../engine/types.ts";
import { Button } from "../ui/Button.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { activeFile } from "../work/projects.ts";
import { applyEdits } from "./edits.ts";
import { reveal } from "./places.ts";
import { areFindingsCurrent } from "./problems.ts";

/** `line 12`, or `macros.s:12` in another file. */
export function PlaceLink({ range }: { range: Range | null }) {
  if (!range?.line) return null;
  const isHere = range.file === activeFile.value?.name;
  return (
    <button type="button" class="place" onClick={() => reveal(range)}>
      {isHere ? say("line {line}", { line: String(range.line) }) : `${range.file}:${range.line}`}
    </button>
  );
}

export function Explanation({ diagnostic }: { diagnostic: Diagnostic }) {
  return (
    <div class="explanation">
      <p>
        <Prose text={diagnostic.message} />
      </p>
      {diagnostic.notes.map(({ message, range }) => (
        <p class="note">
          <Prose text={message} /> <PlaceLink range={range} />
        </p>
      ))}
      {diagnostic.repairs.map(({ title, edits }) => (
        <Button
          label={title.replaceAll("`", "")}
          icon="check"
          look="outlined"
          onClick={() => {
            if (areFindingsCurrent()) applyEdits(edits);
          }}
        />
      ))}
    </div>
  );
}

export function ProblemList({ diagnostics }: { diagnostics: Diagnostic[] }) {
  return (
    <ul class="problem-list">
      {diagnostics.map((diagnostic) => (
        <li class={diagnostic.severity}>
          <Icon name={diagnostic.severity} />
          <span class="unseen">{say(diagnostic.severity === "error" ? "Error" : "Warning")}</span>
          <PlaceLink range={diagnostic.range} />
          <Explanation diagnostic={diagnostic} />
        </li>
      ))}
    </ul>
  );
}

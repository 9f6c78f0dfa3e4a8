// Each conflict as a card: where the parser is, what it could do, and an input that takes it there.

import { Button } from "../ui/Button.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { Export } from "./Export.tsx";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { MethodChoice, methodOf } from "./MethodChoice.tsx";
import { opensAtConflict } from "./ParseView.tsx";
import { range, rowOf } from "./parts.ts";
import { Parts, Report } from "./Report.tsx";
import type { Result } from "./types.ts";

/** More conflicts are shown as a table. */
const CARD_LIMIT = 40;

function Conflict({ file, cells }: { file: WorkFile; cells: string[] }) {
  const [place = "", next = "", choices = "", example = "", stack] = cells;
  const ending = `• ${next}`;
  const read = example.endsWith(ending) ? example.slice(0, -ending.length) : null;
  const watch = () => {
    const tokens = `${read ?? ""}${next === "$" ? "" : next}`.trim();
    opensAtConflict.value = true;
    changeSettings(file.id, { study: "parse", tokens: tokens || "ε" });
  };
  const title =
    stack === undefined
      ? "For `{place}`, when `{next}` comes next"
      : "In state {place}, when `{next}` comes next";
  return (
    <div class="card conflict">
      <h3>
        <Prose text={say(title, { place, next })} />
      </h3>
      <dl>
        <dt>{say("Shortest input")}</dt>
        <dd>
          {read ?? example}
          {read !== null && <mark>{ending}</mark>}
        </dd>
        {stack && <dt>{say("Stack")}</dt>}
        {stack && <dd>{stack}</dd>}
        <dt>{say("The parser could")}</dt>
        <dd>
          {choices.split("\n").map((choice) => (
            <div class="choice">{choice}</div>
          ))}
        </dd>
      </dl>
      {read !== null && (
        <Button label={say("See the parser there")} icon="play" look="outlined" onClick={watch} />
      )}
    </div>
  );
}

function Conflicts({ file, result }: { file: WorkFile; result: Result }) {
  const { parts } = result;
  const isClean = parts.some(({ tone }) => tone === "good");
  const table = isClean ? undefined : parts.find(({ kind }) => kind === "table");
  if (!table || table.rowCount > CARD_LIMIT) return <Parts result={result} parts={parts} />;
  return (
    <>
      <Parts result={result} parts={parts.slice(0, table.index)} />
      <div class="exportable">
        <div class="conflicts">
          {range(0, table.rowCount).map((row) => (
            <Conflict file={file} cells={rowOf(table, row)} />
          ))}
        </div>
        <Export result={result} part={table} />
      </div>
      {result.request.method === "ll1" ? (
        <p class="remark note">
          {say("The usual causes are left recursion and common prefixes.")}
          <Button
            label={say("Transform the grammar")}
            look="outlined"
            onClick={() => changeSettings(file.id, { study: "transform" })}
          />
        </p>
      ) : (
        <p class="note">
          <Prose
            text={say(
              "A stronger method may settle a conflict. If the grammar is ambiguous, none will: rewrite its rules, or rank its terminals with `%left`, `%right` or `%nonassoc`, the loosest first.",
            )}
          />
        </p>
      )}
      <Parts result={result} parts={parts.slice(table.index + 1)} />
    </>
  );
}

export function ConflictsView(props: ViewProps) {
  const { file } = props;
  return (
    <Inquiry
      {...props}
      question={{ views: ["conflicts"], method: methodOf(file) }}
      controls={<MethodChoice file={file} />}
    >
      {(result) => (
        <Report>
          <Conflicts file={file} result={result} />
        </Report>
      )}
    </Inquiry>
  );
}

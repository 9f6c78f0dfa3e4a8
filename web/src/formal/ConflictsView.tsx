// Each conflict as a card: where the parser is, what it could do, and an input that takes it there.

import { useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import type { WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { Export } from "./Export.tsx";
import { Inquiry, type ViewProps } from "./Inquiry.tsx";
import { MethodChoice, methodOf } from "./MethodChoice.tsx";
import { opensAtConflict } from "./ParseView.tsx";
import { partsOf, range, rowOf } from "./parts.ts";
import { Parts, Report, Sentences } from "./Report.tsx";
import { TreePair } from "./TreePair.tsx";
import type { Part, Result } from "./types.ts";

/** More conflicts are shown as a table. */
const CARD_LIMIT = 40;

/** For each of the first conflicts: a verdict, then perhaps a tree for each choice. */
function proofsOf(result: Result): Part[][] {
  const proofs: Part[][] = [];
  for (const part of partsOf(result, "proof"))
    if (part.kind === "heading") proofs.push([]);
    else proofs.at(-1)?.push(part);
  return proofs;
}

interface ConflictProps {
  file: WorkFile;
  result: Result;
  cells: string[];
  proof?: Part[];
  isFirst: boolean;
}

function Conflict({ file, result, cells, proof = [], isFirst }: ConflictProps) {
  const [showsTrees, setShowsTrees] = useState(isFirst);
  const [place = "", next = "", choices = "", example = "", rest = "", stack] = cells;
  const ending = `• ${next}`;
  const read = example.endsWith(ending) ? example.slice(0, -ending.length) : null;
  const hasTrees = proof.some(({ kind }) => kind === "tree");
  const watch = () => {
    const unread = `${next === "$" ? "" : next} ${rest}`.split(" ").filter(Boolean);
    const tokens = `${read ?? ""}${unread.join(" ")}`.trim() || "ε";
    opensAtConflict.value = { row: place, column: next, left: unread.length + 1 };
    changeSettings(file.id, { study: "parse", parser: "table", scanner: "", tokens });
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
          {rest && ` ${rest}`}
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
      {proof.length > 0 && (
        <p>
          <Sentences parts={proof.slice(0, 1)} />
        </p>
      )}
      <div class="remark">
        {read !== null && (
          <Button label={say("See the parser there")} icon="play" look="outlined" onClick={watch} />
        )}
        {hasTrees && (
          <Button
            label={say(showsTrees ? "Hide the trees" : "Show both trees")}
            look="outlined"
            onClick={() => setShowsTrees(!showsTrees)}
          />
        )}
      </div>
      {hasTrees && showsTrees && <TreePair result={result} parts={proof} />}
    </div>
  );
}

function Conflicts({ file, result }: { file: WorkFile; result: Result }) {
  const parts = partsOf(result, "conflicts");
  const proofs = proofsOf(result);
  const isClean = parts.some(({ tone }) => tone === "good");
  const table = isClean ? undefined : parts.find(({ kind }) => kind === "table");
  if (!table || table.rowCount > CARD_LIMIT) return <Parts result={result} parts={parts} />;
  return (
    <>
      <Parts result={result} parts={parts.filter(({ index }) => index < table.index)} />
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
      <div class="exportable">
        <div class="conflicts">
          {range(0, table.rowCount).map((row) => (
            <Conflict
              file={file}
              result={result}
              cells={rowOf(table, row)}
              proof={proofs[row]}
              isFirst={row === 0}
            />
          ))}
        </div>
        <Export result={result} part={table} />
      </div>
      <Parts result={result} parts={parts.filter(({ index }) => index > table.index)} />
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

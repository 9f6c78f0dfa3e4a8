// Saving one part of a study to the user's disk.

import { studyEngine } from "../engine/engines.ts";
import { attempt } from "../ui/attempt.ts";
import { Menu } from "../ui/Menu.tsx";
import { say } from "../words/say.ts";
import { stemOf } from "../work/file.ts";
import { download } from "../work/transfer.ts";
import { range, rowOf, titleOf } from "./parts.ts";
import type { ExportFormat, Part, Result } from "./types.ts";

const SUFFIXES = { latex: "tex", markdown: "md", text: "txt", dot: "dot" };

/** A spreadsheet would take `+ n` for a formula, so such a cell gets an apostrophe before it. */
function csvField(cell: string): string {
  const text = /^\s*[=+\-@]./s.test(cell) ? `'${cell}` : cell;
  return /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The byte-order mark tells a spreadsheet that it is UTF-8. */
function csvOf(table: Part): string {
  const titles = table.columns.map(({ title }) => title);
  const rows = [titles, ...range(0, table.rowCount).map((row) => rowOf(table, row))];
  return "\ufeff" + rows.map((row) => row.map(csvField).join(",") + "\r\n").join("");
}

export function Export({ result, part }: { result: Result; part: Part }) {
  const name = `${stemOf(result.request.name)}-${part.topic}`;
  const item = (label: string, format: ExportFormat) => ({
    label,
    detail: `.${SUFFIXES[format]}`,
    perform: () =>
      attempt(
        studyEngine
          .call("exportPart", result.request, part.index, format)
          .then((text) => download(`${name}.${SUFFIXES[format]}`, text)),
      ),
  });
  const isDrawing = part.kind === "tree" || part.kind === "automaton";
  const items = isDrawing
    ? [item("DOT", "dot")]
    : [item("LaTeX", "latex"), item("Markdown", "markdown"), item(say("Text"), "text")];
  if (part.kind === "table")
    items.push({
      label: "CSV",
      detail: ".csv",
      perform: () => download(`${name}.csv`, csvOf(part)),
    });
  return (
    <Menu
      label={say("Export: {title}", { title: titleOf(result, part) })}
      icon="save"
      showsLabel="never"
      groups={[{ items }]}
    />
  );
}

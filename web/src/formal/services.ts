// In the worker: the study of a grammar, an expression or an automaton.

import type { Bridge } from "../engine/bridge.ts";
import { highlightsInUnits } from "../engine/offsets.ts";
import type { Diagnostic, Range } from "../engine/types.ts";
import type { BridgePart, ExportFormat, Part, Result, StudyRequest } from "./types.ts";

/** What the library calls an expression, which it is given without a file's name. */
const EXPRESSION_NAME = "<regex>";

function pack({ cells, marks, ...head }: BridgePart, index: number): Part {
  const width = head.columns.length;
  const rowCount = width && cells.length / width;
  const starts = new Uint32Array(cells.length + 1);
  const linesAbove = new Uint32Array(rowCount + 1);
  const widths = head.columns.map(({ title }) => title.length);
  cells.forEach((cell, place) => {
    const [row, column] = [Math.floor(place / width), place % width];
    const lines = cell.split("\n");
    starts[place + 1] = (starts[place] ?? 0) + cell.length;
    linesAbove[row + 1] = Math.max(linesAbove[row + 1] ?? 0, (linesAbove[row] ?? 0) + lines.length);
    for (const line of lines) widths[column] = Math.max(widths[column] ?? 0, line.length);
  });
  const tones = new Map(marks.map(({ cell, tone }) => [cell, tone]));
  return {
    ...head,
    index,
    rowCount,
    cells: cells.join(""),
    starts,
    linesAbove,
    widths,
    marks: tones,
  };
}

function inFile(diagnostic: Diagnostic, file: string): Diagnostic {
  const place = (range: Range) => (range.file === EXPRESSION_NAME ? { ...range, file } : range);
  const placed = <T extends { range: Range | null }>(item: T): T => ({
    ...item,
    range: item.range && place(item.range),
  });
  return {
    ...placed(diagnostic),
    notes: diagnostic.notes.map(placed),
    repairs: diagnostic.repairs.map(({ title, edits }) => ({ title, edits: edits.map(placed) })),
  };
}

/** An expression is its file's first line: a line end would be one more character to match. */
function forLibrary(request: StudyRequest): StudyRequest {
  if (request.subject !== "regex") return request;
  return { ...request, contents: request.contents.split("\n", 1)[0] ?? "" };
}

export function formalServices(bridge: Bridge) {
  return {
    study(request: StudyRequest): Result {
      const study = bridge.call("study", forLibrary(request));

      return {
        request,
        diagnostics: study.diagnostics.map((diagnostic) => inFile(diagnostic, request.name)),
        highlights: highlightsInUnits(study.highlights, request.contents),
        walkthroughs: study.walkthroughs,
        parts: study.parts.map(pack),
        marks: study.marks,
      };
    },
    exportPart: (request: StudyRequest, part: number, format: ExportFormat) =>
      bridge.call("exportPart", { ...forLibrary(request), part, format }),
  };
}

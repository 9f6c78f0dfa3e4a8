// Two margins of the editor: what each line has cost, and which lines are in the pipeline.

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, gutter, GutterMarker } from "@codemirror/view";
import { computed } from "@preact/signals";
import { runFile } from "../run/session.ts";
import { language, say } from "../words/say.ts";
import { column, occupantsOf } from "./cycles.ts";
import { figuresOf, formatFigure, measure } from "./figures.ts";
import { type Timed, timedAsWritten } from "./state.ts";
import { type ModelName, STAGES } from "./types.ts";

class Note extends GutterMarker {
  constructor(
    readonly place: { file: string; line: number },
    private readonly attributes: Record<string, string>,
    private readonly text: string,
  ) {
    super();
  }

  override toDOM(): Node {
    const element = document.createElement("span");
    for (const [name, value] of Object.entries(this.attributes)) element.setAttribute(name, value);
    element.textContent = this.text;
    return element;
  }
}

/** Each has a bar behind it, as long as its share of the highest cost. */
function costsOf({ lines }: Timed, model: ModelName): Note[] {
  const figures = figuresOf(model);
  const costOf = ({ counts }: Timed["lines"][number]) => counts[figures[0]?.count ?? ""] ?? 0;
  const highest = lines.reduce((most, line) => Math.max(most, costOf(line)), 1);
  const compact = new Intl.NumberFormat(language.value, { notation: "compact" });
  return lines
    .filter((line) => costOf(line) > 0)
    .map((line) => {
      const cost = costOf(line);
      const useful = model === "pipeline" ? (line.counts.instructions ?? 0) : 0;
      const title = figures
        .filter((figure) => measure(figure, line.counts))
        .map(
          (figure) => `${formatFigure(figure, measure(figure, line.counts))} ${say(figure.label)}`,
        )
        .join("\n");
      const style = `--useful: ${(100 * useful) / highest}%; --cost: ${(100 * cost) / highest}%`;
      return new Note(line, { title, style }, cost < 10_000 ? String(cost) : compact.format(cost));
    });
}

/** A line with several instructions in the pipeline shows the stage of its first. */
function stagesOf({ recent }: Timed): Note[] {
  const occupants = occupantsOf(recent, column.value);
  const notes = new Map<string, Note>();
  for (const stage of STAGES) {
    const place = occupants[stage]?.cell.kind !== "bubble" && occupants[stage]?.row.place;
    if (!place) continue;
    const key = `${place.file}:${place.line}`;
    notes.set(
      key,
      new Note(place, { class: `step ${stage}` }, notes.has(key) ? `${stage}+` : stage),
    );
  }
  return [...notes.values()];
}

function margin(name: string, notesOf: (timed: Timed, model: ModelName) => Note[]) {
  const replace = StateEffect.define<RangeSet<Note>>();
  const field = StateField.define<RangeSet<Note>>({
    create: () => RangeSet.empty as RangeSet<Note>,
    update: (marks, { effects, changes }) =>
      effects.reduce(
        (kept, effect) => (effect.is(replace) ? effect.value : kept),
        marks.map(changes),
      ),
  });
  const extension: Extension = [
    field,
    gutter({ class: name, markers: ({ state }) => state.field(field) }),
  ];
  const notes = computed(() => {
    const [timed, model] = [timedAsWritten.value, runFile.value?.settings.model];
    return timed && model ? notesOf(timed, model) : [];
  });
  const show = (view: EditorView, all: Note[], file: string) => {
    const { doc } = view.state;
    const ranges = all
      .filter(({ place }) => place.file === file && place.line <= doc.lines)
      .map((note) => note.range(doc.line(note.place.line).from));
    view.dispatch({ effects: replace.of(RangeSet.of(ranges, true)) });
  };
  return { extension, notes, show };
}

export const timingMargins = [
  margin("costs", costsOf),
  margin("stages", (timed, model) => (model === "pipeline" ? stagesOf(timed) : [])),
];

// Which items of a phase stand for what the user points at, in the editor or in another phase.

import { computed } from "@preact/signals";
import { litRange, pointedPlace } from "../editor/places.ts";
import type { PhaseItem, Range } from "../engine/types.ts";

export const pointedRange = computed((): Range | null => {
  const place = pointedPlace.value;
  return (
    litRange.value ?? (place && { ...place, endLine: place.line, endColumn: place.column + 1 })
  );
});

const COLUMNS_IN_A_LINE = 2 ** 24;
const startOf = ({ line, column }: Range) => line * COLUMNS_IN_A_LINE + column;
const endOf = ({ endLine, endColumn }: Range) => endLine * COLUMNS_IN_A_LINE + endColumn;
const holds = (outer: Range, inner: Range) =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

function ranksWhere(items: PhaseItem[], file: string, test: (source: Range) => boolean): number[] {
  const ranks: number[] = [];
  items.forEach(({ source }, rank) => {
    if (source?.file === file && test(source)) ranks.push(rank);
  });
  return ranks;
}

/**
 * Code knows only its lines. Tokens and nodes have exact places: those within the range are lit, or
 * if there is none, the smallest around it.
 */
export function litItems(items: PhaseItem[], range: Range | null, isByLine: boolean): number[] {
  if (!range) return [];
  const { file } = range;
  if (isByLine)
    return ranksWhere(
      items,
      file,
      ({ line, endLine }) => line <= range.endLine && range.line <= endLine,
    );
  const within = ranksWhere(items, file, (source) => holds(range, source));
  if (within.length) return within;
  let smallest: Range | undefined;
  const around = ranksWhere(items, file, (source) => {
    const isSmaller = holds(source, range) && (!smallest || holds(smallest, source));
    if (isSmaller) smallest = source;
    return isSmaller;
  });
  return around.slice(-1);
}

// The figures that each model is judged by, for the whole run and beside each line.

import { formatNumber, language, type Sentence } from "../words/say.ts";
import type { Counts, ModelName } from "./types.ts";

export interface Figure {
  label: Sentence;
  /** The name of a count, or of two whose ratio it is. A denominator may be a sum. */
  count: string;
  over?: string[];
  isPercentage?: boolean;
  /** Whether more of it is neither better nor worse. */
  isNeutral?: boolean;
}

const CYCLES: Figure = { label: "cycles", count: "pipeline-cycles" };

/** The first is the cost of a line. */
export function figuresOf(model: ModelName): Figure[] {
  if (model === "pipeline")
    return [
      CYCLES,
      { label: "instructions", count: "instructions", isNeutral: true },
      { label: "CPI", count: "pipeline-cycles", over: ["instructions"] },
      { label: "data stalls", count: "stalls-data" },
      { label: "control stalls", count: "stalls-control" },
      { label: "unit stalls", count: "stalls-unit" },
      { label: "memory stalls", count: "stalls-memory" },
    ];
  if (model === "predictor")
    return [
      { label: "wrong guesses", count: "mispredictions" },
      { label: "branches", count: "branches", isNeutral: true },
      { label: "guessed wrong", count: "mispredictions", over: ["branches"], isPercentage: true },
      CYCLES,
    ];
  const [misses, hits] = [`${model}-misses`, `${model}-hits`];
  return [
    { label: "misses", count: misses },
    { label: "hits", count: hits, isNeutral: true },
    { label: "miss rate", count: misses, over: [misses, hits], isPercentage: true },
    { label: "compulsory", count: `${model}-compulsory` },
    { label: "capacity", count: `${model}-capacity` },
    { label: "conflict", count: `${model}-conflict` },
    { label: "write-backs", count: `${model}-writebacks` },
    CYCLES,
  ];
}

/** Undefined if the model is off, or there is nothing to divide by. */
export function measure({ count, over }: Figure, counts: Counts): number | undefined {
  const whole = over ? over.reduce((sum, name) => sum + (counts[name] ?? 0), 0) : 1;
  const part = counts[count];
  return part === undefined || whole === 0 ? undefined : part / whole;
}

export function formatFigure({ over, isPercentage }: Figure, value: number | undefined): string {
  if (value === undefined) return "–";
  if (!over) return formatNumber(value);
  const digits = isPercentage ? 1 : 2;
  return value.toLocaleString(language.value, {
    style: isPercentage ? "percent" : "decimal",
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

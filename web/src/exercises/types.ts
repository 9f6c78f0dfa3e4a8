// Exercises and marks, as they cross the bridge. library/mlc.h explains the fields.

import type { Kind } from "./settings.ts";

export interface ExerciseQuestion {
  exercise?: Kind;
  /** Else it is on the request's file. */
  isMadeUp?: boolean;
  level?: number;
  seed?: number;
  showsAnswer?: boolean;
  answer?: string;
  hasHintsOnly?: boolean;
}

/** A line of the answer, from 1, and a cell of that line. Outside a table, the cell is -1. */
export interface Place {
  line: number;
  cell: number;
}

export interface Mistake extends Place {
  kind: "wrong" | "missing" | "extra" | "unanswered" | "unreadable";
  message: string;
}

export interface Marks {
  isRight: boolean;
  mistakes: Mistake[];
  checked: Place[];
}

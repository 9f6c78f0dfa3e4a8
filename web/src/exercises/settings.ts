// The settings of an exercise: one that is made up, or one on the file that is open.

export const KINDS = [
  "regex",
  "determinise",
  "minimise",
  "scanner",
  "sets",
  "ll1",
  "slr",
  "lalr",
  "ambiguity",
  "pipeline",
  "cache",
] as const;
export type Kind = (typeof KINDS)[number];

export const LEVELS = [1, 2, 3];

export const EXERCISE_SETTINGS = {
  exercise: "sets" as Kind,
  difficulty: 1,
  seed: 1,
  hasHintsOnly: false,
  /** What was typed: see answers.ts. */
  answers: "",
};

export const EXERCISE_CHOICES = { exercise: KINDS, difficulty: LEVELS } as const;

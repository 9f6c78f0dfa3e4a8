// The page's own words. A sentence is written in English where it is used, and the type checker
// refuses one that has no French.

import { computed } from "@preact/signals";
import { preferences } from "../work/preferences.ts";
import { FRENCH_ASSIGNMENT } from "./french-assignment.ts";
import { FRENCH_COMPILE } from "./french-compile.ts";
import { FRENCH_DEVICES } from "./french-devices.ts";
import { FRENCH_EDITOR } from "./french-editor.ts";
import { FRENCH_EXERCISES } from "./french-exercises.ts";
import { FRENCH_FORMAL } from "./french-formal.ts";
import { FRENCH_PHASES } from "./french-phases.ts";
import { FRENCH_GRAMMAR } from "./french-grammar.ts";
import { FRENCH_RUN } from "./french-run.ts";
import { FRENCH_TIMING } from "./french-timing.ts";
import { FRENCH_SCANNER } from "./french-scanner.ts";
import { FRENCH_WORK } from "./french-work.ts";

const FRENCH = {
  ...FRENCH_ASSIGNMENT,
  ...FRENCH_TIMING,
  ...FRENCH_WORK,
  ...FRENCH_EDITOR,
  ...FRENCH_RUN,
  ...FRENCH_DEVICES,
  ...FRENCH_COMPILE,
  ...FRENCH_PHASES,
  ...FRENCH_FORMAL,
  ...FRENCH_GRAMMAR,
  ...FRENCH_SCANNER,
  ...FRENCH_EXERCISES,
};

export type Sentence = keyof typeof FRENCH;

export const language = computed(() => preferences.value.language);

export function formatNumber(number: number): string {
  return number.toLocaleString(language.value);
}

/** The sentence in the user's language, with each `{name}` replaced by its value. */
export function say(sentence: Sentence, values: Record<string, string | number> = {}): string {
  const text: string = language.value === "fr" ? FRENCH[sentence] : sentence;
  return text.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name] ?? "";
    return typeof value === "number" ? formatNumber(value) : value;
  });
}

/** The same, choosing the singular or the plural by `{count}`. */
export function sayCount(count: number, one: Sentence, several: Sentence): string {
  return say(new Intl.PluralRules(language.value).select(count) === "one" ? one : several, {
    count,
  });
}

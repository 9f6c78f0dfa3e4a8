// What the user chooses once for the whole page.

import { signal } from "@preact/signals";
import { readRecord, writeRecord } from "./store.ts";

export const TEXT_SIZES = [85, 100, 115, 135, 160];

export interface Preferences {
  language: "en" | "fr";
  theme: "system" | "light" | "dark";
  /** In per cent. */
  textSize: number;
}

function oneOf<T>(choices: readonly T[], ...wishes: unknown[]): T | undefined {
  return wishes.find((wish) => choices.includes(wish as T)) as T | undefined;
}

/** The address comes first, for a course's own pages; then the user's choice; then the browser's. */
function load(): Preferences {
  const stored = readRecord("preferences", (record) => record) ?? {};
  const address = new URLSearchParams(location.search);
  const spoken = navigator.languages.map((tag) => tag.slice(0, 2));
  return {
    language: oneOf(["en", "fr"] as const, address.get("lang"), stored.language, ...spoken) ?? "en",
    theme: oneOf(["light", "dark"] as const, address.get("theme"), stored.theme) ?? "system",
    textSize: oneOf(TEXT_SIZES, stored.textSize) ?? 100,
  };
}

export const preferences = signal(load());

export function prefer(changes: Partial<Preferences>): void {
  preferences.value = { ...preferences.value, ...changes };
  writeRecord("preferences", preferences.value);
}

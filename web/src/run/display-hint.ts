// A program for MARS's bitmap display cannot set the display up, so its comments tell the user how.
// This reads them, in English or French.

import { DISPLAY_SIZES, type Settings, UNIT_SIZES } from "../work/settings.ts";

/** So much of the start of a file is searched. */
const SEARCHED_LENGTH = 20_000;
const MENTION = /bitmap|display (width|height)|unit (width|height)|base address for display/i;

const SIZES = [
  ["unitWidth", /(?:unit width|largeur d\S+ ?unité)\D{0,30}(\d+)/i, UNIT_SIZES],
  ["unitHeight", /(?:unit height|hauteur d\S+ ?unité)\D{0,30}(\d+)/i, UNIT_SIZES],
  [
    "displayWidth",
    /(?:display width|largeur d\S+ (?:l.)?(?:écran|affichage))\D{0,30}(\d+)/i,
    DISPLAY_SIZES,
  ],
  [
    "displayHeight",
    /(?:display height|hauteur d\S+ (?:l.)?(?:écran|affichage))\D{0,30}(\d+)/i,
    DISPLAY_SIZES,
  ],
] as const;
const BASE = /(?:base address|adresse de base)[^\n]{0,40}?(0x[\da-f]{8})\b/i;

/** Null if the comments do not speak of the display. */
export function displaySettingsIn(assembly: string): Partial<Settings> | null {
  const comments = assembly.slice(0, SEARCHED_LENGTH).match(/#.*/g)?.join("\n") ?? "";
  if (!MENTION.test(comments)) return null;
  const settings: Partial<Settings> = { showsDisplay: true };
  for (const [key, pattern, sizes] of SIZES) {
    const size = Number(pattern.exec(comments)?.[1]);
    if (sizes.includes(size)) settings[key] = size;
  }
  const base = BASE.exec(comments)?.[1];
  if (base) settings.displayBase = Number(base);
  return settings;
}

// The settings of a file: how it is run and shown. They are saved with it, and travel in links.

import type { Collection, Dialect, MemoryMap } from "../engine/types.ts";
import { EXERCISE_CHOICES, EXERCISE_SETTINGS } from "../exercises/settings.ts";
import { FORMAL_CHOICES, FORMAL_SETTINGS } from "../formal/settings.ts";
import { TIMING_CHOICES, TIMING_SETTINGS } from "../timing/settings.ts";

export interface Breakpoint {
  line: number;
  condition: string;
}

export const DEFAULT_SETTINGS = {
  view: "run" as "run" | "time" | "phases" | "passes" | "levels",
  /** The columns of the phases' view: for each, `PHASE:LEVEL`, then `:drawn` if it is. */
  phases: "ast:0 assembly:0",

  arguments: "",
  input: "",
  checks: false,
  breakpoints: [] as Breakpoint[],

  level: 0,
  omitsChecks: false,
  collection: "due" as Collection,

  dialect: "automatic" as Dialect,
  memoryMap: "default" as MemoryMap,
  linksAll: false,
  hasDelayedBranches: false,
  isSelfModifying: false,
  forbidsPseudoInstructions: false,

  displayDelay: 0,
  showsDisplay: false,
  displayWidth: 512,
  displayHeight: 256,
  unitWidth: 1,
  unitHeight: 1,
  displayBase: 0x10010000,

  ...TIMING_SETTINGS,
  ...FORMAL_SETTINGS,
  ...EXERCISE_SETTINGS,
};

export type Settings = typeof DEFAULT_SETTINGS;

export const DISPLAY_SIZES = [32, 64, 128, 256, 512, 1024];
export const DISPLAY_DELAYS = [0, 5, 50, 500, 5000];
export const UNIT_SIZES = [1, 2, 4, 8, 16, 32];

/** The values that a setting may have, if its type does not say it all. */
const CHOICES: { [Key in keyof Settings]?: readonly Settings[Key][] } = {
  view: ["run", "time", "phases", "passes", "levels"],
  level: [0, 1, 2],
  collection: ["due", "never", "always"],
  dialect: ["automatic", "spim", "mars"],
  memoryMap: ["default", "compact-data", "compact-text"],
  displayDelay: DISPLAY_DELAYS,
  displayWidth: DISPLAY_SIZES,
  displayHeight: DISPLAY_SIZES,
  unitWidth: UNIT_SIZES,
  unitHeight: UNIT_SIZES,
  ...TIMING_CHOICES,
  ...FORMAL_CHOICES,
  ...EXERCISE_CHOICES,
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isBreakpoint(value: unknown): value is Breakpoint {
  return isRecord(value) && Number.isInteger(value.line) && typeof value.condition === "string";
}

function isValid(key: keyof Settings, value: unknown): boolean {
  if (key === "breakpoints") return Array.isArray(value) && value.every(isBreakpoint);
  const choices: readonly unknown[] | undefined = CHOICES[key];
  return choices ? choices.includes(value) : typeof value === typeof DEFAULT_SETTINGS[key];
}

/** Settings from a link or from the store. One that is missing or wrong takes its default. */
export function readSettings(stored: unknown): Settings {
  const given = isRecord(stored) ? stored : {};
  const entries = Object.entries(DEFAULT_SETTINGS).map(([key, usual]) => [
    key,
    isValid(key as keyof Settings, given[key]) ? given[key] : usual,
  ]);
  return Object.fromEntries(entries) as Settings;
}

/** Only those that differ from the defaults, which keeps links short. */
export function writeSettings(settings: Settings): Partial<Settings> {
  const differs = ([key, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(DEFAULT_SETTINGS[key as keyof Settings]);
  return Object.fromEntries(Object.entries(settings).filter(differs));
}

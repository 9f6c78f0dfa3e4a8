// The browser's storage. Each file has a key of its own, so two tabs that edit different files never
// write over each other. docs/page.md describes the format.

import { signal } from "@preact/signals";
import { isRecord } from "./settings.ts";

const VERSION = 1;
const PREFIX = "mlc/";

export const isEmbedded = new URLSearchParams(location.search).has("embed");

/** Why some work is not saved, if any is not. */
export const storeProblem = signal<"refused" | "full" | null>(null);
/** Whether the store has records that this release cannot read. They are left as they are. */
export const hasUnreadableRecords = signal(false);

/** What could not be written, by key. It is read from here, and tried again at each write. */
const unsaved = new Map<string, string>();

/** Null where nothing may be stored. An embedded page keeps out of its reader's own work. */
function storage(): Storage | null {
  try {
    return isEmbedded ? null : localStorage;
  } catch {
    return null;
  }
}

function saveUnsaved(): void {
  const target = storage();
  for (const [key, text] of unsaved) {
    try {
      target?.setItem(PREFIX + key, text);
      if (target) unsaved.delete(key);
    } catch {
      // It stays unsaved, and the user is told below.
    }
  }
  storeProblem.value = isEmbedded || unsaved.size === 0 ? null : target ? "full" : "refused";
}

export function writeRecord(key: string, record: object): void {
  unsaved.set(key, JSON.stringify({ version: VERSION, ...record }));
  saveUnsaved();
}

export function removeRecord(key: string): void {
  unsaved.delete(key);
  storage()?.removeItem(PREFIX + key);
  saveUnsaved();
}

/** Null if there is none, or if it is damaged, which `read` tells by throwing. */
export function readRecord<T>(key: string, read: (record: Record<string, unknown>) => T): T | null {
  const text = unsaved.get(key) ?? storage()?.getItem(PREFIX + key);
  if (typeof text !== "string") return null;
  try {
    const record: unknown = JSON.parse(text);
    if (isRecord(record) && record.version === VERSION) return read(record);
  } catch {
    // As for another version.
  }
  hasUnreadableRecords.value = true;
  return null;
}

/** What follows `start` in the keys that begin with it, in order. */
export function keysUnder(start: string): string[] {
  const stored = Object.keys(storage() ?? {})
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
  return [...new Set([...stored, ...unsaved.keys()])]
    .filter((key) => key.startsWith(start))
    .map((key) => key.slice(start.length))
    .sort();
}

/** Calls back when another tab may have changed the store. */
export function watchStore(changed: () => void): void {
  if (isEmbedded) return;
  addEventListener("storage", ({ key, newValue }) => {
    // Both tabs have changed a file, and this one could not store it: it becomes a file apart.
    const own = key?.slice(PREFIX.length) ?? "";
    const text = unsaved.get(own);
    if (text !== undefined && newValue !== null && own.startsWith("file/")) {
      unsaved.delete(own);
      unsaved.set(own.replace(/[^/]*$/, newId()), text);
    }
    changed();
  });
  // A page that the browser kept for its Back button has missed those events.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) changed();
  });
}

let lastTime = 0;

/** Unique among tabs, and greater than those before it. */
export function newId(): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return `${lastTime.toString(36).padStart(9, "0")}-${Math.random().toString(36).slice(2, 8)}`;
}

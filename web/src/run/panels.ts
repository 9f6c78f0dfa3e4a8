// Which of the inspector's panels is open, so that one panel can lead to another.

import { signal } from "@preact/signals";

export type Panel = "stack" | "memory" | "code" | "registers" | "display";

export const panel = signal<Panel | null>(null);
/** The address that the memory panel was last asked to show. */
export const memoryTarget = signal<{ address: number } | null>(null);

export function showInMemory(address: number): void {
  memoryTarget.value = { address };
  panel.value = "memory";
}

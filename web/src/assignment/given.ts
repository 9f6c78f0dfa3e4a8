// The teacher's files that the project's assignment links in or lets programs include. The editor
// and the runs use them too, so that a call of the teacher's routine is no error there.

import { signal } from "@preact/signals";
import type { Facts } from "./types.ts";

export const givenFiles = signal<Pick<Facts, "linked" | "includable"> | null>(null);

export function setGivenFiles(facts: Facts | null): void {
  const given = facts && { linked: facts.linked, includable: facts.includable };
  if (JSON.stringify(given) !== JSON.stringify(givenFiles.peek())) givenFiles.value = given;
}

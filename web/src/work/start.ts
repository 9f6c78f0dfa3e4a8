// What the page opens on: a link's project, the last visit's, or a first program.

import { notify } from "../ui/notices.ts";
import { say } from "../words/say.ts";
import { firstPrograms } from "./examples.ts";
import { type FileData, writeFile } from "./file.ts";
import { LinkProblem, readFragment, type Shared } from "./link.ts";
import { createProject, filesOf, openProject, projects, resumeWork } from "./projects.ts";
import { isEmbedded } from "./store.ts";

export function openLastOrFirstProject(): void {
  if (!resumeWork()) createProject(say("My project"), firstPrograms());
}

function fingerprint(files: FileData[]): string {
  return JSON.stringify(files.map(writeFile));
}

/** A link becomes a project of its own, unless one already holds the very same files. */
export function openShared({ name, files, active }: Shared): void {
  const wanted = fingerprint(files);
  const same = projects.value.find((project) => fingerprint(filesOf(project)) === wanted);
  if (same) {
    openProject(same, filesOf(same)[active]?.id);
    return;
  }
  const hadWork = projects.value.length > 0;
  createProject(name || say("Shared project"), files, active);
  if (hadWork && !isEmbedded)
    notify("news", say("The link opened as a new project. Yours are in the project menu."));
}

export function explainLinkProblem(problem: unknown): string {
  const kind = problem instanceof LinkProblem ? problem.kind : "damaged";
  if (kind === "newer") return say("This link was made by a newer version of mlc.");
  if (kind === "large") return say("These files are too large for a link.");
  return say("This link is damaged. It may have been cut short: ask for it again.");
}

async function followLink(): Promise<boolean> {
  const fragment = location.hash;
  if (fragment.length <= 1) return false;
  // A reload must show the work as it is now, not as the link had it.
  if (!isEmbedded) history.replaceState(null, "", location.pathname + location.search);
  try {
    openShared(await readFragment(fragment));
    return true;
  } catch (problem) {
    notify("error", explainLinkProblem(problem));
    return false;
  }
}

export async function startWork(): Promise<void> {
  const hasWork = resumeWork();
  if (!(await followLink()) && !hasWork) openLastOrFirstProject();
  addEventListener("hashchange", () => void followLink());
}

// The top of the page: projects, files in and out, and the user's preferences.

import { effect, signal } from "@preact/signals";
import { Refusal } from "../engine/failures.ts";
import { isMoving } from "../run/session.ts";
import { Button } from "../ui/Button.tsx";
import { ask } from "../ui/Dialog.tsx";
import { keyName } from "../ui/keys.ts";
import { Menu, type MenuGroup } from "../ui/Menu.tsx";
import { language, say } from "../words/say.ts";
import { askNewProject, askToDeleteProject, askToRenameProject } from "../work/actions.ts";
import { type Example, exampleFile, EXAMPLES } from "../work/examples.ts";
import { readFragment } from "../work/link.ts";
import { prefer, preferences, TEXT_SIZES } from "../work/preferences.ts";
import {
  activeFile,
  addFile,
  fileNamed,
  openProject,
  project,
  projects,
  selectFile,
} from "../work/projects.ts";
import { explainLinkProblem, openShared } from "../work/start.ts";
import { chooseFiles, download, downloadProject, hasRoomForFiles } from "../work/transfer.ts";

export const isSharing = signal(false);
export const isHelpOpen = signal(false);

export function toggleHelp(): void {
  isHelpOpen.value = !isHelpOpen.value;
}

// The help gives its place back to a run that starts or moves.
effect(() => {
  if (isMoving.value) isHelpOpen.value = false;
});

export function saveActiveFile(): void {
  const file = activeFile.value;
  if (file) download(file.name, file.contents);
}

function openExample(example: Example): void {
  const file = exampleFile(example);
  const present = fileNamed(file.name);
  if (present?.contents === file.contents) selectFile(present.id);
  else if (hasRoomForFiles(1)) addFile(file);
}

function askLink(): void {
  const accept = async (link: string) => {
    const shared = await readFragment(link.replace(/^[^#]*/, "")).catch((problem: unknown) => {
      throw new Refusal(explainLinkProblem(problem));
    });
    openShared(shared);
  };
  ask({
    title: say("Open a link"),
    prompt: say("Link"),
    initial: "",
    confirmation: say("Open"),
    accept,
  });
}

function projectMenu(): MenuGroup[] {
  const choices = projects.value.map((other) => ({
    label: other.name,
    isChecked: other.id === project.value.id,
    perform: () => openProject(other),
  }));
  const actions = [
    { label: say("New project"), perform: askNewProject },
    { label: say("Rename the project"), perform: askToRenameProject },
    { label: say("Delete the project"), perform: askToDeleteProject },
  ];
  return [{ title: say("Projects kept in this browser"), items: choices }, { items: actions }];
}

function exampleMenu(): MenuGroup[] {
  return EXAMPLES.map(({ title, examples }) => ({
    title: say(title),
    items: examples.map((example) => ({
      label: say(example.label),
      detail: example.name,
      perform: () => openExample(example),
    })),
  }));
}

function appearanceMenu(): MenuGroup[] {
  const themes = [
    ["system", "As the system"],
    ["light", "Light"],
    ["dark", "Dark"],
  ] as const;
  return [
    {
      title: say("Colours"),
      items: themes.map(([theme, label]) => ({
        label: say(label),
        isChecked: theme === preferences.value.theme,
        perform: () => prefer({ theme }),
      })),
    },
    {
      title: say("Size of the text"),
      items: TEXT_SIZES.map((textSize) => ({
        label: (textSize / 100).toLocaleString(language.value, { style: "percent" }),
        detail: textSize === TEXT_SIZES.at(-1) ? say("for a projector") : "",
        isChecked: textSize === preferences.value.textSize,
        perform: () => prefer({ textSize }),
      })),
    },
  ];
}

export function Header() {
  const opening = [
    { label: say("Files or a zip"), detail: keyName("Mod-o"), perform: chooseFiles },
    { label: say("A link"), perform: askLink },
  ];
  const saving = [
    { label: say("This file"), detail: keyName("Mod-s"), perform: saveActiveFile },
    { label: say("The project, as a zip"), perform: downloadProject },
  ];
  const other = language.value === "fr" ? "en" : "fr";
  return (
    <header>
      <h1>mlc</h1>
      <Menu
        label={project.value.name}
        icon="folder"
        showsLabel="wide"
        hasArrow
        groups={projectMenu()}
      />
      <Menu label={say("Examples")} icon="book" showsLabel="wide" groups={exampleMenu()} />
      <Menu label={say("Open")} icon="open" showsLabel="wide" groups={[{ items: opening }]} />
      <Menu label={say("Save")} icon="save" showsLabel="wide" groups={[{ items: saving }]} />
      <Button
        label={say("Share")}
        icon="link"
        showsLabel="wide"
        onClick={() => (isSharing.value = true)}
      />
      <span class="spring" />
      <Button
        label={other === "fr" ? "Français" : "English"}
        onClick={() => prefer({ language: other })}
      />
      <Menu
        label={say("Appearance")}
        icon="contrast"
        showsLabel="never"
        groups={appearanceMenu()}
      />
      <Button
        label={say("Help")}
        icon="help"
        showsLabel="wide"
        isPressed={isHelpOpen.value}
        onClick={toggleHelp}
      />
    </header>
  );
}

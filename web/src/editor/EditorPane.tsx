// The left half of the page: the files' tabs, the editor, and what is wrong with the text.

import { bytesOf } from "../engine/disk.ts";
import { ReadAs } from "../formal/FormalViews.tsx";
import { keyName } from "../ui/keys.ts";
import { Menu } from "../ui/Menu.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { say } from "../words/say.ts";
import { askFileName, askNewFile, NEW_FILES, removeFile } from "../work/actions.ts";
import { kindOf, type WorkFile } from "../work/file.ts";
import { activeFile, files, selectFile } from "../work/projects.ts";
import { download } from "../work/transfer.ts";
import { EDITOR_COMMANDS } from "./commands.ts";
import { ProblemList } from "./ProblemList.tsx";
import { problems } from "./problems.ts";
import { editor } from "./view.ts";

function FileMenu({ file }: { file: WorkFile }) {
  const editing = EDITOR_COMMANDS.map(({ label, key, perform }) => ({
    label: say(label),
    detail: keyName(key),
    perform: () => perform(editor),
  }));
  const managing = [
    { label: say("Rename the file"), perform: () => askFileName(file) },
    { label: say("Save the file"), perform: () => download(file.name, file.contents) },
    { label: say("Delete the file"), perform: () => removeFile(file) },
  ];
  const groups = [{ items: editing }, { items: managing }].slice(kindOf(file) === "binary" ? 1 : 0);
  return <Menu label={say("Edit")} hasArrow groups={groups} />;
}

function FileTabs() {
  const groups = NEW_FILES.map(({ title, kinds }) => ({
    title: say(title),
    items: kinds.map((kind) => ({
      label: say(kind.label),
      detail: kind.name.slice(kind.name.lastIndexOf(".")),
      perform: () => askNewFile(kind, () => editor.focus()),
    })),
  }));
  return (
    <div class="strip">
      <Tabs
        label={say("Files")}
        look="files"
        tabs={files.value.map(({ id, name }) => ({ id, label: name }))}
        selected={activeFile.value?.id}
        onSelect={selectFile}
        removal={{
          hint: say("Delete the file"),
          perform: () => activeFile.value && removeFile(activeFile.value),
        }}
        onDoubleClick={() => activeFile.value && askFileName(activeFile.value)}
      />
      <Menu label={say("New file")} icon="plus" showsLabel="wide" groups={groups} />
      <span class="spring" />
      {activeFile.value && <FileMenu file={activeFile.value} />}
    </div>
  );
}

function Problems() {
  return (
    <section
      class="problems"
      aria-label={say("Errors and warnings")}
      hidden={!problems.value.length}
    >
      <ProblemList diagnostics={problems.value} />
    </section>
  );
}

function attachEditor(element: HTMLDivElement | null): void {
  element?.append(editor.dom);
}

export function EditorPane() {
  const file = activeFile.value;
  const isText = file !== undefined && kindOf(file) !== "binary";
  return (
    <>
      <FileTabs />
      <ReadAs file={file} />
      <div class="editor" ref={attachEditor} hidden={!isText} />
      {!file && (
        <p class="empty">
          {say("This project has no file. Make one, open one, or take an example.")}
        </p>
      )}
      {file && !isText && (
        <p class="empty">
          {say(
            "{name} holds {size} bytes that are not text. Your programs can open it by its name.",
            {
              name: file.name,
              size: bytesOf(file.contents).length,
            },
          )}
        </p>
      )}
      <Problems />
    </>
  );
}

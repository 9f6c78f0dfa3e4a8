// What the menus do to files and projects.

import { clearFindings } from "../editor/problems.ts";
import { Refusal } from "../engine/failures.ts";
import { ask } from "../ui/Dialog.tsx";
import { notify } from "../ui/notices.ts";
import { say, type Sentence } from "../words/say.ts";
import { freeName, isValidName, kindOfName, languageOf, stemOf, type WorkFile } from "./file.ts";
import * as work from "./projects.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";
import { openLastOrFirstProject } from "./start.ts";
import { hasRoomForFiles } from "./transfer.ts";

interface NewFile {
  label: Sentence;
  name: string;
  contents: string;
}

const ASSEMBLY = `        .data

        .text
        .globl  main
main:

        li      $v0, 10
        syscall
`;

const IR = `string @hello "Bonjour !\\n"

function main
start:
    builtin print_string @hello
    return
`;

const AM = `main:
    enter 0
    string "Bonjour !\\n"
    print-string
    halt
`;

const PROGRAMS: NewFile[] = [
  { label: "MIPS assembly", name: "main.asm", contents: ASSEMBLY },
  { label: "MiniLangage", name: "main.ml", contents: 'ECRIRE "Bonjour !\\n"\n.\n' },
  { label: "CTigre", name: "main.tg", contents: 'print("Bonjour !\\n")\n' },
  {
    label: "Tiger",
    name: "main.tig",
    contents: 'let\n  var name := "Tiger"\nin\n  print(concat(name, " !\\n"))\nend\n',
  },
  { label: "Intermediate code", name: "main.ir", contents: IR },
  { label: "Abstract machine", name: "main.am", contents: AM },
];

const FORMAL_LANGUAGES: NewFile[] = [
  { label: "Grammar", name: "main.grammar", contents: "E -> E + T | T\nT -> ( E ) | n\n" },
  { label: "Regular expression", name: "main.regex", contents: "(a|b)*a\n" },
  { label: "Automaton", name: "main.automaton", contents: "start 1\nfinal 2\n\n1 a 2\n2 b 1\n" },
  {
    label: "Scanner for Lex",
    name: "main.l",
    contents: "%%\n[0-9]+  return NUMBER;\n.|\\n    ;\n",
  },
  {
    label: "Scanner for ocamllex",
    name: "main.mll",
    contents:
      "rule token = parse\n  | ['0'-'9']+ { NUMBER }\n  | _ { token lexbuf }\n  | eof { EOF }\n",
  },
];

const OTHERS: NewFile[] = [
  { label: "Exercises", name: "main.exercise", contents: "" },
  { label: "Text, for a program to read", name: "data.txt", contents: "" },
];

export const NEW_FILES: { title: Sentence; kinds: NewFile[] }[] = [
  { title: "Programs", kinds: PROGRAMS },
  { title: "Formal languages", kinds: FORMAL_LANGUAGES },
  { title: "Other files", kinds: OTHERS },
];

function checkName(name: string): void {
  if (!isValidName(name)) throw new Refusal(say("A name may not be empty, nor hold a slash."));
}

function checkFreeName(name: string): void {
  checkName(name);
  if (work.fileNamed(name))
    throw new Refusal(say("There is already a file called {name}.", { name }));
}

/** A name that is typed with no suffix gets that of `model`. */
function withSuffix(typed: string, model: string): string {
  checkName(typed);
  return typed.includes(".") ? typed : typed + model.slice(stemOf(model).length);
}

export function askNewFile({ name: usual, contents }: NewFile, onCreated: () => void): void {
  if (!hasRoomForFiles(1)) return;
  ask({
    title: say("New file"),
    prompt: say("Name of the file, whose suffix tells its language"),
    initial: freeName(
      usual,
      work.files.value.map(({ name }) => name),
    ),
    confirmation: say("Create"),
    accept(typed) {
      const name = withSuffix(typed, usual);
      checkFreeName(name);
      work.addFile({ name, contents, settings: DEFAULT_SETTINGS });
      setTimeout(onCreated); // once the dialog has given the focus back
    },
  });
}

export function askFileName(file: WorkFile): void {
  ask({
    title: say("Rename the file"),
    prompt: say("Name of the file, whose suffix tells its language"),
    initial: file.name,
    confirmation: say("Rename"),
    accept(typed) {
      // A program may ask for its data under a name that has no suffix.
      const name = kindOfName(file.name) === "text" ? typed : withSuffix(typed, file.name);
      if (name !== file.name) checkFreeName(name);
      work.changeFile(file.id, { name });
      if (languageOf(file) && kindOfName(name) === "text") clearFindings(file);
    },
  });
}

export function removeFile(file: WorkFile): void {
  const project = work.project.value;
  work.deleteFile(file.id);
  notify("news", say("{name} was deleted.", { name: file.name }), {
    label: say("Undo"),
    perform() {
      if (work.project.value.id !== project.id) work.openProject(project);
      work.addFile(file);
    },
  });
}

function askProjectName(title: string, initial: string, use: (name: string) => void): void {
  const accept = (name: string) => {
    checkName(name);
    use(name);
  };
  ask({ title, prompt: say("Name"), initial, confirmation: say("OK"), accept });
}

export function askNewProject(): void {
  askProjectName(say("New project"), "", (name) => work.createProject(name, []));
}

export function askToRenameProject(): void {
  askProjectName(say("Rename the project"), work.project.value.name, work.renameProject);
}

export function askToDeleteProject(): void {
  ask({
    title: say("Delete the project"),
    prompt: say("{name} and all its files will be lost for good.", {
      name: work.project.value.name,
    }),
    confirmation: say("Delete"),
    accept() {
      work.deleteProject();
      openLastOrFirstProject();
    },
  });
}

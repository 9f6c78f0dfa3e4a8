// The user's projects, and the files of the one that is open. Every change is stored at once.

import { batch, computed, signal } from "@preact/signals";
import { type FileData, freeName, readFile, type WorkFile, writeFile } from "./file.ts";
import type { Settings } from "./settings.ts";
import { keysUnder, newId, readRecord, removeRecord, watchStore, writeRecord } from "./store.ts";

export interface Project {
  id: string;
  name: string;
}

export const projects = signal<Project[]>([]);
export const project = signal<Project>({ id: "", name: "" });
export const files = signal<WorkFile[]>([]);
const activeId = signal("");

/** The file in the editor. A project may have none. */
export const activeFile = computed(
  () => files.value.find(({ id }) => id === activeId.value) ?? files.value[0],
);

function listProjects(): Project[] {
  return keysUnder("project/").flatMap(
    (id) => readRecord(`project/${id}`, ({ name }) => ({ id, name: String(name) })) ?? [],
  );
}

export function filesOf({ id: projectId }: Project): WorkFile[] {
  const stored = keysUnder(`file/${projectId}/`).flatMap(
    (id) => readRecord(`file/${projectId}/${id}`, (record) => ({ id, ...readFile(record) })) ?? [],
  );
  // Two tabs may each have stored a file under one name.
  const taken: string[] = [];
  return stored.map((file) => {
    const name = freeName(file.name, taken);
    taken.push(name);
    return { ...file, name };
  });
}

/** Another tab may have deleted the project, while work on it goes on here. */
function restoreProject(): void {
  const { id, name } = project.value;
  if (keysUnder("project/").includes(id)) return;
  for (const file of files.value) writeRecord(`file/${id}/${file.id}`, writeFile(file));
  writeRecord(`project/${id}`, { name });
}

function storeFile(file: WorkFile): void {
  restoreProject();
  writeRecord(`file/${project.value.id}/${file.id}`, writeFile(file));
}

export function selectFile(id: string): void {
  activeId.value = id;
  writeRecord("place", { project: project.value.id, file: id });
}

export function fileNamed(name: string): WorkFile | undefined {
  return files.value.find((file) => file.name === name);
}

export function openProject(opened: Project, fileId = ""): void {
  batch(() => {
    project.value = opened;
    files.value = filesOf(opened);
    selectFile(fileId);
  });
}

/** Opens the project of the last visit. False if there is none at all. */
export function resumeWork(): boolean {
  projects.value = listProjects();
  const place = readRecord("place", (record) => record);
  const last = projects.value.find(({ id }) => id === place?.project) ?? projects.value.at(-1);
  if (last) openProject(last, String(place?.file));
  return last !== undefined;
}

export function createProject(name: string, contents: FileData[], active = 0): void {
  const taken = listProjects().map((other) => other.name);
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name} (${number})`;
  batch(() => {
    const id = newId();
    writeRecord(`project/${id}`, { name: free });
    projects.value = listProjects();
    openProject({ id, name: free });
    for (const file of contents) addFile(file);
    selectFile(files.value[active]?.id ?? "");
  });
}

export function renameProject(name: string): void {
  restoreProject();
  project.value = { ...project.value, name };
  writeRecord(`project/${project.value.id}`, { name });
  projects.value = listProjects();
}

/** Deletes the open project. The caller opens another. */
export function deleteProject(): void {
  const { id } = project.value;
  removeRecord(`project/${id}`); // first, so that another tab keeps its copy whole
  for (const file of files.value) removeRecord(`file/${id}/${file.id}`);
}

/** Adds a file and opens it. It is renamed if its name is taken. */
export function addFile(data: FileData): void {
  const taken = files.value.map(({ name }) => name);
  const file = { ...data, id: newId(), name: freeName(data.name, taken) };
  storeFile(file);
  batch(() => {
    files.value = [...files.value, file];
    selectFile(file.id);
  });
}

export function changeFile(id: string, changes: Partial<FileData>): void {
  const file = files.value.find((other) => other.id === id);
  if (!file) return;
  const changed = { ...file, ...changes };
  try {
    // The analysis of the new text then runs while it is being stored.
    files.value = files.value.map((other) => (other === file ? changed : other));
  } finally {
    storeFile(files.value.find((other) => other.id === id) ?? changed);
  }
}

export function changeSettings(id: string, changes: Partial<Settings>): void {
  const file = files.value.find((other) => other.id === id);
  if (file) changeFile(id, { settings: { ...file.settings, ...changes } });
}

export function deleteFile(id: string): void {
  removeRecord(`file/${project.value.id}/${id}`);
  files.value = files.value.filter((file) => file.id !== id);
}

watchStore(() => {
  projects.value = listProjects();
  const stored = projects.value.find(({ id }) => id === project.value.id);
  if (!stored) return;
  const isSame = (a: WorkFile, b: WorkFile) =>
    a.id === b.id && JSON.stringify(writeFile(a)) === JSON.stringify(writeFile(b));
  batch(() => {
    project.value = stored;
    files.value = filesOf(stored).map((file) => files.value.find((f) => isSame(f, file)) ?? file);
  });
});

// A reload comes back to this tab's own file, wherever another tab has gone since.
addEventListener("pagehide", () => selectFile(activeId.value));

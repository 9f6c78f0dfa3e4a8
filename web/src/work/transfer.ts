// Files on their way from the user's disk, and back to it.

import { unzipSync, zipSync } from "fflate";
import { bytesOf } from "../engine/disk.ts";
import { editorEngine } from "../engine/engines.ts";
import { unlessRefused } from "../engine/failures.ts";
import { notify } from "../ui/notices.ts";
import { say } from "../words/say.ts";
import {
  FILE_COUNT_LIMIT,
  FILE_SIZE_LIMIT,
  type FileData,
  isValidName,
  kindOfName,
} from "./file.ts";
import { addFile, files, project } from "./projects.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

const ARCHIVE_SIZE_LIMIT = 64 << 20;

function isSmallEnough(name: string, size: number, limit = FILE_SIZE_LIMIT): boolean {
  if (size > limit)
    notify(
      "error",
      say("{name} is larger than the limit of {limit} MiB.", { name, limit: limit >> 20 }),
    );
  return size <= limit;
}

export function hasRoomForFiles(count: number): boolean {
  const hasRoom = files.value.length + count <= FILE_COUNT_LIMIT;
  if (!hasRoom)
    notify("error", say("A project holds {limit} files at most.", { limit: FILE_COUNT_LIMIT }));
  return hasRoom;
}

/** A program must read its data as it was, so only sources and `.txt` files are converted. */
function contentsOf(name: string, bytes: Uint8Array, text: string | null): string | Uint8Array {
  if (text === null) return bytes;
  const encoded = bytesOf(text);
  const isUnchanged =
    encoded.length === bytes.length && encoded.every((byte, index) => byte === bytes[index]);
  return isUnchanged || kindOfName(name) !== "text" || /\.txt$/i.test(name) ? text : bytes;
}

/** Adds a file to the project, as text if the library can decode it. */
export async function openBytes(
  name: string,
  bytes: Uint8Array,
  store: (file: FileData) => void = addFile,
): Promise<void> {
  if (!isSmallEnough(name, bytes.length) || !hasRoomForFiles(1)) return;
  const text = await unlessRefused(editorEngine.call("decode", { name, contents: bytes }), null);
  if (!isValidName(name)) notify("error", say("{name} cannot be the name of a file.", { name }));
  else if (text === null && kindOfName(name) !== "text")
    notify("error", say("{name} is not a text file.", { name }));
  else store({ name, contents: contentsOf(name, bytes, text), settings: DEFAULT_SETTINGS });
}

/** Folders are flattened, and what archivers add of their own is left out. */
async function openArchive(bytes: Uint8Array): Promise<void> {
  let count = 0;
  const entries = unzipSync(bytes, {
    filter: ({ name, originalSize }) =>
      !/(^|\/)(\.|__MACOSX\/|$)/.test(name) &&
      isSmallEnough(name, originalSize) &&
      ++count <= FILE_COUNT_LIMIT,
  });
  if (!hasRoomForFiles(count)) return;
  for (const [path, contents] of Object.entries(entries))
    await openBytes(path.split(/[\\/]/).at(-1) ?? path, contents);
}

export async function openFiles(chosen: File[]): Promise<void> {
  for (const file of chosen) {
    const isArchive = /\.zip$/i.test(file.name);
    if (!isSmallEnough(file.name, file.size, isArchive ? ARCHIVE_SIZE_LIMIT : undefined)) continue;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      await (isArchive ? openArchive(bytes) : openBytes(file.name, bytes));
    } catch {
      notify("error", say("{name} could not be read.", { name: file.name }));
    }
  }
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => void openFiles([...(input.files ?? [])]);
  input.click();
}

export function download(name: string, contents: string | Uint8Array): void {
  const blob = new Blob([bytesOf(contents).slice()], { type: "application/octet-stream" });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadProject(): void {
  const entries = files.value.map(({ name, contents }) => [name, bytesOf(contents)] as const);
  download(`${project.value.name}.zip`, zipSync(Object.fromEntries(entries)));
}

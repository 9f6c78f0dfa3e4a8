// The files that a running program can open: those of the project, and those that it writes.

import type { NamedFile } from "./types.ts";

export const DISK_LIMIT = 64 << 20;

// The error numbers of WASI's C library.
const NO_SUCH_FILE = -44;
const BAD_DESCRIPTOR = -8;
const DISK_FULL = -51;

export type OpenMode = "read" | "write" | "append";

interface Contents {
  bytes: Uint8Array;
  size: number;
  isWritten: boolean;
}

export function bytesOf(contents: string | Uint8Array): Uint8Array {
  return typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
}

export class Disk {
  private readonly files = new Map<string, Contents>();
  private readonly opened = new Map<number, { file: Contents; position: number; mode: OpenMode }>();
  private lastDescriptor = 2;
  private written = 0;

  constructor(files: NamedFile[] = []) {
    for (const { name, contents } of files) {
      const bytes = bytesOf(contents);
      this.files.set(name, { bytes, size: bytes.length, isWritten: false });
    }
  }

  /** A project has no folders, and programs written for MARS name whole paths: those are dropped. */
  open(path: string, mode: OpenMode): number {
    const name = path.split(/[\\/]/).at(-1) ?? "";
    let file = this.files.get(name);
    if (name === "" || (!file && mode === "read")) return NO_SUCH_FILE;
    if (!file || mode === "write") {
      file = { bytes: new Uint8Array(), size: 0, isWritten: true };
      this.files.set(name, file);
    }
    this.opened.set(++this.lastDescriptor, { file, position: 0, mode });
    return this.lastDescriptor;
  }

  read(descriptor: number, buffer: Uint8Array): number {
    const opened = this.opened.get(descriptor);
    if (opened?.mode !== "read") return BAD_DESCRIPTOR;
    const count = Math.min(buffer.length, opened.file.size - opened.position);
    buffer.set(opened.file.bytes.subarray(opened.position, opened.position + count));
    opened.position += count;
    return count;
  }

  write(descriptor: number, bytes: Uint8Array): number {
    const opened = this.opened.get(descriptor);
    if (!opened || opened.mode === "read") return BAD_DESCRIPTOR;
    if (this.written + bytes.length > DISK_LIMIT) return DISK_FULL;
    const { file } = opened;
    if (file.size + bytes.length > file.bytes.length) {
      const larger = new Uint8Array(2 * (file.size + bytes.length));
      larger.set(file.bytes);
      file.bytes = larger;
    }
    file.bytes.set(bytes, file.size);
    file.size += bytes.length;
    file.isWritten = true;
    this.written += bytes.length;
    return bytes.length;
  }

  close(descriptor: number): void {
    this.opened.delete(descriptor);
  }

  writtenFiles(): { name: string; size: number }[] {
    return [...this.files]
      .filter(([, file]) => file.isWritten)
      .map(([name, { size }]) => ({ name, size }));
  }

  contents(name: string): Uint8Array {
    const file = this.files.get(name);
    return file ? file.bytes.slice(0, file.size) : new Uint8Array();
  }
}

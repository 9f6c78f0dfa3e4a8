// Links that hold a project in their fragment, which a browser never sends to a server.
// docs/page.md describes the format.

import { fromBase64, toBase64 } from "./base64.ts";
import { FILE_COUNT_LIMIT, type FileData, readFile, writeFile } from "./file.ts";
import { isRecord } from "./settings.ts";

const VERSION = 1;
export const LINK_CONTENTS_LIMIT = 16 << 20;

export interface Shared {
  name: string;
  files: FileData[];
  /** The index of the file to open. */
  active: number;
}

export class LinkProblem extends Error {
  constructor(readonly kind: "damaged" | "newer" | "large") {
    super(kind);
  }
}

async function transform(bytes: BlobPart, by: GenericTransformStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(by).getReader();
  const pieces = [];
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > LINK_CONTENTS_LIMIT) throw new LinkProblem("large");
    pieces.push(piece.value);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

export async function writeFragment({ name, files, active }: Shared): Promise<string> {
  const json = new Blob([JSON.stringify({ name, files: files.map(writeFile), active })]);
  if (json.size > LINK_CONTENTS_LIMIT) throw new LinkProblem("large");
  const packed = toBase64(await transform(json, new CompressionStream("deflate")));
  return `#v${VERSION}.${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function readShared(value: unknown): Shared {
  if (!isRecord(value) || !Array.isArray(value.files)) throw new LinkProblem("damaged");
  if (value.files.length > FILE_COUNT_LIMIT) throw new LinkProblem("large");
  return {
    name: typeof value.name === "string" ? value.name : "",
    files: value.files.map(readFile),
    active: typeof value.active === "number" ? value.active : 0,
  };
}

/** The zlib format ends in a checksum, so a link that was cut or changed is never misread. */
export async function readFragment(fragment: string): Promise<Shared> {
  const [, version, packed] = /^#v(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new LinkProblem("newer");
  try {
    const bytes = fromBase64((packed ?? "").replaceAll("-", "+").replaceAll("_", "/"));
    const json = await transform(bytes, new DecompressionStream("deflate"));
    return readShared(JSON.parse(new TextDecoder().decode(json)));
  } catch (failure) {
    throw failure instanceof LinkProblem ? failure : new LinkProblem("damaged");
  }
}

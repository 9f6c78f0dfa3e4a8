// In the worker: the editor's questions. Each comes with its source, so that none depends on an
// earlier one, and the last analysis is kept for as long as the source stays the same.

import type { Bridge } from "./bridge.ts";
import { byteOffset, highlightsInUnits } from "./offsets.ts";
import type { Diagnostic, Language, NamedFile, Source } from "./types.ts";

/** An offset of the editor's, in one of the source's files. */
export interface Cursor {
  source: Source;
  file: string;
  offset: number;
}

export class Analyser {
  private last: { key: string; diagnostics: Diagnostic[] } | undefined;

  constructor(private readonly bridge: Bridge) {}

  /** Makes this the source that the bridge's analysis is of. */
  analyse(source: Source): Diagnostic[] {
    const key = JSON.stringify(source);
    if (this.last?.key !== key) {
      this.last = undefined;
      this.last = { key, diagnostics: this.bridge.call("analyse", source) };
    }
    return this.last.diagnostics;
  }

  forget(): void {
    this.last = undefined;
  }
}

function textOf(source: Source, file: string): string {
  const found = [...source.files, ...source.includes].find(({ name }) => name === file);
  return typeof found?.contents === "string" ? found.contents : "";
}

export function editorServices(bridge: Bridge, analyser: Analyser) {
  const place = ({ source, file, offset }: Cursor) => {
    analyser.analyse(source);
    return { file, offset: byteOffset(textOf(source, file), offset) };
  };
  return {
    decode: (file: NamedFile) => bridge.call("decode", file),
    format: (file: NamedFile, language: Language) => bridge.call("format", { ...file, language }),
    vocabulary: (language: Language) => bridge.call("vocabulary", { language }),

    analyse: (source: Source) => analyser.analyse(source),
    /** Triples: an index in WORD_KINDS, a start and an end. */
    highlight(source: Source, file: string) {
      analyser.analyse(source);
      const { address, count } = bridge.call("highlight", { file });
      return highlightsInUnits(bridge.words(address, 3 * count), textOf(source, file));
    },
    wordAt: (cursor: Cursor) => bridge.call("wordAt", place(cursor)),
    references: (cursor: Cursor) => bridge.call("references", place(cursor)),
    rename: (cursor: Cursor, name: string) => bridge.call("rename", { ...place(cursor), name }),
    complete: (cursor: Cursor) => bridge.call("complete", place(cursor)),
  };
}

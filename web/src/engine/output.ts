// In the worker: what a program has printed since the page was last told.

import type { Stream } from "./types.ts";

/** The console keeps this many characters, so more than that is not even sent. */
export const OUTPUT_LIMIT = 2 << 20;

export interface Printed {
  stream: Stream;
  text: string;
  /** The bytes that the program had printed by the end of this text. */
  end: number;
}

export class OutputQueue {
  private pieces: Printed[] = [];
  private length = 0;
  private hasDropped = false;
  private printed = 0;
  // A program may print a character one byte at a time.
  private readonly decoders = new Map<Stream, TextDecoder>();

  add(stream: Stream, bytes: Uint8Array): void {
    // The simulator's own messages are listed under the console, as warnings.
    if (stream === "messages") return;
    const decoder = this.decoders.get(stream) ?? new TextDecoder("utf-8", { ignoreBOM: true });
    this.decoders.set(stream, decoder);
    const text = decoder.decode(bytes, { stream: true });
    this.printed += bytes.length;
    const last = this.pieces.at(-1);
    if (last?.stream === stream && last.text.length < OUTPUT_LIMIT / 16) {
      last.text += text;
      last.end = this.printed;
    } else {
      this.pieces.push({ stream, text, end: this.printed });
    }
    this.length += text.length;
    while (this.length > OUTPUT_LIMIT && this.pieces.length > 1) {
      this.length -= this.pieces.shift()?.text.length ?? 0;
      this.hasDropped = true;
    }
  }

  /** After the future was dropped: the program prints again from there. */
  rewind(printed: number): void {
    this.printed = printed;
    this.decoders.clear();
  }

  take(): { pieces: Printed[]; hasDropped: boolean } {
    const taken = { pieces: this.pieces, hasDropped: this.hasDropped };
    this.pieces = [];
    this.length = 0;
    this.hasDropped = false;
    return taken;
  }
}

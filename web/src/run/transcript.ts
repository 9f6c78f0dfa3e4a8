// All that the console shows of a run: what was printed, and what was typed, in order.

import { signal } from "@preact/signals";
import { unitCounter } from "../engine/offsets.ts";
import { OUTPUT_LIMIT, type Printed } from "../engine/output.ts";
import type { History, Stream } from "../engine/types.ts";

export interface Piece {
  kind: Stream | "input";
  text: string;
  /** The bytes that the program had printed by its end. */
  end: number;
  /** For input: when it was typed. */
  moment?: number;
}

export interface Transcript {
  pieces: Piece[];
  /** Whether its start was dropped, for being too long. */
  isCut: boolean;
}

export const transcript = signal<Transcript>({ pieces: [], isCut: false });

/** The last pieces, up to that many characters. */
export function tail(pieces: Piece[], length: number): Piece[] {
  let first = pieces.length;
  let total = 0;
  while (first > 0 && total < length) total += pieces[--first]?.text.length ?? 0;
  return pieces
    .slice(first)
    .map((piece, index) =>
      index ? piece : { ...piece, text: piece.text.slice(Math.max(0, total - length)) },
    );
}

function append(added: Piece[], isCut: boolean): void {
  const pieces = [...transcript.value.pieces];
  for (const piece of added) {
    const last = pieces.at(-1);
    if (last?.kind === piece.kind && piece.kind !== "input" && last.text.length < OUTPUT_LIMIT / 64)
      pieces[pieces.length - 1] = { ...piece, text: last.text + piece.text };
    else pieces.push(piece);
  }
  const isLong = pieces.reduce((total, { text }) => total + text.length, 0) > OUTPUT_LIMIT;
  transcript.value = {
    pieces: isLong ? tail(pieces, OUTPUT_LIMIT) : pieces,
    isCut: transcript.value.isCut || isCut || isLong,
  };
}

export function addPrinted(printed: Printed[], hasDropped: boolean): void {
  const pieces = printed.map(({ stream, text, end }) => ({ kind: stream, text, end }));
  if (pieces.length) append(pieces, hasDropped);
}

export function addTyped(text: string, { now, outputSize }: History): void {
  append([{ kind: "input", text, end: outputSize, moment: now }], false);
}

/** The pieces that had appeared by the present moment. There are more if the user has gone back. */
export function pastOf(pieces: Piece[], { now, furthest, outputSize }: History): Piece[] {
  if (now >= furthest) return pieces;
  const first = pieces.findIndex(({ end, moment = -1 }) => end > outputSize || moment >= now);
  const partial = pieces[first];
  if (!partial) return pieces;
  const kept = new TextEncoder().encode(partial.text).length - (partial.end - outputSize);
  const length = partial.kind === "input" ? 0 : unitCounter(partial.text)(kept);
  return [
    ...pieces.slice(0, first),
    { ...partial, text: partial.text.slice(0, length), end: outputSize },
  ];
}

export function dropFuture(history: History): void {
  const { pieces, isCut } = transcript.value;
  transcript.value = { pieces: pastOf(pieces, { ...history, furthest: Infinity }), isCut };
}

export function clearTranscript(): void {
  transcript.value = { pieces: [], isCut: false };
}

// The ways of writing a word.

import { signal } from "@preact/signals";
import type { Sentence } from "../words/say.ts";

export const STACK_POINTER = 29;

export function hexadecimal(word: number): string {
  return `0x${(word >>> 0).toString(16).padStart(8, "0")}`;
}

export function character(byte: number): string {
  return byte >= 32 && byte < 127 ? String.fromCharCode(byte) : byte === 10 ? "↵" : "·";
}

function bytesOf(words: number[]): DataView {
  const view = new DataView(new ArrayBuffer(4 * words.length));
  words.forEach((word, index) => view.setUint32(4 * index, word, true));
  return view;
}

/** The fewest digits that read back as the same float. */
export function single(word: number): string {
  const value = bytesOf([word]).getFloat32(0, true);
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return Object.is(value, -0) ? "-0" : String(Number(value.toPrecision(digits)));
}

export function double(low: number, high: number): string {
  return String(bytesOf([low, high]).getFloat64(0, true));
}

interface Base {
  label: Sentence;
  write: (word: number) => string;
}

const DECIMAL: Base = { label: "Decimal", write: (word) => String(word | 0) };
export const HEXADECIMAL: Base = { label: "Hexadecimal", write: hexadecimal };
export const BINARY: Base = {
  label: "Binary",
  write: (word) =>
    (word >>> 0)
      .toString(2)
      .padStart(32, "0")
      .replace(/.{8}(?!$)/g, "$& "),
};

export const BASES: Base[] = [
  DECIMAL,
  { label: "Unsigned", write: (word) => String(word >>> 0) },
  HEXADECIMAL,
  BINARY,
  {
    label: "Characters",
    write: (word) => [...new Uint8Array(bytesOf([word]).buffer)].map(character).join(""),
  },
  { label: "Float", write: single },
];

/** Small numbers read best in decimal, and addresses in hexadecimal. */
export const NATURAL: Base = {
  label: "Automatic",
  write: (word) => (Math.abs(word | 0) < 0x400000 ? DECIMAL : HEXADECIMAL).write(word),
};

export const base = signal(NATURAL);

// The programs to start from. They are those of programs/, which the tests run.

import { withFrenchComments } from "../words/french-examples.ts";
import { language, type Sentence } from "../words/say.ts";
import type { FileData } from "./file.ts";
import { DEFAULT_SETTINGS, type Settings } from "./settings.ts";

const TEXTS = import.meta.glob<string>(
  "../../../programs/*.{ml,tg,tig,s,asm,in,grammar,y,regex,automaton,l,mll}",
  {
    query: "?raw",
    import: "default",
    eager: true,
  },
);

export interface Example {
  name: string;
  label: Sentence;
  /** Whether its input is given beforehand, because it would be long to type. */
  hasInput?: boolean;
  settings?: Partial<Settings>;
}

const SMALL_DISPLAY = {
  showsDisplay: true,
  displayWidth: 256,
  displayHeight: 256,
  unitWidth: 8,
  unitHeight: 8,
};

export const EXAMPLES: { title: Sentence; examples: Example[] }[] = [
  {
    title: "MIPS assembly",
    examples: [
      { name: "hello.s", label: "Input and output" },
      { name: "binomial.s", label: "Recursion and the stack" },
      { name: "sorted-list.asm", label: "Macros and a linked list", hasInput: true },
      { name: "newton.s", label: "Floating point" },
      { name: "handler.s", label: "An exception handler" },
      { name: "snake.s", label: "A game on the display", settings: SMALL_DISPLAY },
      { name: "keypad.asm", label: "Digits and a keypad" },
    ],
  },
  {
    title: "Pipeline and caches",
    examples: [
      { name: "hazards.s", label: "Hazards in the pipeline", settings: { view: "time" } },
      {
        name: "loop-order.s",
        label: "Loop order and the cache",
        settings: { view: "time", model: "dcache", dcache: "blocks=16" },
      },
      {
        name: "blocking.s",
        label: "Blocking for the cache",
        settings: { view: "time", model: "dcache", dcache: "blocks=16,ways=full" },
      },
      {
        name: "branches.s",
        label: "Guessing branches",
        settings: { view: "time", model: "predictor", predictor: "2-bit" },
      },
    ],
  },
  {
    title: "MiniLangage",
    examples: [
      { name: "factorial.ml", label: "A loop" },
      { name: "hanoi.ml", label: "The towers of Hanoi" },
      { name: "mergesort.ml", label: "Arrays and nested routines", hasInput: true },
      { name: "mandelbrot.ml", label: "The Mandelbrot set" },
      { name: "sudoku.ml", label: "A sudoku solver", hasInput: true },
    ],
  },
  {
    title: "CTigre",
    examples: [
      { name: "wordcount.tg", label: "A search tree on the heap", hasInput: true },
      { name: "derivative.tg", label: "Derivatives of formulas", hasInput: true },
      {
        name: "garbage.tg",
        label: "The garbage collector at work",
        settings: { collection: "always", breakpoints: [{ line: 7, condition: "" }] },
      },
    ],
  },
  {
    title: "Tiger",
    examples: [
      { name: "primes.tig", label: "Primes, by a sieve" },
      { name: "huffman.tig", label: "Huffman codes for a text", hasInput: true },
    ],
  },
  {
    title: "Formal languages",
    examples: [
      { name: "practice.exercise", label: "Exercises, marked on the spot" },
      {
        name: "dangling-else.grammar",
        label: "The dangling else",
        settings: { tokens: "if c then if c then a else a" },
      },
      {
        name: "sums.grammar",
        label: "An LL(1) grammar",
        settings: { method: "ll1", tokens: "n + n * n" },
      },
      {
        name: "calculator.y",
        label: "A calculator that recovers from errors",
        settings: { study: "parse", evaluates: true, tokens: "2 + 3 * 4 \\n 1 + + \\n 7 \\n" },
      },
      {
        name: "ends-in-abb.regex",
        label: "From an expression to an automaton",
        settings: { words: "babb\nabab" },
      },
      {
        name: "multiples-of-three.automaton",
        label: "Multiples of three",
        settings: { words: "1001\n101" },
      },
      {
        name: "tokens.l",
        label: "A scanner that backs up",
        settings: { scanned: "if iffy 1..2.5 {ok}" },
      },
      {
        name: "comments.mll",
        label: "Nested comments in ocamllex",
        settings: { scanned: "a (* b (* c *) *) d" },
      },
    ],
  },
];

function textOf(name: string): string {
  return TEXTS[`../../../programs/${name}`] ?? "";
}

export function exampleFile({ name, hasInput, settings }: Omit<Example, "label">): FileData {
  const input = hasInput ? textOf(name.replace(/\.\w+$/, ".in")) : "";
  const contents = language.value === "fr" ? withFrenchComments(textOf(name)) : textOf(name);
  return { name, contents, settings: { ...DEFAULT_SETTINGS, input, ...settings } };
}

export function firstPrograms(): FileData[] {
  return ["hello.s", "factorial.ml"].map((name) => exampleFile({ name }));
}

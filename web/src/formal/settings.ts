// The settings of a grammar, an expression or an automaton.

export type Subject = "grammar" | "regex" | "automaton" | "scanner";

export const METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"] as const;
export type Method = (typeof METHODS)[number];

/** Of the words that a search tries. The first leaves that to the library. */
export const MAX_LENGTHS = [0, 5, 10, 20, 50];
export const STATE_LIMITS = [5000, 50_000, 300_000];

export const FORMAL_SETTINGS = {
  /** For a file whose suffix does not tell. */
  readAs: "text" as Subject | "text",
  /** The view. One that the subject lacks stands for its first. */
  study: "",
  stateLimit: 5000,

  notation: "guessed" as "guessed" | "words" | "letters" | "yacc" | "menhir" | "antlr" | "jflap",
  isEbnf: false,
  method: "lalr" as Method,
  /** The first is the table of `method`. */
  parser: "table" as "table" | "descent" | "backtrack" | "earley" | "pda",
  tokens: "",
  /** The names of other files of the project. */
  scanner: "",
  rival: "",
  evaluates: false,
  firstOf: "",
  automaton: "method" as "method" | "merges" | "pda",
  inquiry: "examples" as "examples" | "ambiguity" | "comparison",
  maxLength: 0,
  /** Their names, with a space between. */
  transforms: "left-recursion left-factor",

  hasCourseSyntax: false,
  /** One on each line. */
  words: "",
  wordsIn: "usual" as "usual" | "nfa" | "minimal",
  other: "",
  syntax: "usual" as "usual" | "lex" | "textbook",
  operation: "complement" as "complement" | "reverse" | "intersect" | "union" | "minus",
  operand: "",
  alphabet: "",

  scanned: "",
  /** The condition or entry point in which a scan starts, if not the first. */
  start: "",
};

export type FormalSettings = typeof FORMAL_SETTINGS;

export const FORMAL_CHOICES = {
  readAs: ["text", "grammar", "regex", "automaton", "scanner"],
  syntax: ["usual", "lex", "textbook"],
  operation: ["complement", "reverse", "intersect", "union", "minus"],
  stateLimit: STATE_LIMITS,
  notation: ["guessed", "words", "letters", "yacc", "menhir", "antlr", "jflap"],
  method: METHODS,
  parser: ["table", "descent", "backtrack", "earley", "pda"],
  automaton: ["method", "merges", "pda"],
  inquiry: ["examples", "ambiguity", "comparison"],
  maxLength: MAX_LENGTHS,
  wordsIn: ["usual", "nfa", "minimal"],
} as const;

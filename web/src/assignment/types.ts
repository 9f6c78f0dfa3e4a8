// An assignment and a mark, as web/bridge/marking.c and `mlc grade --json` give them.

import type { Diagnostic, NamedFile } from "../engine/types.ts";

/** The items of a list or a map are `count` nodes in a row, from the index `first`. */
export interface TreeNode {
  kind: "plain" | "quoted" | "list" | "map";
  text: string;
  first: number;
  count: number;
  line: number;
  column: number;
}

/** The code of a diagnostic whose message is the parser's own, in English. */
export const NOT_YAML = "not-yaml";

export interface AssignmentRequest {
  name: string;
  contents: string;
  /** The project's other files. */
  files: NamedFile[];
  /** What to say of a file that is not among them. */
  absence: string;
  /** The answer then has the handout in place of the mark. */
  handsOut: boolean;
}

export interface Rule {
  text: string;
  cost: number;
}

interface TextFile {
  name: string;
  contents: string;
}

export interface Facts {
  title: string;
  description: string;
  total: number;
  hasSecrets: boolean;
  cases: { name: string; points: number; isHidden: boolean }[];
  rules: Rule[];
  starter: TextFile[];
  linked: TextFile[];
  includable: TextFile[];
}

export interface Remark {
  message: string;
  file: string | null;
  line: number;
  quotation: string | null;
  notes: string[];
}

export interface Mismatch {
  subject: string;
  expected: string;
  got: string;
  first_line: number;
  different_line: number;
}

export interface CaseMark {
  name: string;
  score: number;
  total: number;
  hidden: boolean;
  verdict: string;
  summary: string;
  call: string | null;
  input: string | null;
  mismatches: Mismatch[];
  remarks: Remark[];
}

export interface Mark {
  score: number;
  problem: string | null;
  remarks: Remark[];
  cases: CaseMark[];
  deductions: (Rule & { remarks: Remark[] })[];
}

/** With an error, it has only its diagnostics. */
export interface Reading<Marked = Mark> {
  diagnostics: Diagnostic[];
  facts?: Facts;
  mark?: Marked;
  handout?: string;
  /** Why there is no mark, or no handout. */
  obstacle?: string;
}

export interface AssignmentCalls {
  assignment: [AssignmentRequest & { nodes: TreeNode[] }, Reading<string>];
}

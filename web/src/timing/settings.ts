// The models' settings. A file keeps each as the command line writes it, such as `blocks=16,ways=2`.

import type { Sentence } from "../words/say.ts";
import type { ModelName, Models } from "./types.ts";

export const MODEL_NAMES = ["pipeline", "predictor", "dcache", "icache", "l2"] as const;
export const OFF = "off";

export const TIMING_SETTINGS = {
  /** The one that is shown. */
  model: "pipeline" as ModelName,
  pipeline: "",
  predictor: "not-taken",
  dcache: OFF,
  icache: OFF,
  l2: OFF,
};

export const TIMING_CHOICES = { model: MODEL_NAMES };

export interface Field {
  /** Empty for the predictor's kind, which is written alone. */
  key: string;
  label: Sentence;
  usual: string;
  /** A value, with its words if it is not shown as it is. */
  choices: (string | [string, Sentence])[];
}

function powersOfTwo(most: number): string[] {
  return Array.from({ length: Math.log2(most) + 1 }, (_, power) => String(2 ** power));
}

function field(key: string, label: Sentence, usual: string, choices: Field["choices"]): Field {
  return { key, label, usual, choices };
}

const PIPELINE = [
  field("forwarding", "Forwarding", "on", [
    ["on", "yes"],
    ["off", "no"],
  ]),
  field("branch", "Branches decided in", "id", ["id", "ex", "mem"]),
  field("multiply", "Cycles to multiply", "4", ["1", "2", "3", "4", "7", "12"]),
  field("divide", "Cycles to divide", "35", ["1", "4", "12", "25", "35"]),
];

const KIND = field("", "Guess", "not-taken", [
  ["none", "none: wait for the branch"],
  ["not-taken", "never taken"],
  ["taken", "always taken"],
  ["backward", "taken if it goes back"],
  ["1-bit", "1 bit"],
  ["2-bit", "2-bit counter"],
  ["mars-2", "2 bits, as in MARS"],
  ["gshare", "gshare"],
]);
const KINDS_WITH_TABLE = ["1-bit", "2-bit", "mars-2", "gshare"];
const TABLE = [
  field("entries", "Entries", "16", powersOfTwo(4096)),
  field("start", "Starts as", "not-taken", [
    ["not-taken", "not taken"],
    ["taken", "taken"],
  ]),
];

const BLOCKS = field("blocks", "Blocks", "8", powersOfTwo(4096));
const WRITES = [
  field("write", "Writes", "back", [
    ["back", "write-back"],
    ["through", "write-through"],
  ]),
  field("allocate", "Allocate", "yes", [
    ["yes", "yes"],
    ["no", "no"],
  ]),
];

/** The value in the text if the form offers it, and otherwise the usual one. */
export function valueOf({ key, usual, choices }: Field, text: string): string {
  const items = text.split(",");
  const values = choices.map((choice) => (typeof choice === "string" ? choice : choice[0]));
  return values.find((value) => items.includes(key ? `${key}=${value}` : value)) ?? usual;
}

export function fieldsOf(model: ModelName, text: string): Field[] {
  if (model === "pipeline") return PIPELINE;
  if (model === "predictor")
    return KINDS_WITH_TABLE.includes(valueOf(KIND, text)) ? [KIND, ...TABLE] : [KIND];
  const blocks = Number(valueOf(BLOCKS, text));
  return [
    BLOCKS,
    field("words", "Words a block", "4", powersOfTwo(64)),
    field("ways", "Ways", "1", [...powersOfTwo(Math.min(blocks, 16)), ["full", "all"]]),
    field("policy", "Evict", "lru", ["lru", "fifo", ["random", "at random"]]),
    ...(model === "icache" ? [] : WRITES),
    field("penalty", "Penalty", "10", ["0", "1", "2", "5", "10", "20", "50", "100"]),
  ];
}

/** Just what the form shows, whatever else a link may have put in the text. */
function settled(model: ModelName, text: string): string {
  return fieldsOf(model, text)
    .map((field) => (field.key ? `${field.key}=` : "") + valueOf(field, text))
    .join(",");
}

export function withValue(model: ModelName, text: string, { key }: Field, value: string): string {
  const others = text
    .split(",")
    .filter((item) => (key ? item.split("=")[0] !== key : item.includes("=")));
  return settled(model, [key ? `${key}=${value}` : value, ...others].join(","));
}

export function modelsOf(settings: typeof TIMING_SETTINGS): Models {
  const cache = (model: ModelName) =>
    settings[model] === OFF ? null : settled(model, settings[model]);
  const [dcache, icache] = [cache("dcache"), cache("icache")];
  return {
    pipeline: settled("pipeline", settings.pipeline),
    predictor: settled("predictor", settings.predictor),
    dcache,
    icache,
    l2: (dcache ?? icache) && cache("l2"),
  };
}

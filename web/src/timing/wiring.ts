// The wires of the datapath: where each goes in the drawing, and which signals make it carry
// something. A signal is named with its stage, as in `EX.a`; library/mlc.h lists them.

import type { Signal, Stage } from "./types.ts";

export class Signals {
  private readonly byName: Map<string, Signal>;

  constructor(signals: Signal[]) {
    this.byName = new Map(signals.map((signal) => [`${signal.stage}.${signal.name}`, signal]));
  }

  value(name: string): number | undefined {
    return this.byName.get(name)?.value;
  }

  text(name: string): string | undefined {
    return this.byName.get(name)?.text;
  }

  /** Each term is `NAME`, for a signal that is there, or `NAME=VALUE`. `|` parts alternatives. */
  satisfy(condition: string): boolean {
    const holds = (term: string) => {
      const [name = "", value] = term.split("=");
      return value ? this.value(name) === Number(value) : this.byName.has(name);
    };
    return condition.split(" | ").some((terms) => terms.split(" ").every(holds));
  }
}

/** What the processor is built with. */
export interface Build {
  forwards: boolean;
  branchStage: Stage;
}

export interface Wire {
  path: string;
  kind: "data" | "control" | "forward" | "redirect";
  condition: string;
}

function wires(kind: Wire["kind"], ...rows: [path: string, condition: string][]): Wire[] {
  return rows.map(([path, condition]) => ({ path, kind, condition }));
}

const REDIRECTS = "ID.PCSrc=1 | EX.PCSrc=1 | MEM.PCSrc=1";
const TRANSFERS = "MEM.MemRead=1 | MEM.MemWrite=1";

const ALWAYS = [
  ...wires(
    "data",
    ["M36 218H48", "IF.PCWrite=1"],
    ["M70 218H90", "IF.pc"],
    ["M80 218V124H104", "IF.pc"],
    ["M94 152H104", "IF.pc"],
    ["M130 138H170", "IF.pc"],
    ["M146 138V100H12V204H20", "IF.PCWrite=1"],
    ["M160 236H170", "IF.pc"],

    ["M186 236H200V93H296", "ID.RegWrite"],
    ["M186 138H372", "ID.Branch=1"],
    ["M186 236H200V200H228", "ID.rs"],
    ["M186 236H200V258H228", "ID.rt"],
    ["M186 236H200V322H252", "ID.immediate | ID.Branch=1"],
    ["M186 236H200V344H440", "ID.rd ID.RegDst=0"],
    ["M186 236H200V358H440", "ID.RegDst=1"],
    ["M332 322H440", "ID.immediate"],
    ["M332 322H360V162H372", "ID.Branch=1"],
    ["M350 200H440", "ID.read1"],
    ["M350 258H440", "ID.read2"],

    ["M456 322H552V292H564", "EX.immediate"],
    ["M580 282H600", "EX.b | EX.immediate"],
    ["M650 248H730", "EX.result"],
    ["M456 344H564", "EX.rd EX.RegDst=0"],
    ["M456 358H564", "EX.RegDst=1"],
    ["M580 351H730", "EX.rd"],

    ["M746 248H784", TRANSFERS],
    ["M746 312H784", "MEM.MemWrite=1"],
    ["M888 248H910", "MEM.MemRead=1"],
    ["M746 248H764V338H910", "MEM.RegWrite=1 MEM.MemtoReg=0"],
    ["M746 351H910", "MEM.rd"],

    ["M926 248H994", "WB.MemtoReg=1"],
    ["M926 338H962V280H994", "WB.RegWrite=1 WB.MemtoReg=0"],
    ["M1010 264H1044V408H216V290H228", "WB.data"],
    ["M926 351H948V420H208V278H228", "WB.rd"],
  ),
  ...wires(
    "control",
    ["M214 69H178V76", "ID.Stall=1"],
    ["M214 69H59V196", "ID.Stall=1"],
    ["M290 63H404V74", "ID.Stall=1"],
    ["M360 87H396", "ID.Stall=0"],
    ["M412 94H420V85H440", "ID.Stall=0"],
    ["M412 94H420V101H440", "ID.Stall=0"],
    ["M412 94H420V117H440", "ID.Stall=0"],
    ["M456 85H730", "EX.RegWrite=1"],
    ["M456 101H730", "EX.MemRead=1 | EX.MemWrite=1 | EX.Branch=1"],
    ["M456 117H625V202", "EX.ALUOp"],
    ["M746 85H910", "MEM.RegWrite=1"],
    ["M746 101H876V226", TRANSFERS],
    ["M926 85H1040V214H1002V236", "WB.RegWrite=1"],
  ),
  ...wires("redirect", ["M396 150H428V50H4V232H20", "ID.PCSrc=1"]),
];

const WITHOUT_FORWARDING = wires(
  "data",
  ["M456 200H508V214H600", "EX.a"],
  ["M456 258H508V272H564", "EX.b EX.ALUSrc=0 | EX.b EX.MemWrite=0"],
  ["M456 258H508V272H538V312H730", "EX.MemWrite=1"],
);

const WITH_FORWARDING = [
  ...wires(
    "data",
    ["M456 200H500", "EX.ForwardA=0"],
    ["M456 258H500", "EX.ForwardB=0"],
    ["M516 214H600", "EX.a"],
    ["M516 272H564", "EX.b EX.MemWrite=0"],
    ["M516 272H538V312H730", "EX.MemWrite=1"],
    ["M746 351H754V377H714", "EX.ForwardA=2 | EX.ForwardB=2"],
    ["M926 351H948V420H668V388", "EX.ForwardA=1 | EX.ForwardB=1"],
  ),
  ...wires(
    "control",
    ["M610 383H526V243H508V238", "EX.ForwardA=1 | EX.ForwardA=2"],
    ["M610 374H508V296", "EX.ForwardB=1 | EX.ForwardB=2"],
  ),
  ...wires(
    "forward",
    ["M1010 264H1044V408H470V214H500", "EX.ForwardA=1"],
    ["M1010 264H1044V408H470V272H500", "EX.ForwardB=1"],
    ["M746 248H764V396H484V228H500", "EX.ForwardA=2"],
    ["M746 248H764V396H484V286H500", "EX.ForwardB=2"],
  ),
];

const COMPARISON = wires(
  "data",
  ["M416 200V218", "ID.taken ID.Branch=1 ID.read1"],
  ["M416 258V240", "ID.taken ID.Branch=1 ID.read2"],
);

const FORWARDING_TO_COMPARISON = wires(
  "forward",
  ["M746 248H764V396H372V212H384", "ID.ForwardA=2"],
  ["M746 248H764V396H372V270H384", "ID.ForwardB=2"],
);

const LATE_TARGETS: Partial<Record<Stage, Wire[]>> = {
  EX: [
    ...wires("data", ["M396 150H428V134H440", "ID.Branch=1"]),
    ...wires("redirect", ["M456 134H712V50H4V232H20", "EX.PCSrc=1"]),
  ],
  MEM: [
    ...wires("data", ["M396 150H428V134H440", "ID.Branch=1"], ["M456 134H730", "EX.Branch=1"]),
    ...wires("redirect", ["M746 134H772V50H4V232H20", "MEM.PCSrc=1"]),
  ],
};

export function wiresOf({ forwards, branchStage }: Build): Wire[] {
  return [
    ...ALWAYS,
    ...(forwards ? WITH_FORWARDING : WITHOUT_FORWARDING),
    ...(LATE_TARGETS[branchStage] ?? COMPARISON),
    ...(forwards && branchStage === "ID" ? FORWARDING_TO_COMPARISON : []),
  ];
}

/** A multiplexer, 16 wide. Each input has its height, and the condition on which it is chosen. */
export interface Multiplexer {
  x: number;
  output: number;
  inputs: [y: number, condition: string][];
}

function multiplexer(x: number, output: number, ...inputs: Multiplexer["inputs"]): Multiplexer {
  return { x, output, inputs };
}

function forwarder(name: string, y: number): Multiplexer {
  return multiplexer(500, y + 14, [y, `${name}=0`], [y + 14, `${name}=1`], [y + 28, `${name}=2`]);
}

export function multiplexersOf({ forwards, branchStage }: Build): Multiplexer[] {
  const early = (name: string, read: string, y: number) =>
    multiplexer(384, y, [y, read], [y + 12, `${name}=2`]);
  return [
    multiplexer(20, 218, [204, "IF.PCWrite=1"], [232, REDIRECTS]),
    multiplexer(396, 94, [87, "ID.Stall=0"], [104, "ID.Stall=1"]),
    multiplexer(564, 282, [272, "EX.b EX.ALUSrc=0"], [292, "EX.immediate"]),
    multiplexer(564, 351, [344, "EX.rd EX.RegDst=0"], [358, "EX.RegDst=1"]),
    multiplexer(994, 264, [248, "WB.MemtoReg=1"], [280, "WB.RegWrite=1 WB.MemtoReg=0"]),
    ...(forwards ? [forwarder("EX.ForwardA", 200), forwarder("EX.ForwardB", 258)] : []),
    ...(forwards && branchStage === "ID"
      ? [early("ID.ForwardA", "ID.read1", 200), early("ID.ForwardB", "ID.read2", 258)]
      : []),
  ];
}

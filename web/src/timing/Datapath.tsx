// The textbook's pipelined datapath, with what each wire carries in one cycle.

import { say } from "../words/say.ts";
import type { Occupants } from "./cycles.ts";
import { pointsAt } from "./parts.tsx";
import { type Stage, STAGES } from "./types.ts";
import { type Build, type Multiplexer, multiplexersOf, type Signals, wiresOf } from "./wiring.ts";

/** The width of a character of code, in the drawing's units. */
const CHARACTER = 7.5;
const EDGES = [0, 178, 448, 738, 918, 1064];
const LATCHES = [
  { name: "IF/ID", controls: [] },
  { name: "ID/EX", controls: ["WB", "M", "EX"] },
  { name: "EX/MEM", controls: ["WB", "M"] },
  { name: "MEM/WB", controls: ["WB"] },
];

interface Point {
  x: number;
  y: number;
}

/** Text that is squeezed if it is too long. */
function Fitted({ text, room, ...rest }: Point & { text: string; room: number; class: string }) {
  const textLength = text.length * CHARACTER * 1.08 > room ? room : undefined;
  return (
    <text {...rest} textLength={textLength} lengthAdjust="spacingAndGlyphs">
      {text}
    </text>
  );
}

function stateOf(stage: Stage, { occupants, signals }: DatapathProps): string {
  const kind = occupants[stage]?.cell.kind;
  if (!kind || kind === "bubble") return "";
  if (kind === "frozen") return say("frozen");
  if (signals.satisfy(`${stage}.Flush`)) return say("flushed");
  const canStall = stage === "IF" || stage === "ID";
  return canStall && signals.satisfy("IF.PCWrite=0 | ID.Stall=1") ? say("stalled") : "";
}

function StageColumn(props: DatapathProps & { stage: Stage; index: number }) {
  const { stage, index, signals } = props;
  const [left = 0, right = 0] = EDGES.slice(index);
  const occupant = props.occupants[stage];
  const row = occupant?.cell.kind === "bubble" ? undefined : occupant?.row;
  const isFlushed = signals.satisfy(`${stage}.Flush`);
  const state = stateOf(stage, props);
  const idle = props.bubbles.includes(stage) ? say("bubble") : "";
  const frame = { x: left + 2, width: right - left - 4 };
  return (
    <g class={`stage ${stage} ${row ? "" : "idle"}`} {...pointsAt(row?.place ?? null)}>
      <rect class="ground" {...frame} height={428} rx={6} />
      <rect class="heading" {...frame} height={41} rx={row ? 6 : 20} />
      <text class="title" x={(left + right) / 2} y={15}>
        {stage}
        {state && <tspan class="state"> · {state}</tspan>}
      </text>
      <Fitted
        class={row ? `code ${isFlushed ? "flushed" : ""}` : "nothing"}
        x={(left + right) / 2}
        y={33}
        room={frame.width - 8}
        text={row ? row.text || say("no instruction") : idle}
      />
    </g>
  );
}

function Latch({ name, controls, x }: (typeof LATCHES)[number] & { x: number }) {
  return (
    <g class="latch">
      <rect x={x - 8} y={76} width={16} height={290} />
      {controls.map((control, index) => (
        <g class="controls">
          <rect x={x - 8} y={77 + 16 * index} width={16} height={16} />
          <text x={x} y={88 + 16 * index}>
            {control}
          </text>
        </g>
      ))}
      <text transform={`translate(${x + 4} 168) rotate(-90)`}>{name}</text>
    </g>
  );
}

type UnitProps = Point & { width: number; height: number; name: string; isOn: boolean };

/** A block of the circuit. One of the control has round ends. */
function Unit({ name, isOn, isControl, ...box }: UnitProps & { isControl?: boolean }) {
  const lines = name.split("\n");
  const top = box.height > 50 ? 15 : box.height / 2 + 4;
  return (
    <g class={`unit ${isControl ? "control" : ""} ${isOn ? "on" : ""}`}>
      <rect {...box} rx={isControl ? box.height / 2 : 3} />
      {lines.map((line, index) => (
        <text x={box.x + box.width / 2} y={box.y + top + 13 * index}>
          {line}
        </text>
      ))}
    </g>
  );
}

function Adder({ x, y, width, height, name, isOn }: UnitProps) {
  const outline = [
    [0, 0],
    [1, 0.25],
    [1, 0.75],
    [0, 1],
    [0, 0.62],
    [0.28, 0.5],
    [0, 0.38],
  ].map(([across = 0, down = 0]) => `${x + across * width},${y + down * height}`);
  return (
    <g class={`unit ${isOn ? "on" : ""}`}>
      <polygon points={outline.join(" ")} />
      <text x={x + width * 0.64} y={y + height / 2 + 4}>
        {name}
      </text>
    </g>
  );
}

/** The line inside joins the output to the input that is chosen. */
function Switch({ x, output, inputs, signals }: Multiplexer & { signals: Signals }) {
  const heights = inputs.map(([y]) => y);
  const [top, bottom] = [Math.min(...heights) - 10, Math.max(...heights) + 10];
  const chosen = inputs.filter(([, condition]) => signals.satisfy(condition)).pop();
  return (
    <g class={`unit ${chosen ? "on" : ""}`}>
      <rect x={x} y={top} width={16} height={bottom - top} rx={8} />
      {chosen && <path d={`M${x} ${chosen[0]}L${x + 16} ${output}`} />}
    </g>
  );
}

function Wires({ build, signals }: DatapathProps) {
  const all = wiresOf(build).map((wire) => ({ ...wire, isOn: signals.satisfy(wire.condition) }));
  // Those that carry something are drawn last, over the others.
  return [false, true].map((layer) => (
    <g>
      {all.map(
        ({ path, kind, isOn }) =>
          isOn === layer && <path class={`wire ${kind} ${isOn ? "on" : ""}`} d={path} />,
      )}
    </g>
  ));
}

function Units({ build, signals }: DatapathProps) {
  const at = (x: number, y: number, width: number, height: number, condition: string) => ({
    x,
    y,
    width,
    height,
    isOn: signals.satisfy(condition),
  });
  const forwards = "EX.ForwardA=1 | EX.ForwardA=2 | EX.ForwardB=1 | EX.ForwardB=2";
  return (
    <>
      <Unit name="PC" {...at(48, 196, 22, 44, "IF.pc")} />
      <Adder name="+" {...at(104, 112, 26, 52, "IF.pc")} />
      <text x={88} y={156}>
        4
      </text>
      <Unit name={say("Instruction\nmemory")} {...at(90, 196, 70, 56, "IF.pc")} />
      <Unit name={say("Hazards")} isControl {...at(214, 57, 76, 22, "ID.Stall=1")} />
      <Unit name={say("Control")} isControl {...at(296, 76, 64, 34, "ID.RegWrite")} />
      <text x={388} y={108}>
        0
      </text>
      <Unit name={say("Registers")} {...at(228, 170, 122, 130, "ID.read1 | ID.read2 | WB.data")} />
      <Unit name={say("Extend")} {...at(252, 311, 80, 22, "ID.immediate | ID.Branch=1")} />
      <Adder name="+" {...at(372, 126, 24, 48, "ID.Branch=1 | ID.target")} />
      {build.branchStage === "ID" && (
        <Unit name="=" {...at(405, 218, 22, 22, "ID.taken ID.Branch=1")} />
      )}
      <Adder name={say("ALU")} {...at(600, 190, 50, 116, "EX.ALUOp")} />
      {build.forwards && (
        <Unit
          name={say("Forwarding")}
          isControl
          {...at(610, 366, 104, 22, `${forwards} | ID.ForwardA=2 | ID.ForwardB=2`)}
        />
      )}
      <Unit
        name={say("Data\nmemory")}
        {...at(784, 226, 104, 100, "MEM.MemRead=1 | MEM.MemWrite=1")}
      />
    </>
  );
}

/** A value on its wire. */
function Tag({ x, y, text, kind = "" }: Point & { text: string | undefined; kind?: string }) {
  if (!text) return null;
  const width = Math.min(text.length, 11) * CHARACTER + 8;
  return (
    <g class={`tag ${kind}`}>
      <rect x={x - width / 2} y={y - 9} width={width} height={17} rx={4} />
      <Fitted class="code" x={x} y={y + 4} room={width} text={text} />
    </g>
  );
}

function Values({ signals }: DatapathProps) {
  const tag = (name: string, x: number, y: number, selector = "") => (
    <Tag x={x} y={y} text={signals.text(name)} kind={signals.value(selector) ? "forward" : ""} />
  );
  const decider = STAGES.find((stage) => signals.satisfy(`${stage}.PCSrc=1`));
  const port = (name: string, value: string, y: number, sign: string) =>
    signals.satisfy(name) && (
      <Fitted
        class="code"
        x={289}
        y={y + 4}
        room={114}
        text={`${signals.text(name) ?? ""} ${sign} ${signals.text(value) ?? ""}`}
      />
    );
  return (
    <>
      {tag("IF.pc", 46, 258)}
      {tag("IF.word", 125, 278)}
      {decider && <Tag x={112} y={52} text={signals.text(`${decider}.target`)} kind="redirect" />}
      {!decider && <Tag x={112} y={52} text={signals.text("IF.guess")} kind="guess" />}
      {port("ID.rs", "ID.read1", 202, "=")}
      {port("ID.rt", "ID.read2", 256, "=")}
      {port("WB.rd", "WB.data", 284, "←")}
      {tag("ID.immediate", 406, 322)}
      {signals.satisfy("ID.ForwardA=2") && tag("ID.a", 398, 181, "ID.ForwardA")}
      {signals.satisfy("ID.ForwardB=2") && tag("ID.b", 398, 294, "ID.ForwardB")}
      {tag("EX.a", 558, 203, "EX.ForwardA")}
      {tag("EX.b", 558, 251, "EX.ForwardB")}
      {tag("EX.immediate", 524, 322)}
      {tag("EX.result", 688, 236)}
      {tag("EX.rd", 660, 351)}
      {tag("MEM.result", 792, 213)}
      {tag("MEM.data", 836, 274)}
      {tag("MEM.b", 836, 308)}
      {tag("MEM.rd", 836, 353)}
      {tag("WB.data", 1016, 318)}
      {tag("WB.rd", 948, 382)}
    </>
  );
}

/** Where each control signal is written. */
const CONTROLS: [name: string, x: number, y: number][] = [
  ["IF.PCWrite", 6, 296],
  ["EX.RegDst", 466, 152],
  ["EX.ALUSrc", 466, 167],
  ["EX.ForwardA", 540, 152],
  ["EX.ForwardB", 540, 167],
  ["EX.ALUOp", 632, 182],
  ["MEM.MemRead", 780, 160],
  ["MEM.MemWrite", 780, 175],
  ["WB.RegWrite", 940, 160],
  ["WB.MemtoReg", 940, 175],
];

function Controls({ build, signals }: DatapathProps) {
  return CONTROLS.map(([name, x, y]) => {
    const isSelector = name.includes("Forward");
    const text = isSelector
      ? signals.value(name)?.toString(2).padStart(2, "0")
      : signals.text(name);
    const isOn = text !== undefined && Number(text) !== 0;
    return (
      (build.forwards || !isSelector) && (
        <text class={`signal ${isOn ? "on" : ""}`} x={x} y={y}>
          {name.split(".")[1]} <tspan>{text}</tspan>
        </text>
      )
    );
  });
}

interface DatapathProps {
  build: Build;
  occupants: Occupants;
  /** The stages that hold one. */
  bubbles: Stage[];
  signals: Signals;
}

export function Datapath(props: DatapathProps) {
  return (
    <svg class="datapath" viewBox="0 0 1064 430" role="group" aria-label={say("Datapath")}>
      {["off", "data", "control", "forward", "redirect"].map((kind) => (
        <marker
          id={`tip-${kind}`}
          class={kind}
          markerUnits="userSpaceOnUse"
          markerWidth={7}
          markerHeight={7}
          refX={6}
          refY={3.5}
          orient="auto"
        >
          <path d="M0 0L7 3.5L0 7z" />
        </marker>
      ))}
      {STAGES.map((stage, index) => (
        <StageColumn {...props} stage={stage} index={index} />
      ))}
      <g class="circuit">
        <Wires {...props} />
        {LATCHES.map((latch, index) => (
          <Latch {...latch} x={EDGES[index + 1] ?? 0} />
        ))}
        <Units {...props} />
        {multiplexersOf(props.build).map((each) => (
          <Switch {...each} signals={props.signals} />
        ))}
        <Controls {...props} />
        <Values {...props} />
      </g>
    </svg>
  );
}

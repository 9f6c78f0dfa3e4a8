// The parts of a study, each in the form that suits it.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Graph } from "../graphs/Graph.tsx";
import { Icon } from "../ui/Icon.tsx";
import { LongList } from "../ui/LongList.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { Export } from "./Export.tsx";
import { partOf, titleOf, withControls } from "./parts.ts";
import { bringIntoSight, FINISHED, type Scene } from "./scene.ts";
import { Table } from "./Table.tsx";
import type { Part, Result, Tone } from "./types.ts";

/** A drawing with no more nodes is shrunk until all of it shows. */
const FITTED_NODE_LIMIT = 40;
const WHOLE_LINE_LIMIT = 200;

export function Verdict({ tone, children }: { tone: Tone; children: ComponentChildren }) {
  return (
    <span class={`verdict ${tone}`}>
      {tone !== "plain" && <Icon name={tone === "good" ? "check" : "error"} />}
      <span>{children}</span>
    </span>
  );
}

export function Sentence({ part }: { part: Part }) {
  return (
    <Verdict tone={part.tone}>
      <Prose text={withControls(part.text)} />
    </Verdict>
  );
}

/** The sentences among some parts, as one paragraph's text. */
export function Sentences({ parts }: { parts: Part[] }) {
  const said = parts.filter(({ kind }) => kind === "sentence");
  return <>{said.flatMap((part) => [<Sentence part={part} />, " "])}</>;
}

interface FigureProps {
  /** Where the topic has several. */
  part?: Part;
  result: Result;
  topic: string;
  scene?: Scene;
  title?: string;
}

/** The topic's tree or automaton, filling its pane. */
export function Figure({ result, topic, scene = FINISHED, title, part: chosen }: FigureProps) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const find = (look: string) => frame.current?.querySelector(`.node[data-look=${look}]`);
    for (const look of ["lit", "new"]) bringIntoSight(find(look));
  }, [scene]);
  const part = chosen ?? partOf(result, topic, "automaton") ?? partOf(result, topic, "tree");
  if (!part) return null;
  const name = title ?? titleOf(result, part);
  if (!part.text)
    return (
      <div class="empty">
        <p>
          {say("This drawing has {count} nodes.", { count: part.nodeCount })}{" "}
          {say("That is too many to draw here, but it can be exported.")}
        </p>
        <Export result={result} part={part} />
      </div>
    );
  const lookOf = (node: number, to?: number) => {
    const ends = [node, to ?? node].map((end) => scene.look(part.index, end));
    return ends.includes("hidden") ? "hidden" : scene.look(part.index, node, to);
  };
  const size =
    topic === "states" ? "enlarged" : part.nodeCount <= FITTED_NODE_LIMIT ? "fitted" : "";
  return (
    <div ref={frame} class={`figure ${size}`}>
      <h2>{name}</h2>
      <Graph
        dot={scene.step?.picture ?? part.text}
        name={name}
        nodeCount={part.nodeCount}
        classOf={lookOf}
      />
    </div>
  );
}

function Listing({ text, label }: { text: string; label: string }) {
  const lines = useMemo(() => text.trimEnd().split("\n"), [text]);
  if (lines.length <= WHOLE_LINE_LIMIT) return <pre class="listing verbatim">{text}</pre>;
  return (
    <div class="listing long">
      <LongList label={label} count={lines.length}>
        {(first, count) =>
          lines.slice(first, first + count).map((line) => <div class="row">{line}</div>)
        }
      </LongList>
    </div>
  );
}

interface PartsProps {
  result: Result;
  parts: Part[];
  scene?: Scene;
}

/** Drawings are left out: a view gives each a pane of its own. */
export function Parts({ result, parts, scene = FINISHED }: PartsProps) {
  const show = (part: Part) => {
    const label = titleOf(result, part);
    switch (part.kind) {
      case "heading":
        return (
          <h2>
            <Prose text={part.text} />
          </h2>
        );
      case "sentence":
        return (
          <p>
            <Sentence part={part} />
          </p>
        );
      case "table":
      case "listing":
        return (
          <div class="exportable">
            {part.kind === "table" ? (
              <Table table={part} label={label} scene={scene} />
            ) : (
              <Listing text={part.text} label={label} />
            )}
            <Export result={result} part={part} />
          </div>
        );
      default:
        return null;
    }
  };
  return <>{parts.map(show)}</>;
}

/** A pane that scrolls. If it `fills`, its one table scrolls instead, under its titles. */
export function Report({ fills, children }: { fills?: boolean; children: ComponentChildren }) {
  return (
    <div class={fills ? "scroller report fills" : "scroller report"} tabIndex={0}>
      {children}
    </div>
  );
}

// A tree or a graph, drawn from the library's DOT. Its node `nK` has the number K.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Client } from "../engine/channel.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { Menu } from "../ui/Menu.tsx";
import { StudyState, useStudy } from "../ui/useStudy.tsx";
import { say } from "../words/say.ts";
import { download } from "../work/transfer.ts";
import { downloadSvgAsPng } from "./png.ts";
import type { Services } from "./worker.ts";
import GraphWorker from "./worker.ts?worker&inline";

/** A larger graph is drawn only if the user insists. */
export const NODE_LIMIT = 400;
const ZOOM_STEP = 1.3;
/** Fitting a drawing never makes its text smaller than this, compared with its natural size. */
const SMALLEST_FIT = 0.5;

const graphviz = new Client<Services>(GraphWorker);

interface GraphProps {
  dot: string;
  /** For screen readers, and the name of the files that it is saved to. */
  name: string;
  nodeCount: number;
  /** A class for a node, or with two numbers for the edge between two nodes. */
  classOf?: (node: number, to?: number) => string;
  onPoint?: (node: number | null) => void;
  children?: ComponentChildren;
}

/** Graphviz names each node and edge in a title, which would show as a tooltip. */
function parse(svg: string): SVGSVGElement | null {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg");
  for (const title of root?.querySelectorAll("title") ?? []) {
    const numbers = [...title.textContent.matchAll(/\bn(\d+)/g)].map(([, number]) => number);
    if (numbers.length) title.parentElement?.setAttribute("data-nodes", numbers.join(" "));
    title.remove();
  }
  for (const element of root?.querySelectorAll("[id]") ?? []) element.removeAttribute("id");
  return root && document.importNode(root, true);
}

function nodesOf(element: Element | null): number[] {
  return element?.getAttribute("data-nodes")?.split(" ").map(Number) ?? [];
}

function Drawing({ dot, name, classOf, onPoint, children }: GraphProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState<number | null>(null);
  const study = useStudy(graphviz, () => graphviz.call("draw", dot), [dot]);
  const svg = useMemo(() => (study.value ? parse(study.value) : null), [study.value]);
  const natural = svg?.viewBox.baseVal.width ?? 1;

  useLayoutEffect(() => frame.current?.replaceChildren(...(svg ? [svg] : [])), [svg]);
  useLayoutEffect(() => {
    const rems = (scale: number) => `${(natural * scale) / 14}rem`;
    const width = zoom ? rems(zoom) : `clamp(${rems(SMALLEST_FIT)}, 100%, ${rems(1)})`;
    svg?.setAttribute("style", `width: ${width}; height: auto`);
    for (const element of svg?.querySelectorAll("[data-nodes]") ?? []) {
      const [node = 0, to] = nodesOf(element);
      element.setAttribute("data-look", classOf?.(node, to) ?? "");
    }
  });

  const rescale = (factor: number) => {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    setZoom((factor * 14 * (svg?.getBoundingClientRect().width ?? 0)) / rem / natural);
  };
  const formats = [
    { label: "SVG", perform: () => download(`${name}.svg`, study.value ?? "") },
    { label: "PNG", perform: () => attempt(downloadSvgAsPng(`${name}.png`, study.value ?? "")) },
    { label: "DOT", perform: () => download(`${name}.dot`, dot) },
  ];
  return (
    <div class="graph">
      <StudyState study={study} />
      <div
        ref={frame}
        class="scroller drawing"
        role="img"
        aria-label={name}
        tabIndex={0}
        onMouseOver={({ target }) =>
          onPoint?.(nodesOf((target as Element).closest(".node"))[0] ?? null)
        }
        onMouseLeave={() => onPoint?.(null)}
      />
      <div class="zoom">
        {children}
        <Button
          label={say("Smaller")}
          icon="minus"
          showsLabel="never"
          onClick={() => rescale(1 / ZOOM_STEP)}
        />
        <Button
          label={say("Larger")}
          icon="plus"
          showsLabel="never"
          onClick={() => rescale(ZOOM_STEP)}
        />
        <Menu label={say("Export")} icon="save" showsLabel="never" groups={[{ items: formats }]} />
      </div>
    </div>
  );
}

export function Graph(props: GraphProps) {
  const [isWanted, setWanted] = useState(false);
  if (props.nodeCount <= NODE_LIMIT || isWanted) return <Drawing {...props} />;
  return (
    <div class="empty">
      <p>{say("This drawing has {count} nodes.", { count: props.nodeCount })}</p>
      <Button label={say("Draw it anyway")} look="outlined" onClick={() => setWanted(true)} />
    </div>
  );
}

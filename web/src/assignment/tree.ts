// Parses YAML into the generic tree that the library takes. What a scalar means is the library's to say.

import {
  isAlias,
  isMap,
  isScalar,
  LineCounter,
  type ParsedNode,
  parseDocument,
  Scalar,
} from "yaml";
import type { TreeNode } from "./types.ts";

export class YamlProblem extends Error {
  constructor(
    message: string,
    readonly place: { line: number; col: number },
  ) {
    super(message);
  }
}

class TreeBuilder {
  readonly nodes: TreeNode[] = [];
  /** Each is added once its node is whole, so that no node holds itself. */
  private readonly anchors = new Map<string, TreeNode>();

  constructor(private readonly lines: LineCounter) {}

  /** A missing node, as after `key:`, stands at `offset`. */
  convert(node: ParsedNode | null, offset: number): TreeNode {
    const place = this.lines.linePos(node?.range[0] ?? offset);
    const made: TreeNode = {
      kind: "plain",
      text: "",
      first: 0,
      count: 0,
      line: place.line,
      column: place.col,
    };
    if (!node) return made;
    if (isAlias(node)) {
      const named = this.anchors.get(node.source);
      if (!named) throw new YamlProblem(`unknown alias *${node.source}`, place);
      return named;
    }
    if (isScalar(node)) {
      if (node.tag && !node.tag.endsWith(":str"))
        throw new YamlProblem(`unknown tag ${node.tag}`, place);
      made.kind = node.type === Scalar.PLAIN && !node.tag ? "plain" : "quoted";
      made.text = node.source;
    } else {
      const items = isMap(node) ? node.items.flatMap(({ key, value }) => [key, value]) : node.items;
      const converted = items.map((item, index) =>
        this.convert(item, (items[index - 1] ?? node).range[0]),
      );
      made.kind = isMap(node) ? "map" : "list";
      made.first = this.nodes.length + 1;
      made.count = converted.length;
      for (const item of converted) this.nodes.push(item);
    }
    if (node.anchor) this.anchors.set(node.anchor, made);
    return made;
  }
}

/** The root comes first. Throws a YamlProblem. */
export function parseTree(text: string): TreeNode[] {
  const lineCounter = new LineCounter();
  const options = { lineCounter, schema: "failsafe", uniqueKeys: false, prettyErrors: false };
  const document = parseDocument(text, options);
  const [error] = document.errors;
  if (error) throw new YamlProblem(error.message, lineCounter.linePos(error.pos[0]));
  const builder = new TreeBuilder(lineCounter);
  const root = builder.convert(document.contents, 0);
  return [document.contents ? root : { ...root, kind: "map" }, ...builder.nodes];
}

// Two trees side by side, to be compared.

import { Figure } from "./Report.tsx";
import type { Part, Result } from "./types.ts";

interface TreePairProps {
  result: Result;
  /** Each tree's title is the heading or the sentence that comes last before it. */
  parts: Part[];
}

export function TreePair({ result, parts }: TreePairProps) {
  const titleFor = (tree: Part) =>
    parts
      .findLast(({ kind, index }) => index < tree.index && ["heading", "sentence"].includes(kind))
      ?.text.replace(/`|\s*:$/g, "");
  return (
    <div class="tree-pair">
      {parts
        .filter(({ kind }) => kind === "tree")
        .map((tree) => (
          <Figure result={result} topic={tree.topic} part={tree} title={titleFor(tree)} />
        ))}
    </div>
  );
}

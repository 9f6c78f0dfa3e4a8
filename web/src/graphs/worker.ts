// A worker that lays out graphs with Graphviz.

import { instance } from "@viz-js/viz";
import { serve } from "../engine/channel.ts";
import { Refusal } from "../engine/failures.ts";

async function start() {
  const graphviz = await instance();
  return {
    draw(dot: string): string {
      const result = graphviz.render(dot, {
        format: "svg",
        graphAttributes: { bgcolor: "transparent" },
      });
      if (result.status !== "success") throw new Refusal(result.errors[0]?.message);
      return result.output;
    },
  };
}

export type Services = Awaited<ReturnType<typeof start>>;

serve(start);

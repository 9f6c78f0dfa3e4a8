// A parser's stack and the input that is left, facing each other.

import { say } from "../words/say.ts";
import type { Step } from "./types.ts";

export function Tapes({ step: { stack, input } }: { step: Step }) {
  return (
    <div class="tapes">
      {stack.length > 0 && (
        <div class="tape pushed">
          <h2>{say("Stack")}</h2>
          <ol aria-label={say("Stack, from the top")} tabIndex={0}>
            {stack.map(({ symbol, state, isUsed }) => (
              <li data-look={isUsed ? "lit" : ""}>
                {symbol !== null && <span>{symbol}</span>}
                {state !== null && <span class="state">{state}</span>}
              </li>
            ))}
          </ol>
        </div>
      )}
      <div class="tape input">
        <h2>{say("Left to read")}</h2>
        <ol aria-label={say("Left to read")} tabIndex={0}>
          {input.map((token, index) => (
            <li data-look={index === 0 ? "lit" : ""}>
              <span>{token}</span>
            </li>
          ))}
        </ol>
      </div>
    </div>
  );
}

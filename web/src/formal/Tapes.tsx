// A parser's stack and the input that is left, facing each other.

import { say } from "../words/say.ts";
import type { Step } from "./types.ts";

export function Tapes({ step: { stack, input }, hasCalls }: { step: Step; hasCalls?: boolean }) {
  return (
    <div class="tapes">
      {stack.length > 0 && (
        <div class="tape pushed">
          <h2>{say(hasCalls ? "Calls" : "Stack")}</h2>
          <ol
            aria-label={say(hasCalls ? "Calls, from the innermost" : "Stack, from the top")}
            tabIndex={0}
          >
            {stack.map(({ symbol, state, isUsed, value }) => (
              <li data-look={isUsed ? "lit" : ""}>
                {symbol !== null && <span>{symbol}</span>}
                {value !== null && <span class="computed">{value}</span>}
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

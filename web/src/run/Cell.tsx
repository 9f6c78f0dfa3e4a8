// A value of the machine. A click on it offers all that can be done with it.

import { useState } from "preact/hooks";
import { Refusal } from "../engine/failures.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { VERBATIM } from "../ui/Fields.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { BASES } from "./bases.ts";
import { assign, go } from "./control.ts";
import { showInMemory } from "./panels.ts";
import { addWatch } from "./points.ts";
import { level } from "./session.ts";

interface CellProps {
  text: string;
  /** That names it for the debugger. */
  expression: string | null;
  isChanged: boolean;
  /** Its bits, if it is one word. */
  word?: number;
  /** Where it is in memory, or where it points; 0 for neither. */
  address?: number;
}

function NewValue({
  expression,
  text,
  close,
}: {
  expression: string;
  text: string;
  close: () => void;
}) {
  const [problem, setProblem] = useState("");
  const submit = (value: string) =>
    assign(expression, value).then(close, (failure: unknown) =>
      setProblem(failure instanceof Refusal ? failure.message : ""),
    );
  return (
    <label class="field stacked">
      <span>{say("New value of {name}, then Enter", { name: expression })}</span>
      <input
        {...VERBATIM}
        defaultValue={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          void submit(event.currentTarget.value);
        }}
      />
      <span class="problem-text" role="alert">
        <Prose text={problem} />
      </span>
    </label>
  );
}

function CellActions(props: CellProps & { expression: string; close: () => void }) {
  const { expression, word, address, close } = props;
  const action = (label: string, perform: () => void) => {
    const onClick = () => {
      close();
      perform();
    };
    return <Button label={label} look="outlined" onClick={onClick} />;
  };
  return (
    <div class="form">
      <NewValue
        expression={expression}
        text={word === undefined ? props.text : String(word | 0)}
        close={close}
      />
      {word !== undefined && (
        <dl class="bases">
          {BASES.map(({ label, write }) => (
            <>
              <dt>{say(label)}</dt>
              <dd>{write(word)}</dd>
            </>
          ))}
        </dl>
      )}
      {action(say("Who last wrote this?"), () =>
        go({ lastWriteOf: expression, level: level.value, value: props.text }),
      )}
      {action(say("Stop when it changes"), () => attempt(addWatch(expression)))}
      {address ? action(say("Show in memory"), () => showInMemory(address)) : null}
    </div>
  );
}

export function Cell(props: CellProps) {
  const { text, expression, isChanged } = props;
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const close = () => setAnchor(null);
  const look = isChanged ? "cell changed" : "cell";
  if (expression === null) return <span class={look}>{text}</span>;
  return (
    <>
      <button
        type="button"
        class={look}
        aria-label={`${expression} = ${text}`}
        title={text.length > 12 ? text : undefined}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
      >
        {text}
      </button>
      {anchor && (
        <Popover anchor={anchor} label={expression} onClose={close}>
          <CellActions {...props} expression={expression} close={close} />
        </Popover>
      )}
    </>
  );
}

// The dialogs that a program opens with MARS's system calls 50 to 59.

import { useState } from "preact/hooks";
import type { Answer, Stop } from "../engine/types.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { VERBATIM } from "../ui/Fields.tsx";
import { say, type Sentence } from "../words/say.ts";
import { answerDialog, stop as stopRun } from "./control.ts";

export function ProgramDialog({ stop: { dialog, message } }: { stop: Stop }) {
  const [text, setText] = useState("");
  const button = (label: Sentence, answer: Answer) => (
    <Button
      label={say(label)}
      look={answer === "yes" ? "primary" : "outlined"}
      onClick={() => answerDialog(answer, text)}
    />
  );
  return (
    <Dialog title={say("Your program says")} onClose={() => answerDialog("cancel", "")}>
      <p class="verbatim">{message}</p>
      {dialog === "input" && (
        <input
          {...VERBATIM}
          aria-label={say("Input for the program")}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            answerDialog("yes", text);
          }}
        />
      )}
      <div class="actions">
        <Button label={say("Stop the program")} icon="stop" onClick={stopRun} />
        <span class="spring" />
        {dialog !== "message" && button("Cancel", "cancel")}
        {dialog === "confirm" && button("No", "no")}
        {button(dialog === "confirm" ? "Yes" : "OK", "yes")}
      </div>
    </Dialog>
  );
}

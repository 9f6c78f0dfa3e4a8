// Dialogs, and the question that any part of the page can put in one.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Refusal } from "../engine/failures.ts";
import { say } from "../words/say.ts";
import { Button } from "./Button.tsx";
import { VERBATIM } from "./Fields.tsx";

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const first = dialog?.querySelector<HTMLElement>("input, .primary");
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} class="dialog" aria-label={title} onCancel={onClose}>
      <div class="dialog-title">
        <h2>{title}</h2>
        <Button label={say("Close")} icon="close" showsLabel="never" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}

export interface Question {
  title: string;
  /** The label of the field, or with no `initial` text, a sentence to agree with. */
  prompt: string;
  initial?: string;
  confirmation: string;
  /** A Refusal is shown in the dialog, which then stays open. */
  accept: (answer: string) => unknown;
}

const question = signal<Question | null>(null);

export function ask(asked: Question): void {
  question.value = asked;
}

function QuestionForm({ title, prompt, initial, confirmation, accept }: Question) {
  const [answer, setAnswer] = useState(initial ?? "");
  const [problem, setProblem] = useState("");
  const close = () => (question.value = null);
  const submit = async () => {
    try {
      await accept(answer.trim());
      close();
    } catch (failure) {
      if (failure instanceof Refusal) setProblem(failure.message);
      else close();
    }
  };
  return (
    <Dialog title={title} onClose={close}>
      {initial === undefined ? (
        <p>{prompt}</p>
      ) : (
        <label class="field stacked">
          <span>{prompt}</span>
          <input
            {...VERBATIM}
            value={answer}
            onInput={({ currentTarget }) => setAnswer(currentTarget.value)}
            onKeyDown={(event) => {
              if (event.key !== "Enter") return;
              event.preventDefault();
              void submit();
            }}
          />
        </label>
      )}
      <p class="problem-text" role="alert">
        {problem}
      </p>
      <div class="actions">
        <Button label={say("Cancel")} look="outlined" onClick={close} />
        <Button label={confirmation} look="primary" onClick={() => void submit()} />
      </div>
    </Dialog>
  );
}

export function QuestionDialog() {
  return question.value && <QuestionForm {...question.value} />;
}

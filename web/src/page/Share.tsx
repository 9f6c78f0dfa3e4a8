// A link that holds the files, and the HTML that puts the page in a course's own.

import { useState } from "preact/hooks";
import { handoutOfProject } from "../assignment/assignment.ts";
import { Refusal } from "../engine/failures.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { Checkbox } from "../ui/Fields.tsx";
import { Prose } from "../ui/Prose.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say } from "../words/say.ts";
import { writeFragment } from "../work/link.ts";
import { activeFile, files, project } from "../work/projects.ts";
import { explainLinkProblem } from "../work/start.ts";

export function pageAddress(): string {
  return location.href.replace(/[?#].*/s, "");
}

interface Sharing {
  fragment?: string;
  isHandout?: boolean;
  problem?: string;
}

export async function projectFragment(isWhole: boolean): Promise<Sharing> {
  const handout = await handoutOfProject();
  if (handout) return { fragment: await writeFragment(handout), isHandout: true };
  const shared = files.value.filter((file) => isWhole || file === activeFile.value);
  const active = shared.findIndex((file) => file === activeFile.value);
  return { fragment: await writeFragment({ name: project.value.name, files: shared, active }) };
}

function Copyable({ label, text }: { label: string; text: string }) {
  const [copied, setCopied] = useState("");
  const copy = (button: HTMLElement) => {
    button.parentElement?.querySelector("input")?.select();
    // There is no clipboard on plain http. The text is then selected, ready for the usual keys.
    if ("clipboard" in navigator)
      navigator.clipboard.writeText(text).then(
        () => setCopied(text),
        () => undefined,
      );
  };
  return (
    <div class="copyable">
      <label class="field stacked">
        <span>{label}</span>
        <input readOnly value={text} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
      <Button label={say(copied === text ? "Copied" : "Copy")} look="outlined" onClick={copy} />
    </div>
  );
}

export function Share({ onClose }: { onClose: () => void }) {
  const [isWhole, setWhole] = useState(true);
  const { fragment, isHandout, problem } =
    useAnswer<Sharing>(
      () =>
        projectFragment(isWhole).catch((failure: unknown) => ({
          problem: failure instanceof Refusal ? failure.message : explainLinkProblem(failure),
        })),
      [isWhole],
    ).value ?? {};
  const frame = `<iframe src="${pageAddress().replaceAll('"', "%22")}?embed${fragment ?? ""}" title="mlc" width="100%" height="480"></iframe>`;
  return (
    <Dialog title={say("Share")} onClose={onClose}>
      <p>{say("The link itself holds the files and their settings. Nothing is sent anywhere.")}</p>
      {isHandout && (
        <p>
          {say(
            "This link is for students: it holds the open cases and the files to start from, but neither the reference nor the hidden cases.",
          )}
        </p>
      )}
      {files.value.length > 1 && !isHandout && (
        <Checkbox label={say("All the project's files")} value={isWhole} onChange={setWhole} />
      )}
      {problem && (
        <p class="problem-text">
          <Prose text={problem} />
        </p>
      )}
      {fragment && <Copyable label={say("Link")} text={pageAddress() + fragment} />}
      {fragment && <Copyable label={say("To embed it in a course's page")} text={frame} />}
      {location.protocol === "file:" && (
        <p class="note">
          {say(
            "This page is on your own disk. Others open the link with Open ▸ A link, in their copy of it.",
          )}
        </p>
      )}
    </Dialog>
  );
}

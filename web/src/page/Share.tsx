// A link that holds the files, and the HTML that puts the page in a course's own.

import { useState } from "preact/hooks";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { Checkbox } from "../ui/Fields.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say } from "../words/say.ts";
import { writeFragment } from "../work/link.ts";
import { activeFile, files, project } from "../work/projects.ts";
import { explainLinkProblem } from "../work/start.ts";

export function pageAddress(): string {
  return location.href.replace(/[?#].*/s, "");
}

export function projectFragment(isWhole: boolean): Promise<string> {
  const shared = files.value.filter((file) => isWhole || file === activeFile.value);
  const active = shared.findIndex((file) => file === activeFile.value);
  return writeFragment({ name: project.value.name, files: shared, active });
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
  const { fragment, problem } =
    useAnswer<{ fragment?: string; problem?: string }>(
      () =>
        projectFragment(isWhole).then(
          (fragment) => ({ fragment }),
          (failure: unknown) => ({ problem: explainLinkProblem(failure) }),
        ),
      [isWhole],
    ).value ?? {};
  const frame = `<iframe src="${pageAddress().replaceAll('"', "%22")}?embed${fragment ?? ""}" title="mlc" width="100%" height="480"></iframe>`;
  return (
    <Dialog title={say("Share")} onClose={onClose}>
      <p>{say("The link itself holds the files and their settings. Nothing is sent anywhere.")}</p>
      {files.value.length > 1 && (
        <Checkbox label={say("All the project's files")} value={isWhole} onChange={setWhole} />
      )}
      {problem && <p class="problem-text">{problem}</p>}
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

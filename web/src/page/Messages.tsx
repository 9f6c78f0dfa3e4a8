// What the page tells the user outside any view: the state of the store, and passing notices.

import { Button } from "../ui/Button.tsx";
import { dismiss, notices } from "../ui/notices.ts";
import { Prose } from "../ui/Prose.tsx";
import { say } from "../words/say.ts";
import { hasUnreadableRecords, storeProblem } from "../work/store.ts";
import { downloadProject } from "../work/transfer.ts";

export function StoreWarnings() {
  return (
    <>
      {storeProblem.value && (
        <p class="banner" role="alert">
          {storeProblem.value === "full"
            ? say(
                "This browser's storage is full, so your latest changes are not kept. Delete an old project, or save this one.",
              )
            : say(
                "This browser refuses to store anything, so your work lasts only as long as this tab.",
              )}
          <Button
            label={say("Save the project as a zip")}
            look="outlined"
            onClick={downloadProject}
          />
        </p>
      )}
      {hasUnreadableRecords.value && (
        <p class="banner" role="alert">
          {say(
            "Some stored work is damaged, or comes from a newer version of mlc. It is left as it is.",
          )}
        </p>
      )}
    </>
  );
}

export function Notices() {
  return (
    <div class="notices" role="status">
      {notices.value.map((notice) => (
        <div class={`notice ${notice.kind}`}>
          <span>
            <Prose text={notice.text} />
          </span>
          {notice.action && (
            <Button
              label={notice.action.label}
              onClick={() => (dismiss(notice), notice.action?.perform())}
            />
          )}
          <Button
            label={say("Close")}
            icon="close"
            showsLabel="never"
            onClick={() => dismiss(notice)}
          />
        </div>
      ))}
    </div>
  );
}

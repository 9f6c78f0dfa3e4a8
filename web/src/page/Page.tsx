// The whole page: files on the left, and on the right what they do.

import { assignmentFile, isAssignmentShown } from "../assignment/assignment.ts";
import { AssignmentButton, AssignmentView } from "../assignment/AssignmentView.tsx";
import { EditorPane } from "../editor/EditorPane.tsx";
import { subjectOf } from "../formal/FormalViews.tsx";
import { target } from "../run/control.ts";
import { session } from "../run/session.ts";
import { Toolbar } from "../run/Toolbar.tsx";
import { QuestionDialog } from "../ui/Dialog.tsx";
import { Split } from "../ui/Split.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say } from "../words/say.ts";
import { kindOf, languageOf } from "../work/file.ts";
import { files } from "../work/projects.ts";
import { isEmbedded } from "../work/store.ts";
import { Header, isHelpOpen, isSharing, toggleHelp } from "./Header.tsx";
import { Help } from "./Help.tsx";
import { Notices, StoreWarnings } from "./Messages.tsx";
import { pageAddress, projectFragment, Share } from "./Share.tsx";
import { viewsOfTarget } from "./Views.tsx";

/** An embedded page stores nothing, so its reader takes the work to the full page to keep it. */
function FullPageLink() {
  const fragment = useAnswer(() => projectFragment(true), [files.value]).value?.fragment ?? "";
  return (
    <a class="full-page" href={pageAddress() + fragment} target="_blank" rel="noopener">
      {say("Open in mlc")}
    </a>
  );
}

function rightHalf() {
  const assignment = assignmentFile.value;
  if (isHelpOpen.value) return <Help onClose={toggleHelp} />;
  if (!assignment || !isAssignmentShown.value) return viewsOfTarget();
  return (
    <AssignmentView
      key={assignment.id}
      file={assignment}
      onHandOut={() => (isSharing.value = true)}
    />
  );
}

export function Page() {
  const isProgram = !!target.value && !!languageOf(target.value);
  return (
    <>
      {!isEmbedded && <Header />}
      <main>
        <StoreWarnings />
        <div class="top">
          {(isProgram || session.value) && <Toolbar />}
          <AssignmentButton />
          {isEmbedded && <FullPageLink />}
        </div>
        <Split
          direction="row"
          share={
            target.value && kindOf(target.value) === "exercise"
              ? 26
              : subjectOf(target.value) || target.value?.settings.view === "time"
                ? 30
                : 44
          }
          first={<EditorPane />}
          second={rightHalf()}
        />
        <Notices />
      </main>
      <QuestionDialog />

      {isSharing.value && <Share onClose={() => (isSharing.value = false)} />}
    </>
  );
}

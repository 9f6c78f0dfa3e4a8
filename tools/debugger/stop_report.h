// What the user is told when the program stops. It goes to the session's output.
#pragma once

#include "tools/debugger/session.h"

// About `session->stop`. `origin` is the frame that was selected before the move.
void stop_report(Session *session, const mlc_Goal *goal, const mlc_Frame *origin, bool is_new_run);

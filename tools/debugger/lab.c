// The commands for the Digital Lab Sim.
#include "tools/debugger/commands.h"
#include "tools/mips-sim/lab_text.h"

bool command_keypad(Session *session, const char *argument) {
    if (!*argument)
        return session_refuse(session, "`%s` needs more after it", "keypad");
    return keypad_check_keys("keypad", argument, &session->problem) &&
           session_accept(session, mlc_run_press_keys(session->run, argument));
}

bool info_digits(Session *session, const char *argument) {
    (void)argument;
    mlc_Lab lab = mlc_run_lab(session->run);
    if (!lab.is_used) {
        session_say(session, "The program has not used the Digital Lab Sim yet.");
        return true;
    }
    digits_draw(lab.left, lab.right, &session->output);
    digits_describe(lab.left, lab.right, &session->output);
    if (lab.key >= 0)
        session_say(session, "Key %x is down.", (unsigned)lab.key);
    return true;
}

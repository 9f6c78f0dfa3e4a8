// The Digital Lab Sim.
#include "library/inspect/query.h"

mlc_Lab mlc_run_lab(const mlc_Run *run) {
    if (!run->simulator)
        return (mlc_Lab){.key = -1};
    const Lab *lab = &simulator_machine(run->simulator)->state.devices.lab;
    return (mlc_Lab){lab->is_used,
                     lab->digits[0],
                     lab->digits[1],
                     lab->row,
                     lab->keypad.is_down ? lab->keypad.key : -1,
                     lab->is_counting};
}

static bool press(Query *query) {
    Debugger *debugger = query->run->inspection->debugger;
    if (debugger && timeline_now(&debugger->timeline) < debugger->timeline.furthest) {
        debugger_interrupt(debugger);
        timeline_forget_future(&debugger->timeline);
    }
    text_append(&simulator_effects(query->run->simulator)->keys, query->text);
    return true;
}

mlc_Status mlc_run_press_keys(mlc_Run *run, const char *keys) {
    return query_run(press, (Query){run, .text = keys});
}

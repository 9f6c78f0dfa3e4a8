#include "mips-sim/report/stops.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"

void stops_describe(FaultKind kind, const SimulatorOptions *options, int host_error, Text *output) {
    unsigned long long steps = options->max_steps, bytes = options->max_output_bytes;
    switch (kind) {
    case FAULT_STEP_LIMIT:
        text_format(output,
                    PLURAL(output->context,
                           "stopped: the limit of %llu step was reached (`--max-steps`)",
                           "stopped: the limit of %llu steps was reached (`--max-steps`)", steps),
                    steps);
        break;
    case FAULT_OUTPUT_LIMIT:
        text_format(output,
                    PLURAL(output->context,
                           "stopped: the output limit of %llu byte was reached (`--max-output`)",
                           "stopped: the output limit of %llu bytes was reached (`--max-output`)",
                           bytes),
                    bytes);
        break;
    case FAULT_TIME_LIMIT:
        text_say(output, "stopped: the time limit of %g s was reached (`--timeout`)",
                 (double)options->timeout_milliseconds / 1000);
        break;
    case FAULT_BROKEN_OUTPUT:
        text_say(output, "error: the program's output cannot be written: %s",
                 _(output->context, host_error_text(host_error)));
        break;
    default: text_say(output, "error: this computer has no more memory to give the program");
    }
}

void stops_describe_stack_limit(uint32_t size, Text *output) {
    text_say(output, "the stack is limited to %u bytes, which `--stack` raises", size);
}

void stops_describe_heap_limit(uint32_t size, Text *output) {
    text_say(output, "the heap is limited to %u bytes, which `--heap` raises", size);
}

// MARS's dialog boxes, on the terminal: the message at `$a0` is printed, and an answer is a line.

#include "mips-sim/machine/system/services.h"

#include "base/strings.h"

typedef enum { ANSWER_YES, ANSWER_NO, ANSWER_CANCEL } Confirmation;
typedef enum {
    DIALOG_FINE = 0,
    DIALOG_NO_NUMBER = -1,
    DIALOG_CANCELLED = -2,
    DIALOG_EMPTY = -3,
    DIALOG_TOO_LONG = -4,
} DialogStatus;

static bool ask(Machine *machine, size_t wanted, DialogStatus *status) {
    bool is_at_end;
    if (!service_print_string(machine) || !service_read_line(machine, wanted, &is_at_end))
        return false;
    *status = is_at_end ? DIALOG_CANCELLED : machine->line.length ? DIALOG_FINE : DIALOG_EMPTY;
    return true;
}

// In English or in French whatever the locale, since a script may be answering.
static Confirmation confirmation_of(const char *answer) {
    static const char *const words[][5] = {
        [ANSWER_YES] = {"y", "yes", "o", "oui", "0"}, [ANSWER_NO] = {"n", "no", "non", "1"}};
    answer += strspn(answer, " \t");
    size_t length = strcspn(answer, " \t");
    for (Confirmation meaning = ANSWER_YES; meaning < ANSWER_CANCEL; meaning++)
        for (size_t i = 0; i < COUNT_OF(words[meaning]) && words[meaning][i]; i++)
            if (strlen(words[meaning][i]) == length &&
                string_starts_alike(answer, words[meaning][i], length))
                return meaning;
    return ANSWER_CANCEL;
}

bool service_confirm(Machine *machine) {
    DialogStatus status;
    return ask(machine, 0, &status) &&
           service_give(machine, ISA_A0, confirmation_of(text_string(&machine->line)));
}

static bool ask_number(Machine *machine, NumberKind kind) {
    DialogStatus status;
    if (!ask(machine, 0, &status))
        return false;
    if (!service_parse_line(machine, kind, ISA_A0)) {
        status = status ?: DIALOG_NO_NUMBER;
        text_truncate(&machine->line, 0); // which reads as 0
        service_parse_line(machine, kind, ISA_A0);
    }
    return service_give(machine, ISA_A1, status);
}

bool service_ask_int(Machine *machine) {
    return ask_number(machine, NUMBER_INTEGER);
}

bool service_ask_float(Machine *machine) {
    return ask_number(machine, NUMBER_FLOAT);
}

bool service_ask_double(Machine *machine) {
    return ask_number(machine, NUMBER_DOUBLE);
}

bool service_ask_string(Machine *machine) {
    int32_t size = (int32_t)service_argument(machine, ISA_A2);
    DialogStatus status;
    if (!ask(machine, MAXIMUM(size, 0), &status))
        return false;
    if (status != DIALOG_FINE)
        return service_give(machine, ISA_A1, status);
    status = (int64_t)machine->line.length < size ? DIALOG_FINE : DIALOG_TOO_LONG;
    return service_store_line(machine, service_argument(machine, ISA_A1), size) &&
           service_give(machine, ISA_A1, status);
}

// A box would have kept each message apart from the next.
static bool end_message(Machine *machine) {
    return system_print(machine, "\n", 1);
}

bool service_tell(Machine *machine) {
    return service_print_string(machine) && end_message(machine);
}

bool service_tell_int(Machine *machine) {
    return service_print_string(machine) && service_print_integer_in(machine, ISA_A1) &&
           end_message(machine);
}

bool service_tell_float(Machine *machine) {
    return service_print_string(machine) && service_print_float(machine) && end_message(machine);
}

bool service_tell_double(Machine *machine) {
    return service_print_string(machine) && service_print_double(machine) && end_message(machine);
}

bool service_tell_string(Machine *machine) {
    return service_print_string(machine) && service_print_string_at(machine, ISA_A1) &&
           end_message(machine);
}

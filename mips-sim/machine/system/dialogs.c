// MARS's dialog boxes, whose message is at `$a0`. Unless the caller shows them itself, the message
// is printed and an answer is a line.

#include "mips-sim/machine/system/services.h"

#include "base/strings.h"

enum { LONGEST_BOX_TEXT = 64 << 10 };

typedef enum {
    DIALOG_FINE = 0,
    DIALOG_NO_NUMBER = -1,
    DIALOG_CANCELLED = -2,
    DIALOG_EMPTY = -3,
    DIALOG_TOO_LONG = -4,
} DialogStatus;

typedef bool Printer(Machine *machine);

static int64_t capture(void *context, const Effect *effect) {
    Text *text = context;
    text_append_bytes(text, effect->bytes, MINIMUM(effect->size, LONGEST_BOX_TEXT - text->length));
    return (int64_t)effect->size;
}

// The box holds what `print` would print. The text of its answer goes to `machine->line`.
static bool show_box(Machine *machine, DialogKind kind, Printer *print, Answer *answer) {
    Text message = {.context = machine->context};
    EffectHandler effect_handler = machine->effect_handler;
    machine->effect_handler = (EffectHandler){capture, &message};
    bool is_printed = print(machine);
    machine->effect_handler = effect_handler;
    char *reply = memory_resize(machine->context, NULL, 1 + LONGEST_BOX_TEXT);
    Effect effect = {EFFECT_DIALOG, .flags = kind, .bytes = text_string(&message), .buffer = reply,
                     .size = 1 + LONGEST_BOX_TEXT};
    int64_t length;
    bool is_answered = is_printed && effect_perform(machine, &effect, &length);
    if (is_answered) {
        *answer = (Answer)reply[0];
        text_truncate(&machine->line, 0);
        text_append_bytes(&machine->line, reply + 1, *answer == ANSWER_CANCEL ? 0 : length - 1);
    }
    memory_release(reply);
    text_release(&message);
    return is_answered;
}

// The call is run again after each pause for input, and must print only once.
static bool ask_on_console(Machine *machine, size_t wanted, bool *is_at_end) {
    SystemState *system = &machine->state.system;
    if (!system->has_prompted && !service_print_string(machine))
        return false;
    bool is_read = service_read_line(machine, wanted, is_at_end);
    system->has_prompted = machine->is_waiting;
    return is_read;
}

static bool ask(Machine *machine, size_t wanted, DialogStatus *status) {
    Answer answer = ANSWER_YES;
    bool is_at_end = false;
    if (machine->options.shows_dialogs
            ? !show_box(machine, DIALOG_INPUT, service_print_string, &answer)
            : !ask_on_console(machine, wanted, &is_at_end))
        return false;
    *status = is_at_end || answer == ANSWER_CANCEL ? DIALOG_CANCELLED
              : machine->line.length               ? DIALOG_FINE
                                                   : DIALOG_EMPTY;
    return true;
}

// In English or in French whatever the locale, since a script may be answering.
static Answer confirmation_of(const char *answer) {
    static const char *const words[][5] = {
        [ANSWER_YES] = {"y", "yes", "o", "oui", "0"}, [ANSWER_NO] = {"n", "no", "non", "1"}};
    answer += strspn(answer, " \t");
    size_t length = strcspn(answer, " \t");
    for (Answer meaning = ANSWER_YES; meaning < ANSWER_CANCEL; meaning++)
        for (size_t i = 0; i < COUNT_OF(words[meaning]) && words[meaning][i]; i++)
            if (strlen(words[meaning][i]) == length &&
                string_starts_alike(answer, words[meaning][i], length))
                return meaning;
    return ANSWER_CANCEL;
}

bool service_confirm(Machine *machine) {
    Answer answer;
    if (machine->options.shows_dialogs)
        return show_box(machine, DIALOG_CONFIRM, service_print_string, &answer) &&
               service_give(machine, ISA_A0, answer);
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

// On the console, a newline keeps each message apart from the next.
static bool tell(Machine *machine, Printer *print) {
    Answer answer;
    return machine->options.shows_dialogs ? show_box(machine, DIALOG_MESSAGE, print, &answer)
                                          : print(machine) && system_print(machine, "\n", 1);
}

static bool print_with_int(Machine *machine) {
    return service_print_string(machine) && service_print_integer_in(machine, ISA_A1);
}

static bool print_with_float(Machine *machine) {
    return service_print_string(machine) && service_print_float(machine);
}

static bool print_with_double(Machine *machine) {
    return service_print_string(machine) && service_print_double(machine);
}

static bool print_with_string(Machine *machine) {
    return service_print_string(machine) && service_print_string_at(machine, ISA_A1);
}

bool service_tell(Machine *machine) {
    return tell(machine, service_print_string);
}

bool service_tell_int(Machine *machine) {
    return tell(machine, print_with_int);
}

bool service_tell_float(Machine *machine) {
    return tell(machine, print_with_float);
}

bool service_tell_double(Machine *machine) {
    return tell(machine, print_with_double);
}

bool service_tell_string(Machine *machine) {
    return tell(machine, print_with_string);
}

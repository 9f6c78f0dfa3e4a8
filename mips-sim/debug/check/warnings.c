// The checker's messages.
#include "mips-sim/debug/check/checker.h"
#include "mips-sim/machine/collector.h"
#include "mips-sim/report/faults.h"
#include "mips-sim/report/report.h"
#include "mips-sim/report/warning.h"

// The instruction to name: for one in a compiler's run-time routine, the call.
static uint32_t blamed_address(const RunChecker *checker, uint32_t pc) {
    place_calls(checker->machine, &pc);
    return pc;
}

// A line gets one warning. In a macro, that is one for each use.
static bool is_first_for_line(RunChecker *checker, uint32_t pc) {
    const Machine *machine = checker->machine;
    uint32_t index = code_index(&machine->code, pc);
    if (index >= machine->code.count || checker->has_warned[index])
        return false;
    checker->has_warned[index] = true;
    // A conservative collector looks at registers and words that were never set, by design.
    if (collector_is_there(machine) && place_is_in_runtime(machine, pc))
        return false;
    Place place = place_of(machine, blamed_address(checker, pc));
    const MacroUse *use = lines_macro_use(machine, pc);
    const uintptr_t key[] = {(uintptr_t)place.file, place.line, (uintptr_t)use};
    void **slot = map_slot(&checker->findings->arena, &checker->findings->lines, key, sizeof key);
    bool is_first = !*slot;
    *slot = checker->findings;
    return is_first;
}

static void append_line(const RunChecker *checker, uint32_t address, Text *text) {
    if (!place_is_compiled(checker->machine, address))
        return report_append_excerpt(checker->machine, address, text);
    Place place = place_of(checker->machine, address);
    text_format(text, "%5u | ", place.line);
    lines_append(checker->lines, place, true, text);
    text_append_character(text, '\n');
}

// With no excerpt, the finding is given as data only.
static void give_finding(const Findings *findings, RunWarning finding, const char *excerpt) {
    Text text = {.context = findings->arena.context};
    finding.is_error = findings->are_errors;
    if (excerpt)
        text_format(&text, "%s:%u: %s: %s\n%s", finding.place.file, finding.place.line,
                    _(text.context, finding.is_error ? N_("error") : N_("warning")),
                    finding.message, excerpt);
    findings->effect_handler.perform(
        findings->effect_handler.context,
        &(Effect){.kind = EFFECT_WARN, .bytes = text_string(&text), .warning = &finding});
    text_release(&text);
}

TRANSLATES(4)
static void report_finding(RunChecker *checker, uint32_t pc, const char *code, const char *format,
                           ...) {
    uint32_t address = blamed_address(checker, pc);
    Text message = {.context = checker->arena.context}, excerpt = message;
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&message, format, arguments);
    va_end(arguments);
    append_line(checker, address, &excerpt);
    RunWarning finding = {code, place_of(checker->machine, address),
                          .message = text_string(&message)};
    give_finding(checker->findings, finding, text_string(&excerpt));
    text_release(&message);
    text_release(&excerpt);
}

void checker_finish(RunChecker *checker) {
    const Machine *machine = checker->machine;
    if (!machine->state.has_run_off_the_end)
        return;
    Text message = {.context = machine->context};
    RunWarning finding = {"missing-end", .place = faults_describe_missing_end(machine, &message)};
    finding.message = text_string(&message);
    // The report of any run already has the words for an unfinished routine.
    give_finding(checker->findings, finding, report_has_unfinished_routine(machine) ? NULL : "");
    text_release(&message);
}

// How a warning at `pc` refers to another instruction.
static const char *mention(RunChecker *checker, uint32_t pc, uint32_t other) {
    Place here = place_of(checker->machine, pc), there = place_of(checker->machine, other);
    return here.file == there.file
               ? arena_say(&checker->arena, "line %u", there.line)
               : arena_say(&checker->arena, "line %u of %s", there.line, there.file);
}

static const char *const origin_messages[] = {
    [ORIGIN_AFTER_CALL] = N_("`%s` is read after the call at %s, which is free to change it"),
    [ORIGIN_UNWRITTEN_STACK] =
        N_("`%s` is used, but %s loaded it from stack memory that was never written"),
    [ORIGIN_UNWRITTEN_HEAP] =
        N_("`%s` is used, but %s loaded it from heap memory that was never written"),
    [ORIGIN_EARLIER_FRAME] = N_("`%s` is used, but %s loaded it from a part of the frame that was "
                                "never written, and holds what an earlier call left"),
    [ORIGIN_SAVED_UNSET] =
        N_("`%s` is used, but %s loaded it from the copy of a register that was never set"),
    [ORIGIN_SAVED_UNDEFINED] =
        N_("`%s` is used, but %s loaded it from the copy of a value that was "
           "never written, or that a call was free to change"),
};

void warn_of_undefined(RunChecker *checker, uint32_t pc, uint32_t number) {
    if (!is_first_for_line(checker, pc))
        return;
    Origin origin = checker->origins[number];
    if (number == PRODUCT)
        report_finding(checker, pc, "undefined-value",
                       "`$hi` or `$lo` is read, but no multiplication or division has set it");
    else if (origin.kind == ORIGIN_NEVER_SET)
        report_finding(checker, pc, "undefined-value", "`%s` is read, but was never set",
                       register_file_name(number));
    else
        report_finding(checker, pc, "undefined-value", origin_messages[origin.kind],
                       register_file_name(number), mention(checker, pc, origin.pc));
}

static void append_change(RunChecker *checker, uint32_t pc, const OpenCall *call, uint32_t number,
                          Text *text) {
    if (register_is_float(number)) // it may be half of a double, whose value would say nothing
        return text_format(text, "`%s`", register_file_name(number));
    uint32_t before = call->registers[number];
    uint32_t after = checker->machine->state.registers.general[number];
    const char *writer = mention(checker, pc, checker->writers[number].pc);
    if (number != ISA_SP)
        text_say(text, "`%s` (from %d to %d, at %s)", isa_register_name(number), (int32_t)before,
                 (int32_t)after, writer);
    else if (after < before)
        text_say(text, "`$sp` (%u bytes too low, at %s)", before - after, writer);
    else
        text_say(text, "`$sp` (%u bytes too high, at %s)", after - before, writer);
}

void warn_of_changed_registers(RunChecker *checker, uint32_t pc, const OpenCall *call,
                               RegisterMask changed) {
    if (!is_first_for_line(checker, pc))
        return;
    Text list = {.context = checker->arena.context};
    for (; changed; changed &= changed - 1) {
        text_append(&list, list.length ? ", " : "");
        append_change(checker, pc, call, __builtin_ctzll(changed), &list);
    }
    report_finding(checker, pc, "unrestored-register", "the routine returns without restoring %s",
                   text_string(&list));
    text_release(&list);
}

// Between two objects there may be padding, which counts as a part of the second.
static const ImageSymbol *object_hit(const RunChecker *checker, const ImageSymbol *overrun,
                                     uint32_t address) {
    const Image *image = checker->machine->image;
    const ImageSymbol *hit = image_symbol_before(image, address);
    if (hit == overrun && hit != &vector_last(&image->symbols))
        hit++;
    return hit != overrun && hit->segment == SEGMENT_DATA ? hit : NULL;
}

void warn_of_overrun(RunChecker *checker, uint32_t pc, const ImageSymbol *object, uint32_t address,
                     AccessKind kind) {
    if (kind == ACCESS_READ && object->content == CONTENT_ASCII)
        return warn_of_missing_zero(checker, pc, object);
    const ImageSymbol *hit = object_hit(checker, object, address);
    if (!hit || !is_first_for_line(checker, pc))
        return;
    report_finding(checker, pc, "overrun",
                   kind == ACCESS_READ
                       ? N_("this reads past the end of `%.100s` (size %u), into `%.100s`")
                       : N_("this writes past the end of `%.100s` (size %u), into `%.100s`"),
                   object->name, object->size, hit->name);
}

void warn_of_lost_at(RunChecker *checker, uint32_t pc, uint32_t writer) {
    if (is_first_for_line(checker, pc))
        report_finding(
            checker, pc, "changed-at",
            "`$at` is read, but the pseudo-instruction at %s has changed it: the assembler "
            "keeps `$at` for itself",
            mention(checker, pc, writer));
}

void warn_of_zero_divisor(RunChecker *checker, uint32_t pc, uint32_t number) {
    if (!is_first_for_line(checker, pc))
        return;
    if (place_is_compiled(checker->machine, pc))
        report_finding(checker, pc, "division-by-zero", "division by zero");
    else
        report_finding(
            checker, pc, "division-by-zero",
            "division by zero: `%s` is 0, so `$hi` and `$lo` get no result, and nothing stops "
            "the program",
            isa_register_name(number));
}

void warn_of_value_below_stack(RunChecker *checker, uint32_t pc, uint32_t call) {
    if (is_first_for_line(checker, pc))
        report_finding(
            checker, pc, "value-below-stack",
            "this value was kept below `$sp` during the call at %s, which is free to overwrite "
            "it: lower `$sp` before the call",
            mention(checker, pc, call));
}

void warn_of_missing_zero(RunChecker *checker, uint32_t pc, const ImageSymbol *object) {
    if (!is_first_for_line(checker, pc))
        return;
    if (!object)
        report_finding(
            checker, pc, "unended-string",
            "the string has no zero at its end: it runs into memory that was never written");
    else if (object->content == CONTENT_ASCII)
        report_finding(
            checker, pc, "unended-string",
            "the string `%.100s` has no zero at its end: `.asciiz` adds one, `.ascii` does not",
            object->name);
    else
        report_finding(checker, pc, "unended-string", "the string `%.100s` has no zero at its end",
                       object->name);
}

#include "library/marking/comparison.h"

#include <string.h>

#include "library/marking/budgets.h"

// ---- How it ended ----

// These stand for the run-time errors of a language. A bad address is never meant.
static bool is_intended_fault(const char *code) {
    static const char *const codes[] = {"failed-check",        "trap",           "break",
                                        "arithmetic-overflow", "stack-overflow", "heap-full",
                                        "not-a-number",        "end-of-input"};
    for (size_t index = 0; index < COUNT_OF(codes); index++)
        if (strcmp(code, codes[index]) == 0)
            return true;
    return false;
}

bool comparison_has_ended_well(const CaseTrial *trial) {
    switch (trial->ending) {
    case TRIAL_RETURNED:
    case TRIAL_EXITED: return true;
    case TRIAL_RAN_OFF: return !trial->exercise->label;
    case TRIAL_FAULTED:
        return (!trial->program->is_assembly || is_intended_fault(trial->stop.code)) &&
               trial->stop.status == trial->exercise->status;
    default: return false;
    }
}

static mlc_Remark remark_on_last_step(const CaseTrial *trial, const char *message) {
    const Machine *machine = simulator_machine(trial->run->simulator);
    uint32_t address =
        trial->ending == TRIAL_RAN_OFF ? trial->program->caller - 4 : machine->state.last_stepped;
    for (const uint32_t *call = machine->calls.top;
         call > machine->calls.bottom && !marked_program_owns_address(trial->program, address);
         call--)
        machine_call_before(machine, call[-1], &address);
    return marked_program_remark_at(trial->program, address, message);
}

// A note that names an option is for the command line, and a student here has none.
static mlc_Remark remark_on_fault(const CaseTrial *trial) {
    Marker *marker = trial->program->marker;
    mlc_Remark remark =
        marked_program_remark(trial->program, trial->stop.place, trial->stop.message);
    NameList notes = {0};
    FOR_EACH (note, &trial->stop.notes)
        if (!strstr(*note, "`-"))
            vector_push(marker->arena, &notes, marker_keep(marker, *note));
    remark.notes = (mlc_Strings){notes.items, notes.count};
    return remark;
}

static void explain_limit(CaseTrial *trial, CaseReport *report) {
    const CaseLimits *limits = &trial->exercise->limits;
    const char *code = trial->stop.code, *message = trial->stop.message;
    CaseVerdict verdict = CASE_MEMORY_LIMIT;
    if (strcmp(code, "step-limit") == 0) {
        verdict = CASE_STEP_LIMIT;
        message = arena_say(&trial->arena, "it was still running after %llu instructions",
                            (unsigned long long)limits->steps);
    } else if (strcmp(code, "output-limit") == 0) {
        verdict = CASE_OUTPUT_LIMIT;
        message = arena_say(&trial->arena, "it wrote more than %llu bytes",
                            (unsigned long long)limits->output);
    } else if (strcmp(code, "time-limit") == 0) {
        verdict = CASE_TIME_LIMIT;
        message = arena_say(&trial->arena, "it was still running after %g s",
                            (double)limits->milliseconds / 1000);
    }
    case_fail(report, verdict, marked_program_remark(trial->program, trial->stop.place, message));
}

static void explain_bad_ending(CaseTrial *trial, CaseReport *report) {
    Marker *marker = report->marker;
    switch (trial->ending) {
    case TRIAL_TOO_LARGE:
        return case_fail(report, CASE_MEMORY_LIMIT,
                         marker_remark(marker, "the program declares more data than it may have"));
    case TRIAL_RAN_OFF:
        return case_fail(
            report, CASE_NO_RETURN,
            remark_on_last_step(
                trial, _(marker->context,
                         "it runs past the last instruction: a routine ends with `jr $ra`")));
    case TRIAL_OVERRAN:
        return case_fail(report, CASE_OVERRUN,
                         remark_on_last_step(trial, call_explain_overrun(&trial->arena, trial->run,
                                                                         &trial->layout)));
    case TRIAL_FAULTED: return case_fail(report, CASE_RUNTIME_ERROR, remark_on_fault(trial));
    case TRIAL_LIMITED: return explain_limit(trial, report);
    default: return case_fail(report, CASE_NOT_RUN, trial->problem);
    }
}

// False if the routine should have returned, so that its results mean nothing.
static bool compare_status(CaseTrial *trial, CaseReport *report) {
    Marker *marker = report->marker;
    int expected = trial->exercise->status;
    int got = trial->ending == TRIAL_RETURNED ? NO_EXIT : trial->stop.status;
    if (expected == got)
        return true;
    if (expected == NO_EXIT)
        case_fail(report, CASE_NO_RETURN,
                  remark_on_last_step(trial,
                                      _(marker->context,
                                        "this ends the program: a routine returns with `jr $ra`")));
    else
        case_differ(report, CASE_WRONG_STATUS,
                    (mlc_Mismatch){_(marker->context, "exit status"),
                                   arena_format(marker->arena, "%d", expected),
                                   .got = got == NO_EXIT ? _(marker->context, "(it returns)")
                                                         : arena_format(marker->arena, "%d", got)});
    return expected != NO_EXIT;
}

// ---- Registers and memory ----

static const char *shown(Marker *marker, const Datum *datum, uint32_t first) {
    Text text = {.context = marker->context};
    datum_show(datum, first, &text);
    return export_text(marker->arena, &text).bytes;
}

// A long list is shown from just before its first difference.
static void compare_data(CaseReport *report, CaseVerdict verdict, const char *subject,
                         const Datum *expected, const Datum *got) {
    enum { ALWAYS_SHOWN = 12, SHOWN_BEFORE = 2 };
    Marker *marker = report->marker;
    double tolerance = report->exercise->output.tolerance;
    if (datum_equals(expected, got, tolerance))
        return;
    uint32_t first = 0;
    while (first < got->items.count &&
           datum_equals(&expected->items.items[first], &got->items.items[first], tolerance))
        first++;
    first = first < ALWAYS_SHOWN ? 0 : first - SHOWN_BEFORE;
    if (first)
        subject = arena_say(&marker->scratch, "%s, from item %u", subject, first);
    case_differ(report, verdict,
                (mlc_Mismatch){marker_keep(marker, subject), shown(marker, expected, first),
                               .got = shown(marker, got, first)});
}

static void compare_registers(CaseTrial *trial, CaseReport *report) {
    mlc_Registers registers = mlc_run_registers(trial->run);
    FOR_EACH (expected, &trial->exercise->returns) {
        const uint32_t *words =
            (expected->is_float ? registers.floats : registers.general) + expected->number;
        uint64_t bits =
            words[0] | (expected->value.kind == DATUM_DOUBLE ? (uint64_t)words[1] << 32 : 0);
        Datum got = datum_of_bits(&trial->arena, trial->run, &expected->value, bits);
        compare_data(report, CASE_WRONG_RESULT, arena_format(&trial->arena, "`%s`", expected->name),
                     &expected->value, &got);
        if (call_is_rubbish(expected, words[0]) && report->verdict)
            case_fail(report, CASE_WRONG_RESULT,
                      marker_remark(report->marker, "the routine never sets `%s`", expected->name));
    }
}

static void compare_memory(CaseTrial *trial, CaseReport *report) {
    FOR_EACH (expected, &trial->exercise->after) {
        uint32_t address =
            expected->label ? 0 : call_block_of(&trial->layout, expected->argument)->address;
        mlc_Remark problem;
        if (expected->label &&
            !marked_program_find(trial->program, expected->label, false, &address, &problem)) {
            case_fail(report, CASE_WRONG_MEMORY, problem);
            continue;
        }
        Datum got = datum_at(&trial->arena, trial->run, &expected->value, address);
        compare_data(report, CASE_WRONG_MEMORY,
                     expected->label
                         ? arena_say(&trial->arena, "`%s` afterwards", expected->label)
                         : arena_say(&trial->arena, "argument %u afterwards", expected->argument),
                     &expected->value, &got);
    }
}

// ---- Output, files and pictures ----

static void compare_text(CaseReport *report, CaseVerdict verdict, const char *subject,
                         const ExpectedText *expected, mlc_Bytes got) {
    Marker *marker = report->marker;
    if (!text_matches(marker->context, expected, got))
        case_differ(report, verdict,
                    text_mismatch(marker->arena, marker_keep(marker, subject), expected, got));
}

static void compare_output(CaseTrial *trial, CaseReport *report) {
    static const char *const subjects[] = {
        [MATCH_EXACT] = N_("output"),
        [MATCH_TRAILING_SPACE] = N_("output"),
        [MATCH_TOKENS] = N_("output, word by word"),
        [MATCH_NUMBERS] = N_("numbers of the output"),
        [MATCH_REGEX] = N_("output, against a regular expression"),
    };
    const ExpectedText *expected = &trial->exercise->output;
    if (expected->bytes.bytes)
        compare_text(report, CASE_WRONG_OUTPUT,
                     _(report->marker->context, subjects[expected->match]), expected,
                     trial_output(trial));
}

static void compare_files(CaseTrial *trial, CaseReport *report) {
    Marker *marker = report->marker;
    ExpectedText expected = trial->exercise->output;
    FOR_EACH (file, &trial->exercise->expected_files) {
        const DiskFile *got = disk_find(&marker->disk, file->name);
        bool is_text =
            bytes_are_utf8(file->contents) && !memchr(file->contents.bytes, 0, file->contents.size);
        TextMatch match = trial->exercise->output.match;
        expected.match = is_text && match != MATCH_REGEX ? match : MATCH_EXACT;
        expected.bytes = file->contents;
        if (got)
            compare_text(report, CASE_WRONG_FILE, arena_say(&trial->arena, "file `%s`", file->name),
                         &expected, disk_contents(got));
        else
            case_fail(report, CASE_WRONG_FILE,
                      marker_remark(marker, "it does not write the file `%s`", file->name));
    }
}

static void compare_picture(CaseTrial *trial, CaseReport *report) {
    Marker *marker = report->marker;
    const ExpectedPicture *expected = &trial->exercise->picture;
    mlc_Remark problem;
    const uint32_t *got = trial_pixels(trial, &trial->arena, &problem);
    if (!got)
        return case_fail(report, CASE_WRONG_PICTURE, problem);
    uint32_t count = expected->width * expected->height, wrong = 0, first = 0;
    for (uint32_t index = count; index-- > 0;)
        if (got[index] != expected->pixels[index]) {
            wrong++;
            first = index;
        }
    if (!wrong)
        return;
    case_differ(report, CASE_WRONG_PICTURE,
                (mlc_Mismatch){arena_say(marker->arena, "pixel at x = %u, y = %u",
                                         first % expected->width, first / expected->width),
                               arena_format(marker->arena, "0x%06x", expected->pixels[first]),
                               .got = arena_format(marker->arena, "0x%06x", got[first])});
    case_fail(report, CASE_WRONG_PICTURE,
              marker_remark(marker, "wrong pixels: %u of %u", wrong, count));
}

void comparison_judge(CaseTrial *trial, CaseReport *report) {
    report->instructions = trial->stop.instructions;
    report->cycles = trial->stop.cycles;
    if (!comparison_has_ended_well(trial))
        return explain_bad_ending(trial, report);
    if (!compare_status(trial, report))
        return;
    compare_registers(trial, report);
    compare_memory(trial, report);
    compare_output(trial, report);
    compare_files(trial, report);
    if (trial->exercise->picture.pixels)
        compare_picture(trial, report);
    const char *excess =
        budgets_exceeded(report->marker, &trial->exercise->budgets, trial->run, &trial->stop);
    if (excess)
        case_fail(report, CASE_TOO_COSTLY, marker_remark(report->marker, "%s", excess));
}

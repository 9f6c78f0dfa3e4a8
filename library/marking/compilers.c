// Marks a student's compiler, which the caller runs: what it writes is then marked like a program.
#include <string.h>

#include "base/code_suffix.h"
#include "base/host/host.h"
#include "library/marking/marking.h"

// The compiler is not told the program's name, which might say that it is a wrong one.
static mlc_Compilation compile(Marker *marker, const mlc_File *program) {
    const char *suffix = strrchr(host_path_name(program->name), '.') ?: "";
    mlc_File source = {arena_format(&marker->scratch, "source%s", suffix), program->contents};
    return marker->options.compile(marker->options.user, &source, marker->assignment->result_name);
}

static void fail_compilation(CaseReport *report, const mlc_Compilation *compilation) {
    static const struct {
        CaseVerdict verdict;
        const char *message;
    } failures[] = {
        [MLC_COMPILER_ACCEPTED] = {CASE_COMPILE_ERROR, N_("the compiler wrote nothing")},
        [MLC_COMPILER_REFUSED] = {CASE_COMPILE_ERROR, N_("the compiler refused a right program")},
        [MLC_COMPILER_CRASHED] = {CASE_CRASH, N_("the compiler crashed")},
        [MLC_COMPILER_TIMED_OUT] = {CASE_TIME_LIMIT, N_("the compiler did not finish")},
        [MLC_COMPILER_NOT_STARTED] = {CASE_NOT_RUN, N_("the compiler could not be started")},
    };
    Marker *marker = report->marker;
    size_t index = MINIMUM((size_t)compilation->ending, COUNT_OF(failures) - 1);
    case_fail(report, failures[index].verdict,
              (mlc_Remark){_(marker->context, failures[index].message),
                           .quotation = marker_quote(marker, compilation->messages)});
}

static void score_cycles(CaseReport *report) {
    const Exercise *exercise = report->exercise;
    double ratio = (double)report->cycles / (double)MAXIMUM(exercise->own_cycles, 1);
    if (report->verdict != CASE_PASS || exercise->full_ratio == 0 || ratio <= exercise->full_ratio)
        return;
    if (ratio < exercise->zero_ratio)
        report->partial = (Points)((double)exercise->points * (exercise->zero_ratio - ratio) /
                                   (exercise->zero_ratio - exercise->full_ratio));
    case_fail(report, CASE_TOO_COSTLY,
              marker_remark(report->marker,
                            "it takes %llu cycles, which is %.2f times those of `mlc -O2`; all the "
                            "points are for %g times at most",
                            (unsigned long long)report->cycles, ratio, exercise->full_ratio));
}

static const char *name_result(Marker *marker, mlc_Bytes result) {
    if (!marker->assignment->takes_any_result)
        return marker->assignment->result_name;
    const char *text = arena_string(&marker->scratch, result.bytes, result.size);
    return arena_format(&marker->scratch, "program%s", code_suffix_guess(text));
}

// False if the result is no program.
static bool run_result(MarkSheet *sheet, CaseReport *report, mlc_Bytes result) {
    Marker *marker = sheet->marker;
    mlc_File file = {name_result(marker, result), result};
    FileSelection files = {{&file, 1, 1}, {&file, 1, 1}};
    MarkedProgram *program = marked_program_build(marker, &files, 0, &report->remarks);
    bool is_built = program->program;
    if (is_built) {
        sheet->book.is_secret = case_is_secret(report);
        rulebook_read(&sheet->book, program);
        mark_sheet_try(sheet, program, report);
        score_cycles(report);
    } else {
        report->verdict = CASE_COMPILE_ERROR;
    }
    marked_program_release(program);
    return is_built;
}

// True if the compiler has accepted a right program.
static bool mark_case(MarkSheet *sheet, CaseReport *report) {
    Marker *marker = sheet->marker;
    const Exercise *exercise = report->exercise;
    mlc_Compilation compilation = compile(marker, exercise->program);
    bool is_accepted = compilation.ending == MLC_COMPILER_ACCEPTED;
    report->call = marker_keep(marker, exercise->program->name);
    if (exercise->is_refused && is_accepted)
        case_fail(report, CASE_NOT_REFUSED,
                  marker_remark(marker, "the compiler accepted a wrong program"));
    else if (is_accepted && compilation.result.size)
        return run_result(sheet, report, compilation.result);
    else if (!exercise->is_refused || compilation.ending != MLC_COMPILER_REFUSED)
        fail_compilation(report, &compilation);
    return false;
}

void compilers_mark(MarkSheet *sheet) {
    bool accepts_some = false;
    for (CaseReport *report = NULL; (report = mark_sheet_next(sheet, report));)
        accepts_some |= mark_case(sheet, report);
    for (CaseReport *report = NULL; !accepts_some && (report = mark_sheet_next(sheet, report));)
        if (report->verdict == CASE_PASS)
            case_fail(report, CASE_NOT_REFUSED,
                      marker_remark(
                          sheet->marker,
                          "the compiler accepts no right program, so its refusal does not count"));
}

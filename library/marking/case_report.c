#include "library/marking/case_report.h"

#define CASE_WORDS(constant, name, summary) {name, summary},
static const struct { const char *name, *summary; } WORDS[] = {CASE_VERDICTS(CASE_WORDS)};

void case_fail(CaseReport *report, CaseVerdict verdict, mlc_Remark remark) {
    report->verdict = report->verdict ?: verdict;
    vector_push(report->marker->arena, &report->remarks, remark);
}

void case_differ(CaseReport *report, CaseVerdict verdict, mlc_Mismatch mismatch) {
    report->verdict = report->verdict ?: verdict;
    vector_push(report->marker->arena, &report->mismatches, mismatch);
}

Points case_points(const CaseReport *report) {
    return report->verdict == CASE_PASS ? report->exercise->points : report->partial;
}

bool case_is_secret(const CaseReport *report) {
    return report->exercise->is_hidden && !report->marker->options.shows_hidden_cases;
}

static const char *call_of(Marker *marker, const Exercise *exercise) {
    enum { SHOWN_BYTES = 400 };
    Text call = {.context = marker->context};
    if (exercise->label) {
        text_format(&call, "%s(", exercise->label);
        FOR_EACH (argument, &exercise->arguments)
            if (call.length < SHOWN_BYTES) {
                text_append(&call, argument > exercise->arguments.items ? ", " : "");
                datum_show(argument, 0, &call);
            }
        text_append(&call, call.length < SHOWN_BYTES ? ")" : "…)");
    }
    FOR_EACH (word, &exercise->command_line)
        text_format(&call, "%s %s", call.length ? "" : "program", *word);
    const char *kept = call.length ? marker_keep(marker, text_string(&call)) : NULL;
    text_release(&call);
    return kept;
}

mlc_CaseMark case_export(const CaseReport *report) {
    Marker *marker = report->marker;
    const Exercise *exercise = report->exercise;
    CaseVerdict verdict = report->verdict && case_is_secret(report) ? CASE_FAIL : report->verdict;
    mlc_CaseMark mark = {marker_keep(marker, exercise->name),
                         points_as_number(case_points(report)),
                         points_as_number(exercise->points),
                         exercise->is_hidden,
                         WORDS[verdict].name,
                         .summary = _(marker->context, WORDS[verdict].summary)};
    if (case_is_secret(report))
        return mark;
    mark.call = report->call ?: call_of(marker, exercise);
    mark.input = exercise->input.size ? text_beginning(marker->arena, exercise->input, "") : NULL;
    mark.mismatches.items = report->mismatches.items;
    mark.mismatches.count = report->mismatches.count;
    mark.remarks = (mlc_Remarks){report->remarks.items, report->remarks.count};
    mark.instructions = report->instructions;
    mark.cycles = report->cycles;
    return mark;
}

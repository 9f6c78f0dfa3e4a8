#include "library/marking/rules.h"

#include <string.h>

#include "library/marking/budgets.h"

enum { MOST_REMARKS = 5 };

Rulebook rulebook_open(Marker *marker) {
    Rulebook book = {.marker = marker};
    FOR_EACH (rule, &marker->assignment->rules)
        vector_push(&marker->scratch, &book.standings,
                    (RuleStanding){
                        rule, .is_met = NEW_ARRAY(&marker->scratch, bool, rule->names.count + 1)});
    return book;
}

TrialWatch rulebook_watch(const Rulebook *book, const Exercise *exercise) {
    const mlc_TimingOptions *timing = &book->marker->assignment->timing;
    TrialWatch watch = {.times = exercise->budgets.count};
    FOR_EACH (standing, &book->standings) {
        const GradingRule *rule = standing->rule;
        watch.checks |= rule->kind == GRADING_CONVENTIONS;
        watch.times |= rule->kind == GRADING_AT_MOST;
        watch.tracks |= rule->system_calls.count || rule->kind == GRADING_CALLS ||
                        rule->kind == GRADING_RECURSIVE;
    }
    watch.times &=
        timing->pipeline || timing->predictor || timing->dcache || timing->icache || timing->l2;
    return watch;
}

bool rulebook_wants_remark(const Rulebook *book, const RuleStanding *standing) {
    return !standing->is_broken || (!book->is_secret && standing->remarks.count < MOST_REMARKS);
}

void rulebook_break(Rulebook *book, RuleStanding *standing, mlc_Remark remark) {
    standing->is_broken = true;
    FOR_EACH (known, &standing->remarks)
        if (remark.line && known->line == remark.line && strcmp(known->file, remark.file) == 0)
            return;
    if (rulebook_wants_remark(book, standing))
        vector_push(book->marker->arena, &standing->remarks, remark);
}

static void blame(Rulebook *book, RuleStanding *standing, const MarkedProgram *program,
                  const mlc_Diagnostic *diagnostic) {
    if (rulebook_wants_remark(book, standing) &&
        marked_program_owns_file(program, diagnostic->range.file))
        rulebook_break(book, standing,
                       remark_of_diagnostic(book->marker, &program->files.own, diagnostic));
}

// Where a run starts is not the student's choice when a case calls a routine or has its own `main`.
static void read_warnings(Rulebook *book, RuleStanding *standing, const MarkedProgram *program) {
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(program->analysis);
    FOR_EACH (diagnostic, &diagnostics)
        if (!program->caller || strcmp(diagnostic->code, "unclear-start") != 0)
            blame(book, standing, program, diagnostic);
}

void rulebook_read(Rulebook *book, MarkedProgram *program) {
    FOR_EACH (standing, &book->standings)
        if (standing->rule->kind == GRADING_FORBID)
            forbidden_search(book, standing, program);
        else if (standing->rule->kind == GRADING_WARNINGS)
            read_warnings(book, standing, program);
}

// ---- What a run shows ----

static void follow_conventions(Rulebook *book, RuleStanding *standing, CaseTrial *trial) {
    const MarkedProgram *program = trial->program;
    mlc_Diagnostics findings;
    marker_check(book->marker, mlc_run_warnings(trial->run, &findings));
    FOR_EACH (finding, &findings)
        blame(book, standing, program, finding);
    uint32_t damage =
        trial->ending == TRIAL_RETURNED ? call_find_damage(trial->run, &trial->layout) : 0;
    if (damage && !standing->remarks.count && rulebook_wants_remark(book, standing))
        rulebook_break(book, standing,
                       marker_remark(book->marker,
                                     "the routine writes at `%u($sp)`, in its caller's frame: its "
                                     "own starts when it lowers `$sp`",
                                     damage));
    if (trial->ending == TRIAL_RAN_OFF && !trial->exercise->label)
        rulebook_break(book, standing,
                       marked_program_remark_at(
                           program, program->caller - 4,
                           _(book->marker->context, "the program runs past its last instruction")));
}

static void follow_system_calls(Rulebook *book, RuleStanding *standing, CaseTrial *trial) {
    FOR_EACH (number, &standing->rule->system_calls)
        if (trial->tracker.system_calls[*number] && rulebook_wants_remark(book, standing))
            rulebook_break(book, standing,
                           marked_program_remark_at(
                               trial->program, trial->tracker.system_calls[*number],
                               arena_say(&trial->arena, "this is system call %u", *number)));
}

static void follow_routines(Rulebook *book, RuleStanding *standing, const CaseTrial *trial) {
    const GradingRule *rule = standing->rule;
    uint32_t site = trial->tracker.first_recursion, address;
    if (rule->forbids_recursion && site)
        rulebook_break(
            book, standing,
            marked_program_remark_at(trial->program, site,
                                     _(book->marker->context, "this call is recursive")));
    standing->is_met[rule->names.count] |= site != 0;
    for (uint32_t index = 0; index < rule->names.count; index++) {
        mlc_Remark unused;
        if (standing->is_met[index] ||
            !marked_program_find(trial->program, rule->names.items[index], true, &address, &unused))
            continue;
        const TrackedRoutine *routine = tracker_routine_at(&trial->tracker, address);
        standing->is_met[index] =
            rule->kind == GRADING_CALLS ? routine->is_called : routine->recursion;
    }
}

static void follow_budgets(Rulebook *book, RuleStanding *standing, CaseTrial *trial) {
    const char *excess =
        budgets_exceeded(book->marker, &standing->rule->budgets, trial->run, &trial->stop);
    if (excess && rulebook_wants_remark(book, standing))
        rulebook_break(
            book, standing,
            marker_remark(book->marker, "in the case `%s`, %s", trial->exercise->name, excess));
}

void rulebook_follow(Rulebook *book, CaseTrial *trial, const CaseReport *report) {
    if (!trial->run)
        return;
    book->is_secret = case_is_secret(report);
    book->has_tracked |= trial->watch.tracks;
    FOR_EACH (standing, &book->standings) {
        GradingRuleKind kind = standing->rule->kind;
        if (kind == GRADING_CONVENTIONS && trial->watch.checks)
            follow_conventions(book, standing, trial);
        else if (kind == GRADING_FORBID && trial->watch.tracks)
            follow_system_calls(book, standing, trial);
        else if ((kind == GRADING_CALLS || kind == GRADING_RECURSIVE) && trial->watch.tracks)
            follow_routines(book, standing, trial);
        else if (kind == GRADING_AT_MOST)
            follow_budgets(book, standing, trial);
    }
}

static void require_routines(Rulebook *book, RuleStanding *standing) {
    Marker *marker = book->marker;
    const GradingRule *rule = standing->rule;
    for (uint32_t index = 0; index < rule->names.count; index++)
        if (!standing->is_met[index])
            rulebook_break(book, standing,
                           marker_remark(marker,
                                         rule->kind == GRADING_CALLS
                                             ? N_("`%s` is not called in any case")
                                             : N_("`%s` does not call itself in any case"),
                                         rule->names.items[index]));
    if (!rule->names.count && !rule->forbids_recursion && !standing->is_met[0])
        rulebook_break(book, standing,
                       marker_remark(marker, "no routine calls itself in any case"));
}

void rulebook_close(Rulebook *book) {
    book->is_secret = false;
    FOR_EACH (standing, &book->standings) {
        GradingRuleKind kind = standing->rule->kind;
        if (book->has_tracked && (kind == GRADING_CALLS || kind == GRADING_RECURSIVE))
            require_routines(book, standing);
        if (standing->is_broken && !standing->remarks.count)
            rulebook_break(book, standing, marker_remark(book->marker, "a hidden case shows this"));
    }
}

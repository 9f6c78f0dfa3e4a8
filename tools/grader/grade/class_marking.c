#include "tools/grader/grade/class_marking.h"

#include "base/messages.h"
#include "tools/common/client.h"
#include "tools/grader/grade/outputs.h"
#include "tools/grader/grade/workshop.h"
#include "tools/grader/pool.h"

enum { MOST_WARNINGS = 10 }; // for one submission

// One submission, from its reading until its report. Each has its own memory and library.
typedef struct {
    Context context;
    Arena arena;
    mlc_Context *library;
    mlc_Marking *marking;
    Strings warnings;
} Paper;

typedef struct {
    const GradeOptions *options;
    const mlc_Assignment *assignment;
    const Roster *roster;
    GradeOutputs outputs;
    Paper *papers; // the one of task N is at N % POOL_WINDOW
} Grading;

typedef struct {
    const Grading *grading;
    const Student *student;
    Paper *paper;
    HostLock *lock;
    const char *obstacle;
} PaperTask;

static bool is_interrupted(void *user) {
    (void)user;
    return host_is_interrupted();
}

static void mark_files(const PaperTask *task, Arena *arena, const HandIn *hand_in) {
    const mlc_Assignment *assignment = task->grading->assignment;
    mlc_AssignmentFacts facts = mlc_assignment_facts(assignment);
    Workshop workshop = {0};
    mlc_MarkingOptions options = {task->grading->options->shows_hidden_cases,
                                  &workshop,
                                  is_interrupted,
                                  workshop_compile,
                                  hand_in->problem,
                                  .allows_native = true};
    if (facts.compiler && !options.obstacle)
        options.obstacle = workshop_open(&workshop, arena, facts, hand_in);
    mlc_File *files = NEW_ARRAY(arena, mlc_File, hand_in->files.count + 1);
    for (uint32_t index = 0; index < hand_in->files.count; index++)
        files[index] = hand_in->files.items[index].file;
    client_check(arena->context, mlc_mark(task->paper->library, assignment,
                                          (mlc_Files){files, hand_in->files.count}, &options,
                                          &task->paper->marking));
    workshop_close(&workshop);
}

static void mark_paper(void *argument) {
    const PaperTask *task = argument;
    Paper *paper = task->paper;
    Arena arena = {.context = &paper->context};
    paper->library = client_open(&paper->context);
    HandIn hand_in = task->obstacle
                         ? (HandIn){.problem = task->obstacle}
                         : hand_in_read(&arena, task->grading->roster, task->student, task->lock);
    for (uint32_t index = 0; index < MINIMUM(hand_in.omissions.count, MOST_WARNINGS); index++)
        vector_push(&paper->arena, &paper->warnings,
                    arena_format(&paper->arena, "%s", hand_in.omissions.items[index]));
    mark_files(task, &arena, &hand_in);
    arena_release(&arena);
}

static void clear(const Grading *grading, Paper *paper) {
    mlc_marking_destroy(paper->marking);
    mlc_context_destroy(paper->library);
    context_release(&paper->context);
    *paper = (Paper){.context.settings = grading->roster->arena->context->settings,
                     .arena.context = &paper->context};
}

static void perform(void *user, uint32_t index, HostLock *lock) {
    const Grading *grading = user;
    Paper *paper = &grading->papers[index % POOL_WINDOW];
    PaperTask task = {grading, grading->roster->students.items[index], paper, .lock = lock};
    clear(grading, paper);
    if (context_protect(&paper->context, mark_paper, &task))
        return;
    clear(grading, paper);
    task.obstacle = _(&paper->context, "there was not enough memory to mark it");
    context_protect(&paper->context, mark_paper, &task);
}

typedef struct {
    Grading *grading;
    const char *name;
    Paper *paper;
} PaperReport;

static void report_paper(void *argument) {
    const PaperReport *report = argument;
    outputs_add(&report->grading->outputs, report->name, &report->paper->warnings,
                report->paper->marking);
}

// This runs on any thread, where the command's own protection cannot be reached.
static void report(void *user, uint32_t index) {
    Grading *grading = user;
    Paper *paper = &grading->papers[index % POOL_WINDOW];
    if (paper->marking)
        context_protect(
            grading->roster->arena->context, report_paper,
            &(PaperReport){grading, grading->roster->students.items[index]->name, paper});
    clear(grading, paper);
}

void class_mark(const GradeOptions *options, const mlc_Assignment *assignment,
                const Roster *roster) {
    Context *context = roster->arena->context;
    uint32_t count = roster->students.count, paper_count = MINIMUM(count, POOL_WINDOW);
    Grading grading = {options, assignment, roster,
                       .papers = NEW_ARRAY(roster->arena, Paper, paper_count)};
    host_catch_interrupts(HOST_CATCH_ALL);
    if (outputs_open(&grading.outputs, options, roster, mlc_assignment_facts(assignment))) {
        pool_run(context, &(Pool){count, options->jobs, &grading, perform, report,
                                  .reports_past_gaps = true});
        outputs_close(&grading.outputs);
        if (grading.outputs.summary.marked < count)
            report_file_error(roster->diagnostics, "mlc",
                              "only %u of the %u submissions were marked",
                              grading.outputs.summary.marked, count);
    }
    for (uint32_t index = 0; index < paper_count; index++)
        clear(&grading, &grading.papers[index]);
    if (host_is_interrupted()) {
        diagnostics_print(roster->diagnostics, stderr);
        host_die_of_interrupt();
    }
    host_catch_interrupts(HOST_CATCH_NONE);
}

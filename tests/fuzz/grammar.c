// Reads the input as a grammar, in each notation. What is read must survive every view, and come
// back the same once it is written out.
#include <stdlib.h>

#include "workbench/grammar/general/ambiguity.h"
#include "workbench/grammar/problems.h"
#include "workbench/grammar/request.h"

enum { STATE_LIMIT = 60, ITEM_LIMIT = 60, WORD_LENGTH = 4 }; // larger ones only take longer

static void check_written_form(Job *job, const Grammar *grammar) {
    if (grammar->start != grammar->terminal_count)
        return; // it is written first, which moves rules
    Text text = {.context = job->context};
    grammar_write(&text, grammar);
    const Grammar *again =
        grammar_read(&job->arena, source_from_text(&job->arena, "again", text.bytes),
                     (GrammarSyntax){NOTATION_GUESSED, false}, &job->diagnostics);
    // A first rule such as `S' -> S #` is dropped on reading.
    if (!again || (again->items.count != grammar->items.count &&
                   again->rules.count != grammar->rules.count - 1)) {
        fputs(text.bytes, stderr);
        abort();
    }
    diagnostics_render(&job->diagnostics, &job->output);
    text_release(&text);
}

static void show_method(GrammarStudy *study, const InputToken *input) {
    if (method_is_lr(study->method)) {
        study->automaton = lr_build(&study->job->arena, study->useful_sets,
                                    (LrRequest){study->method, STATE_LIMIT, true});
        if (!study->automaton)
            return;
        view_states(study);
        view_compaction(study);
    }
    if (study->method <= METHOD_LR1) {
        view_table(study);
        view_conflicts(study);
    }
    grammar_parse(study, input, false);
    grammar_parse(study, input, true);
}

// A grammar has the same words as its transform.
static void check_transform(Arena *arena, const GrammarStudy *study, Transform how) {
    const Grammar *changed = grammar_transform(arena, study->sets, how);
    if (changed && difference_find(arena, study->useful_sets,
                                   problems_useful_sets(arena, sets_compute(arena, changed)),
                                   language_bounds(WORD_LENGTH))
                       .is_found)
        abort();
}

static void analyse(Job *job, const Grammar *grammar, const uint8_t *bytes, size_t size) {
    Arena *arena = &job->arena;
    GrammarStudy *study = NEW(arena, GrammarStudy); // the document reads it when it is written
    *study = (GrammarStudy){job, grammar, sets_compute(arena, grammar),
                            .method = size % METHOD_COUNT, .context = job->context};
    study->useful_sets = sets_compute(arena, problems_useful_part(arena, study->sets));
    const InputToken *input = trace_prepend(arena, grammar->end, 5, NULL);
    for (uint32_t position = MINIMUM(size, 4); position > 0 && grammar->end; position--)
        input = trace_prepend(arena, bytes[size - position] % grammar->end, position, input);
    view_sets(study);
    view_problems(study);
    show_method(study, input);
    ambiguity_find(arena, study->useful_sets, language_bounds(WORD_LENGTH));
    if (study->sets->shortest[grammar->start] != NO_WORD && grammar->items.count < ITEM_LIMIT / 3)
        check_transform(arena, study, size % (TRANSFORM_CHOMSKY + 1));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Context *context = &(Context){0};
    static const GrammarSyntax SYNTAXES[] = {{NOTATION_GUESSED, false}, {NOTATION_GUESSED, true},
                                             {NOTATION_YACC, false},    {NOTATION_MENHIR, false},
                                             {NOTATION_ANTLR, false},   {NOTATION_JFLAP, false}};
    for (size_t index = 0; index < COUNT_OF(SYNTAXES); index++) {
        Job job;
        job_start(context, &job, (size + index) % 3);
        const char *problem;
        const Source *source =
            source_decode(&job.arena, "fuzz", (const char *)bytes, size, &problem);
        const Grammar *grammar =
            source ? grammar_read(&job.arena, source, SYNTAXES[index], &job.diagnostics) : NULL;
        if (source && !grammar && !job.diagnostics.error_count)
            abort();
        diagnostics_render(&job.diagnostics, &job.output);
        if (grammar)
            check_written_form(&job, grammar);
        if (grammar && grammar->items.count < ITEM_LIMIT)
            analyse(&job, grammar, bytes, size);
        Text whole = {.context = context};
        job_write(&job, &whole);
        text_release(&whole);
        job_release(&job);
    }
    return 0;
}

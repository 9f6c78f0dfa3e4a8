// State elimination. The edges' labels change, so each step has a drawing of its own.
#include "base/drawing.h"
#include "base/messages.h"
#include "workbench/regex/walk/walk.h"

enum { DRAWN_STATE_LIMIT = 60, LONGEST_DRAWN_LABEL = 60 };

_Static_assert(2 * (ELIMINATION_STATE_LIMIT + 2) <= WALKTHROUGH_STEP_LIMIT, "it always has steps");

typedef struct {
    const Nfa *nfa;
    Arena *arena;
    uint32_t count; // of states, with the entry and the exit
    const char **labels;
    bool *is_removed;
} Sketch;

static void set_label(Sketch *sketch, const EliminationStep *step) {
    sketch->labels[(size_t)step->from * sketch->count + step->to] =
        step->label->size > LONGEST_DRAWN_LABEL ? "…" : regex_spell(sketch->arena, step->label);
}

static const char *draw(const Sketch *sketch) {
    Context *context = sketch->arena->context;
    Text dot = {.context = context};
    drawing_open(&dot, "elimination", "rankdir=LR; node [shape=circle, margin=0.03];");
    for (uint32_t from = 0; from < sketch->count; from++) {
        if (sketch->is_removed[from])
            continue;
        drawing_node(&dot, from, elimination_state_name(context, sketch->nfa, from),
                     from < sketch->nfa->states.count ? "" : "shape=box, style=rounded");
        for (uint32_t to = 0; to < sketch->count; to++) {
            const char *label = sketch->labels[(size_t)from * sketch->count + to];
            if (label && !sketch->is_removed[to])
                drawing_edge(&dot, from, to, label, "");
        }
    }
    drawing_close(&dot);
    const char *picture = arena_string(sketch->arena, dot.bytes, dot.length);
    text_release(&dot);
    return picture;
}

static void paint(const void *picture, Text *output) {
    text_append(output, picture);
}

// NULL if the automaton is too large to draw again at each step.
static const char *start_sketch(Sketch *sketch, const Elimination *elimination,
                                Document *document) {
    FOR_EACH (edge, &elimination->first_edges)
        set_label(sketch, edge);
    if (sketch->nfa->states.count > DRAWN_STATE_LIMIT)
        return NULL;
    const char *picture = draw(sketch);
    document->topic = "expression";
    document_automaton(document, paint, picture, sketch->count);
    return picture;
}

void walk_elimination(const RegexStudy *study, Job *job) {
    Document *document = &job->document;
    const Elimination *elimination = &study->elimination;
    uint32_t count = study->eliminated.states.count + 2;
    Walkthrough *walkthrough = walkthrough_start(document, "expression", 2ULL * count);
    Sketch sketch = {&study->eliminated, &job->arena, count,
                     NEW_ARRAY(&job->arena, const char *, (size_t)count *count),
                     NEW_ARRAY(&job->arena, bool, count)};
    const char *picture = start_sketch(&sketch, elimination, document);
    uint32_t drawing = document_find(document, "expression", PART_AUTOMATON);
    uint32_t table = document_find(document, "expression", PART_TABLE), row = 0;
    walkthrough_step(walkthrough, "A new entry leads to the start by ε, and each final state "
                                  "leads to a new exit.")
        ->picture = picture;
    FOR_EACH (state, &elimination->order) {
        const char *name = study->eliminated.states.items[*state].name;
        walkthrough_step(walkthrough, "`%s` is removed next.", name)->picture = picture;
        walkthrough_use(walkthrough, drawing, *state, NO_NUMBER);
        walkthrough_step(walkthrough,
                         "Each path through `%s` becomes an edge: the way in, the loop with a "
                         "star, then the way out.",
                         name);
        const EliminationStep *steps = elimination->steps.items;
        for (; row < elimination->steps.count && steps[row].removed == *state; row++) {
            set_label(&sketch, &steps[row]);
            walkthrough_show(walkthrough, table, row, NO_NUMBER);
            walkthrough_use(walkthrough, drawing, steps[row].from, steps[row].to);
        }
        sketch.is_removed[*state] = true;
        picture = vector_last(&walkthrough->steps).picture = picture ? draw(&sketch) : NULL;
    }
}

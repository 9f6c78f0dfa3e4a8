// The LL(1) parser. Its stack holds what it still expects, the nearest on top.
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/parse/trace.h"

typedef struct {
    Arena *arena;
    const GrammarSets *sets;
    const StackEntry *stack;
    const InputToken *input;
    Numbers cell;
    // The nonterminals that were expanded since the last token was read, and are not finished.
    VECTOR(const StackEntry *) open;
    bool *is_open;
} Predictor;

static ParseStep choose_step(Predictor *predictor) {
    const Grammar *grammar = predictor->sets->grammar;
    ParseStep step = {predictor->stack, predictor->input, STEP_ERROR, 0};
    uint32_t top = step.stack->symbol, terminal = step.input->terminal;
    if (top == terminal) {
        step.kind = step.stack->below ? STEP_MATCH : STEP_ACCEPT;
    } else if (!grammar_is_terminal(grammar, top)) {
        ll1_cell(predictor->arena, predictor->sets, top, terminal, &predictor->cell);
        if (predictor->cell.count)
            step = (ParseStep){step.stack, step.input, STEP_EXPAND, predictor->cell.items[0]};
    }
    return step;
}

static void close_from(Predictor *predictor, uint32_t depth) {
    while (predictor->open.count && vector_last(&predictor->open)->depth >= depth)
        predictor->is_open[vector_pop(&predictor->open)->symbol] = false;
}

// False on left recursion: the nonterminal is met inside itself, before the same token.
static bool expand(Predictor *predictor, uint32_t number) {
    const StackEntry *top = predictor->stack;
    close_from(predictor, top->depth + 1);
    if (predictor->is_open[top->symbol])
        return false;
    predictor->is_open[top->symbol] = true;
    vector_push(predictor->arena, &predictor->open, top);
    const GrammarRule *rule = &predictor->sets->grammar->rules.items[number];
    predictor->stack = top->below;
    for (uint32_t place = rule->length; place-- > 0;)
        predictor->stack =
            trace_push(predictor->arena, predictor->stack, rule->right[place], NO_NUMBER);
    return true;
}

static ParseError describe_error(const Predictor *predictor) {
    const GrammarSets *sets = predictor->sets;
    ParseError error = {.at = predictor->input,
                        .expected = bitset_create(predictor->arena, sets->grammar->terminal_count)};
    for (const StackEntry *entry = predictor->stack; entry; entry = entry->below) {
        bitset_union(error.expected, sets->first[entry->symbol]);
        if (!sets_is_nullable(sets, entry->symbol))
            break;
    }
    return error;
}

static ParseOutcome run(Predictor *predictor, ParseTrace *trace) {
    while (trace->steps.count < PARSE_STEP_LIMIT) {
        ParseStep step = choose_step(predictor);
        vector_push(predictor->arena, &trace->steps, step);
        switch (step.kind) {
        case STEP_ACCEPT: return PARSE_ACCEPTED;
        case STEP_EXPAND:
            if (!expand(predictor, step.number))
                return PARSE_ENDLESS;
            break;
        case STEP_MATCH:
            predictor->stack = step.stack->below;
            predictor->input = trace_advance(step.input);
            close_from(predictor, 0);
            break;
        default:
            vector_push(predictor->arena, &trace->errors, describe_error(predictor));
            return PARSE_REJECTED;
        }
    }
    return PARSE_TOO_LONG;
}

ParseTrace trace_ll1(Arena *arena, const GrammarSets *sets, const InputToken *input) {
    const Grammar *grammar = sets->grammar;
    const StackEntry *bottom = trace_bottom(arena, grammar->end, NO_NUMBER);
    Predictor predictor = {.arena = arena,
                           .sets = sets,
                           .stack = trace_push(arena, bottom, grammar->start, NO_NUMBER),
                           .input = input,
                           .is_open = NEW_ARRAY(arena, bool, grammar->symbols.count)};
    ParseTrace trace = {0};
    trace.outcome = run(&predictor, &trace);
    return trace;
}

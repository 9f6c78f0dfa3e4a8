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
    ParseStep step = {
        .stack = predictor->stack, .input = predictor->input, .kind = STEP_ERROR, .number = 0};
    uint32_t top = step.stack->symbol, terminal = step.input->terminal;
    if (top == terminal) {
        step.kind = step.stack->below ? STEP_MATCH : STEP_ACCEPT;
    } else if (!grammar_is_terminal(grammar, top)) {
        ll1_cell(predictor->arena, predictor->sets, top, terminal, &predictor->cell);
        if (predictor->cell.count)
            step = (ParseStep){.stack = step.stack,
                               .input = step.input,
                               .kind = STEP_EXPAND,
                               .number = predictor->cell.items[0]};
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
    predictor->stack =
        trace_expand(predictor->arena, top, &predictor->sets->grammar->rules.items[number]);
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
    Predictor predictor = {.arena = arena,
                           .sets = sets,
                           .stack = trace_goal(arena, grammar),
                           .input = input,
                           .is_open = NEW_ARRAY(arena, bool, grammar->symbols.count)};
    ParseTrace trace = {0};
    trace.outcome = run(&predictor, &trace);
    return trace;
}

ParseTrace trace_guided(Arena *arena, const Grammar *grammar, const Numbers *rules,
                        const InputToken *input) {
    ParseTrace trace = {.outcome = PARSE_ACCEPTED};
    const StackEntry *stack = trace_goal(arena, grammar);
    for (const uint32_t *rule = rules->items; stack->below;) {
        if (grammar_is_terminal(grammar, stack->symbol)) {
            vector_push(arena, &trace.steps,
                        (ParseStep){.stack = stack, .input = input, .kind = STEP_MATCH});
            stack = stack->below;
            input = trace_advance(input);
        } else {
            vector_push(
                arena, &trace.steps,
                (ParseStep){.stack = stack, .input = input, .kind = STEP_EXPAND, .number = *rule});
            stack = trace_expand(arena, stack, &grammar->rules.items[*rule++]);
        }
    }
    vector_push(arena, &trace.steps,
                (ParseStep){.stack = stack, .input = input, .kind = STEP_ACCEPT});
    return trace;
}

// A symbol's children take its place on the stack, so it is finished when the top is lower.
uint32_t *trace_callers(Arena *arena, const ParseTrace *trace) {
    const ParseStep *steps = trace->steps.items;
    uint32_t *callers = NEW_ARRAY(arena, uint32_t, trace->steps.count), caller = NO_NUMBER;
    for (uint32_t index = 0; index < trace->steps.count; index++) {
        while (caller != NO_NUMBER && steps[caller].stack->depth > steps[index].stack->depth)
            caller = callers[caller];
        callers[index] = caller;
        caller = steps[index].kind == STEP_EXPAND ? index : caller;
    }
    return callers;
}

#include "workbench/grammar/parse/shift_reduce.h"

enum { RECENT_COUNT = 32, REPAIR_EFFORT = 5000000 }; // the effort is in steps tried out

// Without reading, the parser came back to a state, on the same stack or on top of it: so it will
// again, forever. Only recent entries are compared; a longer round meets the limit on steps.
static bool is_going_round(const StackEntry *top, const StackEntry *const *recent) {
    for (size_t index = 0; index < RECENT_COUNT && recent[index]; index++) {
        const StackEntry *earlier = recent[index], *entry = top;
        if (earlier->state != top->state)
            continue;
        while (entry->depth > earlier->depth)
            entry = entry->below;
        if (entry == earlier || earlier->below == top->below)
            return true;
    }
    return false;
}

static void reduce(ShiftReducer *parser, uint32_t number) {
    const GrammarRule *rule = &parser->automaton->grammar->rules.items[number];
    const StackEntry *below = parser->stack;
    for (uint32_t count = 0; count < rule->length; count++)
        below = below->below;
    const LrState *uncovered = &parser->automaton->states.items[below->state];
    parser->stack =
        trace_push(parser->arena, below, rule->left, lr_transition(uncovered, rule->left)->target);
}

FeedResult shift_reduce_feed(ShiftReducer *parser, const InputToken *token) {
    static const StepKind STEPS[] = {[LR_ERROR] = STEP_ERROR,
                                     [LR_SHIFT] = STEP_SHIFT,
                                     [LR_REDUCE] = STEP_REDUCE,
                                     [LR_ACCEPT] = STEP_ACCEPT};
    const StackEntry *recent[RECENT_COUNT] = {0};
    for (size_t count = 0; *parser->steps_left; count++) {
        --*parser->steps_left;
        LrAction action = lr_action(parser->automaton, parser->stack->state, token->terminal);
        if (parser->steps)
            vector_push(parser->arena, parser->steps,
                        (ParseStep){.stack = parser->stack,
                                    .input = token,
                                    .kind = STEPS[action.kind],
                                    .number = action.number});
        switch (action.kind) {
        case LR_ERROR: return FEED_REFUSED;
        case LR_ACCEPT: return FEED_ACCEPTED;
        case LR_SHIFT:
            parser->stack =
                trace_push(parser->arena, parser->stack, token->terminal, action.number);
            return FEED_SHIFTED;
        case LR_REDUCE: reduce(parser, action.number);
        }
        if (is_going_round(parser->stack, recent))
            return FEED_ENDLESS;
        recent[count % RECENT_COUNT] = parser->stack;
    }
    return FEED_TOO_LONG;
}

static ParseOutcome run(ShiftReducer *parser, const InputToken *input, ParseTrace *trace) {
    uint64_t effort_left = REPAIR_EFFORT;
    while (input) {
        switch (shift_reduce_feed(parser, input)) {
        case FEED_SHIFTED: input = trace_advance(input); break;
        case FEED_ACCEPTED: return trace->errors.count ? PARSE_REPAIRED : PARSE_ACCEPTED;
        case FEED_ENDLESS: return PARSE_ENDLESS;
        case FEED_TOO_LONG: return PARSE_TOO_LONG;
        case FEED_REFUSED:
            if (trace->errors.count == PARSE_REPAIR_LIMIT)
                return PARSE_REJECTED;
            vector_push(parser->arena, &trace->errors, (ParseError){.at = input});
            input = shift_reduce_repair(parser, &vector_last(&trace->errors), &effort_left);
        }
    }
    return PARSE_REJECTED;
}

ParseTrace trace_lr(Arena *arena, const LrAutomaton *automaton, const InputToken *input) {
    ParseTrace trace = {0};
    uint64_t steps_left = PARSE_STEP_LIMIT;
    ShiftReducer parser = {arena, automaton, trace_bottom(arena, NO_NUMBER, 0), &trace.steps,
                           &steps_left};
    trace.outcome = run(&parser, input, &trace);
    return trace;
}

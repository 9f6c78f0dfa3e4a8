// Descent without a table: a nonterminal tries its rules in order. When a terminal does not match,
// the parser goes back to the last nonterminal that has a rule left.
#include <assert.h>

#include "workbench/grammar/parse/trace.h"

// A step that still stands.
typedef struct {
    uint32_t step;
    uint32_t next_rule; // for an expansion: the place of the next to try, among its symbol's rules
} Attempt;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    uint32_t end_position;
    ParseTrace trace;
    VECTOR(Attempt) path;
    ParseError furthest;
    const StackEntry *stack;
    const InputToken *input;
} Backtracker;

static void record(Backtracker *parser, StepKind kind, uint32_t number) {
    vector_push(
        parser->arena, &parser->trace.steps,
        (ParseStep){
            .stack = parser->stack, .input = parser->input, .kind = kind, .number = number});
}

static void try_rule(Backtracker *parser, uint32_t place) {
    uint32_t rule = grammar_rules_of(parser->grammar, parser->stack->symbol)->items[place];
    vector_push(parser->arena, &parser->path, (Attempt){parser->trace.steps.count, place + 1});
    record(parser, STEP_EXPAND, rule);
    parser->stack = trace_expand(parser->arena, parser->stack, &parser->grammar->rules.items[rule]);
}

static void match(Backtracker *parser) {
    vector_push(parser->arena, &parser->path, (Attempt){parser->trace.steps.count, NO_NUMBER});
    record(parser, STEP_MATCH, 0);
    parser->stack = parser->stack->below;
    parser->input = trace_advance(parser->input);
}

// A left recursion that is nested more often than there are tokens left can never match them, and
// the parser will only go deeper.
static bool is_going_round(const Backtracker *parser) {
    uint32_t nesting = 0, lowest = parser->stack->depth;
    FOR_EACH_REVERSED (attempt, &parser->path) {
        const ParseStep *step = &parser->trace.steps.items[attempt->step];
        if (step->input != parser->input)
            break;
        lowest = MINIMUM(lowest, step->stack->depth);
        nesting += step->stack->depth == lowest && step->stack->symbol == parser->stack->symbol;
    }
    return nesting > parser->end_position - parser->input->position + 1;
}

static void fail(Backtracker *parser) {
    ParseError *furthest = &parser->furthest;
    if (parser->input->position > furthest->at->position) {
        furthest->at = parser->input;
        bitset_clear(furthest->expected);
    }
    if (parser->input == furthest->at &&
        grammar_is_terminal(parser->grammar, parser->stack->symbol))
        bitset_add(furthest->expected, parser->stack->symbol);
    record(parser, STEP_ERROR, 0);
}

// False if no choice is left.
static bool go_back(Backtracker *parser) {
    while (parser->path.count) {
        Attempt attempt = vector_pop(&parser->path);
        ParseStep *step = &parser->trace.steps.items[attempt.step];
        step->undone_at = parser->trace.steps.count - 1;
        if (attempt.next_rule < grammar_rules_of(parser->grammar, step->stack->symbol)->count) {
            parser->stack = step->stack;
            parser->input = step->input;
            try_rule(parser, attempt.next_rule);
            return true;
        }
    }
    return false;
}

static ParseOutcome run(Backtracker *parser) {
    while (parser->trace.steps.count < PARSE_STEP_LIMIT) {
        uint32_t top = parser->stack->symbol;
        if (top == parser->input->terminal && !parser->stack->below) {
            record(parser, STEP_ACCEPT, 0);
            return PARSE_ACCEPTED;
        }
        if (top == parser->input->terminal) {
            match(parser);
        } else if (grammar_rules_of(parser->grammar, top)->count) {
            if (is_going_round(parser))
                return PARSE_ENDLESS;
            try_rule(parser, 0);
        } else {
            fail(parser);
            if (!go_back(parser))
                return PARSE_REJECTED;
        }
    }
    return PARSE_TOO_LONG;
}

ParseTrace trace_backtrack(Arena *arena, const Grammar *grammar, const InputToken *input) {
    assert(input); // it ends with the end marker
    Backtracker parser = {
        arena, grammar,
        .furthest = {.at = input, .expected = bitset_create(arena, grammar->terminal_count)},
        .stack = trace_goal(arena, grammar), .input = input};
    for (; input; input = input->next)
        parser.end_position = input->position;
    parser.trace.outcome = run(&parser);
    if (parser.trace.outcome == PARSE_REJECTED)
        vector_push(arena, &parser.trace.errors, parser.furthest);
    return parser.trace;
}

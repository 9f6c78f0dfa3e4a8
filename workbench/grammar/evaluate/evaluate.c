// After an error, Yacc pops states until one shifts `error`, shifts that, and then discards tokens
// until one can be read. It reports no other error until it has shifted three tokens.
#include "workbench/grammar/evaluate/evaluate.h"

#include <string.h>

#include "workbench/grammar/evaluate/action.h"

enum { QUIET_TOKENS = 3 };

typedef struct {
    ActionRunner evaluator;
    const Grammar *grammar;
    const LrAutomaton *automaton; // NULL when a tree is replayed
    ParseTrace trace;
    const StackEntry *stack;
    Numbers first_steps; // of each entry above the bottom
    const InputToken *input;
    bool has_lookahead; // Yacc has asked the scanner for `input`
    uint32_t quiet_tokens;
    uint32_t error_terminal; // or NO_NUMBER
    uint32_t *defaults;      // by state: its default rule, 0 for none, or NO_NUMBER until known
} Parser;

static void record(Parser *parser, StepKind kind, uint32_t number, const InputToken *token) {
    vector_push(
        parser->evaluator.arena, &parser->trace.steps,
        (ParseStep){.stack = parser->stack, .input = token, .kind = kind, .number = number});
}

static void push(Parser *parser, uint32_t symbol, RuleValue value, uint32_t first_step) {
    const LrAutomaton *automaton = parser->automaton;
    uint32_t state =
        automaton ? lr_transition(&automaton->states.items[parser->stack->state], symbol)->target
                  : NO_NUMBER;
    StackEntry *entry = trace_push(parser->evaluator.arena, parser->stack, symbol, state);
    entry->value = value;
    parser->stack = entry;
    vector_push(parser->evaluator.arena, &parser->first_steps, first_step);
}

static void shift(Parser *parser, const InputToken *token) {
    record(parser, STEP_SHIFT, NO_NUMBER, token);
    push(parser, token->terminal, action_token_value(parser->grammar, token),
         parser->trace.steps.count - 1);
    vector_last(&parser->trace.steps).number = parser->stack->state;
}

static ActionResult reduce(Parser *parser, uint32_t number) {
    const GrammarRule *rule = &parser->grammar->rules.items[number];
    uint32_t first_step = parser->trace.steps.count;
    record(parser, STEP_REDUCE, number, parser->input);
    ActionResult result = action_run(&parser->evaluator, rule, parser->stack);
    for (uint32_t count = 0; count < rule->length; count++) {
        parser->stack = parser->stack->below;
        first_step = vector_pop(&parser->first_steps);
    }
    push(parser, rule->left, result.value, first_step);
    return result;
}

static void pop(Parser *parser) {
    ParseSteps *steps = &parser->trace.steps;
    uint32_t first = vector_pop(&parser->first_steps);
    for (uint32_t index = first; index < steps->count;) {
        uint32_t earlier = steps->items[index].undone_at; // all is undone from here to that step
        steps->items[index].undone_at = steps->count;
        index = earlier ?: index + 1;
    }
    record(parser, STEP_POP, 0, parser->input);
    parser->stack = parser->stack->below;
}

static void discard(Parser *parser) {
    record(parser, STEP_DISCARD, 0, parser->input);
    if (parser->trace.errors.count)
        vector_push(parser->evaluator.arena, &vector_last(&parser->trace.errors).deleted,
                    parser->input->terminal);
    parser->input = trace_advance(parser->input);
    parser->has_lookahead = false;
}

// The reduction that fills most of the row, unless the state shifts `error`.
static uint32_t default_rule(Parser *parser, uint32_t number) {
    const LrState *state = &parser->automaton->states.items[number];
    uint32_t *best = &parser->defaults[number], most = 0;
    if (*best != NO_NUMBER)
        return *best;
    *best = 0;
    if (lr_transition(state, parser->error_terminal))
        return 0;
    FOR_EACH (reduction, &state->reductions) {
        uint32_t count = 0;
        FOR_EACH_BIT (terminal, reduction->lookaheads) {
            LrAction action = lr_action(parser->automaton, number, terminal);
            count += action.kind == LR_REDUCE && action.number == reduction->rule;
        }
        *best = count > most ? reduction->rule : *best;
        most = MAXIMUM(most, count);
    }
    return *best;
}

static LrAction next_action(Parser *parser) {
    uint32_t number = parser->stack->state, rule = default_rule(parser, number);
    const LrState *state = &parser->automaton->states.items[number];
    parser->has_lookahead |=
        !rule || state->accepts || state->reductions.count > 1 || state->settlements.count ||
        (state->transitions.count &&
         grammar_is_terminal(parser->grammar, state->transitions.items->symbol));
    FOR_EACH (settlement, &state->settlements)
        if (settlement->terminal == parser->input->terminal && settlement->outcome == LR_ERROR)
            return (LrAction){.kind = LR_ERROR}; // `%nonassoc`
    LrAction action = lr_action(parser->automaton, number, parser->input->terminal);
    return action.kind == LR_ERROR && rule ? (LrAction){LR_REDUCE, rule} : action;
}

// False if no state on the stack shifts `error`.
static bool shift_error(Parser *parser) {
    const StackEntry *entry = parser->stack;
    while (entry &&
           !lr_transition(&parser->automaton->states.items[entry->state], parser->error_terminal))
        entry = entry->below;
    if (!entry)
        return false;
    while (parser->stack != entry)
        pop(parser);
    shift(parser, trace_prepend(parser->evaluator.arena, parser->error_terminal, 0, parser->input));
    parser->quiet_tokens = QUIET_TOKENS;
    return true;
}

static void report(Parser *parser) {
    Arena *arena = parser->evaluator.arena;
    LrRow row = lr_row_create(arena, parser->grammar);
    lr_row_read(&row, parser->automaton, parser->stack->state);
    if (parser->error_terminal != NO_NUMBER)
        bitset_remove(row.filled, parser->error_terminal);
    vector_push(arena, &parser->trace.errors,
                (ParseError){.at = parser->input, .expected = row.filled});
}

static bool recover(Parser *parser) {
    record(parser, STEP_ERROR, 0, parser->input);
    if (!parser->quiet_tokens)
        report(parser);
    if (parser->quiet_tokens == QUIET_TOKENS && !parser->input->next)
        return false;
    if (parser->quiet_tokens == QUIET_TOKENS)
        discard(parser);
    return shift_error(parser);
}

// False if the action ends the parse.
static bool obey(Parser *parser, ActionResult result) {
    parser->quiet_tokens = result.ends_recovery ? 0 : parser->quiet_tokens;
    if (result.clears_lookahead && parser->has_lookahead)
        discard(parser);
    if (result.order == ORDER_ERROR) {
        pop(parser);
        return shift_error(parser);
    }
    parser->trace.outcome = result.order == ORDER_ACCEPT ? PARSE_ENDED_BY_ACTION : PARSE_REJECTED;
    return result.order == ORDER_NONE;
}

// False when the parse is over. It is rejected, unless this says otherwise.
static bool step(Parser *parser) {
    LrAction action = next_action(parser);
    switch (action.kind) {
    case LR_SHIFT:
        shift(parser, parser->input);
        parser->input = trace_advance(parser->input);
        parser->has_lookahead = false;
        parser->quiet_tokens -= parser->quiet_tokens > 0;
        return true;
    case LR_REDUCE: return obey(parser, reduce(parser, action.number));
    case LR_ACCEPT:
        record(parser, STEP_ACCEPT, 0, parser->input);
        parser->trace.outcome = PARSE_ACCEPTED;
        FOR_EACH (earlier, &parser->trace.steps)
            if (!earlier->input->position)
                parser->trace.outcome = PARSE_REPAIRED;
        return false;
    default: return recover(parser);
    }
}

static Parser start(Arena *arena, const Grammar *grammar, uint32_t state,
                    Diagnostics *diagnostics) {
    return (Parser){
        {.arena = arena, .diagnostics = diagnostics, .printed = {.context = arena->context}},
        grammar,
        .trace = {.outcome = PARSE_REJECTED, .has_values = true},
        .stack = trace_bottom(arena, NO_NUMBER, state),
        .error_terminal = NO_NUMBER};
}

static ParseTrace finish(Parser *parser) {
    Text *printed = &parser->evaluator.printed;
    if (printed->length && printed->bytes[printed->length - 1] != '\n')
        text_append_character(printed, '\n');
    if (printed->length)
        parser->trace.printed =
            arena_string(parser->evaluator.arena, printed->bytes, printed->length);
    text_release(printed);
    return parser->trace;
}

ParseTrace evaluate_lr(Arena *arena, const LrAutomaton *automaton, const InputToken *input,
                       Diagnostics *diagnostics) {
    const Grammar *grammar = automaton->grammar;
    Parser parser = start(arena, grammar, 0, diagnostics);
    parser.automaton = automaton;
    parser.input = input;
    parser.defaults = numbers_filled(arena, automaton->states.count, NO_NUMBER);
    for (uint32_t terminal = 0; terminal < grammar->end; terminal++)
        if (strcmp(grammar->symbols.items[terminal].name, "error") == 0)
            parser.error_terminal = terminal;
    while (parser.trace.steps.count < PARSE_STEP_LIMIT)
        if (!step(&parser))
            return finish(&parser);
    parser.trace.outcome = PARSE_TOO_LONG;
    return finish(&parser);
}

// A rule is reduced once the top-down parser's stack is lower than where it was expanded.
ParseTrace evaluate_tree(Arena *arena, const Grammar *grammar, const ParseTrace *top_down,
                         Diagnostics *diagnostics) {
    Parser parser = start(arena, grammar, NO_NUMBER, diagnostics);
    VECTOR(const ParseStep *) open = {0};
    FOR_EACH (model, &top_down->steps) {
        if (model->undone_at || model->kind == STEP_ERROR)
            continue;
        parser.input = model->input;
        while (open.count && vector_last(&open)->stack->depth > model->stack->depth)
            reduce(&parser, vector_pop(&open)->number);
        if (model->kind == STEP_EXPAND)
            vector_push(arena, &open, model);
        else if (model->kind == STEP_MATCH)
            shift(&parser, model->input);
    }
    record(&parser, STEP_ACCEPT, 0, parser.input);
    parser.trace.outcome = PARSE_ACCEPTED;
    return finish(&parser);
}

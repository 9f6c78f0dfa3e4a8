#include "workbench/scanner/scan.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/scanner/spelling.h"

// An action of ocamllex that waits for the entry point that it called.
typedef struct {
    uint32_t rule, deed, start;
} Caller;

// When a condition last matched without moving on, to tell that it does so for ever.
typedef struct {
    bool has_happened;
    uint32_t position, depth;
} Stall;

typedef struct {
    Arena *arena;
    const LexScanner *scanner;
    LexRun run;
    uint32_t position, condition;
    uint32_t kept_start; // of the text that `yymore` keeps, or NO_NUMBER
    bool is_at_line_start, is_over;
    Numbers stack; // of conditions
    VECTOR(Caller) callers;
    int64_t *counters;
    Stall *stalls;
    uint64_t reread;
} Machine;

static void end_run(Machine *machine, ScanEnding ending) {
    if (!machine->is_over)
        machine->run.ending = ending;
    machine->is_over = true;
}

static const LexCondition *condition_of(const Machine *machine) {
    return &machine->scanner->conditions.items[machine->condition];
}

static void note_if_final(const Dfa *dfa, uint32_t state, LexMatch *match) {
    if (!dfa_is_final(dfa, state))
        return;
    match->rule = dfa->states.items[state].rule;
    match->state = state;
    match->matched_to = match->read_to;
}

// ocamllex can read the end of the input more than once, but never gains by going round a cycle.
static void read_end(const Dfa *dfa, uint32_t state, LexMatch *match) {
    for (uint32_t count = 0; count < dfa->states.count; count++) {
        state = condition_next(dfa, state, END_OF_INPUT);
        if (state == NO_NUMBER)
            return;
        note_if_final(dfa, state, match);
        match->is_at_end |= dfa_is_final(dfa, state);
    }
}

// The automaton reads as far as it can, and the last final state that it passed wins.
static LexMatch find_longest(const Machine *machine) {
    const Dfa *dfa = condition_of(machine)->dfa;
    const LexRun *run = &machine->run;
    LexMatch match = {.condition = machine->condition,
                      .from = machine->position,
                      .read_to = machine->position,
                      .state = NO_NUMBER,
                      .is_at_line_start = machine->is_at_line_start};
    uint32_t state = condition_start(condition_of(machine), machine->is_at_line_start);
    if (machine->scanner->is_ocamllex) // in Lex, the default rule is longer than an empty match
        note_if_final(dfa, state, &match);
    while (match.read_to < run->length) {
        state = condition_next(dfa, state, (uint8_t)run->text[match.read_to]);
        if (state == NO_NUMBER)
            return match;
        match.read_to++;
        note_if_final(dfa, state, &match);
    }
    read_end(dfa, state, &match);
    return match;
}

// Where both lengths vary, flex ends the token at the last place where the head could end, even if
// what follows is then no trailing context.
static uint32_t end_of_head(const Machine *machine, const LexMatch *match) {
    const LexCondition *condition = condition_of(machine);
    const LexPattern *pattern = &machine->scanner->rules.items[match->rule].pattern;
    if (!pattern->trail)
        return match->matched_to;
    if (pattern->head_length != NO_NUMBER)
        return match->from + pattern->head_length;
    if (pattern->trail_length != NO_NUMBER)
        return match->matched_to - pattern->trail_length;
    const TrailingStates *trailing = condition->trailing.items;
    while (trailing->rule != match->rule)
        trailing++;
    uint32_t state = condition_start(condition, match->is_at_line_start), end = match->from;
    for (uint32_t place = match->from; place < match->matched_to; place++) {
        state = condition_next(condition->dfa, state, (uint8_t)machine->run.text[place]);
        if (subset_find(&condition->dfa->states.items[state], trailing->head_end) != NO_NUMBER)
            end = place + 1;
    }
    return end;
}

static bool holds(const Machine *machine, const Deed *test) {
    if (!variable_is_counter(&machine->scanner->variables, test->target))
        return test->comparison == COMPARES_ANY;
    int64_t counter = machine->counters[test->target];
    return test->comparison & (counter < test->value    ? COMPARES_LESS
                               : counter == test->value ? COMPARES_EQUAL
                                                        : COMPARES_GREATER);
}

static void give_token(Machine *machine, LexMatch *match, Caller action, const char *name) {
    if (machine->callers.count)
        return;
    match->token = name;
    if (match->is_at_end && action.start == match->end)
        end_run(machine, SCAN_FINISHED);
    else
        vector_push(machine->arena, &machine->run.tokens,
                    (LexToken){name, action.start, match->end, action.rule});
}

static const char *first_character(const Machine *machine, const LexMatch *match) {
    static const char CODES[] = "\n\t\r\\'", NAMES[] = "ntr\\'";
    uint8_t byte = match->start < machine->run.length ? machine->run.text[match->start] : 0;
    const char *named = byte ? strchr(CODES, byte) : NULL;
    if (named)
        return arena_format(machine->arena, "'\\%c'", NAMES[named - CODES]);
    return arena_format(machine->arena, byte < ' ' || byte > '~' ? "'\\%o'" : "'%c'", byte);
}

static void shorten(LexMatch *match, int32_t value) {
    uint32_t length = match->end - match->start, amount = (uint32_t)(value < 0 ? -value : value);
    match->end =
        match->start + (value < 0 ? length - MINIMUM(amount, length) : MINIMUM(amount, length));
}

static void change_state(Machine *machine, LexMatch *match, const Deed *deed) {
    switch (deed->kind) {
    case DEED_PUSH:
        vector_push(machine->arena, &machine->stack, machine->condition);
        machine->condition = deed->target == NO_NUMBER ? machine->condition : deed->target;
        break;
    case DEED_POP:
        if (machine->stack.count)
            machine->condition = vector_pop(&machine->stack);
        else
            end_run(machine, SCAN_UNDERFLOW);
        break;
    case DEED_BEGIN: machine->condition = deed->target; break;
    case DEED_MORE: machine->kept_start = match->start; break;
    case DEED_LESS: shorten(match, deed->value); break;
    case DEED_SET: machine->counters[deed->target] = deed->value; break;
    case DEED_ADD: machine->counters[deed->target] += deed->value; break;
    default: break;
    }
}

// Carries out an action from one of its deeds. True if it goes on in an entry point of ocamllex.
static bool act(Machine *machine, LexMatch *match, Caller action) {
    const LexAction *code = &machine->scanner->rules.items[action.rule].action;
    while (action.deed < code->deeds.count && !machine->is_over) {
        const Deed *deed = &code->deeds.items[action.deed++];
        change_state(machine, match, deed);
        if (deed->kind == DEED_JUMP || (deed->kind == DEED_TEST && !holds(machine, deed))) {
            action.deed = deed->next;
        } else if (deed->kind == DEED_RETURN || deed->kind == DEED_RETURN_TEXT) {
            give_token(machine, match, action, deed->name ?: first_character(machine, match));
            break;
        } else if (deed->kind == DEED_STOP) {
            bool is_expected = match->is_at_end && match->condition == machine->scanner->start;
            end_run(machine, is_expected ? SCAN_FINISHED : SCAN_STOPPED);
        } else if (deed->kind == DEED_CALL) {
            vector_push(machine->arena, &machine->callers, action);
            machine->condition = deed->target;
            return true;
        } else if (deed->kind == DEED_BEGIN && machine->scanner->is_ocamllex) {
            return true;
        }
    }
    return false;
}

// When an entry point of ocamllex returns, its caller goes on; with none, the program calls the
// scanner again.
static void carry_out(Machine *machine, LexMatch *match) {
    bool is_inside = act(machine, match, (Caller){match->rule, 0, match->start});
    while (!is_inside && machine->callers.count && !machine->is_over)
        is_inside = act(machine, match, vector_pop(&machine->callers));
    if (machine->scanner->is_ocamllex && !is_inside && !machine->is_over)
        machine->condition = machine->scanner->start;
    if (match->is_at_end && match->from == match->end && !is_inside &&
        (machine->scanner->is_ocamllex || machine->condition == match->condition))
        end_run(machine, SCAN_FINISHED);
}

static void check_progress(Machine *machine, const LexMatch *match, uint32_t depth) {
    Stall *stall = &machine->stalls[match->condition];
    if (match->end <= match->from) {
        if (stall->has_happened && stall->position == match->from && stall->depth <= depth)
            end_run(machine, SCAN_LOOPS);
        *stall = (Stall){true, match->from, depth};
    }
    machine->reread += match->read_to - MINIMUM(match->end, match->read_to);
    if (machine->reread > SCAN_REREAD_LIMIT)
        end_run(machine, SCAN_LIMIT);
}

// False if there is nothing to match: the run is then over.
static bool use_default_rule(Machine *machine, LexMatch *match) {
    const LexScanner *scanner = machine->scanner;
    if (machine->position == machine->run.length) {
        bool is_inside = scanner->is_ocamllex &&
                         (machine->callers.count || machine->condition != scanner->start);
        end_run(machine, is_inside ? SCAN_STUCK : SCAN_FINISHED);
    } else if (!scanner->has_default_rule) {
        end_run(machine, SCAN_STUCK);
    } else {
        match->matched_to = match->from + 1;
        vector_push(machine->arena, &machine->run.tokens,
                    (LexToken){NULL, match->from, match->matched_to, DEFAULT_RULE});
    }
    return !machine->is_over;
}

static void scan_one(Machine *machine) {
    LexMatch match = find_longest(machine);
    if (match.state == NO_NUMBER && !use_default_rule(machine, &match))
        return;
    match.start = MINIMUM(machine->kept_start, match.from);
    match.end = end_of_head(machine, &match);
    machine->kept_start = NO_NUMBER;
    if (match.end > match.start) // as in flex, before a `yyless` shortens it
        machine->is_at_line_start = machine->run.text[match.end - 1] == '\n';
    uint32_t depth = machine->stack.count + machine->callers.count;
    carry_out(machine, &match);
    check_progress(machine, &match, depth);
    machine->position = match.end;
    vector_push(machine->arena, &machine->run.matches, match);
    if (machine->run.matches.count > SCAN_MATCH_LIMIT)
        end_run(machine, SCAN_LIMIT);
}

LexRun lexer_scan(Arena *arena, const LexScanner *scanner, const char *text, uint32_t length) {
    Machine machine = {arena,
                       scanner,
                       {.text = text, .length = length},
                       .condition = scanner->start,
                       .kept_start = NO_NUMBER,
                       .is_at_line_start = true,
                       .counters = NEW_ARRAY(arena, int64_t, scanner->variables.list.count),
                       .stalls = NEW_ARRAY(arena, Stall, scanner->conditions.count)};
    while (!machine.is_over)
        scan_one(&machine);
    machine.run.end = machine.position;
    machine.run.condition = machine.condition;
    return machine.run;
}

static Span place_in(const Source *input, uint32_t start, uint32_t end) {
    end = MINIMUM(end, input->length);
    while (end < input->length && utf8_is_continuation(input->text[end]))
        end++;
    return (Span){input, (uint32_t)utf8_character_start(input->text, MINIMUM(start, end)), end};
}

static void report_unmatched(Job *job, const Source *input, uint32_t start) {
    Span place = place_in(input, start, start + 1);
    if (place.start == place.end)
        report_error(&job->diagnostics, place, "scan-failed", "no rule takes the end of the input");
    else
        report_error(&job->diagnostics, place, "scan-failed", "no rule takes `%s`",
                     spell_text(&job->arena, span_text(place), place.end - place.start));
}

void lexer_report_ending(Job *job, const LexRun *run, const Source *input) {
    if (run->ending == SCAN_FINISHED)
        return;
    if (run->ending == SCAN_STUCK)
        return report_unmatched(job, input, run->end);
    if (run->ending == SCAN_LIMIT)
        return job_fail(job, STATUS_LIMIT,
                        "the scan stopped at its limit of %d matches, or of %d bytes read again",
                        SCAN_MATCH_LIMIT, SCAN_REREAD_LIMIT);
    const LexMatch *last = &vector_last(&run->matches);
    report_error(&job->diagnostics, place_in(input, last->start, last->end), "scan-failed",
                 run->ending == SCAN_STOPPED ? N_("the action of rule %u stops the scanner here")
                 : run->ending == SCAN_LOOPS
                     ? N_("rule %u takes no character here, so the scanner never gets further")
                     : N_("the action of rule %u pops the stack of conditions, which is empty"),
                 last->rule);
}

bool lexer_tokenise(Job *job, const LexScanner *scanner, const Source *input, LexRun *run) {
    *run = lexer_scan(&job->arena, scanner, input->text, input->length);
    FOR_EACH (token, &run->tokens) {
        // Lex copies what no rule takes, and people count on that for the end of the last line.
        if (token->name || input->text[token->start] == '\n')
            continue;
        report_unmatched(job, input, token->start);
        return false;
    }
    uint32_t kept = 0;
    FOR_EACH (token, &run->tokens)
        if (token->name)
            run->tokens.items[kept++] = *token;
    run->tokens.count = kept;
    lexer_report_ending(job, run, input);
    return run->ending == SCAN_FINISHED;
}

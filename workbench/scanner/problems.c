#include "workbench/scanner/problems.h"

#include <string.h>

#include "base/messages.h"
#include "workbench/scanner/spelling.h"

typedef struct {
    uint32_t from; // NO_NUMBER for a start
    int32_t symbol;
} Move;

// The shortest way to each state of a condition's DFA.
typedef struct {
    Move *arrivals;
    Numbers order; // of their distances
} Ways;

typedef struct {
    bool wins, is_nullable;
    Flaw hidden, dangerous; // each has an example once it is found
} RuleFacts;

typedef struct {
    Arena *arena;
    const LexScanner *scanner;
    RuleFacts *facts;
    Numbering hidings; // pairs of rules
    Flaws of_conditions;
} Inspector;

// From the start states given, and through a final state only if `passes_finals`.
static Ways find_ways(Arena *arena, const Dfa *dfa, Numbers starts, bool passes_finals) {
    Ways ways = {.arrivals = NEW_ARRAY(arena, Move, dfa->states.count)};
    Bitset seen = bitset_create(arena, dfa->states.count);
    int32_t *samples = NEW_ARRAY(arena, int32_t, dfa->alphabet.letters.count);
    for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++)
        samples[letter] = symbol_sample(&dfa->alphabet.letters.items[letter]);
    FOR_EACH (start, &starts) {
        ways.arrivals[*start].from = NO_NUMBER;
        bitset_add(seen, *start);
        vector_push(arena, &ways.order, *start);
    }
    for (uint32_t index = 0; index < ways.order.count; index++)
        for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++) {
            uint32_t next = dfa_next(dfa, ways.order.items[index], letter);
            if (next == NO_NUMBER || bitset_has(seen, next) || samples[letter] == START_OF_LINE ||
                (!passes_finals && dfa_is_final(dfa, next)))
                continue;
            bitset_add(seen, next);
            ways.arrivals[next] = (Move){ways.order.items[index], samples[letter]};
            vector_push(arena, &ways.order, next);
        }
    return ways;
}

// The text that leads to a state, and then a symbol if that is a byte.
static void set_example(Arena *arena, Flaw *flaw, const Ways *ways, Move last) {
    size_t length = 0;
    for (Move step = last; step.from != NO_NUMBER; step = ways->arrivals[step.from])
        length += step.symbol <= LAST_BYTE;
    char *example = arena_allocate(arena, length + 1);
    flaw->example = example;
    flaw->example_length = length;
    for (Move step = last; step.from != NO_NUMBER; step = ways->arrivals[step.from])
        if (step.symbol <= LAST_BYTE)
            example[--length] = (char)step.symbol;
}

// In ocamllex, where the end of the input is a symbol too, a match may be extended whatever
// follows.
static bool is_always_extended(const Dfa *dfa, uint32_t state) {
    for (int32_t symbol = END_OF_INPUT; symbol >= 0; symbol--)
        if (!dfa_is_final(dfa, condition_next(dfa, state, symbol)))
            return false;
    return true;
}

static void note_hiding(Inspector *inspector, const Ways *ways, uint32_t state,
                        const uint32_t pair[2]) {
    Flaw *flaw = &inspector->facts[pair[0]].hidden;
    uint32_t known = inspector->hidings.keys.count;
    if (!flaw->example)
        set_example(inspector->arena, flaw, ways, ways->arrivals[state]);
    if (numbering_add(inspector->arena, &inspector->hidings, pair, 2 * sizeof *pair) == known)
        vector_push(inspector->arena, &flaw->hiders, pair[1]);
}

static void inspect_rules(Inspector *inspector, const LexCondition *condition, const Ways *ways) {
    const LexScanner *scanner = inspector->scanner;
    Numbers rules = {0};
    FOR_EACH (state, &ways->order) {
        condition_list_rules(inspector->arena, condition, *state, &rules);
        bool is_start = ways->arrivals[*state].from == NO_NUMBER;
        bool can_win =
            scanner->is_ocamllex ? !is_always_extended(condition->dfa, *state) : !is_start;
        uint32_t winner = NO_NUMBER;
        FOR_EACH (rule, &rules) {
            inspector->facts[*rule].is_nullable |= is_start;
            if (can_win && winner != NO_NUMBER) {
                note_hiding(inspector, ways, *state, (uint32_t[]){*rule, winner});
            } else if (can_win) {
                inspector->facts[*rule].wins = true;
                if (!action_find(&scanner->rules.items[*rule].action, DEED_REJECT))
                    winner = *rule;
            }
        }
    }
}

// The head can end again after a part of the trailing context, so flex may cut in the wrong place.
static void inspect_context(Inspector *inspector, const LexCondition *condition, const Ways *ways,
                            const TrailingStates *trailing) {
    const LexPattern *pattern = &inspector->scanner->rules.items[trailing->rule].pattern;
    RuleFacts *facts = &inspector->facts[trailing->rule];
    const Nfa *nfa = &condition->nfa;
    Bitset after_byte = bitset_create(inspector->arena, trailing->last - trailing->head_end + 1);
    for (uint32_t state = trailing->head_end + 1; state <= trailing->last; state++)
        FOR_EACH (edge, &nfa->states.items[state].edges)
            if (edge->label != NO_NUMBER)
                bitset_add(after_byte, edge->target - trailing->head_end);
    FOR_EACH (state, &ways->order) {
        const DfaState *subset = &condition->dfa->states.items[*state];
        uint32_t index = subset_find(subset, trailing->head_end);
        facts->is_nullable |= index != NO_NUMBER && ways->arrivals[*state].from == NO_NUMBER;
        if (pattern->head_length != NO_NUMBER || pattern->trail_length != NO_NUMBER)
            continue;
        for (; index < subset->member_count && subset->members[index] <= trailing->last; index++)
            if (bitset_has(after_byte, subset->members[index] - trailing->head_end) &&
                !facts->dangerous.example)
                set_example(inspector->arena, &facts->dangerous, ways, ways->arrivals[*state]);
    }
}

static bool takes_end(const Dfa *dfa, uint32_t state) {
    return dfa_is_final(dfa, condition_next(dfa, state, END_OF_INPUT));
}

// A byte on which the automaton dies is a plainer example than one that only leaves it short.
static bool find_failing_byte(Arena *arena, const Dfa *dfa, uint32_t state, int32_t *byte) {
    CharacterSet deadly = {0}, unfinished = {0};
    for (int32_t symbol = 0; symbol <= LAST_BYTE; symbol++) {
        uint32_t next = condition_next(dfa, state, symbol);
        if (!dfa_is_final(dfa, next) && !takes_end(dfa, next))
            vector_push(arena, next == NO_NUMBER ? &deadly : &unfinished,
                        (CharacterRange){symbol, symbol});
    }
    if (deadly.count || unfinished.count)
        *byte = symbol_sample(deadly.count ? &deadly : &unfinished);
    return deadly.count || unfinished.count;
}

static bool find_gap(Inspector *inspector, Flaw flaw, bool is_at_line_start) {
    const LexCondition *condition = &inspector->scanner->conditions.items[flaw.condition];
    uint32_t start = condition_start(condition, is_at_line_start);
    if (inspector->scanner->is_ocamllex && dfa_is_final(condition->dfa, start))
        return false;
    Ways ways = find_ways(inspector->arena, condition->dfa, (Numbers){&start, 1, 1}, false);
    FOR_EACH (state, &ways.order) {
        Move last = {.from = *state};
        bool is_past_end = ways.arrivals[*state].symbol == END_OF_INPUT;
        if (is_past_end ||
            !find_failing_byte(inspector->arena, condition->dfa, *state, &last.symbol))
            continue;
        set_example(inspector->arena, &flaw, &ways, last);
        flaw.kind = is_at_line_start ? FLAW_UNMATCHED : FLAW_UNMATCHED_IN_LINE;
        vector_push(inspector->arena, &inspector->of_conditions, flaw);
        return true;
    }
    return false;
}

static void inspect_condition(Inspector *inspector, uint32_t number) {
    const LexScanner *scanner = inspector->scanner;
    const LexCondition *condition = &scanner->conditions.items[number];
    uint32_t starts[] = {0, condition_start(condition, true)};
    Ways ways = find_ways(inspector->arena, condition->dfa,
                          (Numbers){starts, 1 + condition->has_anchor, 2}, true);
    inspect_rules(inspector, condition, &ways);
    FOR_EACH (trailing, &condition->trailing)
        inspect_context(inspector, condition, &ways, trailing);
    Flaw flaw = {FLAW_UNMATCHED_END, condition->span, .condition = number};
    if (!find_gap(inspector, flaw, true) && condition->has_anchor)
        find_gap(inspector, flaw, false);
    if (scanner->is_ocamllex && !dfa_is_final(condition->dfa, 0) && !takes_end(condition->dfa, 0))
        vector_push(inspector->arena, &inspector->of_conditions, flaw);
}

static void note_names(const LexScanner *scanner, Span text, Bitset named) {
    for (CodeReader code = code_open(text, false); code.word.kind != CODE_END;) {
        Span word = code_take(&code).span;
        uint32_t found =
            numbering_find(&scanner->condition_names, span_text(word), word.end - word.start);
        if (found != NO_NUMBER)
            bitset_add(named, found);
    }
}

// Other code may enter a condition too, so it is enough that its name stands somewhere.
static void find_idle_conditions(Inspector *inspector) {
    const LexScanner *scanner = inspector->scanner;
    Bitset named = bitset_create(inspector->arena, scanner->conditions.count);
    FOR_EACH (text, &scanner->code)
        note_names(scanner, *text, named);
    FOR_EACH (rule, &scanner->rules)
        if (rule->action.span.source && !rule->shares_action)
            note_names(scanner, rule->action.span, named);
    for (uint32_t number = 1; number < scanner->conditions.count; number++)
        if (!bitset_has(named, number) && number != scanner->start)
            vector_push(inspector->arena, &inspector->of_conditions,
                        (Flaw){FLAW_NEVER_ENTERED, scanner->conditions.items[number].span,
                               .condition = number});
}

static FlawKind why_useless(const Inspector *inspector, const LexPattern *pattern,
                            const RuleFacts *facts) {
    if (facts->hidden.example)
        return FLAW_HIDDEN;
    const Regex *whole = pattern->trail ? regex_node(inspector->arena, REGEX_CONCATENATION,
                                                     pattern->head, pattern->trail)
                                        : pattern->head;
    if (regex_simplify(inspector->arena, whole, &(RegexRules){0})->kind == REGEX_NOTHING)
        return FLAW_MATCHES_NOTHING;
    return inspector->scanner->is_ocamllex ? FLAW_PRECEDED : FLAW_ONLY_EMPTY;
}

static void add_flaws_of_rule(const Inspector *inspector, uint32_t number, Flaws *flaws) {
    const LexRule *rule = &inspector->scanner->rules.items[number];
    RuleFacts *facts = &inspector->facts[number];
    uint32_t first = flaws->count;
    numbers_sort(inspector->arena->context, &facts->hidden.hiders);
    facts->dangerous.kind = FLAW_DANGEROUS_CONTEXT;
    if (!facts->wins) {
        facts->hidden.kind = why_useless(inspector, &rule->pattern, facts);
        vector_push(inspector->arena, flaws, facts->hidden);
    } else if (facts->is_nullable) {
        vector_push(inspector->arena, flaws, (Flaw){.kind = FLAW_MATCHES_EMPTY});
    }
    if (facts->dangerous.example)
        vector_push(inspector->arena, flaws, facts->dangerous);
    Flaw note = {0};
    if (!rule->shares_action && lexer_note_on_action(inspector->scanner, number, &note))
        vector_push(inspector->arena, flaws, note);
    for (uint32_t index = first; index < flaws->count; index++) {
        Flaw *flaw = &flaws->items[index];
        flaw->rule = number;
        flaw->condition = NO_NUMBER;
        flaw->span = flaw->span.source ? flaw->span : rule->pattern.span;
    }
}

bool lexer_note_on_action(const LexScanner *scanner, uint32_t rule, Flaw *note) {
    *note = (Flaw){.rule = rule, .condition = NO_NUMBER};
    FOR_EACH (deed, &scanner->rules.items[rule].action.deeds) {
        bool is_counted =
            deed->kind == DEED_TEST && variable_is_counter(&scanner->variables, deed->target);
        if (deed->is_doubtful &&
            (!note->span.source || (note->kind == FLAW_COUNTED && !is_counted))) {
            note->kind = is_counted ? FLAW_COUNTED : FLAW_DOUBTFUL;
            note->span = deed->span;
        }
    }
    return note->span.source;
}

Flaws lexer_find_flaws(Arena *arena, const LexScanner *scanner) {
    Inspector inspector = {arena, scanner,
                           .facts = NEW_ARRAY(arena, RuleFacts, scanner->rules.count)};
    for (uint32_t number = 0; number < scanner->conditions.count; number++)
        inspect_condition(&inspector, number);
    if (!scanner->is_ocamllex)
        find_idle_conditions(&inspector);
    Flaws flaws = {0};
    for (uint32_t rule = 1; rule < scanner->rules.count; rule++)
        add_flaws_of_rule(&inspector, rule, &flaws);
    FOR_EACH (flaw, &inspector.of_conditions)
        vector_push(arena, &flaws, *flaw);
    return flaws;
}

const char *flaw_code(FlawKind kind) {
    switch (kind) {
    case FLAW_MATCHES_NOTHING: return "matches-nothing";
    case FLAW_MATCHES_EMPTY: return "matches-empty";
    case FLAW_DANGEROUS_CONTEXT: return "trailing-context";
    case FLAW_UNMATCHED:
    case FLAW_UNMATCHED_IN_LINE:
    case FLAW_UNMATCHED_END: return "unmatched-input";
    case FLAW_NEVER_ENTERED: return "unused-condition";
    case FLAW_DOUBTFUL:
    case FLAW_COUNTED: return "opaque-action";
    default: return "useless-rule";
    }
}

static const char *message_on_condition(Arena *arena, const LexScanner *scanner, const Flaw *flaw,
                                        const char *example) {
    const char *name = scanner->conditions.items[flaw->condition].name;
    if (flaw->kind == FLAW_NEVER_ENTERED)
        return arena_say(arena, "no action enters the condition `%s`", name);
    if (flaw->kind == FLAW_UNMATCHED_END)
        return arena_say(
            arena, "no rule of `%s` takes the end of the input, where the scanner fails", name);
    const char *result =
        _(arena->context,
          scanner->has_default_rule ? N_("Lex copies it to the output") : N_("the scanner fails"));
    return arena_say(arena,
                     flaw->kind == FLAW_UNMATCHED
                         ? N_("no rule of `%s` takes `%s`: %s")
                         : N_("no rule of `%s` takes `%s` inside a line: %s"),
                     name, example, result);
}

const char *flaw_message(Arena *arena, const LexScanner *scanner, const Flaw *flaw) {
    const char *example = spell_text(arena, flaw->example, flaw->example_length);
    uint32_t rule = flaw->rule;
    switch (flaw->kind) {
    case FLAW_HIDDEN:
        return arena_format(arena,
                            PLURAL(arena->context,
                                   "rule %u can never win: rule %s comes first and takes all that "
                                   "it matches, such as `%s`",
                                   "rule %u can never win: rules %s come first and take all that "
                                   "it matches, such as `%s`",
                                   flaw->hiders.count),
                            rule, spell_rules(arena, &flaw->hiders),
                            flaw->example_length ? example : "<<EOF>>");
    case FLAW_PRECEDED:
        return arena_say(arena, "rule %u can never win: another rule always has a better length",
                         rule);
    case FLAW_MATCHES_NOTHING: return arena_say(arena, "rule %u matches nothing", rule);
    case FLAW_ONLY_EMPTY:
        return arena_say(arena, "rule %u can never win: it matches only the empty word", rule);
    case FLAW_MATCHES_EMPTY:
        return arena_say(
            arena,
            scanner->is_ocamllex || scanner->rules.items[rule].pattern.trail
                ? N_("rule %u matches the empty word, so the scanner may get no further")
                : N_("rule %u matches the empty word, which Lex never takes; `+` may be meant for "
                     "`*`"),
            rule);
    case FLAW_DANGEROUS_CONTEXT:
        return arena_say(arena,
                         "rule %u has a dangerous trailing context: `%s` can be the token, or a "
                         "shorter token and the start of its context",
                         rule, example);
    case FLAW_COUNTED:
        return arena_say(arena,
                         "the action of rule %u depends on `%s`; its variable is followed as a "
                         "counter that starts at 0",
                         rule, spell_span(arena, flaw->span));
    case FLAW_DOUBTFUL:
        return arena_say(arena,
                         "the action of rule %u depends on other code, `%s`, which is not run",
                         rule, spell_span(arena, flaw->span));
    default: return message_on_condition(arena, scanner, flaw, example);
    }
}

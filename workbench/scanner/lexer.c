#include "workbench/scanner/lexer.h"

#include <string.h>

#include "workbench/common/file_kind.h"
#include "workbench/regex/minimise.h"
#include "workbench/scanner/action_reader.h"
#include "workbench/scanner/readers.h"

LexCondition *lexer_add_condition(Job *job, LexScanner *scanner, const char *name, Span span) {
    uint32_t count = scanner->conditions.count;
    if (count == CONDITION_LIMIT) {
        report_error(&job->diagnostics, span, "syntax", "a scanner has at most %d conditions",
                     CONDITION_LIMIT);
        return NULL;
    }
    if (numbering_add(&job->arena, &scanner->condition_names, name, strlen(name)) < count) {
        report_error(&job->diagnostics, span, "duplicate-name", "`%.100s` is defined twice", name);
        return NULL;
    }
    vector_push(&job->arena, &scanner->conditions, (LexCondition){.name = name, .span = span});
    return &vector_last(&scanner->conditions);
}

bool lexer_add_rule(Job *job, LexScanner *scanner, LexRule rule) {
    const LexPattern *pattern = &rule.pattern;
    scanner->size += (pattern->head->size + (pattern->trail ? pattern->trail->size : 0)) *
                     MAXIMUM(rule.conditions.count, 1);
    if (scanner->size > PATTERN_SIZE_LIMIT) {
        report_error(&job->diagnostics, pattern->span, "syntax",
                     "the patterns grow past %d letters and operators", PATTERN_SIZE_LIMIT);
        return false;
    }
    // flex takes both lengths to vary in a rule whose action the one before shares.
    if (vector_last(&scanner->rules).shares_action)
        rule.pattern.head_length = rule.pattern.trail_length = NO_NUMBER;
    FOR_EACH (condition, &rule.conditions)
        vector_push(&job->arena, &scanner->conditions.items[*condition].rules,
                    scanner->rules.count);
    vector_push(&job->arena, &scanner->rules, rule);
    return true;
}

static uint32_t add_state(Arena *arena, Nfa *nfa) {
    vector_push(arena, &nfa->states,
                (NfaState){.name = arena_format(arena, "%u", nfa->states.count)});
    return nfa->states.count - 1;
}

static void connect(Arena *arena, Nfa *nfa, uint32_t from, uint32_t label, uint32_t to) {
    vector_push(arena, &nfa->states.items[from].edges, (NfaEdge){label, to});
}

static NfaFragment add_rule(Arena *arena, LexCondition *condition, const LexPattern *pattern,
                            uint32_t rule) {
    Nfa *nfa = &condition->nfa;
    NfaFragment whole = nfa_add_regex(arena, nfa, pattern->head);
    if (pattern->trail) {
        NfaFragment trail = nfa_add_regex(arena, nfa, pattern->trail);
        connect(arena, nfa, whole.last, NO_NUMBER, trail.first);
        vector_push(arena, &condition->trailing, (TrailingStates){rule, whole.last, trail.last});
        whole.last = trail.last;
    }
    nfa->states.items[whole.last].is_final = true;
    nfa->states.items[whole.last].rule = rule;
    return whole;
}

// State 0 leads by ε to each rule. If a rule has a `^`, START_OF_LINE leads to state 1, and that to
// each rule, anchored or not.
static void build_nfa(Arena *arena, const LexScanner *scanner, LexCondition *condition) {
    Nfa *nfa = &condition->nfa;
    *nfa = (Nfa){.reads_bytes = true, .stops_when_final = condition->is_shortest};
    add_state(arena, nfa);
    nfa->states.items[0].is_start = true;
    FOR_EACH (rule, &condition->rules)
        condition->has_anchor |= scanner->rules.items[*rule].pattern.is_anchored;
    if (condition->has_anchor) {
        const Regex *anchor = regex_characters(arena, characters_single(arena, START_OF_LINE));
        connect(arena, nfa, 0, nfa_label(arena, nfa, anchor), add_state(arena, nfa));
    }
    FOR_EACH (rule, &condition->rules) {
        const LexPattern *pattern = &scanner->rules.items[*rule].pattern;
        uint32_t first = add_rule(arena, condition, pattern, *rule).first;
        if (!pattern->is_anchored)
            connect(arena, nfa, 0, NO_NUMBER, first);
        if (condition->has_anchor)
            connect(arena, nfa, 1, NO_NUMBER, first);
    }
}

// The limit is on the states of all the conditions together.
static bool build_automata(Job *job, LexScanner *scanner) {
    uint32_t room = job->state_limit;
    FOR_EACH (condition, &scanner->conditions) {
        build_nfa(&job->arena, scanner, condition);
        condition->dfa = dfa_from_nfa(&job->arena, &condition->nfa, room);
        if (!condition->dfa) {
            dfa_report_limit(job);
            return false;
        }
        room -= condition->dfa->states.count;
        condition->minimal = dfa_minimise(&job->arena, condition->dfa);
    }
    return true;
}

// A file that is faulty or oddly laid out may be of no sure kind.
static bool is_for_ocamllex(const Source *source) {
    FileKind kind = file_kind_of(source);
    return kind == FILE_UNKNOWN
               ? !strstr(source->text, "%%") && strstr(source->text, "rule") &&
                     (strstr(source->text, "parse") || strstr(source->text, "shortest"))
               : kind == FILE_OCAMLLEX;
}

LexScanner *lexer_build(Job *job, const Source *source, Mentions *mentions) {
    uint32_t earlier_errors = job->diagnostics.error_count;
    if (file_kind_refuse(source, FILE_LEX, NULL, &job->diagnostics))
        return NULL;
    LexScanner *scanner = NEW(&job->arena, LexScanner);
    *scanner = (LexScanner){.source = source, .is_ocamllex = is_for_ocamllex(source)};
    vector_push(&job->arena, &scanner->rules, (LexRule){0});
    (scanner->is_ocamllex ? ocamllex_read : lex_read)(job, scanner, mentions);
    if (job->diagnostics.error_count > earlier_errors)
        return NULL;
    (scanner->is_ocamllex ? ocamllex_read_actions : lex_read_actions)(&job->arena, scanner);
    return build_automata(job, scanner) ? scanner : NULL;
}

uint32_t condition_next(const Dfa *dfa, uint32_t state, int32_t symbol) {
    return dfa_next(dfa, state, alphabet_letter(&dfa->alphabet, symbol));
}

uint32_t condition_start(const LexCondition *condition, bool is_at_line_start) {
    return is_at_line_start && condition->has_anchor
               ? condition_next(condition->dfa, 0, START_OF_LINE)
               : 0;
}

void condition_list_rules(Arena *arena, const LexCondition *condition, uint32_t state,
                          Numbers *rules) {
    const DfaState *subset = &condition->dfa->states.items[state];
    rules->count = 0;
    for (uint32_t index = 0; subset->is_final && index < subset->member_count; index++)
        if (condition->nfa.states.items[subset->members[index]].is_final)
            vector_push(arena, rules, condition->nfa.states.items[subset->members[index]].rule);
}

uint32_t subset_find(const DfaState *subset, uint32_t state) {
    uint32_t low = 0, high = subset->member_count;
    while (high - low > 1) {
        uint32_t middle = (low + high) / 2;
        *(subset->members[middle] <= state ? &low : &high) = middle;
    }
    return subset->members[low] == state ? low : NO_NUMBER;
}

int32_t symbol_sample(const CharacterSet *set) {
    CharacterSet ascii = *set;
    while (ascii.count && vector_last(&ascii).first > '~')
        ascii.count--;
    int32_t sample = ascii.count ? characters_sample(&ascii) : LAST_BYTE;
    if (sample <= '~')
        return sample;
    return characters_contain(set, '\n') ? '\n' : set->items[0].first;
}

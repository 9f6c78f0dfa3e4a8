#include "workbench/exercises/questions/grammars.h"

#include "workbench/grammar/general/ambiguity.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/lr/automaton.h"
#include "workbench/grammar/problems.h"

enum { SMALL_STATE_LIMIT = 200 };

typedef struct {
    uint32_t nonterminals, terminals, longest_rule;
    uint32_t empty_rules; // in a hundred of the last alternatives
    uint32_t least, most; // what the kind counts: nullable symbols, cells, states or tokens
} GrammarShape;

// clang-format off
static const GrammarShape SHAPES[][EXERCISE_LEVEL_COUNT] = {
    [EXERCISE_SETS]      = {{3, 4, 3, 40, 1, 1},  {4, 5, 3, 50, 2, 2},   {5, 5, 4, 55, 3, 4}},
    [EXERCISE_LL1]       = {{3, 4, 3, 40, 6, 9},  {4, 5, 3, 50, 10, 14}, {4, 5, 3, 50, 12, 18}},
    [EXERCISE_SLR]       = {{2, 3, 3, 0, 6, 7},   {3, 4, 3, 0, 8, 10},   {3, 4, 3, 40, 11, 13}},
    [EXERCISE_LALR]      = {{2, 3, 3, 0, 7, 8},   {2, 4, 3, 0, 8, 10},   {3, 4, 3, 25, 11, 13}},
    [EXERCISE_AMBIGUITY] = {{1, 3, 3, 0, 3, 3},   {2, 3, 3, 20, 4, 4},   {3, 3, 3, 20, 5, 6}},
};
// clang-format on

static void draw_right_side(DrawnExercise *exercise, const GrammarShape *shape, Text *text) {
    uint32_t length = 1 + exercise_draw(exercise, shape->longest_rule);
    for (uint32_t place = 0; place < length; place++) {
        bool is_terminal = exercise_draw(exercise, 100) < 55;
        uint32_t index =
            exercise_draw(exercise, is_terminal ? shape->terminals : shape->nonterminals);
        text_format(text, " %c", (is_terminal ? "abcde" : "SABCD")[index]);
    }
}

static void draw_rules(DrawnExercise *exercise, const GrammarShape *shape, Text *text) {
    for (uint32_t left = 0; left < shape->nonterminals; left++) {
        uint32_t count = shape->nonterminals == 1 ? 3 : left ? 2 : 1 + exercise_draw(exercise, 2);
        text_format(text, "%c ->", "SABCD"[left]);
        for (uint32_t index = 0; index < count; index++) {
            text_append(text, index ? " |" : "");
            if (index == 1 && exercise_draw(exercise, 100) < shape->empty_rules)
                text_append(text, " ε");
            else
                draw_right_side(exercise, shape, text);
        }
        text_append_character(text, '\n');
    }
}

static bool is_sound(Arena *arena, const GrammarSets *sets, const GrammarShape *shape) {
    const Grammar *grammar = sets->grammar;
    GrammarProblems problems = problems_find(arena, sets);
    Numbering rules = {0};
    FOR_EACH (rule, &grammar->rules) {
        Numbers key = {0};
        vector_push(arena, &key, rule->left);
        numbers_append(arena, &key, rule->right, rule->length);
        numbering_add(arena, &rules, key.items, key.count * sizeof(uint32_t));
    }
    return !problems.unproductive.count && !problems.unreachable.count && !problems.cyclic.count &&
           rules.keys.count == grammar->rules.count && grammar->terminal_count >= shape->terminals;
}

static uint32_t count_nullable(const GrammarSets *sets) {
    uint32_t count = 0;
    for (uint32_t symbol = sets->grammar->terminal_count; symbol < sets->grammar->goal; symbol++)
        count += sets_is_nullable(sets, symbol);
    return count;
}

// Sets that are all alike can be guessed.
static bool has_varied_sets(Arena *arena, const GrammarSets *sets, uint32_t nonterminal_count) {
    Numbering firsts = {0}, follows = {0};
    for (uint32_t symbol = sets->grammar->terminal_count; symbol < sets->grammar->goal; symbol++) {
        numbering_add(arena, &firsts, sets->first[symbol].words, sizeof(uint64_t));
        numbering_add(arena, &follows, sets->follow[symbol].words, sizeof(uint64_t));
    }
    return firsts.keys.count + 1 >= nonterminal_count &&
           follows.keys.count + 1 >= nonterminal_count;
}

// The highest level has a conflict or two to find.
static uint32_t measure_ll1(Arena *arena, const GrammarSets *sets, uint32_t level) {
    uint64_t conflicts = ll1_conflict_count(arena->context, sets);
    uint32_t cells = 0;
    for (uint32_t symbol = sets->grammar->terminal_count; symbol < sets->grammar->goal; symbol++)
        cells += bitset_count(ll1_row(arena, sets, symbol).filled);
    bool suits = level < 3 ? conflicts == 0 : conflicts == 1 || conflicts == 2;
    return suits && count_nullable(sets) >= MINIMUM(level, 2) ? cells : 0;
}

// 0 if the table has a conflict.
static uint32_t count_states(Arena *arena, const GrammarSets *sets, Method method) {
    const LrAutomaton *automaton =
        lr_build(arena, sets, (LrRequest){method, SMALL_STATE_LIMIT, false});
    return automaton && !automaton->shift_reduce_count && !automaton->reduce_reduce_count
               ? automaton->states.count
               : 0;
}

// From level 2 on, the method below must not be enough. At level 1, LALR must have states to merge.
static uint32_t measure_lr(Arena *arena, const GrammarSets *sets, Method method, uint32_t level) {
    uint32_t count = count_states(arena, sets, method);
    if (count && level > 1)
        return count_states(arena, sets, method - 1) ? 0 : count;
    return count && (method == METHOD_SLR || count_states(arena, sets, METHOD_LR1) > count) ? count
                                                                                            : 0;
}

static uint32_t measure(DrawnExercise *exercise, Arena *arena, const GrammarSets *sets,
                        const GrammarShape *shape) {
    switch (exercise->request->kind) {
    case EXERCISE_SETS:
        return has_varied_sets(arena, sets, shape->nonterminals) ? count_nullable(sets) : 0;
    case EXERCISE_LL1: return measure_ll1(arena, sets, exercise->level);
    case EXERCISE_SLR: return measure_lr(arena, sets, METHOD_SLR, exercise->level);
    case EXERCISE_LALR: return measure_lr(arena, sets, METHOD_LALR, exercise->level);
    default: break;
    }
    Ambiguity ambiguity =
        ambiguity_find(arena, sets, (LanguageBounds){shape->most, LANGUAGE_USUAL_EFFORT});
    return ambiguity.is_found && ambiguity.is_shortest ? ambiguity.word.count : 0;
}

const char *exercise_draw_grammar(DrawnExercise *exercise) {
    const GrammarShape *shape = &SHAPES[exercise->request->kind][exercise->level - 1];
    Arena scratch = {.context = exercise->context};
    Diagnostics ignored = {.arena.context = exercise->context};
    Text text = {.context = exercise->context};
    for (uint32_t size = 0; size < shape->least || size > shape->most; arena_reset(&scratch)) {
        text_truncate(&text, 0);
        draw_rules(exercise, shape, &text);
        const Grammar *grammar =
            grammar_read(&scratch, source_from_text(&scratch, "", text.bytes),
                         (GrammarSyntax){.notation = NOTATION_WORDS}, &ignored);
        const GrammarSets *sets = grammar ? sets_compute(&scratch, grammar) : NULL;
        size =
            sets && is_sound(&scratch, sets, shape) ? measure(exercise, &scratch, sets, shape) : 0;
    }
    const char *drawn = arena_string(exercise->arena, text.bytes, text.length);
    text_release(&text);
    diagnostics_release(&ignored);
    arena_release(&scratch);
    return drawn;
}

// The exercises on a regular language: an expression, the subset construction, and minimisation.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/questions/kinds.h"
#include "workbench/exercises/regex/check.h"
#include "workbench/regex/automaton_reader.h"
#include "workbench/regex/request.h"

enum { SMALL_STATE_LIMIT = 100 };

typedef struct {
    uint32_t states, empty_edges;
    uint32_t least, most; // states of the automaton that is asked for
} AutomatonShape;

// clang-format off
static const AutomatonShape SHAPES[][EXERCISE_LEVEL_COUNT] = {
    [EXERCISE_REGEX]       = {[2] = {3, 0, 3, 3}},
    [EXERCISE_DETERMINISE] = {{3, 0, 4, 5}, {4, 1, 5, 6}, {5, 2, 7, 8}},
    [EXERCISE_MINIMISE]    = {{5, 0, 3, 4}, {6, 0, 4, 4}, {8, 0, 5, 6}},
};

// In an expression, `x` and `y` stand for the two letters, and `w` for a word drawn from them.
static const struct {
    uint32_t level;
    char subject; // what the description names
    const char *description, *expression;
} LANGUAGES[] = {
    {1, 'w', N_("the words that start with `%s`"), "w(x|y)*"},
    {1, 'w', N_("the words that end with `%s`"), "(x|y)*w"},
    {1, 'w', N_("the words that contain `%s`"), "(x|y)*w(x|y)*"},
    {1, 'x', N_("the words with exactly two `%s`"), "y*xy*xy*"},
    {1, 'x', N_("the words with at most one `%s`"), "y*x?y*"},
    {1, 'x', N_("the words whose last letter but one is `%s`"), "(x|y)*x(x|y)"},
    {2, 'x', N_("the words with an even number of `%s`"), "y*(xy*xy*)*"},
    {2, 'x', N_("the words with an odd number of `%s`"), "y*xy*(xy*xy*)*"},
    {2, 'x', N_("the words whose number of `%s` is a multiple of 3"), "y*(xy*xy*xy*)*"},
    {2, 'x', N_("the words that never have two `%s` in a row"), "(y|xy)*x?"},
    {2, 'x', N_("the words that never have three `%s` in a row"), "(y|xy|xxy)*x?x?"},
    {2, 'x', N_("the words that start and end with `%s`"), "x((x|y)*x)?"},
    {2, 'x', N_("the words of odd length that start with `%s`"), "x((x|y)(x|y))*"},
    {2, 'x', N_("the words in which each `%s` is followed by two of the other letter"), "(y|xyy)*"},
    {2, 'x', N_("the words that have `%s` at every odd place, counting from 1"), "(x(x|y))*x?"},
};
// clang-format on

static void draw_edges(DrawnExercise *exercise, const AutomatonShape *shape, Text *text) {
    static const uint32_t EDGE_COUNTS[] = {0, 1, 1, 1, 2};
    bool is_deterministic = exercise->request->kind != EXERCISE_DETERMINISE;
    text_append(text, "start 0\n");
    for (uint32_t state = 0; state < shape->states; state++) {
        if (exercise_draw(exercise, 3) == 0)
            text_format(text, "final %u\n", state);
        for (const char *letter = "ab"; *letter; letter++) {
            uint32_t count =
                is_deterministic ? 1 : EDGE_COUNTS[exercise_draw(exercise, COUNT_OF(EDGE_COUNTS))];
            uint32_t target = exercise_draw(exercise, shape->states - (count == 2));
            for (uint32_t edge = 0; edge < count; edge++)
                text_format(text, "%u %c %u\n", state, *letter, target + edge);
        }
    }
    for (uint32_t edge = 0; edge < shape->empty_edges; edge++) {
        uint32_t from = 2 * edge + exercise_draw(exercise, 2);
        uint32_t leap = 1 + exercise_draw(exercise, shape->states - 1);
        text_format(text, "%u ε %u\n", from, (from + leap) % shape->states);
    }
}

// Every state must be on the way of some word, and the language must not be a trivial one.
static bool suits(DrawnExercise *exercise, Arena *arena, const Nfa *nfa, const Dfa *dfa,
                  const AutomatonShape *shape) {
    const Dfa *minimal = dfa_minimise(arena, dfa);
    Bitset used = bitset_create(arena, nfa->states.count);
    uint32_t kept = 0;
    FOR_EACH (group, &minimal->states)
        kept += group->member_count;
    FOR_EACH (state, &dfa->states)
        for (uint32_t member = 0; member < state->member_count; member++)
            bitset_add(used, state->members[member]);
    bool is_subsets = exercise->request->kind == EXERCISE_DETERMINISE;
    uint32_t size = is_subsets ? dfa->states.count : minimal->states.count;
    bool has_rounds = exercise->request->kind != EXERCISE_MINIMISE ||
                      dfa_moore_rounds(arena, dfa).count > exercise->level;
    return bitset_count(used) == shape->states && kept == dfa->states.count &&
           minimal->states.count >= 3 && size >= shape->least && size <= shape->most && has_rounds;
}

// The states are named as the worked answer names them.
static void write_dfa(Text *text, const Dfa *dfa) {
    text_truncate(text, 0);
    text_append(text, "start D0\n");
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        if (dfa_is_final(dfa, state))
            text_format(text, "final D%u\n", state);
        text_format(text, "D%u a D%u\nD%u b D%u\n", state, dfa_next(dfa, state, 0), state,
                    dfa_next(dfa, state, 1));
    }
}

static const Source *draw_automaton(DrawnExercise *exercise) {
    const AutomatonShape *shape = &SHAPES[exercise->request->kind][exercise->level - 1];
    Arena scratch = {.context = exercise->context};
    Diagnostics ignored = {.arena.context = exercise->context};
    Text text = {.context = exercise->context};
    for (bool is_found = false; !is_found; arena_reset(&scratch)) {
        text_truncate(&text, 0);
        draw_edges(exercise, shape, &text);
        Nfa nfa;
        bool is_read = nfa_read(&scratch, source_from_text(&scratch, "", text.bytes), &nfa,
                                &ignored, &(Mentions){0});
        const Dfa *dfa = is_read ? dfa_from_nfa(&scratch, &nfa, SMALL_STATE_LIMIT) : NULL;
        is_found =
            dfa && dfa->alphabet.letters.count == 2 && suits(exercise, &scratch, &nfa, dfa, shape);
        if (is_found && exercise->request->kind == EXERCISE_MINIMISE)
            write_dfa(&text, dfa);
    }
    const Source *source = source_from_text(exercise->arena, "<exercise>",
                                            arena_string(exercise->arena, text.bytes, text.length));
    text_release(&text);
    diagnostics_release(&ignored);
    arena_release(&scratch);
    return source;
}

// Adds one view of `mlc regex` to the document. NULL after an error.
static const RegexStudy *show(DrawnExercise *exercise, RegexRequest subject, RegexView view) {
    RegexRequest *request = arena_copy(exercise->arena, &subject, sizeof subject);
    request->size_limit = REGEX_DEFAULT_SIZE_LIMIT;
    request->study.shows[view] = true;
    regex_run(exercise->job, request);
    return exercise->job->diagnostics.error_count ? NULL : &request->study;
}

static RegexRequest take_automaton(DrawnExercise *exercise) {
    const ExerciseRequest *asked = exercise->request;
    if (asked->subject && asked->is_expression)
        return (RegexRequest){.expression = asked->subject->text, .syntax = asked->regex_syntax};
    return (RegexRequest){.automaton = asked->subject ?: draw_automaton(exercise)};
}

// The automaton is a part of the question, so it comes without its heading.
static const RegexStudy *show_automaton(DrawnExercise *exercise, RegexRequest subject) {
    __auto_type parts = &exercise->document->parts;
    uint32_t heading = parts->count;
    const RegexStudy *study = show(exercise, subject, SHOW_NFA);
    if (study)
        memmove(&parts->items[heading], &parts->items[heading + 1],
                (--parts->count - heading) * sizeof(DocumentPart));
    return study;
}

static void add_form(DrawnExercise *exercise, const Dfa *dfa) {
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, _(exercise->context, "state"));
    grid_column(&grid, _(exercise->context, "final"));
    FOR_EACH (letter, &dfa->alphabet.letters) {
        characters_write_label(&grid.cell, letter);
        grid_column(&grid, grid.cell.bytes)->starts_group = letter == dfa->alphabet.letters.items;
        text_truncate(&grid.cell, 0);
    }
    for (uint32_t row = 0; row < dfa->states.count && grid.cells.count <= FORM_CELL_LIMIT; row++)
        for (uint32_t column = 0; column < grid.columns.count; column++)
            grid_cell(&grid, "");
    exercise_form(exercise, &grid, 12);
}

static void ask_for_automaton(DrawnExercise *exercise, LanguageForm form) {
    RegexRequest subject = take_automaton(exercise);
    const RegexStudy *study = show_automaton(exercise, subject);
    ExerciseStep step = exercise_ends_question(exercise);
    if (!study)
        return;
    if (step == NEXT_MARKING)
        return check_language(exercise->marking, &(LanguageTask){.nfa = &study->nfa,
                                                                 .shows_states = true,
                                                                 .syntax = subject.syntax,
                                                                 .form = form});
    if (step == NEXT_ANSWER) {
        if (form == FORM_DETERMINISTIC || exercise->request->subject)
            show(exercise, subject, SHOW_DFA);
        if (form == FORM_MINIMAL)
            show(exercise, subject, SHOW_MINIMAL);
        return;
    }
    const Dfa *dfa = dfa_determinise(exercise->job, &study->nfa);
    document_sentence(
        exercise->document,
        form == FORM_MINIMAL && exercise->request->subject
            ? N_("Name the states as you like, and put the start state first. Write `-` where "
                 "there is no transition.")
            : N_("Name each state by those that it stands for, as in `{0, 2}`, and put the start "
                 "state first. Write `-` where there is no transition."));
    if (dfa)
        add_form(exercise, form == FORM_MINIMAL ? dfa_minimise(exercise->arena, dfa) : dfa);
}

void exercise_determinise(DrawnExercise *exercise) {
    document_sentence(exercise->document,
                      "Make this automaton deterministic, by the subset construction.");
    ask_for_automaton(exercise, FORM_DETERMINISTIC);
}

void exercise_minimise(DrawnExercise *exercise) {
    document_sentence(
        exercise->document,
        "Find the minimal deterministic automaton that accepts the same words as this one.");
    ask_for_automaton(exercise, FORM_MINIMAL);
}

static const char *spell_pattern(Arena *arena, const char *pattern, const char *letters,
                                 const char *word) {
    Text text = {.context = arena->context};
    for (; *pattern; pattern++)
        text_append_bytes(&text,
                          *pattern == 'w'   ? word
                          : *pattern == 'x' ? letters
                          : *pattern == 'y' ? letters + 1
                                            : pattern,
                          *pattern == 'w' ? strlen(word) : 1);
    const char *spelling = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

typedef struct {
    uint32_t choice; // in LANGUAGES
    const char *description, *expression;
} DescribedLanguage;

static const char *draw_word(DrawnExercise *exercise, const char *letters, uint32_t longest) {
    char *word = NEW_ARRAY(exercise->arena, char, longest + 1);
    for (uint32_t length = 2 + exercise_draw(exercise, longest - 1); length--;)
        word[length] = letters[exercise_draw(exercise, 2)];
    return word;
}

// Any of the exercise's level but the one `excluded`.
static DescribedLanguage draw_language(DrawnExercise *exercise, const char *alphabet,
                                       uint32_t excluded) {
    uint32_t choice, first = exercise_draw(exercise, 2);
    const char letters[] = {alphabet[first], alphabet[!first]};
    const char *word = draw_word(exercise, letters, 3);
    do
        choice = exercise_draw(exercise, COUNT_OF(LANGUAGES));
    while (LANGUAGES[choice].level != exercise->level || choice == excluded);
    const char *subject =
        spell_pattern(exercise->arena, (char[]){LANGUAGES[choice].subject, 0}, letters, word);
    return (DescribedLanguage){
        choice,
        arena_format(exercise->arena, _(exercise->context, LANGUAGES[choice].description), subject),
        spell_pattern(exercise->arena, LANGUAGES[choice].expression, letters, word)};
}

// Writes the question, and gives an expression that answers it. A language of the list is joined
// with something else, so that there are thousands of questions.
static const char *describe_language(DrawnExercise *exercise) {
    static const char *const ALPHABETS[] = {"ab", "01", "cd"};
    Arena *arena = exercise->arena;
    const char *letters = ALPHABETS[exercise_draw(exercise, COUNT_OF(ALPHABETS))];
    DescribedLanguage language = draw_language(exercise, letters, NO_NUMBER);
    const char *description, *expression;
    if (exercise->level == 1) {
        DescribedLanguage other = draw_language(exercise, letters, language.choice);
        description =
            arena_say(arena, "%s, together with %s", language.description, other.description);
        expression = arena_format(arena, "%s|%s", language.expression, other.expression);
    } else {
        const char *word = draw_word(exercise, letters, 4);
        bool is_prefix = exercise_draw(exercise, 2);
        description = arena_say(arena,
                                is_prefix ? N_("%s, each with `%s` then added in front")
                                          : N_("%s, each with `%s` then added at the end"),
                                language.description, word);
        expression = arena_format(arena, "%s%s%s", is_prefix ? word : "", language.expression,
                                  is_prefix ? "" : word);
    }
    document_sentence(exercise->document,
                      "The letters are `%c` and `%c`. Give a regular expression for %s.",
                      letters[0], letters[1], description);
    return expression;
}

void exercise_regex(DrawnExercise *exercise) {
    bool has_automaton = exercise->request->subject || exercise->level == 3;
    RegexRequest subject = has_automaton
                               ? take_automaton(exercise)
                               : (RegexRequest){.expression = describe_language(exercise)};
    if (has_automaton)
        document_sentence(exercise->document,
                          "Give a regular expression for the words that this automaton accepts.");
    const RegexStudy *study =
        has_automaton || exercise->marking ? show_automaton(exercise, subject) : NULL;
    ExerciseStep step = exercise_ends_question(exercise);
    if (exercise->job->diagnostics.error_count)
        return;
    if (step == NEXT_MARKING && study)
        return check_language(exercise->marking,
                              &(LanguageTask){.nfa = &study->nfa, .form = FORM_EXPRESSION});
    if (step == NEXT_FORMS)
        document_sentence(exercise->document,
                          "Use `|`, `*`, `+`, `?` and brackets, with `@` for ε.");
    if (step == NEXT_FORMS || !has_automaton)
        exercise_questions(exercise, (const char *[]){_(exercise->context, "expression"),
                                                      subject.expression, NULL});
    if (step == NEXT_ANSWER && !has_automaton) {
        document_sentence(
            exercise->document,
            "Any expression for the same words is right. This automaton accepts them.");
        show(exercise, subject, SHOW_DFA);
    } else if (step == NEXT_ANSWER) {
        show(exercise, subject, SHOW_REGEX);
    }
}

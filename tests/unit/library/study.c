#include <criterion/criterion.h>
#include <string.h>

#include "library/mlc.h"

static const char SUMS[] = "E -> E + n | n\n";
static const mlc_File SUMS_FILE = {"sums.txt", {SUMS, sizeof SUMS - 1}};

// The rank of the first part of that kind.
static size_t find_part(mlc_Parts parts, mlc_PartKind kind) {
    size_t index = 0;
    while (index < parts.count && parts.items[index].kind != kind)
        index++;
    cr_assert_lt(index, parts.count);
    return index;
}

static mlc_Parts parts_of(mlc_Study *study) {
    mlc_Parts parts;
    cr_assert_eq(mlc_study_parts(study, &parts), MLC_OK);
    return parts;
}

static const char *exported(mlc_Study *study, size_t part, mlc_StudyFormat format) {
    mlc_Bytes text;
    cr_assert_eq(mlc_study_export(study, part, format, &text), MLC_OK);
    return text.bytes;
}

Test(study, a_table_comes_cell_by_cell_and_alone_in_any_format) {
    mlc_Context *context = mlc_context_create(NULL);
    mlc_Study *study;
    cr_assert_eq(
        mlc_study_regex(context, "ab*", &(mlc_RegexOptions){.views = MLC_REGEX_MINIMAL}, &study),
        MLC_OK);
    mlc_Parts parts = parts_of(study);
    size_t picture = find_part(parts, MLC_PART_AUTOMATON);
    cr_assert_eq(parts.items[picture].node_count, 2);
    const mlc_Part *table = &parts.items[picture + 1];
    cr_assert(table->columns.count == 5 && table->cells.count == 10);
    cr_assert_str_eq(table->columns.items[3].title, "b");
    const char *const rows[2][4] = {{"M0", "start", "M1", "-"}, {"M1", "final", "-", "M1"}};
    for (size_t cell = 0; cell < 8; cell++)
        cr_assert_str_eq(table->cells.items[cell / 4 * 5 + cell % 4], rows[cell / 4][cell % 4]);

    cr_assert(strstr(exported(study, picture + 1, MLC_STUDY_MARKDOWN), "| M1 | final | - | M1 |"));
    cr_assert(strstr(exported(study, picture + 1, MLC_STUDY_LATEX), "\\end{document}"));
    cr_assert(strstr(exported(study, picture, MLC_STUDY_DOT), "doublecircle"));
    mlc_Bytes text;
    cr_assert_eq(mlc_study_export(study, picture + 1, MLC_STUDY_DOT, &text), MLC_REFUSED);
    cr_assert_eq(mlc_study_export(study, picture, MLC_STUDY_TEXT, &text), MLC_REFUSED);
    cr_assert_eq(mlc_study_export(study, parts.count, MLC_STUDY_TEXT, &text), MLC_REFUSED);
    mlc_study_destroy(study);
    mlc_context_destroy(context);
}

Test(study, it_needs_nothing_of_the_caller_once_it_is_made) {
    mlc_Context *context = mlc_context_create(NULL);
    char grammar[sizeof SUMS], input[] = "n + n", name[] = "sums.txt";
    memcpy(grammar, SUMS, sizeof SUMS);
    mlc_GrammarOptions options = {.views = MLC_GRAMMAR_STATES, .input = input};
    mlc_Study *study;
    cr_assert_eq(
        mlc_study_grammar(context, &(mlc_File){name, {grammar, strlen(grammar)}}, &options, &study),
        MLC_OK);
    memset(grammar, '?', sizeof grammar);
    memset(input, '?', sizeof input);
    cr_assert_eq(mlc_study_outcome(study), MLC_OUTCOME_DONE);
    mlc_Parts parts = parts_of(study);
    size_t tree = find_part(parts, MLC_PART_TREE), states = find_part(parts, MLC_PART_AUTOMATON);
    cr_assert_eq(parts.items[tree].node_count, 5);   // E(E(n), +, n)
    cr_assert_eq(parts.items[states].node_count, 5); // at first, and after E, n, E +, E + n
    cr_assert(strstr(exported(study, tree, MLC_STUDY_DOT), "\"+\""));
    cr_assert_null(strchr(exported(study, states, MLC_STUDY_DOT), '?'));
    mlc_study_destroy(study);
    mlc_context_destroy(context);
}

Test(study, an_error_has_its_place_and_a_limit_its_outcome) {
    mlc_Context *context = mlc_context_create(NULL);
    mlc_Study *study;
    cr_assert_eq(mlc_study_regex(context, "é)", NULL, &study), MLC_OK);
    mlc_Diagnostics errors = mlc_study_diagnostics(study);
    cr_assert(mlc_study_outcome(study) == MLC_OUTCOME_ERROR && errors.count == 1);
    cr_assert(errors.items->range.start.offset == 2 && errors.items->range.start.column == 2);
    mlc_study_destroy(study);

    mlc_GrammarOptions options = {.study.state_limit = 4, .views = MLC_GRAMMAR_TABLE};
    cr_assert_eq(mlc_study_grammar(context, &SUMS_FILE, &options, &study), MLC_OK);
    cr_assert_eq(mlc_study_outcome(study), MLC_OUTCOME_LIMIT);
    cr_assert_str_eq(mlc_study_diagnostics(study).items->code, "study-limit");
    mlc_study_destroy(study);
    mlc_context_destroy(context);
}

Test(study, options_that_cannot_be_met_are_refused) {
    mlc_Context *context = mlc_context_create(NULL);
    const mlc_GrammarOptions wrong[] = {
        {.method = MLC_METHOD_LL1, .views = MLC_GRAMMAR_STATES},
        {.study.format = MLC_STUDY_DOT, .views = MLC_GRAMMAR_SETS},
        {.study.format = MLC_STUDY_SVG + 1},
        {.method = MLC_METHOD_BACKTRACK + 1},
        {.views = MLC_GRAMMAR_C_PROGRAM << 1},
        {.method = MLC_METHOD_EARLEY, .views = MLC_GRAMMAR_TABLE},
        {.max_length = MLC_WORD_LENGTH_LIMIT + 1},
    };
    mlc_Study *study;
    for (size_t index = 0; index < sizeof wrong / sizeof *wrong; index++) {
        cr_assert_eq(mlc_study_grammar(context, &SUMS_FILE, &wrong[index], &study), MLC_REFUSED);
        cr_assert_null(study);
    }
    mlc_RegexOptions tree = {.views = MLC_REGEX_TREE};
    cr_assert_eq(mlc_study_automaton(context, &SUMS_FILE, &tree, &study), MLC_REFUSED);
    cr_assert_str_eq(mlc_refusal(context), "an automaton has no tree");
    mlc_context_destroy(context);
}

static mlc_Walkthrough only_walkthrough(mlc_Study *study) {
    mlc_Walkthroughs walkthroughs;
    cr_assert_eq(mlc_study_walkthroughs(study, &walkthroughs), MLC_OK);
    cr_assert_eq(walkthroughs.count, 1);
    return walkthroughs.items[0];
}

// The text of the first cell that the step uses in the parser's table.
static const char *cell_in_use(mlc_Parts parts, const mlc_WalkStep *step) {
    for (size_t index = 0; index < step->cues.count; index++) {
        const mlc_Cue *cue = &step->cues.items[index];
        const mlc_Part *part = &parts.items[cue->part];
        if (strcmp(part->topic, "table") == 0)
            return part->cells.items[cue->first * part->columns.count + cue->second];
    }
    return "";
}

Test(study, a_parse_cites_its_cells_in_a_table_too_wide_for_a_matrix) {
    static const char TEXT[] = "S -> a | b | ... | z | A | B | ... | R\n";
    mlc_Context *context = mlc_context_create(NULL);
    mlc_Study *study;
    mlc_GrammarOptions options = {.study.has_steps = true,
                                  .method = MLC_METHOD_LL1,
                                  .views = MLC_GRAMMAR_TABLE,
                                  .input = "q"};
    cr_assert_eq(mlc_study_grammar(context, &(mlc_File){"wide.txt", {TEXT, sizeof TEXT - 1}},
                                   &options, &study),
                 MLC_OK);
    mlc_Parts parts = parts_of(study);
    cr_assert_eq(parts.items[find_part(parts, MLC_PART_TABLE)].columns.count, 3);
    mlc_Walkthrough parse = only_walkthrough(study);
    cr_assert_eq(parse.steps.count, 3); // expand, match, accept
    cr_assert_str_eq(cell_in_use(parts, &parse.steps.items[0]), "S → q");
    cr_assert_str_eq(parse.steps.items[1].stack.items[0].symbol, "q");
    mlc_study_destroy(study);
    mlc_context_destroy(context);
}

Test(study, a_walkthrough_past_the_limit_has_no_step) {
    mlc_Context *context = mlc_context_create(NULL);
    for (size_t extra = 0; extra < 2; extra++) {
        // A word takes a step to start, one for each letter, and one for the verdict.
        char word[MLC_WALKTHROUGH_LIMIT] = {0};
        memset(word, 'a', MLC_WALKTHROUGH_LIMIT - 2 + extra);
        const char *words[] = {word};
        mlc_Study *study;
        mlc_RegexOptions options = {.study.has_steps = true, .words = {words, 1}};
        cr_assert_eq(mlc_study_regex(context, "a*", &options, &study), MLC_OK);
        cr_assert_eq(only_walkthrough(study).steps.count, extra ? 0 : MLC_WALKTHROUGH_LIMIT);
        mlc_study_destroy(study);
    }
    mlc_context_destroy(context);
}

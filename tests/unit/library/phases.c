// The phases from the core tree on, and the effects of the passes, through mlc.h alone.
#include <criterion/criterion.h>
#include <string.h>

#include "library/mlc.h"

static const char SOURCE[] = "FONCTION double(n) { RETOURNER n + n };\n"
                             "VAR x;\n"
                             "LIRE x;\n"
                             "TANTQUE x > 0 FAIRE\n"
                             "  x := x - 1;\n"
                             "ECRIRE double(21)\n";

static mlc_Context *context;
static mlc_Analysis *analysis;

static void analyse(const char *text) {
    context = mlc_context_create(NULL);
    mlc_File file = {"p.ml", {text, strlen(text)}};
    cr_assert_eq(mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis), MLC_OK);
}

static void release(void) {
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
}

TestSuite(phases, .fini = release);

static mlc_Phase phase_of(mlc_PhaseKind kind) {
    mlc_Phase phase;
    cr_assert_eq(mlc_phase(analysis, kind, NULL, &phase), MLC_OK);
    return phase;
}

// The first item that holds the text.
static const mlc_PhaseItem *item_with(const mlc_Phase *phase, const char *text) {
    for (size_t index = 0; index < phase->items.count; index++)
        if (strstr(phase->items.items[index].text, text))
            return &phase->items.items[index];
    cr_assert_fail("no item has `%s`", text);
    return NULL;
}

Test(phases, a_line_of_a_listing_knows_its_source) {
    static const struct {
        mlc_PhaseKind kind;
        uint32_t line;
        const char *text;
    } ITEMS[] = {
        {MLC_PHASE_AM, 5, "subtract"},
        {MLC_PHASE_AM, 1, "double:"},
        {MLC_PHASE_IR, 5, "subtract"},
        {MLC_PHASE_IR, 6, "call double"},
        {MLC_PHASE_ASSEMBLY, 6, "jal    F1_double"},
        {MLC_PHASE_ASSEMBLY, 1, "addu "},
        {MLC_PHASE_ASSEMBLY, 0, ".globl"},
        {MLC_PHASE_ASSEMBLY, 0, "runtime_peek:"},
    };
    analyse(SOURCE);
    for (size_t index = 0; index < sizeof ITEMS / sizeof *ITEMS; index++) {
        mlc_Phase phase = phase_of(ITEMS[index].kind);
        cr_expect_eq(item_with(&phase, ITEMS[index].text)->source.start.line, ITEMS[index].line,
                     "%s", ITEMS[index].text);
    }
}

Test(phases, a_statement_of_the_core_tree_has_its_range) {
    analyse("VAR x;\n  x := 7; ECRIRE x");
    mlc_Phase phase = phase_of(MLC_PHASE_CORE);
    const mlc_PhaseItem *assignment = item_with(&phase, "assign");
    cr_expect_eq(assignment->source.start.offset, 9);
    cr_expect_eq(assignment->source.end.offset, 15);
    cr_expect_str_eq(assignment[2].text, "7");
    cr_expect_eq(assignment[2].depth, assignment->depth + 1);
    cr_expect_not_null(strstr(phase.graph.bytes, "n0 [label=\"program\""));
}

// The main program has an entry, a test, a body and an exit. The function has one block.
Test(phases, the_nodes_of_the_graph_are_its_items) {
    analyse(SOURCE);
    mlc_Phase phase = phase_of(MLC_PHASE_CFG);
    cr_assert_eq(phase.items.count, 5);
    cr_expect_str_eq(phase.items.items[4].text, "b0");
    cr_expect_str_eq(phase.items.items[4].details.items[0], "double");
    cr_expect_eq(phase.items.items[4].details.count, phase.columns.count);
    cr_expect_eq(phase.items.items[1].source.start.line, 4);
    cr_expect_not_null(strstr(phase.graph.bytes, "n0 -> n1"));
    cr_expect_not_null(strstr(phase.graph.bytes, "n4 [label"));
}

Test(phases, inlining_and_folding_are_separate_effects) {
    analyse(SOURCE);
    static const char *const DISABLED[] = {"arguments"};
    mlc_PassEffects effects;
    mlc_BuildOptions options = {.level = 2, .disabled_passes = {DISABLED, 1}};
    cr_assert_eq(mlc_pass_effects(analysis, &options, &effects), MLC_OK);
    const char *removed_call = "", *folded = "";
    for (const mlc_PassEffect *effect = effects.items; effect < effects.items + effects.count;
         effect++) {
        cr_expect_str_neq(effect->before, effect->after);
        if (strstr(effect->before, "call double") && !strstr(effect->after, "call double"))
            removed_call = effect->pass;
        if (!strstr(effect->before, "integer 42") && strstr(effect->after, "integer 42"))
            folded = effect->pass;
    }
    cr_expect_str_eq(removed_call, "inline");
    cr_expect_str_eq(folded, "values");
}

Test(phases, wrong_requests_are_refused) {
    analyse(SOURCE);
    static const char *const UNKNOWN[] = {"magic"};
    mlc_Bytes text;
    mlc_BuildOptions options = {.disabled_passes = {UNKNOWN, 1}};
    cr_expect_eq(mlc_phase_text(analysis, MLC_PHASE_IR, &options, false, &text), MLC_REFUSED);
    cr_expect_not_null(strstr(mlc_refusal(context), "`magic`"));
    cr_expect_eq(
        mlc_phase_text(analysis, MLC_PHASE_IR, &(mlc_BuildOptions){.level = 3}, false, &text),
        MLC_REFUSED);
    cr_expect_eq(mlc_phase_text(analysis, MLC_PHASE_AM, NULL, true, &text), MLC_REFUSED);
}

Test(phases, a_wrong_program_has_no_core_tree) {
    analyse("ECRIRE y");
    mlc_Phase phase;
    mlc_PassEffects effects;
    cr_expect_eq(mlc_phase(analysis, MLC_PHASE_CORE, NULL, &phase), MLC_REFUSED);
    cr_expect_eq(mlc_pass_effects(analysis, NULL, &effects), MLC_REFUSED);
}

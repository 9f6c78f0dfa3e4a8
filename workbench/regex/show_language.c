// The operations on a language and the survey of its words, for people.
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/regex/study.h"

// clang-format off
static const struct {
    const char *heading, *method;
} CONSTRUCTIONS[] = {
    [CLOSURE_COMPLEMENT] = {N_("Complement"), N_("Each missing transition goes to the dead state ∅. Then the final states and the others change places.")},
    [CLOSURE_REVERSE]    = {N_("Reversal"), N_("Each transition is turned round, and the start states and the final states change places.")},
    [CLOSURE_INTERSECT]  = {N_("Intersection"), N_("The product runs both automata at once. A pair is final if both its states are.")},
    [CLOSURE_UNION]      = {N_("Union"), N_("The product runs both automata at once; ∅ is a dead state. A pair is final if either of its states is.")},
    [CLOSURE_MINUS]      = {N_("Difference"), N_("The product runs both automata at once; ∅ is a dead state. A pair is final if its first state is and its second is not.")},
};
// clang-format on

static void show_automaton(Document *document, const NamedAutomaton *automaton) {
    Figure figure = {"automaton", &automaton->nfa, .dfa = automaton->dfa};
    if (!automaton->nfa.states.count)
        return document_sentence(document, "It has no state: its language is empty.");
    figure_add_drawing(document, figure);
    if (automaton->dfa)
        figure_add_table(document, &figure, NULL);
    else
        figure_add_list(document, &figure);
}

static void show_alphabet(Document *document, const CharacterSet *alphabet) {
    Text letters = {.context = document->arena.context};
    if (alphabet->count)
        characters_write(&letters, alphabet);
    document_sentence(document, "The alphabet is `%s`.", letters.length ? letters.bytes : "∅");
    text_release(&letters);
}

void regex_show_closure(const RegexStudy *study, const Closure *closure, Document *document) {
    bool is_binary = closure_is_binary(closure->kind);
    document->topic = "first operand";
    document_heading(document, "%s",
                     _(document->arena.context, CONSTRUCTIONS[closure->kind].heading));
    document_sentence(document, is_binary ? N_("The first automaton, deterministic:")
                                : closure->kind == CLOSURE_REVERSE
                                    ? N_("The automaton:")
                                    : N_("The automaton, deterministic:"));
    show_automaton(document, &closure->operands[0]);
    if (is_binary) {
        document->topic = "second operand";
        document_sentence(document, "The second:");
        show_automaton(document, &closure->operands[1]);
    }
    document->topic = "operation";
    if (closure->kind == CLOSURE_COMPLEMENT)
        show_alphabet(document, &study->alphabet);
    document_sentence(document, "%s",
                      _(document->arena.context, CONSTRUCTIONS[closure->kind].method));
    show_automaton(document, &closure->result);
}

static const char *spell_word(Arena *arena, SampleWord word) {
    Text text = {.context = arena->context};
    characters_write_word(&text, word.bytes, word.length);
    const char *spelling = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

static void show_pumping(const LanguageSurvey *survey, uint32_t state_count, Document *document) {
    Arena *arena = &document->arena;
    document->topic = "pumping";
    document_sentence(
        document,
        "With x = `%s`, y = `%s` and z = `%s`, every word x y…y z is in the language: "
        "x leads to M%u, y leads back to it, and z leads on to a final state.",
        spell_word(arena, survey->x), spell_word(arena, survey->y), spell_word(arena, survey->z),
        survey->pumped);
    document_sentence(document,
                      "Any word of the language whose length is %u or more can be split so, since "
                      "it passes a state twice.",
                      state_count);
}

void regex_show_language(const RegexStudy *study, Document *document) {
    const LanguageSurvey *survey = &study->survey;
    Context *context = document->arena.context;
    document->topic = "language";
    document_heading(document, "The language");
    if (survey->size == LANGUAGE_EMPTY)
        return document_sentence(document, "The language is empty.");
    if (survey->size == LANGUAGE_INFINITE)
        document_sentence(document, "The language is infinite. Its first words are:");
    else if (survey->count > WORD_COUNT_LIMIT)
        document_sentence(document, "The language is finite, with more than 10^15 words.");
    else
        document_sentence(
            document, "%s",
            arena_format(&document->arena,
                         PLURAL(context, "The language is finite, with %llu word.",
                                "The language is finite, with %llu words.", survey->count),
                         (unsigned long long)survey->count));
    Grid grid = grid_empty(context);
    grid_column(&grid, _(context, "length"))->is_right_aligned = true;
    grid_column(&grid, _(context, "words"));
    FOR_EACH (word, &survey->first) {
        uint32_t length = 0;
        for (size_t index = 0; index < word->length; index++)
            length += !utf8_is_continuation(word->bytes[index]);
        const char *title = arena_format(&grid.arena, "%u", length);
        if (grid.cell.length && strcmp(title, vector_last(&grid.cells)) != 0)
            grid_end_cell(&grid);
        if (!grid.cell.length)
            grid_cell(&grid, title);
        text_format(&grid.cell, "%s%s", grid.cell.length ? "  " : "",
                    spell_word(&grid.arena, *word));
    }
    bool has_more = survey->size == LANGUAGE_INFINITE || survey->count > survey->first.count;
    text_append(&grid.cell, has_more ? "  …" : "");
    grid_end_cell(&grid);
    document_table(document, &grid);
    if (survey->size == LANGUAGE_INFINITE)
        show_pumping(survey, study->minimal->states.count, document);
}

// The analysis of MiniLangage, CTigre and Tiger, as mlc.h gives it.
#include <string.h>

#include "base/messages.h"
#include "compiler/front/index.h"
#include "library/analysis.h"
#include "library/places.h"

static const mlc_WordKind WORD_KINDS[] = {
    [ROLE_KEYWORD] = MLC_WORD_KEYWORD,     [ROLE_OPERATOR] = MLC_WORD_OPERATOR,
    [ROLE_NUMBER] = MLC_WORD_NUMBER,       [ROLE_STRING] = MLC_WORD_STRING,
    [ROLE_COMMENT] = MLC_WORD_COMMENT,     [ROLE_VARIABLE] = MLC_WORD_VARIABLE,
    [ROLE_PARAMETER] = MLC_WORD_PARAMETER, [ROLE_CONSTANT] = MLC_WORD_CONSTANT,
    [ROLE_ROUTINE] = MLC_WORD_ROUTINE,     [ROLE_TYPE] = MLC_WORD_TYPE,
    [ROLE_FIELD] = MLC_WORD_FIELD,
};

static void analyse(mlc_Analysis *analysis) {
    const Language *language = analysis_front_end(analysis->options.language);
    const Source *source = analysis->sources.items[0];
    if (analysis->options.extent == MLC_EXTENT_WHOLE)
        analysis->program =
            language_translate(language, source, &analysis->object.arena, &analysis->diagnostics);
    else
        language_check_syntax(language, source, analysis->options.extent == MLC_EXTENT_TOKENS,
                              &analysis->diagnostics);
}

// It is made for the first question, since a compilation asks none.
static const NameIndex *index_of(mlc_Analysis *analysis) {
    if (!analysis->findings)
        analysis->findings = index_create(analysis_front_end(analysis->options.language),
                                          analysis->sources.items[0], &analysis->object.arena);
    return analysis->findings;
}

static mlc_Word export_word(Object *object, WordFacts facts) {
    return (mlc_Word){WORD_KINDS[facts.role],
                      facts.name,
                      facts.signature,
                      facts.help ? _(&object->context, facts.help) : NULL,
                      range_of_span(facts.span),
                      range_of_span(facts.definition),
                      facts.depth};
}

static mlc_Words export_words(Object *object, WordList words) {
    mlc_Word *items = NEW_ARRAY(&object->answer, mlc_Word, words.count);
    for (uint32_t index = 0; index < words.count; index++)
        items[index] = export_word(object, words.items[index]);
    return (mlc_Words){items, words.count};
}

static void word_at(mlc_Analysis *analysis, Span place, mlc_Word *word) {
    WordFacts facts;
    if (index_word_at(index_of(analysis), place.start, &facts))
        *word = export_word(&analysis->object, facts);
    else
        object_refuse(&analysis->object, "there is no known name here");
}

// NULL after a refusal.
static const Entity *entity_at(mlc_Analysis *analysis, Span place) {
    const Entity *entity = index_entity_at(index_of(analysis), place.start);
    if (!entity)
        object_refuse(&analysis->object, "there is no known name here");
    return entity;
}

static void references(mlc_Analysis *analysis, Span place, mlc_Ranges *ranges) {
    const Entity *entity = entity_at(analysis, place);
    if (!entity)
        return;
    SpanList spans = index_references(index_of(analysis), entity, &analysis->object.answer);
    mlc_Range *items = NEW_ARRAY(&analysis->object.answer, mlc_Range, spans.count);
    *ranges = (mlc_Ranges){items, spans.count};
    FOR_EACH (span, &spans)
        *items++ = range_of_span(*span);
}

static bool may_rename(mlc_Analysis *analysis, const Entity *entity, const char *name) {
    Object *object = &analysis->object;
    switch (index_judge_rename(index_of(analysis), entity, name, &object->context)) {
    case RENAME_PREDEFINED:
        return object_refuse(object, "`%s` belongs to the language, so it cannot be renamed",
                             entity->name.text);
    case RENAME_SYNTAX_ERROR:
        return object_refuse(object, "correct the syntax errors first: they may hide a use of `%s`",
                             entity->name.text);
    case RENAME_NOT_A_NAME:
        return object_refuse(object, "`%s` is not a name in this language", name);
    case RENAME_CLASH:
        return object_refuse(object, "`%s` would be confused with another name", name);
    default: return true;
    }
}

static void rename_word(mlc_Analysis *analysis, Span place, const char *name, mlc_Edits *edits) {
    const Entity *entity = entity_at(analysis, place);
    if (!entity || !may_rename(analysis, entity, name))
        return;
    mlc_Ranges ranges = {0};
    references(analysis, place, &ranges);
    name = arena_string(&analysis->object.answer, name, strlen(name));
    mlc_Edit *items = NEW_ARRAY(&analysis->object.answer, mlc_Edit, ranges.count);
    for (size_t index = 0; index < ranges.count; index++)
        items[index] = (mlc_Edit){ranges.items[index], name};
    *edits = (mlc_Edits){items, ranges.count};
}

static void complete(mlc_Analysis *analysis, Span place, mlc_Words *completions) {
    Object *object = &analysis->object;
    *completions =
        export_words(object, index_complete(index_of(analysis), place.start, &object->answer));
}

static void outline(mlc_Analysis *analysis, const Source *source, mlc_Words *declarations) {
    const NameIndex *index = index_of(analysis);
    WordList words = {0};
    FOR_EACH (entity, &index->entities)
        if (entity->name.span.source == source)
            vector_push(&analysis->object.answer, &words, index_entity_facts(index, entity));
    *declarations = export_words(&analysis->object, words);
}

static void highlight(mlc_Analysis *analysis, const Source *source, mlc_Highlights *highlights) {
    Highlights found = index_highlight(index_of(analysis), &analysis->object.answer);
    mlc_Highlight *items = NEW_ARRAY(&analysis->object.answer, mlc_Highlight, found.count);
    *highlights = (mlc_Highlights){items, found.count};
    FOR_EACH (piece, &found)
        *items++ =
            highlight_of_span(WORD_KINDS[piece->role], (Span){source, piece->start, piece->end});
}

static void vocabulary(Object *object, mlc_Language language, mlc_Words *words) {
    WordList list = {0};
    for (const GlossaryEntry *entry = analysis_front_end(language)->glossary; entry->word; entry++)
        vector_push(&object->answer, &list, glossary_facts(entry));
    *words = export_words(object, list);
}

const Analyser SOURCE_ANALYSER = {analyse,  word_at, references, rename_word,
                                  complete, outline, highlight,  vocabulary};

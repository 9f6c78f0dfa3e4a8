// An editor's questions: each finds its file and its place, then goes to the analyser.
#include <string.h>

#include "library/analysis.h"
#include "library/places.h"

typedef enum {
    ASK_WORD,
    ASK_REFERENCES,
    ASK_RENAME,
    ASK_COMPLETE,
    ASK_OUTLINE,
    ASK_HIGHLIGHT
} Topic;

typedef struct {
    mlc_Analysis *analysis;
    Topic topic;
    const char *file;
    uint32_t offset;
    const char *name;
    void *answer;
} Question;

static const Source *find_source(mlc_Analysis *analysis, const char *file) {
    FOR_EACH (source, &analysis->sources)
        if (strcmp((*source)->name, file) == 0)
            return *source;
    object_refuse(&analysis->object, "`%s` is not among the texts that were analysed", file);
    return NULL;
}

static void answer(void *argument) {
    const Question *question = argument;
    mlc_Analysis *analysis = question->analysis;
    const Source *source = find_source(analysis, question->file);
    if (!source)
        return;
    const Analyser *analyser = analysis->analyser;
    Span place = span_at_saved_offset(source, question->offset);
    switch (question->topic) {
    case ASK_WORD: return analyser->word_at(analysis, place, question->answer);
    case ASK_REFERENCES: return analyser->references(analysis, place, question->answer);
    case ASK_RENAME: return analyser->rename(analysis, place, question->name, question->answer);
    case ASK_COMPLETE: return analyser->complete(analysis, place, question->answer);
    case ASK_OUTLINE: return analyser->outline(analysis, source, question->answer);
    case ASK_HIGHLIGHT: return analyser->highlight(analysis, source, question->answer);
    }
}

static mlc_Status ask(Question question) {
    return object_call(&question.analysis->object, answer, &question);
}

mlc_Status mlc_word_at(mlc_Analysis *analysis, const char *file, uint32_t offset, mlc_Word *word) {
    *word = (mlc_Word){0};
    return ask((Question){analysis, ASK_WORD, file, offset, NULL, word});
}

mlc_Status mlc_references(mlc_Analysis *analysis, const char *file, uint32_t offset,
                          mlc_Ranges *references) {
    *references = (mlc_Ranges){0};
    return ask((Question){analysis, ASK_REFERENCES, file, offset, NULL, references});
}

mlc_Status mlc_rename(mlc_Analysis *analysis, const char *file, uint32_t offset, const char *name,
                      mlc_Edits *edits) {
    *edits = (mlc_Edits){0};
    return ask((Question){analysis, ASK_RENAME, file, offset, name, edits});
}

mlc_Status mlc_complete(mlc_Analysis *analysis, const char *file, uint32_t offset,
                        mlc_Words *completions) {
    *completions = (mlc_Words){0};
    return ask((Question){analysis, ASK_COMPLETE, file, offset, NULL, completions});
}

mlc_Status mlc_outline(mlc_Analysis *analysis, const char *file, mlc_Words *declarations) {
    *declarations = (mlc_Words){0};
    return ask((Question){analysis, ASK_OUTLINE, file, 0, NULL, declarations});
}

mlc_Status mlc_highlight(mlc_Analysis *analysis, const char *file, mlc_Highlights *highlights) {
    *highlights = (mlc_Highlights){0};
    return ask((Question){analysis, ASK_HIGHLIGHT, file, 0, NULL, highlights});
}

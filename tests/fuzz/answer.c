// Reads the input as an answer about a grammar, an expression or a scanner, or to an exercise. An
// answer may be right only if it answers something.
#include <stdlib.h>
#include <string.h>

#include "library/mlc.h"

static mlc_File file_of(const char *name, const char *text) {
    return (mlc_File){name, {text, strlen(text)}};
}

static mlc_Status study_answer(mlc_Context *context, mlc_StudyOptions common, size_t choice,
                               mlc_Study **study) {
    static const mlc_Transform TRANSFORM = MLC_TRANSFORM_LEFT_RECURSION;
    const mlc_File grammar = file_of("g", "E -> E + T | T\nT -> ( L ) | n\nL -> E , L | ε\n");
    const mlc_File automaton = file_of("a", "start 1\nfinal 2\n1 a 1\n1 b 1\n1 a 2\n");
    const mlc_File scanner = file_of("s.l", "%%\nif return IF;\n[a-z]+ return ID;\n\" \" ;\n");
    const mlc_File text = file_of("t", "if iffy x");
    switch (choice % 6) {
    case 0:
        return mlc_study_grammar(context, &grammar, &(mlc_GrammarOptions){.study = common}, study);
    case 1:
        return mlc_study_grammar(
            context, &grammar,
            &(mlc_GrammarOptions){.study = common, .transforms = {&TRANSFORM, 1}}, study);
    case 2:
        return mlc_study_automaton(context, &automaton,
                                   &(mlc_RegexOptions){.study = common, .views = MLC_REGEX_MINIMAL},
                                   study);
    case 3:
        return mlc_study_scanner(context, &scanner,
                                 &(mlc_ScannerOptions){.study = common, .input = &text}, study);
    case 4:
        return mlc_study_exercise(
            context,
            &(mlc_ExerciseOptions){.study = common, .kind = MLC_EXERCISE_SLR, .subject = &grammar},
            study);
    default:
        return mlc_study_exercise(
            context, &(mlc_ExerciseOptions){.study = common, .kind = MLC_EXERCISE_CACHE}, study);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    mlc_Context *context = mlc_context_create(NULL);
    if (!context)
        abort();
    const mlc_File answer = {"answer", {(const char *)bytes, size}};
    mlc_Study *study;
    mlc_Bytes text;
    if (study_answer(context, (mlc_StudyOptions){.state_limit = 200, .answer = &answer}, size,
                     &study) != MLC_OK ||
        mlc_study_text(study, &text) != MLC_OK ||
        mlc_study_report(study, MLC_STYLE_PLAIN, &text) != MLC_OK)
        abort();
    mlc_Marks marks = mlc_study_marks(study);
    if (marks.is_right && (!marks.answer_count || marks.right_count != marks.answer_count))
        abort();
    mlc_study_destroy(study);
    mlc_context_destroy(context);
    return 0;
}

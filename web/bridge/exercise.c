#include "web/bridge/exercise.h"

#include "web/bridge/reply.h"
#include "web/bridge/request.h"

mlc_Status exercise_create(Bridge *bridge, const mlc_File *file, bool is_expression,
                           mlc_Study **study) {
    mlc_File answer = {"answer", request_bytes(bridge, "answer")};
    mlc_ExerciseOptions options = {
        .study = {.state_limit = request_word("stateLimit"),
                  .answer = request_text(bridge, "answer") ? &answer : NULL,
                  .has_hints_only = request_flag("hasHintsOnly")},
        .kind = request_choice(
            bridge, "exercise",
            "regex determinise minimise scanner sets ll1 slr lalr ambiguity pipeline cache"),
        .seed = request_word("seed"),
        .level = request_word("level"),
        .shows_answer = request_flag("showsAnswer"),
        .subject = request_flag("isMadeUp") ? NULL : file,
        .is_expression = is_expression,
        .has_course_syntax = request_flag("hasCourseSyntax"),
        .notation = request_choice(bridge, "notation", "guessed words letters yacc"),
        .is_ebnf = request_flag("isEbnf")};
    return mlc_study_exercise(bridge->context, &options, study);
}

static void put_mistake(Json *json, const char *key, const mlc_Mistake *mistake) {
    json_open_object(json, key);
    put_choice(json, "kind", "wrong missing extra unanswered unreadable", mistake->kind);
    json_put_number(json, "line", mistake->range.start.line);
    json_put_number(json, "cell", mistake->cell == MLC_NO_NUMBER ? -1 : (int64_t)mistake->cell);
    json_put_string(json, "message", mistake->message);
    json_close_object(json);
}

static void put_cell(Json *json, const char *key, const mlc_AnswerCell *cell) {
    json_open_object(json, key);
    json_put_number(json, "line", cell->line);
    json_put_number(json, "cell", cell->cell);
    json_close_object(json);
}

void put_marks(Json *json, const mlc_Study *study) {
    mlc_Marks marks = mlc_study_marks(study);
    json_open_object(json, "marks");
    json_put_boolean(json, "isRight", marks.is_right);
    PUT_LIST(json, "mistakes", marks.mistakes, put_mistake);
    PUT_LIST(json, "checked", marks.checked, put_cell);
    json_close_object(json);
}

// The calls that study a grammar, an expression or an automaton. A study lasts for one call.

#include "web/bridge/exercise.h"
#include "web/bridge/reply.h"
#include "web/bridge/request.h"

enum { DRAWN_NODE_LIMIT = 3000 }; // a larger drawing can only be exported

typedef enum { SUBJECT_GRAMMAR, SUBJECT_REGEX, SUBJECT_AUTOMATON, SUBJECT_SCANNER } Subject;

static uint32_t request_views(Bridge *bridge, const char *names) {
    uint32_t views = 0;
    for (uint32_t index = 0; index < request_word("views"); index++)
        views |=
            1U << request_choice(bridge, arena_format(&bridge->arena, "views.%u", index), names);
    return views;
}

// NULL if the member is missing. The prefix ends in a dot.
static const mlc_File *request_optional_file(Bridge *bridge, const char *prefix) {
    if (!request_text(bridge, arena_format(&bridge->arena, "%sname", prefix)))
        return NULL;
    mlc_File file = request_file(bridge, prefix);
    return arena_copy(&bridge->arena, &file, sizeof file);
}

static mlc_GrammarOptions request_grammar_options(Bridge *bridge, mlc_StudyOptions common) {
    uint32_t count = request_word("transforms");
    mlc_Transform *transforms = NEW_ARRAY(&bridge->arena, mlc_Transform, count);
    for (uint32_t index = 0; index < count; index++)
        transforms[index] =
            request_choice(bridge, arena_format(&bridge->arena, "transforms.%u", index),
                           "left-recursion left-factor useless epsilon unit chomsky");
    return (mlc_GrammarOptions){
        .study = common,
        .notation =
            request_choice(bridge, "notation", "guessed words letters yacc menhir antlr jflap"),
        .is_ebnf = request_flag("isEbnf"),
        .transforms = {transforms, count},
        .method = request_choice(bridge, "method", "any ll1 lr0 slr lalr lr1 earley backtrack"),
        .views = request_views(bridge, "rules sets problems states table conflicts compaction "
                                       "examples ambiguity procedures merges pda program"),
        .input = request_text(bridge, "input"),
        .scanner = request_optional_file(bridge, "scanner."),
        .other = request_optional_file(bridge, "other.file."),
        .first = request_text(bridge, "first"),
        .evaluates = request_flag("evaluates"),
        .max_length = request_word("maxLength")};
}

static mlc_RegexOptions request_regex_options(Bridge *bridge, mlc_StudyOptions common) {
    uint32_t count = request_word("operations");
    mlc_Closure *operations = NEW_ARRAY(&bridge->arena, mlc_Closure, count);
    for (uint32_t index = 0; index < count; index++) {
        const char *path = arena_format(&bridge->arena, "operations.%u", index);
        operations[index] = (mlc_Closure){
            request_choice(bridge, arena_format(&bridge->arena, "%s.kind", path),
                           "complement reverse intersect union minus"),
            request_text(bridge, arena_format(&bridge->arena, "%s.expression", path)),
            request_optional_file(bridge, arena_format(&bridge->arena, "%s.file.", path))};
    }
    return (mlc_RegexOptions){
        .study = common,
        .has_course_syntax = request_flag("hasCourseSyntax"),
        .views = request_views(bridge, "tree nfa dfa minimal expression words operations"),
        .words = request_strings(bridge, "words"),
        .other = request_text(bridge, "other.expression"),
        .size_limit = request_word("sizeLimit"),
        .syntax = request_choice(bridge, "syntax", "usual lex textbook"),
        .other_automaton = request_optional_file(bridge, "other.file."),
        .operations = {operations, count},
        .alphabet = request_text(bridge, "alphabet")};
}

static mlc_Status study_scanner(Bridge *bridge, const mlc_File *file, mlc_StudyOptions common,
                                mlc_Study **study) {
    mlc_File input = {"--scan", request_bytes(bridge, "input")};
    mlc_ScannerOptions options = {.study = common,
                                  .views = request_views(bridge, "rules nfa dfa minimal problems"),
                                  .input = input.contents.bytes ? &input : NULL,
                                  .start = request_text(bridge, "start"),
                                  .other = request_optional_file(bridge, "other.file."),
                                  .warns_of_problems = true};
    return mlc_study_scanner(bridge->context, file, &options, study);
}

static mlc_Status create_study(Bridge *bridge, mlc_Study **study) {
    Subject subject = request_choice(bridge, "subject", "grammar regex automaton scanner");
    mlc_File file = request_file(bridge, "");
    if (request_text(bridge, "exercise"))
        return exercise_create(bridge, &file, subject == SUBJECT_REGEX, study);
    mlc_StudyOptions common = {.state_limit = request_word("stateLimit"), .has_steps = true};
    if (subject == SUBJECT_GRAMMAR) {
        mlc_GrammarOptions options = request_grammar_options(bridge, common);
        return mlc_study_grammar(bridge->context, &file, &options, study);
    }
    if (subject == SUBJECT_SCANNER)
        return study_scanner(bridge, &file, common, study);
    mlc_RegexOptions options = request_regex_options(bridge, common);
    return subject == SUBJECT_REGEX
               ? mlc_study_regex(bridge->context, file.contents.bytes, &options, study)
               : mlc_study_automaton(bridge->context, &file, &options, study);
}

static void put_tone(Json *json, mlc_Tone tone) {
    put_choice(json, "tone", "plain good bad", tone);
}

static void put_optional_number(Json *json, const char *key, uint32_t number) {
    if (number == MLC_NO_NUMBER)
        json_put_null(json, key);
    else
        json_put_number(json, key, number);
}

static void put_column(Json *json, const char *key, const mlc_Column *column) {
    json_open_object(json, key);
    json_put_string(json, "title", column->title);
    json_put_boolean(json, "isRightAligned", column->is_right_aligned);
    json_put_boolean(json, "startsGroup", column->starts_group);
    json_close_object(json);
}

static void put_mark(Json *json, const char *key, const mlc_CellMark *mark) {
    json_open_object(json, key);
    json_put_number(json, "cell", mark->cell);
    put_tone(json, mark->tone);
    json_close_object(json);
}

static mlc_Status put_part(Json *json, mlc_Study *study, const mlc_Part *part, size_t index) {
    bool is_drawn = (part->kind == MLC_PART_TREE || part->kind == MLC_PART_AUTOMATON) &&
                    part->node_count <= DRAWN_NODE_LIMIT;
    mlc_Bytes dot = {0};
    mlc_Status status = is_drawn ? mlc_study_export(study, index, MLC_STUDY_DOT, &dot) : MLC_OK;
    json_open_object(json, NULL);
    put_choice(json, "kind", "heading sentence table listing tree automaton", part->kind);
    json_put_string(json, "topic", part->topic);
    json_put_string(json, "text", is_drawn ? dot.bytes : part->text);
    put_tone(json, part->tone);
    PUT_LIST(json, "columns", part->columns, put_column);
    PUT_LIST(json, "cells", part->cells, put_string);
    PUT_LIST(json, "marks", part->marks, put_mark);
    json_put_number(json, "nodeCount", part->node_count);
    json_close_object(json);
    return status;
}

static void put_cue(Json *json, const char *key, const mlc_Cue *cue) {
    json_open_object(json, key);
    put_choice(json, "kind", "appears used", cue->kind);
    json_put_number(json, "part", cue->part);
    json_put_number(json, "first", cue->first);
    put_optional_number(json, "second", cue->second);
    json_put_string(json, "text", cue->text);
    json_close_object(json);
}

static void put_stack_item(Json *json, const char *key, const mlc_StackItem *item) {
    json_open_object(json, key);
    json_put_string(json, "symbol", item->symbol);
    put_optional_number(json, "state", item->state);
    json_put_boolean(json, "isUsed", item->is_used);
    json_put_string(json, "value", item->value);
    json_close_object(json);
}

static void put_scan_place(Json *json, const mlc_ScanPlace *place) {
    json_open_object(json, "place");
    json_put_number(json, "start", place->start);
    json_put_number(json, "matchedTo", place->matched_to);
    json_put_number(json, "readTo", place->read_to);
    json_put_boolean(json, "isBlocked", place->is_blocked);
    json_put_boolean(json, "isTaken", place->is_taken);
    json_put_number(json, "rule", place->rule);
    json_put_string(json, "token", place->token);
    json_put_number(json, "condition", place->condition);
    json_close_object(json);
}

static void put_step(Json *json, const char *key, const mlc_WalkStep *step) {
    json_open_object(json, key);
    json_put_string(json, "text", step->text);
    PUT_LIST(json, "cues", step->cues, put_cue);
    PUT_LIST(json, "stack", step->stack, put_stack_item);
    PUT_LIST(json, "input", step->input, put_string);
    json_put_string(json, "picture", step->picture);
    put_scan_place(json, &step->place);
    json_close_object(json);
}

static void put_walkthrough(Json *json, const char *key, const mlc_Walkthrough *walkthrough) {
    json_open_object(json, key);
    json_put_string(json, "topic", walkthrough->topic);
    PUT_LIST(json, "steps", walkthrough->steps, put_step);
    json_close_object(json);
}

static void put_highlight(Json *json, const char *key, const mlc_Highlight *highlight) {
    json_put_number(json, key, highlight->kind);
    json_put_number(json, key, highlight->start);
    json_put_number(json, key, highlight->end);
}

static mlc_Status put_study(Json *json, mlc_Study *study) {
    mlc_Parts parts = {0};
    mlc_Walkthroughs walkthroughs = {0};
    mlc_Highlights highlights = {0};
    mlc_Status status = mlc_study_parts(study, &parts);
    status = status ?: mlc_study_walkthroughs(study, &walkthroughs);
    status = status ?: mlc_study_highlights(study, &highlights);
    mlc_Diagnostics diagnostics = mlc_study_diagnostics(study);
    json_open_object(json, "result");
    PUT_LIST(json, "diagnostics", diagnostics, put_diagnostic);
    PUT_LIST(json, "highlights", highlights, put_highlight);
    PUT_LIST(json, "walkthroughs", walkthroughs, put_walkthrough);
    put_marks(json, study);
    json_open_array(json, "parts");
    for (size_t index = 0; index < parts.count && status == MLC_OK; index++)
        status = put_part(json, study, &parts.items[index], index);
    json_close_array(json);
    json_close_object(json);
    return status;
}

static mlc_Status study_subject(Bridge *bridge) {
    mlc_Study *study = NULL;
    mlc_Status status = create_study(bridge, &study);
    status = status ?: put_study(&bridge->json, study);
    mlc_study_destroy(study);
    return status;
}

static mlc_Status export_part(Bridge *bridge) {
    mlc_StudyFormat format = request_choice(bridge, "format", "text markdown latex json dot");
    mlc_Study *study = NULL;
    mlc_Bytes text = {0};
    mlc_Status status = create_study(bridge, &study);
    status = status ?: mlc_study_export(study, request_word("part"), format, &text);
    if (status == MLC_OK)
        json_put_bytes(&bridge->json, "result", text.bytes, text.size);
    mlc_study_destroy(study);
    return status;
}

const BridgeCall STUDY_CALLS[] = {
    {"study", NEEDS_NOTHING, study_subject},
    {"exportPart", NEEDS_NOTHING, export_part},
    {0},
};

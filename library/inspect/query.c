#include "library/inspect/query.h"

static bool select_frame(Query *query) {
    if (!query->run->simulator)
        return evaluator_refuse(&query->evaluator, "the abstract machine cannot be looked into");
    query->evaluator.machine = query->machine = simulator_machine(query->run->simulator);
    query->debugger = query->run->inspection->debugger;
    query->evaluator.frame = frame_at_level(query->machine, query->level);
    return query->evaluator.frame.level == query->level ||
           evaluator_refuse(&query->evaluator, "there is no frame %u", query->level);
}

static void answer(void *argument) {
    Query *query = argument;
    Object *object = &query->run->object;
    Text problem = {.context = &object->context};
    query->evaluator.problem = &problem;
    query->arena = &object->answer;
    if (!select_frame(query) || !query->job(query))
        object_refuse(object, "%s", text_string(&problem));
    text_release(&problem);
}

mlc_Status query_run(QueryJob *job, Query query) {
    query.job = job;
    return object_call(&query.run->object, answer, &query);
}

static bool refuse_without_debugger(Query *query) {
    return evaluator_refuse(&query->evaluator, "this run was not created with `%s`", "is_debugged");
}

mlc_Status query_debugger(QueryJob *job, Query query) {
    const RunInspection *inspection = query.run->inspection;
    return query_run(inspection && inspection->debugger ? job : refuse_without_debugger, query);
}

const DebugTerm *query_parse(Query *query, Arena *arena, const char *text) {
    return expression_parse(arena, query->machine, text, query->evaluator.problem);
}

// The expression is put in brackets if an index or a field could not follow it as it is.
bool query_evaluate(Query *query, const char *text, NamedValue *value) {
    const DebugTerm *term = query_parse(query, query->arena, text);
    if (!term)
        return false;
    bool is_postfix = term->kind == TERM_NAME || term->kind == TERM_FIELD ||
                      term->kind == TERM_INDEX || term->kind == TERM_CONSTANT;
    *value = (NamedValue){
        .name = term->text,
        .expression = is_postfix ? term->text : arena_format(query->arena, "(%s)", term->text)};
    return expression_evaluate(&query->evaluator, term, &value->value);
}

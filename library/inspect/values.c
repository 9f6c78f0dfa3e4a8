// Variables, expressions and the heap.
#include "library/inspect/query.h"
#include "mips-sim/debug/show.h"

enum { MEMBERS_OF_OBJECT = 16 };

static const char *describe(const Query *query, DebugValue value, Style style) {
    Text text = {.context = query->arena->context};
    value_show(query->machine, value, style, &text);
    return show_keep(query->arena, &text);
}

mlc_Value export_description(const Query *query, NamedValue named) {
    DebugValue value = named.value;
    mlc_Value result = {.name = named.name,
                        .type = members_type_name(query->arena, value),
                        .expression = named.expression,
                        .is_parameter = named.is_parameter};
    if (named.is_unknown)
        return result;
    if (value.storage == STORAGE_MEMORY) {
        result.address = value.address;
        result.size = value_size(value);
    }
    if (!value_is_aggregate(value) && !value.string)
        value_read(query->machine, value, &result.bits);
    result.is_plain_word = !value.type && !value_is_aggregate(value) && !value_is_real(value) &&
                           value.scalar != SCALAR_TEXT && value_size(value) == 4;
    if (value_is(value, ANNOTATED_POINTER))
        result.target = (uint32_t)result.bits;
    result.member_count = members_count(query->machine, value);
    return result;
}

mlc_Value export_value(const Query *query, NamedValue named) {
    mlc_Value result = export_description(query, named);
    result.value =
        named.is_unknown ? "?" : describe(query, named.value, (Style){query->format, false});
    result.summary =
        named.is_unknown ? "?" : describe(query, named.value, (Style){query->format, true});
    return result;
}

mlc_Values export_values(const Query *query, NamedValues values) {
    mlc_Value *items = NEW_ARRAY(query->arena, mlc_Value, values.count);
    for (uint32_t i = 0; i < values.count; i++)
        items[i] = export_value(query, values.items[i]);
    return (mlc_Values){items, values.count};
}

mlc_Values export_changes(const Query *query, Changes changes) {
    mlc_Value *items = NEW_ARRAY(query->arena, mlc_Value, changes.count);
    for (uint32_t i = 0; i < changes.count; i++) {
        const Change *change = &changes.items[i];
        items[i] = export_description(
            query, (NamedValue){change->name, change->name, .value = change->value});
        items[i].value = items[i].summary = change->after;
        items[i].value_before = change->before;
        items[i].bits_before = change->bits_before;
    }
    return (mlc_Values){items, changes.count};
}

static bool list_variables(Query *query) {
    *(mlc_Values *)query->answer = export_values(
        query, members_of_frame(query->arena, query->machine, &query->evaluator.frame));
    return true;
}

mlc_Status mlc_run_variables(mlc_Run *run, uint32_t level, mlc_Values *variables) {
    return query_run(list_variables, (Query){run, variables, .level = level});
}

static bool evaluate(Query *query) {
    NamedValue value;
    if (!query_evaluate(query, query->text, &value))
        return false;
    value.expression = value.name;
    *(mlc_Value *)query->answer = export_value(query, value);
    return true;
}

mlc_Status mlc_run_evaluate(mlc_Run *run, uint32_t level, const char *expression, char format,
                            mlc_Value *value) {
    return query_run(evaluate, (Query){run, value, level, .text = expression, .format = format});
}

static bool evaluate_address(Query *query) {
    const DebugTerm *term = query_parse(query, query->arena, query->text);
    return term && expression_address(&query->evaluator, term, query->answer);
}

mlc_Status mlc_run_evaluate_address(mlc_Run *run, uint32_t level, const char *expression,
                                    uint32_t *address) {
    return query_run(evaluate_address, (Query){run, address, level, .text = expression});
}

static bool check_expression(Query *query) {
    const DebugTerm *term = query_parse(query, query->arena, query->text);
    return term && expression_check_names(&query->evaluator, term);
}

mlc_Status mlc_run_check_expression(mlc_Run *run, uint32_t level, const char *expression) {
    return query_run(check_expression, (Query){run, .level = level, .text = expression});
}

static bool list_members(Query *query) {
    NamedValue whole;
    if (!query_evaluate(query, query->text, &whole))
        return false;
    *(mlc_Values *)query->answer = export_values(
        query, members_of_value(query->arena, query->machine, whole, query->first, query->count));
    return true;
}

mlc_Status mlc_run_members(mlc_Run *run, uint32_t level, const char *expression, uint32_t first,
                           uint32_t count, mlc_Values *members) {
    return query_run(list_members, (Query){run, members, level, first, count, .text = expression});
}

// A compiled array starts with its length, which is where its pointers point.
static mlc_HeapObject export_object(const Query *query, NamedValue object) {
    uint32_t header = object.value.is_array && object.value.type ? 4 : 0;
    NamedValues members =
        members_of_value(query->arena, query->machine, object, 0, MEMBERS_OF_OBJECT);
    mlc_Value *items = NEW_ARRAY(query->arena, mlc_Value, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        items[i] = export_description(query, members.items[i]);
        items[i].value = items[i].summary =
            describe(query, members.items[i].value, (Style){.is_brief = true});
    }
    return (mlc_HeapObject){object.value.address - header,
                            value_size(object.value) + header,
                            members_type_name(query->arena, object.value),
                            members_count(query->machine, object.value),
                            {items, members.count}};
}

static bool list_heap(Query *query) {
    NamedValues objects =
        members_of_heap(query->arena, query->machine, query->count, query->second_answer);
    mlc_HeapObject *items = NEW_ARRAY(query->arena, mlc_HeapObject, objects.count);
    for (uint32_t i = 0; i < objects.count; i++)
        items[i] = export_object(query, objects.items[i]);
    *(mlc_HeapObjects *)query->answer = (mlc_HeapObjects){items, objects.count};
    return true;
}

mlc_Status mlc_run_heap(mlc_Run *run, uint32_t count, mlc_HeapObjects *objects, bool *has_more) {
    return query_run(list_heap, (Query){run, objects, .count = count, .second_answer = has_more});
}

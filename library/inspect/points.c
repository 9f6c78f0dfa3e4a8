// Breakpoints and watches.
#include "library/inspect/query.h"
#include "mips-sim/debug/debugger/locations.h"

static mlc_Point export_point(const Query *query, const Breakpoint *point) {
    return (mlc_Point){point->number,
                       point->watch ? (mlc_Range){0} : run_range_of(query->run, point->place),
                       point->watch ? point->watch->name : NULL,
                       point->condition ? point->condition->text : NULL,
                       point->is_enabled,
                       point->is_temporary,
                       point->hits};
}

// A misspelt name is refused now, not when the program gets there.
static bool parse_condition(Query *query, const char *text, const Addresses *addresses,
                            const DebugTerm **condition) {
    *condition = text ? query_parse(query, &query->debugger->breakpoints.arena, text) : NULL;
    if (text && !*condition)
        return false;
    Evaluator evaluator = query->evaluator;
    if (addresses->count > 0)
        evaluator.frame = (Frame){.line = place_of(query->machine, addresses->items[0]).line,
                                  .routine = place_routine(query->machine, addresses->items[0])};
    return expression_check_names(&evaluator, *condition);
}

static bool give_point(const Query *query, const Breakpoint *point) {
    if (query->answer)
        *(mlc_Point *)query->answer = export_point(query, point);
    return true;
}

static bool set_breakpoint(Query *query) {
    const mlc_Breakpoint *wanted = query->options;
    Breakpoints *breakpoints = &query->debugger->breakpoints;
    Location location;
    Breakpoint point = {.is_temporary = wanted->is_temporary};
    if (!location_find(&breakpoints->arena, &query->evaluator, inspection_line_table(query->run),
                       wanted->place, &location) ||
        !parse_condition(query, wanted->condition, &location.addresses, &point.condition))
        return false;
    point.place = location.place;
    point.addresses = location.addresses;
    return give_point(query, breakpoints_add(breakpoints, point));
}

mlc_Status mlc_run_break(mlc_Run *run, const mlc_Breakpoint *breakpoint, mlc_Point *point) {
    return query_debugger(set_breakpoint,
                          (Query){run, point, breakpoint->level, .options = breakpoint});
}

static bool set_watch(Query *query) {
    Breakpoints *breakpoints = &query->debugger->breakpoints;
    const DebugTerm *condition, *term = query_parse(query, &breakpoints->arena, query->text);
    DebugValue value;
    if (!term || !expression_evaluate(&query->evaluator, term, &value) ||
        !parse_condition(query, query->second_text, &(Addresses){0}, &condition))
        return false;
    if (value.storage == STORAGE_NONE)
        return evaluator_refuse(&query->evaluator,
                                "`watch` takes a variable, a register or `*ADDRESS`; a "
                                "test goes after it, as in `watch x if x > 9`");
    if (value_size(value) > WATCH_SIZE_LIMIT)
        return evaluator_refuse(
            &query->evaluator,
            "`%.100s` has more than %d bytes; watch a part of it, as in `t[0]@1000`", query->text,
            WATCH_SIZE_LIMIT);
    Breakpoint *point =
        breakpoints_add_watch(breakpoints, term->text, value, &query->evaluator.frame);
    point->condition = condition;
    return give_point(query, point);
}

mlc_Status mlc_run_watch(mlc_Run *run, uint32_t level, const char *expression,
                         const char *condition, mlc_Point *point) {
    return query_debugger(set_watch,
                          (Query){run, point, level, .text = expression, .second_text = condition});
}

// NULL after a refusal.
static Breakpoint *find_point(Query *query) {
    Breakpoint *point = breakpoints_find(&query->debugger->breakpoints, query->number);
    if (!point)
        evaluator_refuse(&query->evaluator, "there is no breakpoint or watch with the number %u",
                         query->number);
    return point;
}

static bool remove_point(Query *query) {
    Breakpoint *point = find_point(query);
    if (point)
        breakpoints_remove(&query->debugger->breakpoints, point);
    return point;
}

mlc_Status mlc_run_remove_point(mlc_Run *run, uint32_t number) {
    return query_debugger(remove_point, (Query){run, .number = number});
}

static bool enable_point(Query *query) {
    Breakpoint *point = find_point(query);
    if (point)
        breakpoints_enable(&query->debugger->breakpoints, point, query->flag);
    return point;
}

mlc_Status mlc_run_enable_point(mlc_Run *run, uint32_t number, bool is_enabled) {
    return query_debugger(enable_point, (Query){run, .number = number, .flag = is_enabled});
}

static bool set_condition(Query *query) {
    Breakpoint *point = find_point(query);
    const DebugTerm *condition;
    if (!point || !parse_condition(query, query->text, &point->addresses, &condition))
        return false;
    point->condition = condition;
    return true;
}

mlc_Status mlc_run_set_condition(mlc_Run *run, uint32_t level, uint32_t number,
                                 const char *condition) {
    return query_debugger(set_condition,
                          (Query){run, .level = level, .number = number, .text = condition});
}

static bool list_points(Query *query) {
    VECTOR(mlc_Point) points = {0};
    FOR_EACH (point, &query->debugger->breakpoints.points)
        if (point->number != UNNUMBERED)
            vector_push(query->arena, &points, export_point(query, point));
    *(mlc_Points *)query->answer = (mlc_Points){points.items, points.count};
    return true;
}

mlc_Status mlc_run_points(mlc_Run *run, mlc_Points *points) {
    return query_debugger(list_points, (Query){.run = run, .answer = points});
}

// The lines of a running program, and the places that a user names.
#include "library/inspect/query.h"
#include "mips-sim/debug/debugger/locations.h"
#include "mips-sim/debug/show.h"

static mlc_Line export_line(const Query *query, Place place, bool keeps_indentation) {
    Text text = {.context = query->arena->context};
    lines_append(&query->run->inspection->lines, place, keeps_indentation, &text);
    return (mlc_Line){run_range_of(query->run, place), show_keep(query->arena, &text)};
}

static bool find_line(Query *query) {
    uint32_t address = query->first;
    const MacroUse *use = lines_macro_use(query->machine, address);
    *(mlc_CodeLine *)query->answer = (mlc_CodeLine){
        export_line(query, place_of(query->machine, address), false),
        use ? export_line(query, lines_place_of_span(use->span), false) : (mlc_Line){.text = ""},
        place_is_in_runtime(query->machine, address)};
    return true;
}

mlc_Status mlc_run_line_at(mlc_Run *run, uint32_t address, mlc_CodeLine *line) {
    return query_run(find_line, (Query){run, line, .first = address});
}

static bool list_lines(Query *query) {
    const char *file = arena_format(query->arena, "%s", query->text);
    const Source *source = lines_source(&query->run->inspection->lines, file);
    if (!source)
        return evaluator_refuse(&query->evaluator, "the source file `%.100s` cannot be read", file);
    uint32_t last = source_line_number(source, source->length - (source->length > 0));
    if (query->first > last)
        return evaluator_refuse(&query->evaluator, "%s ends at line %u", file, last);
    VECTOR(mlc_Line) lines = {0};
    for (uint32_t line = MAXIMUM(query->first, 1); line <= last && lines.count < query->count;
         line++)
        vector_push(query->arena, &lines, export_line(query, (Place){file, line}, true));
    *(mlc_Lines *)query->answer = (mlc_Lines){lines.items, lines.count};
    return true;
}

mlc_Status mlc_run_lines(mlc_Run *run, const char *file, uint32_t first, uint32_t count,
                         mlc_Lines *lines) {
    return query_run(list_lines, (Query){run, lines, .first = first, .count = count, .text = file});
}

static bool locate(Query *query) {
    const LineTable *table = inspection_line_table(query->run);
    Location found = {0};
    if (!query->flag && location_is_line(query->text)
            ? !location_read_line(query->arena, &query->evaluator, query->text, &found.place)
            : !location_find(query->arena, &query->evaluator, table, query->text, &found))
        return false;
    uint32_t address = found.addresses.count > 0 ? found.addresses.items[0] : 0;
    AddressRange routine =
        found.addresses.count > 0 ? line_table_routine_around(table, address) : (AddressRange){0};
    *(mlc_Location *)query->answer =
        (mlc_Location){run_range_of(query->run, found.place), address, routine.start, routine.end};
    return true;
}

mlc_Status mlc_run_locate(mlc_Run *run, uint32_t level, const char *place, bool needs_code,
                          mlc_Location *location) {
    return query_run(locate, (Query){run, location, level, .text = place, .flag = needs_code});
}

#include "library/survey_phases.h"

#include <string.h>

#include "base/messages.h"
#include "compiler/mips/mips.h"
#include "library/compile.h"
#include "library/places.h"

static void keep_one_routine(Survey *survey, const char *name) {
    FOR_EACH (routine, &survey->routines) {
        if (strcmp(routine->name, name) == 0) {
            survey->routines.items[0] = *routine;
            break;
        }
    }
    survey->routines.count = 1;
}

bool analysis_survey(mlc_Analysis *analysis, mlc_PhaseKind kind, const mlc_BuildOptions *options,
                     Survey *survey) {
    Object *object = &analysis->object;
    Module module;
    Text assembly = {.context = &object->context};
    *survey = (Survey){.arena = &object->answer};
    if (!analysis_build_for_mips(analysis, options, object, &module))
        return false;
    mips_generate_surveyed(&module, analysis->program, survey, &assembly);
    ir_module_release(&module);
    text_release(&assembly);
    if (kind > MLC_PHASE_REGISTERS)
        return true;
    if (options && options->shown_routine)
        keep_one_routine(survey, options->shown_routine);
    return survey_find_conflicts(survey) ||
           object_refuse(object, "too many values are live together for this phase to be shown");
}

void phase_items_of_survey(Arena *arena, const SurveyTable *table, const Source *source,
                           mlc_Phase *phase) {
    const char **titles = NEW_ARRAY(arena, const char *, table->column_count);
    for (uint32_t column = 0; column < table->column_count; column++)
        titles[column] = _(arena->context, table->titles[column]);
    mlc_PhaseItem *items = NEW_ARRAY(arena, mlc_PhaseItem, table->rows.count);
    phase->columns = (mlc_Strings){titles + 1, table->column_count - 1};
    phase->items.items = items;
    phase->items.count = table->rows.count;
    FOR_EACH (row, &table->rows)
        *items++ = (mlc_PhaseItem){row->cells[0],
                                   {row->cells + 1, table->column_count - 1},
                                   .source = row->line ? range_of_line(source, row->line)
                                                       : (mlc_Range){0}};
}

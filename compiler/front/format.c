#include "compiler/front/format.h"

#include "compiler/front/format_print.h"
#include "compiler/front/front_end.h"

static bool format_unit(const Language *language, Unit *unit, Text *output) {
    uint32_t earlier_errors = unit->diagnostics->error_count;
    if (!syntax_parse(language->syntax, unit) || unit->diagnostics->error_count > earlier_errors)
        return false;
    Plan plan = plan_start(unit->arena, language->syntax,
                           syntax_scan(language->syntax, unit, unit->arena), unit->source->text);
    language->plan_format(&plan);
    if (plan.too_deep) {
        report_error(unit->diagnostics, unit_span(unit, plan.too_deep), "limit",
                     "this is nested more deeply than the limit of %d levels", NESTING_LIMIT);
        return false;
    }
    format_print(&plan, unit->source, output);
    return true;
}

bool language_format(const Language *language, const Source *source, Text *output,
                     Diagnostics *diagnostics) {
    Arena arena = {.context = output->context};
    Unit unit = {source, &arena, &arena, .diagnostics = diagnostics, .context = output->context};
    bool is_formatted = format_unit(language, &unit, output);
    arena_release(&arena);
    return is_formatted;
}

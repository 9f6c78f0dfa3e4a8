#include "compiler/front/language.h"

#include <string.h>

#include "base/messages.h"
#include "compiler/core/build.h"
#include "compiler/core/size.h"
#include "compiler/front/front_end.h"

static void check_size(const Unit *unit) {
    uint32_t line = core_oversize_line(unit->program);
    if (line)
        report_error(
            unit->diagnostics, source_line(unit->source, line), "limit",
            "the program is too large to compile: here it passes the limit of %d operations",
            CORE_SIZE_LIMIT);
}

bool language_run_phases(const Language *language, Unit *unit, SymbolTable *symbols) {
    uint32_t earlier_errors = unit->diagnostics->error_count;
    unit->program = core_program(unit->core_arena, unit->source);
    if (syntax_parse(language->syntax, unit))
        language->check(unit);
    if (unit->diagnostics->error_count == earlier_errors)
        language->lower(unit, symbols);
    if (unit->diagnostics->error_count == earlier_errors)
        check_size(unit);
    return unit->diagnostics->error_count == earlier_errors;
}

CoreProgram *language_translate(const Language *language, const Source *source, Arena *arena,
                                Diagnostics *diagnostics) {
    Arena tree_arena = {.context = arena->context};
    Unit unit = {source, &tree_arena, arena, .diagnostics = diagnostics, .context = arena->context};
    bool is_translated = language_run_phases(language, &unit, NULL);
    arena_release(&tree_arena);
    return is_translated ? unit.program : NULL;
}

void language_check_syntax(const Language *language, const Source *source, bool only_scans,
                           Diagnostics *diagnostics) {
    Arena arena = {.context = diagnostics->arena.context};
    Unit unit = {source, &arena, &arena, .diagnostics = diagnostics, .context = arena.context};
    if (only_scans)
        syntax_scan(language->syntax, &unit, &arena);
    else
        syntax_parse(language->syntax, &unit);
    arena_release(&arena);
}

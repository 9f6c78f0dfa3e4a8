#include "library/assembly_analysis.h"

AssemblyOptions assembly_options_of(const mlc_AssemblyOptions *options) {
    return (AssemblyOptions){
        .dialect = options->dialect == MLC_DIALECT_SPIM   ? DIALECT_SPIM
                   : options->dialect == MLC_DIALECT_MARS ? DIALECT_MARS
                                                          : DIALECT_AUTOMATIC,
        .map_kind = options->memory_map == MLC_MAP_COMPACT_DATA   ? MAP_COMPACT_DATA_AT_ZERO
                    : options->memory_map == MLC_MAP_COMPACT_TEXT ? MAP_COMPACT_TEXT_AT_ZERO
                                                                  : MAP_DEFAULT,
        .delayed_branches = options->has_delayed_branches,
        .no_pseudo_instructions = options->forbids_pseudo_instructions,
        .only_mars_instructions = options->has_only_mars_instructions,
        .starts_at_main = options->starts_at_main,
        .allows_undefined_labels = options->allows_undefined_labels,
        .no_includes = true,
    };
}

static void analyse(mlc_Analysis *analysis) {
    Arena *arena = &analysis->object.arena;
    AssemblyOptions options = assembly_options_of(&analysis->options.assembly);
    analysis->findings = NEW(arena, AssemblyFindings);
    assembly_findings(analysis)->image = assemble(
        arena, analysis->sources.items, analysis->sources.count, &options, &analysis->diagnostics);
}

const Analyser ASSEMBLY_ANALYSER = {.analyse = analyse};

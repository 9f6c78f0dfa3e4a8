#include "library/assembly_analysis.h"

#include "library/includes.h"
#include "mips-sim/editor/words.h"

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
    };
}

// An empty file would otherwise pass for a program that prints nothing.
static void warn_if_empty(mlc_Analysis *analysis, const Image *image) {
    AddressRange text = image->segments[SEGMENT_TEXT].range;
    if (text.start == text.end)
        report_warning(&analysis->diagnostics, (Span){image->sources.items[0], 0, 0},
                       "empty-program", "the program has no instruction");
}

static void analyse(mlc_Analysis *analysis) {
    Arena *arena = &analysis->object.arena;
    AssemblyOptions options = assembly_options_of(&analysis->options.assembly);
    options.read_included = includes_read;
    options.includer = analysis;
    analysis->findings = NEW(arena, AssemblyFindings);
    // The list grows with the included files, so the assembler gets a copy.
    uint32_t count = analysis->sources.count;
    const Source **given = arena_copy(arena, analysis->sources.items, count * sizeof *given);
    const Image *image = assemble(arena, given, count, &options, &analysis->diagnostics);
    if (image && analysis->options.assembly.needs_instructions)
        warn_if_empty(analysis, image);
    assembly_findings(analysis)->image = image;
}

const WordIndex *assembly_words(mlc_Analysis *analysis) {
    AssemblyFindings *findings = assembly_findings(analysis);
    if (!findings->words)
        findings->words =
            words_index(&analysis->object.arena, analysis->sources.items, analysis->sources.count);
    return findings->words;
}

const Analyser ASSEMBLY_ANALYSER = {
    .analyse = analyse,
    .word_at = assembly_word_at,
    .references = assembly_references,
    .rename = assembly_rename,
    .complete = assembly_complete,
    .outline = assembly_outline,
    .highlight = assembly_highlight,
    .vocabulary = assembly_vocabulary,
};

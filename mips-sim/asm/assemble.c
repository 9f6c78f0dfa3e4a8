#include "mips-sim/asm/assemble.h"

#include <string.h>

#include "mips-sim/asm/constants.h"
#include "mips-sim/asm/constructors.h"
#include "mips-sim/asm/dialect.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/asm/instruction.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/link.h"
#include "mips-sim/asm/macros.h"
#include "mips-sim/asm/qtmips.h"
#include "mips-sim/asm/statement.h"
#include "mips-sim/asm/support_routines.h"
#include "mips-sim/asm/weak_symbols.h"

static Image *create_image(Arena *arena, const Source *const *sources, uint32_t source_count,
                           const AssemblyOptions *options, DialectChoice choice) {
    Image *image = NEW(arena, Image);
    image->is_dialect_named = options->dialect != DIALECT_AUTOMATIC;
    image->dialect = choice.dialect;
    image->dialect_choice = choice;
    image->map_kind = options->map_kind;
    if (!image->is_dialect_named && image->map_kind == MAP_DEFAULT && source_count &&
        source_is_for_qtmips(sources[0]))
        image->map_kind = MAP_QTMIPS;
    for (uint32_t index = 0; index < source_count; index++)
        vector_push(arena, &image->sources, sources[index]);
    // Most lines are instructions. Room for them at once spares a large program many copies.
    image->lines.capacity = source_count ? MINIMUM(sources[0]->line_starts.count, 1 << 20) : 1;
    image->lines.items = NEW_ARRAY(arena, ImageLine, image->lines.capacity);
    return image;
}

// Each file starts afresh, but its segments go on where those of the last one ended.
static void assemble_unit(Assembler *assembler, const Source *source) {
    AsmUnit *unit = NEW(&assembler->scratch, AsmUnit);
    unit->source = source;
    vector_push(&assembler->scratch, &assembler->units, unit);
    assembler->unit = unit;
    assembler->modes = (Modes){0};
    assembler->data_directive = NULL;
    assembler->aligns_data = true;
    layout_switch(assembler, SECTION_TEXT);
    memcpy(assembler->layout.origins, assembler->layout.addresses,
           sizeof assembler->layout.origins);
    statements_read(assembler, source);
    macro_check_closed(assembler);
    unit->text_end = assembler->layout.addresses[SECTION_TEXT];
}

// What a C program expects of its linker. These files say nothing of the user's dialect.
static void add_own_unit(Assembler *assembler, const Source *source) {
    if (!source || assembler->is_halted)
        return;
    Image *image = assembler->image;
    const DialectEvidence evidence = image->evidence;
    vector_push(assembler->output, &image->sources, source);
    image->own_source_count++;
    assemble_unit(assembler, source);
    image->evidence = evidence;
}

static Image *assemble_as(DialectChoice choice, Arena *arena, const Source *const *sources,
                          uint32_t source_count, const AssemblyOptions *options,
                          Diagnostics *diagnostics) {
    Assembler assembler = {
        .options = options,
        .diagnostics = diagnostics,
        .output = arena,
        .image = create_image(arena, sources, source_count, options, choice),
        .references_end = &assembler.references,
        .context = arena->context,
        .scratch.context = arena->context,
    };
    assembler.map = memory_map_of(assembler.image->map_kind);
    for (uint32_t index = 0; index < source_count; index++)
        assembler.uses_gp_rel |= strstr(sources[index]->text, "%gp_rel(") != NULL;
    mnemonics_index(&assembler.scratch, &assembler.mnemonics);
    directives_index(&assembler.scratch, &assembler.directives);
    layout_start(&assembler);

    for (uint32_t index = 0; index < source_count; index++)
        assemble_unit(&assembler, sources[index]);
    instruction_report_strays(&assembler);
    add_own_unit(&assembler, constructors_source(&assembler));
    add_own_unit(&assembler, support_routines_source(&assembler));
    weak_symbols_resolve(&assembler);
    asm_link(&assembler);
    if (!assembler.error_count)
        constants_list(&assembler);

    arena_release(&assembler.scratch);
    return assembler.image;
}

const Image *assemble(Arena *arena, const Source *const *sources, uint32_t source_count,
                      const AssemblyOptions *options, Diagnostics *diagnostics) {
    const Diagnostics earlier = *diagnostics;
    DialectChoice guess = dialect_guess(sources, source_count, options->dialect);
    Image *image = assemble_as(guess, arena, sources, source_count, options, diagnostics);
    if (dialect_rejects(image, diagnostics, &earlier))
        image =
            assemble_as(image->dialect_choice, arena, sources, source_count, options, diagnostics);
    return diagnostics->error_count == earlier.error_count ? image : NULL;
}

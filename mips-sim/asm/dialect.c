#include "mips-sim/asm/dialect.h"

#include <string.h>

#include "base/strings.h"
#include "mips-sim/asm/flow.h"
#include "mips-sim/asm/symbols.h"
#include "mips-sim/isa/isa.h"

enum { FIRST_MARS_CALL = 30, LAST_MARS_CALL = 59 };

DialectChoice dialect_guess(const Source *const *sources, uint32_t source_count, Dialect named) {
    if (named != DIALECT_AUTOMATIC)
        return (DialectChoice){named, .reason = CLUE_OPTION};
    for (uint32_t index = 0; index < source_count; index++) {
        const char *suffix = strrchr(sources[index]->name, '.');
        if (suffix && string_equals_ignoring_case(suffix, ".asm"))
            return (DialectChoice){DIALECT_MARS, .reason = CLUE_ASM_SUFFIX};
    }
    return (DialectChoice){DIALECT_SPIM, .reason = CLUE_NONE};
}

static Dialect dialect_shown_by(DialectClue clue) {
    bool is_mars = clue == CLUE_MARS_WORD || clue == CLUE_NO_MAIN || clue == CLUE_MARS_SYNTAX ||
                   clue == CLUE_MARS_CALL;
    return is_mars ? DIALECT_MARS : DIALECT_SPIM;
}

static bool has_entry_label(const Assembler *assembler) {
    FOR_EACH (symbol, &assembler->labels) {
        const char *name = (*symbol)->label.name;
        if (strcmp(name, "main") == 0 || strcmp(name, "__start") == 0)
            return true;
    }
    return false;
}

static Span find_mars_call(const Image *image) {
    const ImageSegment *text = &image->segments[SEGMENT_TEXT];
    uint32_t count = (text->range.end - text->range.start) / 4,
             call = isa_instructions[ISA_SYSCALL].encoding;
    for (uint32_t index = 0; index < count; index++) {
        if (text->words[index] != call)
            continue;
        uint32_t address = text->range.start + 4 * index;
        int32_t number = flow_system_call_at(image, address);
        const ImageLine *line = number >= FIRST_MARS_CALL && number <= LAST_MARS_CALL
                                    ? image_line_at(image, address)
                                    : NULL;
        if (line)
            return line->use ? line->use->span : line->span;
    }
    return (Span){0};
}

// The search for a return is the one that takes time, so it is made only if it can change the
// guess.
static void examine_program(Assembler *assembler, const Opening *opening) {
    Image *image = assembler->image;
    Span *first = image->evidence.first;
    first[CLUE_MARS_CALL] = find_mars_call(image);
    if (opening->kind == OPENING_ROUTINE)
        first[CLUE_ROUTINE_FIRST] = image->lines.items[0].span;
    if (opening->main && !opening->calls_main && image->dialect == DIALECT_MARS &&
        flow_from(&assembler->scratch, image, opening->main->address, 0).returns)
        first[CLUE_MAIN_RETURNS] = opening->main->span;
}

void dialect_weigh(Assembler *assembler, const Opening *opening) {
    Image *image = assembler->image;
    if (image->dialect_choice.reason < CLUE_ASM_SUFFIX || assembler->is_halted)
        return;
    if (opening)
        examine_program(assembler, opening);
    for (DialectClue clue = CLUE_MARS_WORD; clue < CLUE_ASM_SUFFIX; clue++) {
        Span place = image->evidence.first[clue];
        if (clue == CLUE_NO_MAIN ? !has_entry_label(assembler) : place.source != NULL) {
            image->dialect_choice = (DialectChoice){dialect_shown_by(clue), clue, place};
            return;
        }
    }
}

bool dialect_rejects(const Image *image, Diagnostics *diagnostics, const Diagnostics *earlier) {
    if (image->dialect == image->dialect_choice.dialect)
        return false;
    diagnostics->list.count = earlier->list.count;
    diagnostics->error_count = earlier->error_count;
    diagnostics->warning_count = earlier->warning_count;
    return true;
}

#include "mips-sim/asm/start.h"

#include "mips-sim/asm/flow.h"
#include "mips-sim/asm/report.h"

static const ImageSymbol *code_label(const Image *image, const char *name) {
    const ImageSymbol *label = image_symbol_named(image, name);
    return label && segment_is_text(label->segment) ? label : NULL;
}

static OpeningKind classify(Flow from_first, Flow from_main) {
    if (from_first.reaches_goal)
        return from_first.returns && from_main.calls_goal ? OPENING_ROUTINE : OPENING_PREAMBLE;
    return from_first.returns || from_main.reaches_goal ? OPENING_ROUTINE : OPENING_OTHER;
}

Opening start_examine(Assembler *assembler) {
    const Image *image = assembler->image;
    AddressRange text = image->segments[SEGMENT_TEXT].range;
    bool has_code = image->lines.count && range_has(text, image->lines.items[0].address);
    Opening opening = {.first = has_code ? image->lines.items[0].address : text.end,
                       .main = code_label(image, "main")};
    if (!has_code || !opening.main || opening.main->address <= opening.first ||
        code_label(image, "__start"))
        return opening;
    uint32_t first = opening.first, main = opening.main->address;
    Flow from_first = flow_from(&assembler->scratch, image, first, main);
    opening.calls_main = from_first.calls_goal;
    opening.kind = flow_jumps_to(image, first, main)
                       ? OPENING_JUMP_TO_MAIN
                       : classify(from_first, flow_from(&assembler->scratch, image, main, first));
    return opening;
}

// Whether the other simulator could not run the program at all.
static bool is_dialect_certain(const Image *image) {
    return image->dialect_choice.reason <= CLUE_MARS_CALL;
}

static bool starts_at_main(const Image *image, const Opening *opening) {
    if (image->dialect == DIALECT_SPIM || opening->kind == OPENING_ROUTINE)
        return true;
    // MARS has a setting to start at a global `main`.
    bool is_start_up_code = opening->kind == OPENING_JUMP_TO_MAIN ||
                            (opening->kind == OPENING_PREAMBLE && is_dialect_certain(image));
    return opening->main->is_global && !is_start_up_code;
}

static bool is_start_open(const Image *image, const Opening *opening) {
    return (opening->kind == OPENING_PREAMBLE || opening->kind == OPENING_OTHER) &&
           (!is_dialect_certain(image) ||
            (image->dialect == DIALECT_MARS && opening->main->is_global));
}

static void warn_of_open_start(Assembler *assembler, const Opening *opening) {
    const Image *image = assembler->image;
    asm_warning(assembler, opening->main->span, "unclear-start",
                image->entry == opening->first
                    ? N_("the run starts at the first instruction, as in MARS, and not at `main`")
                    : N_("the run starts at `main`, as in SPIM, and not at the first instruction"));
    asm_note(assembler, image->lines.items[0].span, "this is the first instruction");
    asm_note(assembler, (Span){0}, "put `main` first, or choose with `--dialect`");
}

// NULL for the first instruction.
static const ImageSymbol *find_start_label(const Assembler *assembler, const Opening *opening) {
    const Image *image = assembler->image;
    const ImageSymbol *main = opening->main, *start = code_label(image, "__start");
    if (assembler->options->dialect == DIALECT_MARS)
        return assembler->options->starts_at_main && main && main->is_global ? main : NULL;
    if (start)
        return start;
    if (main)
        return starts_at_main(image, opening) ? main : NULL;
    start = code_label(image, "_start"); // GNU's name
    return start && start->is_global ? start : NULL;
}

void start_choose(Assembler *assembler, const Opening *opening) {
    Image *image = assembler->image;
    const ImageSymbol *label = find_start_label(assembler, opening);
    image->entry = label ? label->address : opening->first;
    if (!image->is_dialect_named && is_start_open(image, opening))
        warn_of_open_start(assembler, opening);
}

#include "mips-sim/asm/link.h"

#include <string.h>

#include "base/sort.h"
#include "mips-sim/asm/annotation_reader.h"
#include "mips-sim/asm/dialect.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/references.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

// What other files can see, by name. Local definitions of one name are chained by `same_name`.
typedef struct {
    Map globals, locals;
} Exports;

static void export(Assembler *assembler, Exports *exports, AsmSymbol *symbol) {
    const char *name = symbol->label.name;
    Map *map = symbol->label.is_global ? &exports->globals : &exports->locals;
    void **slot = map_slot(&assembler->scratch, map, name, strlen(name));
    AsmSymbol *earlier = *slot;
    if (earlier && symbol->label.is_global) {
        asm_error(assembler, symbol->label.span, "duplicate-name",
                  "two files define `%s` as `.globl`", name);
        asm_note(assembler, earlier->label.span, "it was first defined here");
        return;
    }
    symbol->same_name = earlier;
    *slot = symbol;
}

static void find_definition(const Exports *exports, AsmSymbol *symbol) {
    AsmSymbol *global = map_get_name(&exports->globals, symbol->label.name);
    AsmSymbol *local = map_get_name(&exports->locals, symbol->label.name);
    if (global)
        symbol->definition = global;
    else if (local && local->same_name)
        symbol->same_name = local;
    else
        symbol->definition = local;
}

// gcc reaches its small variables from `$gp`, so those must lie near it.
static void mark_symbols_near_gp(const Assembler *assembler) {
    for (const Reference *each = assembler->references; each; each = each->next) {
        AsmSymbol *symbol = each->value.plus;
        if (symbol && each->value.part == PART_FROM_GP)
            symbol->is_near_gp = true;
    }
}

static void allocate_common(Assembler *assembler, AsmSymbol *symbol) {
    assembler->span = symbol->label.span;
    layout_switch(assembler, symbol->is_near_gp ? SECTION_SMALL : SECTION_DATA);
    layout_align(assembler, symbol->common_alignment);
    symbol->kind = SYMBOL_LABEL;
    symbol->label.is_global = !symbol->is_local;
    layout_place_label(assembler, symbol);
    layout_reserve(assembler, symbol->common_size, CONTENT_SPACE);
    vector_push(&assembler->scratch, &assembler->labels, symbol);
}

static void join_symbols(Assembler *assembler) {
    Exports exports = {0};
    bool has_several_files = assembler->units.count > 1;
    FOR_EACH (symbol, &assembler->symbols)
        if (has_several_files && (*symbol)->kind != SYMBOL_UNDEFINED && !(*symbol)->is_hidden)
            export(assembler, &exports, *symbol);

    if (assembler->uses_gp_rel)
        mark_symbols_near_gp(assembler);
    FOR_EACH (each, &assembler->symbols) {
        AsmSymbol *symbol = *each;
        if (symbol->kind != SYMBOL_UNDEFINED || !symbol->is_common)
            continue;
        if (!symbol->is_local)
            find_definition(&exports, symbol);
        if (!symbol->definition) {
            allocate_common(assembler, symbol);
            export(assembler, &exports, symbol);
        }
    }
    FOR_EACH (symbol, &assembler->symbols)
        if ((*symbol)->kind == SYMBOL_UNDEFINED && !(*symbol)->is_hidden)
            find_definition(&exports, *symbol);
}

static int compare_lines(const void *left, const void *right) {
    return ((const ImageLine *)left)->address < ((const ImageLine *)right)->address ? -1 : 1;
}

// A key is an address above an index, so that labels of one address keep their order.
static int compare_keys(const void *left, const void *right) {
    return *(const uint64_t *)left < *(const uint64_t *)right ? -1 : 1;
}

static void list_symbols(Assembler *assembler) {
    uint32_t count = assembler->labels.count, in_text = 0, elsewhere = count;
    uint64_t *keys = NEW_ARRAY(&assembler->scratch, uint64_t, count + 1);
    for (uint32_t index = 0; index < count; index++) {
        const ImageSymbol *label = &assembler->labels.items[index]->label;
        keys[label->segment == SEGMENT_TEXT ? in_text++ : --elsewhere] =
            (uint64_t)label->address << 32 | index;
    }
    // The text's labels, by far the most, come in order and before the others.
    sort_items(assembler->context, keys + in_text, count - in_text, sizeof *keys, compare_keys);
    sort_items(assembler->context, keys, count, sizeof *keys, compare_keys);

    Image *image = assembler->image;
    image->symbols.items = NEW_ARRAY(assembler->output, ImageSymbol, count + 1);
    image->symbols.count = image->symbols.capacity = count;
    for (uint32_t index = 0; index < count; index++)
        image->symbols.items[index] = assembler->labels.items[(uint32_t)keys[index]]->label;
}

void asm_link(Assembler *assembler) {
    if (!assembler->is_halted)
        join_symbols(assembler);
    references_resolve(assembler);
    layout_finish(assembler);
    if (assembler->error_count) {
        dialect_weigh(assembler, NULL);
        return;
    }
    Image *image = assembler->image;
    sort_items(assembler->context, image->lines.items, image->lines.count, sizeof(ImageLine),
               compare_lines);
    list_symbols(assembler);
    Opening opening = start_examine(assembler);
    dialect_weigh(assembler, &opening);
    start_choose(assembler, &opening);
    annotations_read(assembler);
}

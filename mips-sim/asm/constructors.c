#include "mips-sim/asm/constructors.h"

#include <stdlib.h>
#include <string.h>

#include "base/sort.h"
#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

enum { LAST_PRIORITY = 65535 };

// A name may end in a priority, as `.init_array.00101` does. The older sections count backwards.
void constructors_enter_section(Assembler *assembler, const AsmToken *name) {
    static const struct {
        const char *name;
        bool is_destructor, is_reversed;
    } sections[] = {{".init_array", false, false},
                    {".fini_array", true, false},
                    {".ctors", false, true},
                    {".dtors", true, true}};
    for (size_t index = 0; index < COUNT_OF(sections); index++) {
        size_t length = strlen(sections[index].name);
        if (name->length < length || memcmp(name->text, sections[index].name, length) != 0)
            continue;
        Constructor *next = &assembler->next_constructor;
        *next = (Constructor){.priority = LAST_PRIORITY + 1,
                              .is_destructor = sections[index].is_destructor,
                              .is_reversed = sections[index].is_reversed};
        if (name->length > length + 1) {
            uint32_t number = (uint16_t)strtoul(name->text + length + 1, NULL, 10);
            next->priority = next->is_reversed ? LAST_PRIORITY - number : number;
        }
        assembler->is_in_constructors = true;
    }
}

void constructors_note_word(Assembler *assembler) {
    if (!assembler->is_in_constructors)
        return;
    Constructor constructor = assembler->next_constructor;
    constructor.address = layout_address(assembler);
    constructor.span = assembler->span;
    vector_push(&assembler->scratch, &assembler->constructors, constructor);
}

static uint64_t rank_of(const Constructor *constructor) {
    return (uint64_t)constructor->priority << 32 |
           (constructor->is_reversed ? ~constructor->address : constructor->address);
}

static int compare_constructors(const void *left, const void *right) {
    return (rank_of(left) > rank_of(right)) - (rank_of(left) < rank_of(right));
}

static bool is_defined(const Assembler *assembler, const char *name) {
    FOR_EACH (unit, &assembler->units) {
        const AsmSymbol *symbol = map_get_name(&(*unit)->symbols, name);
        if (symbol && symbol->kind == SYMBOL_LABEL)
            return true;
    }
    return false;
}

// Destructors run in the opposite order.
static void write_calls(const Assembler *assembler, bool of_destructors, Text *text) {
    uint32_t count = assembler->constructors.count;
    for (uint32_t index = 0; index < count; index++) {
        const Constructor *each =
            &assembler->constructors.items[of_destructors ? count - 1 - index : index];
        if (each->is_destructor == of_destructors)
            text_format(text, "\tlw $t9, 0x%08x\n\tnop\n\tjalr $t9\n\tnop\n", each->address);
    }
}

const Source *constructors_source(Assembler *assembler) {
    if (!assembler->constructors.count)
        return NULL;
    if (is_defined(assembler, "__start") || !is_defined(assembler, "main")) {
        asm_warning(assembler, assembler->constructors.items[0].span, "unused-constructor",
                    "constructors and destructors run only in a program that starts at `main`");
        return NULL;
    }
    sort_items(assembler->context, assembler->constructors.items, assembler->constructors.count,
               sizeof(Constructor), compare_constructors);
    Text text = {.context = assembler->context};
    text_append(&text, ".globl __start\n__start:\n"
                       "\tmove $s0, $a0\n\tmove $s1, $a1\n\tmove $s2, $ra\n\tmove $s3, $sp\n"
                       "\taddiu $sp, $sp, -16\n\tins $sp, $zero, 0, 3\n");
    write_calls(assembler, false, &text);
    text_append(&text, "\tmove $a0, $s0\n\tmove $a1, $s1\n\tjal main\n\tnop\n");
    write_calls(assembler, true, &text);
    text_append(&text, "\tmove $sp, $s3\n\tmove $ra, $s2\n\tjr $ra\n\tnop\n");
    const Source *source = source_from_text(
        assembler->output, "<start-up>", arena_string(assembler->output, text.bytes, text.length));
    text_release(&text);
    return source;
}

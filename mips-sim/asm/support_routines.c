#include "mips-sim/asm/support_routines.h"

#include <string.h>

#include "mips-sim/asm/support_routines_text.h"
#include "mips-sim/asm/symbols.h"

// A hand-written program that calls `strlen` is meant to have written it.
static bool is_needed(const Assembler *assembler, const char *name, size_t length) {
    bool is_called = false;
    FOR_EACH (unit, &assembler->units) {
        const AsmSymbol *symbol = map_get(&(*unit)->symbols, name, length);
        if (symbol && symbol->kind != SYMBOL_UNDEFINED &&
            (symbol->label.is_global || !(*unit)->is_compiled))
            return false;
        is_called |= symbol && symbol->kind == SYMBOL_UNDEFINED && (*unit)->is_compiled;
    }
    return is_called;
}

static const char *skip_comments(const char *line) {
    while (line[0] == '#')
        line = strchr(line, '\n') + 1;
    return line;
}

const Source *support_routines_source(Assembler *assembler) {
    bool has_compiled_file = false, has_routine = false;
    FOR_EACH (unit, &assembler->units)
        has_compiled_file |= (*unit)->is_compiled;
    if (!has_compiled_file)
        return NULL;
    Text text = {.context = assembler->context};
    for (const char *paragraph = SUPPORT_ROUTINES_TEXT, *end; *paragraph; paragraph = end) {
        end = strstr(paragraph, "\n\n");
        end = end ? end + 2 : paragraph + strlen(paragraph);
        const char *head = skip_comments(paragraph);
        int length = (int)strcspn(head, ":\n");
        bool is_routine = head[length] == ':';
        if (is_routine && !is_needed(assembler, head, (size_t)length))
            continue;
        if (is_routine)
            text_format(&text, ".globl %.*s\n", length, head);
        text_append_bytes(&text, paragraph, (size_t)(end - paragraph));
        has_routine |= is_routine;
    }
    const Source *source = NULL;
    if (has_routine)
        source = source_from_text(assembler->output, "<support routines>",
                                  arena_string(assembler->output, text.bytes, text.length));
    text_release(&text);
    return source;
}

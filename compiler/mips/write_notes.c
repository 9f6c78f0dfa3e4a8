// The `#@` comments, which docs/annotations.md describes.
#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"
#include "compiler/core/quote.h"
#include "compiler/mips/writer.h"

enum { QUOTE_LIMIT = 100 };

void write_ascii(const char *utf8, size_t length, char unknown, Text *output) {
    for (const char *cursor = utf8, *end = utf8 + length; cursor < end;) {
        const char *plain = cursor;
        while (cursor < end && *cursor >= ' ' && *cursor <= '~')
            cursor++;
        text_append_bytes(output, plain, (size_t)(cursor - plain));
        if (cursor == end)
            return;
        int32_t parts[UNICODE_MOST_PARTS] = {0};
        unicode_decompose(utf8_next(&cursor, end), parts);
        bool is_letter = parts[0] <= 'z' && isalpha(parts[0]);
        text_append_character(output, (char)(is_letter ? parts[0] : unknown));
    }
}

static const char *line_text(AssemblyWriter *writer, uint32_t number) {
    Span line = source_line(writer->program->source, number);
    while (line.start < line.end && (uint8_t)line.source->text[line.start] <= ' ')
        line.start++;
    return core_quote(&writer->arena, line, QUOTE_LIMIT);
}

void write_line_note(AssemblyWriter *writer, uint32_t line, bool is_quoted, const char *statement,
                     Text *output) {
    text_append(output, "#@ ");
    text_append_integer(output, line);
    if (is_quoted) {
        const char *text = statement ? statement : line_text(writer, line);
        text_append(output, ": ");
        write_ascii(text, strlen(text), '?', output);
    }
    text_append_character(output, '\n');
}

static void write_name(const char *name, Text *output) {
    text_append(output, " \"");
    for (; *name; name++) {
        if (*name >= ' ' && *name <= '~' && *name != '"' && *name != '\\')
            text_append_character(output, *name);
        else
            text_format(output, "\\x%02x", (uint8_t)*name);
    }
    text_append_character(output, '"');
}

static void write_type(const CoreType *type, Text *output) {
    static const char *const kinds[] = {
        [CORE_TYPE_INTEGER] = "integer",       [CORE_TYPE_CHARACTER] = "character",
        [CORE_TYPE_STRING] = "string",         [CORE_TYPE_POINTER] = "pointer",
        [CORE_TYPE_ARRAY] = "array",           [CORE_TYPE_OPEN_ARRAY] = "open-array",
        [CORE_TYPE_HEAP_ARRAY] = "heap-array", [CORE_TYPE_RECORD] = "record",
    };
    text_format(output, "#@ type %u %s", type->id, kinds[type->kind]);
    if (type->kind == CORE_TYPE_RECORD) {
        write_name(type->name, output);
        text_format(output, " %u", type->size);
    } else if (type->kind > CORE_TYPE_STRING) {
        if (type->kind == CORE_TYPE_ARRAY)
            text_format(output, " %u", type->length);
        text_format(output, " %u", type->element ? type->element->id : 0);
    }
    text_append_character(output, '\n');
    FOR_EACH (field, &type->fields) {
        text_format(output, "#@ field %u", type->id);
        write_name((*field)->name, output);
        text_format(output, " %u %u\n", (*field)->offset, (*field)->type->id);
    }
}

static void write_variable(const CoreVariable *variable, Text *output) {
    const char *kind = core_is_indirect(variable)        ? "reference"
                       : variable->storage == CORE_LOCAL ? "local"
                                                         : "parameter";
    text_format(output, "#@ variable %u", variable->owner->id);
    write_name(variable->name, output);
    text_format(output, " %u %u %s %u %u\n", variable->type->id, variable->offset, kind,
                variable->first_line, variable->last_line);
}

static void write_frame(const AssemblyWriter *writer, const Function *function, Text *output) {
    const CoreRoutine *routine = writer->program->routines.items[function->id];
    FrameNote frame = writer->frames[function->id];
    text_format(output, "#@ frame %u %u variables %u\n", function->id, frame.size,
                function->variables_start);
    if (core_has_static_link(routine))
        text_format(output, "#@ link %u 0\n", function->id);
    if (routine->has_result)
        text_format(output, "#@ result %u %u\n", function->id,
                    (routine->result_type ?: writer->program->integer)->id);
    if (frame.saves_return_address)
        text_format(output, "#@ saved %u $31 %u\n", function->id, frame.size - CORE_WORD);
    FOR_EACH (variable, &routine->variables)
        write_variable(*variable, output);
    FOR_EACH (constant, &routine->constants) {
        text_format(output, "#@ constant %u", function->id);
        write_name(constant->name, output);
        text_format(output, " %d %u %u\n", constant->value, constant->first_line,
                    constant->last_line);
    }
}

void write_final_notes(const AssemblyWriter *writer, Text *output) {
    const Module *module = writer->module;
    text_append(output, "\n#@ source");
    write_name(module->file, output);
    text_append_character(output, '\n');
    if (map_get_name(&writer->runtime_names, "runtime_fail"))
        text_append(output, "#@ failure runtime_fail_exit\n");
    if (ir_has_collector(module))
        text_append(output, "#@ collector runtime_collector\n");
    if (!module->is_optimised && module->globals_size > 0)
        text_append(output, "#@ globals MEM\n");
    FOR_EACH (item, &module->functions) {
        const Function *function = *item;
        // An optimised routine's parent may be gone, and no variable is found through it anyway.
        const CoreRoutine *parent = writer->program->routines.items[function->id]->parent;
        text_format(output, "#@ routine %u", function->id);
        write_name(function->name, output);
        text_append_character(output, ' ');
        write_routine_label(function, output);
        text_format(output, " line %u parent %u\n", function->line,
                    parent && !module->is_optimised ? parent->id : 0);
        if (!module->is_optimised)
            write_frame(writer, function, output);
    }
    if (!module->is_optimised)
        FOR_EACH (type, &writer->program->types)
            write_type(*type, output);
}

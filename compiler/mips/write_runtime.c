// Copies the parts of runtime/ that the program needs. A part starts with a line `## NAME`, and
// needs whatever other parts and messages it names.
#include <ctype.h>
#include <string.h>

#include "compiler/mips/writer.h"
#include "runtime/embedded.h"

static const char PART_START[] = "\n## ", MESSAGE_PREFIX[] = "fault_";

typedef struct {
    const char *start, *end;
} Part;

void write_wants_runtime(AssemblyWriter *writer, const char *label) {
    void **slot = map_slot(&writer->arena, &writer->runtime_names, label, strlen(label));
    if (!*slot)
        vector_push(&writer->arena, &writer->runtime_wanted, label);
    *slot = writer;
}

static size_t name_length(const char *text) {
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_')
        length++;
    return length;
}

// A part ends at a blank line, and there is one after each file.
static void add_parts(Arena *arena, const char *text, Map *parts) {
    for (const char *start = strstr(text, PART_START); start;) {
        const char *name = start + strlen(PART_START), *next = strstr(name, PART_START);
        const char *blank = strstr(name, "\n\n");
        Part part = {start, blank ? blank + 1 : name + strlen(name)};
        map_put(arena, parts, name, name_length(name), arena_copy(arena, &part, sizeof part));
        start = next;
    }
}

// A later part takes the place of an earlier one of the same name.
static Map find_parts(Arena *arena, Collection collection) {
    Map parts = {0};
    add_parts(arena, RUNTIME_TEXT, &parts);
    if (collection != COLLECTS_NEVER)
        add_parts(arena, COLLECTOR_TEXT, &parts);
    if (collection == COLLECTS_ALWAYS)
        add_parts(arena, STRESS_TEXT, &parts);
    return parts;
}

static void want_message(AssemblyWriter *writer, const char *name, size_t length) {
    for (CoreFault fault = 0; fault < CORE_FAULT_COUNT; fault++)
        if (strlen(core_fault_name(fault)) == length &&
            !memcmp(core_fault_name(fault), name, length))
            write_message_label(writer, fault, NULL);
}

static void want_what_is_named(AssemblyWriter *writer, const Map *parts, const Part *part) {
    size_t prefix = strlen(MESSAGE_PREFIX);
    for (const char *cursor = part->start; cursor < part->end; cursor++) {
        size_t length = name_length(cursor);
        if (*cursor == '#')
            cursor = strchr(cursor, '\n');
        else if (length > prefix && !memcmp(cursor, MESSAGE_PREFIX, prefix))
            want_message(writer, cursor + prefix, length - prefix);
        else if (length > 0 && map_get(parts, cursor, length))
            write_wants_runtime(writer, arena_string(&writer->arena, cursor, length));
        cursor += length ? length - 1 : 0;
    }
}

void write_runtime(AssemblyWriter *writer, Text *output) {
    if (writer->runtime_wanted.count == 0)
        return;
    Map parts = find_parts(&writer->arena, writer->module->collection);
    text_append(output, "\n#@ runtime\n");
    for (uint32_t index = 0; index < writer->runtime_wanted.count; index++) {
        const Part *part = map_get_name(&parts, writer->runtime_wanted.items[index]);
        if (writer->module->has_delay_slots)
            write_with_delay_slots(part->start, part->end, output);
        else
            text_append_bytes(output, part->start, (size_t)(part->end - part->start));
        want_what_is_named(writer, &parts, part);
    }
    if (map_get_name(&writer->runtime_names, "runtime_collect"))
        text_format(output,
                    "\n## A bit for each register that holds a value across a call.\n"
                    "\t.data\n\t.align 2\nruntime_kept_registers:\n\t.word  %u\n\t.text\n",
                    writer->kept_registers);
    if (map_get_name(&writer->runtime_names, "runtime_fail")) {
        Text prefix = {.context = output->context};
        core_fault_prefix(writer->module->file, &prefix);
        write_add_message(writer, "fault_prefix", &prefix);
        text_release(&prefix);
    }
}

#include "mips-sim/debug/values/members.h"

#include "mips-sim/debug/show.h"

enum { DEEPEST_TYPE = 8 }; // a type may contain itself

static NamedValues list_labels(Arena *arena, const Machine *machine) {
    NamedValues labels = {0};
    FOR_EACH (symbol, &machine->image->symbols) {
        DebugValue value = value_of_label(symbol);
        const char *name = show_name(arena, symbol->name);
        if (value.storage == STORAGE_MEMORY)
            vector_push(arena, &labels, (NamedValue){name, name, .value = value});
    }
    return labels;
}

NamedValues members_of_frame(Arena *arena, const Machine *machine, const Frame *frame) {
    NamedValues variables = {0};
    if (!frame_has_variables(frame))
        return frame->depth == 0 && !frame->routine ? list_labels(arena, machine) : variables;
    Scope scope = scope_of(machine, frame), found;
    FOR_EACH (variable, &frame->routine->variables) {
        if (frame_find(machine, frame, variable->name, &found) != variable ||
            (frame->is_ready && !variable_is_visible(variable, frame->line)))
            continue;
        const char *name = show_name(arena, variable->name);
        vector_push(arena, &variables,
                    (NamedValue){name, name, scope_value(machine, scope, variable),
                                 variable->kind != ANNOTATED_LOCAL, !scope.is_known});
    }
    return variables;
}

DebugValue members_holder(const Machine *machine, DebugValue value) {
    uint64_t address;
    if (!value_is(value, ANNOTATED_POINTER))
        return value;
    if (!value_read(machine, value, &address) ||
        address_space_region(&machine->space, (uint32_t)address) == REGION_NONE)
        return (DebugValue){0};
    return value_at(machine, value.type->element, (uint32_t)address);
}

static uint32_t count_in(DebugValue holder) {
    if (holder.is_array)
        return holder.length;
    return value_is(holder, ANNOTATED_RECORD) ? holder.type->fields.count : 0;
}

uint32_t members_count(const Machine *machine, DebugValue value) {
    return count_in(members_holder(machine, value));
}

static NamedValue member_at(Arena *arena, const Machine *machine, const char *whole,
                            DebugValue holder, uint32_t index) {
    NamedValue member = {0};
    if (holder.is_array) {
        member.name = arena_format(arena, "[%u]", index);
        member.value = value_element(machine, holder, index);
    } else {
        const AnnotatedField *field = &holder.type->fields.items[index];
        member.name = show_name(arena, field->name);
        member.value = value_field(machine, holder, field);
    }
    if (whole)
        member.expression =
            arena_format(arena, "%s%s%s", whole, holder.is_array ? "" : ".", member.name);
    return member;
}

NamedValues members_of_value(Arena *arena, const Machine *machine, NamedValue whole, uint32_t first,
                             uint32_t count) {
    NamedValues members = {0};
    DebugValue holder = members_holder(machine, whole.value);
    uint32_t total = count_in(holder);
    for (uint32_t index = first; index < total && members.count < count; index++)
        vector_push(arena, &members, member_at(arena, machine, whole.expression, holder, index));
    return members;
}

static const char *name_of_type(Arena *arena, const AnnotatedType *type, uint32_t depth) {
    if (!type || depth > DEEPEST_TYPE)
        return "...";
    switch (type->kind) {
    case ANNOTATED_INTEGER: return "int";
    case ANNOTATED_CHARACTER: return "char";
    case ANNOTATED_STRING: return "string";
    case ANNOTATED_RECORD: return show_name(arena, type->name);
    case ANNOTATED_POINTER: return name_of_type(arena, type->element, depth + 1);
    case ANNOTATED_ARRAY:
        return arena_format(arena, "%s[%u]", name_of_type(arena, type->element, depth + 1),
                            type->length);
    case ANNOTATED_OPEN_ARRAY:
    case ANNOTATED_HEAP_ARRAY:
        return arena_format(arena, "%s[]", name_of_type(arena, type->element, depth + 1));
    default: return "?";
    }
}

const char *members_type_name(Arena *arena, DebugValue value) {
    static const char *const directives[] = {
        [SCALAR_WORD] = ".word",   [SCALAR_HALF] = ".half",   [SCALAR_BYTE] = ".byte",
        [SCALAR_TEXT] = ".ascii",  [SCALAR_FLOAT] = ".float", [SCALAR_DOUBLE] = ".double",
        [SCALAR_ADDRESS] = ".word"};
    if (!value.type && value.storage != STORAGE_MEMORY)
        return NULL;
    const char *element =
        value.type ? name_of_type(arena, value.type, 0) : directives[value.scalar];
    if (!value.is_array)
        return element;
    // The outer dimension is written first.
    int length = (int)strcspn(element, "[");
    return arena_format(arena, "%.*s[%u]%s", length, element, value.length, element + length);
}

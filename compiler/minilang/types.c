// MiniLangage's types are the core tree's own. This file compares them and puts them into words.
#include "base/messages.h"
#include "compiler/minilang/symbol.h"

static const CoreType *innermost_element(const CoreType *type) {
    while (minilang_is_array(type))
        type = type->element;
    return type;
}

const char *minilang_sizes_spelling(Arena *arena, const CoreType *type) {
    Text sizes = {.context = arena->context};
    for (; minilang_is_array(type); type = type->element)
        if (type->kind == CORE_TYPE_OPEN_ARRAY)
            text_append(&sizes, "[]");
        else
            text_format(&sizes, "[%u]", type->length);
    const char *spelling = arena_string(arena, sizes.bytes, sizes.length);
    text_release(&sizes);
    return spelling;
}

const char *minilang_type_spelling(Arena *arena, const CoreType *type) {
    const char *record = innermost_element(type)->name;
    return arena_format(arena, "%.200s%s",
                        innermost_element(type)->kind == CORE_TYPE_RECORD ? record : "integer",
                        minilang_sizes_spelling(arena, type));
}

const char *minilang_type_description(Arena *arena, const CoreType *type) {
    const CoreType *element = innermost_element(type);
    if (type->kind == CORE_TYPE_STRING)
        return _(arena->context, "a string");
    if (type->kind == CORE_TYPE_INTEGER)
        return _(arena->context, "an integer");
    if (type->kind == CORE_TYPE_RECORD)
        return arena_say(arena, "a record `%.200s`", type->name);
    if (element->kind == CORE_TYPE_RECORD)
        return arena_say(arena, "an array `%s` of `%.200s`", minilang_sizes_spelling(arena, type),
                         element->name);
    return arena_say(arena, "an array `%s` of integers", minilang_sizes_spelling(arena, type));
}

bool minilang_same_type(const CoreType *left, const CoreType *right) {
    while (minilang_is_array(left) && left->kind == right->kind && left->length == right->length) {
        left = left->element;
        right = right->element;
    }
    return left == right;
}

#include "base/text.h"

#include <stdio.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"

static void reserve(Text *text, size_t added) {
    if (text->length + added < text->capacity)
        return;
    size_t capacity = MAXIMUM(text->capacity * 2, text->length + added + 64);
    text->bytes = memory_resize(text->context, text->bytes, capacity);
    text->capacity = capacity;
}

// Lengthens the text, and gives the new bytes for the caller to fill.
static char *extend(Text *text, size_t added) {
    reserve(text, added);
    text->length += added;
    text->bytes[text->length] = '\0';
    return text->bytes + text->length - added;
}

void text_append_bytes(Text *text, const char *bytes, size_t length) {
    if (length)
        memcpy(extend(text, length), bytes, length);
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_character(Text *text, char character) {
    *extend(text, 1) = character;
}

// Assembly text is mostly numbers, and printf would take most of the time spent writing it.
void text_append_integer(Text *text, int64_t value) {
    char digits[sizeof "-9223372036854775808"];
    char *first = digits + sizeof digits;
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do
        *--first = (char)('0' + magnitude % 10);
    while (magnitude /= 10);
    if (value < 0)
        *--first = '-';
    text_append_bytes(text, first, (size_t)(digits + sizeof digits - first));
}

void text_repeat(Text *text, char character, size_t count) {
    memset(extend(text, count), character, count);
}

void text_format_list(Text *text, const char *format, va_list arguments) {
    va_list first_try;
    va_copy(first_try, arguments);
    reserve(text, 0);
    size_t room = text->capacity - text->length;
    size_t length = (size_t)vsnprintf(text->bytes + text->length, room, format, first_try);
    va_end(first_try);
    char *added = extend(text, length);
    if (length >= room)
        vsnprintf(added, length + 1, format, arguments);
}

void text_pad(Text *text, size_t start, size_t width) {
    size_t used = utf8_width(text_string(text) + start, text->length - start);
    text_repeat(text, ' ', used < width ? width - used : 1);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

void text_say_list(Text *text, const char *format, va_list arguments) {
    text_format_list(text, _(text->context, format), arguments);
}

void text_say(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

void text_truncate(Text *text, size_t length) {
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void text_release(Text *text) {
    memory_release(text->bytes);
    *text = (Text){.context = text->context};
}

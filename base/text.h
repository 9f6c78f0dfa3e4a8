// Text that grows at its end. Listings and reports are built in one, then written in one go.
//
// A Text owns its bytes until `text_release`.
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "base/memory.h"

// `Text text = {.context = context}` is empty and ready for use.
typedef struct {
    Context *context;
    char *bytes; // NULL, or ends with a zero
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t length);
void text_append_character(Text *text, char character);
void text_append_integer(Text *text, int64_t value);
void text_repeat(Text *text, char character, size_t count);
// Adds spaces, at least one, until what was written from `start` on fills `width` columns.
void text_pad(Text *text, size_t start, size_t width);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_format_list(Text *text, const char *format, va_list arguments);
void text_say(Text *text, const char *format, ...) TRANSLATES(2);
void text_say_list(Text *text, const char *format, va_list arguments);

// Never NULL. It holds until the text next changes.
const char *text_string(const Text *text);
void text_truncate(Text *text, size_t length);
void text_release(Text *text);

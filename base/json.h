// Writes JSON at the end of the caller's Text, one value after another. No tree is built.
//
//     Json json = {.output = &text};
//     json_open_object(&json, NULL);
//     json_put_number(&json, "line", 3);
//     json_close_object(&json);             // {"line": 3}
//
// Each function takes the member's key, or NULL for an element of an array or the outermost value.
// Bytes that are not UTF-8 are written as U+FFFD.
#pragma once

#include <stdbool.h>

#include "base/text.h"

// Ready for use with an output, and the rest zeroed.
typedef struct {
    Text *output;
    bool needs_comma;
} Json;

void json_open_object(Json *json, const char *key);
void json_close_object(Json *json);
void json_open_array(Json *json, const char *key);
void json_close_array(Json *json);

void json_put_null(Json *json, const char *key);
void json_put_boolean(Json *json, const char *key, bool value);
void json_put_number(Json *json, const char *key, int64_t number);
void json_put_numbers(Json *json, const char *key, const uint32_t *numbers, uint32_t count);
// JSON has no infinity and no NaN: they are written as `null`.
void json_put_real(Json *json, const char *key, double number);
// A NULL string is written as `null`.
void json_put_string(Json *json, const char *key, const char *string);
// A string that may hold zero bytes, or lack the final one.
void json_put_bytes(Json *json, const char *key, const char *bytes, size_t length);

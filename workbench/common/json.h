// Writes JSON at the end of the caller's Text, minding the commas.
//
// Each function takes the member's key, or NULL for an element of an array.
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

// A NULL string is written as `null`.
void json_put_string(Json *json, const char *key, const char *string);
void json_put_number(Json *json, const char *key, uint64_t number);
void json_put_boolean(Json *json, const char *key, bool value);
void json_put_numbers(Json *json, const char *key, const uint32_t *numbers, uint32_t count);

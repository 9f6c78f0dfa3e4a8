#include "base/json.h"

#include <math.h>
#include <string.h>

#include "base/escape.h"

static void write_quoted(Text *output, const char *bytes, size_t length) {
    text_append_character(output, '"');
    escape_json(output, bytes, length);
    text_append_character(output, '"');
}

static Text *start_value(Json *json, const char *key) {
    text_append(json->output, json->needs_comma ? ", " : "");
    if (key) {
        write_quoted(json->output, key, strlen(key));
        text_append(json->output, ": ");
    }
    json->needs_comma = true;
    return json->output;
}

void json_open_object(Json *json, const char *key) {
    text_append_character(start_value(json, key), '{');
    json->needs_comma = false;
}

void json_close_object(Json *json) {
    text_append_character(json->output, '}');
    json->needs_comma = true;
}

void json_open_array(Json *json, const char *key) {
    text_append_character(start_value(json, key), '[');
    json->needs_comma = false;
}

void json_close_array(Json *json) {
    text_append_character(json->output, ']');
    json->needs_comma = true;
}

void json_put_null(Json *json, const char *key) {
    text_append(start_value(json, key), "null");
}

void json_put_boolean(Json *json, const char *key, bool value) {
    text_append(start_value(json, key), value ? "true" : "false");
}

void json_put_number(Json *json, const char *key, int64_t number) {
    text_append_integer(start_value(json, key), number);
}

void json_put_numbers(Json *json, const char *key, const uint32_t *numbers, uint32_t count) {
    json_open_array(json, key);
    for (uint32_t index = 0; index < count; index++)
        json_put_number(json, NULL, numbers[index]);
    json_close_array(json);
}

void json_put_real(Json *json, const char *key, double number) {
    if (isfinite(number))
        text_format(start_value(json, key), "%.17g", number);
    else
        json_put_null(json, key);
}

void json_put_string(Json *json, const char *key, const char *string) {
    if (string)
        json_put_bytes(json, key, string, strlen(string));
    else
        json_put_null(json, key);
}

void json_put_bytes(Json *json, const char *key, const char *bytes, size_t length) {
    write_quoted(start_value(json, key), bytes, length);
}

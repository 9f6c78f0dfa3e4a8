// Reads JSON into a tree, which lives in the arena.
//
// The functions that look into a tree accept NULL, and take a value of the wrong kind for a missing
// one. So a path such as `json_member(json_member(root, "a"), "b")` needs no check on the way.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

enum { JSON_DEPTH_LIMIT = 64, JSON_VALUE_LIMIT = 100000 };

typedef enum {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT
} JsonKind;

typedef struct JsonValue JsonValue;
struct JsonValue {
    JsonKind kind;
    const char *key;  // of a member of an object
    const char *text; // a string's characters, or the spelling of another scalar
    size_t length;
    const JsonValue *items; // of an array or an object
    uint32_t count;
};

// NULL, with the reason in `*problem`, if this is not JSON in UTF-8 or passes a limit.
const JsonValue *json_read(Arena *arena, const char *bytes, size_t length, const char **problem);

const JsonValue *json_member(const JsonValue *object, const char *key);
// NULL if the member is of another kind.
const JsonValue *json_member_of_kind(const JsonValue *object, const char *key, JsonKind kind);
// NULL too for a string that holds a zero byte.
const char *json_get_string(const JsonValue *object, const char *key);
bool json_get_boolean(const JsonValue *object, const char *key, bool missing);
// A whole number of at most 15 digits, so that sums of such numbers cannot overflow.
int64_t json_get_integer(const JsonValue *object, const char *key, int64_t missing);

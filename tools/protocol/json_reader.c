// jsmn finds the values. It lets much through, such as a missing comma or `tru`, so the walk that
// builds the tree also checks what stands between them.
#include "tools/protocol/json_reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"

#define JSMN_STATIC
// Without the links, each closing bracket searches all the tokens before it.
#define JSMN_PARENT_LINKS
#include <jsmn.h>

enum { INTEGER_DIGITS_LIMIT = 15, ESCAPE_DIGITS = 4, REPLACEMENT_CHARACTER = 0xfffd };

static const char BLANKS[] = " \t\r\n", DIGITS[] = "0123456789";

typedef struct {
    Arena *arena;
    const char *text, *cursor; // the text ends with a zero
    const jsmntok_t *token, *end;
} Walk;

static bool is_among(char character, const char *set) {
    return character && strchr(set, character);
}

// Even with its links, jsmn takes a time that is quadratic in the depth, so this is measured first.
// It is -1 if a string or a bracket opens where none may: jsmn could read on differently from
// there.
static int depth_of(const char *text) {
    int depth = 0, deepest = 0;
    for (char previous = ','; *text; text++) {
        if (is_among(*text, "\"[{") && !is_among(previous, "[{,:"))
            return -1;
        if (*text == '"')
            for (text++; *text != '"'; text++)
                if (!*text || (*text == '\\' && !*++text))
                    return -1;
        depth += is_among(*text, "[{") - is_among(*text, "]}");
        if (depth < 0)
            return -1;
        deepest = MAXIMUM(deepest, depth);
        if (!is_among(*text, BLANKS))
            previous = *text;
    }
    return deepest;
}

static bool skip(Walk *walk, char sign) {
    walk->cursor += strspn(walk->cursor, BLANKS);
    return *walk->cursor++ == sign;
}

static int32_t read_code_unit(const char **cursor) {
    char digits[ESCAPE_DIGITS + 1] = "";
    memcpy(digits, *cursor, ESCAPE_DIGITS);
    *cursor += ESCAPE_DIGITS;
    return (int32_t)strtol(digits, NULL, 16);
}

// What follows a backslash, which jsmn has checked. Half of a surrogate pair becomes U+FFFD, which
// an editor also counts as one unit.
static int32_t read_escape(const char **cursor) {
    static const char LETTERS[] = "\"\\/bfnrt", MEANINGS[] = "\"\\/\b\f\n\r\t";
    char letter = *(*cursor)++;
    if (letter != 'u')
        return (uint8_t)MEANINGS[strchr(LETTERS, letter) - LETTERS];
    int32_t unit = read_code_unit(cursor);
    if (unit < 0xd800 || unit > 0xdfff)
        return unit;
    if (unit >= 0xdc00 || strncmp(*cursor, "\\u", 2) != 0)
        return REPLACEMENT_CHARACTER;
    const char *after = *cursor + 2;
    int32_t low = read_code_unit(&after);
    if (low < 0xdc00 || low > 0xdfff)
        return REPLACEMENT_CHARACTER;
    *cursor = after;
    return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
}

// No escape is shorter than the character that it stands for.
static bool read_string(Walk *walk, const char *end, JsonValue *value) {
    char *bytes = arena_allocate(walk->arena, (size_t)(end - walk->cursor) + UTF8_LONGEST);
    size_t length = 0;
    while (walk->cursor < end) {
        int32_t character = 0;
        size_t size = utf8_decode(walk->cursor, (size_t)(end - walk->cursor), &character);
        if (size == 0 || character < ' ')
            return false;
        walk->cursor += size;
        length +=
            utf8_encode(character == '\\' ? read_escape(&walk->cursor) : character, bytes + length);
    }
    *value = (JsonValue){JSON_STRING, .text = bytes, .length = length};
    return skip(walk, '"');
}

static bool skip_digits(const char **text) {
    size_t count = strspn(*text, DIGITS);
    *text += count;
    return count > 0;
}

static bool is_number(const char *text) {
    text += *text == '-';
    if (*text == '0')
        text++;
    else if (!skip_digits(&text))
        return false;
    if (*text == '.') {
        text++;
        if (!skip_digits(&text))
            return false;
    }
    if (!is_among(*text, "eE"))
        return !*text;
    text += 1 + is_among(text[1], "+-");
    return skip_digits(&text) && !*text;
}

static bool read_primitive(Walk *walk, const char *end, JsonValue *value) {
    size_t length = (size_t)(end - walk->cursor);
    const char *text = arena_string(walk->arena, walk->cursor, length);
    bool is_boolean = strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
    JsonKind kind = is_boolean ? JSON_BOOLEAN : is_number(text) ? JSON_NUMBER : JSON_NULL;
    *value = (JsonValue){kind, .text = text, .length = length};
    walk->cursor = end;
    return kind != JSON_NULL || strcmp(text, "null") == 0;
}

static bool read_value(Walk *walk, JsonValue *value);

static bool read_member(Walk *walk, JsonValue *member) {
    JsonValue key;
    if (!read_value(walk, &key) || key.kind != JSON_STRING || !skip(walk, ':') ||
        !read_value(walk, member))
        return false;
    member->key = strlen(key.text) == key.length ? key.text : "";
    return true;
}

static bool read_container(Walk *walk, const jsmntok_t *token, JsonValue *value) {
    bool is_object = token->type == JSMN_OBJECT;
    JsonValue *items = NEW_ARRAY(walk->arena, JsonValue, (size_t)token->size);
    *value = (JsonValue){is_object ? JSON_OBJECT : JSON_ARRAY, .items = items,
                         .count = (uint32_t)token->size};
    walk->cursor++;
    for (uint32_t index = 0; index < value->count; index++)
        if ((index > 0 && !skip(walk, ',')) ||
            !(is_object ? read_member : read_value)(walk, &items[index]))
            return false;
    return skip(walk, is_object ? '}' : ']');
}

static bool read_value(Walk *walk, JsonValue *value) {
    if (walk->token == walk->end)
        return false;
    const jsmntok_t *token = walk->token++;
    walk->cursor += strspn(walk->cursor, BLANKS);
    if ((token->type == JSMN_STRING && !skip(walk, '"')) ||
        walk->cursor != walk->text + token->start)
        return false;
    if (token->type == JSMN_STRING)
        return read_string(walk, walk->text + token->end, value);
    if (token->type == JSMN_PRIMITIVE)
        return read_primitive(walk, walk->text + token->end, value);
    return read_container(walk, token, value);
}

// With no tokens to fill, it only counts them. A negative result is an error.
static int find_tokens(const char *text, size_t length, jsmntok_t *tokens, int count) {
    jsmn_parser parser;
    jsmn_init(&parser);
    return jsmn_parse(&parser, text, length, tokens, (unsigned)count);
}

const JsonValue *json_read(Arena *arena, const char *bytes, size_t length, const char **problem) {
    const char *text = arena_string(arena, bytes, length);
    int depth = depth_of(text), count = find_tokens(text, length, NULL, 0);
    if (depth > JSON_DEPTH_LIMIT || count > JSON_VALUE_LIMIT) {
        *problem = arena_say(arena, "a message may have %d keys and values, nested %d deep",
                             JSON_VALUE_LIMIT, JSON_DEPTH_LIMIT);
        return NULL;
    }
    *problem = _(arena->context, "the message is not valid JSON");
    if (depth < 0 || count <= 0)
        return NULL;
    jsmntok_t *tokens = NEW_ARRAY(arena, jsmntok_t, (size_t)count);
    Walk walk = {arena, text, text, tokens, tokens + count};
    JsonValue *root = NEW(arena, JsonValue);
    bool is_read = find_tokens(text, length, tokens, count) == count && read_value(&walk, root);
    return is_read && walk.cursor + strspn(walk.cursor, BLANKS) == text + length ? root : NULL;
}

const JsonValue *json_member(const JsonValue *object, const char *key) {
    for (uint32_t index = 0; object && object->kind == JSON_OBJECT && index < object->count;
         index++)
        if (strcmp(object->items[index].key, key) == 0)
            return &object->items[index];
    return NULL;
}

const JsonValue *json_member_of_kind(const JsonValue *object, const char *key, JsonKind kind) {
    const JsonValue *member = json_member(object, key);
    return member && member->kind == kind ? member : NULL;
}

const char *json_get_string(const JsonValue *object, const char *key) {
    const JsonValue *member = json_member_of_kind(object, key, JSON_STRING);
    return member && strlen(member->text) == member->length ? member->text : NULL;
}

bool json_get_boolean(const JsonValue *object, const char *key, bool missing) {
    const JsonValue *member = json_member_of_kind(object, key, JSON_BOOLEAN);
    return member ? member->text[0] == 't' : missing;
}

int64_t json_get_integer(const JsonValue *object, const char *key, int64_t missing) {
    const JsonValue *member = json_member_of_kind(object, key, JSON_NUMBER);
    if (!member)
        return missing;
    const char *digits = member->text + (member->text[0] == '-');
    size_t count = strspn(digits, DIGITS);
    return digits[count] || count > INTEGER_DIGITS_LIMIT ? missing
                                                         : strtoll(member->text, NULL, 10);
}

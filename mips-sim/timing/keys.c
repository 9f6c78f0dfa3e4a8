#include "mips-sim/timing/keys.h"

#include <string.h>

#include "base/messages.h"
#include "base/suggestion.h"

static const char *next_choice(const char *choices) {
    const char *bar = strchr(choices, '|');
    return bar ? bar + 1 : NULL;
}

static bool is_word(const char *text, size_t length, const char *word) {
    return strcspn(word, "|") == length && strncmp(text, word, length) == 0;
}

// Appends an item of "`a`, `b` or `c`".
static void list_word(const char *word, bool is_first, bool is_last, Text *output) {
    if (!is_first)
        text_append(output, is_last ? _(output->context, " or ") : ", ");
    text_format(output, "`%.*s`", (int)strcspn(word, "|"), word);
}

static bool refuse_key(const KeyReader *reader, const char *name, size_t length) {
    Text word = {.context = reader->problem->context}, list = word;
    text_append_bytes(&word, name, length);
    Suggestion suggestion = {.word = text_string(&word)};
    for (uint32_t i = 0; i < reader->key_count; i++) {
        suggestion_consider(&suggestion, reader->keys[i].name);
        list_word(reader->keys[i].name, i == 0, i + 1 == reader->key_count, &list);
    }
    if (suggestion.best)
        text_say(reader->problem, "`%s` has no key `%s`; did you mean `%s`?", reader->option,
                 suggestion.word, suggestion.best);
    else
        text_say(reader->problem, "`%s` has no key `%s`; it takes %s", reader->option,
                 suggestion.word, text_string(&list));
    text_release(&word);
    text_release(&list);
    return false;
}

bool keys_find(const KeyReader *reader, const char *name, size_t length, uint32_t *index) {
    for (*index = 0; *index < reader->key_count; ++*index)
        if (is_word(name, length, reader->keys[*index].name))
            return true;
    return refuse_key(reader, name, length);
}

// UINT64_MAX if it is no number.
static uint64_t number_of(const char *text, size_t length) {
    uint64_t number = 0;
    size_t digits = 0;
    for (; digits < length && text[digits] >= '0' && text[digits] <= '9'; digits++)
        number = MINIMUM(10 * number + (uint64_t)(text[digits] - '0'), UINT32_MAX);
    if (digits == 0 || length > digits + 1)
        return UINT64_MAX;
    switch (digits < length ? text[digits] : 0) {
    case 0: return number;
    case 'k':
    case 'K': return number << 10;
    case 'M': return number << 20;
    default: return UINT64_MAX;
    }
}

static void describe_values(const Key *key, Text *output) {
    if (key->most && key->is_power_of_two)
        text_say(output, "a power of two from %u to %u", key->least, key->most);
    else if (key->most)
        text_say(output, "a number from %u to %u", key->least, key->most);
    for (const char *choice = key->choices; choice; choice = next_choice(choice))
        list_word(choice, output->length == 0, !next_choice(choice), output);
}

static bool refuse_value(const KeyReader *reader, const Key *key, const char *text, size_t length) {
    Text values = {.context = reader->problem->context};
    describe_values(key, &values);
    if (key->name)
        text_say(reader->problem, "in `%s`, `%s` takes %s, not `%.*s`", reader->option, key->name,
                 text_string(&values), (int)length, text);
    else
        text_say(reader->problem, "`%s` takes %s, not `%.*s`", reader->option, text_string(&values),
                 (int)length, text);
    text_release(&values);
    return false;
}

bool keys_read_value(const KeyReader *reader, const Key *key, const char *text, size_t length,
                     uint32_t *value) {
    *value = 0;
    for (const char *choice = key->choices; choice; choice = next_choice(choice), ++*value)
        if (is_word(text, length, choice))
            return true;
    uint64_t number = number_of(text, length);
    if (!key->most || number < key->least || number > key->most)
        return refuse_value(reader, key, text, length);
    *value = (uint32_t)number;
    if (!key->is_power_of_two || (*value & (*value - 1)) == 0)
        return true;
    uint32_t below = UINT32_C(1) << (31 - __builtin_clz(*value));
    text_say(reader->problem, "in `%s`, `%s` must be a power of two: %u or %u, not %u",
             reader->option, key->name, below, 2 * below, *value);
    return false;
}

static bool read_item(const KeyReader *reader, const char *item, size_t length, uint32_t *values) {
    size_t name_length = strcspn(item, "=,"), value_start = MINIMUM(name_length + 1, length);
    uint32_t index;
    if (!keys_find(reader, item, name_length, &index))
        return false;
    if (values[index] == KEY_NOT_GIVEN)
        return keys_read_value(reader, &reader->keys[index], item + value_start,
                               length - value_start, &values[index]);
    text_say(reader->problem, "in `%s`, `%s` may be given only once", reader->option,
             reader->keys[index].name);
    return false;
}

bool keys_read(const KeyReader *reader, const char *text, uint32_t *values) {
    for (uint32_t i = 0; i < reader->key_count; i++)
        values[i] = KEY_NOT_GIVEN;
    for (size_t length; *text; text += length + (text[length] == ',')) {
        length = strcspn(text, ",");
        if (!read_item(reader, text, length, values))
            return false;
    }
    return true;
}

void keys_write(const Key *key, uint32_t value, Text *output) {
    if (output->length > 0)
        text_append_character(output, ',');
    if (key->name)
        text_format(output, "%s=", key->name);
    if (key->most)
        return text_append_integer(output, value);
    const char *choice = key->choices;
    while (value-- > 0)
        choice = next_choice(choice);
    text_append_bytes(output, choice, strcspn(choice, "|"));
}

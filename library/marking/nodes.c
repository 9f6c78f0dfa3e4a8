#include "library/marking/nodes.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/map.h"
#include "base/strings.h"
#include "base/suggestion.h"

enum { POINTS_LIMIT = 1000000 };

// A scalar is underlined if it stands there as it is. Otherwise only the node's start is.
static Span span_of(const Source *source, const mlc_Node *node) {
    Span span = source_line(source, MAXIMUM(MINIMUM(node->line, source->line_starts.count), 1));
    const char *start = source->text + span.start, *end = source->text + span.end;
    for (uint32_t column = 1; column < node->column && start < end; column++)
        utf8_next(&start, end);
    size_t size = node->text.size;
    bool is_literal =
        size && size <= (size_t)(end - start) && memcmp(start, node->text.bytes, size) == 0;
    span.start = (uint32_t)(start - source->text);
    span.end = span.start + (is_literal ? (uint32_t)size : 0);
    return span;
}

bool node_error(mlc_Assignment *assignment, const mlc_Node *node, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(&assignment->diagnostics, span_of(assignment->source, node), "bad-assignment",
                      format, arguments);
    va_end(arguments);
    return false;
}

void node_warning(mlc_Assignment *assignment, const mlc_Node *node, const char *message) {
    report_warning(&assignment->diagnostics, span_of(assignment->source, node), "bad-assignment",
                   "%s", message);
}

bool node_suggest_nearest(mlc_Assignment *assignment, const char *word, const char *const *known,
                          size_t count) {
    Suggestion suggestion = {.word = word};
    for (size_t index = 0; index < count; index++)
        suggestion_consider(&suggestion, known[index]);
    if (suggestion.best)
        report_note(&assignment->diagnostics, (Span){0}, "did you mean `%s`?", suggestion.best);
    return suggestion.best;
}

void node_suggest(mlc_Assignment *assignment, const char *word, const char *const *known) {
    Text all = {.context = &assignment->object.context};
    size_t count = 0;
    for (; known[count]; count++)
        text_format(&all, "%s`%s`", count ? ", " : "", known[count]);
    if (!node_suggest_nearest(assignment, word, known, count))
        report_note(&assignment->diagnostics, (Span){0}, "the choices here are %s",
                    text_string(&all));
    text_release(&all);
}

// ---- Copying ----

// Aliases can make a small file stand for a huge tree, so the copy is what is measured.
typedef struct {
    NodeReader *reader;
    size_t nodes, bytes;
    bool is_too_large;
} TreeCopy;

typedef VECTOR(mlc_Node) NodeVector;

static mlc_Node copy_node(TreeCopy *copy, const mlc_Node *node, uint32_t depth);

static bool add_pair(Arena *arena, Map *keys, NodeVector *items, const mlc_Node *key) {
    void **slot = map_slot(arena, keys, key->text.bytes, key->text.size);
    if (*slot)
        return false;
    *slot = items;
    vector_push(arena, items, key[0]);
    vector_push(arena, items, key[1]);
    return true;
}

static void merge(NodeReader *reader, Map *keys, NodeVector *items, const mlc_Node *maps) {
    NodeList list = node_items(maps);
    FOR_EACH (map, &list)
        if (node_is_map_of(reader, map, NULL))
            FOR_EACH_KEY(key, map)
    add_pair(reader->arena, keys, items, key);
}

static void settle_keys(NodeReader *reader, mlc_Node *map) {
    NodeVector items = {0};
    Map keys = {0};
    FOR_EACH_KEY(key, map)
    if (!node_is_scalar(key))
        node_error(reader->assignment, key, "a key is a word or a number");
    else if (!node_is_word(key, "<<") && !add_pair(reader->arena, &keys, &items, key))
        node_error(reader->assignment, key, "the key `%s` is given twice", key->text.bytes);
    FOR_EACH_KEY(key, map)
    if (node_is_word(key, "<<"))
        merge(reader, &keys, &items, key + 1);
    map->items.items = items.items;
    map->items.count = items.count;
}

static mlc_Node copy_node(TreeCopy *copy, const mlc_Node *node, uint32_t depth) {
    Arena *arena = copy->reader->arena;
    mlc_Node made = {node->kind, {"", 0}, .line = node->line, .column = node->column};
    size_t count = node_is_scalar(node)         ? 0
                   : node->kind == MLC_NODE_MAP ? node->items.count / 2 * 2
                                                : node->items.count;
    copy->nodes += count;
    copy->bytes += node->text.size;
    copy->is_too_large |= depth > NODE_DEPTH_LIMIT || copy->nodes > NODE_COUNT_LIMIT ||
                          copy->bytes > SOURCE_SIZE_LIMIT;
    if (copy->is_too_large)
        return made;
    if (node_is_scalar(node) && node->text.size)
        made.text =
            (mlc_Bytes){arena_string(arena, node->text.bytes, node->text.size), node->text.size};
    mlc_Node *items = count ? NEW_ARRAY(arena, mlc_Node, count) : NULL;
    for (size_t index = 0; index < count; index++)
        items[index] = copy_node(copy, &node->items.items[index], depth + 1);
    made.items.items = items;
    made.items.count = count;
    if (made.kind == MLC_NODE_MAP && !copy->is_too_large)
        settle_keys(copy->reader, &made);
    return made;
}

const mlc_Node *node_copy_tree(NodeReader *reader, const mlc_Node *tree) {
    TreeCopy copy = {.reader = reader};
    mlc_Node root = copy_node(&copy, tree, 0);
    if (!copy.is_too_large)
        return arena_copy(reader->arena, &root, sizeof root);
    node_error(reader->assignment, &root,
               "the assignment has more than %d values or %d MiB, or is nested more than %d deep",
               NODE_COUNT_LIMIT, SOURCE_SIZE_LIMIT >> 20, NODE_DEPTH_LIMIT);
    return NULL;
}

// ---- Maps and lists ----

static bool is_among(const char *word, const char *const *words, uint32_t *index) {
    for (*index = 0; words[*index]; ++*index)
        if (strcmp(words[*index], word) == 0)
            return true;
    return false;
}

bool node_is_map_of(NodeReader *reader, const mlc_Node *node, const char *const *keys) {
    if (!node)
        return false;
    if (node->kind != MLC_NODE_MAP)
        return node_error(reader->assignment, node, "expected a map, as in `{key: value}`");
    bool are_known = true;
    uint32_t index;
    FOR_EACH_KEY(key, node)
    if (keys && !is_among(key->text.bytes, keys, &index)) {
        are_known = node_error(reader->assignment, key, "unknown key `%s`", key->text.bytes);
        node_suggest(reader->assignment, key->text.bytes, keys);
    }
    return are_known;
}

const mlc_Node *node_find(const mlc_Node *map, const char *key) {
    if (map && map->kind == MLC_NODE_MAP)
        FOR_EACH_KEY(each, map)
    if (strcmp(each->text.bytes, key) == 0)
        return each + 1;
    return NULL;
}

NodeList node_items(const mlc_Node *node) {
    if (node && node->kind == MLC_NODE_LIST)
        return (NodeList){node->items.items, node->items.count};
    return (NodeList){node, node ? 1 : 0};
}

bool node_is_word(const mlc_Node *node, const char *word) {
    return node && node->kind == MLC_NODE_PLAIN && strcmp(node->text.bytes, word) == 0;
}

// ---- Scalars ----

// Gives what follows the digits, or NULL if there is none or the number is huge.
static const char *parse_digits(const char *text, int64_t *number) {
    bool is_negative = *text == '-';
    text += *text == '-' || *text == '+';
    int base = string_starts_alike(text, "0x", 2)   ? 16
               : string_starts_alike(text, "0o", 2) ? 8
               : string_starts_alike(text, "0b", 2) ? 2
                                                    : 10;
    text += base == 10 ? 0 : 2;
    static const char digits[] = "0123456789abcdef";
    const char *first = text;
    for (*number = 0; *text; text++) {
        const char *digit = memchr(digits, *text >= 'A' ? *text | ' ' : *text, (size_t)base);
        if (!digit && (*text != '_' || text == first))
            break;
        if (*number > INT64_MAX / 32)
            return NULL;
        *number = digit ? *number * base + (digit - digits) : *number;
    }
    *number = is_negative ? -*number : *number;
    return text == first ? NULL : text;
}

bool node_parse_integer(const mlc_Node *node, int64_t *number) {
    const char *end = node->kind == MLC_NODE_PLAIN ? parse_digits(node->text.bytes, number) : NULL;
    return end && !*end;
}

bool node_parse_real(const mlc_Node *node, double *number) {
    if (node->kind != MLC_NODE_PLAIN || !node->text.size)
        return false;
    const char *text = node->text.bytes, *digits = text + (*text == '-' || *text == '+');
    if (string_equals_ignoring_case(digits, ".inf") || string_equals_ignoring_case(text, ".nan")) {
        double magnitude = (digits[1] | ' ') == 'n' ? __builtin_nan("") : __builtin_inf();
        *number = *text == '-' ? -magnitude : magnitude;
        return true;
    }
    char *end;
    *number = strtod(text, &end);
    return !*end && !digits[strspn(digits, "0123456789.eE+-")];
}

bool node_text(NodeReader *reader, const mlc_Node *node, mlc_Bytes *text) {
    if (node && !node_is_scalar(node))
        return node_error(reader->assignment, node, "expected a text");
    if (node)
        *text = node->text;
    return node;
}

const char *node_name(NodeReader *reader, const mlc_Node *node) {
    mlc_Bytes text = {0};
    if (!node_text(reader, node, &text))
        return NULL;
    bool is_name = text.size > 0;
    for (size_t index = 0; index < text.size; index++)
        is_name &= (uint8_t)text.bytes[index] >= ' ';
    if (!is_name)
        node_error(reader->assignment, node, "expected a name, on one line");
    return is_name ? text.bytes : NULL;
}

NameList node_names(NodeReader *reader, const mlc_Node *node) {
    NameList names = {0};
    NodeList items = node_items(node);
    FOR_EACH (item, &items) {
        const char *name = node_name(reader, item);
        if (name)
            vector_push(reader->arena, &names, name);
    }
    return names;
}

bool node_boolean(NodeReader *reader, const mlc_Node *node, bool *value) {
    static const char *const words[] = {"false", "true", "no", "yes"};
    for (size_t index = 0; node && index < COUNT_OF(words); index++)
        if (string_equals_ignoring_case(node->text.bytes, words[index])) {
            *value = index % 2;
            return true;
        }
    return node && node_error(reader->assignment, node, "expected `true` or `false`");
}

static bool refuse_number(NodeReader *reader, const mlc_Node *node, int64_t least, int64_t most) {
    return node_error(reader->assignment, node, "expected a whole number from %lld to %lld",
                      (long long)least, (long long)most);
}

bool node_integer(NodeReader *reader, const mlc_Node *node, int64_t least, int64_t most,
                  int64_t *number) {
    int64_t parsed = 0;
    if (!node || !node_parse_integer(node, &parsed) || parsed < least || parsed > most)
        return node && refuse_number(reader, node, least, most);
    *number = parsed;
    return true;
}

bool node_real(NodeReader *reader, const mlc_Node *node, double least, double most,
               double *number) {
    double parsed = 0;
    if (!node || !node_parse_real(node, &parsed) || !(parsed >= least && parsed <= most))
        return node && node_error(reader->assignment, node, "expected a number from %.15g to %.15g",
                                  least, most);
    *number = parsed;
    return true;
}

bool node_amount(NodeReader *reader, const mlc_Node *node, uint64_t least, uint64_t most,
                 uint64_t *amount) {
    if (!node)
        return false;
    static const char units[] = "KMG";
    int64_t number = -1;
    const char *end = parse_digits(node->text.bytes, &number);
    const char *unit = end && *end && !end[1] ? strchr(units, *end) : NULL;
    int shift = unit ? 10 * (int)(unit - units + 1) : 0;
    if (!end || (*end && !unit) || number < 0 || (uint64_t)number > most >> shift ||
        (uint64_t)number << shift < least)
        return refuse_number(reader, node, (int64_t)least, (int64_t)most);
    *amount = (uint64_t)number << shift;
    return true;
}

bool node_points(NodeReader *reader, const mlc_Node *node, Points *points) {
    double number = 0;
    if (!node_real(reader, node, 0, POINTS_LIMIT, &number))
        return false;
    *points = (Points)(number * ONE_POINT * 2 + 1) / 2;
    return true;
}

bool node_choice(NodeReader *reader, const mlc_Node *node, const char *const *choices,
                 uint32_t *index) {
    const char *word = node_name(reader, node);
    uint32_t found;
    if (word && is_among(word, choices, &found)) {
        *index = found;
        return true;
    }
    if (word) {
        node_error(reader->assignment, node, "unknown value `%s`", word);
        node_suggest(reader->assignment, word, choices);
    }
    return false;
}

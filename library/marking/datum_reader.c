// Reads an argument or an expected value of a case.
#include <string.h>

#include "library/marking/call.h"
#include "library/marking/nodes.h"

enum { FLOAT, DOUBLE, CHARACTER, BYTES, HALVES, FLOATS, DOUBLES, SPACE };
static const char *const TYPES[] = {"float",  "double",  "char",  "bytes", "halves",
                                    "floats", "doubles", "space", NULL};

bool datum_names_type(const mlc_Node *map) {
    for (const char *const *type = TYPES; *type; type++)
        if (node_find(map, *type))
            return true;
    return false;
}

static bool read_integer(NodeReader *reader, const mlc_Node *node, int bits, Datum *datum) {
    int64_t number = 0;
    bool is_read =
        node_integer(reader, node, -(INT64_C(1) << (bits - 1)), (INT64_C(1) << bits) - 1, &number);
    *datum = (Datum){DATUM_INTEGER, .word = (uint32_t)number};
    return is_read;
}

static bool read_real(NodeReader *reader, const mlc_Node *node, DatumKind kind, Datum *datum) {
    *datum = (Datum){.kind = kind};
    if (!node_parse_real(node, &datum->real))
        return node_error(reader->assignment, node, "expected a number");
    if (kind == DATUM_DOUBLE || !__builtin_isfinite(datum->real))
        return true;
    datum->real = (float)datum->real;
    return __builtin_isfinite(datum->real) ||
           node_error(reader->assignment, node, "this is too large for a float");
}

bool datum_read_list(NodeReader *reader, const mlc_Node *node, DatumKind kind, Datum *datum) {
    bool has_reals = kind == DATUM_FLOAT || kind == DATUM_DOUBLE, are_read = true;
    *datum = (Datum){.kind = has_reals ? DATUM_LIST : kind};
    NodeList items = node_items(node);
    FOR_EACH (each, &items) {
        Datum item = {0};
        are_read &= has_reals ? read_real(reader, each, kind, &item)
                    : kind == DATUM_LIST
                        ? datum_read(reader, each, &item)
                        : read_integer(reader, each, kind == DATUM_BYTES ? 8 : 16, &item);
        vector_push(reader->arena, &datum->items, item);
    }
    return are_read;
}

static bool read_character(NodeReader *reader, const mlc_Node *node, Datum *datum) {
    *datum = (Datum){DATUM_INTEGER, .word = (uint8_t)*node->text.bytes};
    return node->text.size == 1 ||
           node_error(reader->assignment, node, "expected one character of ASCII");
}

static bool read_space(NodeReader *reader, const mlc_Node *node, Datum *datum) {
    uint64_t size = 0;
    bool is_read = node_amount(reader, node, 0, CALL_BYTES_LIMIT, &size);
    *datum = (Datum){DATUM_SPACE, .word = (uint32_t)size};
    return is_read;
}

static bool read_typed(NodeReader *reader, const mlc_Node *node, Datum *datum) {
    uint32_t type;
    if (node->items.count != 2)
        return node_error(reader->assignment, node, "expected one type, as in `{float: 1.5}`");
    if (!node_choice(reader, node->items.items, TYPES, &type))
        return false;
    const mlc_Node *value = node->items.items + 1;
    switch (type) {
    case FLOAT: return read_real(reader, value, DATUM_FLOAT, datum);
    case DOUBLE: return read_real(reader, value, DATUM_DOUBLE, datum);
    case CHARACTER: return read_character(reader, value, datum);
    case BYTES: return datum_read_list(reader, value, DATUM_BYTES, datum);
    case HALVES: return datum_read_list(reader, value, DATUM_HALVES, datum);
    case FLOATS: return datum_read_list(reader, value, DATUM_FLOAT, datum);
    case DOUBLES: return datum_read_list(reader, value, DATUM_DOUBLE, datum);
    default: return read_space(reader, value, datum);
    }
}

// A plain word is a string, unless YAML would take it for something else.
static bool read_plain(NodeReader *reader, const mlc_Node *node, Datum *datum) {
    static const char *const others[] = {"", "~", "null", "true", "false"};
    const char *text = node->text.bytes;
    int64_t integer;
    double real;
    if (node_parse_integer(node, &integer) || (*text && !text[strspn(text, "0123456789")]))
        return read_integer(reader, node, 32, datum);
    if (node_parse_real(node, &real))
        return node_error(reader->assignment, node, "write `{float: %s}` or `{double: %s}`", text,
                          text);
    for (size_t index = 0; index < COUNT_OF(others); index++)
        if (strcmp(text, others[index]) == 0)
            return node_error(reader->assignment, node,
                              "expected a number, a list, or a string in quotes");
    return true;
}

bool datum_read(NodeReader *reader, const mlc_Node *node, Datum *datum) {
    *datum = (Datum){DATUM_STRING, .text = node->text};
    switch (node->kind) {
    case MLC_NODE_LIST: return datum_read_list(reader, node, DATUM_LIST, datum);
    case MLC_NODE_MAP: return read_typed(reader, node, datum);
    case MLC_NODE_PLAIN: return read_plain(reader, node, datum);
    default: return true;
    }
}

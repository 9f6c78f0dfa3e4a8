// mk/grader.mk says how each system gets libyaml. One that has none gets the last part of this
// file.
#include "tools/grader/grade/yaml_reader.h"

#if !defined(LACKS_LIBYAML) && __has_include(<yaml.h>)

#include <string.h>
#include <yaml.h>

#include "base/encoding.h"
#include "base/host/libraries.h"
#include "base/map.h"

// More than the library takes, which has the words for that limit.
enum { DEPTH_LIMIT = 100 };

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(yaml_parser_initialize) X(yaml_parser_delete) X(yaml_parser_set_input_string)                \
    X(yaml_parser_parse) X(yaml_event_delete)
// clang-format on

typedef struct {
// NOLINTNEXTLINE(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define X(function) __typeof__(function) *function;
    FUNCTIONS(X)
#undef X
    yaml_parser_t parser;
    yaml_event_t event; // the next one
    Arena *arena;
    const Source *source;
    Diagnostics *diagnostics;
    Map anchors; // each is added once its node is whole, so that no node holds itself
    bool has_failed;
} YamlReader;

static bool load(YamlReader *reader) {
#ifdef LINKS_LIBYAML
#define X(function) reader->function = function;
    FUNCTIONS(X)
    return true;
#else
    void *library = host_library_open(
        (const char *const[]){"libyaml-0.so.2", "libyaml-0.2.dylib", "yaml.dll", NULL});
#define X(function)                                                                                \
    &&(reader->function = (__typeof__(function) *)host_library_function(library, #function))
    return library FUNCTIONS(X);
#endif
#undef X
}

static Span span_at(const Source *source, yaml_mark_t mark) {
    bool is_past_end = mark.line >= source->line_starts.count;
    Span line =
        source_line(source, is_past_end ? source->line_starts.count : (uint32_t)mark.line + 1);
    const char *cursor = source->text + line.start, *end = source->text + line.end;
    for (size_t column = 0; (is_past_end || column < mark.column) && cursor < end; column++)
        utf8_next(&cursor, end);
    return (Span){source, (uint32_t)(cursor - source->text), (uint32_t)(cursor - source->text)};
}

static void report_syntax_error(YamlReader *reader) {
    const yaml_parser_t *parser = &reader->parser;
    uint32_t offset = (uint32_t)MINIMUM(parser->problem_offset, reader->source->length);
    Span place = parser->error == YAML_READER_ERROR ? (Span){reader->source, offset, offset}
                                                    : span_at(reader->source, parser->problem_mark);
    report_error(reader->diagnostics, place, "bad-assignment", "this is not YAML: %s",
                 parser->problem ?: "");
    if (reader->source->text[place.start] == '\t')
        report_note(reader->diagnostics, (Span){0},
                    "YAML is indented with spaces, never with tabs");
    else if (parser->context && parser->context_mark.line != parser->problem_mark.line)
        report_note(reader->diagnostics, span_at(reader->source, parser->context_mark),
                    "that part starts here");
}

static void advance(YamlReader *reader) {
    reader->yaml_event_delete(&reader->event);
    if (reader->has_failed || reader->yaml_parser_parse(&reader->parser, &reader->event))
        return;
    report_syntax_error(reader);
    reader->has_failed = true;
}

TRANSLATES(2)
static void fail(YamlReader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(reader->diagnostics, span_at(reader->source, reader->event.start_mark),
                      "bad-assignment", format, arguments);
    va_end(arguments);
    reader->has_failed = true;
}

static mlc_Node read_node(YamlReader *reader, uint32_t depth);

static void read_items(YamlReader *reader, mlc_Node *node, uint32_t depth) {
    VECTOR(mlc_Node) items = {0};
    bool is_map = reader->event.type == YAML_MAPPING_START_EVENT;
    if (depth > DEPTH_LIMIT)
        fail(reader, "this is nested too deeply");
    advance(reader);
    while (!reader->has_failed &&
           reader->event.type != (is_map ? YAML_MAPPING_END_EVENT : YAML_SEQUENCE_END_EVENT))
        vector_push(reader->arena, &items, read_node(reader, depth + 1));
    node->kind = is_map ? MLC_NODE_MAP : MLC_NODE_LIST;
    node->items.items = items.items;
    node->items.count = items.count;
}

static void read_scalar(YamlReader *reader, mlc_Node *node) {
    const yaml_event_t *event = &reader->event;
    const char *tag = (const char *)event->data.scalar.tag;
    if (tag && strcmp(tag, YAML_STR_TAG) != 0)
        fail(reader, "an assignment has no tags; a text that starts with `!` goes in quotes");
    node->kind = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && !tag ? MLC_NODE_PLAIN
                                                                             : MLC_NODE_QUOTED;
    node->text.size = event->data.scalar.length;
    node->text.bytes =
        arena_string(reader->arena, (const char *)event->data.scalar.value, node->text.size);
}

// NULL if the event has none.
static const char *anchor_of(YamlReader *reader) {
    const yaml_event_t *event = &reader->event;
    const yaml_char_t *anchor = event->type == YAML_ALIAS_EVENT    ? event->data.alias.anchor
                                : event->type == YAML_SCALAR_EVENT ? event->data.scalar.anchor
                                : event->type == YAML_SEQUENCE_START_EVENT
                                    ? event->data.sequence_start.anchor
                                    : event->data.mapping_start.anchor;
    return anchor ? arena_format(reader->arena, "%s", (const char *)anchor) : NULL;
}

static mlc_Node read_node(YamlReader *reader, uint32_t depth) {
    yaml_mark_t mark = reader->event.start_mark;
    mlc_Node node = {.line = (uint32_t)mark.line + 1, .column = (uint32_t)mark.column + 1};
    const char *anchor = anchor_of(reader);
    if (reader->event.type == YAML_SCALAR_EVENT)
        read_scalar(reader, &node);
    else if (reader->event.type != YAML_ALIAS_EVENT)
        read_items(reader, &node, depth);
    else if (map_get_name(&reader->anchors, anchor))
        node = *(const mlc_Node *)map_get_name(&reader->anchors, anchor);
    else
        fail(reader, "no `&%s` comes before this", anchor);
    if (anchor)
        map_put_name(reader->arena, &reader->anchors, anchor,
                     arena_copy(reader->arena, &node, sizeof node));
    advance(reader);
    return node;
}

// stream: STREAM-START (DOCUMENT-START node DOCUMENT-END)? STREAM-END
static mlc_Node read_stream(YamlReader *reader) {
    mlc_Node root = {MLC_NODE_MAP, .line = 1, .column = 1};
    advance(reader);
    advance(reader);
    if (reader->event.type != YAML_DOCUMENT_START_EVENT)
        return root;
    advance(reader);
    if (!reader->has_failed)
        root = read_node(reader, 0);
    advance(reader);
    if (reader->event.type == YAML_DOCUMENT_START_EVENT)
        fail(reader, "an assignment is one document of YAML, and another starts here");
    return root;
}

static void close_parser(void *argument) {
    YamlReader *reader = argument;
    reader->yaml_event_delete(&reader->event);
    reader->yaml_parser_delete(&reader->parser);
}

const mlc_Node *yaml_read(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    YamlReader *reader = NEW(arena, YamlReader);
    *reader = (YamlReader){.arena = arena, .source = source, .diagnostics = diagnostics};
    if (!load(reader)) {
        report_file_error(diagnostics, source->name,
                          "reading it needs libyaml: install `libyaml-0-2`, or on Windows put "
                          "`yaml.dll` beside `mlc.exe`");
        return NULL;
    }
    if (!reader->yaml_parser_initialize(&reader->parser))
        context_out_of_memory(arena->context);
    Cleanup *closing = context_defer(arena->context, close_parser, reader);
    reader->yaml_parser_set_input_string(&reader->parser, (const unsigned char *)source->text,
                                         source->length);
    mlc_Node root = read_stream(reader);
    cleanup_run(closing);
    return reader->has_failed ? NULL : arena_copy(arena, &root, sizeof root);
}

#else

const mlc_Node *yaml_read(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    (void)arena;
    report_file_error(diagnostics, source->name,
                      "this build of mlc has no libyaml, so it cannot read assignments");
    return NULL;
}

#endif

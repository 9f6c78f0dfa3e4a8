#include "workbench/common/document.h"

#include <string.h>

#include "base/messages.h"
#include "base/numbers.h"

static void add(Document *document, DocumentPart part) {
    part.topic = document->topic;
    vector_push(&document->arena, &document->parts, part);
}

static void add_prose(Document *document, PartKind kind, const char *format, va_list arguments) {
    Arena *arena = &document->arena;
    const char *prose = arena_format_list(arena, _(arena->context, format), arguments);
    add(document, (DocumentPart){kind, .text = prose});
}

void document_heading(Document *document, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_prose(document, PART_HEADING, format, arguments);
    va_end(arguments);
}

void document_sentence(Document *document, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_prose(document, PART_SENTENCE, format, arguments);
    va_end(arguments);
}

void document_table(Document *document, Grid *grid) {
    add(document, (DocumentPart){PART_TABLE, .table = *grid});
    *grid = grid_empty(grid->arena.context);
}

void document_listing(Document *document, Text *lines) {
    const char *text = arena_string(&document->arena, lines->bytes, lines->length);
    add(document, (DocumentPart){PART_LISTING, .text = text});
    text_release(lines);
}

void document_tree(Document *document, const Outline *root) {
    add(document, (DocumentPart){PART_TREE, .tree = root});
}

void document_automaton(Document *document, AutomatonPainter *paint, const void *subject,
                        uint32_t state_count) {
    add(document, (DocumentPart){PART_AUTOMATON, .paint = paint, .subject = subject,
                                 .state_count = state_count});
}

void document_automaton_tikz(Document *document, AutomatonPainter *paint) {
    vector_last(&document->parts).paint_tikz = paint;
}

void document_mark(Document *document, bool is_good) {
    vector_last(&document->parts).tone = is_good ? TONE_GOOD : TONE_BAD;
}

uint32_t document_find(const Document *document, const char *topic, PartKind kind) {
    FOR_EACH (part, &document->parts)
        if (part->kind == kind && part->topic && strcmp(part->topic, topic) == 0)
            return (uint32_t)(part - document->parts.items);
    return NO_NUMBER;
}

void document_release(Document *document) {
    FOR_EACH (part, &document->parts)
        grid_release(&part->table);
    arena_release(&document->arena);
    *document = (Document){.arena = document->arena};
}

#include "mips-sim/base/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "mips-sim/base/encoding.h"
#include "mips-sim/base/messages.h"

Source *source_from_text(Arena *arena, const char *name, const char *text) {
    Source *source = NEW(arena, Source);
    *source = (Source){
        .name = name, .text = text, .length = (uint32_t)strlen(text), .uncomposed = source};
    vector_push(arena, &source->line_starts, 0);
    for (const char *end = strchr(text, '\n'); end; end = strchr(end + 1, '\n'))
        vector_push(arena, &source->line_starts, (uint32_t)(end + 1 - text));
    return source;
}

static Source *with_composed_accents(Arena *arena, Source *source) {
    Text text = {0};
    if (!utf8_compose(source->text, source->length, &text))
        return source;
    Source *composed =
        source_from_text(arena, source->name, arena_string(arena, text.bytes, text.length));
    composed->encoding = source->encoding;
    composed->uncomposed = source;
    text_release(&text);
    return composed;
}

Source *source_decode(Arena *arena, const char *name, const char *bytes, size_t length,
                      const char **problem) {
    if (length > SOURCE_SIZE_LIMIT) {
        *problem = arena_format(arena, _("the file is larger than the limit of %d MiB"),
                                SOURCE_SIZE_LIMIT >> 20);
        return NULL;
    }
    Text decoded = {0};
    Encoding encoding = encoding_detect(bytes, length);
    Source *source = NULL;
    if (encoding_decode(encoding, bytes, length, &decoded)) {
        source = source_from_text(arena, arena_string(arena, name, strlen(name)),
                                  arena_string(arena, decoded.bytes, decoded.length));
        source->encoding = encoding;
        source = with_composed_accents(arena, source);
    } else {
        *problem = _("this is a binary file, not a source text");
    }
    text_release(&decoded);
    return source;
}

// Stops just past the limit, so that an endless stream is refused like any large file.
static int read_stream(FILE *stream, Text *contents) {
    char block[1 << 14];
    size_t count;
    while (contents->length <= SOURCE_SIZE_LIMIT && (count = fread(block, 1, sizeof block, stream)))
        text_append_bytes(contents, block, count);
    return ferror(stream) ? errno : 0;
}

static const char *describe_error(int error) {
    switch (error) {
    case ENOENT: return _("there is no such file");
    case EISDIR: return _("this is a directory, not a file");
    case EACCES: return _("you do not have permission to read this file");
    default: return strerror(error);
    }
}

Source *source_read(Arena *arena, const char *path, const char **problem) {
    bool is_input = strcmp(path, "-") == 0;
    FILE *stream = is_input ? stdin : fopen(path, "rb");
    Text contents = {0};
    int error = stream ? read_stream(stream, &contents) : errno;
    if (stream && !is_input)
        fclose(stream);
    Source *source = NULL;
    if (error)
        *problem = describe_error(error);
    else
        source = source_decode(arena, is_input ? "<stdin>" : path, text_string(&contents),
                               contents.length, problem);
    text_release(&contents);
    return source;
}

uint32_t source_line_number(const Source *source, uint32_t offset) {
    uint32_t low = 0, high = source->line_starts.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (source->line_starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low + 1;
}

uint32_t source_line_number_near(const Source *source, uint32_t offset, uint32_t *hint) {
    const uint32_t *starts = source->line_starts.items;
    if (*hint == 0 || offset < starts[*hint - 1] ||
        (*hint < source->line_starts.count && offset >= starts[*hint]))
        *hint = source_line_number(source, offset);
    return *hint;
}

uint32_t source_column_number(const Source *source, uint32_t offset) {
    uint32_t column = 1;
    Span line = source_line(source, source_line_number(source, offset));
    for (uint32_t index = line.start; index < MINIMUM(offset, source->length); index++)
        column += !utf8_is_continuation(source->text[index]);
    return column;
}

Span source_line(const Source *source, uint32_t number) {
    uint32_t count = source->line_starts.count;
    if (number == 0 || number > count)
        return (Span){source, source->length, source->length};
    uint32_t end = number < count ? source->line_starts.items[number] - 1 : source->length;
    return (Span){source, source->line_starts.items[number - 1], end};
}

#include "base/source.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/encoding.h"
#include "base/host/host.h"
#include "base/messages.h"
#include "base/position.h"
#include "base/resources.h"

Source *source_from_text(Arena *arena, const char *name, const char *text) {
    Source *source = NEW(arena, Source);
    *source = (Source){
        .name = name, .text = text, .length = (uint32_t)strlen(text), .uncomposed = source};
    uint32_t count = 1;
    for (const char *end = strchr(text, '\n'); end; end = strchr(end + 1, '\n'))
        count++;
    uint32_t *starts = source->line_starts.items = NEW_ARRAY(arena, uint32_t, count);
    source->line_starts.count = source->line_starts.capacity = count;
    for (uint32_t line = 1; line < count; line++)
        starts[line] = (uint32_t)(strchr(text + starts[line - 1], '\n') + 1 - text);
    return source;
}

Source *source_compose(Arena *arena, Source *source) {
    Text text = {.context = arena->context};
    AccentShifts shifts = {0};
    if (!utf8_compose(source->text, source->length, &text, arena, &shifts))
        return source;
    Source *composed =
        source_from_text(arena, source->name, arena_string(arena, text.bytes, text.length));
    composed->encoding = source->encoding;
    composed->uncomposed = source;
    composed->shifts = shifts;
    text_release(&text);
    return composed;
}

// The last shift at or before the offset, which is in the one text or the other.
static AccentShift shift_before(const Source *source, uint32_t offset, bool is_composed) {
    uint32_t low = 0, high = source->shifts.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        AccentShift shift = source->shifts.items[middle];
        if ((is_composed ? shift.composed : shift.uncomposed) <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? source->shifts.items[low - 1] : (AccentShift){0};
}

uint32_t source_uncomposed_offset(const Source *source, uint32_t offset) {
    AccentShift shift = shift_before(source, offset, true);
    return shift.uncomposed + (offset - shift.composed);
}

uint32_t source_composed_offset(const Source *source, uint32_t uncomposed_offset) {
    AccentShift shift = shift_before(source, uncomposed_offset, false);
    uint32_t offset = shift.composed + (uncomposed_offset - shift.uncomposed);
    return (uint32_t)utf8_character_start(source->text, MINIMUM(offset, source->length));
}

static Source *plain_source(Arena *arena, const char *name, const char *text) {
    Source *source = source_from_text(arena, name, text);
    source->is_plain = true;
    return source;
}

Source *source_decode(Arena *arena, const char *name, const char *bytes, size_t length,
                      const char **problem) {
    if (length > SOURCE_SIZE_LIMIT) {
        *problem = arena_say(arena, "the file is larger than the limit of %d MiB",
                             SOURCE_SIZE_LIMIT >> 20);
        return NULL;
    }
    name = arena_string(arena, name, strlen(name));
    if (encoding_is_plain(bytes, length))
        return plain_source(arena, name, arena_string(arena, bytes, length));
    Text decoded = {.context = arena->context};
    Encoding encoding = encoding_detect(bytes, length);
    Source *source = NULL;
    if (encoding_decode(encoding, bytes, length, &decoded)) {
        source = source_from_text(arena, name, arena_string(arena, decoded.bytes, decoded.length));
        source->encoding = encoding;
        source->positions = position_table(arena, source, bytes, length);
        source = source_compose(arena, source);
    } else {
        *problem = _(arena->context, "this is a binary file, not a source text");
    }
    text_release(&decoded);
    return source;
}

// Only a hint: a pipe has no size, and a file may grow.
static size_t likely_size(HostFile file) {
    HostStatus status;
    bool is_known = host_file_status(file, &status) && status.size > 0;
    return is_known ? (size_t)MINIMUM(status.size, SOURCE_SIZE_LIMIT) : BUFSIZ;
}

// Reads until there are `room` bytes, or no more. False on an error.
static bool fill(HostFile file, char *bytes, size_t room, size_t *length) {
    int64_t count = 0;
    while (*length < room && (count = host_read(file, bytes + *length, room - *length)) > 0)
        *length += (size_t)count;
    return count >= 0;
}

// Stops just past the limit, so that an endless stream is refused like any large file.
// The bytes end with a zero. NULL on an error.
static char *read_file(Arena *arena, HostFile file, size_t *length) {
    size_t room = likely_size(file) + 1;
    char *bytes = arena_allocate(arena, room + 1);
    for (*length = 0; fill(file, bytes, room, length);) {
        if (*length < room || room > SOURCE_SIZE_LIMIT)
            return bytes;
        room = MINIMUM(4 * room, SOURCE_SIZE_LIMIT + 1);
        bytes = memcpy(arena_allocate(arena, room + 1), bytes, *length);
    }
    return NULL;
}

static const char *describe_error(Context *context, int error) {
    switch (error) {
    case ENOENT: return _(context, "there is no such file");
    case EISDIR: return _(context, "this is a directory, not a file");
    case EACCES: return _(context, "you do not have permission to read this file");
    default: return _(context, host_error_text(error));
    }
}

const char *source_read_bytes(Arena *arena, const char *path, size_t *length,
                              const char **problem) {
    bool is_input = strcmp(path, "-") == 0;
    HostFile file = is_input ? HOST_INPUT : host_open(path, HOST_OPEN_READ, 0);
    if (file == HOST_NO_FILE) {
        *problem = describe_error(arena->context, errno);
        return NULL;
    }
    Cleanup *closing = is_input ? NULL : resource_hold_file(arena->context, file);
    const char *bytes = read_file(arena, file, length);
    int error = errno;
    cleanup_run(closing);
    if (!bytes)
        *problem = describe_error(arena->context, error);
    return bytes;
}

const char *source_name_of(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

Source *source_read(Arena *arena, const char *path, const char **problem) {
    size_t length;
    const char *bytes = source_read_bytes(arena, path, &length, problem);
    if (!bytes)
        return NULL;
    const char *name = arena_format(arena, "%s", source_name_of(path));
    if (length <= SOURCE_SIZE_LIMIT && encoding_is_plain(bytes, length))
        return plain_source(arena, name, bytes);
    return source_decode(arena, name, bytes, length, problem);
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
    return position_of(source, offset).column;
}

Span source_line(const Source *source, uint32_t number) {
    uint32_t count = source->line_starts.count;
    if (number == 0 || number > count)
        return (Span){source, source->length, source->length};
    uint32_t end = number < count ? source->line_starts.items[number] - 1 : source->length;
    return (Span){source, source->line_starts.items[number - 1], end};
}

#include "library/marking/marker.h"

#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "base/unicode.h"

enum { KEPT_BYTES = 600, QUOTED_BYTES = 4000, QUOTED_LINES = 30 };

static void *reallocate(void *user, void *memory, size_t size) {
    const mlc_Config *outer = &((Marker *)user)->object->library->config;
    return outer->reallocate(outer->user, memory, size);
}

static int64_t read_file(void *user, int file, void *buffer, size_t size) {
    return disk_read(&((Marker *)user)->disk, file, buffer, size);
}

static int64_t write_file(void *user, int file, const void *bytes, size_t size) {
    return disk_write(&((Marker *)user)->disk, file, bytes, size);
}

static void close_file(void *user, int file) {
    disk_close(&((Marker *)user)->disk, file);
}

static void close_library(void *marker) {
    mlc_context_destroy(((Marker *)marker)->library);
}

Marker *marker_start(Object *object, const mlc_Assignment *assignment,
                     const mlc_MarkingOptions *options) {
    Context *context = &object->context;
    Marker *marker = memory_allocate(context, sizeof *marker);
    *marker = (Marker){assignment,
                       options ? *options : (mlc_MarkingOptions){0},
                       object,
                       context,
                       &object->arena,
                       .scratch.context = context,
                       .disk.arena.context = context};
    const mlc_Config *outer = &object->library->config;
    marker->closing = context_defer(context, close_library, marker);
    marker->library =
        mlc_context_create(&(mlc_Config){.user = marker,
                                         .memory_limit = outer->memory_limit,
                                         .reallocate = outer->reallocate ? reallocate : NULL,
                                         .read = read_file,
                                         .write = write_file,
                                         .close = close_file});
    if (!marker->library)
        context_out_of_memory(context);
    marker->library->object.context.settings.catalogue = context->settings.catalogue;
    return marker;
}

void marker_finish(Marker *marker) {
    cleanup_run(marker->closing);
    arena_release(&marker->scratch);
    memory_release(marker);
}

bool marker_check(Marker *marker, mlc_Status status) {
    if (status == MLC_NO_MEMORY)
        context_out_of_memory(marker->context);
    return status == MLC_OK;
}

bool marker_is_interrupted(Marker *marker) {
    const mlc_MarkingOptions *options = &marker->options;
    marker->is_interrupted |= options->is_interrupted && options->is_interrupted(options->user);
    return marker->is_interrupted;
}

static const char *keep(Marker *marker, mlc_Bytes text, size_t most_bytes, uint32_t most_lines) {
    Text kept = {.context = marker->context};
    const char *cursor = text.bytes, *end = cursor + text.size;
    while (cursor < end && kept.length < most_bytes && (*cursor != '\n' || --most_lines)) {
        int32_t character = 0;
        size_t size = utf8_decode(cursor, (size_t)(end - cursor), &character);
        UnicodeCategory category = unicode_category(character);
        if (*cursor == '\t' || *cursor == '\r')
            text_append(&kept, *cursor == '\t' ? " " : "");
        else if (*cursor != '\n' &&
                 (!size || category == UNICODE_CONTROL_CC || category == UNICODE_UNASSIGNED_CN))
            diff_append_visible(cursor, size ?: 1, &kept);
        else
            text_append_bytes(&kept, cursor, size);
        cursor += size ?: 1;
    }
    text_append(&kept, cursor < end ? "…" : "");
    return export_text(marker->arena, &kept).bytes;
}

const char *marker_keep(Marker *marker, const char *string) {
    return keep(marker, (mlc_Bytes){string, strlen(string)}, KEPT_BYTES, 1);
}

const char *marker_quote(Marker *marker, mlc_Bytes text) {
    while (text.size && text.bytes[text.size - 1] == '\n')
        text.size--;
    return text.size ? keep(marker, text, QUOTED_BYTES, QUOTED_LINES) : NULL;
}

mlc_Remark marker_remark(Marker *marker, const char *format, ...) {
    Text message = {.context = marker->context};
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&message, format, arguments);
    va_end(arguments);
    mlc_Remark remark = {.message = marker_keep(marker, text_string(&message))};
    text_release(&message);
    return remark;
}

#include "tests/fuzz/servers/editor.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Context context; // it comes first, so that `read_file` can find the editor from its arena
    const char *next, *end;
    bool is_framed, has_paused;
    Text message;
    size_t sent;
    mlc_Bytes file;
} FuzzedEditor;

static bool wait_for_message(void *user, uint32_t milliseconds) {
    (void)milliseconds;
    FuzzedEditor *editor = user;
    editor->has_paused = !editor->has_paused;
    return !editor->has_paused;
}

static void prepare_message(FuzzedEditor *editor) {
    size_t rest = (size_t)(editor->end - editor->next);
    const char *line_end = editor->is_framed ? NULL : memchr(editor->next, '\n', rest);
    size_t length = line_end ? (size_t)(line_end - editor->next) + 1 : rest;
    text_truncate(&editor->message, 0);
    if (!editor->is_framed && length > 0)
        text_format(&editor->message, "Content-Length: %zu\r\n\r\n", length);
    text_append_bytes(&editor->message, editor->next, length);
    editor->next += length;
    editor->sent = 0;
}

static int64_t read_message(void *user, void *buffer, size_t size) {
    FuzzedEditor *editor = user;
    if (editor->sent == editor->message.length)
        prepare_message(editor);
    size = MINIMUM(size, editor->message.length - editor->sent);
    memcpy(buffer, text_string(&editor->message) + editor->sent, size);
    editor->sent += size;
    return (int64_t)size;
}

// A server writes a header, then a whole body. A long one may pass the limits of our own reader.
static bool check_reply(void *user, const void *bytes, size_t size) {
    enum { CHECKED_SIZE = 1000 };
    FuzzedEditor *editor = user;
    Arena arena = {.context = &editor->context};
    const char *problem;
    if (size <= CHECKED_SIZE && *(const char *)bytes == '{' &&
        !json_read(&arena, bytes, size, &problem))
        abort();
    arena_release(&arena);
    return true;
}

static const char *read_file(Arena *arena, const char *path, mlc_Bytes *contents) {
    (void)path;
    *contents = ((const FuzzedEditor *)arena->context)->file;
    return NULL;
}

void play_editor(ServerMain *serve, const uint8_t *bytes, size_t size) {
    if (size == 0)
        return;
    const char *start = (const char *)bytes, *feed = memchr(start, '\f', size), *end = start + size;
    const char *file = feed ? feed + 1 : end;
    FuzzedEditor editor = {.next = start,
                           .end = feed ?: end,
                           .is_framed = isalpha(bytes[0]),
                           .file = {file, (size_t)(end - file)}};
    editor.message.context = &editor.context;
    serve(&editor.context, &(ServerSystem){&editor, wait_for_message, read_message, check_reply,
                                           read_file, .config.memory_limit = 256 << 20});
    text_release(&editor.message);
    if (editor.context.block_count != 0)
        abort();
    context_release(&editor.context);
}

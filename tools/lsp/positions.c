#include "tools/lsp/positions.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"

bool cursor_is_at_line_end(const TextCursor *cursor) {
    char byte = text_string(cursor->text)[cursor->offset];
    return cursor->offset == cursor->text->length || byte == '\n' || byte == '\r';
}

void cursor_advance(TextCursor *cursor) {
    const char *text = text_string(cursor->text), *next = text + cursor->offset;
    if (cursor_is_at_line_end(cursor)) {
        next += next[0] == '\r' && next[1] == '\n' ? 2 : 1;
        cursor->line++;
        cursor->column = 0;
    } else {
        cursor->column += utf8_next(&next, text + cursor->text->length) > 0xffff ? 2 : 1;
    }
    cursor->offset = (uint32_t)(next - text);
}

mlc_Position cursor_position(const TextCursor *cursor) {
    return (mlc_Position){cursor->offset, cursor->line + 1, .column_utf16 = cursor->column + 1};
}

bool lsp_read_position(const Text *text, const JsonValue *position, mlc_Position *place) {
    int64_t line = json_get_integer(position, "line", -1);
    int64_t column = json_get_integer(position, "character", -1);
    TextCursor cursor = {.text = text};
    while (cursor.line < line && cursor.offset < text->length)
        cursor_advance(&cursor);
    while (cursor.column < column && !cursor_is_at_line_end(&cursor))
        cursor_advance(&cursor);
    *place = cursor_position(&cursor);
    return line >= 0 && column >= 0;
}

// The line 0, which stands for a whole file, gives its start.
static void put_position(Json *json, const char *key, mlc_Position position) {
    json_open_object(json, key);
    json_put_number(json, "line", MAXIMUM(position.line, 1) - 1);
    json_put_number(json, "character", MAXIMUM(position.column_utf16, 1) - 1);
    json_close_object(json);
}

void lsp_put_range(Json *json, const char *key, mlc_Range range) {
    json_open_object(json, key);
    put_position(json, "start", range.start);
    put_position(json, "end", range.end);
    json_close_object(json);
}

void lsp_put_location(Json *json, const Workspace *workspace, Arena *arena, mlc_Range range) {
    json_put_string(json, "uri", workspace_uri(workspace, arena, range.file));
    lsp_put_range(json, "range", range);
}

void lsp_put_edit(Json *json, const char *key, const mlc_Edit *edit) {
    json_open_object(json, key);
    lsp_put_range(json, "range", edit->range);
    json_put_string(json, "newText", edit->replacement);
    json_close_object(json);
}

static int compare_ranges(const mlc_Range *one, const mlc_Range *other) {
    int by_file = strcmp(one->file, other->file);
    int by_start = (int)one->start.offset - (int)other->start.offset;
    return by_file ?: by_start ?: (int)one->end.offset - (int)other->end.offset;
}

// Insertions at one place keep their order.
static int compare_edits(const void *left, const void *right) {
    const mlc_Edit *one = *(const mlc_Edit *const *)left, *other = *(const mlc_Edit *const *)right;
    return compare_ranges(&one->range, &other->range) ?: (one > other) - (one < other);
}

mlc_Edits lsp_sorted_edits(Arena *arena, mlc_Edits edits) {
    const mlc_Edit **order = NEW_ARRAY(arena, const mlc_Edit *, edits.count);
    for (size_t index = 0; index < edits.count; index++)
        order[index] = &edits.items[index];
    qsort((void *)order, edits.count, sizeof(const mlc_Edit *), compare_edits);
    mlc_Edit *sorted = NEW_ARRAY(arena, mlc_Edit, edits.count);
    size_t count = 0;
    for (size_t index = 0; index < edits.count; index++) {
        const mlc_Range *range = &order[index]->range;
        if (count == 0 || range->start.offset == range->end.offset ||
            compare_ranges(range, &sorted[count - 1].range) != 0)
            sorted[count++] = *order[index];
    }
    return (mlc_Edits){sorted, count};
}

void lsp_put_edits(Json *json, const char *key, const Workspace *workspace, Arena *arena,
                   mlc_Edits edits) {
    edits = lsp_sorted_edits(arena, edits);
    json_open_object(json, key);
    json_open_object(json, "changes");
    for (size_t index = 0; index < edits.count;) {
        const char *file = edits.items[index].range.file;
        json_open_array(json, workspace_uri(workspace, arena, file));
        for (; index < edits.count && strcmp(edits.items[index].range.file, file) == 0; index++)
            lsp_put_edit(json, NULL, &edits.items[index]);
        json_close_array(json);
    }
    json_close_object(json);
    json_close_object(json);
}

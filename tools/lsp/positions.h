// The protocol's places: lines count from 0, and columns from 0 in units of UTF-16.
#pragma once

#include "base/json.h"
#include "tools/lsp/workspace.h"

// A place in a text, which moves forwards only. Zeroed but for the text, it is at the start.
typedef struct {
    const Text *text;
    uint32_t offset, line, column;
} TextCursor;

bool cursor_is_at_line_end(const TextCursor *cursor);
// Past one character, or one line end of any kind. The cursor must not be at the end of the text.
void cursor_advance(TextCursor *cursor);
mlc_Position cursor_position(const TextCursor *cursor);

// A place past the end of its line or of the text gives that end. False if it is no position.
bool lsp_read_position(const Text *text, const JsonValue *position, mlc_Position *place);

void lsp_put_range(Json *json, const char *key, mlc_Range range);
// The members of a location, in an object that is open.
void lsp_put_location(Json *json, const Workspace *workspace, Arena *arena, mlc_Range range);
void lsp_put_edit(Json *json, const char *key, const mlc_Edit *edit);
// A `WorkspaceEdit`, of the sorted edits.
void lsp_put_edits(Json *json, const char *key, const Workspace *workspace, Arena *arena,
                   mlc_Edits edits);
// A copy, by file and then by offset, in which no text is replaced twice.
mlc_Edits lsp_sorted_edits(Arena *arena, mlc_Edits edits);
